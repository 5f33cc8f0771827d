"""The audience's screen and the presenter's."""
