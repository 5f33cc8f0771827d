"""Files that are cut, unfinished, corrupt, extreme or lying."""

import struct
import subprocess
import sys

import numpy as np
import pytest
import soundfile
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.encoding import encode, load, varied, wav_bytes
from tests.support.signals import amplitude_at, noise, read_wav, tone, write_wav
from workbench.errors import WorkbenchError
from workbench.files import sound_reader

VALUES = np.random.default_rng(1).integers(-30000, 30000, 4000).astype("<i2")
KINDS = {
    "wav": ("WAV", "PCM_16"),
    "float": ("WAVEX", "DOUBLE"),
    "rf64": ("RF64", "PCM_24"),
    "adpcm": ("WAV", "IMA_ADPCM"),
    "aiff": ("AIFF", "PCM_16"),
    "au": ("AU", "PCM_16"),
    "caf": ("CAF", "PCM_16"),
    "w64": ("W64", "PCM_16"),
    "flac": ("FLAC", "PCM_16"),
    "ogg": ("OGG", "VORBIS"),
    "opus": ("OGG", "OPUS"),
    "mp3": ("mp3", "libmp3lame"),
    "m4a": ("ipod", "aac"),
    "webm": ("webm", "libopus"),
}


def _made(folder, kind, samples):
    container, codec = KINDS[kind]
    if container.isupper():
        soundfile.write(folder / kind, samples.T, 48000, codec, format=container)
    else:
        encode(
            folder / kind, samples, 48000, container, codec, muxer={"movflags": "faststart"} if kind == "m4a" else {}
        )
    return folder / kind


@pytest.mark.parametrize(
    ("size", "riff_size"), [(0, 0), (0, 36), (0, None), (2**32 - 1, 2**32 - 1), (2**31 - 1, None), (1000, 1036)]
)
def test_a_crashed_recorder_loses_nothing(size, riff_size, tmp_path):
    (tmp_path / "take.wav").write_bytes(wav_bytes(VALUES.tobytes() + b"\1", channels=2, size=size, riff_size=riff_size))
    sound = load(tmp_path / "take.wav")
    assert np.array_equal(sound.samples.T.ravel() * 32768, VALUES)
    assert len(sound.warnings) == 1
    assert "All the sound that is there" in sound.warnings[0]


@pytest.mark.parametrize("subtype", ["ULAW", "IMA_ADPCM", "MS_ADPCM"])
@pytest.mark.parametrize("size", [0, 2**32 - 1])
def test_a_crashed_recorder_of_compressed_sound_loses_nothing(subtype, size, tmp_path):
    soundfile.write(path := tmp_path / "take.wav", tone(440, 2, 8000), 8000, subtype)
    data = bytearray(path.read_bytes())
    for at in 4, data.index(b"data") + 4:
        struct.pack_into("<I", data, at, size)
    path.write_bytes(data)
    sound = load(path)
    assert 16000 <= sound.frames < 16600
    assert amplitude_at(sound.samples[0], 440, 8000) == pytest.approx(0.5, abs=0.01)
    assert "unfinished" in sound.warnings[0]


@pytest.mark.parametrize(
    "after", [b"LIST\x10\0\0\0" + b"x" * 16, b"TAG" + b"x" * 125, bytes(512), b"ID3\3\0\0\0\0\0\x10" + b"x" * 16]
)
def test_tags_after_the_samples_are_not_taken_for_sound(after, tmp_path):
    (tmp_path / "tagged.wav").write_bytes(wav_bytes(VALUES.tobytes(), riff_size=8036, after=after))
    sound = load(tmp_path / "tagged.wav")
    assert (sound.frames, sound.warnings) == (4000, ())


