"""Finding how one sound is a delayed and scaled copy of another, in the same memory at any length."""

import math
from typing import NamedTuple

import numpy as np

from workbench.dsp.arrays import Array, energy
from workbench.dsp.levels import measure_levels
from workbench.dsp.resampling import resampled
from workbench.dsp.track import Computed, Track, mapped
from workbench.jobs import Job, between

_EXCERPT = 1 << 18
_PLACES = 5
_SURELY, _HARDLY = 0.9, 0.03  # correlations
_STANDS_OUT = 9.0  # standard deviations; the largest of a million by chance is 5
_ROUNDING = 1e-13
_ALIKE_DB = 10


class Alignment(NamedTuple):
    """The other sound is `gain` times the reference, `delay` frames late. Of unrelated ones, only `loudness` is known.

    `snr_db` is None if nothing else differs. `loudness` is the other's as a factor.
    """

    delay: int | None
    gain: float
    snr_db: float | None
    loudness: float

    @property
    def matching_gain(self) -> float:
        """Between near copies, the exact gain leaves the least in the difference."""
        alike = self.delay is not None and (self.snr_db is None or self.snr_db > _ALIKE_DB)
        return self.gain if alike else math.copysign(self.loudness, self.gain)


def conformed(first: Track, second: Track) -> tuple[Track, Track]:
    """At the higher rate. Mono is spread over the other's channels, and other unlike layouts are both mixed to mono."""
    rate, counts = max(first.rate, second.rate), {first.channels, second.channels}
    channels = max(counts) if len(counts - {1}) <= 1 else 1

    def conform(track: Track) -> Track:
        track = track if track.rate == rate else resampled(track, rate)
        if track.channels == channels:
            return track
        return mapped(track, lambda samples: samples.mean(axis=0, keepdims=True).repeat(channels, 0), channels=channels)

    return conform(first), conform(second)


def delayed(track: Track, delay: int, frames: int) -> Track:
    return Computed(track, lambda start, stop: track.read(start - delay, stop - delay), frames=frames)


def aligned(reference: Track, other: Track) -> Job[Alignment]:
    """Both have the same rate and channels."""
    swapped = other.frames > reference.frames
    found = yield from between(0, 0.4, _place_of(*((reference, other) if swapped else (other, reference))))
    delay = None if found is None else found if swapped else -found
    start, stop = max(delay or 0, 0), min(other.frames, reference.frames + (delay or 0))
    spans = [None, None] if delay is None else [(start - delay, stop - delay), (start, stop)]
    first = yield from between(0.4, 0.6, measure_levels(reference, spans[0]))
    second = yield from between(0.6, 0.8, measure_levels(other, spans[1]))
    loudness = second.rms / first.rms if first.rms and second.rms else 1.0
    if first.loudness_lufs is not None and second.loudness_lufs is not None:
        loudness = 10 ** ((second.loudness_lufs - first.loudness_lufs) / 20)
    if delay is None:
        return Alignment(None, loudness, None, loudness)
    sums = np.zeros(3)
    for low, high in other.spans(start, stop):
        a, b = (
            each.astype(np.float64).ravel()
            for each in (reference.read(low - delay, high - delay), other.read(low, high))
        )
        sums += a @ a, a @ b, b @ b
        yield 0.8 + 0.2 * (high - start) / (stop - start)
    gain = float(sums[1] / sums[0])
    noise = float(sums[2] / gain**2 / sums[0]) - 1
    return Alignment(delay, gain, -10 * math.log10(noise) if noise > _ROUNDING else None, loudness)


def _place_of(short: Track, long: Track) -> Job[int | None]:
    """The frame of `long` at which `short` begins, if it is in there at all."""
    length = min(short.frames, _EXCERPT)
    starts = np.unique(np.linspace(0, short.frames - length, _PLACES).astype(int)).tolist()
    starts.sort(key=lambda start: -energy(short.read(start, start + length)))
    for start in starts[:3]:
        samples = short.read(start, start + length)
        # Channels in opposite phase would cancel in their mean.
        mix = np.full(short.channels, 1 / short.channels, np.float32)
        if energy(mix @ samples) < 0.01 * energy(samples) / short.channels:
            mix = np.eye(short.channels, dtype=np.float32)[np.abs(samples).sum(axis=1).argmax()]
        excerpt = mix @ samples - (mix @ samples).mean()
        if not energy(excerpt):
            return None
        likeness, at = yield from _best_match(excerpt, long, mix, start)
        first, last = max(at, 0), min(at + length, long.frames)
        shared = excerpt[first - at : last - at], mix @ long.read(first, last)
        if likeness > _SURELY or (likeness > _HARDLY and last - first > length / 8 and _stands_out(*shared)):
            return at - start
    return None


def _best_match(excerpt: Array, track: Track, mix: Array, expected: int) -> Job[tuple[float, int]]:
    """The largest correlation and where it is. The search spreads from the `expected` frame, and ends at a sure one."""
    length = len(excerpt)
    size = 1 << (3 * length).bit_length() - 1
    size, pattern_energy = max(size, 1 << 15), energy(excerpt)
    step, pattern = size - length + 1, np.fft.rfft(excerpt, size).conj()
    origin = expected - step // 2
    firsts = [origin + step * k for k in range((1 - length - origin) // step, (track.frames - origin) // step + 1)]
    best, place = 0.0, expected
    for done, first in enumerate(sorted(firsts, key=lambda first: abs(first - origin))):
        segment = mix @ track.read(first, first + size)
        totals = np.r_[0, np.cumsum(segment.astype(np.float64) ** 2)]
        energies = totals[length:] - totals[:step]
        products = np.abs(np.fft.irfft(np.fft.rfft(segment) * pattern, size)[:step])
        likeness = products / np.sqrt(pattern_energy * np.maximum(energies, 1e-6 * energies.max() + 1e-60))
        # A loop matches in many places, of which the nearest is meant.
        ties = np.flatnonzero(likeness >= likeness.max() - 3e-7)
        at = int(ties[np.abs(first + ties - expected).argmin()])
        if likeness[at] > best + 1e-5:
            best, place = float(likeness[at]), first + at
        if best > _SURELY and track.frames > 8 * _EXCERPT:
            break
        yield done / len(firsts)
    return best, place


def _stands_out(first: Array, second: Array) -> bool:
    """With all frequencies made equally strong, only a true copy keeps a sharp peak. A shared note does not."""
    taper = np.minimum(np.hanning(len(first)) * 50, 1).astype(np.float32) ** 2
    cross = np.fft.rfft(first * taper, 2 * len(first)) * np.fft.rfft(second * taper, 2 * len(first)).conj()
    sharp = np.abs(np.fft.irfft(cross / (np.abs(cross) + 1e-3 * np.abs(cross).mean() + 1e-30)))
    near = np.roll(sharp, 2048)[:4096]
    return bool(np.roll(sharp, 64)[:128].max() > _STANDS_OUT * max(np.sqrt(np.mean(sharp**2)), 1.48 * np.median(near)))
