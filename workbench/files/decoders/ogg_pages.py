"""What the ends of an Ogg file tell about it."""

from typing import BinaryIO

_LONGEST_PAGE = 65_307
_HEADER_BYTES = 27
_END_OF_STREAM = 4


def is_chained(file: BinaryIO, size: int) -> bool:
    """Whether it ends in another stream than it begins with. libsndfile would stop after the first."""
    last = _last_whole_page(file, size)
    file.seek(14)
    return bool(last) and last[14:18] != file.read(4)


def is_cut(file: BinaryIO, size: int) -> bool:
    last = _last_whole_page(file, size)
    return not (last and last[5] & _END_OF_STREAM)


def _last_whole_page(file: BinaryIO, size: int) -> bytes:
    file.seek(max(size - 2 * _LONGEST_PAGE, 0))
    tail = file.read(2 * _LONGEST_PAGE)
    at = max(len(tail) - _HEADER_BYTES + 5, 0)
    while (at := tail.rfind(b"OggS\0", 0, at)) >= 0:
        body = at + _HEADER_BYTES + tail[at + _HEADER_BYTES - 1]
        if body + sum(tail[at + _HEADER_BYTES : body]) <= len(tail):
            return tail[at:body]
    return b""
