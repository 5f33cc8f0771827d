"""The waves with closed forms (Ryan, Examples 1.12–1.14 and 1.35). s = t/T runs from 0 to 1, and w is a width."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from workbench.dsp.arrays import Array

_NOISE_CORNERS = 128


@dataclass(frozen=True)
class Wave:
    """`amplitudes(n, w)` is aₙ − i·bₙ for n ≥ 1. `breaks(w)` are the places inside where it jumps or kinks.

    `latex` is the series, with places for its last term <N>, the angles <X> and <nX>, and the width <W>.
    `formula` is the shape as it could be typed, in the place <S> within the period and the width <W>.
    """

    title: str
    shape: Callable[[Array, float], Array]
    breaks: Callable[[float], Array]
    straight: bool = False
    mean: Callable[[float], float] = lambda _: 0.0
    amplitudes: Callable[[Array, float], Array] | None = None
    latex: str = ""
    formula: str = ""


def _none(_: float) -> Array:
    return np.zeros(0)


def _middle(_: float) -> Array:
    return np.array([0.5])


def _half_rectified(n: Array, _: float) -> Array:
    return np.where(n == 1, -0.5j, -2 * (1 - n % 2) / (np.pi * np.maximum(n**2 - 1, 1)))


def _noise(s: Array, _: float) -> Array:
    # A formula in place of a generator, so that saved lessons show the same noise with every NumPy.
    levels = [2 * (pow(48271, 1000 + k % _NOISE_CORNERS, 2**31 - 1) / 2**31) - 1 for k in range(_NOISE_CORNERS + 1)]
    return np.interp(s, np.linspace(0, 1, _NOISE_CORNERS + 1), levels)


WAVES = {
    "square": Wave(
        "Square",
        lambda s, _: np.where(s < 0.5, 1.0, -1.0),
        _middle,
        straight=True,
        amplitudes=lambda n, _: -4j * (n % 2) / (np.pi * n),
        formula="1 if <S> < 1/2 else -1",
        latex=r"\frac{4}{\pi}\sum_{n=1,3,5,\ldots}^{<N>}\frac{1}{n}\sin<nX>",
    ),
    "triangle": Wave(
        "Triangle",
        lambda s, _: 1 - np.abs(4 * s - 2),
        _middle,
        straight=True,
        amplitudes=lambda n, _: -8 * (n % 2) / (np.pi * n) ** 2,
        formula="1 - abs(4<S> - 2)",
        latex=r"-\frac{8}{\pi^2}\sum_{n=1,3,5,\ldots}^{<N>}\frac{1}{n^2}\cos<nX>",
    ),
    "sawtooth": Wave(
        "Sawtooth",
        lambda s, _: 2 * s - 1,
        _none,
        straight=True,
        amplitudes=lambda n, _: 2j / (np.pi * n),
        formula="2<S> - 1",
        latex=r"-\frac{2}{\pi}\sum_{n=1}^{<N>}\frac{1}{n}\sin<nX>",
    ),
    "pulse": Wave(
        "Pulse",
        lambda s, w: np.where(s < w, 1.0, 0.0),
        lambda w: np.array([w]),
        straight=True,
        mean=lambda w: w,
        amplitudes=lambda n, w: (1 - np.exp(-2j * np.pi * (n * w % 1))) / (1j * np.pi * n),
        formula="1 if <S> < <W> else 0",
        latex=r"<W>+\sum_{n=1}^{<N>}\left(\frac{\sin(2\pi n\cdot <W>)}{\pi n}\cos<nX>"
        r"+\frac{1-\cos(2\pi n\cdot <W>)}{\pi n}\sin<nX>\right)",
    ),
    "sine": Wave(
        "Sine",
        lambda s, _: np.sin(2 * np.pi * s),
        _none,
        amplitudes=lambda n, _: -1j * (n == 1),
        formula="sin(2pi t/T)",
        latex=r"\sin<X>",
    ),
    "half-rectified": Wave(
        "Half-wave rectified sine",
        lambda s, _: np.maximum(np.sin(2 * np.pi * s), 0),
        _middle,
        mean=lambda _: 1 / math.pi,
        amplitudes=_half_rectified,
        formula="max(sin(2pi t/T), 0)",
        latex=r"\frac{1}{\pi}+\frac{1}{2}\sin<X>-\frac{2}{\pi}\sum_{n=2,4,6,\ldots}^{<N>}\frac{1}{n^2-1}\cos<nX>",
    ),
    "full-rectified": Wave(
        "Full-wave rectified sine",
        lambda s, _: np.abs(np.sin(2 * np.pi * s)),
        _middle,
        mean=lambda _: 2 / math.pi,
        amplitudes=lambda n, _: -4 * (1 - n % 2) / (np.pi * np.maximum(n**2 - 1, 1)),
        formula="abs(sin(2pi t/T))",
        latex=r"\frac{2}{\pi}-\frac{4}{\pi}\sum_{n=2,4,6,\ldots}^{<N>}\frac{1}{n^2-1}\cos<nX>",
    ),
    "parabola": Wave(
        "Parabola",
        lambda s, _: (2 * s - 1) ** 2,
        _none,
        mean=lambda _: 1 / 3,
        amplitudes=lambda n, _: 4 / (np.pi * n) ** 2,
        formula="(2<S> - 1)^2",
        latex=r"\frac{1}{3}+\frac{4}{\pi^2}\sum_{n=1}^{<N>}\frac{1}{n^2}\cos<nX>",
    ),
    "noise": Wave("Noise", _noise, lambda _: np.arange(1, _NOISE_CORNERS) / _NOISE_CORNERS, straight=True),
}
