"""From a scene to its numbers."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from workbench.dsp.arrays import Array
from workbench.dsp.fit.curves import ErrorCurve, error_against_snr, error_against_terms
from workbench.dsp.fit.fitting import Fitter
from workbench.dsp.fit.one_step import gram_condition
from workbench.dsp.fit.problem import checked_samples
from workbench.dsp.fit.settings import METHODS, FitSettings, Method
from workbench.dsp.fit.solver import spread_terms
from workbench.jobs import Job, between, finish, pause
from workbench.model.deriving import NO_WINDOW, Context
from workbench.model.fit.derived import FEW_POINTS, Fitted, ShownFit, Studied, TermsSweep, Trace
from workbench.model.fit.scene import FitScene
from workbench.model.memo import Memo

SNRS_DB = np.arange(51.0)
_VALUES_PER_CURVE = 3_000_000
_FEWEST_PER_CURVE = 24
_MOST_GRAM_TERMS = 1000
_LULL_SECONDS = 0.08


def derive(scene: FitScene, context: Context = NO_WINDOW) -> Job[Studied]:
    deriver = context.kept(FitDeriver)
    if context.drawn:
        return (yield from deriver.study(scene, context.show_early))
    return Studied((yield from deriver.fits(scene, every_method=False)))


def data_of(scene: FitScene) -> object:
    """All that decides the data."""
    return _signal_of(scene), scene.noise


def fits_of(scene: FitScene) -> object:
    """All that decides the `Fitted`."""
    return data_of(scene), scene.settings, scene.shown_methods, scene.parts


def snr_curves_of(scene: FitScene) -> object:
    """All but q that decides the curves against the SNR."""
    return _signal_of(scene), scene.noise.seed, scene.settings_of("plain")


def _signal_of(scene: FitScene) -> object:
    return scene.recording or (scene.source, scene.size)


def sweep_of(scene: FitScene) -> object:
    """All that decides the `TermsSweep`."""
    return data_of(scene), replace(scene.settings, terms=None)


def conditions(scene: FitScene) -> tuple[Array, Array]:
    """Values of q, and the condition number of the paper's Gram matrix at each."""
    terms = np.arange(min(scene.most_terms, _MOST_GRAM_TERMS) + 1)
    return terms, gram_condition(scene.settings.basis, scene.settings.degree, terms)


