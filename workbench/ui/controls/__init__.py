"""The controls that every page shares."""

from workbench.ui.controls.borrowing import BorrowedWidget
from workbench.ui.controls.buttons import Button, DropDownButton, IconButton, MenuButton, Switch, add_item, live_menu
from workbench.ui.controls.choices import Choice, Segmented
from workbench.ui.controls.commands import MENUS, Command
from workbench.ui.controls.dragging import DragArea, HeldDrag, drag_of
from workbench.ui.controls.formula_field import FormulaField
from workbench.ui.controls.free_keys import FreeKeys
from workbench.ui.controls.labels import (
    CONTROL_ID,
    ElidedLabel,
    Label,
    Remark,
    describe,
    set_style_flag,
    with_native_keys,
)
from workbench.ui.controls.layout import Card, boxed, column, form, restore_sizes, row, rule, side_by_side, stacked
from workbench.ui.controls.numbers import NumberField, Slider, TextField
from workbench.ui.controls.param_form import NumberControl, ParamForm
from workbench.ui.controls.pipeline import PipelineCard
from workbench.ui.controls.scoreboard import Scoreboard
from workbench.ui.controls.text_grid import TextGrid
from workbench.ui.controls.typeset import TypesetFormula
