"""Writing what a scene gives. Each job derives its own figures, so a file never holds an estimate or a stale result."""

from functools import partial
from pathlib import Path

from workbench.files.csv_export import write_csv
from workbench.jobs import Job
from workbench.model.side import Side
from workbench.model.sound.block_view import view_block
from workbench.model.sound.measures import measure_spectrum
from workbench.model.sound.processing import export_sound
from workbench.model.sound.rendering import Renderer
from workbench.model.sound.scene import SoundScene


def write_side(
    path: Path, scene: SoundScene, *, side: Side, selected: bool = False, subtype: str | None = None
) -> Job[list[str]]:
    rendering = yield from Renderer().render(scene.samples(), scene.analysis, scene.stages)
    span = scene.span(rendering.original) if selected else None
    return (yield from export_sound(path, rendering, side, span, subtype))


def write_spectrum(path: Path, scene: SoundScene) -> Job[None]:
    rendering = yield from Renderer().render(scene.samples(), scene.analysis, scene.stages)
    part = rendering.original, scene.span(rendering.original), scene.spectrum
    original = yield from measure_spectrum(rendering.original.read, *part)
    result = yield from measure_spectrum(partial(rendering.read, "result"), *part)
    columns = {"frequency_hz": original.frequency_hz, "original_db": original.level_db, "result_db": result.level_db}
    yield from write_csv(path, columns)


def write_coefficients(path: Path, scene: SoundScene, frame: int) -> Job[None]:
    """Those of the block at `frame`, in the scene's channel."""
    renderer = Renderer()
    rendering = yield from renderer.render(scene.samples(), scene.analysis, scene.stages)
    yield from write_csv(path, view_block(renderer, rendering, frame, scene.channel, "magnitude").table())
