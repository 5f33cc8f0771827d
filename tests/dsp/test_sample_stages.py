import numpy as np
import pytest
import soundfile

import workbench
from tests.support.signals import amplitude_at, noise, read_wav, tone, write_wav
from workbench.dsp.stages.samples import AddNoise, MixChannels, Normalise, PickChannel, Speed
from workbench.dsp.stages.storage import BitDepth, CdQuality, Downsample, Resample, TelephoneQuality

STEREO = workbench.Sound(noise(2, 20_000), 44100)


def through(stage, samples, rate=44100):
    return workbench.process(workbench.Sound(samples, rate), stage).sound


def test_channels_are_picked_and_mixed():
    left, right = STEREO.samples
    assert np.array_equal(through(PickChannel(2), STEREO.samples).samples, [right])
    assert through(MixChannels(), STEREO.samples).samples[0] == pytest.approx((left + right) / 2)
    with pytest.raises(workbench.WorkbenchError, match="no channel 3"):
        through(PickChannel(3), STEREO.samples)


def test_speed_keeps_the_samples_and_resampling_keeps_the_pitch():
    fast = through(Speed(2), tone(440))
    assert (fast.rate, fast.frames, amplitude_at(fast.samples[0], 880, fast.rate)) == (88200, 44100, pytest.approx(0.5))
    low = through(Resample(8000), tone(440))
    assert (low.rate, low.frames) == (8000, 8000)
    assert amplitude_at(low.samples[0], 440, 8000) == pytest.approx(0.5, abs=1e-3)


def test_normalising_reaches_the_level_and_leaves_silence():
    assert through(Normalise(-6), STEREO.samples).peak == pytest.approx(10 ** (-6 / 20))
    assert through(Normalise(), np.zeros(9)).peak == 0


def test_added_noise_is_uniform_seeded_and_different_in_each_channel():
    first, again, other = (through(AddNoise(0.4, seed), STEREO.samples).samples - STEREO.samples for seed in (1, 1, 2))
    assert (first.std(), np.abs(first).max()) == pytest.approx((0.4 / np.sqrt(3), 0.4), rel=0.01)
    assert np.array_equal(first, again)
    assert np.abs(np.corrcoef([*first, *other]) - np.eye(4)).max() < 0.03


@pytest.mark.parametrize("bits", [6, 8, 12])
def test_each_bit_is_worth_six_decibels(bits):
    result = workbench.process(workbench.Sound(tone(997, amplitude=0.98), 44100), BitDepth(bits))
    assert result.snr_db == pytest.approx(6.02 * bits + 1.76, abs=0.6)
    assert len(np.unique(result.sound.samples)) <= 2**bits


@pytest.mark.parametrize(("filtered", "alias"), [(True, 0), (False, 0.4)])
def test_five_kilohertz_at_eight_folds_to_three_unless_filtered(filtered, alias):
    result = through(Downsample(8000, filtered), tone(5000, amplitude=0.4) + tone(1000)).samples[0]
    assert [amplitude_at(result, hz) for hz in (1000, 3000, 5000)] == pytest.approx([0.5, alias, 0], abs=1e-3)


def test_the_presets_store_what_they_say():
    both = np.stack([tone(1000) + tone(6000, amplitude=0.2), np.zeros(44100)])
    left, right = through(TelephoneQuality(), both).samples
    assert np.array_equal(left, right)
    assert [amplitude_at(left, hz) for hz in (1000, 6000)] == pytest.approx([0.25, 0], abs=3e-3)
    assert through(CdQuality(), both).samples * 32768 == pytest.approx(np.rint(both * 32768), abs=1.001)
    assert (TelephoneQuality().remark(), CdQuality().remark()) == ("64 kbit/s", "1411.2 kbit/s")


@pytest.mark.parametrize("frames", [1, 2, 7])
@pytest.mark.parametrize("stage", [Downsample(100, False), Downsample(), TelephoneQuality(), Resample(100)])
def test_the_shortest_sounds_come_through(stage, frames):
    assert through(stage, noise(2, frames)).frames == (1 if stage.reshapes else frames)


def test_flags_may_leave_out_trailing_parameters(command, refusal, tmp_path):
    source, target = write_wav(tmp_path / "in.wav", STEREO.samples), tmp_path / "out.wav"
    command("process", source, target, "--noise", "0.1", "--gain", "-6", "--speed", "0.5")
    expected = AddNoise(0.1).apply(STEREO).samples * 10 ** (-6 / 20)
    assert np.abs(read_wav(target) - expected).max() < 1e-6
    assert soundfile.info(target).samplerate == 22050
    report = command("process", source, target, "--mono", "--downsample", "8k:off", "--bits", "8", "--bit-rate")
    assert (report["kbit_per_s"], report["compression_ratio"]) == (64, pytest.approx(22.05))
    assert "LOW:HIGH" in refusal("process", source, target, "--band", "300")
    assert "C[:SEED]" in refusal("process", source, target, "--noise", "1:2:3")
