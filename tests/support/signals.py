"""Signals with known answers, and measures that do not use the product's own code."""

import numpy as np
import soundfile


def tone(hz, seconds=1.0, rate=44100, amplitude=0.5, phase=0.0):
    return amplitude * np.sin(2 * np.pi * hz * np.arange(round(seconds * rate)) / rate + phase)


def noise(channels, frames, seed=0):
    return np.random.default_rng(seed).uniform(-0.9, 0.9, (channels, frames)).astype(np.float32)


def write_wav(path, samples, rate=44100):
    """`samples` is one channel, or (channels, frames)."""
    soundfile.write(path, np.atleast_2d(samples).T, rate, subtype="FLOAT")
    return path


def read_wav(path):
    return soundfile.read(path, always_2d=True)[0].T


def amplitude_at(samples, hz, rate=44100):
    taper = np.kaiser(len(samples), 14)
    return 2 * abs(np.sum(samples * taper * np.exp(-2j * np.pi * hz * np.arange(len(samples)) / rate))) / taper.sum()


def strongest_hz(samples, rate=44100):
    size = 1 << 20
    return np.abs(np.fft.rfft(samples * np.hanning(len(samples)), size)).argmax() * rate / size


def roughness(samples):
    """The largest third difference. Tones below 1 kHz give under 0.003 of their size; a click gives twice its step."""
    return np.abs(np.diff(samples, 3)).max()
