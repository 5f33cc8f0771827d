"""The Series page without Qt: its scene, and all that is derived from it."""
