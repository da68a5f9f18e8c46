"""Scenario files and links: how a case is handed over."""
