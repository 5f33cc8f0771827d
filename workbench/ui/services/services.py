"""What the window offers to every page."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QObject, Qt, Signal

from workbench.audio.player import Player
from workbench.model.event import Event
from workbench.model.handover import Handover
from workbench.model.worker import Worker
from workbench.ui.services.message_bar import MessageBar, Remedy
from workbench.ui.services.tasks import Tasks
from workbench.ui.services.transport import Transport
from workbench.ui.system import faults
from workbench.ui.system.folders import open_settings

_MOST_RECENT = 10


class Services(QObject):
    """The one long-lived object through which other threads reach the GUI thread. Its events ask the window."""

    _posted = Signal(object)

    def __init__(self, *, attended: bool = True) -> None:
        """Unless `attended`, nobody is there to answer a question or to take a remedy."""
        super().__init__()
        self.attended = attended
        self._posted.connect(self._run_posted, Qt.ConnectionType.QueuedConnection)
        self.settings = open_settings()
        self.worker = Worker(self.post, faults.report)
        self.transport = Transport(Player())
        self.messages = MessageBar()
        self.tasks = Tasks(self.worker, self.messages)
        self.page_wanted: Event[[str]] = Event()
        self.file_wanted: Event[[]] = Event()
        self.handed_over: Event[[str, Handover]] = Event()
        self._closed = False

    def post(self, call: Callable[[], object]) -> None:
        """Run `call` on the GUI thread. Safe from any thread."""
        if not self._closed:
            self._posted.emit(call)

    def send(self, page_id: str, handover: Handover) -> None:
        """Bring a page to the front, and hand it something."""
        self.page_wanted.emit(page_id)
        self.handed_over.emit(page_id, handover)

    def warn(self, text: str, remedy: Remedy | None = None) -> None:
        """Show a problem. `remedy` is a button's text and what it does."""
        self.messages.say(text, problem=True, remedy=remedy)

    def tell(self, text: str, remedy: Remedy | None = None) -> None:
        self.messages.say(text, problem=False, remedy=remedy)

    def recent_files(self) -> list[Path]:
        stored = self.settings.value("recent") or []
        return [Path(name) for name in (stored if isinstance(stored, list) else [str(stored)])]

    def remember_file(self, path: Path) -> None:
        recent = dict.fromkeys([path.absolute(), *self.recent_files()])
        self.settings.setValue("recent", [str(each) for each in recent][:_MOST_RECENT])

    def note_opened(self, path: Path | None, warnings: str) -> None:
        self.messages.move_on()
        if path:
            self.remember_file(path)
        if warnings:
            self.warn(warnings)

    def close(self) -> bool:
        """Sound first, then work. True if every thread has ended."""
        self._closed = True
        self.tasks.close()
        self.settings.sync()
        return all([self.transport.close(), self.worker.close()])

    def _run_posted(self, call: Callable[[], object]) -> None:
        if not self._closed:
            with faults.reporting():
                call()
