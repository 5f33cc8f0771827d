"""The methods that choose a polynomial first, and then take the series of what is left."""

import math

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fit.legendre import legendre, legendre_series
from workbench.dsp.fit.problem import Problem
from workbench.dsp.fit.settings import BasisName, FitSettings
from workbench.dsp.fit.solver import Solver, tail_sums
from workbench.jobs import Job

_SPARE_POINTS = 4
_FINEST_STEPS = 4096  # on a finer grid, high differences are mostly rounding error

EndValues = dict[int, tuple[float, float]]


class PolynomialFirst(Solver):
    def __init__(self, problem: Problem, settings: FitSettings) -> None:
        super().__init__(problem)
        self._coefficients = _polynomial(problem.samples, settings)
        self._polynomial_spectrum = self._coefficients @ problem.polynomials(len(self._coefficients) - 1)

    def solve(self, terms: Array) -> tuple[Array, Array]:
        spectra = np.where(self.problem.in_head(terms), self.problem.spectrum, self._polynomial_spectrum)
        return np.tile(self._coefficients, (len(terms), 1)), spectra

    def residuals(self, most: int) -> Job[tuple[Array, Array]]:
        yield 0.0
        basis, rest = self.problem.basis, self.problem.spectrum - self._polynomial_spectrum
        sums = tail_sums(rest**2) + np.sum(tail_sums(basis.end_rows() * rest) ** 2, axis=0)
        terms = np.arange(most + 1)
        return terms, sums[basis.head(terms)]


def _polynomial(y: Array, settings: FitSettings) -> Array:
    steps = len(y) - 1
    match settings.method:
        case "two-step":
            return legendre_series(y, settings.degree)
        case "near":
            # The line through the ends plus x(1 − x)², whose slopes there are 1 and 0.
            return _matching({0: (y[0], y[-1]), 1: (y[-1] - y[0] + 1, y[-1] - y[0])})
        case "hermite":
            return _matching({0: (y[0], y[-1]), 1: ((y[1] - y[0]) * steps, (y[-1] - y[-2]) * steps)})
        case "polyharmonic":
            derivatives = _matched_derivatives(settings.basis, settings.polyharmonic_order)
            return _matching({n: (_derivative(y, n), (-1) ** n * _derivative(y[::-1], n)) for n in derivatives})
        case _:
            return np.zeros(1)


def _matched_derivatives(basis: BasisName, order: int) -> range:
    """Those that would jump in the extension: even ones for sines, odd ones for cosines, and otherwise all."""
    return {"sine": range(0, 2 * order, 2), "cosine": range(1, 2 * order, 2), "fourier": range(order)}[basis]


def _derivative(y: Array, n: int) -> float:
    """The n-th derivative at x = 0, from the polynomial through the first few samples."""
    stride = max((len(y) - 1) // _FINEST_STEPS, 1) if n > 1 else 1
    near = y[::stride][: n + _SPARE_POINTS] - y[0]
    # Weights w with Σ wᵢ·iᵏ = n! for k = n, and 0 for every other power.
    powers = np.vander(np.arange(len(near), dtype=float), increasing=True).T
    weights = np.linalg.solve(powers, math.factorial(n) * np.eye(len(near))[n])
    return float(weights @ near * ((len(y) - 1) / stride) ** n if n else y[0])


def _matching(ends: EndValues) -> Array:
    """The lowest polynomial whose n-th derivative has the values `ends[n]` at 0 and 1. A free constant is left at 0."""
    first = 0 if 0 in ends else 1
    degrees = range(first, first + 2 * len(ends))
    conditions = [[legendre(k).deriv(n)(x) for k in degrees] for n in ends for x in (0.0, 1.0)]
    return np.concatenate([np.zeros(first), np.linalg.solve(conditions, np.ravel(list(ends.values())))])
