"""Telling sounds, tables and lessons apart, whatever their names end in."""

import zipfile
from pathlib import Path
from typing import Literal

from workbench.files.folder import SOUND_SUFFIXES
from workbench.files.raw_format import RAW_SUFFIXES

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".dat", ".lvm", ".xlsx")
OPENED_SUFFIXES = {
    "Sounds, tables and lessons": (*SOUND_SUFFIXES, *RAW_SUFFIXES, *TABLE_SUFFIXES, ".fwb"),
    "Sounds": SOUND_SUFFIXES,
    "Tables": TABLE_SUFFIXES,
    "Lessons": (".fwb",),
}
Kind = Literal["sound", "table", "lesson"]
_SOUND_SIGNATURES = (b"RIFF", b"RIFX", b"RF64", b"FORM", b"fLaC", b"OggS", b"ID3", b"caff", b".snd")
_TEXT_BYTES = frozenset(b"\t\n\r") | frozenset(range(32, 256))


def kind_of(path: Path) -> Kind:
    """By content where that is plain, and else by name, so that a damaged file gets the right reader's message."""
    suffix = path.suffix.lower()
    named: Kind = "lesson" if suffix == ".fwb" else "table" if suffix in (*TABLE_SUFFIXES, ".xls", ".ods") else "sound"
    try:
        if not path.is_file():
            return named
        with path.open("rb") as file:
            start = file.read(512)
        if start.startswith(b"PK\x03\x04"):
            with zipfile.ZipFile(path) as archive:
                return "lesson" if "lesson.json" in archive.namelist() or named == "lesson" else "table"
    except (OSError, zipfile.BadZipFile, ValueError, NotImplementedError):
        return named
    is_text = start.startswith((b"\xff\xfe", b"\xfe\xff")) or _TEXT_BYTES.issuperset(start)
    if suffix in RAW_SUFFIXES:
        return "sound"
    if not is_text and (start.startswith(_SOUND_SIGNATURES) or start[4:8] == b"ftyp"):
        return "sound"
    return "table" if is_text and start and named == "sound" and suffix not in SOUND_SUFFIXES else named


SHORT_WAV = "WAV, 16-bit"
SOUND_FORMATS = {
    "WAV, 32-bit float": (".wav",),
    SHORT_WAV: (".wav",),
    "FLAC, 24-bit": (".flac",),
    "AIFF, 24-bit": (".aiff", ".aif"),
    "Ogg Vorbis": (".ogg",),
    "Opus": (".opus",),
    "MP3": (".mp3",),
}
