"""The program's own folders. With WORKBENCH_HOME set, everything goes there instead."""

import os
from pathlib import Path

from PySide6.QtCore import QSettings, QStandardPaths


def data_folder() -> Path:
    """For the log and for recovery files."""
    return _folder(QStandardPaths.StandardLocation.GenericDataLocation)


def open_settings() -> QSettings:
    path = _folder(QStandardPaths.StandardLocation.GenericConfigLocation) / "settings.ini"
    return QSettings(str(path), QSettings.Format.IniFormat)


def _folder(kind: QStandardPaths.StandardLocation) -> Path:
    return Path(os.environ.get("WORKBENCH_HOME") or Path(QStandardPaths.writableLocation(kind), "fourier-workbench"))
