import threading

import numpy as np
import pytest

from workbench.errors import WorkbenchError
from workbench.jobs import finish
from workbench.model.deriving import derived
from workbench.model.fft.butterflies import wire_up
from workbench.model.fft.derived import derive
from workbench.model.fft.race import race
from workbench.model.fft.scene import RUNNERS, FftScene, TakenSamples


def result(vector, size=16, **more):
    return derived(derive, FftScene(vector, size, **more)).result


def spikes(size, values):
    return np.array([values.get(n, 0) for n in range(size)])


def test_the_books_examples():
    assert result("2cos(2pi 5k/N) + 3sin(2pi 7k/N)", scaling="unitary") == pytest.approx(
        spikes(16, {5: 4, 11: 4, 7: -6j, 9: 6j})
    )
    n = np.arange(1, 32)
    assert result("k <= 3 or k >= N-3", 32)[1:] == pytest.approx(np.sin(np.pi * n * 7 / 32) / np.sin(np.pi * n / 32))
    assert result("2, 3, 4, 5", scaling="unitary").tolist() == [7, -1 + 1j, -1, -1 - 1j]
    assert result("cos^2(2pi k/N)", scaling="series") == pytest.approx(spikes(16, {0: 0.5, 2: 0.25, 14: 0.25}))


def test_a_delay_turns_the_phases_and_a_shift_moves_the_transform():
    plain = result("0.8^k")
    assert result("0.8^k", delay=5) == pytest.approx(plain * np.exp(-2j * np.pi * 5 * np.arange(16) / 16))
    assert result("0.8^k", shift=-2) == pytest.approx(np.roll(plain, -2))


@pytest.mark.parametrize("scaling", ["dft", "unitary", "series"])
def test_the_result_as_text_leads_back_to_the_vector(scaling):
    text = derived(derive, FftScene("sin(k^2) + i/(k+1)", 1024, scaling=scaling)).result_text()
    k = np.arange(1024)
    assert result(text, inverse=True, scaling=scaling) == pytest.approx(np.sin(k**2) + 1j / (k + 1), abs=1e-12)


@pytest.mark.parametrize("size", [2, 4, 8, 16, 32])
def test_each_wire_carries_the_dft_of_its_part_of_the_input(size):
    x = np.random.default_rng(size).normal(size=size)
    wiring, bits = wire_up(x), size.bit_length() - 1
    assert list(wiring.order) == [int(f"{index:0{bits}b}"[::-1], 2) for index in range(size)]
    for stage, column in enumerate(wiring.columns[1:]):
        parts = [np.fft.fft(x[first :: size >> stage]) for first in wiring.order[:: 1 << stage]]
        assert column == pytest.approx(np.concatenate(parts))
    for column, top, bottom, power in wiring.butterflies:
        a, b = wiring.columns[column - 1][[top, bottom]]
        turned = b * np.exp(-2j * np.pi * power / size)
        assert wiring.columns[column][[top, bottom]] == pytest.approx([a + turned, a - turned])
    assert len(set(wiring.butterflies)) == size // 2 * bits


def test_the_race_times_every_runner_at_every_size():
    laps = []
    finish(race(laps.append, (8, 16)))
    assert sorted((lap.runner, lap.size) for lap in laps) == sorted((name, n) for name in RUNNERS for n in (8, 16))


def test_a_race_that_would_take_hours_can_be_cancelled():
    laps = []
    job = race(laps.append, (1 << 20,))
    while not laps:
        next(job)
    job.close()
    assert "race" not in [thread.name for thread in threading.enumerate()]


@pytest.mark.parametrize("wrong", [{"vector": "1," * 1025}, {"vector": "1/(k-3)"}, {"size": 0}, {"view": "x"}])
def test_a_scene_out_of_bounds_is_refused(wrong):
    with pytest.raises(WorkbenchError):
        FftScene(**wrong)


@pytest.mark.parametrize("wrong", [{"values": ()}, {"values": (0.0,) * 2000}, {"rate": 0}])
def test_samples_out_of_bounds_are_refused(wrong):
    with pytest.raises(WorkbenchError):
        TakenSamples(**wrong)
