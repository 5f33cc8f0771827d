"""A drag in progress. Every edit made between `begin` and `end` is one step of undo."""

from workbench.model.event import Event


class Drag:
    """`token` is new for each drag, and None between them."""

    def __init__(self) -> None:
        self.token: object = None
        self.edited = 0.0  # when the scene last changed, by `perf_counter`
        self.ended: Event[[]] = Event()

    @property
    def active(self) -> bool:
        return self.token is not None

    def begin(self) -> None:
        self.token = object()

    def end(self) -> None:
        if self.active:
            self.token = None
            self.ended.emit()
