"""The cards that say what a sound is, and what it is compared with."""

from collections.abc import Callable
from functools import partial
from typing import Any

from workbench.dsp.track import Track
from workbench.model.page_model import PageModel
from workbench.model.sound.facts import shown_facts
from workbench.model.sound.scene import SoundScene
from workbench.ui.controls import Card, ElidedLabel, IconButton, Remark, Switch, TextGrid


class FactsCard(Card):
    def __init__(self, model: PageModel[SoundScene, Any], edit: Callable[..., object]) -> None:
        self._model = model
        self._subject: object = None
        self.grid = TextGrid(headed=False)
        super().__init__(
            "About", self.grid, tools=(IconButton("close", "Hide these", partial(edit, show_facts=False)),)
        )
        self.hide()

    def measure(self, scene: SoundScene, sound: Track) -> None:
        subject = scene.show_facts and not scene.record and (sound, scene.selection)
        if subject and subject != self._subject:
            self._subject = subject
            self.note.setText("measuring…")
            self.grid.setEnabled(False)
            job = partial(shown_facts, sound, scene.path, scene.selection and scene.span(sound))
            self._model.run(
                "facts", job, partial(self._show, "the selection" if scene.selection else "the whole sound")
            )

    def _show(self, part: str, facts: dict[str, str]) -> None:
        self.note.setText(part)
        self.grid.setEnabled(True)
        self.grid.show_rows(list(facts.items()))


class ReferenceCard(Card):
    def __init__(self, edit: Callable[..., object]) -> None:
        self.name, self.hint = ElidedLabel(), Remark()
        tip = "Make the other sound as loud as the reference"
        self.match = Switch("Match loudness", tip, lambda on: edit(match_loudness=on), id="match-loudness")
        close = IconButton("close", "Stop comparing", partial(edit, reference=None))
        super().__init__("Reference", self.name, self.hint, self.match, tools=(close,))
        self.hide()

    def show_scene(self, scene: SoundScene) -> None:
        self.setVisible(scene.reference is not None)
        self.name.setText(scene.reference.name if scene.reference else "")
        self.hint.show_text("Now open the sound to compare with it." if scene.reference is scene.sound else "")
        self.match.setChecked(scene.match_loudness)
