"""What one page can hand to another. Pages know each other only by id."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from workbench.dsp.sound import Sound
from workbench.dsp.track import Track


class Excerpt(NamedTuple):
    """What the Sound page has open. Positions are frames."""

    sound: Track
    cursor: int
    selection: tuple[int, int] | None


@dataclass(frozen=True)
class ExcerptWanted:
    """The Sound page answers at once, with None if it has no sound yet."""

    answer: Callable[[Excerpt | None], object]


@dataclass(frozen=True)
class UseExcerpt:
    excerpt: Excerpt | None


@dataclass(frozen=True)
class UseSound:
    sound: Sound


Handover = ExcerptWanted | UseExcerpt | UseSound
