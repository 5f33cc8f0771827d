"""Band keep from file to file, against sox, ffmpeg and Praat."""

import sys

from benchmarks.bench import PRIME_FRAMES, SONG_FRAMES, Bench

_PRAAT = """Read from file: "{source}"
Filter (pass Hann band): 300, 3400, 100
Save as WAV file: "{target}"
"""
_FFMPEG_FILTER = "afftfilt=win_size=4096:real='re*between(b*sr/4096,300,3400)':imag='im*between(b*sr/4096,300,3400)'"


def run(bench: Bench) -> None:
    target = bench.folder / "out.wav"
    for name, frames, runs in (
        ("the song", SONG_FRAMES, 7),
        ("a prime length", PRIME_FRAMES, 3),
        ("10× the song", 10 * SONG_FRAMES, 1),
    ):
        source = bench.song(frames)
        ours = sys.executable, "-m", "workbench", "process", source, target, "--band", "300:3400", "--subtype", "PCM_16"
        seconds, megabytes = bench.time_command(*ours, "--block", 4096, runs=runs)
        sox, _ = bench.time_command("sox", source, target, "sinc", "300-3400", runs=runs)
        bench.report(f"Band keep in blocks of 4096, {name}", seconds, "s", "sox", sox, "≤ 1.25×")
        if frames == SONG_FRAMES:
            ffmpeg, _ = bench.time_command(
                "ffmpeg", "-v", "error", "-y", "-i", source, "-af", _FFMPEG_FILTER, target, runs=3
            )
            bench.report("The same", seconds, "s", "ffmpeg", ffmpeg)
        bench.report("Its memory", megabytes, "MB", aim="< 150 MB")

        script = bench.folder / "filter.praat"
        script.write_text(_PRAAT.format(source=source, target=target))
        seconds, megabytes = bench.time_command(*ours, runs=min(runs, 3))
        praat = bench.time_command("praat", "--run", script, runs=min(runs, 3))
        bench.report(f"Band keep with one exact DFT, {name}", seconds, "s", "Praat", praat[0], "≤ 0.6×")
        bench.report("Its memory", megabytes, "MB", "Praat", praat[1], "< 1×")
