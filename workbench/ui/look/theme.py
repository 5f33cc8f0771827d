"""Colours, type and spacing. Widgets read `theme.current()` when they paint, and never hold a colour or a size."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from functools import cache, lru_cache
from string import Template

from PySide6.QtCore import SIGNAL, SLOT, QObject, Qt, Signal
from PySide6.QtGui import QColor, QFont, QFontDatabase, QFontMetricsF, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from workbench.paths import RESOURCES

TEXT_PX = 13
_GAP_PX = 4


@dataclass(frozen=True, eq=False)
class Theme:
    """`original`, `result` and `difference` mean the same on every page; `series` are colours for the rest."""

    name: str
    window: str
    panel: str
    field: str
    border: str
    grid: str
    text: str
    muted: str
    accent: str
    on_accent: str
    warning: str
    original: str
    result: str
    difference: str
    series: tuple[str, ...]
    scale: float = 1.0
    # Digits of one width are other glyphs, which a PDF cannot name, so they could not be searched or copied there.
    printed: bool = False

    def px(self, size: float) -> int:
        """A size at this theme's scale."""
        return round(size * self.scale)

    @property
    def line(self) -> float:
        """The width of a curve."""
        return 2.0 * self.scale

    def font(self, *, bold: bool = False, small: bool = False) -> QFont:
        return _font(self._font_px(small), bold, self.printed)

    def metrics(self, *, bold: bool = False, small: bool = False) -> QFontMetricsF:
        return _metrics(self._font_px(small), bold, self.printed)

    def text_width(self, text: str, *, bold: bool = False, small: bool = False) -> float:
        """Remembered, for text that is drawn on every frame."""
        return _text_width(text, self._font_px(small), bold, self.printed)

    def _font_px(self, small: bool) -> int:
        """Enlarged for a projector, no text is small."""
        return self.px(TEXT_PX) - (2 if small and self.scale == 1 else 0)


def gap(steps: int = 2) -> int:
    """The one spacing scale."""
    return _GAP_PX * steps


def with_digits(font: QFont) -> QFont:
    """A widget's font with the current theme's digits."""
    changed = QFont(font)
    changed.setFeature(QFont.Tag("tnum"), int(not current().printed))
    return changed


def faded(colour: str | QColor, opacity: float) -> QColor:
    translucent = QColor(colour)
    translucent.setAlphaF(opacity)
    return translucent


def load(name: str, scale: float = 1.0, *, printed: bool = False) -> Theme:
    """The same object for the same name and scale, which makes themes quick to compare."""
    return _load(name, float(scale), printed)


@cache
def _load(name: str, scale: float, printed: bool) -> Theme:
    colours = json.loads((RESOURCES / "themes" / f"{name}.json").read_text(encoding="utf-8"))
    return Theme(name, **{**colours, "series": tuple(colours["series"])}, scale=scale, printed=printed)


def system_name() -> str:
    return "dark" if QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark else "light"


_current: Theme | None = None


def current() -> Theme:
    return _current or load("light")


class _Restyler(QObject):
    """Restyling takes long. Through a signal it runs without the GIL, so the sound goes on."""

    restyle = Signal(str)


def running_application() -> QApplication:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    return application


@cache
def prepare() -> None:
    """Call before making any widget, or it keeps the system's font."""
    application = running_application()
    application.setStyle("Fusion")  # the same on every platform
    application.setFont(_font(TEXT_PX, False, printed=True))


def apply(theme: Theme) -> None:
    """Restyle the whole application."""
    global _current
    if theme == _current:
        return
    application = running_application()
    prepare()
    _current = theme
    application.setPalette(palette(theme))
    restyler = _Restyler()
    QObject.connect(restyler, SIGNAL("restyle(QString)"), application, SLOT("setStyleSheet(QString)"))
    restyler.restyle.emit(style_sheet(theme))


@contextmanager
def using(theme: Theme) -> Iterator[None]:
    """Paint with another theme for a moment. No event may reach the window meanwhile."""
    global _current
    usual, _current = _current, theme
    try:
        yield
    finally:
        _current = usual


@cache
def _family() -> str:
    ids = [QFontDatabase.addApplicationFont(str(path)) for path in sorted((RESOURCES / "fonts").glob("*.otf"))]
    return next(iter(QFontDatabase.applicationFontFamilies(ids[0])), "")


@cache
def _font(pixels: int, bold: bool, printed: bool) -> QFont:
    font = QFont(_family())
    font.setPixelSize(pixels)
    font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    font.setFeature(QFont.Tag("tnum"), int(not printed))  # digits of one width keep read-outs still
    font.setFeature(QFont.Tag("calt"), 0)  # or the font would turn the x of “2x3” into a times sign
    return font


@cache
def _metrics(pixels: int, bold: bool, printed: bool) -> QFontMetricsF:
    return QFontMetricsF(_font(pixels, bold, printed))


@lru_cache(maxsize=4096)
def _text_width(text: str, pixels: int, bold: bool, printed: bool) -> float:
    return _metrics(pixels, bold, printed).size(0, text).width()


def palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    colours = QPalette(QColor(theme.field), QColor(theme.window))
    for colour, roles in (
        (theme.text, (role.WindowText, role.Text, role.ButtonText)),
        (theme.panel, (role.Base,)),
        (theme.field, (role.AlternateBase,)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.accent, (role.Highlight, role.Link, role.Accent)),
        (theme.on_accent, (role.HighlightedText,)),
    ):
        for each in roles:
            colours.setColor(each, QColor(colour))
    for each in role.WindowText, role.Text, role.ButtonText:
        colours.setColor(QPalette.ColorGroup.Disabled, each, QColor(theme.original))
    return colours


def style_sheet(theme: Theme) -> str:
    sizes = {f"s{steps}": theme.px(gap(steps)) for steps in range(1, 7)}
    sizes |= {"text_size": theme.px(TEXT_PX), "heading_size": theme.px(TEXT_PX + 3)}
    margin = theme.px(5)
    across = sizes["s1"] + 2 * margin
    sizes |= {"radius": theme.px(6), "knob": across - 4, "knob_margin": margin, "knob_radius": across // 2}
    return Template((RESOURCES / "themes" / "style.qss").read_text(encoding="utf-8")).safe_substitute(
        {entry.name: getattr(theme, entry.name) for entry in fields(theme)},
        icons=(RESOURCES / "icons").as_posix(),
        **{name: f"{size}px" for name, size in sizes.items()},
    )
