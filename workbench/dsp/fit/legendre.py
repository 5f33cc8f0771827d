"""The normalised Legendre polynomials on [0, 1]: Pₖ(x) = √(2k + 1)·Lₖ(2x − 1)."""

import math

import numpy as np
from numpy.polynomial import Legendre

from workbench.dsp.arrays import Array
from workbench.dsp.fit.settings import BasisName


def polynomial(coefficients: Array) -> Legendre:
    """Σ cₖ·Pₖ, which can be called and differentiated."""
    return Legendre(coefficients * np.sqrt(2 * np.arange(len(coefficients)) + 1), domain=[0, 1])


def legendre(degree: int) -> Legendre:
    return polynomial(np.eye(degree + 1)[degree])


def sampled(coefficients: Array, points: int) -> Array:
    return np.asarray(polynomial(coefficients)(np.linspace(0, 1, points)))


def overlaps(basis: BasisName, degree: int, terms: int) -> Array:
    """The exact integrals of each Pₖ against each function of the series: the paper's matrix B.

    ∫₀¹ Pₖ(x)·e^(iωx) dx = √(2k + 1)·iᵏ·e^(iω/2)·jₖ(ω/2), with the spherical Bessel function jₖ.
    """
    from scipy.special import spherical_jn

    k = np.arange(degree + 1)[:, None]
    quarter_turns = np.arange(1, terms + 1) * (2 if basis == "fourier" else 1)
    phases = np.array([1, 1j, -1, -1j])[(k + quarter_turns) % 4]
    integrals = np.sqrt(4 * k + 2) * phases * spherical_jn(k, quarter_turns * (math.pi / 2))
    return {"sine": integrals.imag, "cosine": integrals.real, "fourier": integrals.view(np.float64)}[basis]


def legendre_series(samples: Array, degree: int) -> Array:
    """∫ data·Pₖ for k = 0…degree, by the paper's quadrature. These are the coefficients of the best polynomial."""
    x, weighted = np.linspace(0, 1, len(samples)), samples * simpson_over_trapezoid(len(samples))
    return np.array([np.trapezoid(weighted * legendre(k)(x), x) for k in range(degree + 1)])


def simpson_over_trapezoid(points: int) -> Array:
    """Factors that turn the trapezoid rule into Simpson's. For an even count, the paper keeps the trapezoid rule."""
    return np.where(np.arange(points) % 2, 4 / 3, 2 / 3) if points % 2 else np.ones(points)
