"""A long file in the window: its sketch, its close views, and what happens to it on disk."""

import os

import numpy as np
import pytest
import soundfile

import workbench
from tests.support import window as ui
from tests.support.long_sounds import treat_as_long
from tests.support.signals import read_wav, write_wav
from workbench.audio.mixer import Mixer, Order, Take
from workbench.audio.voice import Recording
from workbench.dsp.blocks import Analysis
from workbench.files.file_track import open_track
from workbench.jobs import finish
from workbench.model.sound.estimate import Excerpts
from workbench.ui.look import theme

FRAMES = 2_000_000
SWELL = (np.linspace(0.1, 0.8, FRAMES) * np.sin(2 * np.pi * 1000 * np.arange(FRAMES) / 44100)).astype(np.float32)


@pytest.fixture(autouse=True)
def long(monkeypatch):
    treat_as_long(monkeypatch)


@pytest.fixture
def take(tmp_path):
    return write_wav(tmp_path / "take.wav", SWELL)


@pytest.fixture
def flac(tmp_path):
    soundfile.write(tmp_path / "take.flac", SWELL, 44100, "PCM_24")
    return tmp_path / "take.flac"


@pytest.mark.parametrize("kind", ["take", "flac"])
def test_a_marked_sketch_comes_first_and_the_exact_picture_last(window, kind, request):
    page, seen = window.page, []

    def look():
        notes = (panel.note.text() for panel in (page.plots.waveform_panel, page.plots.spectrum_panel))
        seen.append((*notes, page.session.derived.original_envelope.columns(np.arange(8) * FRAMES // 7)[1][0]))

    page.session.measured.connect(look)
    ui.open_file(window, request.getfixturevalue(kind))
    assert ["sketch" in note for note in (*seen[0][:2], *seen[-1][:2])] == [True, True, False, False]
    assert seen[0][2] == pytest.approx(np.arange(2, 9) / 10, abs=0.1)
    assert seen[-1][2] == pytest.approx(np.arange(2, 9) / 10, abs=0.002)


def test_a_close_view_is_finer_than_the_overview(window, tmp_path, monkeypatch):
    monkeypatch.setattr("workbench.dsp.survey._MOST_CELLS", 64)
    click = np.zeros(FRAMES, np.float32)
    click[1_000_000] = 0.9
    ui.open_file(window, write_wav(tmp_path / "click.wav", click))
    plot = window.page.plots.waveform
    plot.x_axis.show(20, 25)
    plot.grab()
    ui.settle(window)
    row = round(plot.to_pixel(0, 0.5).y())
    lit = np.flatnonzero(ui.painted(plot, theme.current().result)[row])
    assert 1 <= len(lit) <= 4
    assert lit.mean() == pytest.approx(plot.to_pixel(1_000_000 / 44100, 0).x(), abs=2)


def test_playing_waits_for_what_is_not_decoded_and_then_fades_in(flac):
    track = finish(open_track(flac))
    mixer, order = Mixer(44100, 1), Order(Recording(track.read, 44100, FRAMES), Take(40.0), gain=1.0)
    assert not any(mixer.render(order, 256).any() for _ in range(5))
    assert mixer.position == 40
    finish(track.scanning())
    heard = np.concatenate([mixer.render(order, 256)[:, 0] for _ in range(5)])
    assert np.abs(heard[:20]).max() < 0.01
    assert heard[400:] == pytest.approx(SWELL[40 * 44100 :][400 : len(heard)], abs=1e-6)


def test_a_file_cut_short_is_named_and_opens_again_with_its_stages(window, take):
    ui.open_file(window, take)
    page, messages = window.page, window.services.messages
    page.edit(stages=(workbench.BandKeep(300, 3400),))
    ui.settle(window)
    os.truncate(take, take.stat().st_size // 2)
    ui.wait_until(lambda: messages.text)
    page.edit(stages=(workbench.BandKeep(300, 3000),))
    page.plots.waveform.x_axis.show(30, 30.01)
    ui.hover(page.plots.waveform, 30.005, 0)
    ui.press(window, "G")
    window.grab()
    ui.settle(window)
    assert "take.wav has been changed on disk" in messages.text
    messages.remedy.click()
    ui.settle(window)
    assert page.scene.stages == (workbench.BandKeep(300, 3000),)
    assert page.session.derived.exact
    assert page.session.original.frames == pytest.approx(FRAMES / 2, abs=100)
    assert "cut short" in messages.text


def test_a_deleted_file_is_named_and_can_still_be_exported(user, take, tmp_path):
    window = user.start(take)
    take.unlink()
    ui.wait_until(lambda: "take.wav has been deleted" in window.services.messages.text)
    user.name = tmp_path / "rescued.wav"
    user.press("Ctrl+E")
    assert np.array_equal(read_wav(tmp_path / "rescued.wav")[0], SWELL)


def test_a_lesson_carries_a_long_sound_and_outlasts_its_file(user, take, tmp_path):
    window = user.start(take)
    user.save(tmp_path / "first.fwb")
    write_wav(take, -SWELL)
    user.save(tmp_path / "second.fwb", "Ctrl+Shift+S")
    user.kill()
    window = user.start(tmp_path / "second.fwb")
    sound = window.page.scene.sound
    assert not isinstance(sound, workbench.Sound)
    assert np.array_equal(sound.read(0, FRAMES)[0], SWELL)
    assert window.page.session.derived.exact


def test_a_whole_transform_that_would_not_fit_offers_blocks(window, tmp_path, monkeypatch):
    ui.open_file(window, write_wav(tmp_path / "stereo.wav", np.stack([SWELL, SWELL])))
    monkeypatch.setattr("workbench.memory.free_bytes", lambda: 100_000_000)
    page, messages = window.page, window.services.messages
    page.edit(analysis=Analysis(), stages=(workbench.BandKeep(300, 3400),))
    ui.settle(window)
    assert "of memory, and 100 MB is free" in messages.text
    messages.remedy.click()
    ui.settle(window)
    assert (page.scene.analysis, messages.text) == (Analysis(4096, overlap=True), "")
    assert page.session.derived.score.kept_percent == pytest.approx(14, abs=0.2)


def test_the_estimate_of_a_partly_decoded_file_has_all_its_excerpts(flac):
    track, analysis = finish(open_track(flac)), Analysis(4096, overlap=True)
    next(share for share in track.scanning() if share > 0.25)
    early = Excerpts(track, analysis).starts
    finish(track.scanning())
    assert early.max() < FRAMES / 2
    assert len(early) == len(Excerpts(track, analysis).starts)
