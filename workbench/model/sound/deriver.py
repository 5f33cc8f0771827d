"""Derives what the Sound page shows from a scene. Runs on the worker, and redoes only what an edit touched."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from workbench.dsp.arrays import peak
from workbench.dsp.blocks import Analysis
from workbench.dsp.envelope import Envelope
from workbench.dsp.params import Extent
from workbench.dsp.score import Score
from workbench.dsp.sound import Sound
from workbench.dsp.spectrum import Spectrum
from workbench.dsp.stage import check_stages
from workbench.dsp.track import Track
from workbench.errors import NotYetError, TooLargeError, UnavailableError, WorkbenchError
from workbench.jobs import Job, between, every, finish, pause
from workbench.model.deriving import NO_WINDOW, Context
from workbench.model.memo import Memo
from workbench.model.side import Side
from workbench.model.sound.bit_rate import BitRate, measure_bit_rate
from workbench.model.sound.block_view import BlockView, measure_extent, view_block
from workbench.model.sound.comparing import Comparer
from workbench.model.sound.derived import Derived, Rendered
from workbench.model.sound.estimate import Estimator
from workbench.model.sound.filter_view import view_filters
from workbench.model.sound.measures import measure_result, measure_score, measure_spectrum
from workbench.model.sound.rendering import Renderer, Rendering
from workbench.model.sound.scene import SoundScene, in_blocks, is_long
from workbench.model.sound.shortcut import Shortcut
from workbench.model.sound.sketch import Sketch, sketch_spectrum, spread

_SETTLE_SECONDS = 0.08
_SECONDS_BETWEEN_SKETCHES = 0.25
# Covers the card's buffer and the time between two moves of the play-head.
_AHEAD_SECONDS = 0.6


class Focus:
    """Where the user is, which is no part of a scene. The GUI thread writes it, and the worker reads it."""

    front: Side = "result"
    cursor = 0
    playing = False
    # The GUI thread computes the first sound of a shortcut itself, and the play-head's next move asks for more.
    hears_at_once = False

    def prepare_to_hear(self, rendering: Rendering) -> None:
        """Read and compute the next tiles now, so that the audio thread only has to copy them."""
        if self.playing:
            ahead = self.cursor, self.cursor + round(_AHEAD_SECONDS * rendering.original.rate)
            with suppress(NotYetError):
                rendering.result.read(*ahead)
                rendering.original.read(*ahead)


def render(scene: SoundScene, renderer: Renderer | None = None) -> Job[Rendering]:
    """For a result that is read from start to end."""
    sound = scene.samples()
    yield from between(0, 0.5, sound.scanning())
    rendering = yield from between(0.5, 1, (renderer or Renderer()).render(sound, scene.analysis, scene.stages))
    return (yield from between(1, 1, Comparer().compared(scene, rendering)))


def derive(scene: SoundScene, context: Context = NO_WINDOW) -> Job[Rendered]:
    """In the window, a `Rendered` comes early so that an edit is heard at once, and later values are `Derived`."""
    if not context.drawn:
        rendering = yield from between(0, 0.5, render(scene))
        check_stages(rendering.transform.stages, rendering.transform.rate)
        score = yield from between(0.5, 1, measure_score(rendering))
        return Rendered(scene, rendering, _known_peak(rendering.source), score)
    job = context.kept(Deriver).derive(scene, context.kept(Focus), context.show_early)
    # Short work is finished even when outdated, or a steady drag would never show anything.
    return (yield from job) if is_long(scene.sound) or is_long(scene.reference or scene.sound) else finish(job)


class Deriver:
    def __init__(self) -> None:
        self.shortcut = Shortcut()
        self._renderer = Renderer(to_play=True)
        self._comparer = Comparer()
        self._difference_spectrum: Memo[Spectrum] = Memo()
        self._estimator = Estimator()
        self._latest: tuple[SoundScene, Rendering] | None = None
        self._problem = ""
        self._rendering: Memo[Rendering] = Memo()
        self._bit_rate: Memo[BitRate | None] = Memo()
        self._extent: Memo[Extent] = Memo()
        self._growth: Memo[float] = Memo()
        self._block: Memo[BlockView] = Memo()
        self._sketch: Memo[Sketch] = Memo()
        self._sketched_spectrum: Memo[Spectrum | None] = Memo()
        self._original_envelope: Memo[Envelope] = Memo()
        self._original_spectrum: Memo[Spectrum] = Memo()
        self._front: Memo[tuple[Envelope, Score]] = Memo()
        self._front_spectrum: Memo[Spectrum] = Memo()

    def derive(self, scene: SoundScene, focus: Focus, show_early: Callable[[Rendered], None]) -> Job[Derived]:
        def heard() -> Job[Rendering]:
            at_once = focus.hears_at_once and self.shortcut.rendering_for(scene)
            rendering = yield from self.render(scene)
            if not at_once:
                focus.prepare_to_hear(rendering)
            show_early(Rendered(scene, rendering, _known_peak(rendering.source)))
            return rendering

        def show_first_look() -> None:
            show_early(replace(self._first_look(scene, rendering, focus.front), block=self.block(focus.cursor)))

        rendering = yield from heard()
        if is_long(rendering.original) or is_long(rendering.source):
            expected = rendering.source.frames
            if self._is_slow(scene, rendering, focus.front):
                show_first_look()
                yield from pause(_SETTLE_SECONDS)
            if not (rendering.source.surveyed and rendering.original.surveyed):
                yield from every(_SECONDS_BETWEEN_SKETCHES, show_first_look, rendering.source.surveying())
                if rendering.source.frames != expected:
                    rendering = yield from heard()
                yield from every(_SECONDS_BETWEEN_SKETCHES, show_first_look, rendering.original.surveying())
                show_first_look()
        return replace((yield from self.measure(scene, rendering, focus.front)), block=self.block(focus.cursor))

    def extent(self, sound: Track, analysis: Analysis) -> Extent:
        if isinstance(sound, Sound) and analysis.block:
            finish(sound.surveying())
        key = sound, analysis, analysis.block and sound.surveyed
        return self._extent.get(
            key, lambda: replace(measure_extent(self._renderer, sound, analysis), seconds=sound.seconds)
        )

    def render(self, scene: SoundScene) -> Job[Rendering]:
        if rendering := self.shortcut.rendering_for(scene):
            self._latest, self._problem = (scene, rendering), ""
            return rendering
        self.shortcut.forget()
        sound, problem = scene.samples(), ""
        recipe = sound, scene.analysis, tuple(stage for stage in scene.stages if stage.enabled)
        frames = sound.frames
        try:
            rendering = yield from self._rendering.job((recipe, frames), lambda: self._renderer.render(*recipe))
            if frames == sound.frames:
                self.shortcut.start_from(scene, rendering)
        except NotYetError:
            # A stage needs all of the sound.
            yield from sound.scanning()
            return (yield from self.render(scene))
        except UnavailableError:
            raise
        except WorkbenchError as error:
            # Such as channel 2 of the next file, which is mono. Its sound must be shown all the same.
            analysis = in_blocks(scene.analysis) if isinstance(error, TooLargeError) else scene.analysis
            rendering, problem = (yield from self._without_stages(sound, analysis)), str(error)
        if scene.reference and not sound.surveyed:
            yield from sound.scanning()
            if frames != sound.frames:
                return (yield from self.render(scene))
        rendering = yield from self._comparer.compared(scene, rendering)
        self._latest, self._problem = (scene, rendering), problem
        return rendering

    def block(self, frame: int) -> BlockView | None:
        """The block at `frame` in the scene rendered last."""
        if self._latest is None:
            return None
        scene, rendering = self._latest
        place = frame if rendering.transform.analysis.block else 0
        with suppress(NotYetError):
            return self._block.get(
                (rendering, place, scene.channel, scene.coefficient_view),
                lambda: view_block(self._renderer, rendering, place, scene.channel, scene.coefficient_view),
            )
        return None

    def measure(self, scene: SoundScene, rendering: Rendering, front: Side) -> Job[Derived]:
        original = rendering.original
        yield from original.surveying()
        derived, part = self._without_measures(scene, rendering, front), (scene.span(original), scene.spectrum)
        spectrum = yield from self._original_spectrum.job((original, part), lambda: measure_spectrum(original, *part))
        derived = replace(derived, original_spectrum=spectrum, exact=True)
        if rendering.unchanged and front == "result":
            self._front.clear()
            self._front_spectrum.clear()
            return replace(derived, front_envelope=derived.original_envelope, front_spectrum=spectrum, score=Score())
        envelope, score = yield from self._front.job((rendering, front), lambda: measure_result(rendering, front))
        front_spectrum = yield from self._front_spectrum.job(
            (rendering, front, part), lambda: measure_spectrum(rendering.side(front), *part)
        )
        if rendering.alignment and front == "result":
            differs = rendering.side("difference")
            found = yield from self._difference_spectrum.job(
                (rendering, part), lambda: measure_spectrum(differs, *part)
            )
            derived = replace(derived, difference_spectrum=found)
        return replace(derived, front_envelope=envelope, front_spectrum=front_spectrum, score=score)

    def _without_stages(self, sound: Track, analysis: Analysis) -> Job[Rendering]:
        try:
            return (yield from self._renderer.render(sound, analysis, ()))
        except TooLargeError:
            return (yield from self._renderer.render(sound, in_blocks(analysis), ()))

    def _is_slow(self, scene: SoundScene, rendering: Rendering, front: Side) -> bool:
        """Whether the exact picture needs a pass over the sound that an estimate can stand in for."""
        part = scene.span(rendering.original), scene.spectrum
        if not self._original_spectrum.peek((rendering.original, part)):
            return True
        if rendering.unchanged and front == "result":
            return False
        return not (isinstance(rendering.result, Sound) or self._front_spectrum.peek((rendering, front, part)))

    def _first_look(self, scene: SoundScene, rendering: Rendering, front: Side) -> Derived:
        original, derived = rendering.original, self._without_measures(scene, rendering, front)
        part, envelope = (derived.span, scene.spectrum), derived.original_envelope
        if (spectrum := self._original_spectrum.peek((original, part))) is None:
            key = original, part, rendering.source.surveyed
            spectrum = self._sketched_spectrum.get(key, lambda: sketch_spectrum(original, *part))
            derived = replace(derived, spectrum_sketched=True)
        derived = replace(derived, original_spectrum=spectrum)
        if rendering.unchanged and front == "result":
            return replace(derived, front_envelope=envelope, front_spectrum=spectrum, score=Score())
        with suppress(NotYetError):
            if guess := self._estimator.estimate(rendering, front, envelope, spectrum):
                derived = replace(derived, front_envelope=guess[0], front_spectrum=guess[1], score=guess[2])
        if measured := self._front.peek((rendering, front)):
            derived = replace(derived, front_envelope=measured[0], score=measured[1])
        return derived

    def _without_measures(self, scene: SoundScene, rendering: Rendering, front: Side) -> Derived:
        """What needs no pass over the sound."""
        original, extent = rendering.original, self._steady_extent(rendering)
        if original.surveyed:
            envelope = self._original_envelope.get(original, lambda: original.survey.envelope(original.read))
            self._sketch.clear()
        else:
            envelope = self._sketch.get(original, lambda: Sketch(original)).envelope()
        derived = Derived(
            scene,
            rendering,
            _known_peak(rendering.source),
            front=front,
            extent=extent,
            original_envelope=envelope,
            problem=self._problem,
            surveyed=None if original.surveyed else min(original.survey.frames / original.frames, 0.99),
        )
        if self._problem:
            return derived
        with suppress(NotYetError):
            bit_rate = self._bit_rate.get(
                (rendering, scene.always_bit_rate),
                lambda: measure_bit_rate(self._renderer, rendering, scene.stages, always=scene.always_bit_rate),
            )
            derived = replace(derived, bit_rate=bit_rate)
        return replace(derived, filters=view_filters(scene.stages, scene.sound.rate))

    def _steady_extent(self, rendering: Rendering) -> Extent:
        """That of the original, so that axes and sliders hold still while a sample stage is dragged."""
        original, analysed, analysis = rendering.original, rendering.analysed, rendering.transform.analysis
        if analysed is original or _shape(analysed) != _shape(original):
            return self.extent(analysed, analysis)
        key = original, analysed, rendering.source.surveyed
        growth = self._growth.get(key, lambda: _rough_peak(analysed) / (_rough_peak(original) or math.inf))
        if not growth:
            return self.extent(analysed, analysis)
        extent = self.extent(original, analysis)
        return replace(extent, largest=extent.largest * 10 ** math.ceil(math.log10(max(growth / 3, 1.0))))


def _shape(track: Track) -> tuple[int, int, int]:
    return track.rate, track.channels, track.frames


def _known_peak(track: Track) -> float:
    return track.peak if isinstance(track, Sound) else track.survey.peak


def _rough_peak(track: Track) -> float:
    if isinstance(track, Sound):
        return track.peak
    glimpses = (track.glimpse(int(share * track.frames), 2048) for share in spread(8))
    return max((peak(samples) for samples in glimpses if samples is not None), default=0.0)
