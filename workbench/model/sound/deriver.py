"""Derives what the Sound page shows from a scene. Runs on the worker, and redoes only what an edit touched."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import partial

from workbench.dsp.blocks import Analysis
from workbench.dsp.envelope import Envelope
from workbench.dsp.params import Extent
from workbench.dsp.score import Score
from workbench.dsp.sound import Sound
from workbench.dsp.spectrum import Spectrum
from workbench.dsp.units import format_fixed, format_percent
from workbench.errors import WorkbenchError
from workbench.jobs import Job, between, finish, pause
from workbench.model.deriving import NO_WINDOW, Context
from workbench.model.memo import Memo
from workbench.model.side import Side
from workbench.model.sound.bit_rate import BitRate, measure_bit_rate
from workbench.model.sound.block_view import BlockView, measure_extent, view_block
from workbench.model.sound.estimate import EstimatedEnvelope, estimate
from workbench.model.sound.filter_view import FilterView, view_filters
from workbench.model.sound.measures import measure_envelope, measure_result, measure_score, measure_spectrum
from workbench.model.sound.rendering import Renderer, Rendering, check_stages
from workbench.model.sound.scene import SoundScene, is_long

_SETTLE_SECONDS = 0.08
_DRAWING_SECONDS = 0.015
# Covers the card's buffer and the time between two moves of the play-head.
_AHEAD_SECONDS = 0.3


@dataclass(frozen=True, eq=False)
class Rendered:
    """A scene as it can be heard and exported. `source_peak` is that of the sound before any stage."""

    scene: SoundScene
    rendering: Rendering
    source_peak: float
    score: Score | None = None

    def scores(self) -> dict[str, str]:
        return _scores(self.score, "")


@dataclass(frozen=True, eq=False, kw_only=True)
class Derived(Rendered):
    """One consistent picture of a scene. `front` is the side drawn over the original: the result or the difference.

    A long sound is first shown with estimates, or with parts still missing, and then `exact`.
    With a `problem`, the stages could not be applied and are left out.
    """

    front: Side
    extent: Extent
    original_envelope: Envelope
    front_envelope: Envelope | EstimatedEnvelope | None = None
    original_spectrum: Spectrum | None = None
    front_spectrum: Spectrum | None = None
    block: BlockView | None = None
    exact: bool = False
    filters: dict[int, FilterView] = field(default_factory=dict)
    bit_rate: BitRate | None = None
    problem: str = ""

    @property
    def span(self) -> tuple[int, int]:
        return self.scene.span(self.rendering.original)

    def scores(self) -> dict[str, str]:
        scores = _scores(self.score, "" if self.exact else "≈ ")
        return scores | self.bit_rate.scores() if self.score and self.bit_rate else scores


def _scores(score: Score | None, about: str) -> dict[str, str]:
    if score is None:
        return {"Measuring…": ""}
    return {
        "Coefficients kept": about + format_percent(score.kept_percent),
        "Energy kept": about + format_percent(round(score.energy_percent, 3)),
        "SNR": "nothing changed" if score.snr_db is None else f"{about}{format_fixed(score.snr_db)} dB",
    }


class Focus:
    """Where the user is, which is no part of a scene. The GUI thread writes it, and the worker reads it."""

    front: Side = "result"
    cursor = 0
    playing = False

    def prepare_to_hear(self, rendering: Rendering) -> None:
        """Compute the next tiles now, so that the audio thread only has to copy them."""
        if self.playing and rendering.result is None:
            rendering.read("result", self.cursor, self.cursor + round(_AHEAD_SECONDS * rendering.original.rate))


def derive(scene: SoundScene, context: Context = NO_WINDOW) -> Job[Rendered]:
    """In the window, a `Rendered` comes early so that an edit is heard at once, and later values are `Derived`."""
    if not context.drawn:
        rendering = yield from between(0, 0.8, Renderer().render(scene.samples(), scene.analysis, scene.stages))
        check_stages(rendering.transform.stages, rendering.transform.rate)
        score = yield from between(0.8, 1, measure_score(rendering))
        return Rendered(scene, rendering, scene.samples().peak, score)
    job = context.kept(Deriver).derive(scene, context.kept(Focus), context.show_early)
    # Short work is finished even when outdated, or a steady drag would never show anything.
    return (yield from job) if is_long(scene.sound) else finish(job)


class Deriver:
    def __init__(self) -> None:
        self._renderer = Renderer()
        self._latest: tuple[SoundScene, Rendering] | None = None
        self._problem = ""
        self._rendering: Memo[Rendering] = Memo()
        self._bit_rate: Memo[BitRate | None] = Memo()
        self._extent: Memo[Extent] = Memo()
        self._block: Memo[BlockView] = Memo()
        self._original_envelope: Memo[Envelope] = Memo()
        self._original_spectrum: Memo[Spectrum] = Memo()
        self._front: Memo[tuple[Envelope, Score]] = Memo()
        self._front_spectrum: Memo[Spectrum] = Memo()

    def derive(self, scene: SoundScene, focus: Focus, show_early: Callable[[Rendered], None]) -> Job[Derived]:
        def with_block(derived: Derived) -> Derived:
            return replace(derived, block=self.block(focus.cursor))

        rendering = yield from self.render(scene)
        focus.prepare_to_hear(rendering)
        rendered = Rendered(scene, rendering, scene.samples().peak)
        show_early(rendered)
        return with_block((yield from self.measure(rendered, focus.front, lambda early: show_early(with_block(early)))))

    def extent(self, sound: Sound, analysis: Analysis) -> Extent:
        return self._extent.get((sound, analysis), lambda: measure_extent(self._renderer, sound, analysis))

    def render(self, scene: SoundScene) -> Job[Rendering]:
        sound, problem = scene.samples(), ""
        recipe = sound, scene.analysis, tuple(stage for stage in scene.stages if stage.enabled)
        try:
            rendering = yield from self._rendering.job(recipe, lambda: self._renderer.render(*recipe))
        except WorkbenchError as error:
            # Such as channel 2 of the next file, which is mono. Its sound must be shown all the same.
            rendering, problem = (yield from self._renderer.render(sound, scene.analysis, ())), str(error)
        self._latest, self._problem = (scene, rendering), problem
        return rendering

    def block(self, frame: int) -> BlockView | None:
        """The block at `frame` in the scene rendered last."""
        if self._latest is None:
            return None
        scene, rendering = self._latest
        place = frame if scene.analysis.block else 0
        return self._block.get(
            (rendering, place, scene.channel, scene.coefficient_view),
            lambda: view_block(self._renderer, rendering, place, scene.channel, scene.coefficient_view),
        )

    def measure(self, rendered: Rendered, front: Side, first_look: Callable[[Derived], None]) -> Job[Derived]:
        scene, rendering = rendered.scene, rendered.rendering
        original = rendering.original
        envelope = yield from self._original_envelope.job(original, lambda: measure_envelope(original.read, original))
        derived = Derived(
            scene,
            rendering,
            rendered.source_peak,
            front=front,
            extent=self._steady_extent(rendering),
            original_envelope=envelope,
            problem=self._problem,
        )
        if not self._problem:
            bit_rate = self._bit_rate.get(
                (rendering, scene.always_bit_rate),
                lambda: measure_bit_rate(
                    self._renderer, rendering, scene.samples(), scene.stages, always=scene.always_bit_rate
                ),
            )
            derived = replace(derived, filters=view_filters(scene.stages, scene.sound.rate), bit_rate=bit_rate)
        same = rendering.unchanged and front == "result"
        if same:
            derived = replace(derived, front_envelope=envelope, score=Score())

        part = original, derived.span, scene.spectrum
        if is_long(original) and not self._original_spectrum.peek(part):
            measured = self._front.peek((rendering, front))
            first_look(replace(derived, front_envelope=measured[0], score=measured[1]) if measured else derived)
        spectrum = yield from self._original_spectrum.job(part, lambda: measure_spectrum(original.read, *part))
        derived = replace(derived, original_spectrum=spectrum)
        if same:
            self._front.clear()
            return replace(derived, front_spectrum=spectrum, exact=True)

        if is_long(original) and rendering.result is None and not self._front.peek((rendering, front)):
            guessed_envelope, guessed_spectrum, score = estimate(rendering, front, envelope, spectrum)
            first_look(replace(derived, front_envelope=guessed_envelope, front_spectrum=guessed_spectrum, score=score))
            time.sleep(_DRAWING_SECONDS)  # estimates that come faster than they can be drawn only slow the drawing
            yield from pause(_SETTLE_SECONDS)
        front_envelope, score = yield from self._front.job((rendering, front), lambda: measure_result(rendering, front))
        front_spectrum = yield from self._front_spectrum.job(
            (rendering, front, part), lambda: measure_spectrum(partial(rendering.read, front), *part)
        )
        return replace(derived, front_envelope=front_envelope, front_spectrum=front_spectrum, score=score, exact=True)

    def _steady_extent(self, rendering: Rendering) -> Extent:
        """That of the original, so that axes and sliders hold still while a sample stage is dragged."""
        original = rendering.original
        analysed = rendering.analysed
        analysis = rendering.transform.analysis
        if (analysed.rate, analysed.samples.shape) != (original.rate, original.samples.shape) or not original.peak:
            return self.extent(analysed, analysis)
        extent = self.extent(original, analysis)
        growth = max(analysed.peak / original.peak / 3, 1.0)
        return replace(extent, largest=extent.largest * 10 ** math.ceil(math.log10(growth)))
