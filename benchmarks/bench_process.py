"""Band keep from file to file, against sox, ffmpeg and Praat."""

import sys
from pathlib import Path

from benchmarks.bench import HOUR_FRAMES, PRIME_FRAMES, SONG_FRAMES, Bench

_PRAAT = """Read from file: "{source}"
Filter (pass Hann band): 300, 3400, 100
Save as WAV file: "{target}"
"""
_FFMPEG_FILTER = "afftfilt=win_size=4096:real='re*between(b*sr/4096,300,3400)':imag='im*between(b*sr/4096,300,3400)'"


def run(bench: Bench) -> None:
    target = bench.folder / "out.wav"
    for name, frames, runs, aim in ("the song", SONG_FRAMES, 9, "≤ 1×"), ("an hour", HOUR_FRAMES, 3, "≤ 0.6×"):
        source = bench.song(frames)
        seconds, megabytes = bench.time_command(*_ours(source, target), "--block", 4096, "--overlap", runs=runs)
        sox, _ = bench.time_command("sox", source, target, "sinc", "300-3400", runs=runs)
        bench.report(f"Band keep in overlapping blocks of 4096, {name}", seconds, "s", "sox", sox, aim)
        if frames == SONG_FRAMES:
            words = "ffmpeg", "-v", "error", "-y", "-i", source, "-af", _FFMPEG_FILTER, target
            bench.report("The same", seconds, "s", "ffmpeg", bench.time_command(*words, runs=3)[0])
        bench.report("Its memory", megabytes, "MB", aim="≤ 150 MB")
    for name, frames in ("the song", SONG_FRAMES), ("a prime length", PRIME_FRAMES):
        source, script = bench.song(frames), bench.folder / "filter.praat"
        script.write_text(_PRAAT.format(source=source, target=target))
        seconds, megabytes = bench.time_command(*_ours(source, target), runs=3)
        praat = bench.time_command("praat", "--run", script, runs=3)
        bench.report(f"Band keep with one exact DFT, {name}", seconds, "s", "Praat", praat[0], "≤ 0.6×")
        bench.report("Its memory", megabytes, "MB", "Praat", praat[1], "< 1×")


def _ours(source: Path, target: Path) -> tuple[object, ...]:
    return sys.executable, "-m", "workbench", "process", source, target, "--band", "300:3400", "--subtype", "PCM_16"
