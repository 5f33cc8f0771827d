"""Writing that cannot damage what was there."""

import os
import shutil
import signal
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from workbench.errors import WorkbenchError
from workbench.jobs import Job

_unfinished: set[Path] = set()


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a temporary path beside `path`, and rename it to `path` only if the block ends well."""
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".workbench-{os.urandom(6).hex()}.part"
    _unfinished.add(temporary)
    try:
        if not target.parent.is_dir():
            raise WorkbenchError(f"Cannot write {path.name}: the folder {path.parent} does not exist.")
        if target.exists() and not target.is_file():
            raise WorkbenchError(f"Cannot write {path}: it is {'a folder' if target.is_dir() else 'not a plain file'}.")
        if target.exists() and not os.access(target, os.W_OK):  # a rename would replace it all the same
            raise WorkbenchError(f"Cannot write {path.name}: it is read-only. Give another name.")
        temporary.touch(exist_ok=False)
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            with suppress(OSError):  # memory sticks and shares have no modes
                shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        raise WorkbenchError(f"Cannot write {path.name}: {(error.strerror or str(error)).lower()}.") from error
    finally:
        with suppress(OSError):
            temporary.unlink()
        _unfinished.discard(temporary)


def write_bytes(path: Path, data: bytes) -> Job[None]:
    with replacing(path) as temporary:
        temporary.write_bytes(data)
        yield 1.0


def discard_unfinished() -> None:
    """For a process that is about to end without waiting for its writers."""
    for temporary in list(_unfinished):
        with suppress(OSError):
            temporary.unlink()


def requests_to_end() -> list[signal.Signals]:
    """The signals after which a process should clear up. One that is ignored, as under nohup, stays so."""
    known = (getattr(signal, name, None) for name in ("SIGTERM", "SIGHUP", "SIGQUIT", "SIGBREAK"))
    return [each for each in known if each and signal.getsignal(each) != signal.SIG_IGN]


def same_file(first: Path, second: Path | int) -> bool:
    """`second` may be the descriptor of an open file."""
    try:
        return os.path.samestat(first.stat(), os.stat(second))  # noqa: PTH116
    except OSError:
        return False


def stamp_of(path: Path) -> str:
    """Changes whenever the file is written. Empty if there is no file."""
    try:
        status = path.stat()
    except OSError:
        return ""
    return f"{status.st_mtime_ns} {status.st_size}"
