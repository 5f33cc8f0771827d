"""Flags made from declarations."""

import argparse
import re
from collections.abc import Callable, Iterable
from typing import Any, NoReturn, TypeVar

from workbench.cli.streams import until_the_reader_leaves
from workbench.errors import WorkbenchError
from workbench.files.raw_format import RawFormat

T = TypeVar("T")


class Parser(argparse.ArgumentParser):
    """Reports a mistake as one line, and takes `-3`, `-1,2` or `-t^2` after a flag as its value."""

    def __init__(self, **options: Any) -> None:
        super().__init__(allow_abbrev=False, **options)
        self._negative_number_matcher = re.compile(r"-(?!-|h$)")

    def add_argument(self, *args: Any, **kwargs: Any) -> argparse.Action:
        if "help" in kwargs:
            kwargs["help"] = kwargs["help"].replace("%", "%%")
        return super().add_argument(*args, **kwargs)

    def print_help(self, file: Any = None) -> None:
        with until_the_reader_leaves():
            super().print_help(file)

    def error(self, message: str) -> NoReturn:
        raise WorkbenchError(message)


def typed(parse: Callable[[str], T]) -> Callable[[str], T]:
    """A flag's `type` that lets our own message through."""

    def convert(text: str) -> T:
        try:
            return parse(text)
        except WorkbenchError as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    return convert


def add_stage_flags(parser: argparse.ArgumentParser, kinds: Iterable[Any]) -> None:
    """One flag for each stage class. `arguments.stages` lists the stages in the order given."""
    group = parser.add_argument_group("stages, applied in the order given")
    parser.set_defaults(stages=[])
    for kind in kinds:
        shared = {"dest": "stages", "help": kind.summary().replace("%", "%%")}
        if kind.usage():
            group.add_argument(f"--{kind.key}", action="append", type=typed(kind.parse), metavar=kind.usage(), **shared)
        else:
            group.add_argument(f"--{kind.key}", action="append_const", const=kind(), **shared)


def add_let(parser: argparse.ArgumentParser) -> None:
    def pair(text: str) -> tuple[str, str]:
        letter, sign, value = text.partition("=")
        if not sign:
            raise argparse.ArgumentTypeError(f"write a letter and its value, such as L=2, not “{text}”")
        return letter.strip(), value

    tip = "the value of a letter in the formula, such as L=2; repeatable"
    parser.add_argument("--let", type=pair, action="append", default=[], metavar="L=VALUE", help=tip)


def add_raw(parser: argparse.ArgumentParser) -> None:
    tip = "for samples with no header, such as s16le:44100:2; also u8, s24be, f32le, ulaw and the like"
    parser.add_argument("--raw", type=typed(RawFormat.parse), metavar="ENCODING:RATE[:CHANNELS]", help=tip)
