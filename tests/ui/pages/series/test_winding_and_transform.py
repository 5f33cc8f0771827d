import numpy as np
import pytest

from tests.support import window as ui
from workbench.dsp.series.typed import FormulaSource
from workbench.ui.look import theme


@pytest.fixture
def page(window):
    ui.press(window, "Ctrl+2")
    return window.page


def show(window, view):
    ui.choose_in_menu_bar(window, "View", "Show", view)
    ui.arrive(window)


def test_dragging_the_winding_moves_the_centre_of_mass_to_the_coefficient(window, page):
    show(window, "Winding")
    ui.drag(ui.plot(window, "centre-of-mass"), (1, 0.3), (3.01, 0.3))
    ui.arrive(window)
    plot = ui.plot(window, "winding")
    rows, _ = np.nonzero(ui.painted(plot, theme.current().difference))
    assert page.scene.view.winding == 3
    assert rows.max() - 3 * theme.current().line == pytest.approx(plot.to_pixel(0, -2 / (3 * np.pi)).y(), abs=2)
    across, down = plot.to_pixel(1, 1) - plot.to_pixel(0, 0), plot.to_pixel(0, 0) - plot.to_pixel(1, 1)
    assert across.x() == pytest.approx(down.y())


def test_dragging_moves_the_pulses_apart_and_narrows_the_packet(window, page):
    show(window, "Series to transform")
    ui.drag(ui.plot(window, "pulses"), (2, 0.5), (10, 0.5))
    ui.arrive(window)
    assert page.value.result.period == pytest.approx(10, abs=0.1)
    assert page.value.result.a[0] * page.value.result.period == pytest.approx(1)
    show(window, "Wave packet")
    ui.drag(ui.plot(window, "packet"), (1, 0.5), (0.5, 0.5))
    assert page.scene.source.values["s"] == pytest.approx(0.5, abs=0.03)


def test_a_view_never_replaces_the_users_own_function(window, page):
    page.edit(source=FormulaSource("t^3"))
    for view in "Series to transform", "Wave packet":
        show(window, view)
        assert (page.scene.source.formula, window.services.messages.text) == ("t^3", "")
