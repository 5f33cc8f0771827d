"""Saving and loading lessons, and finding the built-in ones."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any
from weakref import WeakKeyDictionary

from workbench.dsp.stage import stage_types
from workbench.dsp.track import Track
from workbench.errors import WorkbenchError
from workbench.files.lesson_file import Document, Sounds, read_container, refusing, write_archive
from workbench.files.lesson_values import Decoder, Encoder
from workbench.jobs import Job
from workbench.model.lessons.lesson import Lesson, Slide, View, Words
from workbench.paths import RESOURCES

MOST_SCENES = 1000

# From a page's id to the class of its scenes, or None if there is no such page.
SceneClasses = Callable[[str], type | None]


@dataclass(frozen=True)
class BuiltIn:
    name: str
    title: str
    scenes: int
    path: Path


def built_in_lessons() -> list[BuiltIn]:
    """In teaching order, which the number before each file's name gives."""
    found = []
    for path in sorted((RESOURCES / "lessons").glob("*.json")):
        document = json.loads(path.read_bytes())
        found.append(BuiltIn(path.stem.partition("-")[2], document["title"], len(document["scenes"]), path))
    return found


class Packer:
    """Turns lessons into plain values. A recording keeps its number for as long as this packer lives."""

    def __init__(self) -> None:
        self._numbers: WeakKeyDictionary[Track, int] = WeakKeyDictionary()
        self._next = count(1)

    def pack(self, lesson: Lesson, sounds: dict[int, Track]) -> Document:
        """The recordings that the lesson needs are added to `sounds`."""

        def number(sound: Track) -> int:
            if sound not in self._numbers:
                self._numbers[sound] = next(self._next)
            sounds[self._numbers[sound]] = sound
            return self._numbers[sound]

        def plain(slide: Slide) -> Document:
            parts = {name: encoder.encode(getattr(slide, name)) for name in ("words", "view", "scene")}
            return {"page": slide.page, **parts}

        encoder = Encoder(number)
        return {"title": lesson.title, "scenes": [plain(slide) for slide in lesson.slides]}


def unpack(document: Any, sounds: Sounds, scene_class: SceneClasses) -> Lesson:
    scenes = document.get("scenes") if isinstance(document, dict) else None
    if not isinstance(scenes, list):
        raise WorkbenchError("it has no list of scenes")
    if len(scenes) > MOST_SCENES:
        raise WorkbenchError(f"it has {len(scenes)} scenes, and the limit is {MOST_SCENES}")
    stage_types()  # imports every stage class, so that the file can name them
    decoder, slides = Decoder(sounds), []
    for number, entry in enumerate(scenes, 1):
        try:
            slides.append(_slide(entry, decoder, scene_class))
        except WorkbenchError as error:
            raise WorkbenchError(f"in scene {number}, {error}") from error
    return Lesson(decoder.decode(document.get("title", ""), str, "its title"), tuple(slides))


def save_lesson(path: Path, lesson: Lesson) -> Job[None]:
    """What would not open again is refused now, while it is still on screen."""
    if len(lesson.slides) > MOST_SCENES:
        raise WorkbenchError(f"Cannot save {path.name}: a lesson holds at most {MOST_SCENES} scenes.")
    sounds: dict[int, Track] = {}
    try:
        document = Packer().pack(lesson, sounds)
        written = json.dumps(document, ensure_ascii=False).encode(errors="replace")
        unpack(json.loads(written), sounds, {slide.page: type(slide.scene) for slide in lesson.slides}.get)
    except WorkbenchError as error:
        raise WorkbenchError(f"Cannot save {path.name}, because it would not open again: {error}.") from error
    yield from write_archive(path, document, sounds)


def load_lesson(path: Path, scene_class: SceneClasses) -> Job[Lesson]:
    document, sounds = yield from read_container(path)
    with refusing(path.name):
        return unpack(document, sounds, scene_class)


def _slide(entry: Any, decoder: Decoder, scene_class: SceneClasses) -> Slide:
    page = entry.get("page") if isinstance(entry, dict) else None
    kind = scene_class(page) if isinstance(page, str) else None
    if kind is None:
        raise WorkbenchError("the page is not one that this version knows")
    return Slide(
        entry["page"],
        decoder.decode(entry.get("scene", {}), kind, "the scene"),
        decoder.decode(entry.get("view", {}), View, "the view"),
        decoder.decode(entry.get("words", {}), Words, "the text"),
    )
