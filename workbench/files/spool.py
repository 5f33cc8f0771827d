"""Samples kept on disk instead of in memory.

A spool's file has no name, so the system frees it however the program ends, even by a kill.
"""

import os
import shutil
import tempfile
import threading
import weakref
from pathlib import Path

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.track import Track
from workbench.errors import UnavailableError

# For all spools that can be made again. Beyond it, the oldest are emptied, and after that no more is kept.
MOST_CACHE_BYTES = 4_000_000_000
_LEFT_FREE_BYTES = 200_000_000
_spools: list["weakref.ref[Spool]"] = []


def cache_folder() -> Path:
    """Not the temporary folder, which is often memory itself."""
    from platformdirs import user_cache_path

    return Path(os.environ.get("WORKBENCH_HOME") or user_cache_path("fourier-workbench", appauthor=False))


class Spool:
    """A growing row of `length` floats. Unless it is `pinned` it is a cache, and may be emptied to make room."""

    def __init__(self, *, pinned: bool = False) -> None:
        self.length = 0
        self.pinned = pinned
        self._folder = cache_folder()
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            file = tempfile.TemporaryFile(dir=self._folder, buffering=0)  # noqa: SIM115
        except OSError:  # a home that is read-only
            self._folder = Path(tempfile.gettempdir())
            file = tempfile.TemporaryFile(buffering=0)  # noqa: SIM115
        self._file = file
        self._lock = threading.Lock()
        weakref.finalize(self, file.close)
        _spools[:] = [*(each for each in _spools if each()), weakref.ref(self)]

    def append(self, values: Array) -> bool:
        """False if the cache is at its limit. A full disk raises `OSError`, and what was there before stays."""
        if not (self.pinned or self._make_room(values.nbytes)):
            return False
        if shutil.disk_usage(self._folder).free < _LEFT_FREE_BYTES:
            raise OSError(0, "No space left on device")
        left = np.ascontiguousarray(values, np.float32).data.cast("B")
        with self._lock:
            self._file.seek(4 * self.length)
            while left:
                left = left[self._file.write(left) :]
            self.length += values.size
        return True

    def read(self, start: int, stop: int) -> Array | None:
        """None unless all of it is there."""
        values = np.empty(stop - start, np.float32)
        with self._lock:
            if stop > self.length:
                return None
            try:
                self._file.seek(4 * start)
                return values if self._file.readinto(values.data) == values.nbytes else None
            except OSError:
                return None

    def empty(self) -> None:
        with self._lock:
            self.length = 0
            self._file.truncate(0)

    def _make_room(self, more_bytes: int) -> bool:
        caches = [spool for each in _spools if (spool := each()) and not spool.pinned]
        while 4 * sum(spool.length for spool in caches) + more_bytes > MOST_CACHE_BYTES:
            if (oldest := caches.pop(0)) is self:
                return False
            oldest.empty()
        return True


class SpooledTrack(Track):
    """Its spool holds one whole channel after another."""

    def __init__(self, spool: Spool, channels: int, rate: int, name: str) -> None:
        self.name, self.warnings = name, ()
        self.rate = rate
        self.channels, self.frames = channels, spool.length // channels
        self._spool = spool

    def read_inside(self, start: int, stop: int) -> Array:
        samples = np.empty((self.channels, stop - start), np.float32)
        for channel in range(self.channels):
            row = self._spool.read(channel * self.frames + start, channel * self.frames + stop)
            if row is None:
                raise UnavailableError(f"{self.name} can no longer be read from {cache_folder()}.")
            samples[channel] = row
        return samples
