"""Finding the samples in a WAV, RIFX or RF64 file, whatever its size fields say."""

import re
import struct
from dataclasses import dataclass
from typing import BinaryIO

from workbench.files.decoders.stream import CUT_SHORT, UnreadableError, check_shape

SIGNATURES = (b"RIFF", b"RIFX", b"RF64", b"BW64")
PCM, FLOAT = 1, 3
UNFINISHED = "was left unfinished: its header gives a wrong length. All the sound that is there was read."
_EXTENSIBLE = 0xFFFE
_UNKNOWN_SIZE = 0xFFFFFFFF
_MOST_CHUNKS = 10_000
_MOST_PADDING_BYTES = 4096
_CHUNK_NAME = re.compile(rb"[A-Za-z0-9_][ -~]{3}")
# The last bytes of the identifiers that wrap an ordinary format tag: the standard one, and ambisonics.
_WRAPPED_TAGS = (bytes.fromhex("800000aa00389b71"), bytes.fromhex("8644c8c1ca000000"))


@dataclass(frozen=True)
class WavHeader:
    """The samples are `size` bytes from `start`. `order` is the byte order, and `damage` a warning or empty."""

    order: str
    encoding: int
    channels: int
    rate: int
    block_bytes: int
    bits: int
    start: int
    size: int
    damage: str


def read_header(file: BinaryIO, file_size: int) -> WavHeader:
    order = ">" if _read(file, 0, 4) == b"RIFX" else "<"
    (riff_size,) = struct.unpack(f"{order}I", _read(file, 4, 4))
    form = None
    data = None
    long_size = None
    at = 12
    for _ in range(_MOST_CHUNKS):
        if at + 8 > file_size or (form is not None and data):
            break
        name, size = struct.unpack(f"{order}4sI", _read(file, at, 8))
        at += 8
        if name == b"fmt ":
            form = file.read(min(size, 40))
        elif name == b"ds64" and at + 16 <= file_size:
            riff_size, long_size = struct.unpack("<QQ", file.read(16))
        elif name == b"data":
            size = long_size if size == _UNKNOWN_SIZE and long_size is not None else size
            data = at, size
        at = min(at + size, file_size)
        if size % 2 and _read(file, at, 4) != b"data":  # some writers forget the padding
            at += 1
    if form is None or len(form) < 16:
        raise UnreadableError("its WAV header is cut short or damaged, and does not give the format.")
    if data is None:
        raise UnreadableError("it has a WAV header, but no data chunk with samples.")
    encoding, channels, rate, _, block_bytes, bits = struct.unpack(f"{order}HHIIHH", form[:16])
    if encoding == _EXTENSIBLE and form[32:] in _WRAPPED_TAGS:
        (encoding,) = struct.unpack(f"{order}I", form[24:28])
    check_shape(rate, channels)
    start, stated = data
    size, damage = _true_size(file, order, start, stated, riff_size + 8, file_size)
    return WavHeader(order, encoding, channels, rate, block_bytes, bits, start, size, damage)


def _true_size(file: BinaryIO, order: str, start: int, stated: int, riff_end: int, file_size: int) -> tuple[int, str]:
    there = file_size - start
    if stated > there:
        return there, UNFINISHED if stated == _UNKNOWN_SIZE else CUT_SHORT
    end = start + stated
    if any(_is_trailer(file, order, at, file_size) for at in (end, end + stated % 2)):
        return stated, ""
    # A recorder that crashed never wrote the sizes, or last wrote them some time before. Past 4 GB they wrap round.
    if stated == 0 or (riff_end <= end + 1 and there - stated > _MOST_PADDING_BYTES):
        return there, UNFINISHED
    return stated, ""


def _is_trailer(file: BinaryIO, order: str, at: int, file_size: int) -> bool:
    """Whether what begins at `at` is the file's end, a tag or another chunk, and so not sound."""
    head = _read(file, at, 8)
    if not head or head.startswith((b"ID3", b"TAG", b"APETAGEX")):
        return True
    return len(head) == 8 and bool(_CHUNK_NAME.match(head)) and at + struct.unpack(f"{order}4xI", head)[0] <= file_size


def _read(file: BinaryIO, at: int, count: int) -> bytes:
    file.seek(at)
    return file.read(count)
