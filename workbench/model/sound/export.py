"""Writing what a scene gives. Each job derives its own figures, so a file never holds an estimate or a stale result."""

from pathlib import Path

from workbench.files.csv_export import write_csv
from workbench.files.sound_writer import write_track
from workbench.jobs import Job, between
from workbench.model.side import Side
from workbench.model.sound.block_view import view_block
from workbench.model.sound.deriver import render
from workbench.model.sound.measures import measure_spectrum
from workbench.model.sound.rendering import Renderer
from workbench.model.sound.scene import SoundScene


def write_side(
    path: Path, scene: SoundScene, *, side: Side, selected: bool = False, subtype: str | None = None
) -> Job[list[str]]:
    rendering = yield from between(0, 0.1, render(scene))
    span = scene.span(rendering.original) if selected else None
    return (yield from between(0.1, 1, write_track(path, rendering.side(side), subtype, span)))


def write_spectrum(path: Path, scene: SoundScene) -> Job[None]:
    rendering = yield from between(0, 0.1, render(scene))
    part = scene.span(rendering.original), scene.spectrum
    original = yield from between(0.1, 0.5, measure_spectrum(rendering.original, *part))
    result = yield from between(0.5, 1, measure_spectrum(rendering.result, *part))
    columns = {"frequency_hz": original.frequency_hz, "original_db": original.level_db, "result_db": result.level_db}
    yield from write_csv(path, columns)


def write_coefficients(path: Path, scene: SoundScene, frame: int) -> Job[None]:
    """Those of the block at `frame`, in the scene's channel."""
    renderer = Renderer()
    rendering = yield from render(scene, renderer)
    yield from write_csv(path, view_block(renderer, rendering, frame, scene.channel, "magnitude").table())
