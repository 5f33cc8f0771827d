"""What the FFT page's plots say of the point under the pointer."""

from workbench.dsp.fft.notation import format_complex, subscript
from workbench.model.fft.butterflies import Wiring, nearest_wire, step_of
from workbench.model.plotting.handles import Readout


def wire_readout(wiring: Wiring, shown_step: int, letter: str, x: float, y: float) -> Readout:
    column, row = nearest_wire(wiring, x, y)
    step = step_of(wiring, column, row)
    if step > shown_step:
        return Readout("Click to step to here")
    source = wiring.order[row] if column else row
    origin = wiring.explain(step) if step >= 2 else f"{letter}{subscript(source)}, {wiring.bits(source)} in bits"
    return Readout(f"{format_complex(wiring.columns[column][row], 6)}\n{origin}")
