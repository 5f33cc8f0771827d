"""LaTeX as an SVG drawing."""

import re
import threading
from functools import lru_cache

from workbench.jobs import Job, pause

INK = "#010203"  # stands for the theme's colour of text
SIZE = 24
_SETTLE_SECONDS = 0.12
_FONT_LOCK = threading.Lock()  # ziamath reads its font through one file position
_LONGEST = 3000  # characters, which take about a second


@lru_cache(maxsize=256)
def typeset(latex: str) -> str:
    import ziamath

    ziamath.config.svg2 = False  # Qt cannot draw SVG 2 symbols
    # ziamath spaces every minus as if it subtracted.
    latex = re.sub(r"(^|[(=&]|\\sim |\\displaystyle |\\left\()-", r"\1{-}", latex).replace(r"\sim ", r"\;\sim\;")
    with _FONT_LOCK:
        svg = ziamath.Latex(latex, size=SIZE, color=INK).svg()
    return svg.replace("<svg ", '<svg stroke-width="0.01" ', 1)  # in a PDF, Qt outlines even what has no stroke


def typesetting(latex: str, *, wait: bool) -> Job[tuple[str, ...]]:
    """A drawing for each line. With `wait`, a newer request has a moment to take its place."""
    yield from pause(_SETTLE_SECONDS * wait)
    return tuple(map(typeset, (latex if len(latex) <= _LONGEST else r"\text{Too long to typeset}").splitlines()))
