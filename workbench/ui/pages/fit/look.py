"""How the methods are coloured, named and explained, the same in every panel."""

import math
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from PySide6.QtWidgets import QWidget

from workbench.dsp.fit.settings import METHODS, Method
from workbench.ui.look import theme
from workbench.ui.plots.canvas import Colour
from workbench.ui.plots.panel import Panel

Legend = Sequence[tuple[str, Colour]]

EXPLANATIONS: dict[Method, str] = {
    "least-squares": "The polynomial and the series that together come closest to the data",
    "one-step": "The paper's joint fit, through a Gram matrix whose small singular values are cut",
    "two-step": "The best polynomial first, then the series of the rest. With sines it rings at the ends",
    "near": "The line through the end points plus x(1 − x)², then the series of the rest",
    "hermite": "The cubic with the data's end values and slopes, then the series of the rest",
    "polyharmonic": "The polynomial that matches the end derivatives which would jump. Noise upsets their estimates",
    "plain": "The series alone, with no polynomial",
}


def colour_of(method: Method) -> str:
    return theme.current().series[METHODS.index(method)]


def fitting_legend(entries: Legend, plot: QWidget) -> Legend:
    """As many of `entries` as there is room for. The table of errors names every colour."""
    panel = plot.parentWidget()
    title = plot.objectName() if isinstance(panel, Panel) and not panel.tools_shown else ""
    return entries[: _how_many_fit(tuple(name for name, _ in entries), title, plot.width(), theme.current())]


@lru_cache(maxsize=64)
def _how_many_fit(names: tuple[str, ...], title: str, width: int, look: theme.Theme) -> int:
    """For an audience, the title shares the legend's line."""
    room = width - (look.metrics(bold=True).horizontalAdvance(title) + look.px(8) if title else 0)
    ends = accumulate(look.metrics(small=True).horizontalAdvance(name) + look.px(25) for name in names)
    return max(sum(end <= room for end in ends), 1)


def rounded_up(size: float, digits: Sequence[float] = (1, 2, 5, 10)) -> float:
    """The next round number, so that an axis changes seldom."""
    power = 10.0 ** math.floor(math.log10(size))
    return next(power * digit for digit in digits if power * digit >= size)


def log_range(least: float, most: float) -> tuple[float, float]:
    """Round ends for a log axis, which reaches no further down than rounding error."""
    top = rounded_up(max(most, 1e-200) if most else 1)
    return 1 / rounded_up(1 / min(max(least, top * 1e-17), top / 10)), top
