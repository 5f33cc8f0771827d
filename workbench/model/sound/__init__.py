"""The Sound page's scene and everything derived from it."""
