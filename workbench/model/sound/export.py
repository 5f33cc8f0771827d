"""Writing what a scene gives. Each job derives its own figures, so a file never holds an estimate or a stale result."""

from pathlib import Path

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.records.units import frequency_label
from workbench.files.csv_export import write_csv
from workbench.files.sound_writer import write_track
from workbench.jobs import Job, between
from workbench.model.plotting.ruler import RecordRuler
from workbench.model.records import time_column
from workbench.model.side import Side
from workbench.model.sound.block_view import view_block
from workbench.model.sound.deriver import render
from workbench.model.sound.measures import measure_spectrum
from workbench.model.sound.peaks import selected_record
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
    if isinstance(ruler := scene.ruler, RecordRuler):
        amplitude = ruler.labels["amplitude"]
        columns = _own_frequencies(ruler, original.frequency_hz)
        columns |= {
            f"Original {amplitude}": 10 ** (original.level_db / 20),
            f"Result {amplitude}": 10 ** (result.level_db / 20),
        }
    yield from write_csv(path, columns)


def write_record(path: Path, scene: SoundScene, *, side: Side, selected: bool = False) -> Job[None]:
    """At the table's own times, so that a gap stays a gap."""
    record, rendering = scene.record, (yield from render(scene))
    assert record
    track = rendering.side(side)
    samples = track.read(0, track.frames)[0].astype(np.float64)
    # A stage may have changed the number of frames.
    even = record.start + np.arange(track.frames) * (record.even[0] * scene.sound.frames / track.frames)
    rows = selected_record(scene, rendering.original) if selected else record
    values = np.interp(rows.t, even, samples)
    if rendering.original is rendering.source and side != "difference" and rendering.side(side) is rendering.original:
        values = rows.y
    digits = 15 if values is rows.y else 7
    yield from write_csv(
        path, time_column(rows) | {record.units.value_label: [float(f"{value:.{digits}g}") for value in values]}
    )


def _own_frequencies(ruler: RecordRuler, hz: Array) -> dict[str, Array]:
    name, factor = ruler.units.frequency_unit(0.0)
    return {frequency_label(name): hz / ruler.per_second * factor}


def write_coefficients(path: Path, scene: SoundScene, frame: int) -> Job[None]:
    """Those of the block at `frame`, in the scene's channel."""
    renderer = Renderer()
    rendering = yield from render(scene, renderer)
    columns = dict(view_block(renderer, rendering, frame, scene.channel, "magnitude").table())
    if isinstance(ruler := scene.ruler, RecordRuler):
        hz = np.asarray(columns.pop("frequency_hz"))
        columns = {"index": columns["index"], **_own_frequencies(ruler, hz), **columns}
    yield from write_csv(path, columns)
