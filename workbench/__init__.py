"""See, change and hear the Fourier coefficients of any sound or curve.

The names in `__all__` are the public API. None of them needs Qt or a sound card. Each is imported when first used,
so that the command line starts at once.
"""

from importlib import import_module
from typing import Any

__version__ = "0.1.0"

_EXPORTS = {
    "workbench.api.sounds": ("Result", "load", "process", "save", "spectrum"),
    "workbench.api.series": ("PartialSum", "series"),
    "workbench.api.fit": ("Fit", "fit"),
    "workbench.api.fft": ("fft",),
    "workbench.dsp.fft.algorithms": ("CountedDft",),
    "workbench.files.tables": ("Table", "read_table"),
    "workbench.dsp.sound": ("Sound",),
    "workbench.dsp.spectrum": ("Spectrum",),
    "workbench.dsp.stages.bands": ("BandKeep", "BandRemove", "KeepHigh", "KeepLow"),
    "workbench.dsp.stages.compression": ("KeepLargest", "Quantize", "Threshold"),
    "workbench.dsp.stages.samples": ("AddNoise", "Gain", "MixChannels", "Normalise", "PickChannel", "Reverse", "Speed"),
    "workbench.dsp.stages.storage": ("BitDepth", "CdQuality", "Downsample", "Resample", "TelephoneQuality"),
    "workbench.dsp.stages.filters": ("DrawnResponse", "SoftBand"),
    "workbench.dsp.stages.kernels": ("DirichletFilter", "Echo", "FejerFilter", "MovingAverage"),
    "workbench.dsp.stages.perceptual": ("MaskingQuantize",),
    "workbench.dsp.stages.series": (
        "Derivative",
        "EvenPart",
        "HarmonicScramble",
        "Integral",
        "OddPart",
        "TimeDelay",
        "TimeReversal",
        "TimesTone",
    ),
    "workbench.errors": ("WorkbenchError",),
}
_MODULES = {name: module for module, names in _EXPORTS.items() for name in names}
__all__ = sorted(_MODULES)


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'workbench' has no attribute '{name}'")
    return getattr(import_module(_MODULES[name]), name)


def __dir__() -> list[str]:
    return __all__
