"""The one error class for bad input."""


class WorkbenchError(ValueError):
    """Something the user gave cannot be used. The message is one line that names the cause and, if any, the remedy."""
