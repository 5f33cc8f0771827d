"""Showing a widget somewhere else for a while."""

import shiboken6
from PySide6.QtWidgets import QSplitter, QStackedWidget, QWidget

from workbench.ui.controls.layout import restore_sizes


class BorrowedWidget:
    """Takes `widget` out of its layout and leaves a stand-in there. The borrower adds it to its own, and shows it."""

    def __init__(self, widget: QWidget) -> None:
        self.widget = widget
        self._stand_in = QWidget()
        self._stand_in.setSizePolicy(widget.sizePolicy())
        _swap(widget, self._stand_in)

    @property
    def alive(self) -> bool:
        """False once the owner has deleted the widget, or the place it came from."""
        return shiboken6.isValid(self.widget) and shiboken6.isValid(self._stand_in)

    def give_back(self) -> None:
        if self.alive:
            hidden = self.widget.isHidden()
            _swap(self._stand_in, self.widget)
            self.widget.setHidden(hidden)
        elif shiboken6.isValid(self.widget):
            self.widget.hide()
            self.widget.deleteLater()
        if shiboken6.isValid(self._stand_in):
            self._stand_in.hide()
            self._stand_in.deleteLater()


def _swap(old: QWidget, new: QWidget) -> None:
    parent = old.parentWidget()
    assert parent
    if isinstance(parent, QSplitter):
        sizes = parent.sizes()
        parent.insertWidget(parent.indexOf(old), new)
        old.setParent(parent.parentWidget())
        new.show()
        restore_sizes(parent, sizes)
    elif isinstance(parent, QStackedWidget):
        in_front = parent.currentWidget()
        parent.insertWidget(parent.indexOf(old), new)
        parent.setCurrentWidget(new if in_front is old or in_front is None else in_front)
        parent.removeWidget(old)
    else:
        layout = parent.layout()
        assert layout
        layout.replaceWidget(old, new)
