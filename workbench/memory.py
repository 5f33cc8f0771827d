"""Memory. Work that would not fit in it is refused, before the system ends the process for it."""

import sys
from contextlib import suppress
from pathlib import Path

from workbench.errors import TooLargeError

_ALWAYS_FITS = 100_000_000
_GROUPS = Path("/sys/fs/cgroup")


def check_room(needed: float, what: str, remedy: str) -> None:
    if needed > _ALWAYS_FITS and needed > (free := free_bytes()):
        raise TooLargeError(f"{what} needs about {_size(needed)} of memory, and {_size(free)} is free. {remedy}")


def free_bytes() -> int:
    """What this process can still take without swapping, within any limit that is set on it."""
    import psutil

    free = [psutil.virtual_memory().available]
    if sys.platform == "linux":
        import resource

        if (limit := resource.getrlimit(resource.RLIMIT_AS)[0]) != resource.RLIM_INFINITY:
            free.append(limit - psutil.Process().memory_info().vms)
        free += _free_in_control_groups()
    return max(min(free), 0)


def _free_in_control_groups() -> list[int]:
    """A container's limit, which the system's own figure ignores."""
    free = []
    with suppress(OSError):
        own = Path(Path("/proc/self/cgroup").read_text().rpartition("::/")[2].strip())
        for group in own, *own.parents:
            with suppress(OSError, ValueError):
                limit = int((_GROUPS / group / "memory.max").read_text())
                words = (_GROUPS / group / "memory.stat").read_text().split()
                free.append(limit - int(words[words.index("anon") + 1]))
    return free


def _size(count: float) -> str:
    return f"{count / 1e9:,.1f} GB" if count >= 1e9 else f"{count / 1e6:.0f} MB"


def keep_freed_memory() -> None:
    """Once it has freed a block this large, glibc stops giving each array's memory back and faulting it in again."""
    bytes(1 << 24)
