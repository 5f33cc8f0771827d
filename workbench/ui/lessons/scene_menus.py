"""The menus that choose the current scene's panels, steps and controls."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtWidgets import QMenu

from workbench.model.lessons.lesson import MOST_CONTROLS, MOST_PANELS, MOST_STEPS, STEP_TITLES, Step
from workbench.ui.controls import add_item
from workbench.ui.lessons.controller import LessonController
from workbench.ui.pages.contract.arrangement import control_label


def fill_panels(lessons: LessonController, menu: QMenu) -> None:
    if (slide := lessons.run.slide) is None:
        return
    view, choose = slide.view, lessons.choose_panels
    chosen = () if view.words_only else view.panels
    add_item(menu, "All", partial(choose, ()), checked=not (chosen or view.words_only))
    add_item(
        menu, "Words alone", partial(lessons.run.revise, view=replace(view, words_only=True)), checked=view.words_only
    )
    menu.addSeparator()
    for name, title in lessons.page_of(slide).panel_titles().items():
        others = tuple(each for each in chosen if each != name)
        toggled = others if name in chosen else (*chosen, name)[-MOST_PANELS:]
        add_item(menu, title, partial(choose, toggled), checked=name in chosen)


def fill_steps(lessons: LessonController, menu: QMenu) -> None:
    """The steps so far, which a click removes, and then those that can be added."""
    if (slide := lessons.run.slide) is None:
        return
    steps = slide.view.steps

    def listing(*listed: Step) -> Callable[[], object]:
        return partial(lessons.run.revise, view=replace(slide.view, steps=listed))

    if slide.words.predict and "reveal" not in steps:
        add_item(menu, "First: Reveal", listing(*steps), enabled=False)
    for index, step in enumerate(steps):
        add_item(menu, f"{index + 1}  {STEP_TITLES[step]}", listing(*steps[:index], *steps[index + 1 :]), checked=True)
    menu.addSeparator()
    for step, title in STEP_TITLES.items():
        possible = len(steps) < MOST_STEPS and (step != "reveal" or (slide.words.predict and step not in steps))
        add_item(menu, f"+ {title}", listing(*steps, step), enabled=possible)


def fill_controls(lessons: LessonController, menu: QMenu) -> None:
    slide = lessons.run.slide
    if slide is None:
        return
    chosen = slide.view.controls
    offered = lessons.page_of(slide).arrangement.controls()
    for name in dict.fromkeys([*offered, *chosen]):
        others = tuple(each for each in chosen if each != name)
        toggled = others if name in chosen else (*chosen, name)[-MOST_CONTROLS:]
        add_item(
            menu,
            control_label(offered[name]) if name in offered else f"{name} (not on the page now)",
            partial(lessons.run.revise, view=replace(slide.view, controls=toggled)),
            checked=name in chosen,
        )
