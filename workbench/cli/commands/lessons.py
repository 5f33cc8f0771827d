"""List the built-in lessons."""

import argparse

from workbench.cli.report import Report
from workbench.model.lessons.storage import built_in_lessons


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none."""


def run(arguments: argparse.Namespace) -> Report:
    lessons = built_in_lessons()
    return Report(
        {"lessons": [{"name": each.name, "title": each.title, "scenes": each.scenes} for each in lessons]},
        table=[("Name", "Scenes", "Title"), *((each.name, str(each.scenes), each.title) for each in lessons)],
    )
