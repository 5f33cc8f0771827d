"""From a scene to the curves, spectra and sounds on the page.

With tones, time is in seconds and frequency in hertz. With a formula, time is in periods, so that frequency is the
number of the harmonic and the sample rate is N.
"""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array, peak
from workbench.dsp.formula import FormulaError, parse
from workbench.dsp.sampling import lines
from workbench.dsp.sampling.interpolation import interpolant, interpolate
from workbench.dsp.sampling.lines import Lines
from workbench.dsp.units import format_hz, format_number
from workbench.model.deriving import NO_WINDOW, Context
from workbench.model.sampling.scene import SamplingScene
from workbench.model.side import Side

_AUDIBLE_HZ = 20_000
_LOUDNESS = 0.4
_FORMULA_POINTS = 1 << 16
_HARMONICS = 1024
_MOST_LINES = 6000
# How far a periodic block is drawn past its end, to show it starting again.
_OVERHANG = 1.25


@dataclass(frozen=True, eq=False)
class Sampled:
    """`original` and `result` are curves over `t`. `samples` are at k/`rate`; the first N are the block."""

    scene: SamplingScene
    rate: float
    span: float
    t: Array
    original: Array
    result: Array
    samples: Array
    rms_error: float
    largest_error: float
    signal: Lines
    baseband: Lines
    reconstruction: Lines
    highest_frequency: float  # infinite for a formula whose harmonics do not end

    @property
    def exact(self) -> bool:
        return self.largest_error <= 1e-9 * peak(self.original)

    @property
    def verdict(self) -> str:
        if math.isclose(self.rate, 2 * self.highest_frequency, rel_tol=1e-13):
            return "critical"
        return "oversampled" if self.rate > 2 * self.highest_frequency else "undersampled"

    @property
    def time_unit(self) -> float:
        """From this module's time to the plot's: milliseconds, or the formula's own t."""
        return self.scene.period_length if self.scene.is_formula else 1000.0

    def heard(self, side: Side) -> tuple[Array, Array]:
        """Hertz and complex amplitudes. All three sides have the same gain."""
        chosen = {"original": self.signal, "result": self.reconstruction}.get(side) or self.signal - self.reconstruction
        if self.scene.is_formula:
            hertz, loudest = self.scene.pitch, peak(self.original) or 1.0
        else:
            hertz, loudest = 1.0, max(sum(tone.amplitude for tone in self.scene.sounding), 1.0)
        positive = chosen.frequency > 0
        return chosen.frequency[positive] * hertz, chosen.z[positive] * (2 * _LOUDNESS / loudest)

    def scores(self) -> dict[str, str]:
        scene = self.scene
        if scene.is_formula:
            highest = format_number(self.highest_frequency).replace("inf", "no limit")
            scores = {"N": str(scene.size), "M": str(scene.degree), "Highest harmonic": highest}
        else:
            hertz, nyquist = scene.tone.frequency, scene.rate / 2
            alias = format_hz(abs(float(lines.alias_of(hertz, scene.rate)))) if hertz > nyquist else "none"
            scores = {"Tone": format_hz(hertz), "Nyquist": format_hz(nyquist), "Alias": alias, "N": str(scene.size)}
        if self.exact:
            return scores | {"Reconstruction": "exact"}
        return scores | {
            "RMS error": format_number(self.rms_error, 3),
            "Largest error": format_number(self.largest_error, 3),
        }

    def table(self) -> dict[str, Array]:
        k = np.arange(self.scene.size)
        return {"k": k, "t": k / self.rate * (self.time_unit if self.scene.is_formula else 1), "x": self.samples[k]}


