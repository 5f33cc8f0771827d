import json
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.saved import saved_and_read
from tests.support.signals import noise
from workbench import BandKeep, Sound, WorkbenchError
from workbench.dsp.blocks import Analysis
from workbench.dsp.stage import Stage, stage_types
from workbench.files import lesson_file
from workbench.jobs import finish
from workbench.model.lessons.lesson import Lesson, Slide, View, Words, Zoom
from workbench.model.lessons.storage import built_in_lessons, load_lesson, save_lesson, unpack
from workbench.model.sound.scene import SoundScene
from workbench.ui.pages.registry import scene_class

SOUND = Sound(noise(2, 3000), 22050, "memo ü.wav")
SCENE = SoundScene(SOUND, Analysis(256, "odd", True), (BandKeep(10, 20.5),), (5, 99), path=Path("/private/memo.wav"))
VIEW = View(("spectrum",), ("band.low",), (Zoom("waveform", (0.01, 0.02)),), "difference", 0.05)
LESSON = Lesson("Título", (Slide("sound", SCENE, VIEW, Words("<b>1</b>", "=a", "why?", True)), Slide("sound", SCENE)))


@pytest.fixture
def saved(tmp_path):
    finish(save_lesson(tmp_path / "a.fwb", LESSON))
    return tmp_path / "a.fwb"


def rewritten(path, change, extra=()):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    document = json.loads(members["lesson.json"])
    change(document)
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in {**members, "lesson.json": json.dumps(document), **dict(extra)}.items():
            archive.writestr(name, data)
    return path


def test_a_lesson_comes_back_whole_with_each_recording_once_and_no_paths(saved):
    lesson = finish(load_lesson(saved, scene_class))
    sound = lesson.slides[0].scene.sound
    assert np.array_equal(sound.samples, SOUND.samples)
    assert (sound.rate, sound.name) == (22050, "memo ü.wav")
    scene = replace(SCENE, sound=sound, path=None)
    assert lesson == replace(LESSON, slides=tuple(replace(slide, scene=scene) for slide in LESSON.slides))
    with zipfile.ZipFile(saved) as archive:
        assert archive.namelist() == ["lesson.json", "sound-1.f32"]
        assert b"private" not in archive.read("lesson.json")


@pytest.mark.parametrize("kind", stage_types(Stage), ids=lambda kind: kind.key)
def test_every_stage_has_a_saved_form(kind):
    stage = kind(enabled=False)
    assert saved_and_read(stage, Stage) == stage


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda d: d.update(version=3), "newer"),
        (lambda d: d.update(format="other"), "not a Fourier Workbench lesson"),
        (lambda d: d["sounds"][0].update(frames=10**12), "at most 4 GB"),
        (lambda d: d["sounds"][0].update(frames=3001), "cut short"),
        (lambda d: d["sounds"][0].update(frames=2999), "longer than it says"),
        (lambda d: d["sounds"][0].update(bundled="../LICENSE"), "no bundled recording"),
        (lambda d: d.update(sounds=[]), "recording 1 is missing"),
        (lambda d: d["scenes"][1].update(page="os"), "in scene 2, the page"),
        (lambda d: d["scenes"][0]["scene"]["stages"][0].update(type="Popen"), "does not know: 'Popen'"),
        (lambda d: d["scenes"][0]["scene"]["stages"][0].update(low=-5), "Low must be at least 0"),
        (lambda d: d["scenes"][0]["scene"].update(path="/etc"), "“path” cannot be"),
        (lambda d: d["scenes"][0]["scene"].update(selection=[9, -3]), "selection"),
        (lambda d: d["scenes"][0]["view"].update(cursor=float("nan")), "“cursor” cannot be"),
    ],
)
def test_a_wrong_file_is_refused_with_its_cause(saved, change, cause):
    with pytest.raises(WorkbenchError, match=r"^Cannot open a\.fwb: ") as raised:
        finish(load_lesson(rewritten(saved, change), scene_class))
    assert cause in str(raised.value)


def test_a_small_file_that_unpacks_beyond_the_limit_is_refused(saved, monkeypatch):
    monkeypatch.setattr(lesson_file, "MOST_INDEX_BYTES", 1_000_000)
    rewritten(saved, lambda d: d.update(padding=" " * 2_000_000))
    assert saved.stat().st_size < 50_000
    with pytest.raises(WorkbenchError, match="unpacks to too much"):
        finish(load_lesson(saved, scene_class))


def test_opening_writes_nothing(saved, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rewritten(saved, lambda _: None, {"../escaped.txt": "x", "inner.txt": "x"})
    assert len(finish(load_lesson(saved, scene_class)).slides) == 2
    assert list(tmp_path.iterdir()) == [saved]
    assert not (tmp_path.parent / "escaped.txt").exists()


def test_damage_anywhere_gives_the_same_lesson_or_our_error(saved):
    whole, random, refused = saved.read_bytes(), np.random.default_rng(1), 0
    places = [*range(0, 700, 7), *range(len(whole) - 200, len(whole)), *random.integers(0, len(whole), 30)]
    for place in places:
        for damaged in whole[:place], whole[:place] + bytes([whole[place] ^ 0x55]) + whole[place + 1 :]:
            saved.write_bytes(damaged)
            try:
                lesson = finish(load_lesson(saved, scene_class))
            except WorkbenchError:
                refused += 1
            else:
                assert np.array_equal(lesson.slides[1].scene.sound.samples, SOUND.samples)
                assert lesson.slides[0].words == LESSON.slides[0].words
    assert refused > len(places)


def _places(value):
    for key, item in value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ():
        yield value, key
        yield from _places(item)


@given(st.data(), st.sampled_from([None, True, -1, 0, 10**30, 1e308, "x", [], [[]], {}, {"type": "recording"}]))
def test_any_wrong_value_in_a_scene_gives_a_lesson_or_our_error(data, wrong):
    document = json.loads(data.draw(st.sampled_from(built_in_lessons())).path.read_bytes())
    holder, key = data.draw(st.sampled_from(list(_places(document["scenes"]))))
    holder[key] = wrong
    try:
        assert isinstance(unpack(document, dict.fromkeys(range(1, 9), SOUND), scene_class), Lesson)
    except WorkbenchError as error:
        assert str(error).startswith("in scene")
