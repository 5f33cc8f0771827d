"""The one error class for bad input."""


class WorkbenchError(ValueError):
    """Something the user gave cannot be used. The message is one line that names the cause and, if any, the remedy.

    It is a `ValueError`.

    >>> from workbench import WorkbenchError, spectrum
    >>> try:
    ...     spectrum([0.0, 0.5, 0.0])
    ... except WorkbenchError as error:
    ...     print(error)
    spectrum takes a Sound first, not a list. Wrap it: Sound(samples, rate).
    """


class UnavailableError(WorkbenchError):
    """Samples that cannot be read, because their file has changed or is gone."""


class NotYetError(UnavailableError):
    """Samples that have not been decoded yet."""


class TooLargeError(WorkbenchError):
    """Work that would not fit in memory."""
