"""What `spectrum` and `info` say of a table."""

import argparse
from pathlib import Path
from typing import Any

import numpy as np

from workbench.api.tables import record_spectrum, timed_record
from workbench.cli.progress import with_progress
from workbench.cli.report import Report
from workbench.cli.table_options import table_at
from workbench.dsp.records.record import Record
from workbench.dsp.spectrum import Spectrum
from workbench.model.records import PEAK_HEADINGS, about_record, peak_row


def spectrum_report(arguments: argparse.Namespace) -> Report:
    record, warnings = timed_record(table_at(arguments.file, arguments, as_signal=True), arguments.file.name)
    found = with_progress("Measuring", record_spectrum(record, arguments.size, arguments.window))
    units, seconds = record.units, record.units.seconds or 1.0
    peaks = [
        {"hz": tone.frequency, "period_seconds": tone.period, "amplitude": tone.amplitude, "phase_deg": tone.phase}
        for tone in found.peaks
    ]
    values = {"frequency_hz": found.frequency_hz, "level_db": found.level_db, "offset": found.offset, "peaks": peaks}
    rows = [peak_row(tone._replace(frequency=tone.frequency * seconds), units) for tone in found.peaks]
    facts = _facts(record) | {"Mean": units.value_text(found.offset, 6), "Method": record.method}
    return Report(values | _shared(record, found), facts, [PEAK_HEADINGS, *rows], warnings)


def info_report(path: Path, arguments: argparse.Namespace) -> Report:
    table = table_at(path, arguments, as_signal=True)
    timed = table.times is not None
    record, warnings = timed_record(table, path.name) if timed else table.as_record(path.name)
    units, y = record.units, record.y
    found = with_progress("Measuring", record_spectrum(record, None, "hann"))
    levels = {"peak": float(np.abs(y).max()), "rms": float(np.sqrt(np.mean(y**2))), "offset": found.offset}
    span = float(record.t[-1] - record.t[0]) + record.usual_step
    timing = {"rate": units.hertz(1 / record.usual_step), "seconds": span * (units.seconds or 1.0)}
    values = {"channels": 1, "frames": len(y), **levels, **timing, **_shared(record, found)}
    facts = _facts(record) | {"Length": units.time_text(span)}
    facts |= {
        name: units.value_text(level, 6) for name, level in zip(("Peak", "RMS", "Mean"), levels.values(), strict=True)
    }
    if not timed:
        values |= dict.fromkeys(("rate", "seconds", "peak_hz"))
        warnings.append("The table has no times. Give --rate for its length and its frequencies.")
    return Report(values, facts, warnings=warnings)


def _facts(record: Record) -> dict[str, str]:
    return {"Values": record.units.value_label, "Times": record.units.time_label, "Rows": about_record(record)}


def _shared(record: Record, found: Spectrum) -> dict[str, Any]:
    peak, units = found.peak(), record.units
    values = {"peak_hz": peak.hz, "peak_db": peak.db, "peak_amplitude": peak.amplitude if found.peaks else 0.0}
    return values | {"unit": units.value_unit, "time_unit": units.time_unit, "method": record.method}
