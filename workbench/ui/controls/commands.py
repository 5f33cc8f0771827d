"""Commands are records. The menus, the keys and the help are all made from them."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtWidgets import QMenu

MENUS = ("File", "Edit", "View", "Play", "Lessons", "Help")


@dataclass(frozen=True)
class Command:
    """`menu` is a name in `MENUS`, or "File/Export" for a submenu. A line is drawn between different `group`s.

    With `fill`, the command is a submenu that is built when it opens.
    """

    menu: str
    text: str
    run: Callable[[], object] | None = None
    keys: tuple[str, ...] = ()
    group: int = 5
    checked: Callable[[], bool] | None = None
    enabled: Callable[[], bool] | None = None
    fill: Callable[[QMenu], object] | None = None
