"""The textbook's DFT algorithms, with their operation counts."""

from numpy.typing import ArrayLike

from workbench.api.arguments import check_values
from workbench.dsp.arguments import checked_switch
from workbench.dsp.fft.algorithms import CountedDft, as_vector
from workbench.errors import WorkbenchError
from workbench.jobs import finish
from workbench.model.fft.derived import derive
from workbench.model.fft.scene import GivenVector


def fft(
    values: ArrayLike, algorithm: str | None = None, *, inverse: bool = False, skip_trivial: bool = False
) -> CountedDft:
    """yₙ = Σₖ xₖ e^(−2πink/N) of a real or complex vector, as in NumPy. The inverse divides by N.

    `values` has shape (N,). `inverse` turns the exponent's sign. The `CountedDft` holds N complex values and the count
    of real operations.

    `algorithm` is direct, recursive, iterative, split-radix, real or composite; None takes one that suits the length.
    With `skip_trivial`, nothing is multiplied by ±1 or ±i, and the factors (±1 ± i)/√2 take two multiplications.

    >>> from workbench import fft
    >>> fft([1, 2, 3, 4]).values.round(9).tolist()
    [(10+0j), (-2+2j), (-2+0j), (-2-2j)]
    """
    check_values(values, "fft")
    scene = GivenVector(
        array=as_vector(values),
        algorithm="auto" if algorithm is None else algorithm,
        inverse=checked_switch(inverse, "inverse"),
        skip_trivial=checked_switch(skip_trivial, "skip_trivial"),
    )
    transformed = finish(derive(scene))
    if transformed.refusal:
        raise WorkbenchError(transformed.refusal)
    return transformed.counted
