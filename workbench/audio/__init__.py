"""The sounddevice streams. No Qt."""
