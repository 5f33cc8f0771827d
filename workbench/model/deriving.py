"""What every page's `derive(scene, context)` has in common.

It gives all that is shown, scored and exported: as a job, or at once if it is always quick. The window runs it on the
worker. The command line, the API and exports run it through `derived`.
"""

from collections.abc import Callable, Generator
from typing import Any, TypeVar, overload

from workbench.jobs import Job, finish

S = TypeVar("S")
T = TypeVar("T")


class Context:
    """What a derivation may use besides its scene. Unless it is `drawn`, what only plots need is left out."""

    drawn = False

    def kept(self, kind: Callable[[], T]) -> T:
        """An object of this class. In the window it is the same one each time, so it can remember the last scene."""
        return kind()

    def show_early(self, value: Any) -> None:
        """Show an estimate, or the part that is finished, while the work goes on."""


NO_WINDOW = Context()
Derive = Callable[[Any, Context], Any]


@overload
def derived(derive: Callable[[S, Context], Job[T]], scene: S) -> T: ...
@overload
def derived(derive: Callable[[S, Context], T], scene: S) -> T: ...
def derived(derive: Derive, scene: Any) -> Any:
    """The value, worked out on this thread."""
    outcome = derive(scene, NO_WINDOW)
    return finish(outcome) if isinstance(outcome, Generator) else outcome
