"""The textbook's DFT algorithms, with their operation counts."""

from numpy.typing import ArrayLike

from workbench.dsp.fft.algorithms import CountedDft, transform


def fft(
    values: ArrayLike, algorithm: str | None = None, *, inverse: bool = False, skip_trivial: bool = False
) -> CountedDft:
    """yₙ = Σₖ xₖ e^(−2πink/N) of a real or complex vector, as in NumPy. The inverse divides by N.

    `algorithm` is direct, recursive, iterative, split-radix, real or composite; None takes one that suits the length.
    With `skip_trivial`, nothing is multiplied by ±1 or ±i, and the factors (±1 ± i)/√2 take two multiplications.
    """
    return transform(values, algorithm, inverse=inverse, skip_trivial=skip_trivial)
