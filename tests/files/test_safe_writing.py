"""Writing: what was there survives every accident, and what is written is what was meant."""

import csv
import signal
import subprocess
import sys

import numpy as np
import pytest
import soundfile

import workbench
from tests.support.encoding import load
from tests.support.signals import amplitude_at, noise, tone, write_wav
from tests.support.sound_card import wait_for
from workbench.cli import progress
from workbench.dsp.blocks import Analysis
from workbench.dsp.sound import Sound
from workbench.errors import WorkbenchError
from workbench.files import sound_writer
from workbench.files.csv_export import csv_text, write_csv
from workbench.jobs import finish
from workbench.model.sound.processing import process_file

SUFFIXES = [".wav", ".flac", ".ogg", ".opus", ".mp3", ".aiff"]


def _writing(path, samples, rate=48000, **options):
    if path.suffix == ".csv":
        return write_csv(path, {"x": samples[0]})
    shape = {"rate": rate, "channels": len(samples), "frames": samples.shape[1]}
    return sound_writer.write_sound(path, lambda: [samples], **shape | options)


def _assert_untouched(path):
    assert list(path.parent.iterdir()) == [path]
    assert path.read_bytes() == b"old"


@pytest.mark.parametrize("suffix", [*SUFFIXES, ".csv"])
@pytest.mark.parametrize("share", [0, 0.5, 0.9999])
def test_a_write_that_fails_on_the_way_leaves_the_old_file(suffix, share, tmp_path):
    resource = pytest.importorskip("resource")
    path, samples = tmp_path / f"out{suffix}", noise(2, 70_000) / 2
    finish(_writing(path, samples))
    room, usual = int(path.stat().st_size * share), resource.getrlimit(resource.RLIMIT_FSIZE)
    path.write_bytes(b"old")
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, usual[1]))
    try:
        with pytest.raises(WorkbenchError, match="file too large"):
            finish(_writing(path, samples))
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    _assert_untouched(path)


@pytest.mark.parametrize("suffix", [".wav", ".ogg", ".csv"])
def test_a_cancelled_write_leaves_the_old_file(suffix, tmp_path):
    (path := tmp_path / f"out{suffix}").write_bytes(b"old")
    job = _writing(path, noise(1, 100_000))
    assert next(job) < next(job) < 1
    job.close()
    _assert_untouched(path)


@pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
@pytest.mark.parametrize("name", ["SIGINT", "SIGTERM", "SIGKILL"])
def test_a_killed_process_leaves_the_old_file(name, tmp_path):
    source = write_wav(tmp_path / "in.wav", noise(1, 8_000_000))
    (folder := tmp_path / "out").mkdir()
    (path := folder / "out.ogg").write_bytes(b"old")
    words = [sys.executable, "-m", "workbench", "process", source, path, "--block", "1024"]
    with subprocess.Popen(
        words, stderr=subprocess.PIPE, preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)
    ) as process:
        wait_for(lambda: any(part.stat().st_size for part in folder.glob(".*.part")), "the write to begin")
        process.send_signal(getattr(signal, name))
        assert process.stderr.read() == b""
    assert process.returncode != 0
    assert path.read_bytes() == b"old"
    if name != "SIGKILL":
        _assert_untouched(path)


def test_process_refuses_its_input_under_any_name(refusal, tmp_path):
    source = write_wav(tmp_path / "in.wav", tone(440, 0.1))
    (tmp_path / "soft.wav").symlink_to(source)
    (tmp_path / "hard.wav").hardlink_to(source)
    for name in "in.wav", "soft.wav", "hard.wav", f"../{tmp_path.name}/in.wav":
        assert "is the input file" in refusal("process", source, tmp_path / name)


@pytest.mark.parametrize("suffix", SUFFIXES)
@pytest.mark.parametrize("rate", [1000, 44100, 384_000])
def test_every_format_keeps_pitch_and_length_at_any_rate(suffix, rate, tmp_path):
    warnings = workbench.save(Sound(tone(200, 1, rate), rate), path := tmp_path / f"Ü 音{suffix.upper()}")
    sound = load(path)
    assert (sound.seconds, sound.warnings) == (pytest.approx(1, abs=1e-3), ())
    assert amplitude_at(sound.samples[0], 200, sound.rate) == pytest.approx(0.5, abs=0.03)
    assert any("resampled" in warning for warning in warnings) == (sound.rate != rate)


def test_a_minute_of_vorbis_in_one_piece_is_written(tmp_path):
    workbench.save(Sound(tone(440, 60), 44100), tmp_path / "long.ogg")
    assert soundfile.info(tmp_path / "long.ogg").frames == 60 * 44100


@pytest.mark.parametrize(("subtype", "error"), [("ULAW", 0.03), ("ALAW", 0.03), ("PCM_U8", 2**-7), ("PCM_24", 1e-6)])
def test_a_loud_sound_is_scaled_and_never_wraps(subtype, error, tmp_path):
    samples = np.linspace(-4, 4, 999)
    assert "12.04 dB" in workbench.save(Sound(samples, 8000), tmp_path / "loud.wav", subtype=subtype)[0]
    assert np.abs(soundfile.read(tmp_path / "loud.wav")[0] - samples / 4).max() <= error


def test_sixteen_bits_are_rounded_to_the_nearest_level(tmp_path):
    levels = np.arange(-32768, 32767)
    for offset, nearest in (0, levels), (0.4, levels), (0.6, levels + 1):
        workbench.save(Sound((levels + offset) / 32768, 8000), tmp_path / "out.wav", subtype="PCM_16")
        assert np.array_equal(soundfile.read(tmp_path / "out.wav", dtype="int16")[0], nearest)


def test_nan_is_never_written(tmp_path):
    (path := tmp_path / "out.flac").write_bytes(b"old")
    with pytest.raises(WorkbenchError, match="overflowed"):
        finish(_writing(path, np.float32([[0, np.nan]])))
    _assert_untouched(path)


@pytest.mark.parametrize("guess", [1, 5000])
def test_a_wav_too_large_for_its_header_becomes_rf64(guess, tmp_path, monkeypatch):
    monkeypatch.setattr(sound_writer, "_LARGEST_WAV_BYTES", 10_000)
    finish(_writing(path := tmp_path / "long.wav", samples := noise(2, 5000), frames=guess))
    assert path.read_bytes()[:4] == b"RF64"
    assert np.array_equal(load(path).samples, samples)


def test_text_in_a_csv_cannot_become_a_formula():
    texts = ["=1+1", "+1", "-x", "@SUM(A1)", " =1", "\t=1", "a;=1", "a\n=1"]
    text = csv_text({"=name": texts, "value": [-1.5] * len(texts)})
    for delimiter in ",;\t":
        cells = [cell for row in csv.reader(text.splitlines(), delimiter=delimiter) for cell in row]
        assert all(cell == "-1.5" or not cell.strip().startswith(tuple("=+-@")) for cell in cells)
    assert text.count(",-1.5\n") == len(texts)


@pytest.mark.parametrize("block", [None, 1024])
def test_progress_in_a_terminal_only_rises(block, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(progress, "_QUIET_SECONDS", -1)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    source = write_wav(tmp_path / "in.wav", noise(2, 400_000))
    progress.with_progress("Processing", process_file(source, tmp_path / "out.wav", Analysis(block), []))
    shown = [int(word[:-1]) for word in capsys.readouterr().err.split() if word.endswith("%")]
    assert len(shown) > 5
    assert (shown, shown[-1]) == (sorted(shown), 100)
