"""The part of the Sound page's original that is selected, as a record, and its strongest peaks."""

from typing import NamedTuple

from workbench.dsp.records.record import Record
from workbench.dsp.records.tones import strongest_tones
from workbench.dsp.track import Track
from workbench.jobs import Job, pause
from workbench.model.records import excerpt_record, part_of, peak_row
from workbench.model.sound.scene import SoundScene

MOST_FRAMES = 1 << 18
_SETTLE_SECONDS = 0.1


class Peaks(NamedTuple):
    rows: list[tuple[str, str, str, str]]
    method: str


def selected_record(scene: SoundScene, original: Track) -> Record:
    """Of a long sound, only the start."""
    if scene.record is None:
        return excerpt_record(original, scene.span(original), MOST_FRAMES)
    if scene.selection is None:
        return scene.record
    start, stop = (frame / (scene.sound.frames - 1) for frame in scene.selection)
    return part_of(scene.record, start, stop)


def strongest_peaks(scene: SoundScene, original: Track) -> Job[Peaks]:
    yield from pause(_SETTLE_SECONDS)
    if scene.record is None:
        yield from original.scanning()
    start, stop = scene.span(original)
    if stop - start < 4:
        return Peaks([], "Too little is selected.")
    record = selected_record(scene, original)
    tones = yield from strongest_tones(record.t, record.y)
    part = "the selection" if scene.selection else "the original"
    if scene.record is None and stop - start > MOST_FRAMES:
        part = f"the first {MOST_FRAMES / original.rate:.3g} s of {part}"
    mean = f"The mean is {record.units.value_text(record.y.mean())}. " if scene.record else ""
    phases = "A phase is that of a cosine at " + ("time 0." if scene.record else "its start.")
    return Peaks([peak_row(tone, record.units) for tone in tones], f"Of {part}, by {record.method}. {mean}{phases}")
