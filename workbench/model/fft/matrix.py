"""The entries of the DFT matrix, which are powers of w."""

from workbench.dsp.arrays import Array
from workbench.dsp.fft.arithmetic import roots_of_unity
from workbench.dsp.fft.notation import exact_root, format_complex, superscript, without_dust
from workbench.model.plotting.handles import Readout


def roots(size: int, inverse: bool) -> Array:
    return without_dust(roots_of_unity(size, inverse=inverse))


def exact_entry(power: int, size: int, inverse: bool) -> str | None:
    return exact_root(-power if inverse else power, size)


def matrix_readout(size: int, inverse: bool, x: float, y: float) -> Readout:
    row, column = (min(max(round(at), 0), size - 1) for at in (-y, x))
    power = row * column % size
    forms = [f"w{superscript(power)}", exact_entry(power, size, inverse), format_complex(roots(size, inverse)[power])]
    return Readout(f"Row {row}, column {column}\n{' = '.join(dict.fromkeys(filter(None, forms)))}")
