"""A whole lesson in the real program on two screens, from Right and Left alone, with the room recorded."""

import numpy as np
from PySide6.QtGui import QImage

from tests.support import window as ui
from tests.support.signals import amplitude_at
from tests.support.sound_card import wait_for
from workbench.model.lessons.storage import built_in_lessons

SILENT = ()
# What the room hears after each press of Right, as the harmonics of 440 Hz that sound.
PRESSES = (
    *(SILENT, (1,)),
    *(SILENT, SILENT, (1, 3)),
    *(SILENT, (1, 3, 9), (1, 3, 9), (1, 3, 9, 11)),
    SILENT,
    *(SILENT, SILENT),
)


def test_a_lesson_is_given_with_two_buttons(qapp, desktop, sound_card, tmp_path):
    desktop.plug_in("laptop", 896, 600, 0)
    desktop.plug_in("projector", 1024, 768, 896)
    ui.write_lesson(tmp_path / "talk.fwb", built_in_lessons()[1].path.read_text())
    program = desktop.start_workbench(tmp_path / "talk.fwb", environment=sound_card.environment, title="talk.fwb")

    def hears(harmonics):
        heard = tape.listen(0.25)
        sounding = tuple(n for n in (1, 3, 9, 11) if amplitude_at(heard, 440 * n) > 1e-3)
        return sounding == harmonics and (harmonics or not heard.any())

    def screens():
        pictures = {name: ui.pixels(QImage(path)) for name, path in desktop.photograph(tmp_path / "screens").items()}
        return pictures["laptop"], pictures["projector"]

    def blue(picture):
        return (picture[..., 2] - picture[..., 0] > 120).sum()

    with sound_card.record() as tape:
        desktop.keys("F5")
        wait_for(lambda: screens()[1].mean() > 200, "the projector's picture")
        hidden = blue(screens()[1])
        for number, harmonics in enumerate(PRESSES):
            desktop.keys("Right")
            wait_for(lambda harmonics=harmonics: hears(harmonics), f"the sound after press {number + 1}")
            if number == 0:
                wait_for(lambda: blue(screens()[1]) > hidden + 3000, "the revealed sum")
                wait_for(lambda: blue(screens()[0]) > 500, "its copy on the laptop")
        desktop.keys("Right")
        wait_for(lambda: amplitude_at(tape.listen(0.25), 51 * 110) > 1e-3, "what is missing")
        desktop.keys("Left")
        wait_for(lambda: hears(SILENT), "silence after a step back")

        desktop.unplug("projector")
        desktop.keys("Right")
        wait_for(lambda: amplitude_at(tape.listen(0.25), 51 * 110) > 1e-3, "the same step on the laptop")
        desktop.keys("Escape")
        wait_for(lambda: hears(SILENT), "silence after Esc")
        assert np.abs(tape.samples()).max() < 1
    desktop.keys("ctrl+q")
    assert program.wait(10) == 0
