"""Frozen dataclasses to and from plain JSON values, guided by their type hints.

A file can only name a class that the hint of its field allows, so reading one runs no code of the file's choosing.
"""

import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from functools import cache
from inspect import isabstract
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from workbench.dsp.sound import Sound
from workbench.dsp.stage import Stage
from workbench.errors import WorkbenchError

_LONGEST_TEXT = 100_000


def encode(value: Any, name_sound: Callable[[Sound], int]) -> Any:
    """Paths are left out: they mean nothing on another computer, and are nobody else's business."""
    if isinstance(value, Sound):
        return {"type": "Sound", "number": name_sound(value)}
    if is_dataclass(value):
        parts = {entry.name: encode(getattr(value, entry.name), name_sound) for entry in fields(value) if entry.init}
        return {"type": type(value).__name__, **parts}
    if isinstance(value, tuple):
        return [item if type(item) is float else encode(item, name_sound) for item in value]
    return None if isinstance(value, Path) else value.item() if isinstance(value, np.generic) else value


def sounds_in(value: Any) -> Iterator[Sound]:
    if isinstance(value, Sound):
        yield value
    elif is_dataclass(value):
        for entry in fields(value):
            yield from sounds_in(getattr(value, entry.name))
    elif isinstance(value, tuple) and value and not isinstance(value[0], float):
        for item in value:
            yield from sounds_in(item)


def decode(data: Any, hint: Any, sounds: Mapping[int, Sound], where: str) -> Any:
    """`where` names the value in messages. A missing field takes its default; an unknown one is refused."""
    options = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    if isinstance(data, dict):
        return _decode_object(data, options, sounds, where)
    for option in options:
        if isinstance(data, list) and get_origin(option) is tuple:
            hints = get_args(option)
            if hints[-1] is Ellipsis:
                hints = hints[:1] * len(data)
            if hints[:1] == (float,) and get_args(option)[-1] is Ellipsis and _all_plain_floats(data):
                return tuple(data)
            if len(hints) == len(data):
                return tuple(decode(item, each, sounds, where) for item, each in zip(data, hints, strict=True))
        elif _fits(data, option):
            return float(data) if option is float else data
    raise WorkbenchError(f"{where} cannot be {str(data)[:40]!r}")


def _all_plain_floats(data: list[Any]) -> bool:
    return set(map(type, data)) == {float} and bool(np.isfinite(data).all())


def _fits(data: Any, hint: Any) -> bool:
    if get_origin(hint) is Literal:
        return any(type(data) is type(choice) and data == choice for choice in get_args(hint))
    if type(data) in (int, float):
        return hint in (float, type(data)) and abs(data) <= sys.float_info.max
    if type(data) is str:
        return hint is str and len(data) <= _LONGEST_TEXT and not any("\ud800" <= c <= "\udfff" for c in data)
    return type(data) in (bool, NoneType) and hint is type(data)


def _decode_object(data: dict[str, Any], options: tuple[Any, ...], sounds: Mapping[int, Sound], where: str) -> Any:
    allowed = {kind.__name__: kind for option in options if is_dataclass(option) for kind in _family(option)}
    name = data.get("type", getattr(options[0], "__name__", None))
    if "type" not in data and name not in allowed:
        raise WorkbenchError(f"{where} has an entry that does not say its “type”")
    if not isinstance(name, str) or name not in allowed:
        raise WorkbenchError(f"{where} is of a kind that this version does not know: {str(name)[:40]!r}")
    kind = allowed[name]
    if kind is Sound:
        number = decode(data.get("number"), int, sounds, f"the number of {where}")
        if number not in sounds:
            raise WorkbenchError(f"recording {number} is missing")
        return sounds[number]
    hints = _hints(kind)
    if unknown := data.keys() - hints.keys() - {"type"}:
        raise WorkbenchError(f"{where} has a setting that this version does not know: {min(unknown)[:40]!r}")
    values = {key: decode(item, hints[key], sounds, f"“{key}”") for key, item in data.items() if key != "type"}
    try:
        return kind(**values)
    except WorkbenchError:
        raise
    except (TypeError, ValueError, IndexError, OverflowError) as error:
        raise WorkbenchError(f"{where} is incomplete") from error


def _family(kind: Any) -> Iterator[type]:
    if not isabstract(kind) and (hasattr(kind, "key") or not issubclass(kind, Stage)):
        yield kind
    for child in kind.__subclasses__():
        yield from _family(child)


@cache
def _hints(kind: Any) -> dict[str, Any]:
    hints = get_type_hints(kind)
    return {entry.name: hints[entry.name] for entry in fields(kind) if entry.init}
