"""Fitting a polynomial plus a trigonometric series."""

from typing import Literal

from numpy.typing import ArrayLike

from workbench.dsp.fit.fitting import Fit
from workbench.dsp.fit.problem import checked_samples
from workbench.dsp.fit.settings import BasisName, Criterion, FitSettings, Method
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

    `degree` (0 to 5) is the polynomial's where `method` leaves it free. `order` (1 or 2) is the polyharmonic method's;
    by default it is the higher that `degree` has room for. With `terms="auto"`, `criterion` chooses their number.
    """
    settings = FitSettings(method, basis, degree, order, None if terms == "auto" else terms, criterion)
    return finish(derive(GivenSamples(array=checked_samples(values), settings=settings))).fitted.front
