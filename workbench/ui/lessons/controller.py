"""Joins the open lesson to the window: showing its scenes, and adding to it."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from workbench.model.event import Event
from workbench.model.lessons.lesson import Lesson, Slide, Step
from workbench.model.lessons.run import LessonRun
from workbench.model.lessons.wording import typesetting_ahead
from workbench.ui.lessons.steps import take_step
from workbench.ui.pages.contract.host import PageHost
from workbench.ui.pages.contract.page import Page
from workbench.ui.presenting.mode import Presenting
from workbench.ui.services.message_bar import Remedy
from workbench.ui.system.questions import ask


class LessonController:
    """`scene_added` fires when the user has added one."""

    def __init__(self, host: PageHost, presenting: Presenting) -> None:
        self.run = LessonRun()
        self.presenting = presenting
        self.scene_added: Event[[]] = Event()
        self._host = host
        self._concealed_page: Page[Any, Any] | None = None
        self._offer: Remedy | None = None
        self._stepped_to: object = None  # the scene that the slide's own steps have made, which is no change to it
        self._ghosts_given: object = ()
        self._typeset: Lesson | None = None
        self.run.arrived.connect(self._show_slide)
        self.run.changed.connect(self._show_concealment)
        self.run.history.changed.connect(self._withdraw_offer)
        self.run.history.changed.connect(self.compare_scene)
        presenting.starting.connect(self._keep_change)
        presenting.starting.connect(self._note_ghosts)
        presenting.leaving.connect(self.drop_change)

    def page_of(self, slide: Slide) -> Page[Any, Any]:
        return self._host.built_page(slide.page)

    def controls_for(self, page: Page[Any, Any]) -> tuple[str, ...]:
        """What stays of a page's controls while presenting: the scene's choice, or else the page's own."""
        slide = self.run.slide
        return slide.view.controls if slide and slide.page == page.id else page.main_controls()

    def compare_scene(self) -> None:
        """Call when a page's scene or the lesson has changed."""
        self.run.mark_scene(changed=not self.presenting.active and self._differs())

    def add_scene(self) -> None:
        def add() -> None:
            self.run.add(self._host.page.as_slide())
            self.scene_added.emit()

        if self.run.slide and self.run.slide.page != self._host.page.id:
            self.leave_scene(add)
        else:
            add()

    def update_scene(self) -> None:
        old, new = self.run.slide, self._host.page.as_slide()
        if old:
            view = replace(new.view, steps=old.view.steps, words_only=old.view.words_only)
            view = replace(view, controls=old.view.controls) if old.page == new.page else view
            self.run.revise(page=new.page, scene=new.scene, view=view)
            self._offer_undo(f"Scene {self.run.index + 1} now holds what the page shows.")

    def keep_scene(self) -> None:
        """Put into the current slide what its page shows."""
        if self.run.slide:
            slide = self._as_shown(self.run.slide)
            self.run.revise(scene=slide.scene, view=slide.view)

    def choose_panels(self, panels: tuple[str, ...]) -> None:
        """For the current slide. With none, it shows all."""
        if slide := self.run.slide:
            page = self._host.show_page(slide.page)
            page.bring_out(panels)
            page.arrangement.begin_with(panels)
            shown = self._as_shown(slide)
            self.run.revise(scene=shown.scene, view=replace(shown.view, panels=panels, words_only=False))

    def keep_screen(self) -> bool:
        """The same, and another page in front becomes a new scene. True if it did."""
        self.keep_scene()
        slide, shown = self.run.slide, self._host.page.as_slide()
        held = any(each.page == shown.page and each.scene == shown.scene for each in self.run.lesson.slides)
        if slide is None or not held:
            self.run.add(shown)
        return slide is not None and not held

    def drop_change(self) -> None:
        """Put the current slide's scene back on its page, whose undo still has the change."""
        if self.run.slide and self._differs():
            self.page_of(self.run.slide).show_slide(self.run.slide)
        self.compare_scene()

    def delete_scene(self) -> None:
        if slide := self.run.slide:
            self._keep_change()  # so that Undo brings back what was on screen
            self.run.delete()
            self._offer_undo(f"Deleted the scene “{slide.words.title}”.")

    def undo(self) -> None:
        self.leave_scene(partial(self._move_in_history, self.run.history.undo))

    def redo(self) -> None:
        self.leave_scene(partial(self._move_in_history, self.run.history.redo))

    def step(self, direction: int) -> None:
        """A clicker's press. On a blank screen it only brings the picture back."""
        run = self.run
        if self.presenting.blanked:
            self.presenting.set_blank(False)
        elif direction < 0:
            self._step_back()
        elif step := run.take_step():
            self._take(step)
        else:
            self.go_to(run.index + 1)

    def jump(self, index: int) -> None:
        """To the start of a scene. −1 is the last."""
        self.presenting.set_blank(False)
        self.go_to(index if index >= 0 else len(self.run.lesson.slides) - 1)

    def go_to(self, index: int, *, revealed: bool = False, done: int = 0) -> None:
        if 0 <= index < len(self.run.lesson.slides):
            self.leave_scene(partial(self.run.go_to, index, revealed=revealed, done=done))

    def leave_scene(self, go_on: Callable[[], object]) -> None:
        """Offer to keep a change first. Built-in lessons are there to be played with, so they offer it afterwards."""

        def keep_first() -> None:
            self.keep_scene()
            go_on()

        def drop_first() -> None:
            self.drop_change()
            go_on()

        run, services = self.run, self._host.services
        if not (run.slide and run.scene_changed):
            go_on()
        elif run.path is None and not run.unsaved:
            keep = partial(self._keep_later, run.index, self._as_shown(run.slide))
            text = f"Your change to scene {run.index + 1} was not kept."
            go_on()
            self._offer = "Keep it", keep
            services.tell(text, self._offer)
        else:
            services.transport.stop()
            question = f"Keep the change to scene {run.index + 1}, “{run.slide.words.title}”?"
            ask(self._host.window(), "Changed scene", question, ("Keep", keep_first), ("Discard", drop_first))

    def _step_back(self) -> None:
        run = self.run
        if run.slide and run.slide.view.steps and run.done:
            self.go_to(run.index, done=run.done - 1)
        elif run.index:
            self.go_to(run.index - 1, done=len(run.lesson.slides[run.index - 1].steps))
        else:
            self.go_to(0)

    def _take(self, step: Step, *, silently: bool = False) -> None:
        slide = self.run.slide
        assert slide
        page, unchanged = self._host.show_page(slide.page), not self._differs()
        take_step(step, page, slide.view.controls, silently=silently)
        if unchanged:
            self._stepped_to = page.scene
            self.compare_scene()

    def _note_ghosts(self) -> None:
        self._ghosts_given = self._host.page.ghosts

    def _keep_change(self) -> None:
        if self.run.scene_changed:
            self.keep_scene()

    def _differs(self) -> bool:
        slide = self.run.slide
        page = self._host.pages.get(slide.page) if slide else None
        if not (slide and page):
            return False
        return page.scene not in (slide.scene, self._stepped_to) or page.ghosts != slide.view.ghosts

    def _as_shown(self, slide: Slide) -> Slide:
        page = self.page_of(slide)
        chosen: dict[str, Any] = {name: getattr(slide.view, name) for name in ("controls", "steps", "words_only")}
        view = replace(slide.view, ghosts=page.ghosts) if page.arriving else replace(page.as_slide().view, **chosen)
        if self.run.concealed or self.run.done or page is not self._host.page:
            view = replace(view, side=slide.view.side)
        return replace(slide, scene=slide.scene if page.scene is self._stepped_to else page.scene, view=view)

    def _keep_later(self, index: int, slide: Slide) -> None:
        self.run.history.edit(self.run.lesson.replacing(index, slide))
        if index == self.run.index:
            self.run.go_to(index, revealed=True)

    def _move_in_history(self, move: Callable[[], None]) -> None:
        """The page follows, or its scene would count as a change to whichever slide is now the current one."""
        move()
        if self._differs():
            self.run.go_to(self.run.index, revealed=True)

    def _offer_undo(self, text: str) -> None:
        self._offer = "Undo", self.undo
        self._host.services.tell(text, self._offer)

    def _withdraw_offer(self) -> None:
        """After another edit of the lesson, the offer would act on that one."""
        if self._offer:
            self._host.services.messages.withdraw(self._offer)
            self._offer = None

    def _show_slide(self, slide: Slide) -> None:
        stays = self.presenting.active and self._host.page.id == slide.page
        page = self._host.show_page(slide.page)
        self._host.services.transport.hear("original" if self.run.concealed else slide.view.side)
        held = page.ghosts if stays and page.ghosts is not self._ghosts_given else ()
        self._stepped_to = None
        page.show_slide(slide)
        if held and not slide.view.ghosts:  # a curve held during the talk stays for one scene more
            page.show_ghosts(held)
        self._note_ghosts()
        for step in slide.steps[: self.run.done]:
            self._take(step, silently=True)
        self.compare_scene()
        if self.run.lesson is not self._typeset:
            self._typeset = self.run.lesson
            page.model.run("captions", partial(typesetting_ahead, self.run.lesson.slides), lambda _: None)

    def _show_concealment(self) -> None:
        slide, was = self.run.slide, self._concealed_page
        self._concealed_page = self.page_of(slide) if slide and self.run.concealed else None
        if was and was is not self._concealed_page:
            was.conceal(False)
            if slide and not self.run.concealed:
                self._host.services.transport.hear(slide.view.side)
        if self._concealed_page:
            self._concealed_page.conceal(True)
