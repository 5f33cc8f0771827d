"""What the Series page's plots say of the point under the pointer."""

import numpy as np

from workbench.dsp.arrays import decibels
from workbench.dsp.records.units import frequency_label
from workbench.dsp.series.measured import units_of
from workbench.dsp.series.series import highest_heard
from workbench.dsp.units import format_fixed, format_hz, format_number, note_name
from workbench.model.plotting.handles import Readout
from workbench.model.plotting.ticks import Ticker, scaled_ticks
from workbench.model.series.curves import front_series, series_holding
from workbench.model.series.deriver import DerivedSeries
from workbench.model.series.forms import term_text
from workbench.model.series.link import Link, harmonic_state
from workbench.model.series.scene import CoefficientForm, SeriesScene
from workbench.model.side import Side


def sum_readout(derived: DerivedSeries, x: float) -> Readout:
    target, value = (float(curve(np.array([x]))[0]) for curve in (derived.target, derived.result))
    if units := units_of(derived.scene.source):
        return Readout(
            f"{units.time_text(x, 4)}   target {units.value_text(target)}   sum {units.value_text(value)}", x, value
        )
    return Readout(f"t = {format_number(x)}   target {format_number(target)}   sum {format_number(value)}", x, value)


def error_readout(derived: DerivedSeries, x: float) -> Readout:
    miss = float((derived.target(np.array([x])) - derived.result(np.array([x])))[0])
    return Readout(f"t = {format_number(x)}   error {format_number(miss)}", x, miss)


def harmonic_level(derived: DerivedSeries, side: Side, n: int) -> float:
    front = front_series(derived, side)
    return float(decibels(abs((front if n <= front.terms else derived.target.series).amplitudes[n]) ** 2))


def harmonic_readout(derived: DerivedSeries, link: Link, n: int) -> Readout:
    hz, level = n * derived.scene.pitch, harmonic_level(derived, link.side, n)
    size = f"{format_fixed(level)} dB" if level > -299 else "zero"
    texts = f"n = {n}", format_hz(hz), note_name(hz), size, harmonic_state(derived, n, link.rate)
    if units := units_of(derived.scene.source):
        period = units.period_text(derived.result.period / n)
        texts = texts[0], frequency_text(derived.scene, n), period, units.value_text(10 ** (level / 20)), texts[-1]
    return Readout("   ".join(filter(None, texts)), hz, level)


def term_readout(derived: DerivedSeries, link: Link, n: int, form: CoefficientForm) -> Readout:
    text = term_text(series_holding(derived, abs(n)), n, form)
    return Readout("   ".join(filter(None, [text, harmonic_state(derived, abs(n), link.rate)])))


def decay_readout(derived: DerivedSeries, n: int) -> Readout:
    sizes = [f"{each.extension} {format_number(abs(each.series.amplitudes[n]), 3)}" for each, _ in derived.compared]
    return Readout("   ".join([f"n = {n}", *sizes]))


def pitch_note(scene: SeriesScene, rate: int) -> str:
    pitch, heard = scene.pitch, highest_heard(scene.pitch, rate)
    silent = f"; n > {heard} is silent" if scene.terms > heard else ""
    heard_at = f", heard at {format_hz(pitch)}" if units_of(scene.source) else ""
    return f"n = 1 at {frequency_text(scene, 1)}{heard_at}{silent}"


def frequency_text(scene: SeriesScene, n: int) -> str:
    """Of harmonic n: its own if the source was measured, and otherwise that at which it sounds."""
    units = units_of(scene.source)
    return units.frequency_text(n * _fundamental(scene)) if units else format_hz(n * scene.pitch)


def frequency_axis(scene: SeriesScene) -> tuple[str, Ticker | None]:
    """The label and the ticks of an axis on which harmonic n lies at n times the pitch."""
    if (units := units_of(scene.source)) is None:
        return "Frequency (Hz)", None
    name, factor = units.frequency_unit(_fundamental(scene))
    return frequency_label(name), scaled_ticks(factor * _fundamental(scene) / scene.pitch, 0.0, True)


def _fundamental(scene: SeriesScene) -> float:
    return 1 / scene.source.period / (1 if scene.extension == "periodic" else 2)
