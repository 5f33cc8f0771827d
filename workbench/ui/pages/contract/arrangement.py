"""Arranging any page for an audience: a few panels fill it, a few controls stay, and the result can be hidden."""

from collections.abc import Sequence

from PySide6.QtCore import QCoreApplication, QEvent, Qt, QTimer
from PySide6.QtWidgets import QBoxLayout, QSizePolicy, QWidget

from workbench.dsp.stage import Stage, stage_types
from workbench.model.event import Event
from workbench.ui.controls import (
    CONTROL_ID,
    BorrowedWidget,
    Button,
    FormulaField,
    Label,
    NumberControl,
    Switch,
    TextField,
    boxed,
    column,
    row,
)
from workbench.ui.look import theme
from workbench.ui.plots import Panel, PanelTools


class Arrangement(QWidget):
    """Holds a page's panels. Panels and controls are known by the ids that a lesson saves."""

    def __init__(self, panels: QWidget, sidebar: QWidget) -> None:
        super().__init__()
        self.spotlit: tuple[str, ...] = ()
        self.featured: tuple[str, ...] = ()
        self.concealed = False
        self.reveal_wanted: Event[[]] = Event()
        self.strip_place: QBoxLayout | None = None  # for the featured controls, if not under the panels
        self._uncovered: Panel | None = None
        self._all, self._sidebar = panels, sidebar
        self._spotlight, self._strip = boxed(row()), boxed(row(spacing=3))
        self._panels_borrowed: list[BorrowedWidget] = []
        self._controls_borrowed: dict[str, BorrowedWidget] = {}
        self._known: set[Panel] = set()
        self._refresh = QTimer(self, singleShot=True, interval=0)
        self._refresh.timeout.connect(self.follow_page)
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
        """The controls that the page offers now, by id."""
        found: dict[str, QWidget] = {id: each.widget for id, each in self._controls_borrowed.items() if each.alive}
        for root in self._sidebar, self._all, self._spotlight:
            for widget in root.findChildren(QWidget):
                if (id := widget.property(CONTROL_ID)) and _offered(widget, root):
                    found.setdefault(id, widget)
        return found

    def first_featured(self) -> QWidget | None:
        """The first of the featured controls, or its first part, that Tab can reach."""
        parts = self._strip.findChildren(QWidget)
        return next((each for each in parts if each.isVisible() and each.focusPolicy() & Qt.FocusPolicy.TabFocus), None)

    def begin_with(self, ids: Sequence[str]) -> None:
        """The panels of a lesson's scene, of which the first stays in sight while the result is hidden."""
        self._uncovered = None
        self.spotlight(ids)

    def spotlight(self, ids: Sequence[str]) -> None:
        """Fill the page with these panels, or with none given, show all again."""
        for borrowed in self._panels_borrowed:
            borrowed.give_back()
        offered = {panel.objectName(): panel for panel in self._all.findChildren(Panel) if not panel.isHidden()}
        self.spotlit = tuple(ids)
        self._panels_borrowed = [BorrowedWidget(offered[id]) for id in dict.fromkeys(ids) if id in offered]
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
        self._keep_covers()
        self.spotlight(())
        ids = [panel.objectName() for panel in self.shown_panels()]
        following = ids.index(current[0]) + 1 if len(current) == 1 and current[0] in ids else 0
        self.spotlight(ids[following : following + 1])

    def feature(self, ids: Sequence[str]) -> None:
        """Show these controls in a line under the panels."""
        if not (ids or self.featured):
            return
        for borrowed in self._controls_borrowed.values():
            borrowed.give_back()
        self._controls_borrowed = {}
        self._strip.hide()
        self._strip.deleteLater()
        self._strip = boxed(row(spacing=3))
        (self.strip_place or _box(self)).addWidget(self._strip)
        layout = _box(self._strip)
        offered = self.controls() if ids else {}
        self.featured = tuple(ids)
        self._controls_borrowed = {id: BorrowedWidget(offered[id]) for id in dict.fromkeys(ids) if id in offered}
        layout.setContentsMargins(theme.gap(3), 0, theme.gap(3), 0)
        stretchy = False
        for borrowed in self._controls_borrowed.values():
            if not isinstance(borrowed.widget, Switch | Button):
                layout.addWidget(Label(control_label(borrowed.widget), "muted"))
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
        self._uncovered = self._uncovered if on else None
        uncovered = self._uncovered or next(iter(self.shown_panels()), None)
        for panel in self.findChildren(Panel):
            panel.conceal(on, keep_original=panel is uncovered)

    def page_changed(self) -> None:
        """Call after each edit: the page may have replaced or hidden what was borrowed."""
        if self.spotlit or self.featured or self.concealed:
            self._refresh.start()

    def follow_page(self) -> None:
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

    def _keep_covers(self) -> None:
        """A covered panel stays covered when it fills the page."""
        if self.concealed and self._uncovered is None:
            self._uncovered = next(iter(self.shown_panels()), None)

    def _toggle(self, id: str) -> None:
        self._keep_covers()
        self.spotlight(() if self.spotlit == (id,) else (id,))


def _outdated(borrowed_widgets: Sequence[BorrowedWidget], ids: Sequence[str]) -> bool:
    return len(borrowed_widgets) != len(set(ids)) or any(
        not borrowed.alive or borrowed.widget.isHidden() for borrowed in borrowed_widgets
    )


def _offered(widget: QWidget, root: QWidget) -> bool:
    """Shown by the page, even if presenting has hidden the sidebar or the panel's tools around it."""
    holder: QWidget | None = widget
    while holder and holder is not root and (isinstance(holder, PanelTools) or not holder.isHidden()):
        holder = holder.parentWidget()
    return holder is root


def control_label(widget: QWidget) -> str:
    """A stage's parameter reads like "Band keep: Low"."""
    key, _, parameter = widget.property(CONTROL_ID).rpartition(".")
    titles = [kind.title for kind in stage_types(Stage) if kind.key == key] if parameter != "enabled" and key else []
    return ": ".join(dict.fromkeys([*titles, widget.accessibleName()]))


def _box(widget: QWidget) -> QBoxLayout:
    layout = widget.layout()
    assert isinstance(layout, QBoxLayout)
    return layout
