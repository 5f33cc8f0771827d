"""The cards for where the sound comes from: a file, a recipe or the microphone."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu, QWidget

from workbench.dsp.generators import GENERATORS, GeneratedFormula, SoundGenerator
from workbench.dsp.params import params_of
from workbench.dsp.records.record import Record
from workbench.dsp.sound import Sound
from workbench.dsp.track import Track
from workbench.dsp.units import format_hz, format_time
from workbench.model.records import about_record
from workbench.ui.controls import (
    Button,
    Card,
    ElidedLabel,
    FormulaField,
    IconButton,
    MenuButton,
    ParamForm,
    add_item,
    boxed,
    column,
    describe,
    row,
)
from workbench.ui.pages.sound.recorder import Recorder


class GeneratorForm(QWidget):
    """The controls of one kind of recipe. `changed` gets the new recipe."""

    def __init__(self, generator: SoundGenerator, changed: Callable[[SoundGenerator], object]) -> None:
        super().__init__()
        self.generator, self._changed = generator, changed
        declared = params_of(type(generator))
        own = [name for name in declared if name not in ("seconds", "text")]
        self.form = ParamForm(type(generator), self._adjust, only=[*own, "seconds"])
        self.formula = None
        if isinstance(generator, GeneratedFormula):
            self.formula = FormulaField(
                declared["text"].label, declared["text"].tip, partial(self._adjust, "text"), id="text"
            )
        self.setLayout(column(*([self.formula] if self.formula else []), self.form))

    def show_generator(self, generator: SoundGenerator) -> None:
        self.generator = generator
        self.form.show_values(generator)
        if self.formula and isinstance(generator, GeneratedFormula):
            self.formula.show_text(generator.text)

    def _adjust(self, name: str, value: Any) -> None:
        self._changed(self.generator.adjusted(name, value))


class SourceCard(Card):
    def __init__(
        self,
        open_file: Callable[[], object],
        step: Callable[[int], object],
        generate: Callable[[type[SoundGenerator]], object],
        adjust: Callable[[SoundGenerator], object],
        record: Callable[[], object],
        tell_about: Callable[[], object],
    ) -> None:
        self.name, self.facts = ElidedLabel(), ElidedLabel("", "muted")
        self.recipe: GeneratorForm | None = None
        self._generate, self._adjust = generate, adjust
        self._steps = (
            IconButton("previous", "Previous file in the folder (P)", lambda: step(-1)),
            IconButton("next", "Next file in the folder (N)", lambda: step(1)),
        )
        self.generate = MenuButton("generate", "Generate a tone, a wave, noise or a formula", self.fill_generate_menu)
        self.record = IconButton("microphone", "Record from the microphone, or stop (Ctrl+R)", record)
        tools = *self._steps, IconButton("open", "Open a file (Ctrl+O)", open_file), self.generate, self.record
        self.about = IconButton("info", "Format and levels (I)", tell_about)
        lines = row(column(self.name, self.facts, spacing=1), self.about)
        super().__init__("Source", lines, tools=tools)

    def show_sound(self, sound: Track | SoundGenerator, *, in_folder: bool, record: Record | None = None) -> None:
        channels = {1: "mono", 2: "stereo"}.get(sound.channels, f"{sound.channels} channels")
        self.name.setText(sound.name)
        describe(self.name, sound.name)
        facts = f"{format_hz(sound.rate)} · {channels} · {format_time(sound.seconds)}"
        self.facts.setText(about_record(record) if record else facts)
        self.about.setVisible(record is None)
        for button in self._steps:
            button.setEnabled(in_folder)
        if self.recipe and type(self.recipe.generator) is not type(sound):
            self.recipe.hide()
            self.recipe.deleteLater()
            self.recipe = None
        if isinstance(sound, SoundGenerator):
            if self.recipe is None:
                self.recipe = GeneratorForm(sound, self._adjust)
                self.body.addWidget(self.recipe)
            self.recipe.show_generator(sound)

    def fill_generate_menu(self, menu: QMenu) -> None:
        for kind in GENERATORS:
            add_item(menu, kind.name, partial(self._generate, kind), tip=(kind.__doc__ or "").splitlines()[0])


class RecordingsCard(Card):
    """Lists the unsaved recordings, and is hidden when there are none."""

    def __init__(self, recorder: Recorder) -> None:
        super().__init__("Unsaved recordings")
        self.rows: dict[Sound, QWidget] = {}
        self._recorder = recorder
        recorder.changed.connect(self._show_takes)
        self.hide()

    def _show_takes(self) -> None:
        recorder = self._recorder
        for gone in self.rows.keys() - recorder.unsaved:
            self.rows[gone].hide()
            self.rows.pop(gone).deleteLater()
        for take in recorder.unsaved:
            if take not in self.rows:
                show = Button(
                    take.name, f"Open {take.name} ({format_time(take.seconds)})", partial(recorder.show, take)
                )
                save = Button("Save…", f"Save {take.name} as it was recorded", partial(recorder.save, take))
                discard = IconButton("close", f"Discard {take.name}", partial(recorder.discard, take))
                self.rows[take] = boxed(row(show, None, save, discard, spacing=1))
                self.body.addWidget(self.rows[take])
        self.setVisible(bool(self.rows))
