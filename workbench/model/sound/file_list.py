"""A list of sound files, whose facts are filled in by a job."""

import time
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from workbench.dsp.units import format_fixed
from workbench.errors import WorkbenchError
from workbench.files.folder import natural_order
from workbench.jobs import Job
from workbench.model.sound.facts import Facts, decibel_text, measured_facts, stated_facts

_MOST_WANTED = 40
_OPENING_SECONDS = 0.15
_REST_SECONDS = 0.002  # lets the threads that draw and play have the interpreter

ORDERS: dict[str, Callable[[Facts], Any]] = {
    "Name": lambda facts: 0,
    "Length": lambda facts: facts.seconds,
    "Rate": lambda facts: facts.rate,
    "Channels": lambda facts: facts.channels,
    "Encoding": lambda facts: facts.encoding.title,
    "Peak": lambda facts: facts.levels and facts.levels.peak,
    "Loudness": lambda facts: facts.levels and facts.levels.loudness_lufs,
}


@dataclass(eq=False)
class Entry:
    """The job writes `facts` and `problem`, and the GUI thread reads them."""

    path: Path
    facts: Facts | None = None
    problem: str = ""

    @property
    def complete(self) -> bool:
        return bool(self.problem or (self.facts and self.facts.levels))

    @property
    def lines(self) -> tuple[str, str]:
        """What is said under its name."""
        facts = self.facts
        if self.problem or facts is None:
            return self.problem.partition(f"{self.path.name}: ")[2].capitalize() or self.problem, ""
        parts = [facts.encoding.title]
        if levels := facts.levels:
            parts.append(f"peak {decibel_text(levels.peak, decimals=1)}" if levels.peak else "silent")
            parts += [] if levels.loudness_lufs is None else [f"{format_fixed(levels.loudness_lufs, 0)} LUFS"]
        return facts.shape_text, " · ".join(parts)


class FileList:
    def __init__(self, paths: Sequence[Path] = ()) -> None:
        self.entries = [Entry(path) for path in sorted(paths, key=natural_order)]
        self._wanted: deque[Entry] = deque(maxlen=_MOST_WANTED)
        self._resumes = 0.0

    def arranged(self, search: str, order: str, backwards: bool) -> list[Entry]:
        """Those whose name or facts hold every word. What is not measured yet comes last."""
        words = search.casefold().split()
        found = [
            entry
            for entry in self.entries
            if not words or all(word in " ".join([entry.path.name, *entry.lines]).casefold() for word in words)
        ]
        if order == "Name":
            return found[::-1] if backwards else found
        keys: dict[Entry, Any] = {entry: entry.facts and ORDERS[order](entry.facts) for entry in found}
        known = sorted((entry for entry in found if keys[entry] is not None), key=keys.__getitem__, reverse=backwards)
        return known + [entry for entry in found if keys[entry] is None]

    def want(self, entry: Entry) -> None:
        """It is in view, so it goes first."""
        if not entry.complete and entry not in self._wanted:
            self._wanted.append(entry)

    def give_way(self) -> None:
        """Measuring stops for a moment, so that a file that is being opened has the cores."""
        self._resumes = time.monotonic() + _OPENING_SECONDS

    def filling(self) -> Job[None]:
        for done, entry in enumerate(self.entries):
            while not entry.complete:
                chosen = next((each for each in tuple(self._wanted) if not each.complete), entry)
                try:
                    yield from self._measuring(chosen, done / len(self.entries))
                except WorkbenchError as error:
                    chosen.problem = str(error)

    def _measuring(self, entry: Entry, share: float) -> Job[None]:
        with closing(measured_facts(entry.path)) as job:
            try:
                while True:
                    self._read_headers()
                    time.sleep(max(_REST_SECONDS, self._resumes - time.monotonic()))
                    yield share
                    next(job)
            except StopIteration as end:
                entry.facts = end.value

    def _read_headers(self) -> None:
        """So that a long file does not keep those in view blank."""
        for entry in tuple(self._wanted):
            if not (entry.facts or entry.problem):
                try:
                    entry.facts = stated_facts(entry.path)
                except WorkbenchError as error:
                    entry.problem = str(error)
