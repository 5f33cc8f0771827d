"""The part of a sound that lies in a shape on its spectrogram. Away from the shape, that is exactly nothing."""

import math
from collections.abc import Sequence

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.convolution import Kernel, convolved
from workbench.dsp.tiles import Tiles
from workbench.dsp.track import Computed, Track

_FADE_SECONDS = 0.02
_NARROWEST_EDGE, _WIDEST_EDGE = 4.0, 50.0  # Hz
_KAISER = 10.0  # 100 dB down beyond the edge
_FRAME_SECONDS = 0.04
_SOFT = 0.35  # of the brush's radius, outside it

Point = tuple[float, float]


def in_box(track: Track, start: float, stop: float, low: float, high: float) -> Track:
    """A band, faded in and out. Each edge is half way through its fade at the given time or frequency."""
    band = track if low <= 0 and high >= track.rate / 2 else convolved(track, _band(track.rate, low, high))
    fade = min(_FADE_SECONDS, (stop - start) / 2) or 1e-9
    first = -math.inf if start <= 0 else start
    last = math.inf if stop >= track.seconds - 1 / track.rate else stop

    def read(begin: int, end: int) -> Array:
        samples = np.zeros((track.channels, end - begin), np.float32)
        left = max(begin, math.floor((start - fade) * track.rate))
        right = min(end, math.ceil(min(stop + fade, track.seconds + 1) * track.rate))
        if left < right and low < min(high, track.rate / 2):
            t = np.arange(left, right) / track.rate
            samples[:, left - begin : right - begin] = band.read(left, right) * _rise(
                np.minimum(t - first, last - t) / fade + 0.5
            )
        return samples

    return Computed(track, read)


def under_brush(track: Track, strokes: Sequence[Sequence[Point]], seconds: float, octaves: float) -> Track:
    """A stroke is a line through times and frequencies. The brush's radius is `seconds` across and `octaves` up."""
    size = 1 << max(round(math.log2(_FRAME_SECONDS * track.rate)), 4)
    hop, reach = size // 4, (1 + _SOFT) * seconds
    taper = (np.sin(np.pi * np.arange(size) / size) ** 2).astype(np.float32)
    heights = np.log2(np.maximum(np.fft.rfftfreq(size, 1 / track.rate), 1.0)) / octaves
    lines = [
        [(t / seconds, math.log2(max(hz, 1.0)) / octaves) for t, hz in pair]
        for stroke in strokes
        for pair in zip(stroke, stroke[1:] or stroke, strict=False)
    ]
    spans = np.sort(np.array(lines).reshape(-1, 2, 2)[:, :, 0] * seconds) + np.array([-reach, reach])

    def tile(start: int, stop: int) -> Array:
        firsts = np.arange(start // hop - 3, -(-stop // hop)) * hop
        times = (firsts + size / 2) / track.rate
        near = np.flatnonzero((spans[:, 0] < times[-1]) & (spans[:, 1] > times[0]))
        whole = np.zeros((track.channels, (len(firsts) + 3) * hop), np.float32)
        if len(near):
            distances = np.full((len(times), len(heights)), np.inf, np.float32)
            for index in near:
                rows = slice(*times.searchsorted(spans[index]))
                distances[rows] = np.minimum(distances[rows], _distances(times[rows] / seconds, heights, *lines[index]))
            around = track.read(int(firsts[0]), int(firsts[-1]) + size)
            frames = np.lib.stride_tricks.sliding_window_view(around, size, axis=1)[:, ::hop] * taper
            kept = np.fft.irfft(np.fft.rfft(frames) * _rise((1 + _SOFT - distances) / _SOFT), size) * (taper / 1.5)
            for part in range(4):
                quarters = kept[:, :, part * hop : (part + 1) * hop].reshape(track.channels, -1)
                whole[:, part * hop : part * hop + quarters.shape[1]] += quarters
        return whole[:, start - firsts[0] : stop - firsts[0]]

    return Computed(track, Tiles(track.channels, hop).reader(tile, track.frames))


def _rise(share: Array) -> Array:
    return (np.sin(np.pi / 2 * np.clip(share, 0, 1)) ** 2).astype(np.float32)


def _band(rate: int, low: float, high: float) -> Kernel:
    edge = min(max((high - low) / 5, _NARROWEST_EDGE), _WIDEST_EDGE)
    half = math.ceil(3.2 * rate / edge)
    k, (below, above) = np.arange(-half, half + 1), (min(2 * hz / rate, 1.0) for hz in (low, high))
    return Kernel((above * np.sinc(above * k) - below * np.sinc(below * k)) * np.kaiser(len(k), _KAISER), half)


def _distances(across: Array, up: Array, start: Point, end: Point) -> Array:
    """From each point of a grid to a line."""
    x, y, (dx, dy) = across[:, None] - start[0], up - start[1], np.subtract(end, start)
    along = np.clip((x * dx + y * dy) / (dx**2 + dy**2 or 1.0), 0, 1)
    return np.hypot(x - along * dx, y - along * dy)
