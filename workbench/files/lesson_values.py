"""Frozen dataclasses to and from plain JSON values, through cattrs.

A class is saved under the `tag` that it declares, and a stage under its `key`. A field is saved under its name, or
under `metadata["saved_as"]` once it has been renamed. A file can only name a class that the hint of its field allows,
so reading one runs no code of the file's choosing.
"""

import sys
from collections.abc import Callable, Iterator, Mapping
from dataclasses import fields, is_dataclass
from functools import cache, partial
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

import numpy as np

from workbench.dsp.sound import Sound, in_memory
from workbench.dsp.stage import Stage
from workbench.dsp.track import Track
from workbench.errors import WorkbenchError
from workbench.jobs import finish

_LONGEST_TEXT = 100_000
_RECORDING = "recording"


def tag_of(kind: type) -> str | None:
    """None for a class that is only a base for others."""
    return _RECORDING if issubclass(kind, Track) else vars(kind).get("key" if issubclass(kind, Stage) else "tag")


def sounds_in(value: Any) -> Iterator[Track]:
    if isinstance(value, Track):
        yield value
    elif is_dataclass(value):
        for entry in fields(value):
            yield from sounds_in(getattr(value, entry.name))
    elif isinstance(value, tuple) and value and not isinstance(value[0], float):
        for item in value:
            yield from sounds_in(item)


def checked(data: Any, hint: Any) -> Any:
    """A number, text, truth value or None, with none of the conversions that Python would make."""
    if get_origin(hint) is Literal:
        fits = any(type(data) is type(choice) and data == choice for choice in get_args(hint))
    elif type(data) in (int, float):
        fits = hint in (float, type(data)) and abs(data) <= sys.float_info.max
    elif type(data) is str:
        fits = hint is str and len(data) <= _LONGEST_TEXT and not any("\ud800" <= c <= "\udfff" for c in data)
    else:
        fits = type(data) in (bool, NoneType) and hint is type(data)
    if not fits:
        raise _Misfit(f"cannot be {str(data)[:40]!r}")
    return float(data) if hint is float else data


class _Misfit(WorkbenchError):
    """The message continues a sentence that begins with the value's name."""


class Encoder:
    """Every field is written, so a default can change without changing a saved lesson.

    Paths are left out: they mean nothing on another computer, and are nobody else's business.
    """

    def __init__(self, number_of: Callable[[Track], int]) -> None:
        import cattrs

        self._converter = converter = cattrs.Converter()
        converter.register_unstructure_hook_func(lambda hint: bool(_dataclasses_in(hint)), self.encode)
        converter.register_unstructure_hook_func(lambda hint: hint == Path | None, lambda _: None)
        converter.register_unstructure_hook_func(lambda hint: hint == tuple[float, ...], list)
        for plain in bool, int:  # NumPy's own are not JSON
            converter.register_unstructure_hook(plain, plain)
        self._number_of = number_of
        self._writers: dict[type, Callable[[Any], dict[str, Any]]] = {}

    def encode(self, value: Any) -> Any:
        from cattrs.gen import make_dict_unstructure_fn

        kind = type(value)
        if value is None or isinstance(value, Track):
            return value and {"type": _RECORDING, "number": self._number_of(value)}
        if tag_of(kind) is None:
            raise WorkbenchError(f"a {kind.__name__} cannot be saved, because it declares no tag")
        if kind not in self._writers:
            self._writers[kind] = make_dict_unstructure_fn(kind, self._converter, **_renamed(kind))
        return {"type": tag_of(kind), **self._writers[kind](value)}


class Decoder:
    """A missing field takes its default. An unknown one is refused."""

    def __init__(self, sounds: Mapping[int, Track]) -> None:
        import cattrs

        self._converter = converter = cattrs.Converter()
        for plain in bool, int, float, str, Path:
            converter.register_structure_hook(plain, checked)
        converter.register_structure_hook_func(partial(_is_a, Literal), checked)
        converter.register_structure_hook_func(partial(_is_a, tuple), self._tuple)
        converter.register_structure_hook_func(lambda hint: bool(_dataclasses_in(hint)), self._tagged)
        self._sounds = sounds
        self._readers: dict[type, Callable[[Any, type], Any]] = {}

    def decode(self, data: Any, hint: Any, where: str) -> Any:
        """`where` names the value in messages."""
        try:
            return self._converter.structure(data, hint)
        except (ExceptionGroup, WorkbenchError) as error:
            raise WorkbenchError(_explained(error, where)) from error

    def _tuple(self, data: Any, hint: Any) -> tuple[Any, ...]:
        hints = get_args(hint)
        if not isinstance(data, list | tuple) or not (hints[-1] is Ellipsis or len(hints) == len(data)):
            return checked(data, tuple)
        if hints == (float, ...) and set(map(type, data)) == {float} and np.isfinite(data).all():
            return tuple(data)  # a table's million values at once
        return tuple(map(self._converter.structure, data, hints[:1] * len(data) if hints[-1] is Ellipsis else hints))

    def _tagged(self, data: Any, hint: Any) -> Any:
        from cattrs.gen import make_dict_structure_fn

        if not isinstance(data, dict):
            return checked(data, NoneType if NoneType in get_args(hint) else dict)
        options = _dataclasses_in(hint)
        allowed = {tag: kind for option in options for kind in _family(option) if (tag := tag_of(kind))}
        tag = data.get("type", tag_of(options[0]))
        if "type" not in data and tag is None:
            raise _Misfit("has an entry that does not say its “type”")
        if not isinstance(tag, str) or tag not in allowed:
            raise _Misfit(f"is of a kind that this version does not know: {str(tag)[:40]!r}")
        kind, settings = allowed[tag], {name: item for name, item in data.items() if name != "type"}
        if kind in _family(Track):
            if (number := checked(data.get("number"), int)) not in self._sounds:
                raise WorkbenchError(f"recording {number} is missing")
            return finish(in_memory(self._sounds[number])) if Sound in options else self._sounds[number]
        if unknown := settings.keys() - saved_fields(kind).values():
            raise _Misfit(f"has a setting that this version does not know: {min(unknown)[:40]!r}")
        if kind not in self._readers:
            self._readers[kind] = make_dict_structure_fn(kind, self._converter, **_renamed(kind))
        return self._readers[kind](settings, kind)


@cache
def saved_fields(kind: Any) -> dict[str, str]:
    """The name in the file of each field."""
    return {entry.name: entry.metadata.get("saved_as", entry.name) for entry in fields(kind) if entry.init}


def _renamed(kind: type) -> dict[str, Any]:
    from cattrs import override

    return {name: override(rename=saved) for name, saved in saved_fields(kind).items()}


def _explained(error: BaseException, where: str) -> str:
    """cattrs gathers faults in groups, with a note on each that names its field."""
    for note in getattr(error, "__notes__", ()):
        where = f"“{note.name}”" if hasattr(note, "name") else where
    if isinstance(error, ExceptionGroup):
        return _explained(error.exceptions[0], where)
    if isinstance(error, _Misfit):
        return f"{where} {error}"
    return str(error) if isinstance(error, WorkbenchError) else f"{where} is missing or incomplete"


def _dataclasses_in(hint: Any) -> list[type]:
    options = get_args(hint) if get_origin(hint) in (Union, UnionType) else (hint,)
    return [option for option in options if isinstance(option, type) and (option is Track or is_dataclass(option))]


def _is_a(origin: object, hint: Any) -> bool:
    return get_origin(hint) is origin


def _family(kind: Any) -> Iterator[type]:
    yield kind
    for child in kind.__subclasses__():
        yield from _family(child)
