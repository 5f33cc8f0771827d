"""What to tell someone whose system lacks a library that Qt needs. This module must load without Qt."""

_PACKAGES = (
    "libegl1 libgl1 libxkbcommon0 libxkbcommon-x11-0 libfontconfig1 libdbus-1-3 libglib2.0-0 libx11-xcb1 "
    "libxcb-cursor0 libxcb-icccm4 libxcb-image0 libxcb-keysyms1 libxcb-randr0 libxcb-render-util0 libxcb-shape0 "
    "libxcb-xkb1"
)


def missing_library(loader_message: str) -> str:
    name = loader_message.partition(":")[0]
    return f"The system library {name} is missing or broken. On Debian or Ubuntu, run: sudo apt install {_PACKAGES}"
