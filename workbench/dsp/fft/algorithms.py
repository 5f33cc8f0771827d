"""The six algorithms by name, the sizes they take, and the one way to run them."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from workbench.dsp.arrays import Array, unmasked
from workbench.dsp.fft.arithmetic import Arithmetic
from workbench.dsp.fft.composite import composite, factors
from workbench.dsp.fft.direct import direct
from workbench.dsp.fft.radix2 import iterative, recursive
from workbench.dsp.fft.real import real_input
from workbench.dsp.fft.split_radix import split_radix
from workbench.errors import WorkbenchError

_LARGEST_VALUE = 1e150


def is_power_of_two(size: int) -> bool:
    return size.bit_count() == 1


@dataclass(frozen=True)
class Algorithm:
    title: str
    run: Callable[[Array, Arithmetic], Array]
    accepts: Callable[[int], bool] = is_power_of_two
    needs: str = "a length that is a power of 2"


ALGORITHMS = {
    "direct": Algorithm("Direct", direct, lambda size: True, "any length"),
    "recursive": Algorithm("Recursive radix-2", recursive),
    "iterative": Algorithm("Iterative, in place", iterative),
    "split-radix": Algorithm("Split-radix", split_radix),
    "real": Algorithm("Real input", real_input),
    "composite": Algorithm(
        "Composite N₁·N₂", composite, lambda size: factors(size)[0] > 1, "a length N₁·N₂ with both factors at least 2"
    ),
}


@dataclass(frozen=True, eq=False)
class CountedDft:
    """Complex `values`, and the real operations that `algorithm` spent on them, not counting the division by N.

    `fft` makes it. `values` has shape (N,), and `operations` is `multiplications` plus `additions`.

    >>> from workbench import fft
    >>> fft([1, 2, 3, 4j], "recursive", skip_trivial=True)  # 4 butterflies of 4 real additions, with factors 1 and −i
    <CountedDft of length 4: recursive, 0 multiplications, 16 additions>
    """

    values: Array
    algorithm: str
    multiplications: int
    additions: int

    def __repr__(self) -> str:
        counts = f"{self.multiplications} multiplications, {self.additions} additions"
        return f"<CountedDft of length {len(self.values)}: {self.algorithm}, {counts}>"

    @property
    def operations(self) -> int:
        return self.multiplications + self.additions


def transform(
    values: ArrayLike, algorithm: str | None = None, *, inverse: bool = False, skip_trivial: bool = False
) -> CountedDft:
    """With no `algorithm`, one that suits the length."""
    x = as_vector(values)
    name = suited_to(len(x)) if algorithm is None else algorithm
    check_size(name, len(x))
    ops = Arithmetic(inverse=inverse, skip_trivial=skip_trivial)
    y = ALGORITHMS[name].run(x, ops)
    return CountedDft((y / len(x) if inverse else y) + 0.0, name, ops.multiplications, ops.additions)


def suited_to(size: int) -> str:
    return next(name for name in ("recursive", "composite", "direct") if ALGORITHMS[name].accepts(size))


def check_size(name: str, size: int) -> None:
    if name not in ALGORITHMS:
        raise WorkbenchError(f"The algorithm must be one of {', '.join(ALGORITHMS)}, not “{name}”.")
    algorithm = ALGORITHMS[name]
    if not algorithm.accepts(size):
        below = next(filter(algorithm.accepts, range(size - 1, 0, -1)), None)
        above = next(filter(algorithm.accepts, range(size + 1, 2 * size + 4)))
        nearest = f"{below} or {above}" if below else above
        raise WorkbenchError(f"The {name} algorithm needs {algorithm.needs}, such as {nearest}, not {size}.")


def as_vector(values: ArrayLike) -> Array:
    """A complex copy."""
    try:
        x = np.array(unmasked(values, "the values"), complex)
    except WorkbenchError:
        raise
    except (TypeError, ValueError, OverflowError):
        raise WorkbenchError("A vector must be a row of real or complex numbers.") from None
    if x.ndim != 1 or not len(x):
        raise WorkbenchError("A vector must be one row of numbers, with at least one in it.")
    if not (np.abs(x.view(float)) < _LARGEST_VALUE).all():
        raise WorkbenchError("Every value of the vector must be finite and smaller than 1e150.")
    return x
