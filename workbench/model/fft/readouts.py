"""The FFT page's texts: on the input, on the wires, and under the pointer."""

from workbench.dsp.fft.notation import format_complex, subscript
from workbench.dsp.fft.vectors import list_warnings
from workbench.dsp.units import format_hz, format_time
from workbench.model.fft.butterflies import Wiring, nearest_wire, step_of
from workbench.model.fft.scene import FftScene
from workbench.model.plotting.handles import Readout


def about_vector(scene: FftScene) -> str:
    if samples := scene.samples:
        padding = f" Zeros follow the first {len(samples.values)}." if scene.size > len(samples.values) else ""
        return f"{samples.name} from {format_time(samples.seconds)}, {format_hz(samples.rate)}.{padding}"
    return "" if scene.has_free_size else " ".join(list_warnings(scene.vector))


def wire_texts(wiring: Wiring, column: int, letter: str, *, bits: bool) -> list[tuple[str, ...]]:
    """The ways to write a column's values, fullest first. With `bits`, the first two columns may show their indices."""
    values = wiring.columns[column].tolist()
    forms = [tuple(format_complex(value, digits) for value in values) for digits in (3, 2)]
    if column < 2:
        sources = list(zip(wiring.order if column else range(wiring.size), forms[0], strict=True))
        forms.insert(0, tuple(f"{letter}{subscript(source)} = {text}" for source, text in sources))
        if bits:
            forms.insert(0, tuple(f"{wiring.bits(source)}:  {text}" for source, text in sources))
    return forms


def wire_readout(wiring: Wiring, shown_step: int, letter: str, x: float, y: float) -> Readout:
    column, row = nearest_wire(wiring, x, y)
    step = step_of(wiring, column, row)
    if step > shown_step:
        return Readout("Click to step to here")
    source = wiring.order[row] if column else row
    origin = wiring.explain(step) if step >= 2 else f"{letter}{subscript(source)}, {wiring.bits(source)} in bits"
    return Readout(f"{format_complex(wiring.columns[column][row], 6)}\n{origin}")
