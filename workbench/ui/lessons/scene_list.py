"""The side list in which a lesson is put together."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QDropEvent, QKeyEvent
from PySide6.QtWidgets import QListWidget, QPlainTextEdit, QSizePolicy

from workbench.model.lessons.lesson import Words
from workbench.model.lessons.run import LessonRun
from workbench.ui.controls import (
    Button,
    Card,
    DropDownButton,
    IconButton,
    Switch,
    TextField,
    describe,
    row,
    rule,
)
from workbench.ui.lessons.controller import LessonController
from workbench.ui.lessons.scene_menus import fill_controls, fill_panels, fill_steps
from workbench.ui.look import theme

_LONGEST_CAPTION, _LONGEST_NOTES = 400, 2000


class _Titles(QListWidget):
    """Scenes are reordered by dragging, too."""

    def __init__(self, run: LessonRun, go_to: Callable[[int], object]) -> None:
        super().__init__()
        self._run = run
        describe(self, "Scenes", "The lesson's scenes. Click one to show it; drag one to move it.")
        self.setDragDropMode(QListWidget.DragDropMode.InternalMove)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.currentRowChanged.connect(go_to)

    def dropEvent(self, event: QDropEvent) -> None:
        over = self.indexAt(event.position().toPoint()).row()
        event.setDropAction(Qt.DropAction.IgnoreAction)
        event.accept()
        self._run.move(self.currentRow(), over if over >= 0 else self.count() - 1)


class _Paragraph(QPlainTextEdit):
    """Shows in the caption bar as it is typed. Enter and Esc give the keys back, and Shift+Enter breaks the line."""

    def __init__(self, name: str, tip: str) -> None:
        super().__init__()
        describe(self, name, tip)
        self.setPlaceholderText(name)
        self.setTabChangesFocus(True)
        self.setFixedHeight(theme.gap(19))

    def show_text(self, text: str) -> None:
        if text != self.toPlainText():
            self.blockSignals(True)
            self.setPlainText(text)
            self.blockSignals(False)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)
        if enter and event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.insertPlainText("\n")
        elif enter or event.key() == Qt.Key.Key_Escape:
            self.window().setFocus()
        else:
            super().keyPressEvent(event)


class SceneList(Card):
    def __init__(self, lessons: LessonController, hide: Callable[[], object]) -> None:
        run = self._run = lessons.run
        self._lessons = lessons
        self.lesson_title = TextField("Lesson title", "The lesson's title", self._rename_lesson)
        self.titles = _Titles(run, self._go_to)
        self.scene_title = TextField("Scene title", "This scene's title", lambda text: self._reword(title=text))
        self.scene_title.setPlaceholderText("Scene title")
        self.caption = _Paragraph("Caption", f"Up to {_LONGEST_CAPTION} characters, with maths as in $e^{{i\\pi}}$")
        self.notes = _Paragraph("Notes", "What only you see, in the presenter’s view")
        self.question = _Paragraph("Question", "What the class is asked while the result is hidden")
        self.predict = Switch(
            "Predict first", "Hide the result until the next click", lambda on: self._reword(predict=on)
        )
        self.controls = DropDownButton(
            "Controls", "The one or two that stay while presenting", partial(fill_controls, lessons)
        )
        self.panels = DropDownButton(
            "Panels", "The one or two that fill the page, or words alone", partial(fill_panels, lessons)
        )
        self.steps = DropDownButton(
            "Steps", "What each press of a clicker does in this scene", partial(fill_steps, lessons)
        )
        self.show_notes = Switch("Notes", "Write what only you see", lambda _: self._show_lesson())
        self.add = Button("Add", "Add what the page shows now as a new scene (Ctrl+K)", lessons.add_scene)
        self.update_scene = Button("Update", "Replace this scene by what the page shows now", lessons.update_scene)
        self.up = IconButton("up", "Move this scene up", lambda: run.move(run.index, run.index - 1))
        self.down = IconButton("down", "Move this scene down", lambda: run.move(run.index, run.index + 1))
        self.delete = IconButton("delete", "Delete this scene", lessons.delete_scene)
        super().__init__(
            "Lesson",
            self.lesson_title,
            self.titles,
            row(self.add, self.update_scene, None, row(self.up, self.down, self.delete, spacing=0), spacing=1),
            rule(),
            *(self.scene_title, self.caption, row(self.predict, None, self.show_notes), self.question, self.notes),
            row(self.panels, self.controls, self.steps, spacing=0),
            tools=(IconButton("close", "Hide this list (F6)", hide),),
        )
        self.body.setStretch(2, 1)
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)
        for name, field in ("caption", self.caption), ("question", self.question), ("notes", self.notes):
            field.textChanged.connect(partial(self._typed, name, field))
        run.changed.connect(self._show_lesson)
        self._show_lesson()

    def sizeHint(self) -> QSize:
        return QSize(theme.gap(61), 0)

    def _show_lesson(self) -> None:
        run, slide = self._run, self._run.slide
        titles = [f"{number}  {each.words.title}" for number, each in enumerate(run.lesson.slides, 1)]
        if slide and run.scene_changed:
            titles[run.index] = f"{run.index + 1}* {slide.words.title}"
        self.titles.blockSignals(True)
        if len(titles) != self.titles.count():
            self.titles.clear()
            self.titles.addItems(titles)
        for index, title in enumerate(titles):
            self.titles.item(index).setText(title)
        self.titles.setCurrentRow(run.index)
        self.titles.blockSignals(False)
        self.lesson_title.show_text(run.lesson.title)
        self.note.setText(
            ", ".join(filter(None, (run.path.name if run.path else "", "not saved" if run.modified else "")))
        )
        menus = self.panels, self.controls, self.steps
        for control in self.scene_title, self.caption, self.notes, self.predict, *menus, self.update_scene, self.delete:
            control.setEnabled(slide is not None)
        self.up.setEnabled(run.index > 0)
        self.down.setEnabled(run.index + 1 < len(titles))
        words = slide.words if slide else Words()
        self.scene_title.show_text(words.title)
        self.caption.show_text(words.caption)
        self.question.show_text(words.question)
        self.question.setVisible(words.predict and not self.show_notes.isChecked())
        self.notes.show_text(words.notes)
        self.notes.setVisible(self.show_notes.isChecked())
        self.predict.setChecked(words.predict)

    def _go_to(self, index: int) -> None:
        self._lessons.go_to(index, revealed=True)
        if self._run.index != index:  # the row stays with the scene while the user is asked
            QTimer.singleShot(0, self, self._show_lesson)

    def _rename_lesson(self, title: str) -> None:
        self._run.history.edit(replace(self._run.lesson, title=title[:_LONGEST_CAPTION]))

    def _typed(self, name: str, field: _Paragraph) -> None:
        self._reword((field, self._run.index), **{name: field.toPlainText()})

    def _reword(self, step: object = None, **changes: Any) -> None:
        if self._run.slide:
            kept: dict[str, Any] = {
                name: text[: _LONGEST_NOTES if name == "notes" else _LONGEST_CAPTION] if isinstance(text, str) else text
                for name, text in changes.items()
            }
            self._run.revise(step, words=replace(self._run.slide.words, **kept))
