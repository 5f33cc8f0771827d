"""A rendering set against a reference sound, which takes the place of its original."""

import math
from dataclasses import replace

from workbench.dsp.alignment import Alignment, aligned, conformed, delayed
from workbench.dsp.sound import in_memory
from workbench.dsp.track import Track, mapped
from workbench.dsp.units import format_fixed, format_number
from workbench.jobs import Job
from workbench.model.memo import Memo
from workbench.model.side import Side
from workbench.model.sound.rendering import Rendering
from workbench.model.sound.scene import SoundScene, is_long

SIDE_NAMES: dict[Side, str] = {"original": "Reference", "result": "Other", "difference": "Difference"}


class Comparer:
    """Keeps the alignment while the pipeline is edited. For one thread."""

    def __init__(self) -> None:
        self._found: Memo[tuple[Track, Alignment]] = Memo()
        self._compared: Memo[Rendering] = Memo()

    def compared(self, scene: SoundScene, rendering: Rendering) -> Job[Rendering]:
        """The other sound keeps its own times, and the reference is moved to meet it."""
        if (reference := scene.reference) is None:
            self._found.clear()
            self._compared.clear()
            return rendering
        yield from reference.scanning()
        yield from rendering.source.scanning()
        key = reference, rendering, scene.match_loudness
        return (yield from self._compared.job(key, lambda: self._against(reference, rendering, scene.match_loudness)))

    def _against(self, reference: Track, rendering: Rendering, match: bool) -> Job[Rendering]:
        original = rendering.original
        moved, alignment = yield from self._found.job((reference, original), lambda: _moved(reference, original))
        result, gain = conformed(reference, rendering.result)[1], 1 / alignment.matching_gain
        result = mapped(result, lambda samples: samples * gain) if match else result
        return replace(rendering, original=moved, result=(yield from _at_hand(result)), alignment=alignment)


def _moved(reference: Track, other: Track) -> Job[tuple[Track, Alignment]]:
    reference, other = conformed(reference, other)
    alignment = yield from aligned(reference, other)
    return (yield from _at_hand(delayed(reference, alignment.delay or 0, other.frames))), alignment


def _at_hand(track: Track) -> Job[Track]:
    return track if is_long(track) else (yield from in_memory(track))


def gain_db(alignment: Alignment) -> float:
    return 20 * math.log10(abs(alignment.gain))


def comparison_facts(alignment: Alignment, rate: int) -> dict[str, str]:
    gain = f"{'+' * (round(gain_db(alignment), 2) > 0)}{format_fixed(gain_db(alignment), 2)} dB"
    if alignment.delay is None:
        return {"Delay": "none: they are unrelated", "Loudness": gain}
    frames, word = abs(alignment.delay), "late" if alignment.delay > 0 else "early"
    return {
        "Delay": f"{frames:,} frames ({format_number(1000 * frames / rate)} ms) {word}" if frames else "none",
        "Gain": gain + ", inverted" * (alignment.gain < 0),
        "SNR": "nothing else differs" if alignment.snr_db is None else f"{format_fixed(alignment.snr_db)} dB",
    }
