"""Problems, news and progress, in bars at the foot of the window that never block it."""

from collections.abc import Callable

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QProgressBar

from workbench.ui.controls import Button, IconButton, Label, describe, row, set_style_flag, with_native_keys
from workbench.ui.look.theme import gap

_NEWS_MILLISECONDS = 6000

Remedy = tuple[str, Callable[[], object]]


class MessageBar(QFrame):
    """A problem stays until it is closed or replaced. News goes by itself."""

    def __init__(self) -> None:
        super().__init__()
        self.label = Label(wrap=True)
        self.remedy = Button("Remedy", "Do what the message suggests", self._use_remedy)
        self._remedy: Remedy | None = None
        self._timer = QTimer(self, singleShot=True, interval=_NEWS_MILLISECONDS)
        self._timer.timeout.connect(self.dismiss)
        layout = row(self.label, self.remedy, IconButton("close", "Close this message", self.dismiss))
        layout.setStretch(0, 1)
        layout.setContentsMargins(gap(3), gap(1), gap(1), gap(1))
        self.setLayout(layout)
        self.hide()

    @property
    def text(self) -> str:
        return self.label.text()

    def say(self, text: str, *, problem: bool, remedy: Remedy | None = None) -> None:
        self.label.setText(with_native_keys(text))
        set_style_flag(self, "role", "problem" if problem else "card")
        self._remedy = remedy
        self.remedy.setVisible(remedy is not None)
        if remedy:
            self.remedy.setText(remedy[0])
            describe(self.remedy, remedy[0])
        self.show()
        if problem or remedy:
            self._timer.stop()
        else:
            self._timer.start()

    def dismiss(self) -> None:
        self.label.clear()
        self.hide()

    def withdraw(self, remedy: Remedy) -> None:
        if remedy is self._remedy:
            self._remedy = None
            self.dismiss()

    def move_on(self) -> None:
        """An old message would mislead on another page, or on the projector. An offer still holds."""
        if self._remedy is None:
            self.dismiss()

    def _use_remedy(self) -> None:
        self.dismiss()
        if self._remedy:
            self._remedy[1]()


class TaskBar(QFrame):
    """The progress of the newest long task, with a way to cancel it."""

    def __init__(self, cancel: Callable[[], object]) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.label, self._progress = Label(), QProgressBar(textVisible=False)
        self.cancel = Button("Cancel", "Stop this and leave everything as it was", cancel)
        layout = row(self.label, self._progress, self.cancel, spacing=3)
        layout.setContentsMargins(gap(3), gap(1), gap(1), gap(1))
        self.setLayout(layout)
        self.hide()

    def show_task(self, text: str, share: float) -> None:
        self.label.setText(self.label.fontMetrics().elidedText(text, Qt.TextElideMode.ElideMiddle, 500))
        self._progress.setMaximum(100 if share else 0)  # without a share, the bar only shows that work goes on
        self._progress.setValue(round(100 * share))
        self.show()
