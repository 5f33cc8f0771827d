"""What every decoder gives."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from typing import BinaryIO, Literal, NamedTuple, Protocol

from workbench.dsp.arrays import Array
from workbench.files.sound_limits import HIGHEST_RATE, LOWEST_RATE, MOST_CHANNELS

CHUNK_SAMPLES = 1 << 17
CUT_SHORT = "is cut short: its end is missing. All the sound that is there was read."
DAMAGED = "is damaged: parts that could not be decoded were left out."
# Gives the same file again, with a position of its own.
NewCursor = Callable[[], BinaryIO]


class UnreadableError(Exception):
    """The message goes after “Cannot open NAME: ”."""


class Encoding(NamedTuple):
    """`bits` is None where a codec has no fixed depth. `top` is the largest sample that it holds."""

    container: str = ""
    codec: str = ""
    bits: int | None = None
    top: float = 1.0

    @classmethod
    def of_integers(cls, container: str, bits: int, codec: str = "PCM") -> "Encoding":
        return cls(container, codec, bits, 1 - 2.0 ** (1 - min(bits, 24)))

    @property
    def title(self) -> str:
        codec = "" if self.codec == "PCM" or self.codec.upper() == self.container.upper() else self.codec
        return " ".join(filter(None, [self.container, f"{self.bits}-bit" if self.bits else "", codec]))


class Seeker(Protocol):
    """A second reader of the same file, for any part of it."""

    def read(self, start: int, stop: int) -> Array | None:
        """Just what the stream's `chunks` give there. None if this file does not allow that."""

    def glimpse(self, frame: int, count: int) -> Array | None:
        """Quickly, about `count` frames from near `frame`."""


@dataclass
class SoundStream:
    """A sound being decoded. `chunks` are float32 (channels, frames); `warnings` is complete once they are spent.

    Headers lie, so memory is set aside for `expected_frames` only where `length` says that they were measured.
    A decoder's warnings go after the file's name. `bounded` says that the encoding cannot exceed full scale.
    A `direct` stream is not compressed, so its `seeker` can read any part at once.
    """

    rate: int
    channels: int
    expected_frames: int
    chunks: Iterator[Array]
    warnings: list[str] = field(default_factory=list)
    length: Literal["measured", "stated", "guessed"] = "guessed"
    bounded: bool = False
    seeker: Callable[[NewCursor, ExitStack], Seeker] | None = None
    direct: bool = False
    encoding: Encoding = field(default_factory=Encoding)


def check_shape(rate: int, channels: int) -> None:
    if not 1 <= channels <= MOST_CHANNELS:
        raise UnreadableError(f"its header gives {channels} channels, and the limit is 1 to {MOST_CHANNELS}.")
    if not LOWEST_RATE <= rate <= HIGHEST_RATE:
        raise UnreadableError(
            f"its header gives a sample rate of {rate} Hz, and the limit is {LOWEST_RATE} Hz to {HIGHEST_RATE:,} Hz."
        )
