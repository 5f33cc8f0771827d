"""Draw a sound, a table or a scene of a lesson as PNG, SVG or PDF."""

import argparse
import os
import re
from dataclasses import replace
from pathlib import Path

from workbench.cli.options import typed
from workbench.cli.report import Report
from workbench.errors import WorkbenchError
from workbench.files.atomic import same_file
from workbench.files.kinds import kind_of
from workbench.jobs import finish
from workbench.model.lessons.lesson import Lesson
from workbench.model.lessons.storage import built_in_lessons, load_lesson
from workbench.ui.pages.registry import scene_class


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="SOURCE", help="a file, or a name from `workbench lessons`")
    parser.add_argument("target", type=Path, metavar="OUT", help="ends in .png, .svg or .pdf")
    parser.add_argument("--scene", type=int, default=1, metavar="K", help="of a lesson, from 1; default: 1")
    parser.add_argument("--size", type=typed(_size), default=(1920, 1080), metavar="WxH", help="default: 1920x1080")
    parser.add_argument("--theme", choices=("light", "dark"), default="light", help="default: light")
    parser.add_argument("--panel", default="", metavar="TITLE", help="draw only the panel with this title")
    parser.add_argument("--handout", action="store_true", help="write the whole lesson as an A4 PDF")


def run(arguments: argparse.Namespace) -> Report:
    from workbench.ui.figures.formats import check_suffix
    from workbench.ui.figures.headless import draw_figure, draw_handout
    from workbench.ui.figures.sheet import Figure

    source = Path(arguments.source)
    target = arguments.target
    number = arguments.scene
    check_suffix(target)
    if same_file(source, target):
        raise WorkbenchError(f"{target} is the input file. Give another name, so that the original is kept.")
    width, height = arguments.size
    figure = Figure(width, height, arguments.theme, arguments.panel)
    lesson = _lesson(arguments.source)
    count, warnings = len(lesson.slides) if lesson else 1, []
    if not 1 <= number <= count:
        raise WorkbenchError(f"There is no scene {number}: {source.name} has {count}, counted from 1.")
    if arguments.handout:
        if lesson is None or target.suffix.lower() != ".pdf":
            raise WorkbenchError("--handout needs a lesson, and a name that ends in .pdf.")
        draw_handout(lesson, target)
    elif lesson:
        slide = lesson.slides[number - 1]
        if slide.view.words_only:
            raise WorkbenchError(f"Scene {number} is words alone, so it has no figure. --handout prints it.")
        warnings = draw_figure(slide, target, replace(figure, title=slide.words.title, caption=slide.words.caption))
    else:
        warnings = draw_figure(("series" if kind_of(source) == "table" else "sound", source), target, figure)
    return Report({"path": str(target)}, {"Saved": str(target)}, warnings=warnings)


def _lesson(source: str) -> Lesson | None:
    """None for a file of another kind. A file of the same name comes before a built-in lesson."""
    if os.path.isfile(source):  # noqa: PTH113 (Path.is_file can raise)
        return finish(load_lesson(Path(source), scene_class)) if kind_of(Path(source)) == "lesson" else None
    for built_in in built_in_lessons():
        if built_in.name == source:
            return finish(load_lesson(built_in.path, scene_class))
    raise WorkbenchError(f"Cannot open {source}: there is no such file, and `workbench lessons` lists no such lesson.")


def _size(text: str) -> tuple[int, int]:
    match = re.fullmatch(r"(\d{1,9})[xX×](\d{1,9})", text.strip())
    if not match:
        raise WorkbenchError(f"expected a size such as 1920x1080, not “{text}”.")
    return int(match[1]), int(match[2])
