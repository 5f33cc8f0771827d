"""Typing a formula, seeing how it was read, and checking an answer."""

import numpy as np
import pytest
from PySide6.QtGui import QGuiApplication
from PySide6.QtTest import QTest

from tests.support import window as ui
from workbench.dsp.series.typed import FormulaPiece, FormulaSource, PiecewiseSource
from workbench.files.lesson_values import Decoder, Encoder
from workbench.model.series.scene import SeriesScene, SeriesView
from workbench.ui.look import theme


@pytest.fixture
def page(window):
    page = window.show_page("series")
    page.go_to(SeriesScene(FormulaSource(), view=SeriesView(panels=("waveform", "closed-form"))))
    ui.settle(window)
    return page


def enter(page, field, text):
    ui.type_into(getattr(field, "line", field), text)
    ui.settle(page.window())


def test_the_reading_follows_the_typing_and_the_other_is_a_click_away(page):
    field = page.source.formula
    field.line.selectAll()
    QTest.keyClicks(field.line, "t/2pi")
    assert field.reading.typeset.latex == r"\frac{t}{2} \pi "
    ui.settle(page.window())
    ui.run_for(0.05)  # for the layout
    ui.click(field.reading.other)
    ui.settle(page.window())
    assert page.scene.source.formula == field.text() == "t/(2pi)"
    assert not field.reading.other.isVisible()


def test_letters_become_sliders_that_move_the_interval_and_are_saved(page):
    enter(page, page.source.formula, "A(1 - |x|/L) on (-L, L)")
    sliders = page.source.letters.controls
    enter(page, sliders["L"].field, "3")
    sliders["A"].slider.setValue(sliders["A"].slider.maximum())
    ui.settle(page.window())
    assert (page.value.result.period, page.value.result.a[0]) == pytest.approx((6, 2.5))
    assert page.plots.closed_form.form.a0 == "A/2"
    assert Decoder({}).decode(Encoder(id).encode(page.scene), SeriesScene, "the scene") == page.scene
    enter(page, page.source.start, "0")
    assert (page.scene.source.start, page.scene.source.stop) == (0, 3)
    enter(page, page.source.formula, "2(1 - |x|/L) on (-L, L)")
    assert (page.scene.source.start, list(page.source.letters.controls)) == (0, ["L"])


def test_half_typed_cases_do_not_leave_their_interval_behind(page):
    for text in "1 if 0<t<1/2", "1 if 0<t<1/2 else 0":
        enter(page, page.source.formula, text)
    assert (page.scene.source.start, page.scene.source.stop) == (0, 1)


def test_pieces_take_letters_too(page):
    page.edit(source=PiecewiseSource((FormulaPiece("1", "T/2"), FormulaPiece("0"))))
    ui.settle(page.window())
    enter(page, page.source.pieces.rows[0].formula, "k")
    assert page.plots.closed_form.form.a0 == "k/2"


def test_a_wrong_answer_is_named_and_drawn_and_the_form_is_copied(page):
    view = page.plots.closed_form
    enter(page, page.source.formula, "x^2, -pi<x<pi")
    assert view.remark.text() == "f is even, so every bₙ is 0."
    assert not view.fields["a"].isVisible()
    ui.click(view.check)
    enter(page, view.fields["a"], "8(-1)^n/n^2")
    assert "too large by a factor of 2" in view.verdict.text()
    at = page.plots.waveform.to_pixel(0, np.pi**2 / 3 + sum(8 * (-1) ** n / n**2 for n in range(1, 10))).toPoint()
    assert ui.painted(page.plots.waveform, theme.current().series[1])[
        at.y() - 3 : at.y() + 4, at.x() - 3 : at.x() + 4
    ].any()
    enter(page, view.fields["a"], "4(-1)^n/n^2")
    assert "agrees" in view.verdict.text()
    ui.choose(view.tools[-1].menu(), "As text")
    assert QGuiApplication.clipboard().text() == "a0 = pi^2/3\nan = 4*(-1)^n/n^2\nbn = 0"


def test_without_a_form_the_numbers_are_shown(page):
    enter(page, page.source.formula, "sqrt(t)")
    assert page.plots.closed_form.remark.text().startswith("No closed form")
    assert page.plots.closed_form.typeset.latex.startswith("a_0=0.66667")
