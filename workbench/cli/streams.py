"""Standard output and error, whatever their code page, and whoever is or is not reading."""

import codecs
import errno
import io
import os
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

_PLAIN = {
    "−": "-",
    "π": "pi",
    "Σ": "sum",
    "≈": "~",
    "≤": "<=",
    "≥": ">=",
    "√": "sqrt",
    "▸": ">",
    "♯": "#",
    "“": '"',
    "”": '"',
}


def prepare_streams() -> None:
    """A program without a console has none. A pipe on Windows gets UTF-8, as on every other system."""
    codecs.register_error("plain", _plainly)
    for name in "stdout", "stderr":
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            piped = sys.platform == "win32" and not stream.isatty() and "PYTHONIOENCODING" not in os.environ
            stream.reconfigure(encoding="utf-8" if piped else None, errors="plain")


@contextmanager
def until_the_reader_leaves() -> Iterator[None]:
    """A reader such as `head` may close the pipe early. Windows reports that as an invalid argument."""
    try:
        try:
            yield
        finally:
            sys.stdout.flush()
    except OSError as error:
        if error.errno not in (errno.EPIPE, errno.EINVAL):
            raise
        # Without this, Python complains while flushing at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    text = "".join(_PLAIN.get(character, character) for character in error.object[error.start : error.end])
    return unicodedata.normalize("NFKC", text).encode("ascii", "backslashreplace").decode(), error.end
