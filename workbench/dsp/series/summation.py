"""Ways to end a series at N terms, and the overshoot that each leaves at a jump (Ryan, section 1.6)."""

from typing import Literal, NamedTuple, get_args

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.series.series import Series
from workbench.dsp.series.target import Target
from workbench.errors import WorkbenchError

Summation = Literal["dirichlet", "fejer", "lanczos"]
SUMMATIONS: tuple[Summation, ...] = get_args(Summation)
SUMMATION_TITLES: dict[Summation, str] = {"dirichlet": "Dirichlet", "fejer": "Fejér", "lanczos": "Lanczos"}
_PROBES = 33


class Overshoot(NamedTuple):
    """At `time` the sum has the `value` that lies furthest beyond the target, by `percent` of the jump."""

    percent: float
    time: float
    value: float


def weights(summation: Summation, terms: int) -> Array:
    """The factor on each harmonic 0…N, which is the frequency response of the kernel."""
    share = np.arange(terms + 1) / (terms + 1)
    match summation:
        case "dirichlet":
            return np.ones(terms + 1)
        case "fejer":
            return 1 - share
        case "lanczos":
            return np.sinc(share)
    raise WorkbenchError(f"The sum must be one of {', '.join(SUMMATIONS)}, not “{summation}”.")


def kernel(summation: Summation, terms: int, period: float = 1.0) -> Series:
    """The partial sum is the mean over a period of f(u)·kernel(t − u)."""
    factors = weights(summation, terms)
    return Series(np.r_[factors[:1], 2 * factors[1:]].astype(complex), period)


def overshoot(target: Target, partial_sum: Series) -> Overshoot | None:
    """How far the first ripple on either side of the largest jump goes past the target. None without a jump."""
    jump = target.jump
    if jump is None:
        return None
    reach = min(1.5 * partial_sum.period / (partial_sum.terms + 1), 0.5 * jump.room)
    size, sides = jump.after - jump.before, np.array([[1.0], [-1.0]])
    near, far = np.full(2, 1e-3 * reach), np.full(2, reach)
    for _ in range(3):
        distances = np.linspace(near, far, _PROBES, axis=1)
        times = jump.time + sides * distances
        values = partial_sum(times)
        shares = sides * (values - target(times)) / size
        best = shares.argmax(axis=1)
        near, far = (distances[[0, 1], np.clip(best + step, 0, _PROBES - 1)] for step in (-1, 1))
    # Of two equal ripples, the one above the jump is the one that people mean.
    top = np.unravel_index(np.argmax(shares + 1e-7 * sides * np.sign(size)), shares.shape)
    return Overshoot(100 * float(shares[top]) if shares[top] > 1e-9 else 0.0, float(times[top]), float(values[top]))
