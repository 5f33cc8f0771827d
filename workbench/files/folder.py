"""Stepping through the sounds in a folder."""

import re
from pathlib import Path

from workbench.errors import WorkbenchError

SOUND_SUFFIXES = (
    ".wav", ".wave", ".rf64", ".w64", ".flac", ".ogg", ".oga", ".opus", ".mp3", ".m4a", ".aac", ".aif", ".aiff",
    ".aifc", ".au", ".caf", ".wma", ".amr", ".3gp", ".mp4", ".mov", ".webm", ".mkv",
)  # fmt: skip


def sounds_in(folder: Path) -> list[Path]:
    """In the order of a file manager: take2 before take10."""
    try:
        found = [path for path in folder.iterdir() if path.suffix.lower() in SOUND_SUFFIXES and path.is_file()]
    except OSError as error:
        raise WorkbenchError(f"Cannot list the folder {folder}: {(error.strerror or '').lower()}.") from error
    return sorted((path for path in found if not path.name.startswith(".")), key=_natural_order)


def neighbour(path: Path, step: int) -> Path:
    """The next (1) or previous (−1) sound in the folder of `path`, wrapping round."""
    ring = sorted({*sounds_in(path.parent), path}, key=_natural_order)
    if len(ring) == 1:
        raise WorkbenchError(f"{path.name} is the only sound in its folder.")
    return ring[(ring.index(path) + step) % len(ring)]


def _natural_order(path: Path) -> tuple[str, str]:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name.casefold()), path.name
