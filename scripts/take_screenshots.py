"""Drives the real window on a private display, and saves pictures of it in the folder given."""

import multiprocessing
import os
import sys
import tempfile
from pathlib import Path

from PySide6.QtCore import Qt

from scripts.animation import write_gif
from tests.support import window as ui
from tests.support.desktop import Desktop
from tests.support.walk_throughs import WALK_THROUGHS
from workbench.model.lessons.storage import built_in_lessons
from workbench.model.series.scene import SeriesScene


def take_screenshots(folder: Path) -> None:
    window = ui.shown_window()
    window.showFullScreen()

    def save(name: str) -> None:
        ui.run_for(0.5)
        ui.settle(window)
        window.setFocus()
        window.services.messages.dismiss()
        window.grab().save(str(folder / f"{name}.png"))

    ui.run_for(0.5)
    ui.settle(window)
    plots = window.page.plots
    ui.drag(plots.spectrum, (300, -130), (200, -130))
    ui.drag(plots.coefficients, (30, 100), (30, 10))
    ui.hover(plots.spectrum, 780, -45)
    save("sound")
    ui.choose_in_menu_bar(window, "View", "Theme", "Dark")
    for key in "series", "fit", "fft":
        window.show_page(key)
        save(key)
    ui.choose_in_menu_bar(window, "View", "Theme", "Light")
    window.saving.open(next(each.path for each in built_in_lessons() if each.name == "gibbs-and-fejer"), built_in=True)
    ui.settle(window)
    window.presenting.start()
    save("presenting")
    window.presenting.leave()
    window.saving.close_lesson()
    film(window, folder / "tour.gif")
    ui.discard(window)
    for walk_through in WALK_THROUGHS:
        window = ui.shown_window()
        with tempfile.TemporaryDirectory() as scratch:
            walk_through(window, Path(scratch), save)
            ui.discard(window)


def film(window, path: Path) -> None:
    page, pictures = window.show_page("series"), []

    def shoot(frames: int = 1) -> None:
        ui.arrive(window)
        small = window.grab().toImage().scaledToWidth(900, Qt.TransformationMode.SmoothTransformation)
        pictures.extend([ui.pixels(small)] * frames)

    page.go_to(SeriesScene())
    page.arrangement.spotlight(())
    for terms in 1, 3, 5, 7, 9, 13, 19, 29, 49:
        page.edit(terms=terms)
        shoot(4)
    page.edit(terms=7)
    page.views.choose(("winding", "centre-of-mass"))
    for step in range(4, 65):
        page.link.view(winding=step / 20)
        shoot(6 if step in (20, 60) else 1)
    write_gif(path, pictures, 10)


if __name__ == "__main__":
    with Desktop("1440x810") as desktop, tempfile.TemporaryDirectory() as home:
        os.environ.update(desktop.environment, WORKBENCH_HOME=home)
        Path(sys.argv[1]).mkdir(exist_ok=True)
        # In a process of its own, which ends before its display does.
        camera = multiprocessing.get_context("spawn").Process(target=take_screenshots, args=[Path(sys.argv[1])])
        camera.start()
        camera.join()
    sys.exit(camera.exitcode)
