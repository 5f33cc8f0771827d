"""Joins a presented lesson to the lecturer's keys and to the presenter's view."""

from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QTimer
from PySide6.QtGui import QScreen
from PySide6.QtWidgets import QBoxLayout

from workbench.model.lessons.lesson import STEP_TITLES, Slide
from workbench.ui.controls import Button
from workbench.ui.lessons.controller import LessonController
from workbench.ui.lessons.steps import play
from workbench.ui.pages.contract.host import PageHost
from workbench.ui.pages.contract.page import Page
from workbench.ui.presenting.mode import fill_screen
from workbench.ui.presenting.slide_keys import SlideKeys

if TYPE_CHECKING:
    from workbench.ui.figures.offscreen import OffscreenPages
    from workbench.ui.presenting.presenter_view import PresenterView

# The audience's picture comes first, and a copy of it costs a frame.
_COPY_MILLISECONDS = 250


class Lectern:
    def __init__(self, host: PageHost, lessons: LessonController) -> None:
        self.view: PresenterView | None = None
        self._host, self._lessons = host, lessons
        self._run, self._presenting = lessons.run, lessons.presenting
        self._keys = SlideKeys(lessons.step, lessons.jump)
        self._keys.work_in(host.window())
        self._screen: QScreen | None = None
        self._talking = False
        self._ahead: OffscreenPages | None = None
        self._previewed: Slide | None = None
        self._copying = QTimer(host.window(), interval=_COPY_MILLISECONDS)
        self._copying.timeout.connect(self._copy_pictures)
        self._copied: object = None
        self._presenting.changed.connect(self._follow_mode)
        self._presenting.blank_changed.connect(self._show_words)
        self._run.changed.connect(self._show_words)

    @property
    def controls_place(self) -> QBoxLayout | None:
        """Where the scene's controls go, if not on the audience's screen."""
        return self.view.controls if self.view and self._screen else None

    def close(self) -> None:
        self._copying.stop()
        self._stop_previews()
        if view := self.view:
            self.view = self._screen = None
            view.hide()
            view.deleteLater()

    def _follow_mode(self) -> None:
        self._screen = screen = self._presenting.lectern
        self._copied = self._previewed = None
        if screen:
            self.view = self.view or self._new_view()
            if not self._talking:
                self.view.start_clock()
            self._copying.start()
            fill_screen(self.view, screen)
            self.view.setFocus()
        elif self.view:
            self._copying.stop()
            self._stop_previews()
            self.view.hide()
        self._talking = self._presenting.active and (self._talking or screen is not None)
        self._show_words()

    def _new_view(self) -> "PresenterView":
        from workbench.ui.presenting.presenter_view import PresenterView

        lessons, presenting, transport = self._lessons, self._presenting, self._host.services.transport
        buttons = [
            Button("Back", "The step or scene before (Left)", partial(lessons.step, -1)),
            Button("Next", "The next step or scene (Right)", partial(lessons.step, 1)),
            None,
            Button("Original", "Play the original", partial(play, transport, "original")),
            Button("Result", "Play the result", partial(play, transport, "result")),
            Button("Stop", "Stop the sound", transport.stop),
            None,
            Button("Blank", "Black and silent (full stop)", lambda: presenting.set_blank(not presenting.blanked)),
            Button("End", "Stop presenting (Esc)", presenting.leave),
        ]
        view = PresenterView(buttons, presenting.leave)
        self._keys.work_in(view)
        return view

    def _show_words(self) -> None:
        run, slide, view = self._run, self._run.slide, self.view
        self._keys.switch(self._presenting.active and slide is not None)
        if not (view and self._screen):
            return
        following, step = self._following(), run.next_step
        view.place.setText(f"{run.index + 1} / {len(run.lesson.slides)}   {slide.words.title}" if slide else "")
        press = STEP_TITLES[step] if step else "Next scene" if following else ""
        press = "Bring the picture back" if self._presenting.blanked else press
        view.press.setText(f"Next press: {press}" if press else "This is the end" if slide else "")
        view.coming.setText(f"Next: {following.words.title}" if following else "")
        view.notes.show_text(slide.words.notes if slide else "")
        view.answer.show_text(slide.words.caption if slide and slide.words.predict else "")
        view.answer_title.setText("Answer" if view.answer.text else "")

    def _following(self) -> Slide | None:
        return next(iter(self._run.lesson.slides[self._run.index + 1 :]), None)

    def _copy_pictures(self) -> None:
        view, page, window = self.view, self._host.page, self._host.window()
        if view is None:
            return
        view.drag = page.drag
        if view.actions() != window.actions():  # the window's keys work here too
            view.addActions(window.actions())
        run, transport = self._run, self._host.services.transport
        shown = id(page.model.outcome), id(page.ghosts), page.arrangement.spotlit, page.id, window.size()
        subject = shown, run.index, run.concealed, transport.side, transport.player.playing, self._presenting.blanked
        dragged_on_the_projector = page.drag.active and window.underMouse()
        if subject != self._copied and not dragged_on_the_projector:
            self._copied = subject if page.model.is_ready else None
            view.current.show_picture(window.grab())
        elif page.model.is_ready and not page.drag.active:
            self._preview_next(view)

    def _preview_next(self, view: "PresenterView") -> None:
        from workbench.ui.figures.offscreen import OffscreenPages

        slide = self._following()
        if slide is None:
            self._previewed = None
            view.next.show_picture(None, "No more scenes.")
        elif slide is not self._previewed:
            self._previewed = slide
            view.next.show_picture(None, slide.words.asked if slide.words.predict else slide.words.caption)
            if not slide.view.words_only:
                self._ahead = self._ahead or OffscreenPages(self._host.window().size())
                self._ahead.show(slide, partial(self._show_preview, slide))

    def _show_preview(self, slide: Slide, page: Page[Any, Any]) -> None:
        if self.view and slide is self._previewed:
            page.present(True)
            self.view.next.show_picture(page.grab())
            page.hide()  # or its phasors would go on turning

    def _stop_previews(self) -> None:
        if ahead := self._ahead:
            self._ahead = self._previewed = None
            ahead.close()
