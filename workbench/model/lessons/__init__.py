"""Lessons: what they are, how they are saved, and the built-in ones."""
