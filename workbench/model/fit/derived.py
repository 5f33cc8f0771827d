"""What the Fit page shows, in a form that is quick to draw at any length."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from workbench.dsp.arrays import Array, padded_slice, peak
from workbench.dsp.envelope import Envelope
from workbench.dsp.fit.curves import ErrorCurve
from workbench.dsp.fit.fitting import Fit
from workbench.dsp.fit.settings import Method
from workbench.dsp.units import format_hz, format_number
from workbench.model.fit.scene import FitScene
from workbench.model.side import Side

FEW_POINTS = 16385
_MOST_MAGNITUDES = 8192
_END_SHARE = 0.05
_CANCELLING = 10


def end_steps(points: int) -> int:
    """How far a close view of one end reaches."""
    return min(max(round(_END_SHARE * points), 3), points - 1)


class Trace:
    """One value for each sample. A long one has an envelope."""

    def __init__(self, values: Array) -> None:
        self.values = values
        self.low, self.high = float(values.min()), float(values.max())
        self.peak = max(-self.low, self.high)
        self.envelope = Envelope.of(np.clip(values[None], -1e38, 1e38)) if len(values) > FEW_POINTS else None


@dataclass(frozen=True, eq=False)
class ShownFit:
    """`error` is the clean signal minus the fit. Of very many harmonics, the largest of each few stands for them."""

    fit: Fit
    fitted: Trace
    error: Trace
    end_errors: tuple[float, float]
    harmonics: Array
    magnitudes: Array

    @classmethod
    def of(cls, fit: Fit, clean: Array) -> Self:
        harmonics, magnitudes = np.arange(1, fit.terms + 1), fit.magnitudes
        if fit.terms > _MOST_MAGNITUDES:
            starts = np.unique(np.geomspace(1, fit.terms, _MOST_MAGNITUDES).astype(int)) - 1
            largest = [
                start + int(part.argmax()) for start, part in zip(starts, np.split(magnitudes, starts[1:]), strict=True)
            ]
            harmonics, magnitudes = harmonics[largest], magnitudes[largest]
        error, near = clean - fit.fitted, end_steps(len(clean)) + 1
        return cls(
            fit, Trace(fit.fitted), Trace(error), (peak(error[:near]), peak(error[-near:])), harmonics, magnitudes
        )


@dataclass(frozen=True, eq=False)
class Fitted:
    """A scene's fits. `errors` has ℓ² and ℓ∞ for each method that can take this many terms."""

    scene: FitScene
    clean: Trace
    data: Trace
    shown: Mapping[Method, ShownFit]
    errors: Mapping[Method, tuple[float, float]]
    parts: tuple[Trace, Trace] | None

    @property
    def front(self) -> Fit:
        return self.shown[self.scene.settings.method].fit

    @property
    def parts_cancel(self) -> bool:
        """A series of many terms can nearly copy a polynomial, so a joint fit may use a great deal of both."""
        return self.parts is not None and self.parts[0].peak > _CANCELLING * self.data.peak

    def read(self, side: Side, start: int, stop: int) -> Array:
        """The data, the fit in front or their difference as sound, of shape (1, frames)."""
        data, fitted = (padded_slice(each[None], start, stop) for each in (self.data.values, self.front.fitted))
        return {"original": data, "result": fitted, "difference": data - fitted}[side].astype(np.float32)


@dataclass(frozen=True, eq=False)
class TermsSweep:
    """Each method's error against q, and the q that the criterion chooses for the method in front."""

    scene: FitScene
    curves: Mapping[Method, ErrorCurve]
    automatic: int

    def best(self, largest: bool = False) -> int | None:
        """The q with the least error. Against the data there is none: more terms always come closer."""
        curve = self.curves[self.scene.settings.method]
        errors = curve.largest if largest else curve.l2
        return int(curve.x[errors.argmin()]) if self.scene.has_clean else None


@dataclass(frozen=True, eq=False)
class Studied:
    """A scene's fits with the curves about them. In an early value, the curves may be those of an earlier scene."""

    fitted: Fitted
    sweep: TermsSweep | None = None
    snr_curves: Mapping[Method, ErrorCurve] = field(default_factory=dict)
    conditions: tuple[Array, Array] | None = None

    def scores(self) -> dict[str, str]:
        scene, fit = self.fitted.scene, self.fitted.front
        l2, largest = map(format_error, self.fitted.errors[scene.settings.method])
        chosen = f" by {scene.settings.criterion.upper()}" if scene.settings.terms is None else ""
        scores = {"Method": fit.settings.title, "q": f"{fit.terms}{chosen}", "ℓ² error": l2, "ℓ∞ error": largest}
        if scene.recording:
            cycles = fit.terms / (1 if scene.settings.basis == "fourier" else 2)
            scores["Up to"] = format_hz(round(cycles / scene.span[1]))
        return {**scores, "Against": "the clean signal" if scene.has_clean else "the data"}


def format_error(value: float) -> str:
    """Four figures, or three and a power of ten."""
    if value == 0 or 1e-3 <= abs(value) < 1e5:
        return format_number(value)
    return f"{value:.2e}".replace("e-0", "e-").replace("e+0", "e").replace("e+", "e").replace("-", "−")
