import pytest

from workbench.model.lessons.wording import pieces, without_key_presses


@pytest.mark.parametrize(
    ("text", "maths"),
    [
        ("So $a_n$ falls as $1/n^2$.", ["a_n", "1/n^2"]),
        ("It costs $5 or $10.", []),
        (r"From \$x to y\$ and $z$", ["z"]),
        (r"Then $$\int f$$", [r"\int f"]),
        ("One $ alone", []),
    ],
)
def test_maths_is_told_from_money(text, maths):
    assert [piece.text for piece in pieces(text) if piece.kind != "text"] == maths


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("It is 0.5 tall. Press Space to hear it.", "It is 0.5 tall."),
        ("Press + for the next. It grows. Compare with O and R.", "It grows."),
        ("Press down on the string. The pressure is A times more.",) * 2,
    ],
)
def test_a_handout_leaves_out_sentences_about_keys(text, printed):
    assert without_key_presses(text) == printed
