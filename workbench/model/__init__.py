"""Scenes, their history, what is derived from them, and the one compute worker. No Qt."""
