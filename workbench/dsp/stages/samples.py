"""Stages that act on the samples themselves (Ryan, section 1.1)."""

from dataclasses import dataclass, replace

from workbench.dsp.sound import Sound
from workbench.dsp.stage import SampleStage


@dataclass(frozen=True)
class Reverse(SampleStage):
    """Play the sound backwards."""

    key = "reverse"
    title = "Reverse"

    def apply(self, sound: Sound) -> Sound:
        return replace(sound, samples=sound.samples[:, ::-1])
