"""Asking for a file. The dialogs start where the last one ended."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog, QWidget

_SHORT_WAV = "WAV, 16-bit (*.wav)"
_SOUND_FILTERS = {
    "WAV, 32-bit float (*.wav)": ".wav",
    _SHORT_WAV: ".wav",
    "FLAC, 24-bit (*.flac)": ".flac",
    "AIFF, 24-bit (*.aiff)": ".aiff",
    "Ogg Vorbis (*.ogg)": ".ogg",
    "Opus (*.opus)": ".opus",
    "MP3 (*.mp3)": ".mp3",
}
CSV_FORMAT = {".csv": "Comma-separated values"}


class SoundTarget(NamedTuple):
    path: Path
    subtype: str | None = None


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
    return _chosen(_save_dialog(parent, settings, title, stem, suffixes), settings)


def ask_to_save_sound(parent: QWidget, settings: QSettings, title: str, stem: str) -> SoundTarget | None:
    dialog = _save_dialog(parent, settings, title, stem, _SOUND_FILTERS)
    if not (path := _chosen(dialog, settings)):
        return None
    short = dialog.selectedNameFilter() == _SHORT_WAV and path.suffix.lower() == ".wav"
    return SoundTarget(path, "PCM_16" if short else None)


def _save_dialog(
    parent: QWidget, settings: QSettings, title: str, stem: str, suffixes: Mapping[str, str]
) -> QFileDialog:
    dialog = _dialog(parent, settings, title, list(suffixes))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    first = next(iter(suffixes.values()))
    dialog.setDefaultSuffix(first)
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes.get(chosen, first)))
    dialog.selectFile(stem + first)
    return dialog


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
