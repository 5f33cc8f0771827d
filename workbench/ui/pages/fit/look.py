"""How the methods are coloured, named and explained, the same in every panel."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate

from PySide6.QtWidgets import QWidget

from workbench.dsp.fit.settings import METHODS, Method
from workbench.ui.look import theme
from workbench.ui.plots import Colour, Panel

Legend = Sequence[tuple[str, Colour]]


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
