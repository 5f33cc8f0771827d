"""Running one pipeline on many files, two at a time."""

import itertools
import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing, suppress
from pathlib import Path
from typing import NamedTuple

from workbench.dsp.blocks import Analysis
from workbench.dsp.stage import Stage
from workbench.errors import WorkbenchError
from workbench.files.sound_writer import can_write, check_writable
from workbench.jobs import Job
from workbench.model.sound.facts import stated_facts
from workbench.model.sound.processing import Processed, process_file
from workbench.model.sound.scene import analysis_for

_AT_ONCE = 2  # each needs its own working memory
_MOST_NAMED = 5

Process = Callable[[Path, Path], Job[Processed]]


class Done(NamedTuple):
    """Either `processed` or `problem` tells how it went."""

    source: Path
    target: Path
    processed: Processed | None = None
    problem: str = ""


def targets_for(sources: Sequence[Path], folder: Path, suffix: str | None, *, replaces: bool) -> list[Path]:
    """Each keeps its name if it can, and otherwise gets a number. None is an input, by any link or spelling."""
    inputs = {_identity(source) for source in sources} | {os.path.realpath(source) for source in sources}
    taken: set[object] = set()

    def is_free(path: Path) -> bool:
        if path.name.casefold() in taken or (not replaces and os.path.lexists(path)):
            return False
        return not {_identity(path), os.path.realpath(path)} & (inputs | taken)

    targets = []
    for source in sources:
        ending = suffix or (source.suffix if can_write(source.suffix) else ".wav")
        names = (f"{source.stem}{f'-{number}' if number > 1 else ''}{ending}" for number in itertools.count(1))
        targets.append(target := next(folder / name for name in names if is_free(folder / name)))
        taken |= {target.name.casefold(), os.path.realpath(target)}
    return targets


def processed_into(
    sources: Sequence[Path], folder: Path, process: Process, *, suffix: str | None = None, replaces: bool = True
) -> Job[list[Done]]:
    """Closing the job stops the files under way, and leaves nothing of them."""
    if suffix:
        check_writable(Path(f"output{suffix}"))
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise WorkbenchError(f"Cannot make the folder {folder}: {(error.strerror or '').lower()}.") from error
    targets, shares = targets_for(sources, folder, suffix, replaces=replaces), [0.0] * len(sources)
    cancelled = threading.Event()

    def one(index: int) -> Done:
        done = Done(sources[index], targets[index])
        try:
            with closing(process(done.source, done.target)) as job:
                while not cancelled.is_set():
                    shares[index] = next(job)
            return done
        except StopIteration as end:
            return done._replace(processed=end.value)
        except (WorkbenchError, MemoryError) as error:
            return done._replace(problem=str(error) or "There is not enough memory for it.")
        finally:
            shares[index] = 1.0

    pool = ThreadPoolExecutor(_AT_ONCE)
    try:
        futures = [pool.submit(one, index) for index in range(len(sources))]
        for future in futures:
            while not wait([future], 0.002).done:
                yield sum(shares) / len(shares)
        return [future.result() for future in futures]
    finally:
        cancelled.set()
        pool.shutdown(cancel_futures=True)


def as_in_the_window(analysis: Analysis, stages: Sequence[Stage], source: Path, target: Path) -> Job[Processed]:
    """A long file is taken in blocks, as it would be if it were opened."""
    stages = [stage for stage in stages if stage.enabled]
    return (yield from process_file(source, target, analysis_for(stated_facts(source), analysis), stages))


def about_failures(done: Sequence[Done], most: int = _MOST_NAMED) -> str:
    failed = [each for each in done if each.problem]
    causes = [
        each.problem if each.source.name in each.problem else f"{each.source.name}: {each.problem}" for each in failed
    ]
    more = [f"And {len(failed) - most:,} more."] * (len(failed) > most)
    return " ".join([f"{len(failed):,} of {len(done):,} files failed.", *causes[:most], *more]) if failed else ""


def _identity(path: Path) -> object:
    with suppress(OSError):
        status = path.stat()
        if status.st_ino:
            return status.st_dev, status.st_ino
    return os.path.realpath(path).casefold()
