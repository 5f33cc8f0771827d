"""Keeps what is derived in step with the scene, through the worker."""

from collections.abc import Callable, Hashable, Mapping
from functools import partial
from typing import Any

from workbench.dsp.arrays import Array
from workbench.dsp.fit.curves import ErrorCurve
from workbench.dsp.fit.settings import Method
from workbench.jobs import Job, finish, pause
from workbench.model.event import Event
from workbench.model.fit.derived import FEW_POINTS, Fitted, TermsSweep
from workbench.model.fit.deriver import FitDeriver, conditions, fits_of, snr_curves_of, sweep_of
from workbench.model.fit.scene import FitScene
from workbench.model.history import History
from workbench.model.worker import Worker

_SETTLE_SECONDS = 0.08
_POINTS_THAT_TAKE_SECONDS = 100_000
_CURVES = {"sweep": "the error against q", "snr_curves": "the error against SNR", "conditions": "condition numbers"}


class FitSession:
    """The fits come first. The curves against q and the SNR wait for a lull, so that they never slow a drag.

    When a scene cannot be fitted, `problem` says why and nothing is derived.
    """

    def __init__(self, worker: Worker, history: History[FitScene]) -> None:
        self.fitted: Fitted | None = None
        self.problem: Exception | None = None
        self.sweep: TermsSweep | None = None
        self.snr_curves: Mapping[Method, ErrorCurve] = {}
        self.conditions: tuple[Array, Array] | None = None
        self.fits_changed: Event[[]] = Event()
        self.curves_changed: Event[[]] = Event()
        # With the worker's key for it and a few words, when work on many points begins.
        self.long_work_began: Event[[Hashable, str]] = Event()
        self._worker, self._history, self._deriver = worker, history, FitDeriver()
        self._wanted: dict[str, object] = {}
        history.changed.connect(self.refresh)

    @property
    def working(self) -> bool:
        """The fits shown are those of an earlier scene."""
        return self._worker.progress((self, "fits")) is not None

    @property
    def sweeping(self) -> bool:
        return self.working or self._worker.progress((self, "sweep")) is not None

    @property
    def terms(self) -> int:
        """The q in use, whether set or chosen."""
        fitted, terms = self.fitted, self._history.scene.settings.terms
        return (fitted.front.terms if fitted else 0) if terms is None else terms

    def refresh(self) -> None:
        scene = self._history.scene
        job = partial(self._deriver.fits, scene)
        # Work that never yields is delivered even when a newer request waits, which keeps a drag moving.
        work = (lambda: finish(job())) if scene.size <= FEW_POINTS else job
        if self._is_new("fits", fits_of(scene)):
            self._worker.submit((self, "fits"), work, self._take_fits, self._take_problem)
        elif self.fitted:
            self._request_curves(self.fitted)

    def give_up(self, key: Hashable) -> None:
        """After a cancel: an older scene's curve must not stay. The next edit asks for it again."""
        for name in _CURVES:
            if key == (self, name):
                self._wanted.pop(name, None)
                setattr(self, name, {} if name == "snr_curves" else None)
        self.curves_changed.emit()

    def _take_fits(self, fitted: Fitted) -> None:
        self.fitted, self.problem = fitted, None
        self._request_curves(fitted)
        self.fits_changed.emit()

    def _take_problem(self, problem: Exception) -> None:
        for name in _CURVES:
            self._worker.cancel((self, name))
            self._wanted.pop(name, None)
        self.fitted, self.problem, self.sweep, self.snr_curves, self.conditions = None, problem, None, {}, None
        self.fits_changed.emit()
        self.curves_changed.emit()

    def _request_curves(self, fitted: Fitted) -> None:
        scene, terms, study = fitted.scene, fitted.front.terms, self._history.scene.study
        self._request("sweep", sweep_of(scene), lambda: _after_lull(self._deriver.sweep(scene)))
        if study == "snr":
            job = partial(self._deriver.against_snr, scene, terms)
            self._request("snr_curves", (snr_curves_of(scene), terms), lambda: _after_lull(job()))
        elif study == "condition":
            subject = scene.settings.basis, scene.settings.degree, scene.most_terms
            self._request("conditions", subject, partial(conditions, scene))

    def _request(self, name: str, subject: object, work: Callable[[], Any]) -> None:
        def done(outcome: object) -> None:
            setattr(self, name, outcome)
            self.curves_changed.emit()

        if self._is_new(name, subject):
            self._worker.submit((self, name), work, done)
            if self._history.scene.size > _POINTS_THAT_TAKE_SECONDS:
                self.long_work_began.emit((self, name), f"Working out {_CURVES[name]}")

    def _is_new(self, name: str, subject: object) -> bool:
        new, self._wanted[name] = self._wanted.get(name) != subject, subject
        return new


def _after_lull(job: Job[Any]) -> Job[Any]:
    yield from pause(_SETTLE_SECONDS)
    return (yield from job)
