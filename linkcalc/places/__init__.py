"""Offline geography: cities, coastlines and borders."""
