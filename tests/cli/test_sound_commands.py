import subprocess
import sys

import numpy as np
import pytest
import soundfile

from tests.support.signals import amplitude_at, noise, read_wav, tone, write_wav
from workbench.cli.main import main
from workbench.dsp.extensions import EXTENSIONS


@pytest.fixture
def a440(tmp_path):
    return write_wav(tmp_path / "a440.wav", tone(440))


@pytest.mark.parametrize(
    ("stage", "kept", "snr"),
    [
        ("--threshold 20", 31.28, 13.79),
        ("--threshold 70", 5.20, 5.68),
        ("--low 13000", 8.89, 3.53),
        ("--low 5000", 3.42, 2.67),
        ("--quantize 3", None, 21.97),
        ("--quantize 5", None, 11.28),
        ("--quantize 7", None, 4.21),
    ],
)
def test_the_castanets_table(command, corpus, tmp_path, stage, kept, snr):
    report = command("process", corpus / "recordings/castanets.wav", tmp_path / "out.wav", *stage.split())
    assert report["snr_db"] == pytest.approx(snr, abs=0.005)
    assert kept is None or report["kept_percent"] == pytest.approx(kept, abs=0.005)


@pytest.mark.parametrize(
    ("extension", "snr"), [("periodic", 20.8), ("odd", 20.7), ("symmetric", 45.0), ("polynomial", 66.2)]
)
def test_the_seam_figures(command, a440, tmp_path, extension, snr):
    out = tmp_path / "out.wav"
    report = command("process", a440, out, "--block", 256, "--band", "0:4000", "--extension", extension)
    x, y = read_wav(a440), read_wav(out)
    assert report["snr_db"] == pytest.approx(snr, abs=0.05)
    assert 10 * np.log10(np.sum(x**2) / np.sum((x - y) ** 2)) == pytest.approx(snr, abs=0.05)


@pytest.mark.parametrize("extension", EXTENSIONS)
@pytest.mark.parametrize("blocks", ["", "--overlap", "--block 64", "--block 64 --overlap", "--block 7 --overlap"])
def test_the_input_comes_back(command, tmp_path, extension, blocks):
    for channels, frames in zip(range(1, 9), (1, 2, 3, 63, 65, 97, 1000, 10_007), strict=True):
        x = noise(channels, frames)
        words = (
            "process",
            write_wav(tmp_path / "in.wav", x),
            tmp_path / "out.wav",
            "--extension",
            extension,
            *blocks.split(),
        )
        assert command(*words)["snr_db"] is None
        assert np.abs(read_wav(words[2]) - x).max() < 1e-5
        # A very fine quantizer forces the transforms to run.
        command(*words, "--quantize", -21)
        assert np.abs(read_wav(words[2]) - x).max() < 1e-5


def test_info_and_spectrum(command, tmp_path):
    path = write_wav(tmp_path / "two.wav", np.stack([tone(432), tone(1000, amplitude=0.1)]))
    info = command("info", path)
    assert (info["rate"], info["channels"], info["frames"], info["warnings"]) == (44100, 2, 44100, [])
    assert (info["peak"], info["rms"]) == pytest.approx((0.5, np.sqrt(0.26 / 4)), abs=1e-5)
    assert command("spectrum", path)["peak_hz"] == pytest.approx(432, abs=0.5)
    second = command("spectrum", path, "--channel", 2, "--size", 2048, "--window", "flattop")
    assert (second["peak_hz"], second["peak_db"]) == pytest.approx((1000, -20), abs=0.1)
    assert len(second["frequency_hz"]) == len(second["level_db"]) == 1025


def test_without_json_people_get_a_table(a440, capsys):
    assert main(["spectrum", str(a440)]) == 0
    assert "440.00 Hz  -6.02 dB  A4" in capsys.readouterr().out


@pytest.mark.parametrize("suffix", [".wav", ".flac", ".ogg", ".mp3"])
def test_every_export_format_holds_the_result(command, tmp_path, suffix):
    source, out = (
        write_wav(tmp_path / "in.wav", tone(440, amplitude=0.4) + tone(5000, amplitude=0.4)),
        tmp_path / f"out{suffix}",
    )
    command("process", source, out, "--band", "0:1kHz")
    samples = read_wav(out)[0]
    assert amplitude_at(samples, 440) == pytest.approx(0.4, rel=0.06)
    assert amplitude_at(samples, 5000) < 1e-3


@pytest.mark.parametrize("blocks", [[], ["--block", "512"]])
def test_an_integer_format_is_scaled_down_and_says_so(command, tmp_path, blocks):
    x, out = tone(440, amplitude=2), tmp_path / "out.wav"
    report = command("process", write_wav(tmp_path / "in.wav", x), out, "--subtype", "PCM_16", *blocks)
    assert any("scaled down by 6.02 dB" in warning for warning in report["warnings"])
    assert soundfile.info(out).subtype == "PCM_16"
    assert np.abs(read_wav(out)[0] - x / 2).max() < 1e-4


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--band 4000:300", "above its high edge"),
        ("--band 300", "LOW:HIGH"),
        ("--band 30000:40000", "nothing above 22.05 kHz"),
        ("--block 0", "at least 1"),
        ("--block 2.5", "whole number"),
        ("--threshold -1", "at least 0"),
        ("--threshold nan", "not a number"),
        ("--keep-largest 120", "at most 100"),
        ("--quantize 5000", "at most 60"),
        ("--extension mirror", "periodic"),
        ("--subtype PCM_99", "PCM_16"),
        ("--loud", "--loud"),
    ],
)
def test_a_senseless_option_is_named_and_changes_nothing(refusal, a440, tmp_path, options, cause):
    out = tmp_path / "out.wav"
    out.write_bytes(b"old")
    assert cause in refusal("process", a440, out, *options.split())
    assert out.read_bytes() == b"old"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a440.wav", "out.wav"]


def test_bad_files_are_named(refusal, a440, tmp_path):
    (tmp_path / "notes.wav").write_text("not a sound at all")
    assert "no such file" in refusal("info", tmp_path / "gone.wav")
    assert "no such file" in refusal(tmp_path / "gone.wav")
    assert "notes.wav" in refusal("spectrum", tmp_path / "notes.wav")
    assert "no channel 2" in refusal("spectrum", a440, "--channel", 2)
    assert "is the input" in refusal("process", a440, a440)
    assert ".flac" in refusal("process", a440, tmp_path / "out.xyz")
    assert "does not exist" in refusal("process", a440, tmp_path / "nowhere" / "out.wav")


@pytest.mark.parametrize(
    "words",
    [
        "info {}",
        "spectrum {}",
        "process {} out.wav",
        "series --wave square",
        "fit --formula x",
        "fft --values 1,2",
        "lessons",
    ],
)
def test_commands_and_api_need_neither_qt_nor_a_sound_card(a440, tmp_path, words):
    script = (
        "import sys, workbench; from workbench.cli.main import main;"
        "[getattr(workbench, name) for name in workbench.__all__];"
        "sys.exit(main(sys.argv[1:]) or any(name in sys.modules for name in ('PySide6', 'pyqtgraph', 'sounddevice')))"
    )
    words = [word.format(a440) for word in words.split()]
    assert subprocess.run([sys.executable, "-c", script, *words], capture_output=True, cwd=tmp_path).returncode == 0
