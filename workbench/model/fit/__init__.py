"""The Fit page's scene, and what is derived from it."""
