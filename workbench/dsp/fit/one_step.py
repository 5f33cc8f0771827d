"""The paper's joint fit: the normal equations Gc = d, with exact integrals in G, quadrature in d, and a cut SVD.

G = [[I, B], [Bᵀ, I]]. Each singular value s of the small matrix B gives G the pair 1 + s and 1 − s, and the rest are 1.
So the paper's pseudo-inverse is applied exactly without ever forming G.
"""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fit.legendre import legendre_series, overlaps, simpson_over_trapezoid
from workbench.dsp.fit.problem import Problem
from workbench.dsp.fit.settings import BasisName
from workbench.dsp.fit.solver import Solver, spread_terms
from workbench.jobs import Job

SVD_CUT = 1e-4
SINGULAR = 1e14  # beyond this, a condition number is rounding error
_NO_OVERLAP = 1e-6
_VALUES_PER_SEARCH = 1 << 24


class OneStep(Solver):
    def __init__(self, problem: Problem, degree: int) -> None:
        super().__init__(problem)
        self._degree, self._overlaps = degree, np.empty((degree + 1, 0))
        self._polynomial_products = legendre_series(problem.samples, degree)
        weighted = problem.samples * simpson_over_trapezoid(problem.points)
        self._series_products = problem.basis.analyse(weighted)[problem.basis.constants :]

    def solve(self, terms: Array) -> tuple[Array, Array]:
        basis, counts = self.problem.basis, self.problem.basis.width * terms
        if self._overlaps.shape[1] < counts[-1]:
            self._overlaps = overlaps(self.problem.basis_name, self._degree, min(2 * terms[-1], basis.steps))
        used = np.arange(counts[-1]) < counts[:, None]
        b, d = self._overlaps[:, : counts[-1]] * used[:, None], self._series_products[: counts[-1]] * used
        squares, u = np.linalg.eigh(b @ b.mT)
        s = np.sqrt(np.clip(squares, 0, 1))
        over_s = (s > _NO_OVERLAP) / np.maximum(s, _NO_OVERLAP)
        # d along the singular vectors of B, on the polynomials' side and on the series' side.
        polynomial_side, series_side = self._polynomial_products @ u, (u.mT @ (b @ d[..., None]))[..., 0] * over_s
        together = (polynomial_side + series_side) / (2 * (1 + s))
        opposed = (polynomial_side - series_side) * (1 - s > SVD_CUT) / (2 * np.maximum(1 - s, SVD_CUT))
        coefficients = (u @ (together + opposed)[..., None])[..., 0]
        series = d + (b.mT @ (u @ ((together - opposed - series_side) * over_s)[..., None]))[..., 0]
        spectra = coefficients @ self.problem.polynomials(self._degree)
        spectra[:, basis.constants : basis.head(terms[-1])] += series
        return coefficients, spectra

    def residuals(self, most: int) -> Job[tuple[Array, Array]]:
        problem, residuals = self.problem, []
        terms = spread_terms(most, max(_VALUES_PER_SEARCH // problem.points, 64))
        for fitted in self.fitted(terms):
            residuals += (np.sum((fitted - problem.samples) ** 2, axis=1) / problem.basis.steps).tolist()
            yield len(residuals) / len(terms)
        return terms, np.array(residuals)


def gram_condition(basis: BasisName, degree: int, terms: Array) -> Array:
    """The condition number (1 + s)/(1 − s) of G for each q in rising `terms`, but at most `SINGULAR`."""
    width = 2 if basis == "fourier" else 1
    pieces = np.split(overlaps(basis, degree, int(terms[-1])), width * terms[:-1], axis=1)
    squares = np.linalg.eigvalsh(np.cumsum([piece @ piece.T for piece in pieces], axis=0))[:, -1]
    s = np.sqrt(np.clip(squares, 0, 1))
    return (1 + s) / np.maximum(1 - s, 2 / SINGULAR)
