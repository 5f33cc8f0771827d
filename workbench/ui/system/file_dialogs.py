"""Asking for a file. The dialogs start where the last one ended."""

import os
import sys
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QSettings, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from workbench.files.kinds import SHORT_WAV, SOUND_FORMATS

CSV_FORMAT = {".csv": "Comma-separated values"}


class SoundTarget(NamedTuple):
    path: Path
    subtype: str | None = None


def ask_to_open(parent: QWidget, settings: QSettings, title: str, kinds: Mapping[str, Sequence[str]]) -> Path | None:
    """`kinds` maps a description to its suffixes."""
    return next(iter(ask_to_open_several(parent, settings, title, kinds, several=False)), None)


def ask_to_open_several(
    parent: QWidget, settings: QSettings, title: str, kinds: Mapping[str, Sequence[str]], *, several: bool = True
) -> list[Path]:
    filters = [f"{name} ({' '.join(map(_any_case, suffixes))})" for name, suffixes in kinds.items()]
    dialog = _dialog(parent, settings, title, [*filters, "All files (*)"])
    dialog.setFileMode(QFileDialog.FileMode.ExistingFiles if several else QFileDialog.FileMode.ExistingFile)
    dialog.setOption(QFileDialog.Option.HideNameFilterDetails)
    paths = [Path(name) for name in dialog.selectedFiles()] if _chosen(dialog, settings) else []
    dialog.deleteLater()
    return paths


def ask_for_folder(parent: QWidget, settings: QSettings, title: str) -> Path | None:
    dialog = _dialog(parent, settings, title, [])
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    path = _chosen(dialog, settings)
    dialog.deleteLater()
    return path


def ask_to_save(parent: QWidget, settings: QSettings, title: str, stem: str, formats: Mapping[str, str]) -> Path | None:
    """`formats` maps a suffix to its description. The dialog asks before it replaces a file."""
    chosen = _ask_name(parent, settings, title, stem, {name: (suffix,) for suffix, name in formats.items()})
    return chosen[0] if chosen else None


def ask_to_save_sound(parent: QWidget, settings: QSettings, title: str, stem: str) -> SoundTarget | None:
    if chosen := _ask_name(parent, settings, title, stem, SOUND_FORMATS):
        path, kind = chosen
        return SoundTarget(path, "PCM_16" if kind == SHORT_WAV and path.suffix.lower() == ".wav" else None)
    return None


def _ask_name(
    parent: QWidget, settings: QSettings, title: str, stem: str, kinds: Mapping[str, Sequence[str]]
) -> tuple[Path, str] | None:
    """The path and the kind chosen.

    GTK's dialog neither changes the suffix with the kind nor knows of a default one, so it confirms the name as typed.
    The suffix is therefore settled here, and a name that it changes is confirmed again.
    """
    filters = {f"{name} ({' '.join(map(_both_cases, suffixes))})": name for name, suffixes in kinds.items()}
    first = next(iter(kinds))
    offered = kinds[first][0]
    dialog = _dialog(parent, settings, title, list(filters))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.selectFile(stem + offered)
    while typed := _chosen(dialog, settings):
        kind = filters.get(dialog.selectedNameFilter(), first)
        suffix, path = typed.suffix.lower(), typed
        if not any(suffix in suffixes for suffixes in kinds.values()):
            path = typed.with_name(typed.name.rstrip(".") + kinds[kind][0])
        elif suffix == offered and offered not in kinds[kind]:
            path = typed.with_suffix(kinds[kind][0])
        if path == typed or not os.path.lexists(path) or _may_replace(parent, path):
            dialog.deleteLater()
            return path, kind
    dialog.deleteLater()
    return None


def _may_replace(parent: QWidget, path: Path) -> bool:
    box = QMessageBox(QMessageBox.Icon.NoIcon, "Replace the file", f"{path.name} exists. Replace it?", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setStandardButtons(QMessageBox.StandardButton.Yes | QMessageBox.StandardButton.No)
    box.setDefaultButton(QMessageBox.StandardButton.No)
    answer = box.exec()
    box.deleteLater()
    return answer == QMessageBox.StandardButton.Yes


def _any_case(suffix: str) -> str:
    """GTK's patterns tell capitals apart. Those of Windows and macOS do not, and take no brackets."""
    either = "".join(f"[{letter}{letter.upper()}]" if letter.isalpha() else letter for letter in suffix)
    return f"*{suffix} *{either}" if sys.platform == "linux" else f"*{suffix}"


def _both_cases(suffix: str) -> str:
    """For saving, where the patterns are in view."""
    return f"*{suffix} *{suffix.upper()}" if sys.platform == "linux" else f"*{suffix}"


def _dialog(parent: QWidget, settings: QSettings, title: str, filters: list[str]) -> QFileDialog:
    dialog = QFileDialog(parent, title, str(settings.value("folder", str(Path.cwd()))))
    dialog.setNameFilters(filters)
    return dialog


def _chosen(dialog: QFileDialog, settings: QSettings) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    if path:
        settings.setValue("folder", str(path if dialog.fileMode() == QFileDialog.FileMode.Directory else path.parent))
    return path
