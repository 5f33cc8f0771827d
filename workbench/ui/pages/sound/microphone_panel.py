"""What is shown while recording: the level, the time and the spectrum of the moment."""

from collections.abc import Callable

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.audio.microphone import CLIPPING
from workbench.dsp.arrays import Array, decibels, peak
from workbench.dsp.spectrum import SpectrumSettings, spectrum_of_segment
from workbench.dsp.units import format_fixed, format_time, note_name
from workbench.ui.controls import Button, boxed, column, describe
from workbench.ui.look import theme
from workbench.ui.plots import Axis, Panel, SpectrumPlot

_METER_FLOOR_DB = -60.0
_FALL_DB_PER_LOOK = 1.0
_METER_SECONDS = 0.1
_NAMED_PEAK_DB = -70.0


class LevelMeter(QWidget):
    """The recent peak in dB below full scale. It rises at once and falls slowly."""

    def __init__(self) -> None:
        super().__init__()
        self.level_db = _METER_FLOOR_DB
        describe(self, "Input level", "The microphone's peak level. At 0 dB the recording clips.")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Fixed)

    def show_level(self, db: float) -> None:
        self.level_db = max(db, self.level_db - _FALL_DB_PER_LOOK, _METER_FLOOR_DB)
        self.update()

    def sizeHint(self) -> QSize:
        return QSize(0, theme.current().px(28))

    def paintEvent(self, event: QPaintEvent) -> None:
        look, clips = theme.current(), self.level_db >= decibels(CLIPPING**2)
        text = "too loud" if clips else f"{format_fixed(self.level_db, 0)} dB"
        track = QRectF(look.px(50), (self.height() - look.px(10)) / 2, self.width() - look.px(120), look.px(10))
        bar = track.adjusted(0, 0, -track.width() * min(max(self.level_db / _METER_FLOOR_DB, 0), 1), 0)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(Qt.PenStyle.NoPen)
            for box, colour in (track, look.border), (bar, look.warning if clips else look.accent):
                painter.setBrush(QColor(colour))
                painter.drawRoundedRect(box, look.px(5), look.px(5))
            painter.setFont(look.font())
            painter.setPen(QColor(look.muted))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, "Level")
            painter.setPen(QColor(look.warning if clips else look.text))
            shown = text if self.level_db > _METER_FLOOR_DB else "quiet"
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight, shown)


class LiveSpectrumPlot(SpectrumPlot):
    def __init__(self) -> None:
        super().__init__(Axis("Frequency (Hz)", 20, 22050, log=True), tuple)
        self.setObjectName("live-spectrum")

    def legend(self) -> list[tuple[str, str]]:
        return [("Microphone", theme.current().result)]


class MicrophonePanel(Panel):
    def __init__(self, stop: Callable[[], object]) -> None:
        self.meter, self.spectrum = LevelMeter(), LiveSpectrumPlot()
        self.stop = Button("Stop recording", "Stop, and open the recording (Ctrl+R)", stop)
        super().__init__("microphone", "Microphone", boxed(column(self.meter, self.spectrum, spacing=1)), self.stop)

    def show_waiting(self) -> None:
        self.meter.level_db = _METER_FLOOR_DB
        self.spectrum.show_spectra(None, None, "result")
        self.note.setText("opening the microphone…")

    def show_latest(self, samples: Array, rate: int, settings: SpectrumSettings) -> None:
        spectrum = spectrum_of_segment(samples[None, -settings.size :], rate, settings)
        self.meter.show_level(float(decibels(peak(samples[-round(_METER_SECONDS * rate) :]) ** 2)))
        self.spectrum.x_axis.set_home(20, rate / 2)
        self.spectrum.show_spectra(None, spectrum, "result")
        top = spectrum.peak()
        strongest = f" · strongest {top.hz:.1f} Hz {note_name(top.hz)}" if top.db > _NAMED_PEAK_DB else ""
        self.note.setText(f"recording {format_time(len(samples) / rate)}{strongest}")
