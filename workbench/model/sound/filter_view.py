"""The filters of a pipeline as they are drawn: each one's frequency response and kernel."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array, decibels
from workbench.dsp.convolution import Kernel
from workbench.dsp.envelope import Envelope
from workbench.dsp.stage import Stage, Storage
from workbench.dsp.stages.filters import ResponseFilter
from workbench.dsp.stages.kernels import KernelFilter
from workbench.dsp.stages.samples import Speed
from workbench.dsp.stages.storage import Resample

_LEAST_SIZE, _MOST_SIZE = 1 << 15, 1 << 18
_FAINT_TAP = 2e-3

Filter = ResponseFilter | KernelFilter


@dataclass(frozen=True, eq=False)
class FilterView:
    """`gain_db` is the size of the response at `hz`.

    The kernel is at `rate`. `used` lists its taps that are not zero, and `lags` spans those large enough to see.
    """

    stage: Filter
    rate: float
    hz: Array
    gain_db: Array
    kernel: Kernel
    taps: Envelope
    used: Array
    lags: tuple[int, int]
    extremes: tuple[float, float]


def view_filters(stages: tuple[Stage, ...], rate: int) -> dict[int, FilterView]:
    """For each filter that is on, by its place in `stages`. Times and frequencies are those of the result."""
    views, active = {}, [(index, stage) for index, stage in enumerate(stages) if stage.enabled]
    for index, stage in active:
        if isinstance(stage, Speed | Resample):
            rate = stage.storage(Storage(rate, 1)).rate
        elif isinstance(stage, Filter):
            speeds = [later.factor for at, later in active if at > index and isinstance(later, Speed)]
            views[index] = _view(stage, rate, float(np.prod(speeds)))
    return views


@lru_cache(maxsize=4)
def _view(stage: Filter, rate: int, speed: float) -> FilterView:
    if isinstance(stage, KernelFilter):
        kernel = stage.kernel(rate)
        size = min(max(1 << (16 * len(kernel.taps)).bit_length(), _LEAST_SIZE), _MOST_SIZE)
        gain, seen = np.abs(kernel.response(size)), kernel.lags[[0, -1]]
    else:
        size = _LEAST_SIZE
        gain = stage.response(np.fft.rfftfreq(size, 1 / rate))
        kernel = Kernel(np.fft.fftshift(np.fft.irfft(gain)), size // 2)
        seen = kernel.lags[np.abs(kernel.taps) >= _FAINT_TAP * np.abs(kernel.taps).max()][[0, -1]]
    hz, extremes = np.fft.rfftfreq(size, 1 / (rate * speed)), (float(kernel.taps.min()), float(kernel.taps.max()))
    taps, lags = Envelope.of(kernel.taps[None]), (int(seen[0]), int(seen[1]))
    return FilterView(
        stage, rate * speed, hz, decibels(gain**2), kernel, taps, np.flatnonzero(kernel.taps), lags, extremes
    )
