"""Asking for a file. The dialogs start where the last one ended."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QWidget

SOUND_FORMATS = {".wav": "WAV, 32-bit float", ".flac": "FLAC, 24-bit", ".ogg": "Ogg Vorbis", ".mp3": "MP3"}
CSV_FORMAT = {".csv": "Comma-separated values"}


def ask_to_open(parent: QWidget, settings: QSettings, title: str, kinds: Mapping[str, Sequence[str]]) -> Path | None:
    """`kinds` maps a description to its suffixes."""
    filters = [f"{name} ({' '.join(f'*{suffix}' for suffix in suffixes)})" for name, suffixes in kinds.items()]
    dialog = _dialog(parent, settings, title, [*filters, "All files (*)"])
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.setOption(QFileDialog.Option.HideNameFilterDetails)
    return _chosen(dialog, settings)


def ask_to_save(parent: QWidget, settings: QSettings, title: str, stem: str, formats: Mapping[str, str]) -> Path | None:
    """`formats` maps a suffix to its description. The dialog asks before it replaces a file."""
    suffixes = {f"{name} (*{suffix})": suffix for suffix, name in formats.items()}
    dialog = _dialog(parent, settings, title, list(suffixes))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    first = next(iter(formats))
    dialog.setDefaultSuffix(first)
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes.get(chosen, first)))
    dialog.selectFile(stem + first)
    return _chosen(dialog, settings)


def _dialog(parent: QWidget, settings: QSettings, title: str, filters: list[str]) -> QFileDialog:
    dialog = QFileDialog(parent, title, str(settings.value("folder", str(Path.cwd()))))
    dialog.setNameFilters(filters)
    return dialog


def _chosen(dialog: QFileDialog, settings: QSettings) -> Path | None:
    path = Path(dialog.selectedFiles()[0]) if dialog.exec() else None
    dialog.deleteLater()
    if path:
        settings.setValue("folder", str(path.parent))
    return path
