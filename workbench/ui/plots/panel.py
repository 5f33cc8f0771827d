"""A titled card around a plot."""

from PySide6.QtCore import QSize
from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.ui.controls.layout import Card
from workbench.ui.theme import gap


class Panel(Card):
    """`note` says in a few words what is shown. `tools` are the panel's own few controls."""

    def __init__(self, title: str, content: QWidget, *tools: QWidget) -> None:
        super().__init__(title, tools=tools)
        self.content = content
        self.title.setMinimumHeight(26)
        self.body.addWidget(content, 1)
        self.body.setSpacing(0)
        self.body.setContentsMargins(gap(3), gap(1) + 2, gap(2), gap(2))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def minimumSizeHint(self) -> QSize:
        return QSize(200, 130)
