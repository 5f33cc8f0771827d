"""Asking before something is lost. The window goes on drawing meanwhile."""

from collections.abc import Callable, Mapping
from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QMessageBox, QWidget

_Button = QMessageBox.StandardButton
Answer = tuple[str, Callable[[], object]]


def ask(parent: QWidget, title: str, question: str, keep: Answer, discard: Answer) -> None:
    """Each answer is a button's text and what it does. Enter keeps, and Cancel or Esc does nothing."""
    answers: Mapping[int, Answer] = {_Button.Save: keep, _Button.Discard: discard}
    box = QMessageBox(parent)
    box.setWindowTitle(title)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(question)
    box.setStandardButtons(_Button.Save | _Button.Discard | _Button.Cancel)
    box.setDefaultButton(_Button.Save)
    for button, (text, _) in answers.items():
        box.button(_Button(button)).setText(text)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.finished.connect(partial(_answered, parent, answers))
    box.open()


def _answered(parent: QWidget, answers: Mapping[int, Answer], button: int) -> None:
    if button in answers:
        QTimer.singleShot(0, parent, answers[button][1])  # once the box has gone
