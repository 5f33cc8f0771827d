"""Stepping through the sounds in a folder."""

import os
import re
from collections.abc import Iterable
from pathlib import Path

from workbench.errors import WorkbenchError

SOUND_SUFFIXES = (
    ".wav", ".wave", ".rf64", ".w64", ".flac", ".ogg", ".oga", ".opus", ".mp3", ".m4a", ".aac", ".aif", ".aiff",
    ".aifc", ".au", ".caf", ".wma", ".amr", ".3gp", ".mp4", ".mov", ".webm", ".mkv", ".mka", ".mp2", ".ac3", ".ape",
    ".wv", ".dsf", ".dff", ".tta", ".tak", ".mpc", ".shn", ".dts", ".thd", ".mlp", ".oma", ".qoa", ".voc", ".sph",
)  # fmt: skip


def sounds_in(folder: Path) -> list[Path]:
    """In the order of a file manager: take2 before take10."""
    try:
        found = [
            folder / entry.name
            for entry in os.scandir(folder)
            if entry.name.lower().endswith(SOUND_SUFFIXES) and entry.is_file()
        ]
    except OSError as error:
        raise WorkbenchError(f"Cannot list the folder {folder}: {(error.strerror or '').lower()}.") from error
    return sorted((path for path in found if not path.name.startswith(".")), key=natural_order)


def sounds_among(paths: Iterable[Path]) -> list[Path]:
    """Each once, with a folder standing for the sounds in it."""
    found: list[Path] = []
    for path in paths:
        inside = sounds_in(path) if os.path.isdir(path) else [path]  # noqa: PTH112 (Path.is_dir can raise)
        if not inside:
            raise WorkbenchError(f"There are no sounds in the folder {path}.")
        found += inside
    return list(dict.fromkeys(found))


def neighbour(path: Path, step: int) -> Path:
    """The next (1) or previous (−1) sound in the folder of `path`, wrapping round."""
    ring = sorted({*sounds_in(path.parent), path}, key=natural_order)
    if len(ring) == 1:
        raise WorkbenchError(f"{path.name} is the only sound in its folder.")
    return ring[(ring.index(path) + step) % len(ring)]


def natural_order(path: Path) -> tuple[str, str]:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(20), path.name.casefold()), path.name
