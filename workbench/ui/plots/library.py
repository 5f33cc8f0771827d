"""Importing pyqtgraph without making every class of Qt.

PySide makes a class when it is first named. pyqtgraph copies all that `dir` lists into empty modules of its own, which
makes a thousand classes and takes a sixth of the launch. Here those modules pass each name on when it is asked for.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType

from PySide6 import QtCore, QtGui, QtWidgets

__all__ = ["pg"]


def _is_copied_into_an_empty_module(name: str) -> bool:
    """Any other arrangement, as a later pyqtgraph may have, is left alone."""
    package = find_spec("pyqtgraph")
    if package is None or package.origin is None or "pyqtgraph" in sys.modules:
        return False
    copy = Path(package.origin).parent / "Qt" / name / "__init__.py"
    return copy.is_file() and copy.stat().st_size == 0


@contextmanager
def _passing_on(module: ModuleType) -> Iterator[None]:
    name, names = module.__name__.removeprefix("PySide6."), vars(module)
    listing = names.get("__dir__")
    if listing is None or not _is_copied_into_an_empty_module(name):
        yield
        return
    stand_in = sys.modules[f"pyqtgraph.Qt.{name}"] = ModuleType(f"pyqtgraph.Qt.{name}")
    vars(stand_in).update(__getattr__=partial(_kept, stand_in, module), __dir__=listing)
    names["__dir__"] = list
    try:
        yield
    finally:
        names["__dir__"] = listing


def _kept(stand_in: ModuleType, module: ModuleType, name: str) -> object:
    return vars(stand_in).setdefault(name, getattr(module, name))


with _passing_on(QtCore), _passing_on(QtGui), _passing_on(QtWidgets):
    import pyqtgraph as pg
