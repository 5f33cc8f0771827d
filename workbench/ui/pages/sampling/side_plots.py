"""The panels beside the spectrum: how frequencies fold back, and how a block's DFT leaks."""

from collections.abc import Callable

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.sampling.lines import alias_of, block_spectrum
from workbench.model.plotting.handles import Readout
from workbench.model.sampling.derived import Sampled
from workbench.model.sampling.readouts import folding_readout, leakage_readout
from workbench.model.sampling.scene import snapped
from workbench.ui.look import theme
from workbench.ui.plots import Axis, Canvas, Colour, Plot


class FoldingPlot(Plot):
    """A drag moves the chosen tone."""

    def __init__(self, tune: Callable[[int, float], object]) -> None:
        super().__init__("folding", Axis("Frequency of the tone (Hz)"), Axis("Heard at (Hz)"))
        self._tune = tune
        self._shown: Sampled | None = None

    def show_sampled(self, shown: Sampled, *, still: bool = False) -> None:
        self._shown, highest = shown, max(tone.frequency for tone in shown.scene.sounding)
        outgrown = highest > 1.01 * self.x_axis.home[1] or shown.rate / 2 > self.y_axis.home[1]
        if not still or outgrown:
            self.x_axis.set_home(0, max(2 * shown.rate, 1.2 * highest))
            self.y_axis.set_home(0, 0.7 * shown.rate)
        self.redraw()

    def legend(self) -> list[tuple[str, Colour]]:
        look = theme.current()
        return [("Unsampled", look.original), ("Sampled", look.result)]

    def backdrop_subject(self) -> object:
        return self._shown and self._shown.rate

    def draw_backdrop(self, canvas: Canvas) -> None:
        shown, look = self._shown, canvas.look
        if shown is None:
            return
        corners = np.arange(int(2 * canvas.x.high / shown.rate) + 2)
        diagonal = np.array([0, canvas.y.high])
        canvas.path(diagonal, diagonal, look.original, 0.8, dashed=True)
        canvas.result.curve(corners * shown.rate / 2, corners % 2 * shown.rate / 2, look.result)
        canvas.horizontal(shown.rate / 2, look.muted, dashed=True)
        canvas.label("Nyquist", canvas.x.high, shown.rate / 2, look.muted, (1.0, 1.1))

    def draw(self, canvas: Canvas) -> None:
        shown, look = self._shown, canvas.look
        if shown is None:
            return
        tones = np.array([tone.frequency for tone in shown.scene.sounding])
        aliases, chosen = np.abs(alias_of(tones, shown.rate)), np.s_[shown.scene.tone_index, None]
        canvas.result.dots(tones, aliases, look.result, 4)
        canvas.result.dots(tones[chosen], aliases[chosen], look.panel, 9)
        canvas.result.dots(tones[chosen], aliases[chosen], look.result, 7)

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return folding_readout(self._shown, x) if self._shown else None

    def pressed(self, x: float, y: float) -> bool:
        self.dragged(x, y)
        return True

    def dragged(self, x: float, y: float) -> None:
        if self._shown:
            self._tune(self._shown.scene.tone_index, snapped(x))


class LeakagePlot(Plot):
    def __init__(self) -> None:
        super().__init__("leakage", Axis("Frequency (Hz)"), Axis("Magnitude |y| / N"))
        self._shown: Sampled | None = None
        self.bins: Array = np.zeros(1)

    def show_sampled(self, shown: Sampled, *, still: bool = False) -> None:
        self._shown, size = shown, shown.scene.size
        self.bins = np.abs(np.fft.rfft(shown.samples[:size])) / size
        if not still:
            self.x_axis.set_home(-0.01 * shown.rate, 0.51 * shown.rate)
        self.y_axis.set_home(0, max(0.56, 1.1 * float(self.bins.max())))
        self.redraw()

    def legend(self) -> list[tuple[str, Colour]]:
        look = theme.current()
        return [("Eq. 2.12", look.series[1]), ("DFT", look.result)]

    def draw(self, canvas: Canvas) -> None:
        if shown := self._shown:
            size, hertz = shown.scene.size, canvas.column_edges()
            canvas.result.curve(
                hertz, block_spectrum(shown.signal, shown.rate, size, hertz), canvas.look.series[1], 0.7
            )
            weight = 1.0 if size <= 128 else 0.5
            canvas.result.stems(
                np.arange(len(self.bins)) * shown.rate / size, self.bins, canvas.look.result, weight=weight
            )

    def readout(self, x: float, y: float, lane: int) -> Readout | None:
        return leakage_readout(self._shown, self.bins, x) if self._shown else None
