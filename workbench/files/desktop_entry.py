"""An entry in a Linux desktop's applications menu. Python's installers cannot make one."""

import os
import sys
from contextlib import suppress
from pathlib import Path

from workbench.files.atomic import replacing
from workbench.paths import RESOURCES


def install_desktop_entry(folder: Path | None = None) -> Path:
    """It starts this very installation. `folder` is the user's applications folder unless given."""
    folder = folder or Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share", "applications")
    template = (RESOURCES / "fourier-workbench.desktop").read_text(encoding="utf-8")
    entry = template.replace("Exec=workbench", f"Exec={_quoted(sys.executable)} -P -m workbench")
    entry = entry.replace("Icon=fourier-workbench", f"Icon={RESOURCES / 'icons' / 'workbench.svg'}")
    path = folder / "fourier-workbench.desktop"
    with suppress(OSError):  # `replacing` says what is wrong
        folder.mkdir(parents=True, exist_ok=True)
    with replacing(path) as temporary:
        temporary.write_text(entry, encoding="utf-8")
    return path


def _quoted(argument: str) -> str:
    """As the Desktop Entry Specification wants it: escaped once for the command line and once for the file."""
    escaped = "".join(f"\\{character}" if character in '"`$\\' else character for character in argument)
    return '"' + escaped.replace("\\", "\\\\").replace("%", "%%") + '"'
