"""What the Sound page plays."""

from functools import partial

from workbench.audio.voice import Recording
from workbench.dsp.arrays import Array
from workbench.model.side import Side
from workbench.model.sound.rendering import Rendering
from workbench.model.sound.scene import SoundScene

_FRAMES_FOR_THE_MEAN = 1 << 16
_RECORD_PEAK = 0.5


def voice_of(rendering: Rendering, side: Side, scene: SoundScene, source_peak: float) -> Recording:
    sound = rendering.original
    if scene.record is None:
        return Recording(partial(rendering.read, side), sound.rate, sound.frames, 1 / max(source_peak, 1))
    # A table's mean and its unit say nothing of how loud it should be.
    mean = rendering.read(side, 0, min(sound.frames, _FRAMES_FOR_THE_MEAN)).mean()
    gain = 2 * _RECORD_PEAK / (float(scene.record.y.max() - scene.record.y.min()) or 1.0)

    def read(start: int, stop: int) -> Array:
        return rendering.read(side, start, stop) - mean

    return Recording(read, max(round(sound.rate * scene.pace), 1), sound.frames, gain)
