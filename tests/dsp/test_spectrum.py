import numpy as np
import pytest

import workbench
from tests.support.signals import tone
from workbench import Sound, WorkbenchError
from workbench.dsp.units import format_percent, note_name, parse_quantity
from workbench.dsp.windows import WINDOWS


@pytest.mark.parametrize("window", WINDOWS)
@pytest.mark.parametrize("size", [128, 1000, 4096, 65536])
@pytest.mark.parametrize(("amplitude", "level"), [(1, 0), (0.1, -20)])
def test_a_centred_sine_reads_its_level(window, size, amplitude, level):
    k = size // 4  # at the largest size the sound is shorter than one segment
    sound = Sound(tone(k * 44100 / size, amplitude=amplitude, phase=1), 44100)
    spectrum = workbench.spectrum(sound, size=size, window=window)
    assert spectrum.level_db[k] == pytest.approx(level, abs=0.001)
    assert spectrum.peak().db == pytest.approx(level, abs=0.01)


@pytest.mark.parametrize("window", WINDOWS)
@pytest.mark.parametrize("hz", [432, 436, 1000.5])
def test_peaks_are_interpolated_with_every_window(window, hz):
    peak = workbench.spectrum(Sound(tone(hz, amplitude=0.1), 44100), window=window).peak()
    assert (peak.hz, peak.db) == (pytest.approx(hz, abs=0.5), pytest.approx(-20, abs=0.05))


def test_opposite_channels_do_not_cancel():
    x = tone(441 * 4, amplitude=1)
    assert workbench.spectrum(Sound(np.stack([x, -x]), 44100)).peak().db == pytest.approx(0, abs=0.01)


def test_zero_and_nyquist_are_not_doubled():
    level = workbench.spectrum(Sound(0.1 + 0.01 * (-1.0) ** np.arange(9000), 8000)).level_db
    assert (level[0], level[-1]) == pytest.approx((-20, -40), abs=0.001)


def test_a_tone_140_db_down_is_measured_beside_a_full_scale_one():
    x = tone(1000, amplitude=1) + tone(5000.3, amplitude=1e-7)
    spectrum = workbench.spectrum(Sound(x, 44100), size=16384, window="kaiser")
    assert spectrum.peak_near(4990, 5010, 5000).db == pytest.approx(-140, abs=1)


@pytest.mark.parametrize(
    ("text", "value"), [("3400", 3400), ("3.4 kHz", 3400), ("3,4k", 3400), ("−1e2 hz", -100), (",5", 0.5)]
)
def test_typed_numbers(text, value):
    assert parse_quantity(text, "Hz") == value


@pytest.mark.parametrize("text", ["", "nan", "inf", "1e999", "3 dB", "3,400", "1.2.3"])
def test_doubtful_numbers_are_refused(text):
    with pytest.raises(WorkbenchError):
        parse_quantity(text, "Hz")


def test_read_outs():
    assert [note_name(hz) for hz in (440, 432, 261.63)] == ["A4", "A4 −32¢", "C4"]
    assert [format_percent(value) for value in (100, 99.99, 5.204)] == ["100%", ">99.9%", "5.2%"]
