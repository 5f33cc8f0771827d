"""From a round of the game to its score and its sounds."""

from dataclasses import dataclass

import numpy as np

from workbench.dsp.arrays import Array
from workbench.model.deriving import NO_WINDOW, Context
from workbench.model.game.scene import LEVELS, GameScene
from workbench.model.side import Side

_LOUDNESS = 0.45


@dataclass(frozen=True)
class Judged:
    """`closeness` is in whole percent, and 100 only at a match."""

    scene: GameScene
    closeness: int
    hint: str

    def heard(self, side: Side) -> Array:
        """Amplitudes for a wavetable, at one gain for all three sides, since loudness is a clue."""
        hidden, guess = self.scene.hidden.phasors, self.scene.guess.phasors
        phasors = {"original": hidden, "result": guess, "difference": hidden - guess}[side]
        # A sine is a cosine a quarter turn late.
        return np.r_[0, -1j * phasors] * _LOUDNESS / self.scene.rules.sounding

    def scores(self) -> dict[str, str]:
        scores = {"Level": f"{self.scene.level} of {len(LEVELS)}", "Closeness": f"{self.closeness}%"}
        return scores | ({"Hint": self.hint} if self.hint else {})


def derive(scene: GameScene, context: Context = NO_WINDOW) -> Judged:
    return Judged(scene, 100 if scene.solved else int(scene.closeness), scene.hint)
