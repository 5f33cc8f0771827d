"""Editors and type checkers see the public names, which a running program loads lazily."""

import ast
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import workbench

ROOT = Path(__file__).parents[2]
SCRIPT = """\
import workbench
from workbench import BandKeep, Sound

result = workbench.process(Sound([0.0, 0.5], 8000), BandKeep(300, 3400))
reveal_type(result)
reveal_type(result.snr_db)
reveal_type(workbench.spectrum(workbench.load("song.wav")).peak().hz)
reveal_type(workbench.fft([1, 2]).additions)
reveal_type(workbench.fit([1, 2, 3]).terms)
workbench.proces
BandKeep("low", 3400)
"""


def test_the_lazy_table_the_typed_imports_and_all_agree():
    body = ast.parse(Path(workbench.__file__).read_text()).body
    (typed,) = [node for node in body if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"]
    (listed,) = [node for node in body if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__"]
    assert {name.name: line.module for line in typed.body for name in line.names} == workbench._MODULES
    assert sorted(ast.literal_eval(listed.value)) == sorted(workbench._MODULES) == dir(workbench)
    assert [getattr(workbench, name).__name__ for name in workbench.__all__] == workbench.__all__


def test_importing_the_package_loads_nothing_else():
    code = "import sys, workbench; print(*(name for name in sys.modules if name.startswith(('workbench', 'numpy'))))"
    run = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True, check=True)
    assert run.stdout.split() == ["workbench"]


def test_mypy_sees_the_types_and_a_misspelt_name(tmp_path):
    pytest.importorskip("mypy")
    (tmp_path / "script.py").write_text(SCRIPT)
    run = subprocess.run(
        [sys.executable, "-m", "mypy", "--strict", "--follow-imports=silent", "script.py"],
        cwd=tmp_path,
        env=os.environ | {"MYPYPATH": str(ROOT)},
        capture_output=True,
        text=True,
    )
    revealed = re.findall(r'Revealed type is "(.*)"', run.stdout.replace("builtins.", ""))
    assert revealed == ["workbench.api.sounds.Result", "float | None", "float", "int", "int"], run.stdout + run.stderr
    assert re.findall(r"script.py:(\d+): error: .*\[(.*)\]", run.stdout) == [("10", "attr-defined"), ("11", "arg-type")]
