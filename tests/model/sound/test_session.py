"""What the Sound page's model does behind the scenes."""

import gc
import weakref
from dataclasses import replace
from queue import SimpleQueue

import numpy as np
import pytest

from tests.support.signals import noise
from workbench import BandKeep, Sound
from workbench.dsp.blocks import Analysis, BlockTransform
from workbench.model.page_model import PageModel
from workbench.model.sound.deriver import derive
from workbench.model.sound.scene import SoundScene
from workbench.model.sound.session import SoundSession
from workbench.model.worker import Worker


@pytest.fixture
def session():
    posted = SimpleQueue()
    worker = Worker(posted.put, pytest.fail)
    model = PageModel(SoundScene(Sound(np.zeros(8), 8000)), derive, worker)
    session = SoundSession(model)
    model.outcome_changed.connect(lambda outcome: session.take(outcome.value))

    def settle():
        while not worker.idle:
            posted.get(timeout=60)()

    session.settle = settle
    yield session
    worker.close()


def test_undo_lets_go_of_the_oldest_sounds_beyond_its_memory(session, monkeypatch):
    monkeypatch.setattr("workbench.model.sound.session._UNDO_BYTES", 3.5 * 4000)
    alive = weakref.WeakSet()
    for _ in range(8):
        alive.add(sound := Sound(noise(1, 1000), 8000))
        session.history.edit(SoundScene(sound))
        session.settle()
    gc.collect()
    assert len(alive) == 3


def test_what_is_about_to_be_heard_is_computed_before_the_stream_asks(session, monkeypatch):
    def costs_nothing(start):
        with monkeypatch.context() as patch:
            patch.setattr(BlockTransform, "render", lambda *_: pytest.fail("the audio thread would have to compute"))
            return session.rendering.read("result", start, start + 8000).any()

    def measure_nothing(deriver, scene, rendering, front):
        """Measuring would compute the tiles too."""
        yield 0.0
        return replace(session.derived, rendering=rendering)

    scene = SoundScene(Sound(noise(1, 5_000_000), 44100), Analysis(4096), (BandKeep(300, 3400),))
    session.history.edit(scene)
    session.settle()
    session.focus.playing = True
    session.move_cursor(65_000)
    session.settle()
    assert costs_nothing(65_000)

    ready = []
    session.rendered.connect(lambda _: ready.append(costs_nothing(65_000)))
    monkeypatch.setattr("workbench.model.sound.deriver.Deriver.measure", measure_nothing)
    session.history.edit(replace(scene, stages=(BandKeep(300, 3000),)))
    session.settle()
    assert ready == [True]
