"""The container of a lesson: `lesson.json` and its recordings, in a zip file or a folder. See docs/lesson-format.md.

Reading goes into memory, or for a long recording into a spool, which has no name. So the names in a file cannot matter.
"""

import json
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Any

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.sound import Sound
from workbench.dsp.track import Track
from workbench.errors import UnavailableError, WorkbenchError
from workbench.files.atomic import replacing
from workbench.files.lesson_migration import from_format_1
from workbench.files.lesson_values import checked
from workbench.files.sound_limits import MOST_CHANNELS, MOST_HELD_SAMPLES
from workbench.files.sound_reader import read_sound
from workbench.files.spool import Spool, SpooledTrack, cache_folder
from workbench.jobs import Job, between
from workbench.paths import SOUNDS

SUFFIX = ".fwb"
FORMAT = "fourier-workbench-lesson"
VERSION = 2
INDEX = "lesson.json"
MOST_INDEX_BYTES = 64_000_000
MOST_SOUND_BYTES = 4_000_000_000
_STEP_SAMPLES = 1 << 16
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, ValueError, RuntimeError, NotImplementedError)

Document = dict[str, Any]
Sounds = Mapping[int, Track]
Place = Path | zipfile.Path


def write_archive(path: Path, document: Document, sounds: Sounds) -> Job[None]:
    try:
        for sound in sounds.values():
            yield from sound.scanning()
        yield from _write_archive(path, _index(document, sounds), sounds)
    except UnavailableError as error:
        raise WorkbenchError(f"Cannot save {path.name}. {error} Open it again, or delete its scenes.") from error