class FitDeriver:
    """Keeps what the next scene is likely to need again. For one thread, on which its jobs may take turns."""

    def __init__(self) -> None:
        self._clean: Memo[Trace] = Memo()
        self._data: Memo[tuple[Trace, Fitter]] = Memo()
        self._curves: Memo[dict[Method, ErrorCurve]] = Memo()
        self._fitted: Memo[Fitted] = Memo()
        self._sweep: Memo[TermsSweep] = Memo()
        self._against_snr: Memo[dict[Method, ErrorCurve]] = Memo()
        self._conditions: Memo[tuple[Array, Array]] = Memo()
        self._latest: Studied | None = None

    def study(self, scene: FitScene, show_early: Callable[[Studied], None]) -> Job[Studied]:
        """The fits come first, beside the last curves. New curves wait for a lull, so that they never slow a drag."""
        latest = self._latest
        fitting = self._fitted.job(fits_of(scene), lambda: self.fits(scene))
        # Work that never yields is delivered even when a newer request waits, which keeps a drag moving.
        fitted = finish(fitting) if scene.size <= FEW_POINTS else (yield from fitting)
        studied = self._latest = replace(latest, fitted=fitted) if latest else Studied(fitted)
        terms, sweep_key = fitted.front.terms, sweep_of(scene)
        if self._sweep.peek(sweep_key) is None:
            show_early(studied)
            yield from pause(_LULL_SECONDS)
        sweep = yield from self._sweep.job(sweep_key, lambda: self.sweep(scene))
        studied = self._latest = replace(studied, sweep=sweep)
        if scene.study == "snr":
            if self._against_snr.peek(snr_key := (snr_curves_of(scene), terms)) is None:
                show_early(studied)
                yield from pause(_LULL_SECONDS)
            curves = yield from self._against_snr.job(snr_key, lambda: self.against_snr(scene, terms))
            studied = replace(studied, snr_curves=curves)
        elif scene.study == "condition":
            gram = scene.settings.basis, scene.settings.degree, scene.most_terms
            studied = replace(studied, conditions=self._conditions.get(gram, lambda: conditions(scene)))
        self._latest = studied
        return studied

    def fits(self, scene: FitScene, *, every_method: bool = True) -> Job[Fitted]:
        """Without `every_method`, only those that the scene shows."""
        yield 0.0
        scene.settings.check_size(scene.size)
        clean, data, fitter = self._samples(scene)
        terms = scene.settings.terms
        if terms is None:
            terms = yield from between(0, 0, fitter.choose_terms(scene.settings))
        methods = [each for each in _possible(scene, terms) if every_method or each.method in scene.shown_methods]
        shown, errors = {}, {}
        for settings in methods:
            fit = fitter.fit_with(scene.settings if settings.method == scene.settings.method else settings, terms)
            errors[settings.method] = fit.errors(clean.values)
            if settings.method in scene.shown_methods:
                shown[settings.method] = ShownFit.of(fit, clean.values)
            yield len(errors) / len(methods)
        front = shown[scene.settings.method].fit
        parts = (Trace(front.polynomial_part), Trace(front.trigonometric_part)) if scene.parts else None
        in_order = {method: shown[method] for method in scene.shown_methods if method in shown}
        return Fitted(scene, clean, data, in_order, errors, parts)

    def sweep(self, scene: FitScene) -> Job[TermsSweep]:
        clean, _, fitter = self._samples(scene)
        automatic = yield from between(0, 0, fitter.choose_terms(scene.settings))
        curves = self._curves.get((data_of(scene), scene.settings_of("plain")), dict)
        methods = _possible(scene, 0)
        terms = spread_terms(
            scene.settings_of("plain").most_terms(scene.size), max(_VALUES_PER_CURVE // scene.size, _FEWEST_PER_CURVE)
        )
        for index, settings in enumerate(methods):
            if settings.method not in curves:
                job = error_against_terms(fitter, settings, clean.values, terms)
                curves[settings.method] = yield from between(index / len(methods), (index + 1) / len(methods), job)
        front = yield from between(
            1, 1, _refined(fitter, scene, clean.values, curves[scene.settings.method], automatic)
        )
        return TermsSweep(scene, {**curves, scene.settings.method: front}, automatic)

    def against_snr(self, scene: FitScene, terms: int) -> Job[dict[Method, ErrorCurve]]:
        methods = _possible(scene, terms)
        curves = yield from error_against_snr(self._samples(scene)[0].values, scene.noise, methods, terms, SNRS_DB)
        return {settings.method: curve for settings, curve in zip(methods, curves, strict=True)}

    def _samples(self, scene: FitScene) -> tuple[Trace, Trace, Fitter]:
        def with_noise() -> tuple[Trace, Fitter]:
            fitter = Fitter(scene.noise.added_to(clean.values))
            return Trace(fitter.samples) if scene.noise.enabled else clean, fitter

        clean = self._clean.get(_signal_of(scene), lambda: Trace(checked_samples(scene.clean_samples())))
        return clean, *self._data.get(data_of(scene), with_noise)


def _possible(scene: FitScene, terms: int) -> list[FitSettings]:
    methods = map(scene.settings_of, METHODS)
    return [each for each in methods if scene.size >= each.fewest_points and terms <= each.most_terms(scene.size)]


def _refined(fitter: Fitter, scene: FitScene, clean: Array, curve: ErrorCurve, automatic: int) -> Job[ErrorCurve]:
    """Long data has only some values of q on its curve. Add the automatic one, and close in on the best."""
    wanted = np.array([automatic])
    while True:
        if scene.has_clean:
            bests = np.array([curve.l2.argmin(), curve.largest.argmin()])
            neighbours = curve.x[np.clip(bests[:, None] + [-1, 1], 0, len(curve.x) - 1)]
            wanted = np.append(wanted, (curve.x[bests, None] + neighbours) // 2)
        wanted = np.setdiff1d(wanted, curve.x)
        if not len(wanted):
            return curve
        more = yield from error_against_terms(fitter, scene.settings_of(scene.settings.method), clean, wanted)
        table = np.hstack([[each.x, each.l2, each.largest] for each in (curve, more)])
        x, l2, largest = table[:, table[0].argsort()]
        curve = ErrorCurve(x.astype(int), l2, largest)
