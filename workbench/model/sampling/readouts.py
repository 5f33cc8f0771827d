"""What the Sampling page's plots say of the point under the pointer."""

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fft.notation import subscript
from workbench.dsp.sampling.lines import Lines, alias_of
from workbench.dsp.units import format_fixed, format_hz, format_number
from workbench.model.plotting.handles import Readout
from workbench.model.sampling.derived import Sampled
from workbench.model.sampling.scene import snapped

VERDICTS = {
    "oversampled": "Oversampled: the rate is more than twice the highest frequency",
    "critical": "Critical: at exactly twice the frequency, the sine part is lost",
    "undersampled": "Undersampled: what lies above Nyquist folds back",
}


def folding_readout(shown: Sampled, x: float) -> Readout:
    alias = abs(float(alias_of(snapped(x), shown.rate)))
    return Readout(f"{format_hz(snapped(x))} → {format_hz(alias)}", snapped(x), alias)


def leakage_readout(shown: Sampled, bins: Array, x: float) -> Readout:
    spacing = shown.rate / shown.scene.size
    n = min(max(round(x / spacing), 0), len(bins) - 1)
    text = f"|y{subscript(n)}|/N = {format_fixed(bins[n], 4)}\n{format_hz(n * spacing)}"
    return Readout(text, n * spacing, bins[n])


def lines_readout(shown: Sampled, images: Lines, x: float) -> Readout | None:
    kinds = {"Original": shown.signal, "Image": images, "Reconstruction": shown.reconstruction}
    frequencies = np.concatenate([lines.frequency for lines in kinds.values()])
    if not len(frequencies):
        return None
    at = float(frequencies[np.abs(frequencies - x).argmin()])
    heights = {name: np.abs(lines.z[np.abs(lines.frequency - at) < 1e-6]).sum() for name, lines in kinds.items()}
    place = f"n = {format_number(at)}" if shown.scene.is_formula else format_hz(at)
    parts = [f"{name} {format_number(height, 3)}" for name, height in heights.items() if height]
    return Readout("\n".join([place, *parts]), at, max(heights.values()))


def sample_at(shown: Sampled, x: float) -> int:
    count = shown.scene.size if shown.scene.reconstruction == "trigonometric" else len(shown.samples)
    return min(max(round(x / shown.time_unit * shown.rate), 0), count - 1)


def sample_readout(shown: Sampled, x: float) -> Readout:
    k = sample_at(shown, x)
    at = k * shown.time_unit / shown.rate
    unit = "" if shown.scene.is_formula else " ms"
    return Readout(
        f"x{subscript(k)} = {format_fixed(shown.samples[k], 4)} at {format_number(at)}{unit}", at, shown.samples[k]
    )
