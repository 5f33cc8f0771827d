"""The current scene's title and caption, above the page or in its place."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QFrame

from workbench.model.event import Event
from workbench.model.lessons.run import LessonRun
from workbench.ui.controls import ElidedLabel, IconButton, Label, column, row
from workbench.ui.controls.caption import Caption
from workbench.ui.look.theme import gap


class CaptionBar(QFrame):
    """`filling` fires with whether it is to take the page's place."""

    def __init__(self, run: LessonRun, step: Callable[[int], object], close: Callable[[], object]) -> None:
        super().__init__()
        self._run = run
        self._page_id = ""
        self.filling: Event[[bool]] = Event()
        self.setProperty("role", "card")
        self.title = ElidedLabel("", "heading")
        self.caption = Caption()
        self.place = Label("", "muted")
        self.previous = IconButton("previous", "Back (PageUp)", partial(step, -1))
        self.next = IconButton("next", "Next step or scene (PageDown)", partial(step, 1))
        self.leave = IconButton("close", "Close the lesson", close)
        layout = column(
            row(self.title, self.place, self.previous, self.next, self.leave, spacing=1), self.caption, spacing=0
        )
        layout.setStretch(1, 1)
        layout.setContentsMargins(gap(3), gap(1) + 2, gap(2), gap(1) + 2)
        self.setLayout(layout)
        self.hide()
        run.changed.connect(self._show_slide)

    def show_over(self, page_id: str) -> None:
        """A caption belongs to its scene's page alone."""
        self._page_id = page_id
        self._show_slide()

    def set_least_px(self, size: int) -> None:
        """0 is the theme's usual size."""
        self.caption.least_px = size
        self.title.setStyleSheet(f"font-size: {round(1.1 * size)}px" if size else "")
        self._show_slide()

    def _show_slide(self) -> None:
        run, slide = self._run, self._run.slide
        self.setVisible(slide is not None and slide.page == self._page_id)
        self.filling.emit(bool(slide and slide.view.words_only and not self.isHidden()))
        if slide:
            count, words = len(run.lesson.slides), slide.words
            self.title.setText(words.title)
            self.caption.show_text(words.asked if run.concealed else words.caption, alone=slide.view.words_only)
            self.place.setText(f"{run.index + 1} / {count}")
            self.next.setEnabled(run.next_step is not None or run.index + 1 < count)
