"""How long the stream's buffer is. A short one lets an edit be heard soon, but a dropout is worse than a delay."""

_SECONDS = (0.03, 0.06, 0.12, 0.24, 0.48)
_FIRST_CALM_SECONDS = 10.0
_LONGEST_CALM_SECONDS = 600.0


class BufferLength:
    """Times are on the monotonic clock. If shortening proves too early, the next try waits twice as long."""

    def __init__(self) -> None:
        self._step = 0
        self._calm = _FIRST_CALM_SECONDS
        self._changed = 0.0
        self._shortened = False

    @property
    def seconds(self) -> float:
        return _SECONDS[self._step]

    def lengthen(self, now: float) -> bool:
        """Call after an underflow. False if it is at its longest."""
        if self._shortened:
            self._calm = min(2 * self._calm, _LONGEST_CALM_SECONDS)
        before, self._step = self._step, min(self._step + 1, len(_SECONDS) - 1)
        self._changed, self._shortened = now, False
        return self._step != before

    def shorten(self, now: float) -> bool:
        """Call while nothing sounds. True if it has been calm for long enough."""
        if self.wait_to_shorten(now) != 0:
            return False
        self._step -= 1
        self._changed, self._shortened = now, True
        return True

    def wait_to_shorten(self, now: float) -> float | None:
        """None if it is at its shortest."""
        return max(self._changed + self._calm - now, 0) if self._step else None
