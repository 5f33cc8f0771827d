"""How clean a tone is."""

import numpy as np


def between_harmonics_db(samples, pitch, rate):
    """The strongest component away from the harmonics, 0 Hz included, against the strongest harmonic."""
    levels = np.abs(np.fft.rfft(samples * np.kaiser(len(samples), 20)))
    hz = np.fft.rfftfreq(len(samples), 1 / rate)
    off = np.abs(hz - np.maximum(np.round(hz / pitch), 1) * pitch) > 8 * rate / len(samples)
    return 20 * np.log10(levels[off].max() / levels.max())
