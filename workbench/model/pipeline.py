"""Editing a pipeline, which is a tuple of stages."""

from dataclasses import replace
from typing import Any

from workbench.dsp.stage import Stage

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
