"""The zooms of a page's plots, as a lesson saves them."""

from PySide6.QtWidgets import QWidget

from workbench.model.lessons.lesson import Range, Zoom
from workbench.ui.plots import Axis, Plot


def zooms_of(page: QWidget) -> tuple[Zoom, ...]:
    def zoomed(axis: Axis) -> Range | None:
        return (float(axis.low), float(axis.high)) if axis.zoomed else None

    zooms = (Zoom(plot.objectName(), zoomed(plot.x_axis), zoomed(plot.y_axis)) for plot in page.findChildren(Plot))
    return tuple(sorted((each for each in zooms if each.x or each.y), key=lambda each: each.plot))


def show_zooms(page: QWidget, zooms: tuple[Zoom, ...]) -> None:
    """A plot that is not among them shows its usual range."""
    ranges: dict[Axis, Range | None] = {}
    by_plot = {zoom.plot: zoom for zoom in zooms}
    for plot in page.findChildren(Plot):
        zoom = by_plot.get(plot.objectName(), Zoom(""))
        for axis, wanted in (plot.x_axis, zoom.x), (plot.y_axis, zoom.y):
            ranges[axis] = ranges.get(axis) or wanted  # linked plots share an axis
    for axis, wanted in ranges.items():
        axis.show(*(wanted or axis.home))
