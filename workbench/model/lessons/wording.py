"""The words of a scene: maths between dollar signs, and what a printed page leaves out."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

from workbench.jobs import Job
from workbench.model.lessons.lesson import Slide
from workbench.model.typesetting import typeset

# As in Pandoc, so that "$5 or $10" stays money.
_MATHS = re.compile(r"(?<!\\)(?:\$\$(?P<display>[^$]+)\$\$|\$(?P<inline>[^\s$](?:[^$]*[^\s$\\])?)\$(?!\d))")
_KEY = r"(?:Space|PageDown|PageUp|Esc|Enter|Tab|Ctrl\+\S+|F\d+|[ORDLMAB+−])(?![\w’'-])"
_KEY_PRESS = re.compile(rf"\b[Pp]ress(?:ing)? {_KEY}|\b(?:with|using) [ORD](?:,| and| or) [ORD]\b")


class Piece(NamedTuple):
    kind: Literal["text", "inline", "display"]
    text: str


def pieces(text: str) -> Iterator[Piece]:
    end = 0
    for found in _MATHS.finditer(text):
        yield Piece("text", text[end : found.start()].replace(r"\$", "$"))
        yield Piece("display", found["display"]) if found["display"] else Piece("inline", found["inline"])
        end = found.end()
    yield Piece("text", text[end:].replace(r"\$", "$"))


def drawing(piece: Piece) -> str | None:
    """As SVG, or None if it is not LaTeX that can be typeset."""
    with suppress(Exception):  # the typesetter has errors of many kinds
        return typeset(piece.text if piece.kind == "display" else rf"\textstyle {piece.text}")
    return None


def typesetting_ahead(slides: Sequence[Slide]) -> Job[None]:
    """So that no scene waits for its formulas."""
    for slide in slides:
        for text in slide.words.question, slide.words.caption:
            for piece in pieces(text):
                if piece.kind != "text":
                    drawing(piece)
                    yield 0.0


def without_key_presses(text: str) -> str:
    sentences = re.split(r"(?<=[.!?])(?=\s)", text)
    return "".join(sentence for sentence in sentences if not _KEY_PRESS.search(sentence)).strip()
