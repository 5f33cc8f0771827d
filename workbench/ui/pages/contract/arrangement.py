"""Arranging any page for an audience: a few panels fill it, a few controls stay, and the result can be hidden."""

from collections.abc import Sequence

from PySide6.QtCore import QCoreApplication, QEvent, QTimer
from PySide6.QtWidgets import QBoxLayout, QSizePolicy, QWidget

from workbench.model.event import Event
from workbench.ui.controls.borrowing import BorrowedWidget
from workbench.ui.controls.buttons import Button, Switch
from workbench.ui.controls.choices import Choice, Segmented
from workbench.ui.controls.formula_field import FormulaField
from workbench.ui.controls.labels import Label
from workbench.ui.controls.layout import boxed, column, row
from workbench.ui.controls.numbers import TextField
from workbench.ui.controls.param_form import NumberControl
from workbench.ui.controls.pipeline import StageRow
from workbench.ui.look import theme
from workbench.ui.pages.shared.wave_buttons import WaveButtons
from workbench.ui.plots.panel import Panel, PanelTools

_CONTROLS = (NumberControl, Choice, Segmented, Switch, TextField, FormulaField, Button, WaveButtons)


class Arrangement(QWidget):
    """Holds a page's panels. Panels and controls are known by name, so that a saved lesson can name them."""

    def __init__(self, panels: QWidget, sidebar: QWidget) -> None:
        super().__init__()
        self.spotlit: tuple[str, ...] = ()
        self.featured: tuple[str, ...] = ()
        self.concealed = False
        self.reveal_wanted: Event[[]] = Event()
        self._all, self._sidebar = panels, sidebar
        self._spotlight, self._strip = boxed(row()), boxed(row(spacing=3))
        self._panels_borrowed: list[BorrowedWidget] = []
        self._controls_borrowed: dict[str, BorrowedWidget] = {}
        self._known: set[Panel] = set()
        self._refresh = QTimer(self, singleShot=True, interval=0)
        self._refresh.timeout.connect(self._follow_page)
        layout = column(panels, self._spotlight, self._strip)
        layout.setStretch(0, 1)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self._spotlight.hide()
        self._strip.hide()
        self._meet_panels()

    def shown_panels(self) -> list[Panel]:
        """In reading order."""
        if self._panels_borrowed:
            return [
                borrowed.widget
                for borrowed in self._panels_borrowed
                if isinstance(borrowed.widget, Panel) and borrowed.alive
            ]
        shown = [panel for panel in self._all.findChildren(Panel) if panel.isVisibleTo(self._all)]
        corners = {panel: panel.mapTo(self, panel.rect().topLeft()) for panel in shown}
        return sorted(shown, key=lambda panel: (corners[panel].y(), corners[panel].x()))

    def shown_part(self) -> QWidget:
        """The widget that holds just the shown panels."""
        return self._spotlight if self._panels_borrowed else self._all

    def controls(self) -> dict[str, QWidget]:
        """The one-line controls that the page offers now. A stage's are named like "Band keep: Low"."""
        found: dict[str, QWidget] = {
            name: borrowed.widget for name, borrowed in self._controls_borrowed.items() if borrowed.alive
        }
        for root in self._sidebar, self._all, self._spotlight:
            for widget in root.findChildren(QWidget):
                inner = isinstance(widget.parent(), NumberControl | FormulaField)
                if isinstance(widget, _CONTROLS) and not inner and _offered(widget, root):
                    found.setdefault(_control_name(widget), widget)
        return found

    def spotlight(self, names: Sequence[str]) -> None:
        """Fill the page with these panels, or with none named, show all again."""
        for borrowed in self._panels_borrowed:
            borrowed.give_back()
        offered = {panel.objectName(): panel for panel in self._all.findChildren(Panel) if not panel.isHidden()}
        self.spotlit = tuple(names)
        self._panels_borrowed = [BorrowedWidget(offered[name]) for name in dict.fromkeys(names) if name in offered]
        layout = _box(self._spotlight)
        for borrowed in self._panels_borrowed:
            layout.addWidget(borrowed.widget, 1)
            borrowed.widget.show()
        self._all.setVisible(not self._panels_borrowed)
        self._spotlight.setVisible(bool(self._panels_borrowed))
        self._meet_panels()
        self.conceal(self.concealed)

    def spotlight_next(self) -> None:
        """Each panel in turn, and then all again."""
        current = self.spotlit
        self.spotlight(())
        names = [panel.objectName() for panel in self.shown_panels()]
        following = names.index(current[0]) + 1 if len(current) == 1 and current[0] in names else 0
        self.spotlight(names[following : following + 1])

    def feature(self, names: Sequence[str]) -> None:
        """Show these controls in a line under the panels."""
        if not (names or self.featured):
            return
        for borrowed in self._controls_borrowed.values():
            borrowed.give_back()
        self._controls_borrowed = {}
        self._strip.hide()
        self._strip.deleteLater()
        self._strip = boxed(row(spacing=3))
        _box(self).addWidget(self._strip)
        layout = _box(self._strip)
        offered = self.controls() if names else {}
        self.featured = tuple(names)
        self._controls_borrowed = {
            name: BorrowedWidget(offered[name]) for name in dict.fromkeys(names) if name in offered
        }
        layout.setContentsMargins(theme.gap(3), 0, theme.gap(3), 0)
        stretchy = False
        for name, borrowed in self._controls_borrowed.items():
            if not isinstance(borrowed.widget, Switch | Button):
                layout.addWidget(Label(": ".join(dict.fromkeys(name.split(": "))), "muted"))
            wide = isinstance(borrowed.widget, NumberControl | TextField | FormulaField)
            stretchy |= wide
            layout.addWidget(borrowed.widget, int(wide))
            layout.addSpacing(theme.gap(4))
            borrowed.widget.show()
        if not stretchy:
            layout.addStretch(1)
        self._strip.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self._strip.setVisible(bool(self._controls_borrowed))

    def conceal(self, on: bool) -> None:
        """The first panel goes on showing the original. The others are covered."""
        self.concealed = on
        shown = self.shown_panels()
        for panel in self.findChildren(Panel):
            panel.conceal(on, keep_original=bool(shown) and panel is shown[0])

    def page_changed(self) -> None:
        """Call after each edit: the page may have replaced or hidden what was borrowed."""
        if self.spotlit or self.featured or self.concealed:
            self._refresh.start()

    def _follow_page(self) -> None:
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
        if _outdated(self._panels_borrowed, self.spotlit):
            self.spotlight(self.spotlit)
        if _outdated(list(self._controls_borrowed.values()), self.featured):
            self.feature(self.featured)
        self.conceal(self.concealed)

    def _meet_panels(self) -> None:
        for panel in self.findChildren(Panel):
            if panel not in self._known:
                self._known.add(panel)
                panel.fill_wanted.connect(self._toggle)
                panel.reveal_wanted.connect(self.reveal_wanted.emit)
            panel.show_filling(self.spotlit == (panel.objectName(),))

    def _toggle(self, name: str) -> None:
        self.spotlight(() if self.spotlit == (name,) else (name,))


def _outdated(borrowed_widgets: Sequence[BorrowedWidget], names: Sequence[str]) -> bool:
    return len(borrowed_widgets) != len(set(names)) or any(
        not borrowed.alive or borrowed.widget.isHidden() for borrowed in borrowed_widgets
    )


def _offered(widget: QWidget, root: QWidget) -> bool:
    """Shown by the page, even if presenting has hidden the sidebar or the panel's tools around it."""
    holder: QWidget | None = widget
    while holder and holder is not root and (isinstance(holder, PanelTools) or not holder.isHidden()):
        holder = holder.parentWidget()
    return holder is root and not (isinstance(widget, Button) and widget.menu())


def _control_name(widget: QWidget) -> str:
    named = widget.slider if isinstance(widget, NumberControl) else widget.focusProxy() or widget
    name = named.accessibleName()
    holder = widget.parentWidget()
    while holder and not isinstance(holder, StageRow):
        holder = holder.parentWidget()
    return f"{holder.objectName()}: {name}" if isinstance(holder, StageRow) and widget is not holder.switch else name


def _box(widget: QWidget) -> QBoxLayout:
    layout = widget.layout()
    assert isinstance(layout, QBoxLayout)
    return layout
