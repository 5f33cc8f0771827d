"""Pure functions and stages on arrays. Sounds have shape (channels, frames); nothing here knows files or Qt."""
