"""What a clicker's press does to the page within one scene."""

from collections.abc import Sequence
from typing import Any

from workbench.model.lessons.lesson import Step
from workbench.model.side import Side
from workbench.ui.controls import Button, Switch
from workbench.ui.pages.contract.page import Page
from workbench.ui.services.transport import Transport


def take_step(step: Step, page: Page[Any, Any], controls: Sequence[str], *, silently: bool) -> None:
    """`silently` leaves out whatever may start a sound, as a button may."""
    if step == "term":
        if more := next((command.run for command in page.commands() if "+" in command.keys), None):
            more()
    elif step == "press":
        offered, kinds = page.arrangement.controls(), (Switch,) if silently else (Switch, Button)
        if control := next((each for each in map(offered.get, controls) if isinstance(each, kinds)), None):
            control.click()
    elif step == "stop":
        page.services.transport.stop()
    elif step != "reveal" and not silently:
        play(page.services.transport, step)


def play(transport: Transport, side: Side) -> None:
    """A sound that is playing goes on at the same place."""
    transport.hear(side)
    if not transport.player.playing:
        transport.toggle()
