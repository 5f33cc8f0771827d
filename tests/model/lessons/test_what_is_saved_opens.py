"""Scenes of every page at their limits, and lesson files with any one value changed."""

import json
import math
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.window import write_lesson
from workbench import Sound, WorkbenchError
from workbench.dsp.blocks import Analysis
from workbench.dsp.fit.noise import FitNoise
from workbench.dsp.fit.settings import FitSettings
from workbench.dsp.generators import SoundGenerator
from workbench.dsp.params import params_of
from workbench.dsp.records.record import Record
from workbench.dsp.records.units import Units
from workbench.dsp.series import sources, typed
from workbench.dsp.series.folded import FoldedSource
from workbench.dsp.spectrum import SpectrumSettings
from workbench.dsp.stage import CoefficientStage, SampleStage, stage_types
from workbench.jobs import finish
from workbench.model.deriving import derived
from workbench.model.fft.derived import derive
from workbench.model.fft.scene import FftScene, RaceLap, TakenSamples
from workbench.model.fit.scene import FitScene
from workbench.model.game.scene import GameScene
from workbench.model.lessons.lesson import Lesson, Slide, View, Zoom
from workbench.model.lessons.storage import load_lesson, save_lesson
from workbench.model.sampling.scene import SampledTone, SamplingScene
from workbench.model.series.scene import SeriesScene, SeriesView, series_stage_types
from workbench.model.sound.scene import SoundScene
from workbench.ui.pages.registry import scene_class

LONGEST_FORMULA = "t" + "+1" * 999


def limits(declared):
    if isinstance(declared.default, bool | str):
        return st.sampled_from(
            declared.choices or [declared.default, isinstance(declared.default, bool) or LONGEST_FORMULA]
        )
    return st.sampled_from([max(declared.low, -9e299), declared.default, min(declared.high, 9e299)])


@st.composite
def at_limits(draw, kind, **parts):
    """Each parameter in turn goes to one of its limits, if the others allow that."""
    value = kind(**{name: draw(part) for name, part in parts.items()})
    for name, declared in params_of(kind).items():
        try:
            value = value if name in parts else value.adjusted(name, draw(limits(declared)))
        except WorkbenchError:
            continue
    return value


def one_of(kinds):
    return st.sampled_from(kinds).flatmap(at_limits)


def concrete(kind):
    children = [each for child in kind.__subclasses__() for each in concrete(child)]
    return children if kind.__abstractmethods__ else [kind, *children]


def few(items):
    return st.lists(items, min_size=1, max_size=4).map(tuple)


PERIODS = st.one_of(
    at_limits(sources.PresetSource),
    st.sampled_from(
        [
            typed.FormulaSource(LONGEST_FORMULA, start=-1e15, stop=1e15),
            typed.PiecewiseSource((typed.FormulaPiece(LONGEST_FORMULA),) * typed.MOST_PIECES),
            sources.DrawnSource(tuple(np.linspace(0, 1, 20_000).tolist()), (1e100,) * 20_000),
            sources.TableSource((-1e100, 5e-324, 3), True, "ü" * 255, places=(0.0, 0.1, 1.0)),
            typed.FormulaSource("A x", letters=(("A", -1e15), ("L", 1.0)), ends=("0", "L")),
            FoldedSource(Record((1e100, 0.0, 1.0), times=(0.0, 0.1, 0.6), units=Units("Zeit", "µs", "ü", "°C"))),
            sources.RecordedSource((0.0, 1.0), hz=100_000),
            sources.CoefficientSource((1e100,) * 2001, (0.0,) * 2001),
        ]
    ),
)
LONGEST_RESULT = derived(derive, FftScene("1e-100 exp(2pi i k^2/997)", 1024)).result_text()
SCENES = {
    "sound": at_limits(
        SoundScene,
        sound=one_of(concrete(SoundGenerator)),
        analysis=st.sampled_from([Analysis(), Analysis(2, "polynomial"), Analysis(1 << 20, "odd", True)]),
        stages=few(one_of(stage_types(CoefficientStage, SampleStage))),
        selection=st.sampled_from([None, (0, 10**9)]),
        spectrum=at_limits(SpectrumSettings),
    ),
    "series": at_limits(
        SeriesScene, source=PERIODS, stages=few(one_of(series_stage_types())), view=at_limits(SeriesView)
    ),
    "fit": at_limits(FitScene, source=PERIODS, noise=at_limits(FitNoise), settings=at_limits(FitSettings)),
    "sampling": at_limits(SamplingScene, tones=few(at_limits(SampledTone))),
    "fft": at_limits(
        FftScene,
        vector=st.sampled_from(["1", "k", LONGEST_RESULT, "1," + " " * 65_000 + "2"]),
        samples=st.sampled_from([None, TakenSamples((1e31,) * 1024, 999_999_999)]),
        laps=few(at_limits(RaceLap)),
    ),
    "game": at_limits(GameScene),
}


@pytest.mark.parametrize("page", SCENES)
@settings(max_examples=40)
@given(data=st.data())
def test_a_scene_at_its_limits_opens_as_it_was_saved(tmp_path_factory, page, data):
    path = tmp_path_factory.getbasetemp() / f"{page}.fwb"
    lesson = Lesson("", (Slide(page, data.draw(SCENES[page]), View(zooms=(Zoom("x", (-1e305, 1e305)),))),))
    finish(save_lesson(path, lesson))
    assert finish(load_lesson(path, scene_class)) == lesson


def test_a_piece_of_a_sound_that_stages_made_fast_and_loud_opens(tmp_path):
    piece = Sound([1e35, 0, 1, 2], 4_000_000)
    finish(save_lesson(tmp_path / "a.fwb", Lesson("", (Slide("fit", FitScene(recording=piece)),))))
    opened = finish(load_lesson(tmp_path / "a.fwb", scene_class)).slides[0].scene.recording
    assert (opened.rate, opened.samples.tolist()) == (piece.rate, piece.samples.tolist())


def test_what_would_not_open_is_not_called_saved(tmp_path):
    slide = Slide("fit", FitScene())
    for wrong in replace(slide, view=View(cursor=math.inf)), Slide("fit", FitScene(recording=Sound([math.inf, 0], 8))):
        with pytest.raises(WorkbenchError, match="Cannot save"):
            finish(save_lesson(tmp_path / "a.fwb", Lesson("", (wrong,))))
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("page", ["sound", "series"])
@pytest.mark.parametrize("stage", [{}, {"type": "Stage"}, {"type": "Band"}, {"type": None}, [], {"enabled": False}])
def test_a_stage_of_no_kind_is_refused_with_the_cause(refusal, tmp_path, page, stage):
    scene = {"stages": [stage], **({"sound": {"type": "GeneratedTone"}} if page == "sound" else {})}
    index = {"format": "fourier-workbench-lesson", "version": 1, "scenes": [{"page": page, "scene": scene}]}
    said = refusal("figure", write_lesson(tmp_path / "a.fwb", json.dumps(index)), tmp_path / "a.png")
    assert "Cannot open a.fwb: in scene 1" in said
    assert "stages" in said
