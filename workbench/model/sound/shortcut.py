"""Hearing an edit without waiting for the worker, where only the last coefficient stages have changed."""

import threading
from dataclasses import replace

from workbench.dsp.transformed import Transformed
from workbench.model.sound.rendering import Rendering, split
from workbench.model.sound.scene import SoundScene

# The first sound of such blocks is ready within a millisecond.
_LARGEST_BLOCK_SAMPLES = 1 << 14


class Shortcut:
    """Gives the GUI thread and the worker the same rendering for the same scene."""

    def __init__(self) -> None:
        self._latest: tuple[object, Rendering] | None = None
        self._lock = threading.Lock()

    def start_from(self, scene: SoundScene, rendering: Rendering) -> None:
        with self._lock:
            self._latest = _all_but_the_last_run(scene), rendering

    def forget(self) -> None:
        with self._lock:
            self._latest = None

    def rendering_for(self, scene: SoundScene) -> Rendering | None:
        _, last_run, after = split(scene.stages)
        with self._lock:
            if self._latest is None or after or scene.reference or not (last_run and scene.analysis.block):
                return None
            rest, base = self._latest
            if (
                rest != _all_but_the_last_run(scene)
                or scene.analysis.block * base.analysed.channels > _LARGEST_BLOCK_SAMPLES
            ):
                return None
            if last_run != base.transform.stages:
                transform = replace(base.transform, stages=last_run)
                result = Transformed(base.analysed, transform)
                self._latest = rest, replace(base, transform=transform, result=result, counted=result)
            return self._latest[1]


def _all_but_the_last_run(scene: SoundScene) -> object:
    before, _, after = split(scene.stages)
    return scene.sound, scene.sound.frames, scene.analysis, before, after
