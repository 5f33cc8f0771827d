"""What a notebook shows for each result."""

import base64
import io
import re

import numpy as np
import pytest
import soundfile

import workbench
from workbench import Gain, Sound, Table


def played(shown):
    """The samples of shape (channels, frames), the rate and the notes."""
    page = shown._repr_html_()
    (encoded,) = re.findall(r'<audio controls src="data:audio/wav;base64,([^"]*)"></audio>', page)
    samples, rate = soundfile.read(io.BytesIO(base64.b64decode(encoded, validate=True)), always_2d=True)
    return samples.T, rate, " ".join(re.findall("<small>(.*?)</small>", page))


def tone(hz, rate, seconds=1):
    return 0.5 * np.sin(2 * np.pi * hz * np.arange(round(seconds * rate)) / rate)


@pytest.mark.parametrize("channels", [1, 2])
@pytest.mark.parametrize("level", [0.01, 1])
def test_the_player_holds_the_sound_at_its_own_level(channels, level):
    given = level * np.array([[0, 1, -1, 0.25], [0.5, 0, 0, -0.5]])[:channels]
    samples, rate, notes = played(Sound(given, 22050))
    assert (samples.shape, rate, notes) == (given.shape, 22050, "")
    assert np.abs(samples - given).max() <= 2**-15


def test_a_sound_beyond_full_scale_is_scaled_down_and_says_so():
    samples, _, notes = played(Sound([2.0, -1.0, 0.5], 8000))
    assert samples[0] == pytest.approx([1, -0.5, 0.25], abs=2**-15)
    assert "scaled down by 6.02 dB" in notes


def test_a_long_sound_is_cut_and_says_so():
    sound = Sound(np.stack([tone(440, 44100, 30)] * 2), 44100)
    samples, _, notes = played(sound)
    assert samples.shape == (2, 1_000_000)
    assert np.abs(samples - sound.samples[:, :1_000_000]).max() <= 2**-15
    assert "Only the first 22.7 s" in notes


def test_of_many_channels_the_first_two_are_played():
    samples, _, notes = played(Sound(np.arange(6)[:, None] / 8 * np.ones(100), 8000))
    assert samples[:, 0].tolist() == [0, 0.125]
    assert "1 and 2 of 6" in notes


@pytest.mark.parametrize(("rate", "played_rate"), [(1000, 8000), (384_000, 96_000)])
def test_a_rate_that_browsers_refuse_is_resampled_at_the_same_pitch(rate, played_rate):
    samples, found_rate, notes = played(Sound(tone(100, rate), rate))
    middle = np.s_[played_rate // 4 : -played_rate // 4]
    assert found_rate == played_rate
    assert np.abs(samples[0] - tone(100, played_rate))[middle].max() < 1e-3
    assert "resampled" in notes


@pytest.mark.parametrize("rate", [1, 7999, 96_001, 3_072_000])
@pytest.mark.parametrize("frames", [1, 1000])
def test_any_rate_gives_a_bounded_player(rate, frames):
    assert 1 <= played(Sound(np.full(frames, 0.25), rate))[0].size <= 2_000_000


def test_what_cannot_be_heard_says_why():
    page = Sound([0.0, np.nan], 8000)._repr_html_()
    assert "<audio" not in page and "NaN" in page
    assert "too quiet" in played(Sound([1e-6], 8000))[2]
    assert played(Sound([0.0], 8000))[2] == ""


def test_names_and_warnings_are_escaped():
    sound = Sound([0.5], 8000, "<b>R&B", ("<i>",))
    for page in sound._repr_html_(), workbench.process(sound)._repr_html_():
        assert "&lt;b&gt;R&amp;B" in page and "<b>" not in page and "<i>" not in page
    assert "&lt;i&gt;" in sound._repr_html_()


def test_a_result_shows_its_scores_and_plays_the_new_sound():
    result = workbench.process(Sound([0.5, -0.5], 8000), Gain(-20))
    assert "kept 100%, energy 1%, SNR 0.9 dB" in result._repr_html_()
    assert played(result)[0][0] == pytest.approx([0.05, -0.05], abs=2**-15)


def test_each_result_is_one_short_line():
    values = tone(440, 8000)
    sound = Sound(np.stack([values] * 3), 8000, "two\nlines")
    assert repr(sound) == r"<Sound 'two\nlines': 3 channels, 1 s at 8000 Hz>"
    assert repr(workbench.process(sound)) == "<Result: kept 100%, energy 100%, no SNR>"
    assert repr(workbench.spectrum(sound)) == "<Spectrum: 2049 bins to 4000 Hz, hann window, peak -6.0 dB at 440 Hz>"
    assert repr(Table(values, warnings=("Odd",))) == "<Table: 8000 values, see .warnings>"
    assert repr(Table(values, np.arange(8000), dated=True)) == "<Table: 8000 values, days 0 to 7999>"
    # 440 whole periods are all but untouched by a constant, and their norm is 0.5·√4000.
    fitted = workbench.fit(values, degree=0, terms=0)
    assert repr(fitted) == "<Fit of 8000 values: least-squares, degree 0, sine terms 0, l2 error 31.6>"
    assert re.fullmatch(
        r"<CountedDft of length 64: recursive, \d+ multiplications, \d+ additions>", repr(workbench.fft(values[:64]))
    )
