"""Choosing one of several. `chosen` is called for the user's changes only, never by `show_value`."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QComboBox, QFrame, QHBoxLayout, QSizePolicy, QStyledItemDelegate, QToolButton

from workbench.ui.controls.labels import CONTROL_ID, describe


class Choice(QComboBox):
    """A drop-down list. `options` maps each value to its text."""

    def __init__(
        self, name: str, tip: str, options: Mapping[Any, str], chosen: Callable[[Any], object], *, id: str = ""
    ) -> None:
        super().__init__()
        describe(self, name, tip, id)
        self.setItemDelegate(QStyledItemDelegate(self))
        self.setMaxVisibleItems(24)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self._options: dict[Any, str] = {}
        self.set_options(options)
        self.activated.connect(lambda index: chosen(list(self._options)[index]))

    def set_options(self, options: Mapping[Any, str]) -> None:
        if list(options.items()) != list(self._options.items()):
            self._options = dict(options)
            self.clear()
            self.addItems(list(options.values()))

    def show_value(self, value: Any) -> None:
        self.setCurrentIndex(list(self._options).index(value) if value in self._options else -1)

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling the sidebar must not change a setting


class Segmented(QFrame):
    """A few options side by side. `tips` gives tooltips by value."""

    def __init__(
        self,
        name: str,
        options: Mapping[Any, str],
        chosen: Callable[[Any], object],
        tips: Mapping[Any, str] | None = None,
        id: str = "",
    ) -> None:
        super().__init__()
        self.setProperty("role", "segmented")
        self.setAccessibleName(name)
        self.setProperty(CONTROL_ID, id)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        layout = QHBoxLayout(self)
        layout.setContentsMargins(2, 2, 2, 2)
        layout.setSpacing(0)
        self.buttons: dict[Any, QToolButton] = {}
        for value, text in options.items():
            button = self.buttons[value] = QToolButton(self)
            button.setText(text)
            describe(button, text, (tips or {}).get(value, f"{name}: {text}"))
            button.setCheckable(True)
            button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
            button.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
            button.clicked.connect(partial(self._choose, chosen, value))
            layout.addWidget(button)

    def show_value(self, value: Any) -> None:
        for option, button in self.buttons.items():
            button.setChecked(option == value)

    def _choose(self, chosen: Callable[[Any], object], value: Any, _checked: bool = False) -> None:
        self.show_value(value)
        chosen(value)
