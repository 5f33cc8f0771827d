"""Drawing over a period."""

import numpy as np

from workbench.dsp.series.sources import DrawnSource, PeriodSource, TableSource

Point = tuple[float, float]
_MOST_TRACED = 2049
_TABULATED_STEPS = 12


def traced(source: PeriodSource) -> DrawnSource:
    """The source as a drawing. One that is made of straight lines stays exact."""
    if isinstance(source, DrawnSource):
        return source
    places, levels = source.outline()
    if len(places) > _MOST_TRACED or not len(places):
        even = np.linspace(0, 1, _MOST_TRACED)
        places, levels = even, np.interp(even, places, levels) if len(places) else 0 * even
    places = np.r_[0.0, places[1:-1], 1.0]
    return DrawnSource(tuple(places.tolist()), tuple(levels.tolist()), start=source.start, stop=source.stop)


def tabulated(source: PeriodSource, *, closed: bool) -> TableSource:
    """The source as a short table. If `closed`, the last row is the interval's end."""
    places = np.arange(_TABULATED_STEPS + closed) / _TABULATED_STEPS
    values = tuple(np.interp(places, *traced(source).outline()).tolist())
    return TableSource(values, closed, "Samples", start=source.start, stop=source.stop)


def with_line(drawing: DrawnSource, one: Point, other: Point) -> DrawnSource:
    """Replace what lies between two (place, level) points by a line. Any part outside places 0…1 is left out."""
    ends, heights = zip(*sorted([one, other]), strict=True)
    left, right = max(ends[0], 0.0), min(ends[1], 1.0)
    if left >= right:
        return drawing
    places, levels = drawing.outline()
    first, last = int(np.searchsorted(places, left)), int(np.searchsorted(places, right, "right"))
    cut = [(left, float(np.interp(left, ends, heights))), (right, float(np.interp(right, ends, heights)))]
    if left > 0:
        before = levels[first] if places[first] == left else np.interp(left, places, levels)
        cut.insert(0, (left, float(before)))
    if right < 1:
        cut.append((right, float(np.interp(right, places, levels))))
    new_places, new_levels = zip(*dict.fromkeys(cut), strict=True)
    return DrawnSource(
        drawing.places[:first] + new_places + drawing.places[last:],
        drawing.levels[:first] + new_levels + drawing.levels[last:],
        start=drawing.start,
        stop=drawing.stop,
    )
