"""The textbook's DFT algorithms, with their operation counts."""

from numpy.typing import ArrayLike

from workbench.dsp.fft.algorithms import CountedDft, as_vector
from workbench.errors import WorkbenchError
from workbench.jobs import finish
from workbench.model.fft.derived import derive
from workbench.model.fft.scene import GivenVector


def fft(
    values: ArrayLike, algorithm: str | None = None, *, inverse: bool = False, skip_trivial: bool = False
) -> CountedDft:
    """yₙ = Σₖ xₖ e^(−2πink/N) of a real or complex vector, as in NumPy. The inverse divides by N.

    `algorithm` is direct, recursive, iterative, split-radix, real or composite; None takes one that suits the length.
    With `skip_trivial`, nothing is multiplied by ±1 or ±i, and the factors (±1 ± i)/√2 take two multiplications.
    """
    scene = GivenVector(
        array=as_vector(values), algorithm=algorithm or "auto", inverse=bool(inverse), skip_trivial=bool(skip_trivial)
    )
    transformed = finish(derive(scene))
    if transformed.refusal:
        raise WorkbenchError(transformed.refusal)
    return transformed.counted
