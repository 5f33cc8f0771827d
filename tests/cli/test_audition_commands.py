"""`info`, `compare` and batches."""

import json
import struct
from pathlib import Path

import numpy as np
import pytest
import soundfile

import workbench
from tests.support.encoding import encode
from tests.support.signals import amplitude_at, noise, tone, write_wav
from workbench.cli.main import main
from workbench.files.atomic import replacing
from workbench.model.sound.batch import processed_into
from workbench.paths import SOUNDS

TABLA, GUITAR = (workbench.load(SOUNDS / f"{name}.flac").samples for name in ("tabla", "guitar-chord"))


def shifted(samples, delay):
    return np.pad(samples, ((0, 0), (delay, 0))) if delay >= 0 else samples[:, -delay:]


@pytest.fixture
def compare(command, tmp_path):
    def run(a, b, rate=44100):
        return command("compare", write_wav(tmp_path / "a.wav", a), write_wav(tmp_path / "b.wav", b, rate))

    return run


@pytest.mark.parametrize(("delay", "gain", "snr"), [(1234, -6, 30), (-777, 3, 10), (100_001, -20, -6), (0, 0, 60)])
@pytest.mark.parametrize("music", [TABLA, GUITAR], ids=["tabla", "guitar"])
def test_a_known_delay_gain_and_snr_are_recovered(compare, music, delay, gain, snr):
    copy = shifted(music, delay)
    hiss = np.random.default_rng(0).normal(size=copy.shape) * np.sqrt(np.mean(copy[:, max(delay, 0) :] ** 2))
    found = compare(music, (copy + hiss * 10 ** (-snr / 20)) * 10 ** (gain / 20))
    assert found["delay_frames"] == pytest.approx(delay, abs=1)
    assert (found["gain_db"], found["snr_db"]) == (pytest.approx(gain, abs=0.1), pytest.approx(snr, abs=0.3))


def test_the_delay_of_a_real_mp3(command, tmp_path):
    mp3 = encode(tmp_path / "b.mp3", shifted(TABLA, 500), 44100, "mp3", "libmp3lame", muxer={"write_xing": "0"})
    found = command("compare", SOUNDS / "tabla.flac", mp3)
    assert found["delay_frames"] == 500 + 1105  # LAME's delay and the decoder's
    assert 15 < found["snr_db"] < 40


def test_other_rates_and_channels(compare):
    mono = workbench.process(
        workbench.Sound(shifted(TABLA, 441), 44100), workbench.MixChannels(), workbench.Resample(22050)
    )
    found = compare(TABLA, mono.sound.samples, 22050)
    assert (found["delay_frames"], found["delay_seconds"]) == (441, 0.01)


def test_an_inverted_copy_has_nothing_left(compare):
    found = compare(TABLA, -0.3 * TABLA[:, 50_000:300_000])
    assert (found["delay_frames"], found["inverted"], found["snr_db"]) == (-50_000, True, None)


@pytest.mark.parametrize(
    ("a", "b"),
    [
        (TABLA, GUITAR),
        (TABLA, TABLA[:, ::-1]),
        (noise(1, 500), noise(1, 400, 1)),
        (tone(440)[None], tone(554)[None]),
        (GUITAR, 0 * TABLA),
    ],
)
def test_unrelated_sounds_get_no_delay(compare, a, b):
    found = compare(a, b)
    assert (found["related"], found["delay_frames"]) == (False, None)
    assert "unrelated" in found["warnings"][-1]


def test_info_gives_the_format_and_the_levels_of_a_part(command, tmp_path):
    samples = np.r_[np.zeros(8000), np.ones(5), -np.ones(3), np.full(7992, 0.25)]
    soundfile.write(tmp_path / "a.flac", samples, 8000, "PCM_24")
    found = command("info", tmp_path / "a.flac")
    assert (found["format"], found["bits"], found["clipped_samples"]) == ("FLAC", 24, 8)
    part = command("info", tmp_path / "a.flac", "--selection", "1.5:2")
    assert (part["offset"], part["clipped_samples"], part["frames"]) == (0.25, 0, 16000)


