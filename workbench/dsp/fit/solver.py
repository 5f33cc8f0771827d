"""What the methods have in common. Each solves for many values of q at once, so that curves against q are cheap."""

from abc import ABC, abstractmethod
from collections.abc import Iterator

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fit.problem import Problem
from workbench.jobs import Job

_VALUES_PER_BATCH = 1 << 16


class Solver(ABC):
    """One method on one problem. Every `terms` is a rising array of values of q."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem

    @abstractmethod
    def solve(self, terms: Array) -> tuple[Array, Array]:
        """With a row for each q: the Legendre coefficients, and the spectrum of the whole fit."""

    @abstractmethod
    def residuals(self, most: int) -> Job[tuple[Array, Array]]:
        """Values of q from 0 to `most`, and Σ(data − fit)²/N for each."""

    def fitted(self, terms: Array) -> Iterator[Array]:
        """The fitted samples, a few rows at a time."""
        size = max(_VALUES_PER_BATCH // self.problem.points, 1)
        for start in range(0, len(terms), size):
            yield self.problem.basis.synthesise(self.solve(terms[start : start + size])[1])


def spread_terms(most: int, count: int) -> Array:
    """Every q from 0 to `most` if `count` allows, or else at most `count` of them, spread by ratio."""
    if most < count:
        return np.arange(most + 1)
    return np.unique(np.rint(np.geomspace(1, most + 1, count)).astype(int) - 1)


def tail_sums(values: Array) -> Array:
    """Σ values[..., i:] for each i, added from the far end, where the small ones are."""
    return np.cumsum(values[..., ::-1], axis=-1)[..., ::-1]
