"""The model of a page, which is the same for every page. It lives on the GUI thread."""

import time
from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, TypeVar

from workbench.model.deriving import Context, Derive
from workbench.model.drag import Drag
from workbench.model.event import Event
from workbench.model.history import History
from workbench.model.worker import Worker

S = TypeVar("S")
V = TypeVar("V")
T = TypeVar("T")
DERIVE = "derive"


@dataclass(frozen=True, eq=False)
class Outcome(Generic[S, V]):
    """What came of a scene: a `value` or a `problem`. A value that is not `exact` is an estimate, or only a part."""

    scene: S
    value: V | None = None
    problem: Exception | None = None
    exact: bool = True


class PageModel(Generic[S, V]):
    """Holds a page's history, its drag, its jobs and its latest outcome. Each new scene is derived on the worker.

    `ready` fires when the last job has ended, so that all that the page shows is final.
    """

    def __init__(self, scene: S, derive: Derive, worker: Worker) -> None:
        self.history = History(scene)
        self.drag = Drag()
        self.derive = derive
        self.outcome: Outcome[S, V] | None = None
        self.outcome_changed: Event[[Outcome[S, V]]] = Event()
        self.ready: Event[[]] = Event()
        self._worker = worker
        self._kept: dict[object, Any] = {}
        self._pending: dict[Hashable, object] = {}
        self._closed = False
        self.history.changed.connect(self.refresh)

    @property
    def scene(self) -> S:
        return self.history.scene

    @property
    def is_ready(self) -> bool:
        return not self._pending

    def edit(self, scene: S) -> None:
        """As one step of undo, or as part of the drag in progress."""
        self.history.edit(scene, self.drag.token)

    def refresh(self) -> None:
        scene = self.scene
        self.drag.edited = time.perf_counter()

        def done(value: V) -> None:
            self._show(Outcome(scene, value))

        def failed(error: Exception) -> None:
            self._show(Outcome(scene, problem=error))

        self.run(DERIVE, partial(self.derive, scene, _WindowContext(self, scene)), done, failed)

    def attempt(self, scene: S, done: Callable[[V], object], failed: Callable[[Exception], object]) -> None:
        """Derive a scene that is not the page's yet, to learn whether it can be."""
        self.run("attempt", partial(self.derive, scene, _WindowContext(self, scene, shows=False)), done, failed)

    def kept(self, kind: Callable[[], T]) -> T:
        """The object of this class that the page's derivations share."""
        return self._kept[kind] if kind in self._kept else self._kept.setdefault(kind, kind())

    def run(
        self,
        name: Hashable,
        work: Callable[[], Any],
        done: Callable[[Any], object] | None = None,
        failed: Callable[[Exception], object] | None = None,
    ) -> None:
        """As `Worker.submit`, for a job that the page is not ready without."""

        def arrive(receive: Callable[[Any], object] | None, outcome: object) -> None:
            if self._pending.get(name) is request:
                del self._pending[name]
            try:
                if receive:
                    receive(outcome)
            finally:
                self._announce_if_ready()

        if not self._closed:
            request = self._pending[name] = object()
            self._worker.submit(
                (self, name), work, partial(arrive, done), partial(arrive, failed or self._worker.failed)
            )

    def post(self, call: Callable[[], object]) -> None:
        """From a job: run `call` on the GUI thread, unless the page has closed by then."""
        self._worker.post(lambda: None if self._closed else call())

    def progress(self, name: Hashable) -> float | None:
        """None unless such a job is under way."""
        return (self._worker.progress((self, name)) or 0.0) if name in self._pending else None

    def cancel(self, name: Hashable) -> None:
        self._worker.cancel((self, name))
        if self._pending.pop(name, None):
            self._announce_if_ready()

    def close(self) -> None:
        """Ends every job and drops every listener."""
        self._closed = True
        for event in self.history.changed, self.drag.ended, self.outcome_changed, self.ready:
            event.disconnect_all()
        for name in list(self._pending):
            self.cancel(name)

    def show_early(self, scene: S, value: V) -> None:
        if DERIVE in self._pending:
            self._show(Outcome(scene, value, exact=False))

    def _show(self, outcome: Outcome[S, V]) -> None:
        self.outcome = outcome
        self.outcome_changed.emit(outcome)

    def _announce_if_ready(self) -> None:
        if self.is_ready:
            self.ready.emit()


class _WindowContext(Context):
    drawn = True

    def __init__(self, model: PageModel[Any, Any], scene: object, *, shows: bool = True) -> None:
        self._model, self._scene, self._shows = model, scene, shows

    def kept(self, kind: Callable[[], T]) -> T:
        return self._model.kept(kind)

    def show_early(self, value: Any) -> None:
        if self._shows:
            self._model.post(partial(self._model.show_early, self._scene, value))
