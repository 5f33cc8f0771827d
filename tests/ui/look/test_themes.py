import pytest

from workbench.paths import RESOURCES
from workbench.ui.look import theme

NAMES = sorted(path.stem for path in (RESOURCES / "themes").glob("*.json"))


def contrast(first, second):
    """WCAG 2's ratio."""

    def luminance(colour):
        parts = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
        linear = [part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts]
        return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]

    darker, lighter = sorted(map(luminance, (first, second)))
    return (lighter + 0.05) / (darker + 0.05)


def test_the_measure_gives_the_known_ratios():
    assert (contrast("#000000", "#ffffff"), contrast("#767676", "#ffffff")) == pytest.approx((21, 4.54), abs=0.005)
    assert NAMES == ["dark", "dark-contrast", "light", "light-contrast"]


@pytest.mark.parametrize("name", NAMES)
def test_curves_have_three_to_one(name):
    look = theme.load(name)
    for colour in look.original, look.result, look.difference, *look.series:
        assert contrast(colour, look.panel) >= 3, colour


@pytest.mark.parametrize("name", NAMES)
def test_text_has_four_and_a_half_to_one(name):
    look = theme.load(name)
    pairs = [
        (text, back) for text in (look.text, look.muted) for back in (look.window, look.panel, look.field, look.border)
    ]
    pairs += [(look.on_accent, look.accent), (look.warning, look.panel)]
    # Curves are labelled in their own colours.
    pairs += [(colour, look.panel) for colour in (look.accent, look.result, look.difference, *look.series)]
    for text, back in pairs:
        assert contrast(text, back) >= 4.5, (text, back)
