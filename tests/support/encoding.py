"""Making sound files in the encodings that people bring."""

import struct

import av
import numpy as np

from workbench.files.sound_reader import read_sound
from workbench.jobs import finish


def load(path):
    return finish(read_sound(path))


def varied(seconds=2.0, rate=44100):
    """Stereo that is busy at first and plain later, so that a variable bit rate really varies."""
    t = np.arange(round(seconds * rate)) / rate
    hiss = np.random.default_rng(0).normal(0, 0.02, len(t)) * (t < 0.3)
    return np.stack([0.5 * np.sin(2 * np.pi * 440 * t) + hiss, 0.25 * np.sin(2 * np.pi * 1000 * t)]).astype(np.float32)


def encode(path, samples, rate, container, codec, *, muxer=None, encoder=None, picture=None, **track):
    """Through FFmpeg. `picture` is the codec of a video track that goes first; without `codec` there is no sound."""
    with av.open(str(path), "w", format=container, options=muxer or {}) as file:
        video = file.add_stream(picture, rate=5, width=32, height=32) if picture else None
        layout = {1: "mono", 2: "stereo", 8: "7.1"}[len(samples)]
        audio = file.add_stream(codec, rate=rate, options=encoder or {}, layout=layout, **track) if codec else None
        if video:
            for _ in range(15):
                file.mux(video.encode(av.VideoFrame.from_ndarray(np.zeros((32, 32, 3), np.uint8), "rgb24")))
            file.mux(video.encode(None))
        if audio:
            frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(samples.T).reshape(1, -1), "flt", layout)
            frame.sample_rate, frame.pts = rate, 0
            file.mux(audio.encode(frame))
            file.mux(audio.encode(None))
    return path


def wav_bytes(data, *, rate=8000, channels=1, bits=16, width=None, tag=1, size=None, riff_size=None, after=b""):
    block = channels * (width or bits // 8) % 65536
    form = struct.pack("<4sIHHIIHH", b"fmt ", 16, tag, channels, rate, rate * block % 2**32, block, bits)
    body = b"WAVE" + form + b"data" + struct.pack("<I", len(data) if size is None else size) + data + after
    return b"RIFF" + struct.pack("<I", len(body) if riff_size is None else riff_size) + body
