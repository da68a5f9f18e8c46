"""Radio fundamentals: decibels, geometry, orbits, antenna patterns and modulation."""
