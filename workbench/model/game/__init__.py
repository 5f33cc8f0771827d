"""The matching game."""
