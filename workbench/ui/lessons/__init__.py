"""Lessons in the window: stepping through, editing, saving and recovering them."""
