"""Rows, columns and cards, all on the one spacing scale."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QBoxLayout, QFrame, QGridLayout, QHBoxLayout, QLayout, QSplitter, QVBoxLayout, QWidget

from workbench.ui.controls.labels import ElidedLabel, Label
from workbench.ui.look.theme import gap

Item = QWidget | QLayout | None


def row(*items: Item, spacing: int = 2) -> QBoxLayout:
    """None is a stretch, and an `ElidedLabel` takes the spare room."""
    return _fill(QHBoxLayout(), items, spacing)


def column(*items: Item, spacing: int = 2) -> QBoxLayout:
    return _fill(QVBoxLayout(), items, spacing)


def boxed(layout: QLayout) -> QWidget:
    """A layout as a widget, which can be shown and hidden."""
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def form(*rows: tuple[str | Label, QWidget]) -> QGridLayout:
    """Names on the left, controls on the right."""
    grid = QGridLayout()
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setHorizontalSpacing(gap(2))
    grid.setVerticalSpacing(gap(1) + 2)
    grid.setColumnStretch(1, 1)
    grid.setColumnMinimumWidth(0, gap(9))  # lines up the controls of neighbouring forms
    for index, (name, control) in enumerate(rows):
        grid.addWidget(Label(name, "muted") if isinstance(name, str) else name, index, 0)
        grid.addWidget(control, index, 1)
    return grid


def split(orientation: Qt.Orientation, *parts: QWidget) -> QSplitter:
    """Equal shares, with gaps that can be dragged."""
    splitter = QSplitter(orientation)
    splitter.setHandleWidth(gap())
    splitter.setChildrenCollapsible(False)
    for part in parts:
        splitter.addWidget(part)
    splitter.setSizes([10_000] * len(parts))
    return splitter


def restore_sizes(splitter: QSplitter, sizes: Sequence[int]) -> None:
    """A hidden part reports no size. Given that back, it would stay collapsed when it is shown."""
    even = sum(sizes) // max(sum(map(bool, sizes)), 1) or 1
    splitter.setSizes([10 * (size or even) for size in sizes])


def side_by_side(*parts: QWidget) -> QSplitter:
    return split(Qt.Orientation.Horizontal, *parts)


def stacked(*parts: QWidget) -> QSplitter:
    return split(Qt.Orientation.Vertical, *parts)


def rule() -> QFrame:
    line = QFrame()
    line.setProperty("role", "rule")
    return line


class Card(QFrame):
    """A titled group of controls in the sidebar. `tools` stand at the right of the title."""

    def __init__(self, title: str, *items: Item, tools: tuple[QWidget, ...] = ()) -> None:
        super().__init__()
        self.setProperty("role", "card")
        self.title = Label(title, "title")
        self.note = ElidedLabel("", "muted")
        self.tools = tools
        self.body = column(row(self.title, self.note, row(*tools, spacing=1)), *items)
        self.body.setContentsMargins(gap(3), gap(2), gap(3), gap(3))
        self.setLayout(self.body)


def _fill(layout: QBoxLayout, items: tuple[Item, ...], spacing: int) -> QBoxLayout:
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(gap(spacing))
    for item in items:
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, QLayout):
            layout.addLayout(item)
        else:
            layout.addWidget(item, int(isinstance(item, ElidedLabel) and isinstance(layout, QHBoxLayout)))
    return layout
