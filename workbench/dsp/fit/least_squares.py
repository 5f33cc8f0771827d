"""The true discrete minimum of Σ(data − polynomial − series)², in O(M log M) and without a Gram matrix.

The series can cancel anything in the head of the spectrum, so the polynomial has only to fit the tail: a problem with
p + 1 columns, solved by QR. The paper's Gram matrix squares that problem's condition number.

The end samples count in full, not half. With tail residual t and head residual h, the sum to minimise is
|t|² + |h|² + |Eₜt + Eₕh|², where E is the basis's `end_rows`. The best h is −Eₕᵀ·S⁻¹·Eₜt with S = I + EₕEₕᵀ, which
leaves |t|² + (Eₜt)ᵀ·S⁻¹·Eₜt: just two more rows.
"""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fit.problem import Problem
from workbench.dsp.fit.solver import Solver, spread_terms
from workbench.jobs import Job

_MOST_CANDIDATES = 4096
_CANDIDATES_PER_STEP = 256
_ROWS_PER_QR = 8192


class LeastSquares(Solver):
    def __init__(self, problem: Problem, degree: int) -> None:
        super().__init__(problem)
        self._polynomials, self._ends = problem.polynomials(degree), problem.basis.end_rows()

    def solve(self, terms: Array) -> tuple[Array, Array]:
        problem = self.problem
        coefficients, end_pulls, _ = self._minimise(terms, _Tail(problem, self._polynomials, self._ends))
        # The polynomial and the series may be huge and cancel, so the fit is never formed as their sum.
        head = problem.spectrum + end_pulls @ self._ends
        return coefficients, np.where(problem.in_head(terms), head, coefficients @ self._polynomials)

    def residuals(self, most: int) -> Job[tuple[Array, Array]]:
        terms, tail = spread_terms(most, _MOST_CANDIDATES), _Tail(self.problem, self._polynomials, self._ends)
        residuals = np.empty(len(terms))
        for stop in range(len(terms), 0, -_CANDIDATES_PER_STEP):
            part = np.s_[max(stop - _CANDIDATES_PER_STEP, 0) : stop]
            residuals[part] = self._minimise(terms[part], tail)[2]
            yield 1 - stop / len(terms)
        return terms, residuals

    def _minimise(self, terms: Array, tail: "_Tail") -> tuple[Array, Array, Array]:
        """For each q: the Legendre coefficients, S⁻¹·Eₜt, and the least sum."""
        grown = [tail.grow_to(start) for start in self.problem.basis.head(terms[::-1]).tolist()]
        triangles, tail_ends, couplings = (np.array(part[::-1]) for part in zip(*grown, strict=True))
        rows = np.concatenate([triangles, np.linalg.solve(np.linalg.cholesky(couplings), tail_ends)], axis=1)
        columns, target = rows[..., :-1], rows[..., -1:]
        left, sizes, right = np.linalg.svd(columns, full_matrices=False)
        kept = (sizes > _negligible_tail(self.problem.points))[..., None]
        along = left.mT @ target * kept
        coefficients = right.mT @ (along / np.where(kept, sizes[..., None], 1))
        end_pulls = np.linalg.solve(couplings, tail_ends[..., -1:] - tail_ends[..., :-1] @ coefficients)
        return coefficients[..., 0], end_pulls[..., 0], np.sum((target - left @ along) ** 2, axis=(1, 2))


def _negligible_tail(points: int) -> float:
    """A unit polynomial with a smaller tail is inside the series already, to within rounding, and is left out.

    This is the rank that `numpy.linalg.lstsq` would find, but long data loses no more digits here, so it stops growing.
    """
    return 2 * float(np.finfo(np.float64).eps) * min(max(points, 256), 2049)


class _Tail:
    """The tails of the polynomials and the data, reduced to a small triangle by QR. Fewer terms only add rows to it."""

    def __init__(self, problem: Problem, polynomials: Array, ends: Array) -> None:
        self._polynomials = polynomials
        self._data = problem.spectrum
        self._ends = ends
        self._start, size = problem.points, len(polynomials) + 1
        self._triangle, self._tail_ends = np.zeros((size, size)), np.zeros((2, size))
        self._coupling = np.eye(2) + ends @ ends.T

    def grow_to(self, start: int) -> tuple[Array, Array, Array]:
        """The triangle, Eₜ times the columns, and S, for the tail from `start` on."""
        while self._start > start:
            part = np.s_[max(self._start - _ROWS_PER_QR, start) : self._start]
            rows, ends = np.concatenate([self._polynomials[:, part], self._data[None, part]]).T, self._ends[:, part]
            self._triangle = np.asarray(np.linalg.qr(np.concatenate([self._triangle, rows]), mode="r"))
            self._tail_ends = self._tail_ends + ends @ rows
            self._coupling = self._coupling - ends @ ends.T
            self._start = part.start
        return self._triangle, self._tail_ends, self._coupling
