"""Fitting a polynomial plus a trigonometric series."""

from typing import Literal

from numpy.typing import ArrayLike

from workbench.api.arguments import check_values
from workbench.dsp.arguments import described
from workbench.dsp.fit.fitting import Fit
from workbench.dsp.fit.problem import checked_samples
from workbench.dsp.fit.settings import BasisName, Criterion, FitSettings, Method
from workbench.errors import WorkbenchError
from workbench.jobs import finish
from workbench.model.fit.deriver import derive
from workbench.model.fit.scene import GivenSamples

__all__ = ["Fit", "fit"]


def fit(
    values: ArrayLike,
    *,
    method: Method = "least-squares",
    basis: BasisName = "sine",
    degree: int = 3,
    order: int | None = None,
    terms: int | Literal["auto"] = "auto",
    criterion: Criterion = "gcv",
) -> Fit:
    """Fit evenly spaced `values`, the first at x = 0 and the last at x = 1.

    `values` are real, of shape (points,). The fit is a polynomial plus `terms` harmonics of a `basis`: "sine", "cosine"
    or "fourier". `method` chooses the polynomial: "least-squares", "one-step", "two-step", "near", "hermite",
    "polyharmonic" or "plain".

    `degree` (0 to 5) is the polynomial's where `method` leaves it free. `order` (1 or 2) is the polyharmonic method's;
    by default it is the higher that `degree` has room for. With `terms="auto"`, `criterion` ("gcv" or "mdl") chooses
    their number.

    >>> import numpy as np
    >>> from workbench import fit
    >>> x = np.linspace(0, 1, 101)
    >>> result = fit(2 * x + np.sin(3 * np.pi * x), degree=1)
    >>> result.terms, result.max_error < 1e-9
    (3, True)
    """
    check_values(values, "fit")
    if isinstance(terms, str) and terms != "auto":
        raise WorkbenchError(f'Terms must be a whole number, without quotes, or "auto", not {described(terms)}.')
    settings = FitSettings(method, basis, degree, order, None if isinstance(terms, str) else terms, criterion)
    return finish(derive(GivenSamples(array=checked_samples(values), settings=settings))).fitted.front
