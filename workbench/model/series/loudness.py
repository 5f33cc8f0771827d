"""The harmonics that each side sounds, at a level that is safe and the same for all three."""

from workbench.dsp.arrays import Array
from workbench.model.series.deriver import DerivedSeries
from workbench.model.side import Side

# Leaves room for ripples, and for the difference, which can be twice as large as either side.
_LEVEL = 0.4


def sounding(derived: DerivedSeries, side: Side) -> Array:
    """Amplitudes for a wavetable. Drawings and bars get louder as they grow; other sources are brought to one level."""
    target, result = derived.target, derived.result
    size = max(abs(level - target.series.a[0]) for level in target.range)
    if derived.scene.source.full_scale:
        size = max(size, 1.0)
    size = max(size, max(abs(level - result.a[0]) for level in derived.sum.range) / 1.4)
    series = target.series if side == "original" else result if side == "result" else target.missing(result)
    return series.amplitudes * (_LEVEL / (size or 1.0))
