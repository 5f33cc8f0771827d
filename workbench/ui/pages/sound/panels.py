"""The Sound page's three linked panels."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QMenu, QStackedWidget

from workbench.dsp.units import format_number
from workbench.dsp.windows import WINDOWS
from workbench.model.sound.scene import SoundScene
from workbench.model.sound.session import SoundSession
from workbench.ui.controls.buttons import MenuButton, add_item
from workbench.ui.controls.choices import Choice
from workbench.ui.controls.layout import side_by_side, stacked
from workbench.ui.controls.pipeline import with_parameter
from workbench.ui.pages.sound.coefficients import CoefficientPlot
from workbench.ui.pages.sound.extension import ExtensionPlot
from workbench.ui.pages.sound.waveform import WaveformPlot
from workbench.ui.plots.axis import Axis
from workbench.ui.plots.handles import Handle
from workbench.ui.plots.panel import Panel
from workbench.ui.plots.spectrum import SpectrumPlot
from workbench.ui.plots.stage_handles import band_handles, index_band_handles

_SPECTRUM_SIZES = tuple(2**power for power in range(7, 17))
_VIEWS = {"magnitude": "Magnitude", "phase": "Phase", "parts": "Real, imaginary", "block": "Block, extension"}


class SoundPanels:
    """Shows a session. Spectrum and Coefficients share their frequency axis. `edit` changes fields of the scene."""

    def __init__(self, session: SoundSession, edit: Callable[..., object], seek: Callable[[int], object]) -> None:
        self._session, self._edit = session, edit
        self._live = False
        self.frequency = Axis("Frequency (Hz)", 20, 22050, log=True)
        self.waveform = WaveformPlot(seek, lambda selection: edit(selection=selection))
        self.spectrum = SpectrumPlot(self.frequency, self._frequency_handles)
        self.coefficients = CoefficientPlot(self.frequency, self._adjust)
        self.extension = ExtensionPlot()
        self._block_plots = QStackedWidget()
        self._block_plots.addWidget(self.coefficients)
        self._block_plots.addWidget(self.extension)
        self.view = Choice("Show", "What to show of the block", _VIEWS, lambda view: edit(coefficient_view=view))
        self.spectrum_options = MenuButton("options", "Size, window and frequency scale", self.fill_spectrum_menu)
        self.channels = MenuButton("options", "The channel whose coefficients are shown", self._fill_channel_menu)

        self.waveform_panel = Panel("Waveform", self.waveform)
        self.spectrum_panel = Panel("Spectrum", self.spectrum, self.spectrum_options)
        self.coefficient_panel = Panel("Coefficients", self._block_plots, self.view, self.channels)
        self.widget = stacked(self.waveform_panel, side_by_side(self.spectrum_panel, self.coefficient_panel))
        session.history.changed.connect(self._show_scene)
        session.measured.connect(self._show_derived)
        session.block_changed.connect(self._show_block)

    @property
    def _scene(self) -> SoundScene:
        return self._session.history.scene

    def show_position(self, frame: int | None) -> None:
        """While playing, the spectrum is that of the moment."""
        self._live = frame is not None
        if frame is not None:
            self.waveform.follow(frame)
        self._show_spectra()

    def show_cursor(self) -> None:
        self.waveform.cursor_frame = self._session.cursor
        self.waveform.update()

    def fill_spectrum_menu(self, menu: QMenu) -> None:
        settings = self._scene.spectrum
        sizes, windows = menu.addMenu("Size"), menu.addMenu("Window")
        for size in _SPECTRUM_SIZES:
            choose = partial(self._edit, spectrum=replace(settings, size=size))
            add_item(sizes, str(size), choose, checked=size == settings.size)
        for name in WINDOWS:
            choose = partial(self._edit, spectrum=replace(settings, window=name))
            add_item(windows, name.title(), choose, checked=name == settings.window)
        menu.addSeparator()
        for text, log in ("Logarithmic frequency", True), ("Linear frequency", False):
            add_item(menu, text, partial(self._edit, log_frequency=log), checked=log == self._scene.log_frequency)

    def _fill_channel_menu(self, menu: QMenu) -> None:
        block, rendering = self._session.block, self._session.rendering
        for channel in range(rendering.analysed.channels if rendering else 0):
            shown = block is not None and block.channel == channel
            add_item(menu, f"Channel {channel + 1}", partial(self._edit, channel=channel), checked=shown)

    def _adjust(self, index: int, name: str, value: float) -> None:
        self._edit(stages=with_parameter(self._scene.stages, index, name, value))

    def _frequency_handles(self) -> list[Handle]:
        stages, block = self._scene.stages, self._session.block
        by_index = index_band_handles(stages, self._adjust, block.before.hz, block.before.top_index) if block else []
        return band_handles(stages, self._adjust) + by_index

    def _show_scene(self) -> None:
        """What needs no computing follows an edit at once."""
        scene = self._scene
        self.view.show_value(scene.coefficient_view)
        if self.waveform.selection != scene.selection:
            self.waveform.selection = scene.selection
            self.waveform.update()
        self.spectrum.stages = self.coefficients.stages = scene.stages
        self.spectrum.update()
        self.coefficients.update()

    def _show_derived(self) -> None:
        derived = self._session.derived
        assert derived
        scene, sound = derived.scene, derived.rendering.original
        nyquist = sound.rate / 2
        if scene.log_frequency:
            self.frequency.set_home(min(20, nyquist / 100), nyquist, log=True, limits=(min(1, nyquist / 100), nyquist))
        else:
            self.frequency.set_home(0, nyquist, log=False)
        start, stop = (frame / sound.rate for frame in derived.span)
        selected = f"selection {start:.3f} – {stop:.3f} s, {format_number(stop - start)} s long"
        self.waveform_panel.note.setText(selected if scene.selection else "")
        self.waveform.show_derived(derived)
        self.channels.setVisible(derived.rendering.analysed.channels > 1)
        self._show_spectra()
        self._show_block()

    def _show_spectra(self) -> None:
        session, derived = self._session, self._session.derived
        if derived is None:
            return
        live = session.live_spectra(self.waveform.cursor_frame) if self._live else None
        original, front = live or (derived.original_spectrum, derived.front_spectrum)
        average = derived.original_spectrum
        self.spectrum.show_spectra(original, front, derived.front, math.ceil(average.level_db.max()) if average else 0)
        settings = derived.scene.spectrum
        part = "live" if live else "selection" if derived.scene.selection else "whole sound"
        self.spectrum_panel.note.setText(f"{part} · {settings.window.title()} · {settings.size}")

    def _show_block(self) -> None:
        block, derived = self._session.block, self._session.derived
        if block is None or derived is None:
            return
        analysis, sound = derived.scene.analysis, derived.rendering.analysed
        if block.view == "block":
            self.extension.show_block(block, analysis.extension)
        else:
            self.coefficients.show_block(block, derived.extent)
        self._block_plots.setCurrentWidget(self.extension if block.view == "block" else self.coefficients)
        self.waveform.block = (block.start, block.stop) if analysis.block else None
        self.waveform.update()
        where = f"block at {max(block.start, 0) / sound.rate:.3f} s" if analysis.block else "whole sound"
        channel = ("left", "right")[block.channel] if sound.channels == 2 else f"channel {block.channel + 1}"
        self.coefficient_panel.note.setText(f"{where} · {channel}" if sound.channels > 1 else where)
