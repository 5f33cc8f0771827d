"""The Sound page's linked panels."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QStackedWidget

from workbench.dsp.generators import SoundGenerator
from workbench.dsp.stage import Stage
from workbench.dsp.stages.filters import ResponseFilter
from workbench.dsp.stages.kernels import KernelFilter
from workbench.model.page_model import PageModel
from workbench.model.pipeline import Stages, with_parameter, with_stage
from workbench.model.plotting.handles import Handle, band_handles, index_band_handles
from workbench.model.sound.derived import Derived
from workbench.model.sound.navigation import Navigation
from workbench.model.sound.readouts import top_level
from workbench.model.sound.scene import SoundScene
from workbench.model.sound.session import SoundSession
from workbench.ui.controls import Choice, MenuButton, add_item, side_by_side, stacked
from workbench.ui.pages.contract.arrangement import Arrangement
from workbench.ui.pages.sound.coefficients import CoefficientPlot
from workbench.ui.pages.sound.extension import ExtensionPlot
from workbench.ui.pages.sound.filter_spectrum import FilterSpectrumPlot
from workbench.ui.pages.sound.kernel import KernelPlot
from workbench.ui.pages.sound.regions import RegionPlot
from workbench.ui.pages.sound.view_menus import fill_spectrogram_menu, fill_spectrum_menu
from workbench.ui.pages.sound.waveform import WaveformPlot
from workbench.ui.plots import Axis, Panel

_VIEWS = {"magnitude": "Magnitude", "phase": "Phase", "parts": "Real, imaginary", "block": "Block, extension"}


class SoundPanels:
    """Shows a session. `edit` changes fields of the scene, and `set_stages` its pipeline.

    Spectrum and Coefficients share their frequency axis, and Waveform and Spectrogram their time axis.
    """

    def __init__(
        self,
        session: SoundSession,
        model: PageModel[SoundScene, Any],
        time: Axis,
        navigation: Navigation,
        microphone: Panel,
        edit: Callable[..., object],
        set_stages: Callable[[Stages], object],
    ) -> None:
        self._session, self._navigation, self._edit, self._set_stages = session, navigation, edit, set_stages
        self._live = self._recording = self._in_columns = self._beside_a_list = False
        self._shown: dict[Panel, bool] = {}
        self.frequency = Axis("Frequency (Hz)", 20, 22050, log=True)
        self.waveform = WaveformPlot(time, navigation.seek, navigation.select, session.refine)
        self.spectrum = FilterSpectrumPlot(self.frequency, self._frequency_handles, self._replace_stage)
        self.spectrogram = RegionPlot(
            set_stages, time, model, self._frequency_handles, navigation.seek, self._set_levels, session.fail
        )
        self.coefficients = CoefficientPlot(self.frequency, self._adjust)
        self.extension = ExtensionPlot()
        self.kernel = KernelPlot()
        self._block_plots = QStackedWidget()
        self._block_plots.addWidget(self.coefficients)
        self._block_plots.addWidget(self.extension)
        self.view = Choice(
            "Show", "What to show of the block", _VIEWS, lambda view: edit(coefficient_view=view), id="show"
        )
        self.spectrum_options = MenuButton("options", "Size, window and frequency scale", self.fill_spectrum_menu)
        self.spectrogram_options = MenuButton("options", "What the spectrogram shows", self.fill_spectrogram_menu)
        self.channels = MenuButton("options", "The channel whose coefficients are shown", self._fill_channel_menu)

        self.waveform_panel = Panel("waveform", "Waveform", self.waveform)
        self.spectrum_panel = Panel("spectrum", "Spectrum", self.spectrum, self.spectrum_options)
        self.coefficient_panel = Panel("coefficients", "Coefficients", self._block_plots, self.view, self.channels)
        self.spectrogram_panel = Panel(
            "spectrogram",
            "Spectrogram",
            self.spectrogram,
            self.spectrogram.tools,
            self.spectrogram_options,
        )
        self.kernel_panel, self.microphone_panel = Panel("kernel", "Kernel", self.kernel), microphone
        top = side_by_side(self.waveform_panel, self.kernel_panel)
        top.setSizes([20_000, 10_000])
        self._rows = top, side_by_side(self.spectrogram_panel, self.spectrum_panel, self.coefficient_panel)
        self.widget = stacked(*self._rows, microphone)
        self._show_panels()
        self.spectrogram.picture_changed.connect(self._name_spectrogram)
        session.cursor_placed.connect(self._show_cursor)
        session.measured.connect(self._show_derived)
        session.refined.connect(self.waveform.redraw)
        session.block_changed.connect(self._show_block)

    @property
    def _scene(self) -> SoundScene:
        return self._session.history.scene

    def show_position(self, frame: int | None) -> None:
        """While playing, the spectrum is that of the moment."""
        self._live = frame is not None
        if frame is not None:
            self.waveform.follow(frame)
            self._show_marks()
        self._show_spectra()

    def show_recording(self, on: bool) -> None:
        """The microphone takes the place of the sound."""
        self._recording = on
        self._rows[0].setVisible(not on)
        self._show_panels()

    def make_room(self, for_list: bool) -> None:
        """Beside the list of files, a spectrogram takes the place of the coefficients too."""
        self._beside_a_list = for_list
        self._show_panels()

    def arrange(self, arrangement: Arrangement) -> None:
        """Two rows, or with a spectrogram two columns: one for the plots over time, and one for the others."""
        columns = self._scene.spectrogram.place != "hidden"
        if columns == self._in_columns:
            return
        self._in_columns, spotlit = columns, arrangement.spotlit
        arrangement.spotlight(())  # which may have borrowed a panel
        first, second = self._rows
        first.addWidget(self.spectrogram_panel if columns else self.kernel_panel)
        second.insertWidget(0, self.kernel_panel if columns else self.spectrogram_panel)
        across, down = Qt.Orientation.Horizontal, Qt.Orientation.Vertical
        self.widget.setOrientation(across if columns else down)
        for splitter in self._rows:
            splitter.setOrientation(down if columns else across)
        self.widget.setSizes([13_000 if columns else 10_000, 10_000, 10_000])
        first.setSizes([8_000 if columns else 20_000, 10_000])
        second.setSizes([10_000] * 3)
        self.waveform.beside_a_scale = columns
        self.waveform.redraw()
        arrangement.spotlight(spotlit)

    def fill_spectrum_menu(self, menu: QMenu) -> None:
        fill_spectrum_menu(menu, self._scene, self._edit)

    def fill_spectrogram_menu(self, menu: QMenu) -> None:
        fill_spectrogram_menu(menu, self._scene, self._edit)

    def _fill_channel_menu(self, menu: QMenu) -> None:
        block, rendering = self._session.block, self._session.rendering
        for channel in range(rendering.analysed.channels if rendering else 0):
            shown = block is not None and block.channel == channel
            add_item(menu, f"Channel {channel + 1}", partial(self._edit, channel=channel), checked=shown)

    def _adjust(self, index: int, name: str, value: float) -> None:
        self._set_stages(with_parameter(self._scene.stages, index, name, value))

    def _set_levels(self, low_db: int, high_db: int) -> None:
        self._edit(spectrogram=replace(self._scene.spectrogram, low_db=low_db, high_db=high_db))

    def _replace_stage(self, index: int, stage: Stage) -> None:
        self._set_stages(with_stage(self._scene.stages, index, stage))

    def _frequency_handles(self) -> list[Handle]:
        stages, block = self._scene.stages, self._session.block
        by_index = index_band_handles(stages, self._adjust, block.before.hz, block.before.top_index) if block else []
        return band_handles(stages, self._adjust, self._scene.ruler) + by_index

    def show_scene(self) -> None:
        """What needs no computing follows an edit at once."""
        scene = self._scene
        self.view.show_value(scene.coefficient_view)
        self.spectrogram.show_levels(scene.spectrogram)
        self.spectrum.stages = self.coefficients.stages = self.spectrogram.stages = scene.stages
        if self.spectrum.filters:
            self.spectrum.update()
        self.spectrum.follow_handles()
        self.coefficients.follow_handles()
        self._show_panels()
        self._show_marks()

    def _show_panels(self) -> None:
        scene, place = self._scene, self._scene.spectrogram.place
        filtered = any(stage.enabled and isinstance(stage, ResponseFilter | KernelFilter) for stage in scene.stages)
        wanted = {
            self.kernel_panel: filtered and scene.show_kernel,
            self.spectrum_panel: place != "instead",
            self.coefficient_panel: not (place == "instead" and self._beside_a_list),
            self.spectrogram_panel: place != "hidden",
            self.microphone_panel: self._recording,
        }
        for panel, on in wanted.items():
            if self._shown.get(panel, True) != on:
                panel.setVisible(on)
                # The few periods that a tone opens on are too short for a spectrogram.
                if on and panel is self.spectrogram_panel and isinstance(scene.sound, SoundGenerator):
                    self.waveform.x_axis.reset()
        self._shown = wanted
        filled = wanted[self.coefficient_panel] or wanted[self.kernel_panel]
        if self._rows[1].isHidden() == (filled and not self._recording):
            self._rows[1].setVisible(self._rows[1].isHidden())

    def _show_cursor(self) -> None:
        if self.waveform.cursor_frame != self._session.cursor:
            self.waveform.cursor_frame = self._session.cursor
            self.waveform.update()
        self._show_marks()

    def _show_marks(self) -> None:
        selection, rate = self._navigation.selection, self._session.original.rate
        if self.waveform.selection != selection:
            self.waveform.selection = selection
            self.waveform.update()
        self.spectrogram.selection = self._navigation.selected_seconds
        self.spectrogram.cursor_seconds = self.waveform.cursor_frame / rate
        self.spectrogram.update()

    def _name_spectrogram(self) -> None:
        if (picture := self.spectrogram.picture) and (derived := self._session.derived):
            self.spectrogram_panel.note.setText(
                f"{derived.name_of(picture.view.side).lower()} · {picture.view.window.title()} · {picture.size}"
            )

    def _show_filters(self, derived: Derived) -> None:
        self.spectrum.filters = filters = derived.filters
        if filters:
            chosen = derived.scene.shown_filter
            index = chosen if chosen is not None and chosen in filters else max(filters)
            self.kernel.show_filter(filters[index], list(filters).index(index))

    def _show_derived(self) -> None:
        derived = self._session.derived
        assert derived
        scene, sound = derived.scene, derived.rendering.original
        self._show_axes(scene, sound.rate / 2, 1 / sound.seconds)
        self.waveform_panel.note.setText(derived.waveform_note)
        self.waveform.show_derived(derived)
        self.spectrogram.show_rendering(derived.rendering, scene.spectrogram, scene.spectrum.window)
        self._show_cursor()
        self._show_filters(derived)
        self.channels.setVisible(derived.rendering.analysed.channels > 1)
        self._show_spectra()
        self._show_block()

    def _show_axes(self, scene: SoundScene, nyquist: float, lowest: float) -> None:
        ruler, log = scene.ruler, scene.log_frequency or scene.by_period
        low = min(lowest if scene.record else 20, nyquist / (10 if scene.record else 100))
        if log:
            self.frequency.set_home(low, nyquist, log=True, limits=(min(1, low), nyquist))
        else:
            self.frequency.set_home(0, nyquist, log=False)
        axes = {"time": self.waveform.x_axis, "delay": self.kernel.x_axis}
        for name, axis in (axes | {"period" if scene.by_period else "frequency": self.frequency}).items():
            axis.label, axis.ticker = ruler.labels[name], ruler.ticker(name, log=log)
        self.spectrum.ruler = self.spectrogram.ruler = self.coefficients.ruler = self.kernel.ruler = ruler
        self.spectrum.linear = scene.linear_amplitude

    def _show_spectra(self) -> None:
        self.spectrum.redraw_after(self._take_spectra)

    def _take_spectra(self) -> None:
        session, derived = self._session, self._session.derived
        if derived is None:
            return
        follows = self._live and self.spectrum.isVisible() and not derived.scene.record
        live = session.live_spectra(self.waveform.cursor_frame) if follows else None
        original, front = live or (derived.original_spectrum, derived.front_spectrum)
        self.spectrum.name_of, self.spectrum.difference = derived.name_of, None if live else derived.difference_spectrum
        self.spectrum.show_spectra(original, front, derived.front, top_level(derived))
        self.spectrum_panel.note.setText(derived.spectrum_note(live=bool(live)))

    def _show_block(self) -> None:
        block, derived = self._session.block, self._session.derived
        if block is None or derived is None:
            return
        analysis = derived.rendering.transform.analysis
        if block.view == "block":
            self.extension.show_block(block, analysis.extension)
        else:
            self.coefficients.show_block(block, derived.extent)
        self._block_plots.setCurrentWidget(self.extension if block.view == "block" else self.coefficients)
        marked = (block.start, block.stop) if analysis.block else None
        if marked != self.waveform.block:
            self.waveform.block = marked
            if not self._live:  # or the play-head's next move paints it
                self.waveform.update()
        self.coefficient_panel.title.setText("Block and extension" if block.view == "block" else "Coefficients")
        self.coefficient_panel.note.setText(derived.block_note(block))
