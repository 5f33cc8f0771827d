"""Finding PortAudio and its devices. These calls can take long, so the GUI thread never makes them."""

import sys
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
    return sounddevice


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
