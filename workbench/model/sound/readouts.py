"""What the Sound page's plots say of the point under the pointer."""

import math

import numpy as np

from workbench.dsp.spectrogram import shade_db
from workbench.dsp.spectrum import Spectrum
from workbench.dsp.units import format_fixed, format_number, note_name
from workbench.errors import UnavailableError
from workbench.model.plotting.handles import Readout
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


def coefficient_readout(block: BlockView | None, x: float, near: tuple[float, float]) -> Readout | None:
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
    return Readout(f"k = {k}   {hz[k]:.2f} Hz\n{_value_text(block, before)}{change}", float(hz[k]), marked)


def kernel_readout(view: FilterView | None, x: float) -> Readout | None:
    if view is None or not len(view.used):
        return None
    at = x * view.rate / 1000 + view.kernel.origin
    after = int(view.used.searchsorted(at))
    around = view.used[max(after - 1, 0) : after + 1]
    index = int(around[np.abs(around - at).argmin()])
    lag, weight = index - view.kernel.origin, float(view.kernel.taps[index])
    ms = 1000 * lag / view.rate
    return Readout(f"k = {format_number(lag)}   {format_number(ms)} ms   {format_number(weight)}", ms, weight)


def extension_readout(block: BlockView, x: float) -> Readout:
    length = block.stop - block.start
    frame = min(round(x), 2 * length - 1)
    value = float(block.grey.read(frame + length, frame + length + 1)[0, 0])
    return Readout(f"Frame {frame}   {format_number(value)}", frame, value)


def peak_readout(spectra: dict[str, Spectrum | None], x: float, y: float, near: tuple[float, float]) -> Readout | None:
    found = [(name, spectrum.peak_near(*near, x)) for name, spectrum in spectra.items() if spectrum is not None]
    if not found:
        return None
    # Where the curves part, the one nearer the pointer is meant.
    apart = abs(found[0][1].db - found[-1][1].db) > 0.05
    name, peak = min(found, key=lambda entry: abs(entry[1].db - y)) if apart else found[0]
    level = f"{format_fixed(peak.db)} dB" if peak.db > FLOOR_DB else f"below {format_fixed(FLOOR_DB, 0)} dB"
    parts = f"{peak.hz:.1f} Hz", note_name(peak.hz), level, name if apart else ""
    return Readout("   ".join(filter(None, parts)), peak.hz, peak.db)


def waveform_readout(derived: Derived, x: float, lane: int, span: float, pixels: float) -> Readout:
    rendering, rate = derived.rendering, derived.rendering.original.rate
    time = Readout(f"{x:.{max(3 - math.floor(math.log10(span)), 2)}f} s", x)
    if span * rate > pixels:
        return time
    frame = min(round(x * rate), rendering.original.frames - 1)
    try:
        original = float(rendering.original.read(frame, frame + 1)[lane, 0])
        front = float(rendering.read(derived.front, frame, frame + 1)[lane, 0])
    except UnavailableError:
        return time
    values = format_number(original) + ("" if front == original else f" → {format_number(front)}")
    return Readout(f"Frame {frame}   {frame / rate:.6f} s   {values}", frame / rate, front)


def spectrogram_readout(picture: SpectrogramPicture, seconds: float, hz: float, across: float, up: float) -> Readout:
    """`across` and `up` give the same point as shares of the picture."""
    rows, columns = picture.shades.shape
    row = min(max(int((1 - up) * rows), 0), rows - 1)
    shade = int(picture.shades[row, min(max(int(across * columns), 0), columns - 1)])
    level = f"{'' if 0 < shade < 255 else '≥ ' if shade else '≤ '}{format_fixed(shade_db(shade), 0)} dB"
    return Readout("   ".join(filter(None, (f"{seconds:.3f} s", f"{hz:.0f} Hz", note_name(hz), level))), seconds, hz)
