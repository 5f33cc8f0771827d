"""What one page can hand to another. Pages know each other only by id."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from workbench.dsp.records.record import Record
from workbench.dsp.sound import Sound
from workbench.dsp.track import Track

if TYPE_CHECKING:
    from workbench.files.tables import Table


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


@dataclass(frozen=True)
class UseRecord:
    """The Series page finds its period and folds it."""

    record: Record


@dataclass(frozen=True)
class UseTable:
    """A table that has just been read."""

    table: "Table"
    name: str
    path: Path | None


@dataclass(frozen=True)
class UseFiles:
    """Sounds, or folders of them."""

    paths: tuple[Path, ...]


Handover = ExcerptWanted | UseExcerpt | UseSound | UseRecord | UseTable | UseFiles