@pytest.mark.parametrize("kind", KINDS)
def test_a_file_cut_short_gives_its_start_and_says_so(kind, tmp_path):
    path = _made(tmp_path, kind, noise(2, 4 * 48000) / 4)
    whole = load(path)
    path.write_bytes(path.read_bytes()[: path.stat().st_size * 6 // 10])
    cut = load(path)
    assert whole.warnings == ()
    assert len(cut.warnings) == 1
    assert "cut short" in cut.warnings[0]
    assert 0.45 < cut.frames / whole.frames < 0.62
    assert np.array_equal(cut.samples[:, :-2100], whole.samples[:, : cut.frames - 2100])


@pytest.mark.parametrize("kind", ["flac", "ogg", "mp3", "m4a"])
def test_sound_after_a_damaged_stretch_is_kept(kind, tmp_path):
    path = _made(tmp_path, kind, noise(2, 4 * 48000) / 4)
    whole, data = load(path), bytearray(path.read_bytes())
    data[len(data) // 2 : len(data) // 2 + 1500] = bytes(1500)
    path.write_bytes(data)
    sound = load(path)
    assert sound.frames > 0.85 * whole.frames
    assert "damaged" in sound.warnings[0]


def test_a_memo_without_its_index_is_refused_with_the_cause(tmp_path):
    path = encode(tmp_path / "memo.m4a", varied(), 44100, "ipod", "aac")
    path.write_bytes(path.read_bytes()[:9000])
    with pytest.raises(WorkbenchError, match="index is missing"):
        load(path)


@pytest.mark.parametrize("kind", KINDS)
def test_a_damaged_header_gives_a_sound_or_our_own_error(kind, tmp_path):
    path = _made(tmp_path, kind, varied(0.1, 48000))
    whole = path.read_bytes()
    places = st.integers(0, 90) | st.integers(0, min(len(whole), 900) - 4)
    patches = st.sampled_from([b"\0" * 4, b"\xff" * 4, b"\xff\xff\xff\x7f"]) | st.binary(min_size=1, max_size=2)

    @settings(max_examples=80)
    @given(st.lists(st.tuples(places, patches), max_size=4), st.none() | st.integers(0, 120) | st.integers(0, 4000))
    def check(changes, length):
        data = bytearray(whole)
        for at, patch in changes:
            data[at : at + len(patch)] = patch
        path.write_bytes(data[:length])
        try:
            sound = load(path)
        except WorkbenchError as error:
            assert str(error).startswith("Cannot open")
        else:
            assert np.isfinite(sound.samples).all()

    check()


@pytest.mark.parametrize(
    ("samples", "said"),
    [([0, 0, 0], "silent"), ([0.5], "one frame"), ([0, 1000], "60.0 dB above"), ([0.5, np.nan, -np.inf], "NaN")],
)
def test_odd_samples_are_said_by_every_command(samples, said, command, tmp_path):
    path, out = write_wav(tmp_path / "odd.wav", np.array(samples, float)), tmp_path / "out.wav"
    for words in ("info",), ("spectrum",), ("process", out), ("process", out, "--block", 2, "--band", "0:22050"):
        assert said in command(words[0], path, *words[1:])["warnings"][0]
    assert read_wav(out)[0].tolist() == np.nan_to_num(samples, neginf=0).tolist()


@pytest.mark.parametrize("blocks", [(), ("--block", 1024), ("--block", 1024, "--overlap")])
@pytest.mark.parametrize("stage", [("--band", "0:2000"), ("--keep-largest", 1), ("--low", 20)])
def test_huge_samples_give_the_figures_of_ordinary_ones(blocks, stage, command, tmp_path):
    samples = tone(441) + tone(6000, amplitude=0.25)
    plain, huge = write_wav(tmp_path / "plain.wav", samples), write_wav(tmp_path / "huge.wav", samples * 1e30)
    assert command("info", huge)["rms"] == pytest.approx(1e30 * np.sqrt((0.25 + 0.0625) / 2))
    assert command("spectrum", huge)["peak_db"] == pytest.approx(600 + 20 * np.log10(0.5), abs=0.01)
    scores = [command("process", path, tmp_path / "out.flac", *blocks, *stage) for path in (plain, huge)]
    assert scores[1]["energy_percent"] == pytest.approx(scores[0]["energy_percent"], abs=1e-3)


def test_what_is_past_a_limit_is_refused_from_its_header(refusal, tmp_path):
    soundfile.write(tmp_path / "liar", np.zeros((441, 8)), 44100, format="FLAC")
    liar = bytearray((tmp_path / "liar").read_bytes())
    liar[21] |= 15
    data = VALUES.tobytes()
    for content, cause in [
        (wav_bytes(data, channels=30000), "30000 channels"),
        (wav_bytes(data, channels=0), "0 channels"),
        (wav_bytes(data, rate=2**31), "sample rate"),
        (wav_bytes(data, rate=1), "sample rate"),
        (wav_bytes(np.array([1e300]).tobytes(), bits=64, tag=3), "beyond the limit"),
        (liar, "the limit at its rate and channels is 157 hours"),
    ]:
        (tmp_path / "tiny").write_bytes(content)
        assert cause in refusal("info", tmp_path / "tiny")


@pytest.mark.parametrize(("hours", "loads"), [(2, True), (3, False)])
def test_a_sound_is_loaded_whole_only_if_it_fits(hours, loads, tmp_path, monkeypatch):
    monkeypatch.setattr("workbench.memory.free_bytes", lambda: 4_000_000_000)
    size = hours * 3600 * 48000 * 4
    with (tmp_path / "lecture.wav").open("wb") as file:
        file.write(wav_bytes(b"", rate=48000, channels=2, size=size, riff_size=size + 36))
        file.truncate(44 + size)
    job = sound_reader.read_sound(tmp_path / "lecture.wav")
    if loads:
        assert 0 < next(job) < 0.001
    else:
        with pytest.raises(WorkbenchError, match=r"needs about 4.1 GB of memory, and 4.0 GB is free"):
            next(job)
    job.close()


def test_a_sound_of_unknown_length_is_stopped_at_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(sound_reader, "MOST_SAMPLES", 100_000)
    with pytest.raises(WorkbenchError, match="too long"):
        load(encode(tmp_path / "radio.aac", varied(), 44100, "adts", "aac"))


GROWTH = """
import re, sys
from pathlib import Path
from workbench.cli.main import main
def highest(): return 1024 * int(re.search(r"VmHWM:\\s*(\\d+)", Path("/proc/self/status").read_text())[1])
main([sys.argv[1], "short", *sys.argv[2:]])
before = highest()
assert main([sys.argv[1], "long", *sys.argv[2:]]) == 0
print(highest() - before)
"""


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
@pytest.mark.parametrize(
    ("container", "words"),
    [
        ("WAV", "info"),
        ("FLAC", "info"),
        ("FLAC", "spectrum"),
        ("WAV", "process out.wav --block 1024 --low 9"),
        ("FLAC", "process out.wav --reverse --normalise 0 --noise 0.1 --echo 200 --resample 16000"),
        ("WAV", "process out.wav --block 1024 --overlap --low 9 --average 101 --quantize 1 --telephone --bit-rate"),
    ],
)
def test_a_long_sound_takes_no_more_memory_than_a_short_one(container, words, tmp_path):
    frames = 25_000_000
    for name, count in ("short", 2_200_000), ("long", frames):
        soundfile.write(tmp_path / name, np.full((count, 2), 99, np.int16), 48000, format=container)
    run = subprocess.run([sys.executable, "-c", GROWTH, *words.split()], cwd=tmp_path, capture_output=True, check=True)
    assert int(run.stdout.split()[-1]) < 0.1 * frames * 8
