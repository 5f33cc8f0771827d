"""Play, loop, time, what to hear, and volume."""

import math
from collections.abc import Mapping

from PySide6.QtWidgets import QSizePolicy, QWidget

from workbench.dsp.units import format_time
from workbench.model.side import SIDES, Side
from workbench.ui.controls import ElidedLabel, IconButton, Segmented, Slider, describe, row
from workbench.ui.services.transport import Transport


class TransportBar(QWidget):
    def __init__(self, transport: Transport) -> None:
        super().__init__()
        self._transport = transport
        self._names: object = None
        player = transport.player
        self.play = IconButton("play", "Play or stop (Space)", transport.toggle, primary=True)
        self.loop = IconButton("loop", "Loop (L)", lambda: transport.set_loop(not player.loop))
        self.loop.setCheckable(True)
        self.time = ElidedLabel("", "muted")
        self.sides = Segmented("Hear", {side: side.capitalize() for side in SIDES}, transport.hear)
        self.mute = IconButton("volume", "Mute (M)", lambda: transport.set_muted(not player.muted))
        self.volume = Slider("Volume", "Volume", transport.set_volume)
        self.volume.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.setLayout(row(self.play, self.loop, self.time, self.sides, row(self.mute, self.volume, spacing=1)))
        transport.changed.connect(self._show_state)

    def set_compact(self, on: bool) -> None:
        for control in self.loop, self.time, self.volume:
            control.setVisible(not on)

    def _name_sides(self, names: Mapping[Side, str]) -> None:
        self._names = names
        for side, name in names.items():
            self.sides.buttons[side].setText(name)
            describe(self.sides.buttons[side], name, f"Hear: {name.lower()} ({side[0].upper()})")

    def _show_state(self) -> None:
        transport, player = self._transport, self._transport.player
        voice, position = player.voice, player.position
        if transport.page and transport.page.side_names is not self._names:
            self._name_sides(transport.page.side_names)
        self.play.show_icon("stop" if player.playing else "play")
        self.play.setEnabled(voice is not None)
        self.loop.setEnabled(voice is not None and math.isfinite(voice.seconds))
        self.loop.setChecked(player.loop)
        self.sides.setEnabled(voice is not None)
        self.sides.show_value(transport.side)
        self.mute.show_icon("muted" if player.muted else "volume")
        self.volume.show_value(player.volume)
        if voice and transport.page and math.isfinite(voice.seconds):
            now = min(transport.page.play_from() if position is None else position, voice.seconds)
            self.time.setText(f"{format_time(now)} / {format_time(voice.seconds)}")
        else:
            self.time.setText("")
