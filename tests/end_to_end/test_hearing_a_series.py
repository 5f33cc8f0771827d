"""The real program playing a series, recorded from a virtual sound card."""

import pytest

from tests.support.harmonics import between_harmonics_db
from tests.support.signals import amplitude_at
from tests.support.sound_card import wait_for


def test_the_sounding_sawtooth_has_nothing_between_its_harmonics(desktop, sound_card, tmp_path):
    path = tmp_path / "sawtooth.csv"
    path.write_text("\n".join(str((2 * k + 1) / 4096 - 1) for k in range(4096)))
    program = desktop.start_workbench(path, environment=sound_card.environment, title="sawtooth.csv")

    def clean_with(*present):
        heard = tape.listen(0.5)
        sounding = tuple(n for n in (1, 9, 10, 40) if amplitude_at(heard, 440 * n) > 1e-4)
        return heard.tolist() if sounding == present and between_harmonics_db(heard, 440, tape.rate) < -80 else None

    with sound_card.record() as tape:
        desktop.keys("space")
        wait_for(lambda: clean_with(1, 9), "the sum of nine terms")
        desktop.keys("plus")
        wait_for(lambda: clean_with(1, 9, 10), "one term more")
        desktop.keys("d")
        wait_for(lambda: clean_with(40), "what is missing")
        desktop.keys("o")
        heard = wait_for(lambda: clean_with(1, 9, 10, 40), "the whole sawtooth")
        assert amplitude_at(heard, 440) / amplitude_at(heard, 440 * 40) == pytest.approx(40, rel=0.01)
        desktop.keys("ctrl+q")
    assert program.wait(10) == 0
