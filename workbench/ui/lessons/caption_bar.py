"""The current scene's title and caption, above the page."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QSizePolicy

from workbench.model.lessons.run import LessonRun
from workbench.ui.controls import ElidedLabel, IconButton, Label, column, row
from workbench.ui.look.theme import gap

_MOST_LINES = 4


class _Caption(Label):
    """Two lines at least, so that the plots stay where they are from scene to scene, and never many."""

    def __init__(self) -> None:
        super().__init__(wrap=True)
        self.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        line = self.fontMetrics().lineSpacing()
        needed = self.fontMetrics().boundingRect(
            0, 0, max(self.width(), 200), 9999, Qt.TextFlag.TextWordWrap, self.text()
        )
        return QSize(0, min(max(needed.height(), 2 * line if self.text() else 0), _MOST_LINES * line) + 2)

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def hasHeightForWidth(self) -> bool:
        return False

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.updateGeometry()


class CaptionBar(QFrame):
    def __init__(self, run: LessonRun, step: Callable[[int], object], close: Callable[[], object]) -> None:
        super().__init__()
        self._run = run
        self._page_id = ""
        self.setProperty("role", "card")
        self.title = ElidedLabel("", "heading")
        self.caption = _Caption()
        self.place = Label("", "muted")
        self.previous = IconButton("previous", "Previous scene (PageUp)", partial(step, -1))
        self.next = IconButton("next", "Next scene, or show the result (PageDown)", partial(step, 1))
        self.leave = IconButton("close", "Close the lesson", close)
        layout = column(
            row(self.title, self.place, self.previous, self.next, self.leave, spacing=1), self.caption, spacing=0
        )
        layout.setContentsMargins(gap(3), gap(1) + 2, gap(2), gap(1) + 2)
        self.setLayout(layout)
        self.hide()
        run.changed.connect(self._show_slide)

    def show_over(self, page_id: str) -> None:
        """A caption belongs to its scene's page alone."""
        self._page_id = page_id
        self._show_slide()

    def _show_slide(self) -> None:
        run, slide = self._run, self._run.slide
        self.setVisible(slide is not None and slide.page == self._page_id)
        if slide:
            count = len(run.lesson.slides)
            self.title.setText(slide.words.title)
            self.caption.setText(
                (slide.words.question or "What do you expect?") if run.concealed else slide.words.caption
            )
            self.place.setText(f"{run.index + 1} / {count}")
            self.next.setEnabled(run.concealed or run.index + 1 < count)
