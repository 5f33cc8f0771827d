"""The three things that every page can show and play."""

from typing import Literal, get_args

Side = Literal["original", "result", "difference"]
SIDES: tuple[Side, ...] = get_args(Side)
