"""What the Sound page's plots say of the point under the pointer."""

import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.spectrogram import shade_db
from workbench.dsp.spectrum import Spectrum
from workbench.dsp.units import format_fixed, format_number
from workbench.errors import UnavailableError
from workbench.model.plotting.handles import Readout
from workbench.model.plotting.ruler import SOUND_RULER, Ruler
from workbench.model.sound.block_view import BlockView
from workbench.model.sound.derived import Derived
from workbench.model.sound.filter_view import FilterView
from workbench.model.sound.spectrogram import SpectrogramPicture

FLOOR_DB = -150.0


def _value_text(block: BlockView, value: complex) -> str:
    if block.view == "magnitude":
        return format_number(abs(value))
    if block.view == "phase":
        return f"{format_fixed(float(np.angle(value)), 3)} rad"
    imaginary = f" {'−' if value.imag < 0 else '+'} {format_number(abs(value.imag))}i"
    return format_number(value.real) + (imaginary if block.before.mirrored else "")


def coefficient_readout(block: BlockView | None, x: float, near: tuple[float, float], ruler: Ruler) -> Readout | None:
    if block is None or not len(hz := block.before.hz):
        return None
    # Where many share a pixel, the largest is the one that is seen.
    first, last = hz.searchsorted(near)
    around = np.arange(max(first - 1, 0), min(first + 1, len(hz)))
    k = int(
        first + np.abs(block.before.values[first:last]).argmax()
        if last > first
        else around[np.abs(hz[around] - x).argmin()]
    )
    before, after = complex(block.before.values[k]), complex(block.after.values[k])
    shown = after or before
    marked = (
        abs(shown) if block.view == "magnitude" else float(np.angle(shown)) if block.view == "phase" else shown.real
    )
    change = "" if after == before else f" → {_value_text(block, after)}" if after else "   dropped"
    return Readout(f"k = {k}   {ruler.hz_text(hz[k], 2)}\n{_value_text(block, before)}{change}", float(hz[k]), marked)


def kernel_readout(view: FilterView | None, x: float, ruler: Ruler) -> Readout | None:
    if view is None or not len(view.used):
        return None
    at = x * view.rate / 1000 + view.kernel.origin
    after = int(view.used.searchsorted(at))
    around = view.used[max(after - 1, 0) : after + 1]
    index = int(around[np.abs(around - at).argmin()])
    lag, weight = index - view.kernel.origin, float(view.kernel.taps[index])
    ms = 1000 * lag / view.rate
    delay = ruler.length_text(ms / 1000, "ms")
    return Readout(f"k = {format_number(lag)}   {delay}   {format_number(weight)}", ms, weight)


def extension_readout(block: BlockView, x: float) -> Readout:
    length = block.stop - block.start
    frame = min(round(x), 2 * length - 1)
    value = float(block.grey.read(frame + length, frame + length + 1)[0, 0])
    return Readout(f"Frame {frame}   {format_number(value)}", frame, value)


def peak_readout(
    spectra: dict[str, Spectrum | None],
    x: float,
    y: float,
    near: tuple[float, float],
    ruler: Ruler = SOUND_RULER,
    *,
    linear: bool = False,
) -> Readout | None:
    found = [(name, spectrum.peak_near(*near, x)) for name, spectrum in spectra.items() if spectrum is not None]
    if not found:
        return None
    # Where the curves part, the one nearer the pointer is meant.
    apart = abs(found[0][1].db - found[-1][1].db) > 0.05
    heights = {name: peak.amplitude if linear else peak.db for name, peak in found}
    name, peak = min(found, key=lambda entry: abs(heights[entry[0]] - y)) if apart else found[0]
    shows = linear or peak.db > FLOOR_DB or ruler != SOUND_RULER
    level = ruler.level_text(peak.db, linear=linear) if shows else f"below {format_fixed(FLOOR_DB, 0)} dB"
    parts = ruler.hz_text(peak.hz, 1), ruler.pitch_text(peak.hz), level, name if apart else ""
    return Readout("   ".join(filter(None, parts)), peak.hz, heights[name])


def waveform_readout(derived: Derived, x: float, lane: int, span: float, pixels: float) -> Readout:
    rendering, rate = derived.rendering, derived.rendering.original.rate
    ruler = derived.scene.ruler
    time = Readout(ruler.time_text(x, max(3 - math.floor(math.log10(span)), 2)), x)
    if span * rate > pixels:
        return time
    frame = min(round(x * rate), rendering.original.frames - 1)
    try:
        original = float(rendering.original.read(frame, frame + 1)[lane, 0])
        front = float(rendering.read(derived.front, frame, frame + 1)[lane, 0])
    except UnavailableError:
        return time
    values = ruler.value_text(original) + ("" if front == original else f" → {ruler.value_text(front)}")
    return Readout(f"Frame {frame}   {ruler.time_text(frame / rate, 6)}   {values}", frame / rate, front)


def spectrogram_readout(
    picture: SpectrogramPicture, seconds: float, hz: float, across: float, up: float, ruler: Ruler
) -> Readout:
    """`across` and `up` give the same point as shares of the picture."""
    rows, columns = picture.shades.shape
    row = min(max(int((1 - up) * rows), 0), rows - 1)
    shade = int(picture.shades[row, min(max(int(across * columns), 0), columns - 1)])
    level = f"{'' if 0 < shade < 255 else '≥ ' if shade else '≤ '}{format_fixed(shade_db(shade), 0)} dB"
    parts = ruler.time_text(seconds), ruler.hz_text(hz, 0), ruler.pitch_text(hz), level
    return Readout("   ".join(filter(None, parts)), seconds, hz)


@lru_cache(maxsize=4)
def without_offset(spectrum: Spectrum | None) -> Spectrum | None:
    """A measured signal's mean would bury its slow components."""
    return (
        spectrum if spectrum is None or spectrum.varying_db is None else replace(spectrum, level_db=spectrum.varying_db)
    )


def top_level(derived: Derived) -> float:
    """In decibels, what the spectrum's axis must have room for."""
    scene, spectrum = derived.scene, derived.original_spectrum
    if scene.record or scene.linear_amplitude:
        spectrum = without_offset(spectrum)
    return math.ceil(max(spectrum.level_db.max(), -600)) if spectrum else 0


def record_range(derived: Derived) -> tuple[float, float]:
    """Room for a record and for what the stages make of it, which need not lie about zero."""
    edges = np.array([0.0, derived.rendering.original.frames])
    ends = [np.array(each.columns(edges)) for each in (derived.original_envelope, derived.front_envelope) if each]
    low, high = float(np.nanmin(ends)), float(np.nanmax(ends))
    room = 0.08 * (high - low) or 0.1 * abs(high) or 1.0
    return low - room, high + room


def gap_seconds(derived: Derived, most: int = 200) -> Array:
    """The longest gaps of a record, as rows of a start and a stop."""
    if (record := derived.scene.record) is None:
        return np.zeros((0, 2))
    gaps = record.gaps[np.argsort(record.gaps[:, 0] - record.gaps[:, 1])[:most]]
    return (gaps - record.start) / record.even[0] / derived.scene.sound.frames * derived.rendering.original.seconds
