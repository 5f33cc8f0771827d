"""Long sounds are read by range, and their files may do anything meanwhile."""

import errno
import os
import re
import shutil
import signal
import subprocess
import sys
from types import SimpleNamespace

import numpy as np
import pytest
import soundfile

import workbench
from tests.support.encoding import encode, varied, wav_bytes
from tests.support.long_sounds import treat_as_long
from tests.support.signals import noise, write_wav
from workbench.errors import NotYetError, UnavailableError
from workbench.files import spool
from workbench.files.file_track import FileTrack, open_track
from workbench.jobs import finish

SAMPLES = varied(14)
BY_SOUNDFILE = ["WAV PCM_16", "WAV PCM_24", "WAV FLOAT", "AIFF PCM_16", "CAF FLOAT", "AU ULAW", "W64 PCM_32"]
COMPRESSED = ["FLAC PCM_16", "OGG VORBIS", "WAV IMA_ADPCM", "WAV GSM610", "mp3 libmp3lame", "matroska flac"]
# Their decoders add noise of their own, or take long to forget the past.
INEXACT = ["ipod aac", "adts aac", "webm libopus"]


@pytest.fixture(autouse=True)
def long(monkeypatch):
    treat_as_long(monkeypatch)


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    folder = tmp_path_factory.mktemp("kinds")

    def make(kind):
        path, (container, encoding) = folder / kind, kind.split()
        if path.exists():
            return path
        if container.islower():
            return encode(path, SAMPLES, 48000, container, encoding)
        mono = encoding == "GSM610"
        with soundfile.SoundFile(path, "w", 44100, 1 if mono else 2, encoding, format=container) as file:
            for piece in np.array_split(SAMPLES[0] if mono else SAMPLES.T, 20):
                file.write(piece)
        return path

    return make


def scanned(path):
    track = finish(open_track(path))
    assert isinstance(track, FileTrack)
    finish(track.scanning())
    return track


def worst_error(track, whole):
    assert (track.channels, track.frames) == whole.shape
    random, errors = np.random.default_rng(0), []
    for start in track.frames - 1, *random.integers(0, track.frames, 12).tolist(), 0:
        stop = min(start + int(10 ** random.uniform(1, 5)), track.frames)
        errors.append(np.abs(track.read(start, stop) - whole[:, start:stop]).max())
    return max(errors)


@pytest.mark.parametrize("kind", BY_SOUNDFILE + COMPRESSED + INEXACT)
def test_any_range_is_that_of_the_whole_sound(made, kind):
    track, whole = scanned(made(kind)), workbench.load(made(kind))
    assert worst_error(track, whole.samples) == 0
    assert (track.survey.peak, track.survey.rms) == pytest.approx((whole.peak, whole.rms))
    assert track.needs_its_file == (kind in BY_SOUNDFILE)


@pytest.mark.parametrize("kind", BY_SOUNDFILE)
def test_the_end_of_an_uncompressed_file_is_read_at_once(made, kind):
    assert worst_error(finish(open_track(made(kind))), workbench.load(made(kind)).samples) == 0


@pytest.mark.parametrize("kind", ["FLAC PCM_16", "OGG VORBIS", "mp3 libmp3lame", "ipod aac"])
def test_the_end_of_a_compressed_file_can_be_glimpsed_but_must_wait(made, kind):
    track = finish(open_track(made(kind)))
    assert 0.05 < np.abs(track.glimpse(500_000, 2048)).max() < 1.2
    with pytest.raises(NotYetError):
        track.read(500_000, 500_010)


@pytest.mark.parametrize("kind", COMPRESSED + INEXACT)
def test_what_does_not_fit_in_the_cache_is_decoded_again(made, kind, monkeypatch):
    monkeypatch.setattr(spool, "MOST_CACHE_BYTES", 600_000)
    track = scanned(made(kind))
    assert (track.needs_its_file, track.warnings) == (True, ())
    assert worst_error(track, workbench.load(made(kind)).samples) <= (0.02 if kind in INEXACT else 1e-6)


