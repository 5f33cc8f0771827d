"""Checks on what a script passes in, and short words for a value that is refused."""

import os
from numbers import Number
from pathlib import Path

import numpy as np

from workbench.errors import WorkbenchError

_LONGEST_QUOTE = 40
_WORDS_FOR_OFF = ("no", "off", "false", "0")


def described(value: object) -> str:
    """A few words on one line, however large the value is."""
    if value is None:
        return "None"
    if isinstance(value, type):
        return f"the class {value.__name__}"
    if isinstance(value, np.ndarray):
        return f"an array of shape {value.shape}"
    if isinstance(value, int) and value.bit_length() > 128:  # Python refuses to write out the largest
        return "a number that large"
    if isinstance(value, str | Number | np.bool_):
        text = " ".join(str(value).splitlines())
        return f"“{text[:_LONGEST_QUOTE]}…”" if len(text) > _LONGEST_QUOTE else f"“{text}”"
    kind = type(value).__name__
    return f"{'an' if kind[0].lower() in 'aeiou' else 'a'} {kind}"


def checked_switch(value: object, name: str) -> bool:
    """Python's own truth, except where it has none, or where it is the opposite of what the text says."""
    refusal = f"{name} must be True or False, not "
    if isinstance(value, str) and value.lower() in _WORDS_FOR_OFF:
        raise WorkbenchError(f"{refusal}the text {described(value)}.")
    try:
        return bool(value)
    except (TypeError, ValueError):
        raise WorkbenchError(f"{refusal}{described(value)}.") from None


def checked_path(value: object, example: str) -> Path:
    name = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(name, str):
        raise WorkbenchError(f'The path must be text or a Path, such as "{example}", not {described(value)}.')
    if "\0" in name:
        raise WorkbenchError(r'The path holds a null character. Write one with backslashes as r"C:\01.wav".')
    return Path(name)
