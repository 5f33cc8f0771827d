"""Every public name has an example that runs by itself, as it would when pasted into a notebook."""

import doctest
import inspect

import pytest

import workbench
from workbench.dsp.params import params_of
from workbench.dsp.stage import Stage

STAGES = [name for name in workbench.__all__ if Stage in getattr(getattr(workbench, name), "__mro__", ())]


@pytest.mark.parametrize("name", workbench.__all__)
def test_a_public_name_has_an_example_that_is_true(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    test = doctest.DocTestParser().get_doctest(getattr(workbench, name).__doc__ or "", {}, name, None, None)
    assert any(example.want for example in test.examples), f"{name} has no example that shows a result"
    report = []
    assert not doctest.DocTestRunner(verbose=False).run(test, out=report.append).failed, "".join(report)


@pytest.mark.parametrize("name", STAGES)
def test_a_stage_explains_its_parameters_but_not_in_its_tooltip(name):
    stage = getattr(workbench, name)
    assert [each for each in params_of(stage) if f"`{each}`" not in stage.__doc__] == []
    assert stage.summary() == inspect.getdoc(stage).split("\n\n")[0]
    assert "`" not in stage.summary()


@pytest.mark.parametrize("name", ["load", "save", "process", "spectrum", "fit", "fft", "read_table", "Sound"])
def test_a_function_explains_its_parameters(name):
    function = getattr(workbench, name)
    assert [each for each in inspect.signature(function).parameters if f"`{each}`" not in function.__doc__] == []
