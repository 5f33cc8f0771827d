"""Whatever is on screen can be saved, and nothing is dropped without an offer to keep it."""

import json
import random
import shutil

import pytest
import soundfile
from PySide6.QtWidgets import QMessageBox

from tests.support import window as ui
from tests.support.signals import noise, tone, write_wav
from tests.support.user import FIXTURES, saved_scenes, saved_terms


@pytest.fixture
def week1(user, tmp_path):
    """A saved lesson with 9, 10 and 11 terms of a square wave, newly opened."""
    user.start()
    user.press("Ctrl+2", "Ctrl+K", "+", "Ctrl+K", "+", "Ctrl+K")
    user.save(tmp_path / "week1.fwb")
    user.press("Ctrl+Q")
    user.kill()
    user.start(tmp_path / "week1.fwb")
    return tmp_path / "week1.fwb"


def test_saving_takes_the_change_on_screen_and_clears_its_marks(user, week1):
    user.press("F6", "PgDown")
    assert user.title.startswith("week1.fwb – ")
    user.press("+", "+")
    assert user.title.startswith("week1.fwb* – ")
    assert ["*" in row for row in user.scene_list()] == [False, True, False]
    assert user.sees("week1.fwb, not saved")
    user.save()
    assert (saved_terms(week1), "*" in user.title + "".join(user.scene_list())) == ([9, 12, 11], False)


def test_saving_on_another_page_adds_it_and_keeps_the_changed_scene_too(user, week1):
    user.press("+", "Ctrl+5")
    user.save()
    scenes = saved_scenes(week1)
    assert ([each["page"] for each in scenes], scenes[0]["scene"]["terms"]) == (
        ["series", "fft", "series", "series"],
        10,
    )


@pytest.mark.parametrize(
    ("answer", "shown", "saved"), [("keep", 10, [8, 10, 11]), ("discard", 10, [9, 10, 11]), ("cancel", 8, [8, 10, 11])]
)
def test_leaving_a_changed_scene_offers_to_keep_it(user, week1, answer, shown, saved):
    user.press("-", "PgDown")
    user.answer(answer)
    assert user.sees(f"Terms {shown} ")
    user.save()
    assert saved_terms(week1) == saved


def test_quitting_offers_to_keep_a_changed_scene(user, week1):
    user.press("-", "Ctrl+Q")
    user.answer("keep")
    assert (user.window.isVisible(), saved_terms(week1)) == (False, [8, 10, 11])


def test_a_built_in_lesson_offers_it_without_stopping(user, tmp_path):
    user.start()
    user.choose("Lessons", "Built-in lessons", "2  Building a square wave")
    user.press("+", "PgUp")
    assert not user.question
    user.click("Keep it")
    user.save(tmp_path / "mine.fwb")
    assert saved_terms(tmp_path / "mine.fwb")[0] == 2


def test_a_change_while_presenting_is_temporary_and_one_before_it_is_not(user, week1):
    user.press("-", "F5", "-", "PgDown", "+", "+", "Esc")
    assert (user.question, user.sees("Terms 10 ")) == ("", True)
    user.save()
    assert saved_terms(week1) == [8, 10, 11]
    user.press("F5", "+", "Ctrl+Q")
    assert not user.window.isVisible()


def test_opening_a_lesson_asks_before_it_discards_unsaved_work(user, week1):
    user.press("+", "Ctrl+K")
    user.open(week1)
    user.answer("cancel")
    assert len(user.scene_list()) == 4
    user.open(week1)
    user.answer("keep")
    assert len(user.scene_list()) == len(saved_terms(week1)) == 4


def test_an_old_undo_button_cannot_undo_a_later_edit(user, week1):
    user.press("+", "Ctrl+Shift+K")
    assert user.button("Undo")
    user.press("+", "Ctrl+K")
    assert not user.button("Undo")


def test_undo_in_the_lesson_does_not_make_one_scene_a_change_of_another(user, week1):
    user.press("+", "+", "+", "Ctrl+K")
    user.choose("Lessons", "Undo in the lesson")
    user.save()
    assert saved_terms(week1) == [9, 10, 11]