def _write_archive(path: Path, index: bytes, sounds: Sounds) -> Job[None]:
    if sum(sound.nbytes for sound in sounds.values()) > MOST_SOUND_BYTES or len(index) > MOST_INDEX_BYTES:
        raise WorkbenchError(f"Cannot save {path.name}: {_limits()} Delete a scene with a long recording or table.")
    for sound in sounds.values():
        if isinstance(sound, Sound) and not np.isfinite(sound.peak):
            raise WorkbenchError(f"Cannot save {path.name}: the recording {sound.name} holds infinite samples.")
    with (
        replacing(path) as temporary,
        zipfile.ZipFile(temporary, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        archive.writestr(INDEX, index)
        for place, (number, sound) in enumerate(sounds.items()):
            with archive.open(_sound_name(number), "w", force_zip64=True) as member:
                for share in _write_samples(member, sound):
                    yield (place + share) / len(sounds)


def write_folder(folder: Path, document: Document, sounds: Sounds) -> Job[None]:
    """For saving often: a recording that is already there under its number is not written again."""
    if sum(sound.nbytes for sound in sounds.values()) > MOST_SOUND_BYTES:
        raise WorkbenchError(f"Its recordings are too long: {_limits()}")
    for number, sound in sounds.items():
        if not (folder / _sound_name(number)).exists():
            with replacing(folder / _sound_name(number)) as temporary, temporary.open("wb") as file:
                yield from _write_samples(file, sound)
    with replacing(folder / INDEX) as temporary:
        temporary.write_bytes(_index(document, sounds))
    for stale in set(folder.glob("sound-*.f32")) - {folder / _sound_name(number) for number in sounds}:
        stale.unlink(missing_ok=True)


def read_container(path: Path) -> Job[tuple[Document, Sounds]]:
    """`path` is a lesson file, a folder, or a lone JSON index whose recordings are all bundled ones."""
    with refusing(path.name):
        if path.is_dir():
            return (yield from _read(path / INDEX, path))
        if path.suffix == ".json":
            return (yield from _read(path, path.parent))
        with zipfile.ZipFile(path) as archive:
            return (yield from _read(zipfile.Path(archive, INDEX), zipfile.Path(archive)))


@contextmanager
def refusing(name: str) -> Iterator[None]:
    """Turn whatever is wrong with a lesson into one message that names it."""
    try:
        yield
    except WorkbenchError as error:
        raise WorkbenchError(f"Cannot open {name}: {str(error).rstrip('.')}.") from error
    except OSError as error:
        cause = error.strerror.lower() if error.strerror and error.filename else "it is damaged, or not a lesson"
        raise WorkbenchError(f"Cannot open {name}: {cause}.") from error
    except _DAMAGE as error:
        raise WorkbenchError(f"Cannot open {name}: it is damaged, or not a lesson.") from error


def _read(index: Place, folder: Place) -> Job[tuple[Document, Sounds]]:
    _check_packing(folder)
    with index.open("rb") as file:
        text = file.read(MOST_INDEX_BYTES + 1)
    if len(text) > MOST_INDEX_BYTES:
        raise WorkbenchError(f"it unpacks to too much: {_limits()}")
    document = json.loads(text)
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise WorkbenchError("it is not a Fourier Workbench lesson")
    version = _plain(document.get("version"), int, "its version")
    if version > VERSION:
        raise WorkbenchError(f"it is from a newer Fourier Workbench (format {version}). Update the program")
    entries = document.get("sounds", [])
    if version < 1 or not isinstance(entries, list) or not all(isinstance(entry, dict) for entry in entries):
        raise WorkbenchError("it is damaged")
    if version == 1:
        document = from_format_1(document)
    sounds: dict[int, Track] = {}
    budget = MOST_SOUND_BYTES
    for entry in entries:
        number = _whole(entry, "number", 2**31)
        if "bundled" in entry:
            sounds[number] = yield from _read_bundled(entry["bundled"])
        else:
            sounds[number] = yield from _read_samples(folder / _sound_name(number), entry, budget)
        budget -= sounds[number].nbytes
        if budget < 0:
            raise WorkbenchError(f"it unpacks to too much: {_limits()}")
    return document, sounds


def _check_packing(folder: Place) -> None:
    """Only deflate can be unpacked a piece at a time; other methods could fill the memory in one call."""
    members = folder.root.infolist() if isinstance(folder, zipfile.Path) else []
    if any(member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for member in members):
        raise WorkbenchError("it is packed by another method than deflate")
    if sum(member.file_size for member in members) > MOST_SOUND_BYTES + MOST_INDEX_BYTES:
        raise WorkbenchError(f"it unpacks to too much: {_limits()}")


def _read_bundled(name: object) -> Job[Sound]:
    for path in SOUNDS.glob("*.flac"):
        if path.name == name:
            return (yield from read_sound(path))
    raise WorkbenchError(f"this version has no bundled recording {str(name)[:40]!r}")


def _read_samples(place: Place, entry: Document, budget: int) -> Job[Track]:
    channels, frames = _whole(entry, "channels", MOST_CHANNELS), _whole(entry, "frames", 2**62)
    rate, name = _whole(entry, "rate", 2**31), _plain(entry.get("name", "sound"), str, "a recording's name")
    if 4 * channels * frames > budget:
        raise WorkbenchError(f"it unpacks to too much: {_limits()}")
    count = channels * frames
    if count <= MOST_HELD_SAMPLES:
        parts = []
        for part in _parts(place, count, name):
            parts.append(part)
            yield len(parts) * _STEP_SAMPLES / (count + _STEP_SAMPLES)
        return Sound(np.concatenate(parts).reshape(channels, frames), rate, name)
    with _explaining_the_spool():
        spool = Spool(pinned=True)
    for part in _parts(place, count, name):
        with _explaining_the_spool():
            spool.append(part)
        yield spool.length / count
    return SpooledTrack(spool, channels, rate, name)


@contextmanager
def _explaining_the_spool() -> Iterator[None]:
    try:
        yield
    except OSError as error:
        cause = (error.strerror or str(error)).lower()
        raise WorkbenchError(f"its long recordings cannot be unpacked in {cache_folder()}: {cause}") from error


def _parts(place: Place, count: int, name: str) -> Iterator[Array]:
    with place.open("rb") as file:
        for start in range(0, count, _STEP_SAMPLES):
            size = 4 * min(_STEP_SAMPLES, count - start)
            if len(data := file.read(size)) < size:
                raise WorkbenchError(f"its recording {name} is cut short")
            if not np.isfinite(part := np.frombuffer(data, "<f4")).all():
                raise WorkbenchError(f"its recording {name} is damaged")
            yield part
        if file.read(1):
            raise WorkbenchError(f"its recording {name} is longer than it says")


def _write_samples(file: IO[bytes], sound: Track) -> Job[None]:
    """A sound that is in a lesson must outlast its file, so it is detached from that first."""
    yield from between(0, 0.1, sound.detaching())
    for channel in range(sound.channels):
        for start, stop in sound.spans():
            file.write(sound.read(start, stop)[channel].astype("<f4").tobytes())
            yield 0.1 + 0.9 * (channel + stop / sound.frames) / sound.channels


def _index(document: Document, sounds: Sounds) -> bytes:
    entries = [
        {"number": number, "name": sound.name, "rate": sound.rate, "channels": sound.channels, "frames": sound.frames}
        for number, sound in sounds.items()
    ]
    whole = {"format": FORMAT, "version": VERSION, **document, "sounds": entries}
    # A file name that is not valid text holds lone surrogates, which JSON readers refuse.
    return json.dumps(whole, ensure_ascii=False, allow_nan=False).encode("utf-8", errors="replace")


def _plain(data: object, kind: type, where: str) -> Any:
    try:
        return checked(data, kind)
    except WorkbenchError as error:
        raise WorkbenchError(f"{where} {error}") from error


def _whole(entry: Document, key: str, most: int) -> int:
    value = _plain(entry.get(key), int, f"a recording's {key}")
    if not 1 <= value <= most:
        raise WorkbenchError(f"a recording's {key} cannot be {value}")
    return value


def _sound_name(number: int) -> str:
    return f"sound-{number}.f32"


def _limits() -> str:
    gigabytes, megabytes = MOST_SOUND_BYTES // 10**9, MOST_INDEX_BYTES // 10**6
    return f"a lesson holds at most {gigabytes} GB of sound and {megabytes} MB of settings."
