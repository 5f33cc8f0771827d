"""What the Fit page's plots say of the point under the pointer."""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fit.one_step import SINGULAR
from workbench.dsp.units import format_number
from workbench.model.fit.derived import Fitted, format_error
from workbench.model.plotting.handles import Readout


def coefficient_readout(fitted: Fitted | None, x: float, y: float) -> Readout | None:
    if not fitted or not fitted.front.terms:
        return None
    points = []
    for shown in fitted.shown.values():
        index = np.abs(shown.harmonics - x).argmin()
        points.append((shown.fit.settings.title, int(shown.harmonics[index]), float(shown.magnitudes[index])))
    title, j, size = min(points, key=lambda point: abs(np.log(max(point[2], 1e-300) / y)))
    return Readout(f"{title}   j = {j}   {format_error(size)}", j, size)


def condition_readout(terms: Array, conditions: Array, x: float) -> Readout | None:
    if not len(terms):
        return None
    index = np.abs(terms - x).argmin()
    condition = float(conditions[index])
    text = "singular" if condition >= SINGULAR * 0.99 else format_error(condition)
    return Readout(f"q = {terms[index]}   {text}", float(terms[index]), condition)


def place_of(fitted: Fitted, index: int) -> float:
    start, stop = fitted.scene.span
    return start + (stop - start) * index / (fitted.scene.size - 1)


def index_at(fitted: Fitted, x: float) -> int:
    (start, stop), steps = fitted.scene.span, fitted.scene.size - 1
    return min(max(round((x - start) / (stop - start) * steps), 0), steps)


def data_readout(fitted: Fitted, x: float) -> Readout:
    index = index_at(fitted, x)
    values = {"data": fitted.data.values[index], "fit": fitted.front.fitted[index]}
    for name, part in zip(("polynomial", "series"), fitted.parts or (), strict=False):
        values[name] = part.values[index]
    text = "   ".join(f"{name} {format_number(value)}" for name, value in values.items())
    return Readout(f"x = {format_number(place_of(fitted, index), 5)}   {text}", place_of(fitted, index), values["fit"])


def error_readout(fitted: Fitted, x: float, y: float) -> Readout:
    index = index_at(fitted, x)
    nearest = min(fitted.shown.values(), key=lambda shown: abs(shown.error.values[index] - y))
    error = float(nearest.error.values[index])
    return Readout(f"{nearest.fit.settings.title} {format_error(error)}", place_of(fitted, index), error)
