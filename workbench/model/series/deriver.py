"""From a scene to its partial sum and the figures about it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.params import Extent
from workbench.dsp.series.folded import FoldedSource
from workbench.dsp.series.harmonics import distortion_percent
from workbench.dsp.series.measured import units_of
from workbench.dsp.series.series import MOST_TERMS, Series
from workbench.dsp.series.summation import Overshoot, overshoot, weights
from workbench.dsp.series.target import SERIES_EXTENSIONS, SeriesExtension, Target, analyse
from workbench.dsp.stage import CoefficientStage
from workbench.dsp.stages.series import SeriesStage
from workbench.dsp.units import format_fixed, format_number, format_percent
from workbench.errors import WorkbenchError
from workbench.model.deriving import NO_WINDOW, Context
from workbench.model.memo import Memo
from workbench.model.series.answer import Marked, marked
from workbench.model.series.scene import SeriesScene

_LARGEST_AMPLITUDE = 1e140
_FEWEST_BINS = 60  # keeps the settings that stages suggest sensible when there are few terms


@dataclass(frozen=True, eq=False)
class Cycle:
    """A series with one period of its values from `start`, close enough together to be drawn: a power of two."""

    series: Series
    start: float
    values: Array

    @classmethod
    def of(cls, series: Series, start: float) -> "Cycle":
        return cls(series, start, series.cycle(max(2048, 8 << series.terms.bit_length()), start))

    @cached_property
    def range(self) -> tuple[float, float]:
        return float(self.values.min()), float(self.values.max())


@dataclass(frozen=True, eq=False)
class DerivedSeries:
    """`sum` is the partial sum after stages, weights, mutes and solos. `compared` has the plain sum of each extension,
    while a panel needs them. `answered` is the sum of the student's own answer."""

    scene: SeriesScene
    target: Target
    sum: Cycle
    rms_error: float
    energy_percent: float
    overshoot: Overshoot | None
    extent: Extent
    compared: tuple[tuple[Target, Cycle], ...]
    marked: Marked | None = None
    answered: Cycle | None = None

    @property
    def result(self) -> Series:
        return self.sum.series

    def scores(self) -> dict[str, str]:
        scene, overshoot = self.scene, self.overshoot
        scores = {
            "Terms": str(scene.terms),
            "RMS error": format_number(self.rms_error),
            "Energy (Parseval)": format_percent(self.energy_percent),
        }
        if overshoot:
            scores["Overshoot"] = f"{format_fixed(overshoot.percent, 3)}% of the jump" if overshoot.percent else "none"
        if (thd := self.shown_thd) is not None:
            scores["THD"] = f"{format_number(thd)}%"
        for name, numbers in ("Muted", scene.muted), ("Solo", scene.soloed):
            if numbers:
                scores[name] = ", ".join(map(str, numbers[:6])) + ("…" if len(numbers) > 6 else "")
        return scores

    @property
    def shown_thd(self) -> float | None:
        """For measured data of which the interval is one cycle."""
        source, series = self.scene.source, self.target.series
        one_cycle = isinstance(source, FoldedSource) or (
            units_of(source) and np.abs(series.amplitudes[1:]).argmax() == 0
        )
        return distortion_percent(series) if one_cycle and self.scene.extension == "periodic" else None

    @cached_property
    def symmetry(self) -> str:
        """What the target's symmetry does to its series, if anything. A property stage may break it."""
        series = self.target.series
        if not series.amplitudes[1:].any() or any(isinstance(stage, SeriesStage) for stage in self.scene.active_stages):
            return ""
        about = "" if not series.a[0] else " about its mean"
        note = "Even: a pure cosine series" if not series.b.any() else ""
        note = f"Odd{about}: a pure sine series" if not series.a[1:].any() else note
        if series.amplitudes[2::2].any() or not series.amplitudes[3:].any():
            return note
        return f"{note}, odd n only" if note else "Half-wave symmetry: odd n only"


class SeriesDeriver:
    """Keeps the integrals of the last source, so that only a new source costs any. For one thread."""

    def __init__(self) -> None:
        self._targets: dict[SeriesExtension, Memo[Target]] = {extension: Memo() for extension in SERIES_EXTENSIONS}

    def derive(self, scene: SeriesScene) -> DerivedSeries:
        target, start = self._target(scene, scene.extension), scene.source.start
        result, largest = _partial_sum(target.series, scene)
        reshaped = any(isinstance(stage, SeriesStage) for stage in scene.active_stages)
        factors, compared = weights(scene.summation, scene.terms), []
        for extension in SERIES_EXTENSIONS if {"extensions", "decay"} & set(scene.view.panels) else ():
            other = self._target(scene, extension)
            plain = other.series.with_amplitudes(other.series.amplitudes[: scene.terms + 1] * factors)
            compared.append((other, Cycle.of(plain, start)))
        checks = scene.answer.given and "closed-form" in scene.view.panels
        marks = marked(scene.answer, target, scene.view.halved) if checks else None
        return DerivedSeries(
            scene,
            target,
            Cycle.of(result, start),
            target.rms_error(result),
            target.energy_percent(result),
            None if reshaped else overshoot(target, result),
            Extent(bins=max(scene.terms, _FEWEST_BINS), largest=largest or 1.0),
            tuple(compared),
            marks,
            Cycle.of(marks.series.up_to(scene.terms), start) if marks and marks.series else None,
        )

    def _target(self, scene: SeriesScene, extension: SeriesExtension) -> Target:
        return self._targets[extension].get(scene.source, lambda: analyse(scene.source, extension))


def derive(scene: SeriesScene, context: Context = NO_WINDOW) -> DerivedSeries:
    return context.kept(SeriesDeriver).derive(scene)


def summed(scene: SeriesScene) -> Array:
    """Which of the harmonics 0…MOST_TERMS are let into the sum by mute and solo."""
    let_in = np.full(MOST_TERMS + 1, not scene.soloed)
    let_in[list(scene.soloed)] = True
    let_in[list(scene.muted)] = False
    return let_in


def _partial_sum(series: Series, scene: SeriesScene) -> tuple[Series, float]:
    """Also gives the largest amplitude that coefficient stages meet.

    Those stages see aₙ − i·bₙ for n = 0…N, at n times the pitch. Property stages see every harmonic that is known.
    """
    count, largest = scene.terms + 1, None
    for stage in scene.active_stages:
        if isinstance(stage, SeriesStage):
            series = series.with_amplitudes(stage.apply(series))
        elif isinstance(stage, CoefficientStage):
            kept = series.amplitudes[:count]
            largest = float(np.abs(kept).max()) if largest is None else largest
            values = stage.apply(Coefficients(kept, np.arange(count) * scene.pitch, 2 * scene.terms))
            series = series.with_amplitudes(values).up_to(MOST_TERMS)
        if not np.abs(series.amplitudes).max() < _LARGEST_AMPLITUDE:
            raise WorkbenchError(f"After {stage.title} the coefficients are too large to work with.")
        series = series.tidied(float(np.abs(series.amplitudes).max()))
    kept = series.amplitudes[:count]
    result = series.with_amplitudes(kept * weights(scene.summation, scene.terms) * summed(scene)[:count])
    return result, float(np.abs(kept).max()) if largest is None else largest
