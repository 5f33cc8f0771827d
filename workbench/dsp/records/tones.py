"""The strongest sinusoids in samples at any times, by least squares.

Each is found as the peak of a Fourier sum of what is still unexplained, and then all are fitted again together. For one
sinusoid this is the Lomb–Scargle method with a floating mean. Nothing is put into the gaps.
"""

import math
from typing import NamedTuple

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.records.record import usual_step
from workbench.jobs import Job

_FEWEST_CYCLES = 0.6  # what is slower is drift
_SLOWEST = 0.2
_FAINTEST = 2e-3  # of the strongest
_MOST_CELLS = 1 << 22
_MOST_ROWS_TOGETHER = 30_000
_FALSE_ALARM = 7  # noise passes ln(rows) + this many times its mean power about once in a thousand records


class Tone(NamedTuple):
    """amplitude·cos(2π·frequency·t + phase), with the frequency per unit of time and the phase in degrees."""

    frequency: float
    amplitude: float
    phase: float

    @property
    def period(self) -> float:
        return 1 / self.frequency


def strongest_tones(times: Array, values: Array, count: int = 5) -> Job[list[Tone]]:
    """The strongest first. After the first, only those that stand out from the noise."""
    middle, span = (times[0] + times[-1]) / 2, float(times[-1] - times[0])
    size = float(np.ptp(values))
    if not size or len(times) < 4:
        return []
    # In these units frequencies are cycles in the whole record.
    fit = _Fit((times - middle) / span, (values - values.mean()) / size, 0.5 * span / usual_step(times))
    for attempt in range(min(count + 2, max((len(times) - 2) // 4, 1))):
        yield attempt / (count + 2)
        if len(fit.tones()) >= count or not fit.add_one():
            break
    found = fit.tones() or fit.tones(slowest=0)
    return [
        Tone(
            cycles / span, abs(z) * size, math.degrees(np.angle(z * np.exp(-2j * np.pi * (cycles * middle / span % 1))))
        )
        for cycles, z in found
    ]


def row_weights(times: Array) -> Array:
    """Equal, unless the rows crowd together as a simulator's do at an edge."""
    steps = np.diff(times)
    low, high = np.quantile(steps, [0.15, 0.85])
    widths = np.minimum(np.gradient(times), 3 * high) if high > 30 * low else np.ones(len(times))
    return widths / widths.sum()


class _Fit:
    def __init__(self, u: Array, y: Array, highest: float) -> None:
        self._u, self._rest, self._highest = u, y, highest
        self._weights = row_weights(u)
        self._cycles: list[float] = []
        self._sizes: list[complex] = []

    def tones(self, slowest: float = _FEWEST_CYCLES) -> list[tuple[float, complex]]:
        found = [(cycles, z) for cycles, z in zip(self._cycles, self._sizes, strict=True) if cycles >= slowest]
        return sorted(found, key=lambda tone: -abs(tone[1]))

    def add_one(self) -> bool:
        cycles, size, noise = self._peak()
        strongest = abs(self.tones()[0][1]) if self.tones() else 0.0
        faint = size < max(_FAINTEST * strongest, 1e-7) or size**2 < noise * (math.log(len(self._u)) + _FALSE_ALARM)
        if faint and (strongest or size < 1e-7):
            return False
        self._cycles.append(cycles)
        self._sizes.append(0j)
        last = len(self._cycles) - 1
        self._refine([last])
        if last and len(self._u) <= _MOST_ROWS_TOGETHER:
            self._refine(list(range(last + 1)))
        return True

    def _peak(self) -> tuple[float, float, float]:
        """Its cycles and its amplitude, and the mean squared amplitude of noise."""
        cells = min(1 << math.ceil(math.log2(16 * self._highest + 64)), _MOST_CELLS)
        stretch = max(min(cells / (4 * self._highest), 8.0), 1.001)
        places = np.rint((self._u + 0.5) * (cells / stretch)).astype(np.int64)
        rest = self._rest - self._weights @ self._rest
        sums = 2 * np.abs(np.fft.rfft(np.bincount(places, self._weights * rest, cells)))
        sums = sums[: max(int(self._highest * stretch) + 1, 4)]
        noise = float(np.median(sums[:: len(sums) // 20_000 + 1]) ** 2 / math.log(2))
        cycles = np.arange(len(sums)) / stretch
        sums[cycles < _SLOWEST] = 0
        for known in self._cycles:
            sums[np.abs(cycles - known) < 0.7] = 0
        return float(cycles[sums.argmax()]), float(sums.max()), noise

    def _refine(self, which: list[int]) -> None:
        """Gauss–Newton steps on the frequencies, with the amplitudes and the mean fitted afresh after each."""
        cycles, count = np.array([self._cycles[index] for index in which]), len(which)
        known = np.array([self._sizes[index] for index in which])
        y = self._rest + (known @ np.exp(2j * np.pi * np.outer(cycles, self._u))).real if known.any() else self._rest
        waves, sizes, rest = self._amplitudes(cycles, y)
        others = np.delete(self._cycles, which)
        for _ in range(12):
            slopes = (
                2 * np.pi * self._u * (sizes[count:-1, None] * waves[:count] - sizes[:count, None] * waves[count:-1])
            )
            step = np.clip(self._solved(np.vstack([slopes, waves]), rest)[:count], -0.25, 0.25)
            moved = np.clip(cycles + step, _SLOWEST, self._highest)
            # Two that come too near could cancel each other with huge amplitudes.
            if np.diff(np.sort(np.r_[moved, others])).min(initial=1) < 0.5:
                break
            trial = self._amplitudes(moved, y)
            if self._weights @ trial[2] ** 2 > self._weights @ rest**2:
                break
            cycles, (waves, sizes, rest) = moved, trial
            if np.abs(step).max() < 1e-6:
                break
        self._rest = rest
        for place, index in enumerate(which):
            self._cycles[index], self._sizes[index] = float(cycles[place]), complex(sizes[place], -sizes[count + place])

    def _amplitudes(self, cycles: Array, y: Array) -> tuple[Array, Array, Array]:
        angles = 2 * np.pi * np.outer(cycles, self._u)
        waves = np.vstack([np.cos(angles), np.sin(angles), np.ones(len(y))])
        # Near half the rate, one phase is barely sampled, and noise would make it huge.
        sizes = self._solved(waves, y, 1e-2 if cycles.max() > self._highest - 0.25 else 1e-12)
        return waves, sizes, y - sizes @ waves

    def _solved(self, columns: Array, y: Array, smallest: float = 1e-14) -> Array:
        weighted = columns * self._weights
        return np.linalg.lstsq(weighted @ columns.T, weighted @ y, rcond=smallest)[0]
