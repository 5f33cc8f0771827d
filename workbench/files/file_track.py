"""Opening a sound of any length at once.

What is not compressed is read straight from its file. The rest is decoded once, by a job, into a spool. Whatever the
spool has no room for is decoded again when it is needed.
"""

import math
import threading
import weakref
from collections.abc import Iterator
from contextlib import ExitStack, suppress
from functools import partial
from pathlib import Path

import numpy as np

from workbench.dsp.arrays import Array, interleaved
from workbench.dsp.sound import Sound
from workbench.dsp.survey import Survey
from workbench.dsp.tiles import Tiles
from workbench.dsp.track import Track
from workbench.errors import NotYetError, UnavailableError, WorkbenchError
from workbench.files.decoders.replay import Replay
from workbench.files.decoders.stream import SoundStream, UnreadableError
from workbench.files.raw_format import RawFormat
from workbench.files.sound_limits import MOST_HELD_SAMPLES
from workbench.files.sound_reader import decode, open_watched, silenced
from workbench.files.spool import Spool, cache_folder
from workbench.files.watched import WatchedFile, shown_name
from workbench.jobs import Job

# Of a long sound, this much is read before it is shown.
_HEAD_SAMPLES = 1 << 18


def open_track(path: Path, raw: RawFormat | None = None) -> Job[Track]:
    """A short sound is read whole, and is then independent of its file."""
    with ExitStack() as resources:
        stream, watched = open_watched(path, resources, raw)
        long = stream.expected_frames * stream.channels > MOST_HELD_SAMPLES
        head, samples = [], 0
        for chunk in stream.chunks:
            head.append(chunk)
            samples += chunk.size
            if samples > (_HEAD_SAMPLES if long else MOST_HELD_SAMPLES):
                return FileTrack(stream, head, watched, resources.pop_all())
            yield min(samples / MOST_HELD_SAMPLES, 1.0)
        watched.close()
    return Sound(np.concatenate(head, axis=1), stream.rate, shown_name(path), tuple(stream.warnings))


class FileTrack(Track):
    """`head` has the first of the stream's chunks. The track closes `resources` when it is freed."""

    def __init__(self, stream: SoundStream, head: list[Array], file: WatchedFile, resources: ExitStack) -> None:
        weakref.finalize(self, resources.close).atexit = False
        self.name, self.warnings = shown_name(file.path), ()
        self.rate, self.channels = stream.rate, stream.channels
        # With no length in the header, a sample is taken to need half a byte.
        expected = stream.expected_frames or 2 * file.size // stream.channels
        self.frames = max(expected, sum(chunk.shape[1] for chunk in head))
        self.survey = Survey(self.channels, self.frames)
        self._file = file
        self._stream = stream
        self._unread: Iterator[Array] | None = stream.chunks
        self._fault: WorkbenchError | None = None
        self._seeker = stream.seeker(file.cursor, resources) if stream.seeker else None
        self._replay = Replay(partial(_from_the_start, file, resources.enter_context(ExitStack())), math.inf)
        self._decoding = threading.Lock()
        self._spool: Spool | None = None
        self._spooling = not stream.direct
        self._tiles = Tiles(self.channels)
        for chunk in head:
            self._take(chunk)

    @property
    def surveyed(self) -> bool:
        return self._unread is None

    @property
    def needs_its_file(self) -> bool:
        return not (self.surveyed and self._spool and self._spool.length == self.frames * self.channels)

    def check(self) -> None:
        """Raises `UnavailableError` if the file can no longer give its samples."""
        self._file.check()
        if isinstance(self._fault, UnavailableError):
            raise UnavailableError(*self._fault.args)

    def scanning(self) -> Job[None]:
        """Goes on from where an earlier one was cancelled."""
        while self._unread is not None:
            if self._fault:
                raise type(self._fault)(*self._fault.args)
            try:
                chunk = next(self._unread, None)
            except WorkbenchError as error:
                self._fault = type(error)(*error.args)  # without a traceback, which would keep this track alive
                raise
            if chunk is None:
                self.frames = self.survey.frames
                self.warnings = (*self.warnings, *self._stream.warnings)
                self._unread = None
            else:
                self._take(chunk)
                yield min(self.survey.frames / self.frames, 1.0)

    def detaching(self) -> Job[None]:
        yield from self.scanning()
        with suppress(OSError):
            spool = self._spool = self._spool or Spool()
            spool.pinned = True
            for start, stop in self.spans(spool.length // self.channels):
                spool.append(interleaved(self.read(start, stop)))
                yield stop / self.frames

    def read_inside(self, start: int, stop: int) -> Array:
        if not self.surveyed and (stop == self.frames or not self._stream.direct):
            return self._fetch(start, stop)  # a tile could reach too far, or be cut short at a wrong end
        return self._tiles.read(self._fetch, start, stop, self.frames)

    def glimpse(self, frame: int, count: int) -> Array | None:
        if (samples := self._spooled(frame, frame + count)) is not None:
            return samples
        with suppress(UnavailableError, UnreadableError), self._decoding:
            samples = self._seeker.glimpse(frame, count) if self._seeker else None
            self._file.check()
            return silenced(samples)[0] if samples is not None and samples.size else None
        return None

    def _take(self, chunk: Array) -> None:
        if self._spooling:
            try:
                spool = self._spool = self._spool or Spool()
                whole = spool.length == self.survey.frames * self.channels
                self._spooling = whole and spool.append(interleaved(chunk))
            except OSError as error:
                self._spooling = False
                cause = (error.strerror or str(error)).lower()
                self.warnings += (
                    f"{self.name} does not fit in the cache in {cache_folder()}: {cause}. "
                    "It is decoded again as needed, which is slower.",
                )
        self.survey.add(chunk)

    def _spooled(self, start: int, stop: int) -> Array | None:
        values = self._spool.read(start * self.channels, stop * self.channels) if self._spool else None
        return None if values is None else values.reshape(-1, self.channels).T.copy()

    def _fetch(self, start: int, stop: int) -> Array:
        if (samples := self._spooled(start, stop)) is not None:
            return samples
        if stop > self.survey.frames and not self._stream.direct:
            self._file.check()
            raise NotYetError(f"That part of {self.name} is still being decoded. Try again in a moment.")
        try:
            with self._decoding:
                samples = self._seeker.read(start, stop) if self._seeker else None
                if samples is None and not self._stream.direct:
                    self._file.check()
                    samples = self._replay.read(start, stop)
            self._file.check()
            if samples is None:
                raise self._file.unreadable()
            return samples if self._stream.bounded else silenced(samples)[0]
        except UnreadableError as error:
            self._file.check()
            raise UnavailableError(f"Cannot read {self.name}: {error}") from error


def _from_the_start(file: WatchedFile, resources: ExitStack, frame: int) -> tuple[int, Iterator[Array]]:
    resources.close()
    return 0, decode(file.cursor(), resources).chunks
