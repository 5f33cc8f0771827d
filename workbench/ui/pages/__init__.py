"""The pages, in the order of their tabs and of Ctrl+1 … Ctrl+5. Each is imported and built when first shown."""

from importlib import import_module
from typing import Any

from workbench.ui.pages.contract.page import Page

PAGES = {"sound": "Sound", "series": "Series", "fit": "Fit", "sampling": "Sampling", "fft": "FFT"}
ALL_PAGES = {**PAGES, "game": "Matching game"}  # the game has no tab: it is in the Lessons menu


def page_type(key: str) -> type[Page[Any]]:
    """The class `<Key>Page` in the module `<key>/page.py`."""
    return getattr(import_module(f"{__name__}.{key}.page"), f"{key.capitalize()}Page")
