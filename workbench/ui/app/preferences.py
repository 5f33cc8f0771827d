"""The theme and the output device that the user chose."""

from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QMenu

from workbench.ui.controls import add_item
from workbench.ui.look import theme
from workbench.ui.presenting.mode import Presenting
from workbench.ui.services.services import Services

_THEMES = {"system": "Follow the system", "light": "Light", "dark": "Dark"}


class Preferences(QObject):
    def __init__(self, services: Services, presenting: Presenting) -> None:
        super().__init__(services)
        self._services, self._presenting = services, presenting
        self._device_problem = ""
        self._apply_theme()
        presenting.changed.connect(self._apply_theme)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply_theme)
        services.transport.problem_changed.connect(self._show_device_problem)

    def start_sound(self) -> None:
        self._services.transport.player.connect(str(self._services.settings.value("device", "")) or None)

    def fill_themes(self, menu: QMenu) -> None:
        for name, text in _THEMES.items():
            add_item(menu, text, partial(self._choose_theme, name), checked=name == self._theme)

    def fill_devices(self, menu: QMenu) -> None:
        player = self._services.transport.player
        names = player.output.device_names if player.output else []
        add_item(menu, "System default", partial(self._choose_device, ""), checked=player.device not in names)
        for name in names:
            add_item(menu, name, partial(self._choose_device, name), checked=name == player.device)

    @property
    def _theme(self) -> str:
        return str(self._services.settings.value("theme", "system"))

    def _choose_theme(self, name: str) -> None:
        self._services.settings.setValue("theme", name)
        self._apply_theme()

    def _apply_theme(self) -> None:
        name = self._theme if self._theme in ("light", "dark") else theme.system_name()
        theme.apply(theme.load(f"{name}-contrast" if self._presenting.active else name, self._presenting.scale))

    def _choose_device(self, name: str) -> None:
        self._services.settings.setValue("device", name)
        self.start_sound()

    def _show_device_problem(self, problem: str) -> None:
        if problem:
            self._services.warn(problem, ("Rescan devices", self._services.transport.rescan))
        elif self._services.messages.text == self._device_problem:
            self._services.messages.dismiss()
        self._device_problem = problem
