"""What a stage is. A subclass with a `key` appears by itself under Add, as a flag, and in saved lessons."""

import importlib
import pkgutil
from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import ClassVar, NamedTuple, Self

from workbench.dsp.arguments import checked_switch
from workbench.dsp.arrays import Array
from workbench.dsp.coefficients import Coefficients
from workbench.dsp.params import Declared, Extent, params_of
from workbench.dsp.sound import Sound, in_memory
from workbench.dsp.track import Track
from workbench.errors import WorkbenchError
from workbench.jobs import Job, finish

_REGISTRY: dict[str, type["Stage"]] = {}


@dataclass(frozen=True)
class Stage(Declared, ABC):
    """One step of a pipeline. The first line of a subclass's docstring is its tooltip and its flag's help.

    Its flag needs the first `required` parameters. `hint` is a sentence that its card always shows.
    """

    key: ClassVar[str]
    title: ClassVar[str]
    group: ClassVar[str]
    required: ClassVar[int] = 1
    hint: ClassVar[str] = ""

    enabled: bool = field(default=True, kw_only=True)

    def __post_init__(self) -> None:
        super().__post_init__()
        object.__setattr__(self, "enabled", checked_switch(self.enabled, "enabled"))

    def __init_subclass__(cls) -> None:
        if "key" in vars(cls):
            _REGISTRY[cls.key] = cls

    @classmethod
    def summary(cls) -> str:
        return (cls.__doc__ or "").strip().splitlines()[0]

    @classmethod
    def suggested(cls, extent: Extent) -> Self:
        """The stage as first added or reset: settings that make an audible difference on data of this extent."""
        return cls()

    @classmethod
    def parse(cls, text: str) -> Self:
        """From a flag's value: the parameters in order, joined by colons. Those left out keep their defaults."""
        declared = params_of(cls)
        parts = text.split(":")
        if not cls.required <= len(parts) <= len(declared):
            raise WorkbenchError(f"expected {cls.usage()}, not “{text}”.")
        return cls(**{name: declared[name].parse(part) for name, part in zip(declared, parts, strict=False)})

    @classmethod
    def usage(cls) -> str:
        names = [name.upper() for name in params_of(cls)]
        optional = names[cls.required :]
        return ":".join(names[: cls.required]) + "".join(f"[:{name}" for name in optional) + "]" * len(optional)

    def remark(self) -> str:
        """A few words beside the title that put the settings another way."""
        return ""


@dataclass(frozen=True)
class CoefficientStage(Stage):
    """Acts on the coefficients of each block by itself."""

    group: ClassVar[str] = "Coefficients"

    @abstractmethod
    def apply(self, coefficients: Coefficients) -> Array:
        """The new values, of the same shape and type. The old ones stay as they are."""

    def check(self, rate: int) -> None:
        """Raise `WorkbenchError` if the stage is senseless for a sound at this rate."""


class Storage(NamedTuple):
    """How samples are stored without compression."""

    rate: int
    channels: int
    bits: int = 16

    @property
    def bits_per_second(self) -> int:
        return self.rate * self.channels * self.bits


@dataclass(frozen=True)
class SampleStage(Stage):
    """Acts on the whole sound's samples.

    A stage that `reshapes` changes the rate, length or channels. It acts on the original too, so that original and
    result can still be compared frame by frame.
    """

    group: ClassVar[str] = "Samples"
    reshapes: ClassVar[bool] = False

    @abstractmethod
    def apply(self, sound: Sound) -> Sound: ...

    def applying(self, sound: Sound) -> Job[Sound]:
        """`apply` as a job. A slow stage overrides this, so that a newer edit need not wait for it."""
        yield 0.0
        return self.apply(sound)

    def on_track(self, track: Track) -> Job[Track]:
        """The stage on a sound of any length. Unless it is a `RangeStage`, that needs the sound in memory."""
        return (yield from self.applying((yield from in_memory(track))))

    def storage(self, before: Storage) -> Storage:
        """What it takes to store the sound after this stage."""
        return before


@dataclass(frozen=True)
class RangeStage(SampleStage):
    """A sample stage whose result is computed a range at a time, when it is read."""

    @abstractmethod
    def by_range(self, track: Track) -> Track: ...

    def prepare(self, track: Track) -> Job[object]:
        """Any pass over the whole sound that `by_range` needs first."""
        yield from ()
        return None

    def on_track(self, track: Track) -> Job[Track]:
        if type(self).apply is not RangeStage.apply:  # a subclass has its own idea
            return (yield from SampleStage.on_track(self, track))
        yield from self.prepare(track)
        return self.by_range(track)

    def apply(self, sound: Sound) -> Sound:
        finish(self.prepare(sound))
        return finish(in_memory(self.by_range(sound)))


def check_stages(stages: Sequence[Stage], rate: int) -> None:
    for stage in stages:
        if isinstance(stage, CoefficientStage):
            stage.check(rate)


def stage_types(*kinds: type) -> list[type[Stage]]:
    """Every stage of the given kinds that the modules in `workbench.dsp.stages` declare."""
    package = importlib.import_module("workbench.dsp.stages")
    for module in pkgutil.iter_modules(package.__path__):
        importlib.import_module(f"{package.__name__}.{module.name}")
    # By module, so that the order of menus and flags does not depend on what was imported first.
    declared = sorted(_REGISTRY.values(), key=lambda stage: stage.__module__)
    return [stage for kind in kinds for stage in declared if issubclass(stage, kind)]
