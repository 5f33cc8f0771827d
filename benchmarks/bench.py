"""What benchmarks share: the song, a display, a sound card, fresh processes and the printed table."""

import compileall
import json
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any, Self

import numpy as np
import soundfile

import workbench
from tests.support.desktop import Desktop
from tests.support.sound_card import SoundCard
from workbench.paths import SOUNDS

SONG_FRAMES = 7_938_007
PRIME_FRAMES = 7_938_023
HOUR_FRAMES = 3600 * 44100
FRAME_MS = 1000 / 60
_MEASURE = """
import resource, subprocess, sys, time
start = time.perf_counter()
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True)
print(time.perf_counter() - start, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
"""


class Bench:
    def __enter__(self) -> Self:
        self._cleanup = ExitStack()
        self.folder = Path(self._cleanup.enter_context(tempfile.TemporaryDirectory(prefix="benchmark")))
        os.environ["WORKBENCH_HOME"] = str(self.folder / "home")
        # An installed program has its bytecode ready, as the peers have.
        compileall.compile_dir(Path(workbench.__file__).parent, quiet=1)
        return self

    def __exit__(self, *_: object) -> None:
        self._cleanup.close()

    @cached_property
    def desktop(self) -> Desktop:
        return self._cleanup.enter_context(Desktop("1920x1080"))

    @cached_property
    def card(self) -> SoundCard:
        return self._cleanup.enter_context(SoundCard())

    def song(self, frames: int = SONG_FRAMES) -> Path:
        """A 16-bit stereo WAV at 44.1 kHz: the bundled guitar and tabla recordings, each looped, played together."""
        path = self.folder / f"song-{frames}.wav"
        if not path.exists():
            parts = [soundfile.read(SOUNDS / f"{name}.flac", dtype="float32")[0] for name in ("guitar-chord", "tabla")]
            with soundfile.SoundFile(path, "w", 44100, 2, "PCM_16") as file:
                for start in range(0, frames, 1 << 20):
                    at = np.arange(start, min(start + (1 << 20), frames))
                    file.write(0.6 * sum(part[at % len(part)] for part in parts))
        return path

    def song_as_mp3(self, times: int = 1) -> Path:
        """At a variable bit rate. Twenty times is an hour."""
        path = self.folder / f"song-{times}.mp3"
        if not path.exists():
            ffmpeg = "ffmpeg", "-v", "error"
            if times == 1:
                subprocess.run([*ffmpeg, "-i", self.song(), "-q:a", "4", path], check=True)
            else:
                repeated = "-stream_loop", str(times - 1), "-i", self.song_as_mp3()
                subprocess.run([*ffmpeg, *repeated, "-c", "copy", path], check=True)
        return path

    def on_display(self, measure: Callable[..., Any], *arguments: object, desktop: Desktop | None = None) -> Any:
        """Call a module-level function in a fresh process that has the display and the card. Arguments become text."""
        script = (
            f"import json, os, sys; from {measure.__module__} import {measure.__name__} as measure;"
            "print(json.dumps(measure(*sys.argv[1:])), flush=True); os._exit(0)"
        )
        environment = (
            os.environ | (desktop or self.desktop).environment | self.card.environment | {"OPENBLAS_NUM_THREADS": "1"}
        )
        words = [sys.executable, "-c", script, *map(str, arguments)]
        return json.loads(
            subprocess.run(words, env=environment, stdout=subprocess.PIPE, check=True).stdout.splitlines()[-1]
        )

    def time_command(self, *words: object, runs: int = 5) -> tuple[float, float] | tuple[None, None]:
        """The median seconds and the most megabytes in memory over a few runs, or None for a missing program."""
        if not shutil.which(str(words[0])):
            return None, None
        seconds, megabytes = [], []
        for _ in range(runs):
            # A child's peak memory starts at its parent's, so a small process in between does the measuring.
            report = subprocess.run(
                [sys.executable, "-S", "-c", _MEASURE, *map(str, words)], stdout=subprocess.PIPE, check=True
            )
            taken, kilobytes = map(float, report.stdout.split())
            seconds.append(taken)
            megabytes.append(kilobytes * 1024 / 1e6)
        return float(np.median(seconds)), max(megabytes)

    @contextmanager
    def noting_stolen_time(self, name: str) -> Iterator[None]:
        """On a virtual machine, say so when the host kept the cores from it: frames and dropouts then mean little."""
        before = _processor_ticks()
        yield
        user, _, system, *_, stolen = _processor_ticks() - before
        if (share := 100 * stolen / (user + system + stolen)) >= 5:
            self.report(f"Processor time taken by the host during “{name}”", share, "%")

    def report(
        self, work: str, ours: float, unit: str, peer: str = "", theirs: float | None = None, aim: str = ""
    ) -> None:
        """A `peer` without a figure is reported as missing."""
        against = "" if not peer else f"{peer}: missing" if theirs is None else f"{peer}: {_figure(theirs)} {unit}"
        ratio = f"{ours / theirs:.2g}×" if theirs and ours < theirs else f"{ours / theirs:.2f}×" if theirs else ""
        print(f"| {work} | {_figure(ours)} {unit} | {against} | {ratio} | {aim} |", flush=True)

    def report_frames(self, work: str, times_ms: list[float]) -> None:
        self.report(f"{work}, median", float(np.median(times_ms)), "ms", "one frame", FRAME_MS, "≤ 1×")
        self.report(f"{work}, 99th percentile", float(np.percentile(times_ms, 99)), "ms", "one frame", FRAME_MS, "≤ 2×")


def _processor_ticks() -> np.ndarray:
    return np.array(Path("/proc/stat").read_text().split()[1:9], float)


def _figure(value: float) -> str:
    return f"{value:.0f}" if value >= 100 else f"{value:.3g}"
