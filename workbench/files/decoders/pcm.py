"""Uncompressed WAV samples. libsndfile misreads some of their layouts without a word, and NumPy is faster."""

from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass
from typing import BinaryIO

import numpy as np

from workbench.dsp.arrays import Array
from workbench.files.decoders.stream import CHUNK_SAMPLES, Encoding, NewCursor, SoundStream, UnreadableError
from workbench.files.decoders.wav_header import FLOAT, WavHeader

_FLOAT32_MAX = float(np.finfo(np.float32).max)


def decode(file: BinaryIO, header: WavHeader) -> SoundStream:
    width, channels = _sample_bytes(header), header.channels
    frames, step = header.size // (width * channels), CHUNK_SAMPLES // channels
    low_aligned = width == 4 and header.encoding != FLOAT and _is_low_aligned(file, header)
    warnings = [header.damage] if header.damage else []

    def seeker(new_cursor: NewCursor, resources: ExitStack) -> _Samples:
        return _Samples(new_cursor(), header, width, low_aligned)

    def chunks() -> Iterator[Array]:
        samples = _Samples(file, header, width, low_aligned)
        for start in range(0, frames, step):
            if (chunk := samples.read(start, min(start + step, frames))) is None:
                raise UnreadableError("it ended while it was read.")
            yield chunk

    bounded = header.encoding != FLOAT
    encoding = Encoding.of_integers("WAV", header.bits) if bounded else Encoding("WAV", "float", header.bits)
    return SoundStream(header.rate, channels, frames, chunks(), warnings, "measured", bounded, seeker, True, encoding)


@dataclass(frozen=True)
class _Samples:
    file: BinaryIO
    header: WavHeader
    width: int
    low_aligned: bool

    def read(self, start: int, stop: int) -> Array | None:
        header, frame_bytes = self.header, self.width * self.header.channels
        self.file.seek(header.start + start * frame_bytes)
        data, shape = self.file.read((stop - start) * frame_bytes), (stop - start, header.channels)
        if len(data) < (stop - start) * frame_bytes:
            return None
        if header.encoding == FLOAT:
            return _floats(data, header.order, self.width, shape)
        return _integers(data, header.order, self.width, shape, self.low_aligned)

    def glimpse(self, frame: int, count: int) -> Array | None:
        return self.read(frame, frame + count)


def _sample_bytes(header: WavHeader) -> int:
    if header.bits not in ((32, 64) if header.encoding == FLOAT else range(1, 65)):
        raise UnreadableError(f"its header gives {header.bits} bits a sample, which is not a known encoding.")
    if header.encoding != FLOAT and header.bits == 24 and header.block_bytes == 4 * header.channels:
        return 4
    return -(-header.bits // 8)


def _is_low_aligned(file: BinaryIO, header: WavHeader) -> bool:
    """ALSA's recorder puts 24 bits in the low end of four bytes; the standard puts them in the high end."""
    if header.bits != 24:
        return False
    file.seek(header.start)
    for _ in range(0, header.size, CHUNK_SAMPLES):
        data = file.read(min(CHUNK_SAMPLES, header.start + header.size - file.tell()))
        words = np.frombuffer(data, f"{header.order}u4", len(data) // 4)
        if ((words >> 24) % 255).any():
            return False
        if (words & 255).any():
            return True
    return False


def _floats(data: bytes, order: str, width: int, shape: tuple[int, int]) -> Array:
    values = np.ndarray(shape, f"{order}f{width}", data).T
    with np.errstate(invalid="ignore"):
        if width == 8:  # too large must not pass for infinite
            values = np.where(np.isfinite(values), values.clip(-_FLOAT32_MAX, _FLOAT32_MAX), values)
        return values.astype(np.float32, order="C")


def _integers(data: bytes, order: str, width: int, shape: tuple[int, int], low_aligned: bool) -> Array:
    values: Array
    if width == 1:
        values = (np.ndarray(shape, np.uint8, data) ^ 128).view(np.int8)
    elif width in (2, 4, 8):
        values = np.ndarray(shape, f"{order}i{width}", data)
        values = values << 8 if low_aligned else values
    else:
        # Each sample is read as the high end of a longer word, and its neighbour's bytes are masked off.
        word = 4 if width == 3 else 8
        spare = bytes(word - width)
        padded = spare + data if order == "<" else data + spare
        values = np.ndarray(shape, f"{order}i{word}", padded, 0, (width * shape[1], width)) & -(256 ** len(spare))
    samples = values.T.astype(np.float32, order="C")
    samples *= 2.0 ** (1 - 8 * values.itemsize)
    return samples
