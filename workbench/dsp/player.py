"""A sound as HTML that a notebook can play."""

import base64
import html
import io
import math
import wave
from collections.abc import Sequence

import numpy as np

from workbench.dsp.arrays import Array, interleaved, peak
from workbench.dsp.resampling import resampled
from workbench.dsp.track import Computed, Track
from workbench.dsp.units import format_fixed, format_hz, format_number

# The WAV is saved with the notebook. This is 22 s of a CD.
MOST_BYTES = 4_000_000
_SAMPLE_BYTES = 2
_FULL_SCALE = 32768
# What every browser plays, without dropping or mixing channels by rules of its own.
_LOWEST_RATE = 8000
_HIGHEST_RATE = 96_000
_MOST_CHANNELS = 2


def player_html(track: Track, headings: Sequence[str]) -> str:
    """A player under lines of plain text. Each way in which it differs from `track` is named below it."""
    samples, rate, notes = _playable(track)
    player = ""
    if samples is not None:
        encoded = base64.b64encode(_wav(samples, rate)).decode("ascii")
        player = f'<audio controls src="data:audio/wav;base64,{encoded}"></audio>'
    above = "".join(f"<div>{html.escape(line)}</div>" for line in headings)
    below = "".join(f"<div><small>{html.escape(str(line))}</small></div>" for line in (*notes, *track.warnings))
    return f"<div>{above}{player}{below}</div>"


def _playable(track: Track) -> tuple[Array | None, int, list[str]]:
    """The samples to embed, if any can be, their rate, and notes on what was changed."""
    notes = []
    channels = min(track.channels, _MOST_CHANNELS)
    rate = min(max(track.rate, _LOWEST_RATE), _HIGHEST_RATE)
    most_frames = MOST_BYTES // (_SAMPLE_BYTES * channels)
    frames = min(track.frames, most_frames * track.rate // rate)
    start: Track = Computed(
        track, lambda first, stop: track.read(first, stop)[:channels], channels=channels, frames=frames
    )
    if not math.isfinite(peak(start.read(0, frames))):
        return None, rate, ["It cannot be played: it holds samples that are NaN or infinite."]
    if frames < track.frames:
        notes.append(f"Only the first {format_number(start.seconds, 3)} s are embedded. save() writes all of it.")
    if channels < track.channels:
        notes.append(f"Only channels 1 and 2 of {track.channels} are played. PickChannel and MixChannels give others.")
    if rate != track.rate:
        notes.append(f"The player's copy is resampled to {format_hz(rate)}, which browsers can play.")
        start = resampled(start, rate)
    samples = start.read(0, start.frames)
    highest = peak(samples)
    if not math.isfinite(highest):
        return None, rate, ["It cannot be played: its samples are too large. Full scale is ±1."]
    if highest > 1:
        lowered = format_fixed(20 * math.log10(highest), 2)
        notes.append(f"The player's copy is scaled down by {lowered} dB so that it does not clip.")
        samples = samples / highest
    elif 0 < highest <= 0.5 / _FULL_SCALE:
        notes.append("It is too quiet for the player's 16 bits, and plays as silence. Normalise makes it louder.")
    return samples, rate, notes


def _wav(samples: Array, rate: int) -> bytes:
    levels = np.rint(samples * _FULL_SCALE).clip(-_FULL_SCALE, _FULL_SCALE - 1)
    data = io.BytesIO()
    with wave.open(data, "wb") as file:
        file.setnchannels(len(samples))
        file.setsampwidth(_SAMPLE_BYTES)
        file.setframerate(rate)
        file.writeframes(interleaved(levels, np.int16).tobytes())
    return data.getvalue()
