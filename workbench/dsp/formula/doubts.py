"""Where a formula has two fair readings."""

from typing import NamedTuple

# Text to put in place of the characters from a start to a stop.
Edit = tuple[int, int, str]


class Doubt(NamedTuple):
    """`message` names the reading that was taken. `other` is the whole formula, rewritten to mean the other one."""

    message: str
    other: str | None = None


def doubt(text: str, message: str, *edits: Edit) -> Doubt:
    for start, stop, replacement in sorted(edits, reverse=True):
        text = text[:start] + replacement + text[stop:]
    return Doubt(message, text if edits else None)


def brackets(start: int, stop: int) -> tuple[Edit, Edit]:
    return (start, start, "("), (stop, stop, ")")
