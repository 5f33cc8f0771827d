"""The Sound page's Analysis card."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from workbench.dsp.blocks import BLOCK, Analysis
from workbench.dsp.extensions import EXTENSIONS
from workbench.dsp.generators import SoundGenerator
from workbench.dsp.track import Track
from workbench.model.sound.scene import LONG_SOUND_ANALYSIS, is_long
from workbench.ui.controls import Card, Choice, NumberField, Remark, Switch, boxed, form, row

_BLOCK_SIZES = (32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384)
_OTHER = "other"


class AnalysisCard(Card):
    def __init__(self, changed: Callable[[Analysis], object]) -> None:
        self._analysis, self._changed = Analysis(), changed
        sizes: dict[Any, str] = {None: "Whole sound", **{size: str(size) for size in _BLOCK_SIZES}, _OTHER: "Other…"}
        self.block = Choice(
            "Block", "Transform the whole sound at once, or in blocks", sizes, self._choose_block, id="block"
        )
        self.block_size = NumberField(BLOCK, lambda n: self._change(block=n), id="block-size")
        self.extension = Choice(
            "Extension",
            "How the transform continues each block beyond its ends",
            {name: name.capitalize() for name in EXTENSIONS},
            lambda name: self._change(extension=name),
            id="extension",
        )
        self.overlap = Switch(
            "Overlap",
            "Half-overlapping blocks with a sine window hide the seams",
            lambda on: self._change(overlap=on),
            id="overlap",
        )
        self.hint = Remark()
        rows = form(("Block", boxed(row(self.block, self.block_size))), ("Extension", self.extension))
        rows.addLayout(row(self.overlap, None), 2, 1)
        super().__init__("Analysis", rows, self.hint)

    def show_analysis(self, analysis: Analysis, sound: Track | SoundGenerator) -> None:
        self._analysis = analysis
        listed = analysis.block in (None, *_BLOCK_SIZES)
        self.block.show_value(analysis.block if listed else _OTHER)
        self.block_size.setVisible(not listed)
        self.block_size.show_value(analysis.block or sound.frames)
        self.extension.show_value(analysis.extension)
        self.overlap.setChecked(analysis.overlapping)
        self.overlap.setVisible(analysis.block is not None)
        hints = {
            LONG_SOUND_ANALYSIS.block: "A long sound is taken in blocks, so that edits are instant.",
            None: "At this length, each edit takes a moment.",
        }
        self.hint.show_text(hints.get(analysis.block, "") if is_long(sound) else "")

    def _choose_block(self, choice: int | str | None) -> None:
        self.block_size.setVisible(choice == _OTHER)
        if choice == _OTHER:
            self.block_size.setFocus()
        else:
            self._change(block=choice)

    def _change(self, **changes: Any) -> None:
        self._changed(replace(self._analysis, **changes))
