"""Editing a pipeline, which is a tuple of stages."""

from dataclasses import replace
from typing import Any

from workbench.dsp.params import params_of
from workbench.dsp.stage import CoefficientStage, SampleStage, Stage, stage_types

Stages = tuple[Stage, ...]


def with_stage(stages: Stages, index: int, stage: Stage) -> Stages:
    """Nothing changes if the stage has gone, as after an undo in the middle of a drag."""
    if index >= len(stages) or type(stages[index]) is not type(stage):
        return stages
    return (*stages[:index], stage, *stages[index + 1 :])


def with_parameter(stages: Stages, index: int, name: str, value: Any) -> Stages:
    """Touching a bypassed stage switches it on, so that one drag is enough to hear it."""
    if index >= len(stages) or not hasattr(stages[index], name):
        return stages
    return with_stage(stages, index, replace(stages[index].adjusted(name, value), enabled=True))


def main_parameters(stages: Stages) -> tuple[str, ...]:
    """The ids of two parameters of the last stage that is on, or else of the first stage."""
    stages = tuple(stage for stage in stages if stage.enabled) or stages[:1]
    names = list(params_of(type(stages[-1])) or ["enabled"]) if stages else []
    return tuple(f"{stages[-1].key}.{name}" for name in names[:2])


def sound_stage_types() -> list[type[Stage]]:
    return stage_types(CoefficientStage, SampleStage)


def with_new_stage(stages: Stages, stage: Stage) -> Stages:
    at = place_for(stages, type(stage))
    return (*stages[:at], stage, *stages[at:])


def place_for(stages: Stages, kind: type[Stage]) -> int:
    """Stages that do not act on coefficients go ahead of those that do."""
    on_coefficients = [index for index, stage in enumerate(stages) if isinstance(stage, CoefficientStage)]
    return on_coefficients[0] if on_coefficients and not issubclass(kind, CoefficientStage) else len(stages)
