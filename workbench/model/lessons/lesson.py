"""A lesson is a list of scenes with captions."""

from dataclasses import dataclass, replace
from typing import Any

from workbench.model.side import Side

Range = tuple[float, float]
MOST_CONTROLS = 2


@dataclass(frozen=True)
class Zoom:
    """The ranges in view on the plot with this id. None is the plot's usual range."""

    tag = "zoom"

    plot: str
    x: Range | None = None
    y: Range | None = None


@dataclass(frozen=True)
class View:
    """By their ids, `panels` fill the page, or with none all do; `controls` stay while presenting."""

    tag = "view"

    panels: tuple[str, ...] = ()
    controls: tuple[str, ...] = ()
    zooms: tuple[Zoom, ...] = ()
    side: Side = "result"
    cursor: float = 0.0


@dataclass(frozen=True)
class Words:
    """With `predict`, the class first gets the `question` with the result hidden, and then the `caption`."""

    tag = "words"

    title: str = ""
    caption: str = ""
    question: str = ""
    predict: bool = False


@dataclass(frozen=True)
class Slide:
    """One scene of a lesson. `page` is the id of the page whose scene it is."""

    page: str
    scene: Any
    view: View = View()
    words: Words = Words()


@dataclass(frozen=True)
class Lesson:
    title: str = "My lesson"
    slides: tuple[Slide, ...] = ()

    def inserting(self, index: int, slide: Slide) -> "Lesson":
        return replace(self, slides=(*self.slides[:index], slide, *self.slides[index:]))

    def without(self, index: int) -> "Lesson":
        return replace(self, slides=(*self.slides[:index], *self.slides[index + 1 :]))

    def replacing(self, index: int, slide: Slide) -> "Lesson":
        return self.without(index).inserting(index, slide)

    def moving(self, index: int, to: int) -> "Lesson":
        return self.without(index).inserting(to, self.slides[index])
