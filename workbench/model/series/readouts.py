"""What the Series page's plots say of the point under the pointer."""

import numpy as np

from workbench.dsp.units import format_number
from workbench.model.plotting.handles import Readout
from workbench.model.series.deriver import DerivedSeries


def sum_readout(derived: DerivedSeries, x: float) -> Readout:
    target, value = (float(curve(np.array([x]))[0]) for curve in (derived.target, derived.result))
    return Readout(f"t = {format_number(x)}   target {format_number(target)}   sum {format_number(value)}", x, value)


def error_readout(derived: DerivedSeries, x: float) -> Readout:
    miss = float((derived.target(np.array([x])) - derived.result(np.array([x])))[0])
    return Readout(f"t = {format_number(x)}   error {format_number(miss)}", x, miss)
