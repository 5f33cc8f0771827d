"""Telling sounds, tables and lessons apart."""

from pathlib import Path
from typing import Literal

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".xlsx")


def kind_of(path: Path) -> Literal["sound", "table", "lesson"]:
    suffix = path.suffix.lower()
    return "lesson" if suffix == ".fwb" else "table" if suffix in TABLE_SUFFIXES else "sound"
