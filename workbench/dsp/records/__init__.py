"""Measured data in its own units, evenly spaced or not."""
