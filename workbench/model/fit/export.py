"""The fit and its coefficients as tables."""

import numpy as np

from workbench.dsp.fit.fitting import Fit
from workbench.files.csv_export import Columns
from workbench.model.fit.derived import Fitted


def fit_columns(fitted: Fitted) -> Columns:
    """The method in front, with its parts and its error, and then the compared ones."""
    scene, front = fitted.scene, fitted.front
    others = {method: shown.fit.fitted for method, shown in fitted.shown.items() if shown.fit is not front}
    return {
        "time_s" if scene.recording else "x": np.linspace(*scene.span, scene.size),
        "data": fitted.data.values,
        **({"clean": fitted.clean.values} if scene.has_clean else {}),
        "fitted": front.fitted,
        "polynomial": front.polynomial_part,
        "trigonometric": front.trigonometric_part,
        "error": fitted.clean.values - front.fitted,
        **{f"fitted_{method.replace('-', '_')}": values for method, values in others.items()},
    }


def coefficient_columns(fit: Fit) -> Columns:
    """Legendre first. `index` is the degree k or the harmonic j."""
    waves = {"sine": ["sin"], "cosine": ["cos"], "fourier": ["cos", "sin"]}[fit.settings.basis]
    return {
        "function": ["legendre"] * len(fit.legendre) + waves * fit.terms,
        "index": np.append(np.arange(len(fit.legendre)), np.repeat(np.arange(1, fit.terms + 1), len(waves))),
        "coefficient": fit.coefficients,
    }