@pytest.mark.parametrize("size", [512, 1024])
def test_a_long_result_of_the_fft_page_is_saved_and_opens(user, tmp_path, size):
    user.start()
    user.press("Ctrl+5")
    user.window.page.edit(vector="exp(2pi i k^2/997)/997", size=size)
    user.choose("Edit", "Use the result as the input")
    vector = user.window.page.scene.vector
    user.save(tmp_path / "long.fwb")
    user.kill()
    assert user.start(tmp_path / "long.fwb").page.scene.vector == vector


def test_such_a_file_of_the_first_release_opens(user):
    assert user.start(FIXTURES / "version-1-long-vector.fwb").page.scene.length == 512


def test_a_recovered_lesson_has_its_name_its_place_and_its_change(user, week1):
    user.press("PgDown", "-", "-")
    user.wait_for_backup()
    user.kill()
    user.start()
    assert (user.title.startswith("week1.fwb* – "), user.sees("2 / 3"), user.sees("Terms 8 ")) == (True, True, True)
    user.save()
    assert saved_terms(week1) == [9, 8, 11]


def test_recovery_holds_the_pages(user):
    user.start()
    user.press("Ctrl+2", "+", "Ctrl+4", "+")
    rate = user.window.page.scene.rate
    user.wait_for_backup()
    user.kill()
    assert user.start().page.scene.rate == rate != 8000
    user.press("Ctrl+2")
    assert user.sees("Terms 10 ")


@pytest.mark.parametrize("name", ["memo.wav", "week1.fwb"])
def test_a_start_with_a_file_shows_that_file_and_keeps_the_recovery(user, week1, name):
    write_wav(week1.with_name("memo.wav"), tone(440))
    user.press("Ctrl+5", "Ctrl+K", "Ctrl+4", "+")
    user.wait_for_backup()
    user.kill()
    user.start(week1.with_name(name))
    assert (name in user.title, "*" in user.title, bool(user.button("Recover it"))) == (True, False, True)
    user.wait_for_backup()
    user.press("Ctrl+Q")
    user.kill()
    assert user.start().page.scene.rate != 8000
    user.press("F6")
    assert len(user.scene_list()) == 4


def test_an_older_recovery_does_not_replace_what_was_saved_since(user, week1):
    user.press("-")
    user.wait_for_backup()
    user.kill()
    user.start(week1)
    user.press("+")
    user.save()
    user.choose("File", "Recover unsaved work")
    user.save(week1.with_name("other.fwb"))
    assert (saved_terms(week1), saved_terms(week1.with_name("other.fwb"))) == ([10, 10, 11], [8, 10, 11])


def test_a_recovery_of_the_first_release_comes_back_whole(user, private_home, tmp_path):
    shutil.copytree(FIXTURES / "version-1-recovery", private_home / "recovery" / "abc")
    user.start()
    user.save(tmp_path / "back.fwb")
    assert saved_terms(tmp_path / "back.fwb") == [9, 10, 12]


@pytest.mark.parametrize("seed", range(3))
def test_a_random_walk_never_loses_what_it_called_saved(user, tmp_path, seed):
    draw, paths, promised = random.Random(seed), [tmp_path / f"{name}.fwb" for name in "ab"], {}

    def save(keys):
        target = draw.choice(paths)
        terms, before = user.window.page.scene.terms, len(user.dialogs)
        named = next((path for path in paths if user.title.startswith(path.name)), None)
        user.save(target, keys)
        target = target if len(user.dialogs) > before else named
        assert user.sees(f"Saved {target.name}")
        promised[target] = saved_terms(target)
        assert terms in promised[target]

    def restart():
        if draw.random() < 0.3:
            user.wait_for_backup()
        user.kill()
        user.start(draw.choice([None, None, *promised]))

    def reopen():
        if promised:
            path = draw.choice(list(promised))
            user.open(path)
            if user.question:
                user.answer("discard")
            assert user.sees(f"1 / {len(promised[path])}")
            assert user.sees(f"Terms {promised[path][0]} ")

    def move():
        user.press(draw.choice(["PgUp", "PgDown"]))
        if user.question:
            user.answer(draw.choice(["keep", "discard", "cancel"]))

    actions = [lambda: user.press("+")] * 4 + [lambda: user.press("Ctrl+K"), move, lambda: save("Ctrl+S")] * 2
    actions += [lambda: save("Ctrl+Shift+S"), restart, reopen]
    user.start()
    for _ in range(45):
        user.press("Ctrl+2")
        draw.choice(actions)()
        assert {path: saved_terms(path) for path in promised} == promised
    assert promised


