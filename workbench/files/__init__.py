"""Reading and writing sounds, tables and lessons."""
