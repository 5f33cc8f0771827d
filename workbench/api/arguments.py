"""Checks on the sounds, stages and values that a script passes in. Each refusal says what to write instead."""

import math
import operator
import os
from collections.abc import Iterable, Sequence
from typing import Any

from workbench.dsp.arguments import described
from workbench.dsp.sound import Sound
from workbench.dsp.stage import CoefficientStage, SampleStage, Stage
from workbench.errors import WorkbenchError
from workbench.files.tables.table import Table


def check_sound(sound: object, function: str) -> None:
    if not isinstance(sound, Sound):
        raise WorkbenchError(f"{function} takes a Sound first, not {described(sound)}. {_way_to_a_sound(sound)}")
    if not math.isfinite(sound.peak):
        raise WorkbenchError(f"{sound.name} holds samples that are NaN or infinite.")


def _way_to_a_sound(value: object) -> str:
    if isinstance(value, str | bytes | os.PathLike):
        return "Read a file with load(path)."
    if hasattr(value, "sound"):
        return "Give its .sound()." if callable(value.sound) else "Give its .sound."
    if hasattr(value, "__array__") or isinstance(value, Sequence):
        return "Wrap it: Sound(samples, rate)."
    return "Make one with load(path) or Sound(samples, rate)."


def check_sound_stages(stages: Iterable[object]) -> None:
    for stage in stages:
        if isinstance(stage, CoefficientStage | SampleStage):
            continue
        if isinstance(stage, Stage):
            raise WorkbenchError(f"{type(stage).__name__} is not a stage for a sound. Give it to series().")
        raise WorkbenchError(f"A stage is needed, not {described(stage)}. {_way_to_a_stage(stage)}")


def _way_to_a_stage(value: object) -> str:
    if isinstance(value, type) and issubclass(value, Stage):
        return f"Call it: {value.__name__}()."
    if isinstance(value, Iterable) and not isinstance(value, str) and not hasattr(value, "__array__"):
        return "Unpack it: process(sound, *stages)."
    return "Give stages such as Gain(-6), and options by name, such as block=1024."


def check_values(values: object, function: str) -> None:
    """Refuse what only holds a row of numbers. The numbers themselves are checked where they are used."""
    if isinstance(values, Sound):
        remedy = "Give one channel, such as sound.samples[0]."
    elif isinstance(values, Table):
        remedy = "Give its .values."
    elif isinstance(values, str | os.PathLike):
        remedy = "Give a list or an array, or read a file with read_table(path).values."
    elif values is None:
        remedy = "Give a list or an array."
    else:
        return
    raise WorkbenchError(f"{function} takes a vector of numbers, not {described(values)}. {remedy}")


def checked_channel(channel: Any) -> int | None:
    """As a plain int. Whether the sound has that channel is checked where it is read."""
    if channel is None:
        return None
    number = channel.item() if getattr(channel, "size", None) == 1 else channel
    try:
        return operator.index(int(number) if isinstance(number, float) and number.is_integer() else number)
    except TypeError:
        raise WorkbenchError(
            f"The channel must be a whole number counted from 1, or None for all, not {described(channel)}."
        ) from None
