"""The keys of any slide program, which work while a lesson is presented."""

import time
from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from workbench.ui.controls import FreeKeys

FORWARD, BACK = ("Right", "Down"), ("Left", "Up")
TAKEN = (*FORWARD, *BACK, "Home", "End", ".")
_FORGET_SECONDS = 3.0


class SlideKeys:
    """`step` gets 1 or −1. `jump` gets a scene's index, or −1 for the last."""

    def __init__(self, step: Callable[[int], object], jump: Callable[[int], object]) -> None:
        self._step, self._jump = step, jump
        self._digits, self._typed_at = "", 0.0
        self._on = False
        self._keys: list[tuple[FreeKeys, FreeKeys]] = []

    def work_in(self, window: QWidget) -> None:
        actions: dict[str, Callable[[], object]] = {
            **{key: partial(self._move, self._step, 1) for key in FORWARD},
            **{key: partial(self._move, self._step, -1) for key in BACK},
            "Home": partial(self._move, self._jump, 0),
            "End": partial(self._move, self._jump, -1),
            **{digit: partial(self._type, digit) for digit in "0123456789"},
        }
        self._keys.append(
            (FreeKeys(window, actions), FreeKeys(window, dict.fromkeys(("Return", "Enter"), self._enter)))
        )
        self.switch(self._on)

    def switch(self, on: bool) -> None:
        self._on = on
        for moves, enter in self._keys:
            moves.switch(on)
            enter.switch(on and bool(self._digits))

    def _move(self, move: Callable[[int], object], where: int) -> None:
        self._set_digits("")
        move(where)

    def _type(self, digit: str) -> None:
        self._set_digits((self._number() + digit)[-4:])

    def _enter(self) -> None:
        number = int(self._number() or 0)
        self._set_digits("")
        if number:
            self._jump(number - 1)

    def _number(self) -> str:
        return self._digits if time.monotonic() - self._typed_at < _FORGET_SECONDS else ""

    def _set_digits(self, digits: str) -> None:
        self._digits, self._typed_at = digits, time.monotonic()
        self.switch(self._on)
