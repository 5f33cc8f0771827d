"""Finding PortAudio and its devices. These calls can take long, so the GUI thread never makes them."""

import ctypes
import sys
from contextlib import suppress
from functools import cache
from types import ModuleType
from typing import Any, Literal

from workbench.errors import WorkbenchError

Direction = Literal["input", "output"]

_MME_NAME_LENGTH = 31


def portaudio() -> ModuleType:
    try:
        import sounddevice
    except OSError as error:
        remedy = "Run “sudo apt install libportaudio2”" if sys.platform == "linux" else "Reinstall the program"
        raise WorkbenchError(f"No sound: PortAudio is missing. {remedy}, then choose Play ▸ Rescan devices.") from error
    except Exception as error:  # its own error class cannot be named when the import fails
        raise WorkbenchError("No sound: the sound system did not start. Choose Play ▸ Rescan devices.") from error
    _quieten_alsa()
    return sounddevice


@cache
def _quieten_alsa() -> None:
    """ALSA prints a line for every underrun and every device that it tries. The window says what matters."""
    if sys.platform == "linux":
        with suppress(OSError, AttributeError):
            # Any harmless C function serves as a handler that does nothing. One in Python would wait for the GIL.
            ctypes.CDLL("libasound.so.2").snd_lib_error_set_handler(ctypes.CDLL(None).getpid)


def rescan() -> None:
    """PortAudio lists devices only when it starts. This closes every open stream."""
    library = portaudio()
    if library._initialized:
        library._terminate()
    library._initialize()


def device_indices(direction: Direction) -> dict[str, int]:
    """By name. Where several host interfaces offer one name, the first is taken."""
    library = portaudio()
    by_host: dict[str, list[tuple[str, int]]] = {}
    for device in library.query_devices():
        if device[f"max_{direction}_channels"] > 0:
            by_host.setdefault(host_name(device), []).append((device["name"], device["index"]))
    listed = _once_each(by_host) if "MME" in by_host else [each for devices in by_host.values() for each in devices]
    found: dict[str, int] = {}
    for name, index in listed:
        found.setdefault(name, index)
    return found


def choose(indices: dict[str, int], name: str | None, direction: Direction) -> int:
    """The device of this name, or else the default one. A remembered name may be one that MME cut short."""
    if name in indices:
        return indices[name]
    longer = [index for full, index in indices.items() if name and _is_cut_from(name, full)]
    default = portaudio().default.device[direction]
    return longer[0] if longer else default if default >= 0 else next(iter(indices.values()))


def host_name(device: dict[str, Any]) -> str:
    return portaudio().query_hostapis(device["hostapi"])["name"]


def _once_each(by_host: dict[str, list[tuple[str, int]]]) -> list[tuple[str, int]]:
    """Windows lists a device once for each interface, and only MME and WASAPI take blocking streams.

    MME takes any rate and channels but cuts names short, so its devices get their full names from the others.
    """
    wasapi = by_host.get("Windows WASAPI", [])
    full_names = dict.fromkeys(name for name, _ in (*wasapi, *by_host.get("Windows DirectSound", [])))
    listed = []
    for short, index in by_host["MME"]:
        longer = [name for name in full_names if _is_cut_from(short, name)]
        if len(longer) > 1 and wasapi:
            listed += [(name, other) for name, other in wasapi if name in longer]
        else:
            listed.append((longer[0] if len(longer) == 1 else short, index))
    return listed


def _is_cut_from(short: str, full: str) -> bool:
    return len(short) >= _MME_NAME_LENGTH - 1 and full.startswith(short)
