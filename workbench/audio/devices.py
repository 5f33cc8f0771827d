"""Finding PortAudio and its devices. These calls can take long, so the GUI thread never makes them."""

import ctypes
import sys
from contextlib import suppress
from functools import cache
from types import ModuleType
from typing import Literal

from workbench.errors import WorkbenchError

Direction = Literal["input", "output"]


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
    found: dict[str, int] = {}
    for device in portaudio().query_devices():
        if device[f"max_{direction}_channels"] > 0:
            found.setdefault(device["name"], device["index"])
    return found
