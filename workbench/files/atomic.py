"""Writing that cannot damage what was there."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from workbench.errors import WorkbenchError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a temporary path beside `path`, and rename it to `path` only if the block ends well."""
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".workbench-{os.urandom(6).hex()}.part")
    try:
        if not target.parent.is_dir():
            raise WorkbenchError(f"Cannot write {path.name}: the folder {path.parent} does not exist.")
        if target.exists() and not target.is_file():
            raise WorkbenchError(f"Cannot write {path}: it is {'a folder' if target.is_dir() else 'not a plain file'}.")
        temporary.touch(exist_ok=False)
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        if target.exists():
            shutil.copymode(target, temporary)
        temporary.replace(target)
    except OSError as error:
        raise WorkbenchError(f"Cannot write {path.name}: {(error.strerror or str(error)).lower()}.") from error
    finally:
        with suppress(OSError):
            temporary.unlink()


def same_file(first: Path, second: Path) -> bool:
    try:
        return first.samefile(second)
    except OSError:
        return False