def derive(scene: SamplingScene, context: Context = NO_WINDOW) -> Sampled:
    """Raises `FormulaError` for a formula that has no value somewhere in its period."""
    size, method = scene.size, scene.reconstruction
    if scene.is_formula:
        rate, span = float(size), 1.0
        signal, highest = _harmonics(scene.formula, scene.period_length)
        fineness = math.ceil(4096 / size)
        t = np.arange(size * fineness + 1) / (size * fineness)
        original = _formula_values(scene.formula, scene.period_length, t)
        samples = original[:-1:fineness]
        baseband, reach = interpolant(samples, rate), _AUDIBLE_HZ / scene.pitch
    else:
        rate, span = scene.rate, scene.block / 1000 * (_OVERHANG if method == "trigonometric" else 1)
        signal = lines.sines(*np.array([(tone.frequency, tone.amplitude, tone.phase) for tone in scene.sounding]).T)
        count = max(math.ceil(span * rate - 1e-9), size)
        highest = float(signal.frequency.max(initial=0.0))
        cycles = max(highest / rate, 0.5)
        fineness = math.ceil(max(2048 / count, 24 * cycles))
        t = np.arange(count * fineness + 1) / (rate * fineness)
        original = signal(t)
        samples = original[::fineness]
        baseband = interpolant(samples[:size], rate) if method == "trigonometric" else lines.folded(signal, rate)
        reach = _AUDIBLE_HZ
    # Samples that are zero but for rounding leave no lines.
    baseband = lines.merged(baseband.frequency, baseband.z, peak(original))
    if method == "hold":
        result = np.resize(np.repeat(samples, fineness), len(t))
        reconstruction = lines.held(baseband, rate, min(max(reach, 4 * rate), reach_of_images(baseband, rate)))
    else:
        # The sinc sum over the samples of a periodic signal is its trigonometric interpolant.
        periodic = scene.is_formula or method == "trigonometric"
        result = np.resize(interpolate(samples[:size], fineness), len(t)) if periodic else baseband(t)
        reconstruction = baseband
    error = (original - result)[: size * fineness]
    rms_error = math.sqrt(np.mean(error**2))
    return Sampled(
        scene,
        rate,
        span,
        t,
        original,
        result,
        samples,
        rms_error,
        peak(error),
        signal,
        baseband,
        reconstruction,
        highest,
    )


def reach_of_images(baseband: Lines, rate: float) -> float:
    """How far out the images can be listed before they are too many to draw."""
    return rate * max(_MOST_LINES / max(2 * len(baseband.z), 1), 4)


def _formula_values(text: str, period: float, t: Array) -> Array:
    values = parse(text)(t * period, period)
    if peak(values) > 1e100:
        raise FormulaError("The formula's values are too large: keep them below 1e100.", 0, len(text))
    return values


@lru_cache(maxsize=8)
def _harmonics(text: str, period: float) -> tuple[Lines, float]:
    """The first lines, and the highest. The midpoint rule is exact for a finite series, and near at a jump."""
    values = _formula_values(text, period, (np.arange(_FORMULA_POINTS) + 0.5) / _FORMULA_POINTS)
    y, n = np.fft.fft(values) / _FORMULA_POINTS, np.arange(-_HARMONICS, _HARMONICS + 1)
    sizes = np.abs(y[: _FORMULA_POINTS // 2]) / (peak(values) or 1.0)
    last = int(np.flatnonzero(sizes > 1e-12).max(initial=0))
    # A finite series ends abruptly. An endless one fades into the rounding error, or fills the whole spectrum.
    ends = last == 0 or (sizes[last] > 1e-8 and last < _FORMULA_POINTS // 4)
    z = y[n] * np.exp(-1j * np.pi * n / _FORMULA_POINTS)
    return lines.merged(n.astype(float), z, peak(values)), last if ends else math.inf


def value_range(shown: Sampled, side: Side) -> tuple[float, float]:
    curves = [shown.original, shown.result]
    if side == "difference":
        curves.append(shown.original - shown.result)
    if not shown.scene.is_formula:
        reach = 1.2 * max(sum(tone.amplitude for tone in shown.scene.sounding), 1.0)
        reach = max(reach, 1.05 * max(map(peak, curves)))
        return -reach, reach
    low, high = min(float(shown.original.min()), 0.0), max(float(shown.original.max()), 0.0)
    margin = 0.25 * (high - low) or 1.0
    values = np.concatenate(curves)
    return min(low - margin, values.min() - margin / 5), max(high + margin, values.max() + margin / 5)
