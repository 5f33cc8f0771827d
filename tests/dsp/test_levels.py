import av
import numpy as np
import pytest

import workbench
from tests.support.signals import tone
from workbench.dsp.levels import Meter
from workbench.paths import SOUNDS


def ffmpeg_loudness(samples, rate):
    layout = {1: "mono", 2: "stereo", 6: "5.1"}[len(samples)]
    graph = av.filter.Graph()
    source = graph.add_abuffer(sample_rate=rate, format="flt", layout=layout)
    graph.link_nodes(source, graph.add("ebur128", "metadata=1"), graph.add("abuffersink")).configure()
    frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(samples.T, np.float32).reshape(1, -1), "flt", layout)
    frame.sample_rate, frame.pts = rate, 0
    graph.push(frame)
    return [float(graph.pull().metadata["lavfi.r128.I"]) for _ in range(samples.shape[1] * 10 // rate)][-1]


@pytest.mark.parametrize(("rate", "channels"), [(44100, 2), (48000, 6), (8000, 1), (96000, 2), (22050, 1)])
def test_loudness_agrees_with_ffmpeg(rate, channels):
    if not hasattr(av.AudioFrame(), "metadata"):
        pytest.skip("this PyAV does not give a frame's metadata")
    music = workbench.process(workbench.load(SOUNDS / "tabla.flac"), workbench.Resample(rate)).sound.samples
    samples = np.stack([np.roll(music[k % 2], 999 * k) / (1 + k) + 0.02 for k in range(channels)])
    samples[:, 2 * rate : 5 * rate] *= 0.03  # for the gate
    found = workbench.info(workbench.Sound(samples, rate)).loudness_lufs
    assert found == pytest.approx(ffmpeg_loudness(samples, rate), abs=0.1)


def test_the_gates_of_ebu_tech_3341_case_4():
    parts = [tone(1000, seconds, 48000, 10 ** (db / 20)) for db, seconds in ((-72, 2), (-36, 2), (-23, 60))]
    samples = np.concatenate([*parts, *parts[1::-1]])
    assert workbench.info(workbench.Sound([samples] * 2, 48000)).loudness_lufs == pytest.approx(-23, abs=0.1)


@pytest.mark.parametrize(("hz", "phase"), [(12000, np.pi / 4), (8000, 0), (6000, np.pi / 8), (16000, 0)])
def test_the_true_peak_lies_between_the_samples(hz, phase):
    found = workbench.info(workbench.Sound(0.9 * np.sin(2 * np.pi * hz * np.arange(4800) / 48000 + phase), 48000))
    assert (found.peak < 0.84, found.true_peak) == (True, pytest.approx(0.9, rel=0.005))


def test_the_size_of_the_pieces_changes_nothing():
    samples, found = np.random.default_rng(0).normal(0.01, 0.3, (2, 30_000)).astype(np.float32), []
    for size in 30_000, 37:
        meter = Meter(8000, 2)
        for start in range(0, 30_000, size):
            meter.add(samples[:, start : start + size])
        found.append(meter.levels())
    assert found[0] == pytest.approx(found[1], rel=1e-5)
    assert found[0].clipped_samples == np.count_nonzero(np.abs(samples) >= 1)
