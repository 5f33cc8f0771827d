"""See, change and hear the Fourier coefficients of any sound or curve.

The names in `__all__` are the public API. None of them needs Qt or a sound card. Each is imported when first used,
so that the command line starts at once.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

# Editors and type checkers read these imports and `__all__`. A running program reads `_EXPORTS`.
if TYPE_CHECKING:
    from workbench.api.audition import Comparison, Info, compare, info, process_files
    from workbench.api.fft import fft
    from workbench.api.fit import Fit, fit
    from workbench.api.series import PartialSum, series
    from workbench.api.sounds import Result, load, process, save, spectrum
    from workbench.dsp.fft.algorithms import CountedDft
    from workbench.dsp.sound import Sound
    from workbench.dsp.spectrum import Spectrum
    from workbench.dsp.stages.bands import BandKeep, BandRemove, KeepHigh, KeepLow
    from workbench.dsp.stages.compression import KeepLargest, Quantize, Threshold
    from workbench.dsp.stages.filters import DrawnResponse, SoftBand
    from workbench.dsp.stages.kernels import DirichletFilter, Echo, FejerFilter, MovingAverage
    from workbench.dsp.stages.perceptual import MaskingQuantize
    from workbench.dsp.stages.regions import KeepPainted, KeepRegion, RemovePainted, RemoveRegion
    from workbench.dsp.stages.samples import AddNoise, Gain, MixChannels, Normalise, PickChannel, Reverse, Speed
    from workbench.dsp.stages.series import (
        Derivative,
        EvenPart,
        HarmonicScramble,
        Integral,
        OddPart,
        TimeDelay,
        TimeReversal,
        TimesTone,
    )
    from workbench.dsp.stages.storage import BitDepth, CdQuality, Downsample, Resample, TelephoneQuality
    from workbench.errors import WorkbenchError
    from workbench.files.tables import Table, read_table

__version__ = "0.1.0"

_EXPORTS = {
    "workbench.api.sounds": ("Result", "load", "process", "save", "spectrum"),
    "workbench.api.audition": ("Comparison", "Info", "compare", "info", "process_files"),
    "workbench.dsp.stages.regions": ("KeepPainted", "KeepRegion", "RemovePainted", "RemoveRegion"),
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
__all__ = [
    "AddNoise",
    "BandKeep",
    "BandRemove",
    "BitDepth",
    "CdQuality",
    "Comparison",
    "CountedDft",
    "Derivative",
    "DirichletFilter",
    "Downsample",
    "DrawnResponse",
    "Echo",
    "EvenPart",
    "FejerFilter",
    "Fit",
    "Gain",
    "HarmonicScramble",
    "Info",
    "Integral",
    "KeepHigh",
    "KeepLargest",
    "KeepLow",
    "KeepPainted",
    "KeepRegion",
    "MaskingQuantize",
    "MixChannels",
    "MovingAverage",
    "Normalise",
    "OddPart",
    "PartialSum",
    "PickChannel",
    "Quantize",
    "RemovePainted",
    "RemoveRegion",
    "Resample",
    "Result",
    "Reverse",
    "SoftBand",
    "Sound",
    "Spectrum",
    "Speed",
    "Table",
    "TelephoneQuality",
    "Threshold",
    "TimeDelay",
    "TimeReversal",
    "TimesTone",
    "WorkbenchError",
    "compare",
    "fft",
    "fit",
    "info",
    "load",
    "process",
    "process_files",
    "read_table",
    "save",
    "series",
    "spectrum",
]

# Hidden from type checkers, which would otherwise accept any misspelt name.
if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name not in _MODULES:
            raise AttributeError(f"module 'workbench' has no attribute '{name}'")
        return getattr(import_module(_MODULES[name]), name)


def __dir__() -> list[str]:
    return __all__
