"""Reading any part of a file that FFmpeg has decoded once."""

from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterator
from contextlib import ExitStack, suppress
from functools import cache, partial
from itertools import chain, dropwhile, islice
from typing import Any

from workbench.dsp.arrays import Array
from workbench.files.decoders.ffmpeg_frames import converted, decoded_frames, open_container
from workbench.files.decoders.replay import Replay
from workbench.files.decoders.stream import NewCursor, UnreadableError

# To seek in these, FFmpeg reads all that comes before.
_WITHOUT_INDEX = ("aac", "ac3", "amr", "eac3", "loas")
_LANDMARK_SECONDS = 2
_RUN_IN_FRAMES = 2


class Landmarks:
    """Every few seconds, the number of a frame of the stream and its time stamp in the file."""

    def __init__(self, rate: int) -> None:
        self.rate = rate
        self.frames, self.stamps = array("q"), array("q")
        self.usable = True

    def noting(self, frames: Iterator[Any]) -> Iterator[Any]:
        count = due = 0
        for frame in frames:
            self.usable &= frame.sample_rate == self.rate
            if count >= due and frame.pts is not None:
                self.usable &= not self.stamps or frame.pts > self.stamps[-1]
                self.stamps.append(frame.pts)
                self.frames.append(count)
                due = count + _LANDMARK_SECONDS * self.rate
            count += frame.samples
            yield frame


class FfmpegSeeker:
    """A codec needs what came just before, so it starts a landmark early and goes by the time stamps from there."""

    def __init__(
        self, new_cursor: NewCursor, resources: ExitStack, *, options: dict[str, str], landmarks: Landmarks, layout: Any
    ) -> None:
        def opened(more_options: dict[str, str]) -> Any:
            return open_container(new_cursor(), resources, options | more_options)

        self._landmarks, self._layout = landmarks, layout
        self._rough = cache(partial(opened, {"fflags": "+fastseek"}))
        restart = partial(_restart, cache(partial(opened, {})), landmarks, layout)
        self._replay = Replay(restart, 3 * _LANDMARK_SECONDS * landmarks.rate)

    def read(self, start: int, stop: int) -> Array | None:
        return self._replay.read(start, stop)

    def glimpse(self, frame: int, count: int) -> Array | None:
        import av

        with suppress(av.FFmpegError, UnreadableError):
            container, rate = self._rough(), self._landmarks.rate
            if container.format.name not in _WITHOUT_INDEX:
                track = container.streams.audio[0]
                container.seek((track.start_time or 0) + round(frame / rate / track.time_base), stream=track)
                frames = islice(decoded_frames(container, track, []), _RUN_IN_FRAMES, None)
                return next(converted(frames, rate, self._layout, [], count), None)
        return None


def _restart(
    opened: Callable[[], Any], marks: Landmarks, layout: Any, frame: int
) -> tuple[int, Iterator[Array]] | None:
    import av

    index = bisect_right(marks.frames, frame) - 1
    if marks.usable and index > 1:
        with suppress(av.FFmpegError):
            container, stamp = opened(), marks.stamps[index]
            track = container.streams.audio[0]
            container.seek(marks.stamps[index - 1], stream=track)
            frames = dropwhile(lambda each: (each.pts or 0) < stamp, decoded_frames(container, track, []))
            if (first := next(frames, None)) is not None and first.pts == stamp:
                return marks.frames[index], converted(chain([first], frames), marks.rate, layout, [])
    return None
