from dataclasses import replace

import numpy as np
import pytest

from tests.support import window as ui
from workbench.model.game.scene import LEVELS, GameScene
from workbench.ui.look import theme


@pytest.fixture
def game(window):
    ui.press(window, "Ctrl+G")
    return window.page


@pytest.mark.parametrize("level", range(1, len(LEVELS) + 1))
def test_every_level_can_be_won_with_the_mouse(window, game, level):
    game.go_to(GameScene(level, round=7))
    ui.settle(window)
    hidden = game.scene.hidden
    assert np.count_nonzero(hidden.tenths) == LEVELS[level - 1].sounding
    assert game.scoreboard.scores["Closeness"] == "0%"
    for n in range(1, game.scene.rules.harmonics + 1):
        ui.drag(game.amplitudes, (n, 0.1), (n, hidden.tenths[n - 1] / 10))
        if game.scene.rules.phases:
            ui.drag(game.phases, (n, 0), (n, hidden.degrees[n - 1]))
    assert game.scoreboard.scores["Closeness"] == "100%"
    ui.press(window, "N")
    assert (game.scene.level, game.scene.solved) == (min(level + 1, len(LEVELS)), False)


def test_the_plainest_hint_can_be_followed_from_the_keyboard(window, game):
    for _ in range(3):
        ui.press(window, "H")
    tenths = round(10 * float(game.scoreboard.scores["Hint"].removeprefix("Harmonic 1 is ").rstrip(".")))
    game.amplitudes.setFocus()
    for _ in range(tenths):
        ui.press(window, "Up")
    assert game.scene.solved


def test_closeness_is_the_share_of_the_rms_that_is_matched():
    scene, t = GameScene(9, 3), np.arange(1000) / 1000
    scene = replace(scene, guess=scene.hidden.with_amplitude(2, 0).with_phase(4, 0))
    hidden, guess = scene.hidden.values(t), scene.guess.values(t)
    assert scene.closeness == pytest.approx(100 * (1 - np.std(hidden - guess) / np.std(hidden)))


def test_by_ear_the_wave_is_heard_but_not_drawn(window, game):
    game.go_to(GameScene(7, 2))
    ui.settle(window)
    heard = game.voice("original").reader(44000, 0, None).read(200)[0]
    assert heard / (0.45 / 2) == pytest.approx(game.scene.hidden.values(np.arange(200) / 200), abs=1e-4)
    drawn = ui.painted(game.waves, theme.current().original).sum()
    ui.click(game.sense.buttons[True])
    assert ui.painted(game.waves, theme.current().original).sum() < drawn / 5
