"""Every page, in the order of the tabs and of Ctrl+1 … Ctrl+5. This module loads without Qt."""

from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from workbench.model.deriving import Derive
from workbench.model.page_model import PageModel

if TYPE_CHECKING:
    from workbench.ui.pages.contract.page import Page
    from workbench.ui.services.services import Services


@dataclass(frozen=True)
class PageKind:
    """`id` is saved in lessons. A part given as "module:name" is imported when it is first needed."""

    id: str
    title: str
    scene: type | str
    derive: Derive | str
    widget: type | str
    has_tab: bool = True

    def build(self, services: "Services") -> "Page[Any, Any]":
        widget = _loaded(self.widget)
        scene = widget.first_scene() or _loaded(self.scene)()
        page = widget(services, PageModel(scene, _loaded(self.derive), services.worker))
        page.id, page.title = self.id, self.title
        page.start()
        return page


PAGES: dict[str, PageKind] = {}


def register(kind: PageKind) -> None:
    PAGES[kind.id] = kind


def tabs() -> dict[str, str]:
    return {kind.id: kind.title for kind in PAGES.values() if kind.has_tab}


def scene_class(page_id: str) -> type | None:
    return _loaded(PAGES[page_id].scene) if page_id in PAGES else None


def _loaded(part: Any) -> Any:
    return resolve_name(part) if isinstance(part, str) else part


def _register_own(id: str, title: str, scene: str, derive: str, widget: str, *, has_tab: bool = True) -> None:
    model, ui = f"workbench.model.{id}", f"workbench.ui.pages.{id}"
    register(PageKind(id, title, f"{model}.{scene}", f"{model}.{derive}", f"{ui}.{widget}", has_tab))


_register_own("sound", "Sound", "scene:SoundScene", "deriver:derive", "page:SoundPage")
_register_own("series", "Series", "scene:SeriesScene", "deriver:derive", "page:SeriesPage")
_register_own("fit", "Fit", "scene:FitScene", "deriver:derive", "page:FitPage")
_register_own("sampling", "Sampling", "scene:SamplingScene", "derived:derive", "page:SamplingPage")
_register_own("fft", "FFT", "scene:FftScene", "derived:derive", "page:FftPage")
_register_own("game", "Matching game", "scene:GameScene", "derived:derive", "page:GamePage", has_tab=False)
