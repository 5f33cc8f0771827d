"""The Sampling page in the real program, recorded from a virtual sound card."""

import numpy as np

from tests.support.signals import amplitude_at, strongest_hz
from tests.support.sound_card import wait_for


def test_five_kilohertz_sampled_at_eight_is_heard_at_three_and_a_sweep_folds_back(desktop, sound_card):
    program = desktop.start_workbench(environment=sound_card.environment)

    def hears_only(wanted, unwanted):
        heard = tape.listen(0.25)
        return abs(amplitude_at(heard, wanted) - 0.196) < 0.01 and amplitude_at(heard, unwanted) < 1e-4

    with sound_card.record() as tape:
        desktop.keys("ctrl+4", "s")
        tape.wait_for_sound()
        pitches = []
        while np.abs(heard := tape.listen(0.2)).max() > 0.01 or len(pitches) < 10:
            pitches.append(strongest_hz(heard))
            if max(pitches) > 3300 and pitches[-1] < 2700:
                break
        assert pitches[0] < 2000 and 3300 < max(pitches) < 4020 and pitches[-1] < 2700
        desktop.keys("ctrl+z", "space")
        wait_for(lambda: hears_only(3000, 5000), "the alias")
        desktop.keys("o")
        wait_for(lambda: hears_only(5000, 3000), "the tone itself")
        desktop.keys("ctrl+q")
    assert program.wait(10) == 0
