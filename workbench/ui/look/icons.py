"""The drawn icons, in any colour."""

from functools import cache

from PySide6.QtCore import QByteArray
from PySide6.QtGui import QIcon
from PySide6.QtSvg import QSvgRenderer

from workbench.paths import RESOURCES


@cache
def drawing(name: str, colour: str) -> QSvgRenderer:
    source = (RESOURCES / "icons" / f"{name}.svg").read_bytes()
    return QSvgRenderer(QByteArray(source.replace(b"currentColor", colour.encode())))


def application_icon() -> QIcon:
    return QIcon(str(RESOURCES / "icons" / "workbench.svg"))
