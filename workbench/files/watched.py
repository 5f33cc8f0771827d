"""Someone else's file, which may change or vanish while it is open.

It is read, never mapped: a mapped file that is cut short ends the process.
"""

import io
import os
import sys
import threading
import weakref
from pathlib import Path
from typing import Any, BinaryIO, cast

from workbench.errors import UnavailableError
from workbench.files.atomic import same_file

_PROBES = 32
_PROBE_BYTES = 256
# A recorder that is still writing updates the sizes in its header.
_HEADER_BYTES = 4096


def shown_name(path: Path) -> str:
    """Bytes that are not valid in the system's encoding could be neither shown nor saved."""
    return path.name.encode(errors="replace").decode()


class WatchedFile:
    """Any thread may read. What was read before a `check` that passes is as it was when the file was opened."""

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self._file = path.open("rb", buffering=0)
        self.close = weakref.finalize(self, self._file.close)
        self._lock = threading.Lock()
        self._status = os.fstat(self._file.fileno())
        self._changed = False
        self._failure: OSError | None = None
        self.size = self._status.st_size
        self._fingerprint = self._probe()

    def read_at(self, offset: int, count: int) -> bytes:
        with self._lock:
            self._file.seek(offset)
            try:
                return self._file.read(count)
            except OSError as error:
                self._failure = OSError(error.errno, error.strerror)
                raise

    def cursor(self) -> BinaryIO:
        """The file as it was opened, with a position of its own."""
        return cast(BinaryIO, _Cursor(self))

    def check(self) -> None:
        try:
            old, new = self._status, os.fstat(self._file.fileno())
            if not self._changed and _stamp(new) != _stamp(old):
                self._changed = not (self._may_be_unchanged(old, new) and self._probe() == self._fingerprint)
                self._status = new
        except OSError as error:
            raise self.unreadable(error) from error
        if self._failure:
            raise self.unreadable(self._failure)
        if self._changed:
            raise UnavailableError(f"{shown_name(self.path)} has been changed on disk since it was opened.")

    def unreadable(self, error: OSError | None = None) -> UnavailableError:
        cause = f": {error.strerror.lower()}" if error and error.strerror else ""
        return UnavailableError(f"{shown_name(self.path)} can no longer be read{cause}. Its disk may be unplugged.")

    def _may_be_unchanged(self, old: os.stat_result, new: os.stat_result) -> bool:
        """It has only grown, as a recording in progress does, or has been moved, deleted or given other rights."""
        if new.st_size != old.st_size or new.st_mtime_ns != old.st_mtime_ns:
            return new.st_size > old.st_size
        rights = [(each.st_nlink, each.st_mode, each.st_uid, each.st_gid) for each in (old, new)]
        # The Finder writes attributes whenever a file is used.
        return rights[0] != rights[1] or not same_file(self.path, self._file.fileno()) or sys.platform == "darwin"

    def _probe(self) -> list[bytes]:
        spare = self.size - _HEADER_BYTES - _PROBE_BYTES
        places = (_HEADER_BYTES + spare * step // _PROBES for step in range(_PROBES + 1)) if spare > 0 else ()
        return [self.read_at(place, _PROBE_BYTES) for place in places]


def _stamp(status: os.stat_result) -> tuple[int, int, int]:
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


class _Cursor(io.RawIOBase):
    """A read that fails gives nothing, since an exception cannot pass through a decoder's library."""

    def __init__(self, file: WatchedFile) -> None:
        self._file, self._position = file, 0

    def read(self, size: int = -1) -> bytes:
        left = max(self._file.size - self._position, 0)
        try:
            data = self._file.read_at(self._position, left if size < 0 else min(size, left))
        except (OSError, OverflowError):
            return b""
        self._position += len(data)
        return data

    def readinto(self, buffer: Any) -> int:
        data = self.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)

    def seek(self, offset: int, whence: int = 0) -> int:
        self._position = offset + (0, self._position, self._file.size)[whence]
        return self._position
