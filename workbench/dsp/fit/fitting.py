"""Fitting samples by any method, with a given or a chosen number of terms."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from workbench.dsp.arrays import Array, energy, peak
from workbench.dsp.fit import legendre
from workbench.dsp.fit.least_squares import LeastSquares
from workbench.dsp.fit.one_step import OneStep
from workbench.dsp.fit.polynomial_first import PolynomialFirst
from workbench.dsp.fit.problem import Problem, checked_samples
from workbench.dsp.fit.settings import BasisName, Criterion, FitSettings
from workbench.dsp.fit.solver import Solver
from workbench.jobs import Job

# With almost as many unknowns as points, the residual is too small a sample to judge by.
_LARGEST_SHARE_OF_UNKNOWNS = 0.9
_ROUNDING = 1e-13
_FEW_POINTS_MARGIN = 16


@dataclass(frozen=True, eq=False)
class Fit:
    """`fitted` = Σ legendre[k]·Pₖ(x) + Σ series[i]·ψᵢ(x) at the samples, with x from 0 to 1.

    The ψ are √2·sin(jπx), or √2·cos(jπx), or √2·cos(2πjx) and √2·sin(2πjx) in turn, for j = 1…`terms`.

    `fit` makes it, with `settings`. `data`, `fitted`, `polynomial_part` and `trigonometric_part` have shape (points,).
    They, the coefficients, `l2_error` and `max_error` are in the unit of the data.

    >>> import numpy as np
    >>> from workbench import fit
    >>> x = np.linspace(0, 1, 101)
    >>> result = fit(2 * x + np.sin(3 * np.pi * x), degree=1, terms=3)
    >>> round(float(result.series[2]), 3), round(float(result.polynomial_part[-1]), 3)  # 1/√2, and 2x at x = 1
    (0.707, 2.0)
    """

    settings: FitSettings
    terms: int
    data: Array
    fitted: Array
    legendre: Array
    series: Array

    def __repr__(self) -> str:
        settings = self.settings
        model = f"{settings.method}, degree {settings.used_degree}, {settings.basis} terms {self.terms}"
        return f"<Fit of {len(self.data)} values: {model}, l2 error {self.l2_error:.3g}>"

    @property
    def coefficients(self) -> Array:
        return np.concatenate([self.legendre, self.series])

    @cached_property
    def polynomial_part(self) -> Array:
        return legendre.sampled(self.legendre, len(self.fitted))

    @property
    def trigonometric_part(self) -> Array:
        return self.fitted - self.polynomial_part

    @property
    def magnitudes(self) -> Array:
        """The size of each harmonic from 1 to `terms`."""
        return (
            np.hypot(self.series[::2], self.series[1::2]) if self.settings.basis == "fourier" else np.abs(self.series)
        )

    @property
    def l2_error(self) -> float:
        return self.errors(self.data)[0]

    @property
    def max_error(self) -> float:
        return self.errors(self.data)[1]

    def errors(self, truth: Array) -> tuple[float, float]:
        """The ℓ² and ℓ∞ norms of `truth` − `fitted`."""
        error = truth - self.fitted
        return math.sqrt(energy(error)), peak(error)

    def compaction(self, first: int) -> float | None:
        """The paper's ratio: the mean magnitude of the `first` coefficients over that of the rest."""
        sizes = np.abs(self.coefficients)
        return float(sizes[:first].mean() / sizes[first:].mean()) if sizes[first:].any() else None


class Fitter:
    """Fits one set of samples, and keeps the work that further fits can share. For one thread."""

    def __init__(self, values: object) -> None:
        self.samples = checked_samples(values)
        self._problems: dict[BasisName, Problem] = {}
        self._solvers: dict[FitSettings, Solver] = {}
        self._chosen_terms: dict[FitSettings, int] = {}

    def solver(self, settings: FitSettings) -> Solver:
        settings.check_size(len(self.samples))
        key = replace(settings, terms=None, criterion="gcv")
        if key not in self._solvers:
            if settings.basis not in self._problems:
                self._problems = {settings.basis: Problem(self.samples, settings.basis)}
            family = replace(key, method="plain")
            self._solvers = {k: s for k, s in self._solvers.items() if replace(k, method="plain") == family}
            self._solvers[key] = _solver(self._problems[settings.basis], settings)
        return self._solvers[key]

    def choose_terms(self, settings: FitSettings) -> Job[int]:
        """The q that minimises log(RSS) plus the criterion's cost."""
        settings, points = replace(settings, terms=None), len(self.samples)
        if settings not in self._chosen_terms:
            solver, fixed = self.solver(settings), settings.used_degree + 1
            width = solver.problem.basis.width
            most = max(int(_LARGEST_SHARE_OF_UNKNOWNS * points - fixed) // width, 0)
            terms, residuals = yield from solver.residuals(min(most, settings.most_terms(points)))
            # Once only rounding error is left, more terms gain nothing.
            fitness = np.log(np.maximum(residuals, max((_ROUNDING * peak(self.samples)) ** 2, 1e-300)))
            unknowns = fixed + width * terms
            cost = _cost(settings.criterion, unknowns, points)
            self._chosen_terms[settings] = int(terms[np.argmin(fitness + cost)])
        return self._chosen_terms[settings]

    def fit(self, settings: FitSettings) -> Job[Fit]:
        terms = (yield from self.choose_terms(settings)) if settings.terms is None else settings.terms
        return self.fit_with(settings, terms)

    def fit_with(self, settings: FitSettings, terms: int) -> Fit:
        solver = self.solver(replace(settings, terms=terms))
        (polynomial,), (spectrum,) = solver.solve(np.array([terms]))
        basis = solver.problem.basis
        head = np.s_[: basis.head(terms)]
        series = spectrum[head] - polynomial @ solver.problem.polynomials(len(polynomial) - 1)[:, head]
        # There is always a place for each degree asked for, so that all methods' coefficients line up.
        padded = np.zeros(max(len(polynomial), settings.degree + 1))
        padded[: len(polynomial)] = polynomial
        padded[0] += series[: basis.constants].sum()
        return Fit(settings, terms, self.samples, basis.synthesise(spectrum), padded, series[basis.constants :])


def _cost(criterion: Criterion, unknowns: Array, points: int) -> Array:
    """For k unknowns and M points. GCV minimises RSS/(M − k)², and MDL minimises M·log(RSS) + k·log(M).

    A residual with few degrees of freedom is often small by luck. The margin makes up for that, and fades as M − k
    grows. MDL's own cost assumes M far above k, so it is never let fall below GCV's.
    """
    free = np.maximum(points - unknowns, 0.5)
    cost = -2 * np.log(free / points)
    if criterion == "mdl":
        cost = np.maximum(cost, unknowns * np.log(points) / points)
    return cost + _FEW_POINTS_MARGIN / free


def _solver(problem: Problem, settings: FitSettings) -> Solver:
    if settings.method == "least-squares":
        return LeastSquares(problem, settings.degree)
    return OneStep(problem, settings.degree) if settings.method == "one-step" else PolynomialFirst(problem, settings)
