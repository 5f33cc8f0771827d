"""Samples and polynomials as spectra: the transforms that every method and every q share."""

from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array, peak, unmasked
from workbench.dsp.fit.bases import basis_on
from workbench.dsp.fit.legendre import legendre
from workbench.dsp.fit.settings import BasisName
from workbench.errors import WorkbenchError

_LARGEST = 1e100
_FEW_POINTS = 20_000


def checked_samples(values: object) -> Array:
    """`values` as one row of finite doubles."""
    try:
        samples = unmasked(values, "the values")
        if np.iscomplexobj(samples):
            raise TypeError
        samples = samples.astype(np.float64, copy=False)
    except WorkbenchError:
        raise
    except (TypeError, ValueError, OverflowError):
        raise WorkbenchError("The data to fit must be real numbers.") from None
    if samples.ndim != 1:
        raise WorkbenchError(f"The data to fit must be one row of numbers, not an array of shape {samples.shape}.")
    if len(bad := np.flatnonzero(~np.isfinite(samples))):
        raise WorkbenchError(f"The data is not finite: point {bad[0] + 1} of {len(samples)} is {samples[bad[0]]}.")
    if peak(samples) > _LARGEST:
        raise WorkbenchError(f"The data reaches {peak(samples):.3g}, which is too large to fit. Scale it down.")
    return samples


class Problem:
    """At least three finite `samples`, in one basis."""

    def __init__(self, samples: Array, basis: BasisName) -> None:
        self.samples, self.points = samples, len(samples)
        self.basis_name, self.basis = basis, basis_on(basis, len(samples))
        self.spectrum = self.basis.analyse(samples)
        self._polynomials = np.empty((0, self.points))

    def polynomials(self, degree: int) -> Array:
        """The spectra of P₀ to P_degree, one in each row."""
        if len(known := self._polynomials) <= degree:
            self._polynomials = np.array([*known, *map(self._spectrum_of, range(len(known), degree + 1))])
        return self._polynomials[: degree + 1]

    def in_head(self, terms: Array) -> Array:
        """For each q, which coordinates its series covers."""
        return np.arange(self.points) < self.basis.head(terms)[:, None]

    def _spectrum_of(self, degree: int) -> Array:
        if self.points > _FEW_POINTS:
            return self.basis.analyse_polynomial(legendre(degree))
        return _kept_spectrum(self.basis_name, self.points, degree)


@lru_cache(maxsize=64)
def _kept_spectrum(basis: BasisName, points: int, degree: int) -> Array:
    """While the data is being dragged, its size stays the same."""
    return basis_on(basis, points).analyse_polynomial(legendre(degree))
