"""The menus that choose what the Sound page's panels show. `edit` changes fields of the scene."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu, QWidgetAction

from workbench.dsp.windows import WINDOWS
from workbench.model.side import SIDES
from workbench.model.sound.scene import SPECTROGRAM_SIZES, SoundScene, SpectrogramSettings
from workbench.ui.controls import ParamForm, add_item
from workbench.ui.look.theme import gap

_SPECTRUM_SIZES = tuple(2**power for power in range(7, 17))
_SCALES = {True: "Logarithmic frequency", False: "Linear frequency"}
_PLACES = {"hidden": "No spectrogram", "instead": "Instead of the spectrum", "beside": "Beside the spectrum"}


def fill_spectrum_menu(menu: QMenu, scene: SoundScene, edit: Callable[..., object]) -> None:
    settings = scene.spectrum
    sizes, windows = (
        {size: str(size) for size in sorted({*_SPECTRUM_SIZES, settings.size})},
        {name: name.title() for name in WINDOWS},
    )
    _choices(menu.addMenu("Size"), sizes, settings.size, lambda size: edit(spectrum=replace(settings, size=size)))
    _choices(
        menu.addMenu("Window"), windows, settings.window, lambda name: edit(spectrum=replace(settings, window=name))
    )
    scale = "period" if scene.by_period else scene.log_frequency
    _choices(
        menu, {**_SCALES, "period": "Period"}, scale, lambda to: edit(by_period=to == "period", log_frequency=bool(to))
    )
    _choices(
        menu,
        {False: "Decibels", True: "Linear amplitude"},
        scene.linear_amplitude,
        lambda on: edit(linear_amplitude=on),
    )
    menu.addSeparator()
    add_item(menu, "List the strongest peaks", lambda: edit(show_peaks=not scene.show_peaks), checked=scene.show_peaks)
    menu.addSeparator()
    places = menu.addMenu("Spectrogram")
    _choices(
        places, _PLACES, scene.spectrogram.place, lambda to: edit(spectrogram=replace(scene.spectrogram, place=to))
    )


def fill_spectrogram_menu(menu: QMenu, scene: SoundScene, edit: Callable[..., object]) -> None:
    settings = scene.spectrogram

    def choose(name: str, value: Any) -> None:
        # Choosing what it shows is asking to see it.
        place: dict[str, Any] = {"place": "instead" if settings.place == "hidden" else settings.place}
        edit(spectrogram=replace(settings, **place | {name: value}))

    _choices(menu, _PLACES, settings.place, partial(choose, "place"))
    _choices(menu, {side: side.capitalize() for side in SIDES}, settings.side, partial(choose, "side"))
    _choices(menu, _SCALES, settings.log_frequency, partial(choose, "log_frequency"))
    menu.addSeparator()
    sizes = {None: "Follow the zoom", **{size: str(size) for size in SPECTROGRAM_SIZES}}
    _choices(menu.addMenu("Size"), sizes, settings.size, partial(choose, "size"))

    def set_level(name: str, db: int) -> None:
        nonlocal settings
        choose(name, db)
        settings = replace(settings, **{name: db})  # type: ignore[arg-type]
        levels.show_values(settings)

    levels = ParamForm(SpectrogramSettings, set_level)
    levels.show_values(settings)
    levels.setContentsMargins(*[gap(2)] * 4)
    holder = QWidgetAction(menu)
    holder.setDefaultWidget(levels)
    menu.addMenu("Range of colours").addAction(holder)


def _choices(menu: QMenu, options: dict[Any, str], current: object, choose: Callable[[Any], object]) -> None:
    menu.addSeparator()
    for value, text in options.items():
        add_item(menu, text, partial(choose, value), checked=value == current)
