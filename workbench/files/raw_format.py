"""What must be known to read samples that have no header."""

from dataclasses import dataclass
from typing import Any

from workbench.dsp.arguments import described
from workbench.dsp.params import Declared, param, params_of
from workbench.errors import WorkbenchError
from workbench.files.sound_limits import HIGHEST_RATE, LOWEST_RATE, MOST_CHANNELS

RAW_SUFFIXES = (".raw", ".pcm")
_WIDE = {"s16": "PCM_16", "s24": "PCM_24", "s32": "PCM_32", "f32": "FLOAT", "f64": "DOUBLE"}
_SUBTYPES = {name + order: subtype for name, subtype in _WIDE.items() for order in ("le", "be")}
_SUBTYPES |= {"u8": "PCM_U8", "s8": "PCM_S8", "ulaw": "ULAW", "alaw": "ALAW"}
_TIP = "Signed, unsigned or float; the bits; and little- or big-endian"


@dataclass(frozen=True)
class RawFormat(Declared):
    encoding: str = param("s16le", "Encoding", _TIP, choices=tuple(_SUBTYPES))
    rate: int = param(
        44100,
        "Rate",
        "Frames a second",
        unit="Hz",
        low=LOWEST_RATE,
        high=HIGHEST_RATE,
        log=True,
        slider=lambda _: (8000, 192_000),
    )
    channels: int = param(1, "Channels", "Interleaved", low=1, high=MOST_CHANNELS, slider=lambda _: (1, 8))

    @classmethod
    def parse(cls, text: object) -> "RawFormat":
        parts = text.lower().split(":") if isinstance(text, str) else []
        if len(parts) not in (2, 3):
            raise WorkbenchError(f"Give the encoding, rate and channels as s16le:44100:2, not {described(text)}.")
        return cls(*(declared.parse(part) for declared, part in zip(params_of(cls).values(), parts, strict=False)))

    @property
    def options(self) -> dict[str, Any]:
        """For `soundfile`."""
        layout = {"subtype": _SUBTYPES[self.encoding], "endian": "BIG" if self.encoding.endswith("be") else "LITTLE"}
        return {"format": "RAW", "samplerate": self.rate, "channels": self.channels, **layout}
