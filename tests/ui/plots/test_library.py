import subprocess
import sys

_SCRIPT = """
from workbench.ui.plots.library import pg
from PySide6 import QtCore, QtGui, QtWidgets

print("QWizard" in vars(QtWidgets), "QWizard" in dir(QtWidgets))
pairs = (QtCore, pg.QtCore), (QtGui, pg.QtGui), (QtWidgets, pg.QtWidgets)
names = [(real, its, name) for real, its in pairs for name in dir(real) if not name.startswith("_")]
print(len(names) > 500, [name for real, its, name in names if getattr(its, name) is not getattr(real, name)])
"""


def test_pyqtgraph_has_every_class_of_qt_without_making_those_that_nothing_uses():
    run = subprocess.run([sys.executable, "-c", _SCRIPT], capture_output=True, text=True, check=True)
    assert run.stdout.splitlines() == ["False True", "True []"]
