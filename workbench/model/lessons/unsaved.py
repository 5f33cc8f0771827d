"""Unsaved work, as it is kept for after a crash."""

import os
from dataclasses import dataclass, replace
from pathlib import Path

from workbench.dsp.track import Track
from workbench.files.lesson_file import read_container, refusing, write_folder
from workbench.jobs import Job
from workbench.model.lessons.lesson import Lesson, Slide
from workbench.model.lessons.storage import Packer, SceneClasses, unpack


@dataclass(frozen=True)
class UnsavedWork:
    """`desk` has the scenes that pages showed, the one in front last. `index` is the place in the lesson.

    `path` is the lesson's file, and `stamp` what that file had when it was last read or written.
    """

    lesson: Lesson
    desk: tuple[Slide, ...] = ()
    index: int = 0
    path: Path | None = None
    stamp: str = ""

    @property
    def empty(self) -> bool:
        return not (self.lesson.slides or self.desk)


def write_unsaved(folder: Path, work: UnsavedWork, packer: Packer) -> Job[None]:
    sounds: dict[int, Track] = {}
    # In hexadecimal, since a path need not be valid text.
    place = {"index": work.index, "path": os.fsencode(work.path or "").hex(), "stamp": work.stamp}
    desk = packer.pack(Lesson("", work.desk), sounds)
    return write_folder(folder, {**packer.pack(work.lesson, sounds), "desk": desk, "place": place}, sounds)


def read_unsaved(folder: Path, scene_class: SceneClasses) -> Job[UnsavedWork]:
    document, sounds = yield from read_container(folder)
    with refusing(folder.name):
        lesson = unpack(document, sounds, scene_class)
        desk = unpack(document.get("desk"), sounds, scene_class).slides
        match document.get("place"):
            case {"index": int(index), "path": str(path), "stamp": str(stamp)}:
                return UnsavedWork(lesson, desk, index, Path(os.fsdecode(bytes.fromhex(path))) if path else None, stamp)
    if not lesson.slides:
        return UnsavedWork(lesson, desk)
    # Without a place, the desk cannot be told from a changed slide, so its scenes join the lesson.
    slides = lesson.slides + desk
    return UnsavedWork(replace(lesson, slides=slides), (), len(slides) - 1)
