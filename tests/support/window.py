"""Driving the window inside this process, with events that go through Qt as the user's would."""

import gc
import time
import zipfile

import numpy as np
from PySide6.QtCore import QCoreApplication, QEvent, QPoint, QPointF, Qt
from PySide6.QtGui import QColor, QImage, QKeySequence, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QMenu

from workbench.ui.app.window import Window
from workbench.ui.plots.plot import Plot
from workbench.ui.system.qt import application

LEFT, NO_KEYS = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier


def shown_window(path=None, size=(1280, 720)):
    application()
    gc.disable()  # as in the program: see collect_garbage_on_gui_thread
    window = Window(path)
    window.resize(*size)
    window.show()
    window.activateWindow()
    assert QTest.qWaitForWindowActive(window)
    return window


def discard(window):
    for page in window.pages.values():
        page.close_page()
    window.services.close()
    window.hide()
    window.deleteLater()
    QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    gc.collect()
    gc.enable()


def wait_until(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "the window did not get there"
        QApplication.processEvents()
        time.sleep(0.002)


def awaited(start, *arguments):
    """What `start` gives to the callback that is its last argument."""
    given = []
    start(*arguments, given.append)
    wait_until(lambda: given)
    return given[0]


def run_for(seconds):
    end = time.monotonic() + seconds
    wait_until(lambda: time.monotonic() > end, seconds + 60)


def settle(window):
    """Wait until all work is done and shown."""
    for _ in range(3):
        QApplication.processEvents()
        wait_until(lambda: window.services.worker.idle or not window.isVisible())
    QApplication.processEvents()


def arrive(window):
    """The same, and a lesson's scene has its view. A handout is made on a worker of its own."""
    settle(window)
    wait_until(lambda: not (window.services.tasks.writing and window.isVisible()))
    wait_until(lambda: window.page.model.is_ready or not window.isVisible())
    settle(window)


def start_without_sound(window):
    window.preferences.start_sound = lambda: None
    window.start()


def open_file(window, path):
    window.open(path)
    settle(window)
    return window.page


def press(window, keys):
    """Such as "Ctrl+Z" or "Space"."""
    combination = QKeySequence(keys)[0]
    QTest.keyClick(window.windowHandle(), combination.key(), combination.keyboardModifiers())
    settle(window)


def in_window(widget, point):
    return widget.mapTo(widget.window(), QPointF(point)).toPoint()


def drag_through(widget, points):
    """Press at the first of the widget's pixel `points`, move through the others and let go."""
    handle, places = widget.window().windowHandle(), [in_window(widget, point) for point in points]
    QTest.mouseMove(handle, places[0])
    QTest.mousePress(handle, LEFT, NO_KEYS, places[0])
    for place in places[1:]:
        QTest.mouseMove(handle, place)
    QTest.mouseRelease(handle, LEFT, NO_KEYS, places[-1])
    settle(widget.window())


def drag(plot, start, end, steps=6):
    """From one (x, y) to another, in the plot's own values."""
    first, last = plot.to_pixel(*start), plot.to_pixel(*end)
    drag_through(plot, [first + (last - first) * (step / steps) for step in range(steps + 1)])


def click(widget, point=None):
    drag_through(widget, [widget.rect().center() if point is None else point])


def hover(plot, x, y):
    """Point at a place in the plot's own values, and return the read-out's text."""
    QTest.mouseMove(plot.window().windowHandle(), in_window(plot, plot.to_pixel(x, y)))
    QApplication.processEvents()
    readout = plot.current_readout()
    return readout.text if readout else ""


def scroll(widget, point, notches, keys=NO_KEYS):
    point, turn = QPointF(point), QPoint(0, round(120 * notches))
    event = QWheelEvent(
        point,
        widget.mapToGlobal(point),
        QPoint(),
        turn,
        Qt.MouseButton.NoButton,
        keys,
        Qt.ScrollPhase.NoScrollPhase,
        False,
    )
    QApplication.sendEvent(widget.childAt(point.toPoint()) or widget, event)


def type_into(field, text):
    field.setFocus()
    field.selectAll()
    field.insert(text)
    QTest.keyClick(field, Qt.Key.Key_Return)
    settle(field.window())


def submenu(menu, action):
    """Older PySide lets `action.menu()` take the menu away from its owner."""
    return next((each for each in menu.findChildren(QMenu) if each.menuAction() is action), None)


def choose(menu, *texts):
    """Open `menu` and trigger the item at the end of this path of texts."""
    menu.aboutToShow.emit()
    action = next(action for action in menu.actions() if action.text().replace("&", "") == texts[0])
    if texts[1:]:
        choose(submenu(menu, action), *texts[1:])
    else:
        assert action.isEnabled()
        action.trigger()
    menu.aboutToHide.emit()


def menu(window, title):
    return next(each for each in window.menuBar().findChildren(QMenu) if each.title() == f"&{title}")


def plot(window, name):
    return next(each for each in window.findChildren(Plot, name) if each.isVisible())


def name_in_file_dialogs(monkeypatch, path):
    monkeypatch.setattr(QFileDialog, "exec", lambda _: True)
    monkeypatch.setattr(QFileDialog, "selectedFiles", lambda _: [str(path)])


def write_lesson(path, index):
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("lesson.json", index)
    return path


def choose_in_menu_bar(window, title, *texts):
    choose(menu(window, title), *texts)
    settle(window)


def pixels(widget_or_image):
    """What is really painted, as (rows, columns, RGB)."""
    image = widget_or_image if isinstance(widget_or_image, QImage) else widget_or_image.grab().toImage()
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    return np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), image.width(), 4)[..., :3].astype(int)


def painted(plot, colour):
    """Where in the widget `colour` is painted inside the plotting area, as a (rows, columns) mask."""
    mask = np.abs(pixels(plot) - QColor(colour).getRgb()[:3]).max(axis=-1) < 30
    area, inside = plot.area().toRect(), np.zeros_like(mask)
    inside[area.top() : area.bottom() + 1, area.left() : area.right() + 1] = True
    return mask & inside
