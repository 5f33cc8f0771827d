"""Joins the open lesson to the window: showing its scenes, and adding to it."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from workbench.model.lessons.lesson import Slide, Words
from workbench.model.lessons.run import LessonRun
from workbench.ui.lessons.director import Director, view_of
from workbench.ui.pages import ALL_PAGES
from workbench.ui.pages.base import Page

if TYPE_CHECKING:
    from workbench.ui.lessons.scene_list import SceneList
    from workbench.ui.window import Window


class Teacher:
    def __init__(self, window: "Window") -> None:
        self.run = LessonRun()
        self.director = Director(window.shell)
        self.scene_list: SceneList | None = None
        self.list_wanted = False
        self._window = window
        self._concealed_page: Page[Any] | None = None
        self.run.arrived.connect(self._show_slide)
        self.run.changed.connect(self._show_concealment)

    def page_of(self, slide: Slide) -> Page[Any]:
        return self._window.built_page(slide.page)

    def controls_for(self, key: str) -> tuple[str, ...]:
        """What stays of a page's controls while presenting: the scene's choice, or else the page's own."""
        slide = self.run.slide
        return slide.view.controls if slide and slide.page == key else self._window.pages[key].main_controls()

    def capture(self, key: str | None = None) -> Slide:
        """What a page shows now. The default is the page in front."""
        key = key or self._window.page_key
        page = self._window.pages[key]
        return Slide(key, page.scene, view_of(page, page.main_controls()), Words(page.subject() or ALL_PAGES[key]))

    def add_scene(self) -> None:
        self.run.add(self.capture())
        if not self.list_wanted:
            self.toggle_list()

    def update_scene(self) -> None:
        old, new = self.run.slide, self.capture()
        if old:
            view = replace(new.view, controls=old.view.controls) if old.page == new.page else new.view
            self.run.revise(page=new.page, scene=new.scene, view=view)
            self._window.shell.tell(
                f"Scene {self.run.index + 1} now holds what the page shows.", ("Undo", self.run.history.undo)
            )

    def delete_scene(self) -> None:
        if slide := self.run.slide:
            self.run.delete()
            self._window.shell.tell(f"Deleted the scene “{slide.words.title}”.", ("Undo", self.run.history.undo))

    def step(self, direction: int) -> None:
        """A clicker's press. On a blank screen it only brings the picture back."""
        if self._window.presenting.blanked:
            self._window.presenting.set_blank(False)
        elif direction > 0:
            self.run.forward()
        else:
            self.run.back()

    def toggle_list(self) -> None:
        if self.scene_list is None:
            from workbench.ui.lessons.scene_list import SceneList

            self.scene_list = SceneList(self)
            self._window.add_side_list(self.scene_list)
        self.list_wanted = not self.list_wanted
        self.show_list()

    def show_list(self) -> None:
        if self.scene_list:
            self.scene_list.setVisible(self.list_wanted and not self._window.presenting.active)

    def _show_slide(self, slide: Slide) -> None:
        page = self._window.show_page(slide.page)
        self._window.shell.transport.hear("original" if self.run.concealed else slide.view.side)
        self.director.show(page, slide)
        self._window.stage_page()

    def _show_concealment(self) -> None:
        slide, was = self.run.slide, self._concealed_page
        self._concealed_page = self.page_of(slide) if slide and self.run.concealed else None
        if was and was is not self._concealed_page:
            was.conceal(False)
            if slide and not self.run.concealed:
                self._window.shell.transport.hear(slide.view.side)
        if self._concealed_page:
            self._concealed_page.conceal(True)