@pytest.mark.parametrize(
    ("raw", "kind", "scale"), [("s16le", "<i2", 2**15), ("s32be", ">i4", 2**31), ("f32le", "<f4", 1), ("s8", "i1", 128)]
)
def test_headerless_samples(command, refusal, tmp_path, raw, kind, scale):
    (path := tmp_path / "a.raw").write_bytes((np.array([0.5, -0.25] * 100) * scale).astype(kind).tobytes())
    assert "--raw" in refusal("info", path)
    command("process", path, tmp_path / "a.wav", "--raw", f"{raw}:8k:2")
    assert workbench.load(tmp_path / "a.wav").samples.tolist() == [[0.5] * 100, [-0.25] * 100]
    assert command("info", path, "--raw", f"{raw}:8000:2")["seconds"] == 100 / 8000


def test_tta_opens(command, tmp_path):
    found = command("info", encode(tmp_path / "a.tta", tone(440)[None].astype(np.float32), 44100, "tta", "tta"))
    assert (found["frames"], found["peak"]) == (44100, pytest.approx(0.5, abs=0.01))


@pytest.mark.parametrize("times", [64, 256])
def test_dsd_opens(tmp_path, times):
    rate, size = 44100 * times, 4096 * 8
    bits = np.diff(np.floor(np.cumsum(0.5 + tone(3000, 8 * size / rate + 0.01, rate, 0.2)))).astype(bool)[: 8 * size]
    form = struct.pack("<4sQ6IQ2I", b"fmt ", 52, 1, 0, 1, 1, rate, 1, 8 * size, 4096, 0)
    data = struct.pack("<4sQ", b"data", size + 12) + np.packbits(bits, bitorder="little").tobytes()
    (tmp_path / "a.dsf").write_bytes(struct.pack("<4s3Q", b"DSD ", 28, 92 + size, 0) + form + data)
    sound = workbench.load(tmp_path / "a.dsf")
    assert amplitude_at(sound.samples[0], 3000, sound.rate) == pytest.approx(0.4, rel=0.02)


@pytest.fixture
def takes(tmp_path):
    for name, hz in ("a/take10.wav", 500), ("a/take2.wav", 600), ("b/Take2.wav", 700):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        write_wav(tmp_path / name, tone(hz)[None])
    return tmp_path


def test_info_lists_a_folder_in_natural_order(command, takes):
    assert [each["path"][-9:] for each in command("info", takes / "a")["files"]] == ["take2.wav", "ake10.wav"]


def test_a_batch_overwrites_no_input_and_shares_no_name(command, takes):
    before = {path: path.read_bytes() for path in takes.glob("*/*")}
    found = command("process", takes / "a", "--gain", "-20", takes / "b", "--into", takes / "a")["files"]
    assert [Path(each["output"]).name for each in found] == ["take2-2.wav", "take10-2.wav", "Take2-3.wav"]
    for each, hz in zip(found, (600, 500, 700), strict=True):
        assert amplitude_at(workbench.load(each["output"]).samples[0], hz) == pytest.approx(0.05, rel=0.01)
    assert {path: path.read_bytes() for path in before} == before


@pytest.mark.parametrize(
    "words", [["info"], ["process", "--remove-region", "0:1:550:650", "--format", "flac", "--into"]]
)
def test_one_bad_file_stops_nothing_and_is_named_at_the_end(takes, capsys, words):
    (takes / "a" / "take3.wav").write_bytes(b"RIFF\0\0\0\0WAVE")
    status = main([*words, *[str(takes / "out")] * (len(words) > 1), str(takes / "a"), "--json"])
    printed = capsys.readouterr()
    assert (status, ["error" in each for each in json.loads(printed.out)["files"]]) == (2, [False, True, False])
    assert "take3.wav" in printed.err


def test_a_cancelled_batch_leaves_nothing_half_written(takes):
    def endless(source, target):
        with replacing(target):
            while True:
                yield 0.5

    job = processed_into(sorted(takes.glob("*/*")), takes / "out", endless)
    while len(list((takes / "out").glob(".*"))) < 2:
        next(job)
    job.close()
    assert not list((takes / "out").iterdir())
