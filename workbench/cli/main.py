"""The `workbench` command."""

import argparse
import builtins
import gc
import os
import re
import signal
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from pathlib import Path

from workbench import __version__
from workbench.cli.options import Parser
from workbench.cli.streams import prepare_streams, until_the_reader_leaves
from workbench.errors import WorkbenchError
from workbench.files.atomic import requests_to_end
from workbench.memory import keep_freed_memory

# Each is a module in `commands`, imported only when it runs.
_COMMANDS = {
    "info": "the format and the levels of sounds, or of a table",
    "spectrum": "the calibrated spectrum of a sound",
    "process": "run a sound through a pipeline and write the result",
    "compare": "the delay, gain and remaining difference between two sounds",
    "series": "the Fourier series of a wave, a formula or a table",
    "fit": "fit a polynomial plus a trigonometric series",
    "fft": "the DFT of a vector by one of six algorithms, with its operation count",
    "lessons": "list the built-in lessons",
    "figure": "draw a file or a lesson as PNG, SVG or PDF",
}


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    prepare_streams()
    # OpenBLAS's threads are slow to start, and spin after each product, which takes the cores from drawing and sound.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    try:
        if words and words[0] in _COMMANDS:
            return _run_command(words[0], words[1:])
        return _open_window(words)
    except WorkbenchError as error:
        print(f"workbench: {' '.join(str(error).splitlines())}", file=sys.stderr)
        return 2
    except MemoryError:
        print("workbench: there is not enough memory for this. Try blocks, or a shorter sound.", file=sys.stderr)
        return 2
    except ImportError as error:
        if not re.match(r"\S+\.so[.\d]*: ", str(error)):  # the system's loader begins with the library's name
            raise
        from workbench.ui.system.libraries import missing_library

        print(f"workbench: {missing_library(str(error))}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130


def main_without_console() -> int:
    """The window alone. Nobody would see standard error, so the window itself says what is wrong with its file."""
    prepare_streams()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    return _run_window([Path(word) for word in sys.argv[1:]])


def _run_command(name: str, words: list[str]) -> int:
    with _importing():
        command = import_module(f"workbench.cli.commands.{name}")
    keep_freed_memory()
    parser = Parser(prog=f"workbench {name}", description=command.__doc__)
    command.add_arguments(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    arguments = parser.parse_intermixed_args(words)
    # As an exception, a request to end removes what was half written.
    usual = {each: signal.signal(each, lambda number, _: sys.exit(128 + number)) for each in requests_to_end()}
    try:
        report = command.run(arguments)
    finally:
        for each, handler in usual.items():
            signal.signal(each, handler)
    with until_the_reader_leaves():
        if arguments.json:
            report.print_json()
        else:
            report.print_text()
    if report.failure:
        raise WorkbenchError(report.failure)
    return 0


@contextmanager
def _importing() -> Iterator[None]:
    """Imports leave no garbage, so the collector need not search them: now, later, or at exit."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        if collecting:
            gc.enable()


def _open_window(words: list[str]) -> int:
    parser = Parser(
        prog="workbench",
        usage="workbench [FILE...] | workbench COMMAND [--help] ...",
        description="See, change and hear the Fourier coefficients of any sound or curve.",
        epilog="commands:\n" + "\n".join(f"  {name:<10}{summary}" for name, summary in _COMMANDS.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE", help="a table, a lesson, sounds or a folder")
    parser.add_argument("--version", action="version", version=f"Fourier Workbench {__version__}")
    arguments, extra = parser.parse_known_args(words)
    missing = [path for path in arguments.files if not os.path.exists(path)]  # noqa: PTH110 (Path.exists can raise)
    if extra or (len(arguments.files) > 1 and missing[:1] == arguments.files[:1]):
        raise WorkbenchError(f"“{words[0]}” is not a command. Give files, or one of {', '.join(_COMMANDS)}.")
    if missing:
        raise WorkbenchError(f"Cannot open {missing[0]}: there is no such file.")
    return _run_window(arguments.files)


def _run_window(paths: list[Path]) -> int:
    with _importing():
        # PySide hooks every later import and reads that module's source, for a feature that we do not use.
        usual_import = builtins.__import__
        import_module("workbench.ui.system.qt")
        builtins.__import__ = usual_import
        from workbench.ui.app.process import run_window
    return run_window(*paths)
