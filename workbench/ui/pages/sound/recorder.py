"""Recording from the microphone, and keeping each recording until it is saved or given up."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QTimer
from PySide6.QtWidgets import QMenu, QWidget

from workbench.audio.microphone import SILENCE, SILENT, Microphone, warning_about
from workbench.dsp.sound import Sound
from workbench.dsp.spectrum import SpectrumSettings
from workbench.files.sound_writer import write_track
from workbench.jobs import Job
from workbench.model.event import Event
from workbench.ui.controls import add_item
from workbench.ui.pages.sound.microphone_panel import MicrophonePanel
from workbench.ui.services.services import Services
from workbench.ui.system.file_dialogs import SoundTarget, ask_to_save_sound

_LOOK_MILLISECONDS = 33
_SILENT_SECONDS = 2.0
_CLOSING_SECONDS = 0.5


class Recorder(QObject):
    """`unsaved` is apart from the undo history, so nothing but `discard` and a finished `save` takes from it.

    `show` opens a recording, and `changed` fires when recording starts or stops and when `unsaved` changes.
    """

    def __init__(
        self,
        page: QWidget,
        services: Services,
        settings: Callable[[], SpectrumSettings],
        show: Callable[[Sound], object],
    ) -> None:
        super().__init__(page)
        self.panel = MicrophonePanel(self.stop)
        self.unsaved: list[Sound] = []
        self.changed: Event[[]] = Event()
        self.show = show
        self._page, self._services, self._settings = page, services, settings
        self._microphone: Microphone | None = None
        self._device_names: list[str] = []
        self._count, self._warned = 0, False
        self._timer = QTimer(self, interval=_LOOK_MILLISECONDS)
        self._timer.timeout.connect(self._look)

    @property
    def recording(self) -> bool:
        return self._microphone is not None

    def toggle(self) -> None:
        self.stop() if self.recording else self.start()

    def start(self) -> None:
        self._services.transport.stop()
        self._services.messages.dismiss()
        self._count, self._warned = self._count + 1, False
        self._microphone = Microphone(self._device, partial(self._services.post, partial(self._ended, self._count)))
        self.panel.show_waiting()
        self._timer.start()
        self.changed.emit()

    def stop(self) -> None:
        microphone, self._microphone = self._microphone, None
        if microphone is None:
            return
        microphone.stop()
        self._timer.stop()
        self._device_names = microphone.device_names
        self._withdraw_silence_warning()
        if take := self._take_of(microphone):
            self.unsaved.append(take)
            self.show(take)
        if warning := warning_about(microphone):
            self._services.warn(warning)
        self.changed.emit()

    def close(self) -> None:
        if self._microphone:
            self._timer.stop()
            self._microphone.stop(_CLOSING_SECONDS)

    def takes(self) -> list[Sound]:
        """All that is unsaved, with what is being recorded."""
        running = self._microphone and self._take_of(self._microphone)
        return [*self.unsaved, *([running] if running else [])]

    def save(self, take: Sound) -> None:
        if target := ask_to_save_sound(self._page, self._services.settings, "Save the recording", take.name):
            self._services.tasks.write(target.path, partial(self._write, take, target))

    def discard(self, take: Sound) -> None:
        self._forget(take)
        self._services.tell(f"{take.name} will not be kept.", ("Keep it after all", partial(self._restore, take)))

    def fill_device_menu(self, menu: QMenu) -> None:
        choose = partial(self._services.settings.setValue, "microphone")
        add_item(menu, "System default", partial(choose, ""), checked=self._device is None)
        for name in self._device_names:
            add_item(menu, name, partial(choose, name), checked=name == self._device)
        if not self._device_names:
            add_item(menu, "Others are listed after the first recording", lambda: None, enabled=False)

    @property
    def _device(self) -> str | None:
        return str(self._services.settings.value("microphone", "")) or None

    def _take_of(self, microphone: Microphone) -> Sound | None:
        samples = microphone.samples()
        return Sound(samples, microphone.rate, f"Recording {self._count}") if len(samples) else None

    def _write(self, take: Sound, target: SoundTarget) -> Job[list[str]]:
        warnings = yield from write_track(target.path, take, target.subtype)
        self._services.post(partial(self._forget, take))
        return warnings

    def _forget(self, take: Sound) -> None:
        self.unsaved = [other for other in self.unsaved if other is not take]
        self.changed.emit()

    def _restore(self, take: Sound) -> None:
        self.unsaved.append(take)
        self.changed.emit()

    def _ended(self, number: int) -> None:
        if number == self._count:
            self.stop()

    def _look(self) -> None:
        microphone = self._microphone
        if microphone is None or microphone.problem:
            return self.stop()
        if not microphone.frames:
            return
        self.panel.show_latest(microphone.samples(), microphone.rate, self._settings())
        if microphone.peak >= SILENT:
            self._withdraw_silence_warning()
        elif microphone.frames > _SILENT_SECONDS * microphone.rate and not self._warned:
            self._warned = True
            self._services.warn(SILENCE)

    def _withdraw_silence_warning(self) -> None:
        if self._services.messages.text == SILENCE:
            self._services.messages.dismiss()