@pytest.mark.parametrize(("answer", "written"), [("keep", True), ("discard", False)])
def test_quitting_during_an_export_asks(user, tmp_path, answer, written):
    user.start(write_wav(tmp_path / "long.wav", noise(2, 1_500_000)))
    user.name = tmp_path / "out.ogg"
    ui.choose(ui.menu(user.window, "File"), "Export result…")
    user.window.close()
    assert "out.ogg" in user.question
    user.answer(answer)
    ui.wait_until(lambda: not user.window.isVisible())
    assert sorted(path.name for path in tmp_path.iterdir()) == ["long.wav", "out.ogg"][: 1 + written]
    assert not written or soundfile.info(tmp_path / "out.ogg").frames == 1_500_000


@pytest.mark.parametrize("opened_on", ["Ctrl+2", "Ctrl+3"])
@pytest.mark.parametrize(("keys", "item"), [("Ctrl+2", "coefficients"), ("Ctrl+3", "fit"), ("Ctrl+5", "the transform")])
def test_no_export_replaces_an_open_table(user, tmp_path, opened_on, keys, item):
    (table := tmp_path / "data.csv").write_text(text := "\n".join(str(k % 5) for k in range(40)))
    user.start()
    user.press(opened_on)
    user.open(table)
    user.press(keys)
    user.name = table
    user.choose("File", f"Export {item} as CSV…")
    assert (table.read_text(), user.sees("is the open file")) == (text, True)


@pytest.mark.parametrize("replace", [False, True])
def test_a_name_without_its_suffix_is_confirmed_before_it_replaces(user, week1, monkeypatch, replace):
    answer = QMessageBox.StandardButton.Yes if replace else QMessageBox.StandardButton.No
    monkeypatch.setattr(QMessageBox, "exec", lambda box: answer)
    user.press("-")
    user.save(week1.with_suffix(""), "Ctrl+Shift+S")
    assert (saved_terms(week1)[0], [path.name for path in week1.parent.iterdir()]) == (9 - replace, ["week1.fwb"])


@pytest.mark.parametrize(
    ("typed", "kind", "name", "form"),
    [
        ("a.wav", "FLAC", "a.flac", ("FLAC", "PCM_24")),
        ("take 1.5", "16-bit", "take 1.5.wav", ("WAV", "PCM_16")),
        ("a.AIF", "float", "a.AIF", ("AIFF", "PCM_24")),
    ],
)
def test_the_chosen_file_type_counts(user, tmp_path, typed, kind, name, form):
    user.start(write_wav(tmp_path / "in.wav", tone(440)))
    user.kind = kind
    user.save(tmp_path / typed, "Ctrl+E")
    info = soundfile.info(tmp_path / name)
    assert (info.format.removesuffix("EX"), info.subtype) == form


def test_a_lessons_zoom_and_caption_stay_with_its_scene(user, tmp_path):
    view = {"zooms": [{"plot": "Spectrum", "x": [400, 500], "y": [-60, -20]}]}
    scene = {"page": "sound", "words": {"caption": "Look"}, "view": view, "scene": {"sound": {"type": "GeneratedTone"}}}
    lesson = {"format": "fourier-workbench-lesson", "version": 1, "scenes": [scene]}
    ui.write_lesson(tmp_path / "zoomed.fwb", json.dumps(lesson))
    spectrum = ui.plot(user.start(tmp_path / "zoomed.fwb"), "spectrum")
    assert spectrum.x_axis.zoomed
    user.press("Ctrl+G")
    assert not user.sees("Look")
    user.press("Ctrl+1")
    assert user.sees("Look")
    user.open(write_wav(tmp_path / "next.wav", tone(3000)))
    assert (spectrum.x_axis.zoomed, spectrum.y_axis.zoomed) == (False, False)