@pytest.mark.parametrize("kind", ["FLAC PCM_16", "mp3 libmp3lame", "OGG VORBIS"])
def test_a_damaged_file_is_decoded_again_to_the_same_places(made, kind, monkeypatch, tmp_path):
    data = made(kind).read_bytes()
    (path := tmp_path / "damaged").write_bytes(data[: len(data) // 3] + data[len(data) // 3 + 9001 :])
    monkeypatch.setattr(spool, "MOST_CACHE_BYTES", 0)
    track, whole = scanned(path), workbench.load(path)
    assert track.warnings == whole.warnings
    assert worst_error(track, whole.samples) <= 1e-6


def test_a_new_sound_takes_the_cache_from_the_oldest(made, monkeypatch):
    monkeypatch.setattr(spool, "MOST_CACHE_BYTES", 2.5 * SAMPLES.size * 4)
    tracks = [scanned(made("FLAC PCM_16")) for _ in range(3)]
    assert [track.needs_its_file for track in tracks] == [True, False, False]
    assert worst_error(tracks[0], workbench.load(made("FLAC PCM_16")).samples) == 0


def test_a_full_disk_is_named_and_the_sound_stays_right(made, monkeypatch):
    room = iter([10**10] * 3)
    monkeypatch.setattr(shutil, "disk_usage", lambda _: SimpleNamespace(free=next(room, 0)))
    track = scanned(made("mp3 libmp3lame"))
    assert len(track.warnings) == 1
    assert "no space left" in track.warnings[0]
    assert worst_error(track, workbench.load(made("mp3 libmp3lame")).samples) <= 1e-6


KILLED = """
import os, signal, sys
from pathlib import Path
from workbench.files import file_track
from workbench.jobs import finish
file_track.MOST_HELD_SAMPLES = 1000
track = finish(file_track.open_track(Path(sys.argv[1])))
finish(track.scanning())
assert not track.needs_its_file
os.kill(os.getpid(), signal.SIGKILL)
"""


def test_a_kill_leaves_no_cache(made, private_home):
    assert subprocess.run([sys.executable, "-c", KILLED, made("FLAC PCM_16")]).returncode == -signal.SIGKILL
    assert list(private_home.iterdir()) == []


def overwrite(path, *, hide=False):
    before = path.stat()
    with path.open("r+b") as file:
        file.seek(before.st_size // 2 + 1000)
        file.write(bytes(8))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns + (0 if hide else 1)))


SPOILERS = {
    "cut short": lambda path: os.truncate(path, 5000),
    "overwritten": overwrite,
    "overwritten with its date kept": lambda path: overwrite(path, hide=True),
    "rewritten longer": lambda path: write_wav(path, noise(2, 900_000, 5)),
}
HARMLESS = {
    "deleted": lambda path: path.unlink(),
    "moved": lambda path: path.rename(path.with_name("elsewhere")),
    "replaced": lambda path: write_wav(path.with_name("new.wav"), noise(2, 900_000, 5)).replace(path),
    "made read-only": lambda path: path.chmod(0o400),
    "recorded further": lambda path: os.truncate(path, path.stat().st_size + 8000),
}


@pytest.mark.parametrize("spoil", SPOILERS.values(), ids=SPOILERS)
@pytest.mark.parametrize("kind", ["WAV PCM_16", "AIFF PCM_16", "mp3 libmp3lame"])
def test_a_changed_file_gives_no_new_samples(made, kind, spoil, tmp_path):
    path = shutil.copy(made(kind), tmp_path / "take.wav")
    track = finish(open_track(path))
    spoil(path)
    for attempt in lambda: track.read(400_000, 400_100), lambda: finish(track.scanning()), track.check:
        with pytest.raises(UnavailableError, match=r"take\.wav has been changed"):
            attempt()
    assert track.glimpse(400_000, 100) is None


@pytest.mark.parametrize("act", HARMLESS.values(), ids=HARMLESS)
def test_the_old_samples_stay_where_they_can(made, act, tmp_path):
    path = shutil.copy(made("WAV PCM_16"), tmp_path / "take.wav")
    track = finish(open_track(path))
    act(path)
    finish(track.scanning())
    assert worst_error(track, workbench.load(made("WAV PCM_16")).samples) == 0


def test_an_unplugged_disk_is_named(made, monkeypatch):
    def fail(_):
        raise OSError(errno.EIO, "Input/output error")

    track = finish(open_track(made("WAV PCM_16")))
    with monkeypatch.context() as patch, pytest.raises(UnavailableError, match=r"input/output error.*unplugged"):
        patch.setattr(os, "fstat", fail)
        track.read(400_000, 400_100)


def test_a_command_never_writes_a_mixture(tmp_path, monkeypatch, refusal):
    path = write_wav(tmp_path / "take.wav", noise(2, 1_000_000))
    monkeypatch.setattr("workbench.files.sound_writer.peak", lambda _: overwrite(path) or 0.5)
    for options in ("--block", 1024, "--low", 9), ("--gain", -3):
        assert "has been changed" in refusal("process", path, tmp_path / "out.wav", *options)
        assert list(tmp_path.iterdir()) == [path]


def test_numbers_that_are_none_are_silence_in_any_range(tmp_path):
    values = noise(1, 400_000).astype("<f4")
    values[0, 300_000] = np.nan
    (path := tmp_path / "nan.wav").write_bytes(wav_bytes(values.tobytes(), bits=32, tag=3))
    track = finish(open_track(path))
    assert np.array_equal(track.read(299_999, 300_001), [[values[0, 299_999], 0]])
    finish(track.scanning())
    assert "NaN or infinite samples (1)" in track.warnings[0]


def test_a_day_of_sound_opens_and_its_end_is_read(tmp_path):
    size, last = 24 * 3600 * 48000 * 4, np.array([16384, -8192], "<i2").tobytes()
    with (tmp_path / "day.wav").open("wb") as file:
        file.write(wav_bytes(b"", rate=48000, channels=2, size=2**32 - 1, riff_size=2**32 - 1))
        file.seek(44 + size - 4)
        file.write(last)
    track = finish(open_track(tmp_path / "day.wav"))
    assert track.seconds == 24 * 3600
    assert track.read(track.frames - 1, track.frames).tolist() == [[0.5], [-0.25]]


def test_a_whole_transform_that_would_not_fit_is_refused_first(tmp_path, monkeypatch, refusal, command):
    monkeypatch.setattr("workbench.memory.free_bytes", lambda: 110_000_000)
    words = "process", write_wav(tmp_path / "in.wav", noise(2, 2_500_000)), tmp_path / "out.wav", "--band", "300:3400"
    assert re.search(r"needs about 1\d\d MB of memory, and 110 MB is free.*--block 4096", refusal(*words))
    assert command(*words, "--block", 4096)["kept_percent"] == pytest.approx(14, abs=0.2)
