"""The error of a method against the number of terms, and against the noise."""

from dataclasses import dataclass, replace

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fit.fitting import Fitter
from workbench.dsp.fit.noise import FitNoise
from workbench.dsp.fit.settings import FitSettings
from workbench.jobs import Job


@dataclass(frozen=True, eq=False)
class ErrorCurve:
    """The ℓ² and ℓ∞ errors at each value in `x`."""

    x: Array
    l2: Array
    largest: Array


def error_against_terms(fitter: Fitter, settings: FitSettings, truth: Array, terms: Array) -> Job[ErrorCurve]:
    """At those of the rising `terms` that the method allows."""
    terms = terms[terms <= settings.most_terms(len(truth))]
    l2: list[float] = []
    largest: list[float] = []
    for fitted in fitter.solver(settings).fitted(terms):
        errors = fitted - truth
        l2 += np.linalg.norm(errors, axis=1).tolist()
        largest += np.abs(errors).max(axis=1).tolist()
        yield len(l2) / len(terms)
    return ErrorCurve(terms, np.array(l2), np.array(largest))


def error_against_snr(
    clean: Array, noise: FitNoise, methods: list[FitSettings], terms: int, snrs_db: Array
) -> Job[list[ErrorCurve]]:
    """A curve for each of `methods`, with the one draw of `noise` scaled to each SNR.

    Every fit is an affine function of the data, so two fits give the fit at any level of noise.
    """
    quiet, loud = Fitter(clean), Fitter(replace(noise, enabled=True, snr_db=0.0).added_to(clean))
    curves: list[ErrorCurve] = []
    for settings in methods:
        bias = quiet.fit_with(settings, terms).fitted - clean
        spread = loud.fit_with(settings, terms).fitted - clean - bias
        errors = (bias + 10 ** (-snr / 20) * spread for snr in snrs_db)
        norms = np.array([(np.linalg.norm(error), np.abs(error).max()) for error in errors])
        curves.append(ErrorCurve(snrs_db, *norms.T))
        yield len(curves) / len(methods)
    return curves
