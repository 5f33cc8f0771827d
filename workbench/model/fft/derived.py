"""From a scene to the numbers on the page."""

from dataclasses import dataclass, replace

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.algorithms import CountedDft, transform
from workbench.dsp.fft.notation import format_complex, without_dust
from workbench.dsp.units import format_hz, format_number
from workbench.errors import WorkbenchError
from workbench.jobs import Job
from workbench.model.deriving import NO_WINDOW, Context
from workbench.model.fft.butterflies import Wiring, wire_up
from workbench.model.fft.counts import Counts, count_operations
from workbench.model.fft.scene import FftScene

_FACTORS = {"dft": ("", "1/N · "), "unitary": ("1/√N · ", "1/√N · "), "series": ("1/N · ", "")}


@dataclass(frozen=True, eq=False)
class Transformed:
    """If the scene's algorithm cannot take the vector, `refusal` says why, and `counted` is from one that can."""

    scene: FftScene
    given: Array
    result: Array
    counted: CountedDft
    refusal: str
    library_error: float
    wiring: Wiring | None
    counts: Counts | None = None

    @property
    def letters(self) -> tuple[str, str]:
        """The names of the input and the result."""
        return ("y", "x") if self.scene.inverse else ("x", "y")

    @property
    def factor(self) -> str:
        """What stands in front of the sum or the matrix."""
        return _FACTORS[self.scene.scaling][self.scene.inverse]

    @property
    def definition(self) -> str:
        if self.scene.inverse:
            return f"x[k] = {self.factor}Σ y[n] · exp(2πink/N)"
        return f"y[n] = {self.factor}Σ x[k] · exp(−2πink/N)"

    def hertz(self, n: int) -> float | None:
        """The frequency of yₙ for samples of a sound. Indices n and N − n share one (Ryan, Observation 2.10)."""
        size, samples = len(self.given), self.scene.samples
        return min(n, size - n) * samples.rate / size if samples and not self.scene.inverse else None

    def result_text(self) -> str:
        """In the form of a typed vector."""
        return ", ".join(format_complex(value, 15) for value in self.result)

    def scores(self) -> dict[str, str]:
        return {
            "Algorithm": self.counted.algorithm,
            "Real multiplications": f"{self.counted.multiplications:,}",
            "Real additions": f"{self.counted.additions:,}",
            "Off the library's FFT by": format_number(self.library_error, 2),
        }

    def table(self) -> dict[str, Array]:
        columns = {"index": np.arange(len(self.given))}
        for letter, values in zip(self.letters, (self.given, self.result), strict=True):
            columns |= {f"{letter}_real": values.real, f"{letter}_imag": values.imag}
        return columns


def derive(scene: FftScene, context: Context = NO_WINDOW) -> Job[Transformed]:
    transformed = _transformed(scene)
    if not (context.drawn and scene.view == "operations"):
        return transformed
    known = context.kept(_KnownCounts)
    if scene.skip_trivial not in known:
        context.show_early(transformed)
        known[scene.skip_trivial] = yield from count_operations(skip_trivial=scene.skip_trivial)
    return replace(transformed, counts=known[scene.skip_trivial])


class _KnownCounts(dict[bool, Counts]):
    """With and without the trivial factors."""


def _transformed(scene: FftScene) -> Transformed:
    x, refusal = scene.values(), ""
    options = {"inverse": scene.inverse, "skip_trivial": scene.skip_trivial}
    try:
        counted = transform(x, None if scene.algorithm == "auto" else scene.algorithm, **options)
    except WorkbenchError as error:
        counted = transform(x, None, **options)
        refusal = str(error)
    library = np.fft.ifft(x) if scene.inverse else np.fft.fft(x)
    sums = counted.values * (len(x) if scene.inverse else 1)
    return Transformed(
        scene,
        without_dust(x),
        without_dust(sums * scene.scale),
        counted,
        refusal,
        float(np.abs(counted.values - library).max()),
        wire_up(without_dust(x), inverse=scene.inverse) if scene.is_wired else None,
    )


def table_headings(shown: Transformed) -> list[str]:
    given, result = shown.letters
    headings = [f"Input {given}", f"Result {result}", f"|{result}|"]
    return headings if shown.hertz(0) is None else [*headings, "Frequency"]


def table_cells(shown: Transformed, row: int, digits: int) -> list[str]:
    value, hertz = shown.result[row], shown.hertz(row)
    cells = [format_complex(shown.given[row], digits), format_complex(value, digits), format_number(abs(value), digits)]
    return cells if hertz is None else [*cells, format_hz(hertz)]
