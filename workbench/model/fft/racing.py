"""Running the race, and showing its laps as they come."""

from collections.abc import Callable
from functools import partial

from workbench.jobs import Job
from workbench.model.fft.race import race
from workbench.model.fft.scene import RaceLap
from workbench.model.worker import Worker


class Racing:
    """`changed` is called at the start and at each lap. `ended` gets the laps, also those of a cancelled race."""

    def __init__(
        self, worker: Worker, changed: Callable[[], object], ended: Callable[[tuple[RaceLap, ...]], object]
    ) -> None:
        self._worker, self._changed, self._ended = worker, changed, ended
        self.laps: list[RaceLap] | None = None

    @property
    def running(self) -> bool:
        return self.laps is not None

    def start(self) -> None:
        self.laps = []
        self._worker.submit(self, partial(self._race, self.laps))
        self._changed()

    def stop(self) -> None:
        self._worker.cancel(self)
        self._end(self.laps)

    def _race(self, laps: list[RaceLap]) -> Job[None]:
        try:
            yield from race(lambda lap: self._worker.post(partial(self._add, laps, lap)))
        finally:
            self._worker.post(partial(self._end, laps))

    def _add(self, laps: list[RaceLap], lap: RaceLap) -> None:
        if laps is self.laps:
            laps.append(lap)
            self._changed()

    def _end(self, laps: list[RaceLap] | None) -> None:
        if laps is not None and laps is self.laps:
            self.laps = None
            if laps:
                self._ended(tuple(laps))
            self._changed()
