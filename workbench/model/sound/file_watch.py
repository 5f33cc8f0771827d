"""Telling what has become of an open file."""

from dataclasses import dataclass
from pathlib import Path
from weakref import WeakKeyDictionary

from workbench.dsp.track import Track
from workbench.errors import UnavailableError
from workbench.files.atomic import stamp_of
from workbench.files.file_track import FileTrack


@dataclass(frozen=True)
class Trouble:
    """When `lost`, the sound can no longer be played."""

    text: str
    path: Path
    lost: bool
    offers_opening: bool


class FileWatch:
    def __init__(self) -> None:
        self._opened: WeakKeyDictionary[Track, tuple[Path, str]] = WeakKeyDictionary()
        self._told: WeakKeyDictionary[Track, int] = WeakKeyDictionary()

    def note(self, sound: Track, path: Path, stamp: str) -> None:
        self._opened[sound] = path, stamp

    def new_warnings(self, sound: object) -> str:
        """Each is given once. Those of a long file are only found as it is read."""
        if not isinstance(sound, Track) or sound not in self._opened:
            return ""
        warnings, told = sound.warnings, self._told.get(sound, 0)
        self._told[sound] = len(warnings)
        return " ".join(warnings[told:])

    def trouble(self, sound: object) -> Trouble | None:
        """Looks at the disk, so call it on the worker."""
        if not isinstance(sound, Track) or sound not in self._opened:
            return None
        path, stamp = self._opened[sound]
        now = stamp_of(path)
        try:
            if isinstance(sound, FileTrack) and sound.needs_its_file:
                sound.check()
        except UnavailableError as error:
            return Trouble(f"{error} Your settings are kept.", path, lost=True, offers_opening=True)
        if now == stamp:
            return None
        what = "changed on disk" if now else "deleted, moved or unplugged"
        text = f"{sound.name} has been {what}. This is still the sound as it was opened."
        return Trouble(text, path, lost=False, offers_opening=bool(now))
