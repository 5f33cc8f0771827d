"""A lesson is a list of scenes with captions."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from workbench.model.plotting.ghost import Ghost
from workbench.model.side import Side

Range = tuple[float, float]
MOST_CONTROLS = MOST_PANELS = 2
MOST_STEPS = 24
Step = Literal["reveal", "original", "result", "difference", "stop", "term", "press"]
STEP_TITLES: dict[Step, str] = {
    "reveal": "Reveal",
    "original": "Play the original",
    "result": "Play the result",
    "difference": "Play the difference",
    "stop": "Stop the sound",
    "term": "Add a term",
    "press": "Press the scene’s switch or button",
}


@dataclass(frozen=True)
class Zoom:
    """The ranges in view on the plot with this id. None is the plot's usual range."""

    tag = "zoom"

    plot: str
    x: Range | None = None
    y: Range | None = None


@dataclass(frozen=True)
class View:
    """By their ids, `panels` fill the page, or with none all do; `controls` stay while presenting.

    With `words_only`, the page is not shown. Each of `steps` takes one press of a clicker.
    """

    tag = "view"

    panels: tuple[str, ...] = ()
    controls: tuple[str, ...] = ()
    zooms: tuple[Zoom, ...] = ()
    side: Side = "result"
    cursor: float = 0.0
    ghosts: tuple[Ghost, ...] = ()
    steps: tuple[Step, ...] = ()
    words_only: bool = False


@dataclass(frozen=True)
class Words:
    """With `predict`, the class first gets the `question` with the result hidden, and then the `caption`.

    Only the lecturer sees the `notes`.
    """

    tag = "words"

    title: str = ""
    caption: str = ""
    question: str = ""
    predict: bool = False
    notes: str = ""

    @property
    def asked(self) -> str:
        return self.question or "What do you expect?"


@dataclass(frozen=True)
class Slide:
    """One scene of a lesson. `page` is the id of the page whose scene it is."""

    page: str
    scene: Any
    view: View = View()
    words: Words = Words()

    @property
    def steps(self) -> tuple[Step, ...]:
        """A prediction is revealed once: first, unless the steps say when."""
        listed = self.view.steps
        at = listed.index("reveal") if "reveal" in listed else 0
        others: tuple[Step, ...] = tuple(step for step in listed if step != "reveal")
        return (*others[:at], "reveal", *others[at:]) if self.words.predict else others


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
