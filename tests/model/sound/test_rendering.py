import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import workbench
from tests.support.signals import noise
from workbench.dsp.blocks import Analysis, BlockTransform
from workbench.dsp.extensions import EXTENSIONS
from workbench.jobs import finish
from workbench.model.sound.deriver import Deriver, Focus
from workbench.model.sound.rendering import Renderer
from workbench.model.sound.scene import LONG_SOUND_ANALYSIS, SoundScene
from workbench.paths import SOUNDS

SOUND = workbench.Sound(noise(2, 90_001), 44100)


@given(st.sampled_from([33, 1000, 4096, 40_000]), st.sampled_from(EXTENSIONS), st.booleans(), st.integers(-500, 91_000))
def test_any_range_of_a_rendering_is_that_part_of_the_whole(block, extension, overlap, start):
    analysis, stages = Analysis(block, extension, overlap), (workbench.BandKeep(500, 4000),)
    whole, _ = BlockTransform(analysis, stages, 44100).render(SOUND.samples, 0, SOUND.frames)
    expected = np.pad(whole, ((0, 0), (500, 50_000)))[:, start + 500 : start + 40_500]
    rendering = finish(Renderer().render(SOUND, analysis, stages))
    assert np.abs(rendering.read("result", start, start + 40_000) - expected).max() < 1e-5
    assert (
        np.abs(rendering.read("difference", start, start + 40_000) + expected - SOUND.read(start, start + 40_000)).max()
        < 1e-5
    )


def test_a_long_sound_is_first_estimated_and_then_exact():
    song = workbench.Sound(np.tile(workbench.load(SOUNDS / "guitar-chord.flac").samples, 3), 44100)
    scene, deriver, looks = SoundScene(song, LONG_SOUND_ANALYSIS, (workbench.BandKeep(200, 3000),)), Deriver(), []
    final = finish(deriver.derive(scene, Focus(), looks.append))
    del looks[0]  # which is only to be heard
    truth = workbench.process(song, *scene.stages, block=4096, overlap=True)
    assert final.exact
    assert not any(look.exact for look in looks)
    assert (final.score.snr_db, final.score.kept_percent) == pytest.approx((truth.snr_db, truth.kept_percent))
    assert looks[-1].score.snr_db == pytest.approx(truth.snr_db, abs=1.5)
    assert looks[-1].score.kept_percent == pytest.approx(truth.kept_percent, abs=0.1)
