"""A titled card around a plot."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QFont, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QGridLayout, QSizePolicy, QStackedWidget, QWidget

from workbench.model.event import Event
from workbench.ui.controls import Card, IconButton, row
from workbench.ui.look import theme
from workbench.ui.look.theme import gap
from workbench.ui.plots.frame import draw_heading
from workbench.ui.plots.plot import Plot


class _Curtain(QWidget):
    def __init__(self, panel: "Panel") -> None:
        super().__init__(panel)
        self._clicked, self._title = panel.reveal_wanted.emit, panel.title
        self.setToolTip("Click, or press PageDown, to show the result")
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        look = theme.current()
        font = look.font(bold=True)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(look.panel))
            if self._title.isHidden():
                draw_heading(painter, self._title.text(), "", self.width())
            large = QFont(font)
            large.setPixelSize(max(min(self.height() // 3, look.px(64)), 1))
            painter.setFont(large)
            painter.setPen(QColor(look.original))
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, "?")

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._clicked()


class PanelTools(QWidget):
    """The controls in a panel's title line."""


class Panel(Card):
    """`note` says in a few words what is shown. `tools` are the panel's own few controls."""

    def __init__(self, id: str, title: str, content: QWidget, *tools: QWidget) -> None:
        fill = IconButton("expand", f"Fill the page with {title}, or show all panels (F7)")
        self._tool_box = PanelTools()
        self._tool_box.setLayout(row(*tools, fill, spacing=1))
        super().__init__(title, tools=(self._tool_box,))
        self.content, self.fill = content, fill
        self.setObjectName(id)
        self.note.by_clauses = True
        self.fill_wanted: Event[[str]] = Event()
        self.reveal_wanted: Event[[]] = Event()
        self._curtain = _Curtain(self)
        fill.clicked.connect(self._want_fill)
        self.title.setMinimumHeight(26)
        layers = QGridLayout()
        layers.addWidget(content, 0, 0)
        layers.addWidget(self._curtain, 0, 0)
        self.body.addLayout(layers, 1)
        self.body.setSpacing(0)
        for plot in self.findChildren(Plot):
            plot.setAccessibleName(title)
        self.body.setContentsMargins(gap(3), gap(1) + 2, gap(2), gap(2))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    @property
    def tools_shown(self) -> bool:
        return not self._tool_box.isHidden()

    def show_tools(self, on: bool) -> None:
        """An audience, or a figure, has no use for them. The title then shares a line with the plot's legend."""
        self._tool_box.setVisible(on)
        content = self.content
        parts = (
            [content.widget(at) for at in range(content.count())] if isinstance(content, QStackedWidget) else [content]
        )
        plots = [part for part in parts if isinstance(part, Plot)]
        shared = not on and len(plots) == len(parts)
        for plot in plots:
            plot.heading = self._heading if shared else None
            plot.update()
        self.title.setVisible(not shared)
        self.note.setVisible(not shared)

    def show_filling(self, on: bool) -> None:
        self.fill.show_icon("shrink" if on else "expand")

    def conceal(self, on: bool, *, keep_original: bool = False) -> None:
        """Cover the panel, or with `keep_original` draw its plots without their results."""
        plots = self.findChildren(Plot)
        for plot in plots:
            plot.conceal(on)
        self._curtain.setVisible(on and not (keep_original and any(plot.isVisibleTo(self) for plot in plots)))
        self._curtain.raise_()
        self.note.set_blank(on)

    def minimumSizeHint(self) -> QSize:
        return QSize(140, 110)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self._want_fill()

    def _heading(self) -> tuple[str, str]:
        return self.title.text(), "" if self.note.blank else self.note.text()

    def _want_fill(self) -> None:
        self.fill_wanted.emit(self.objectName())
