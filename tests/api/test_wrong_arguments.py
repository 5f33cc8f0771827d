"""A wrong argument raises `WorkbenchError`, on one line and with the remedy."""

import inspect
import io
import re
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest

import workbench
from workbench import (
    BandKeep,
    Derivative,
    Gain,
    Sound,
    Table,
    WorkbenchError,
    fft,
    fit,
    load,
    process,
    read_table,
    save,
    spectrum,
)
from workbench.dsp.stage import Stage

VALUES = 0.5 * np.sin(np.arange(64) / 3)
SOUND = Sound(np.stack([VALUES, VALUES / 2]), 8000)
ODD_VALUES = [
    *(None, "", "2", "a\nb", "a\0.wav", b"a.wav", Path("a.wav"), -1, 1.5, 10**30, float("nan"), 1j, True),
    *([], ["a", "b"], (300, 3400), {"a": 1}, VALUES, np.zeros((40, 40)), np.array(2), np.array([2])),
    *(SOUND, Table(VALUES), Gain, Gain(), [Gain()], Derivative(), np.sin, io.BytesIO()),
]
RIGHT_CALLS = {
    load: {"path": "a.wav"},
    save: {"sound": SOUND, "path": "b.wav"},
    process: {"sound": SOUND, "block": 16},
    spectrum: {"sound": SOUND},
    fit: {"values": VALUES},
    fft: {"values": VALUES},
    read_table: {"path": "a.csv"},
    Sound: {"samples": VALUES, "rate": 8000},
    Table: {"values": VALUES},
} | {each: {} for name in workbench.__all__ if Stage in getattr(each := getattr(workbench, name), "__mro__", ())}


@pytest.fixture(autouse=True)
def files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    save(SOUND, "a.wav")
    Path("a.csv").write_text("t,v\n0,1\n1,3\n2,5\n")


@pytest.mark.parametrize("function", RIGHT_CALLS, ids=lambda function: function.__name__)
def test_any_argument_works_or_is_refused_in_a_short_line(function):
    right = RIGHT_CALLS[function]
    function(**right)
    messages = []
    for name in inspect.signature(function).parameters:
        for value in ODD_VALUES:
            try:
                process(SOUND, value) if name == "stages" else function(**right | {name: value})
            except WorkbenchError as error:
                # A file's or a column's name is repeated as it was given.
                messages.append(str(error).replace("a\nb", "name"))
    assert messages
    assert [message for message in messages if "\n" in message or len(message) > 200] == []


@pytest.mark.parametrize(
    ("call", "remedy"),
    [
        (lambda: process(VALUES, Gain()), "Wrap it: Sound(samples, rate)"),
        (lambda: spectrum([0.0, 1.0]), "Wrap it: Sound(samples, rate)"),
        (lambda: save(VALUES, "b.wav"), "Wrap it: Sound(samples, rate)"),
        (lambda: process("a.wav"), "load(path)"),
        (lambda: spectrum(Path("a.wav")), "load(path)"),
        (lambda: spectrum(None), "load(path) or Sound(samples, rate)"),
        (lambda: save(process(SOUND), "b.wav"), "Give its .sound."),
        (lambda: spectrum(workbench.series("square")), "Give its .sound()."),
        (lambda: save("b.wav", SOUND), "save(sound, path)"),
        (lambda: save(SOUND, "b.wav", subtype=16), '"PCM_16"'),
        (lambda: load(None), "text or a Path"),
        (lambda: read_table(io.StringIO()), "text or a Path"),
        (lambda: read_table("a.csv", value_column=[1, 2]), "number or name"),
        (lambda: process(SOUND, Gain), "Call it: Gain()"),
        (lambda: process(SOUND, [Gain(), Gain()]), "process(sound, *stages)"),
        (lambda: process(SOUND, Gain(), 1024), "block=1024"),
        (lambda: process(SOUND, Derivative()), "series()"),
        (lambda: process(SOUND, block="1024"), "without quotes"),
        (lambda: process(SOUND, overlap="no"), "True or False"),
        (lambda: process(SOUND, extension="even"), "periodic, symmetric"),
        (lambda: spectrum(SOUND, channel="left"), "counted from 1"),
        (lambda: spectrum(SOUND, channel=1.5), "whole number"),
        (lambda: Gain("6"), "without quotes"),
        (lambda: Gain(enabled="False"), "True or False"),
        (lambda: BandKeep((300, 3400)), "Give each by itself"),
        (lambda: fit(Table(VALUES)), "Give its .values"),
        (lambda: fit("a.csv"), "read_table(path).values"),
        (lambda: fit(VALUES, terms="all"), '"auto"'),
        (lambda: fft(SOUND), "sound.samples[0]"),
        (lambda: Sound("a.wav", 8000), "load(path)"),
        (lambda: Sound(SOUND, 8000), "Give its .samples"),
        (lambda: Sound(None, 8000), "must be numbers"),
        (lambda: Sound(VALUES, "8000"), "Sound(samples, 44100)"),
        (lambda: Sound(8000, VALUES), "Sound(samples, 44100)"),
        (lambda: Table("a.csv"), "read_table(path)"),
        (lambda: Table(VALUES, VALUES[:3]), "a time for each"),
    ],
)
def test_a_refusal_names_the_remedy(call, remedy):
    with pytest.raises(WorkbenchError, match=re.escape(remedy)):
        call()


@pytest.mark.parametrize("two", [2.0, np.int64(2), np.array(2), np.array([2])])
def test_a_channel_may_be_any_whole_number(two):
    assert spectrum(SOUND, channel=two).peak() == spectrum(Sound(VALUES / 2, 8000)).peak()


def test_loosely_typed_arguments_keep_their_meaning():
    assert [Sound(VALUES, rate).rate for rate in (8000.0, np.array(8000), Decimal(8000))] == [8000] * 3
    assert [Sound(VALUES, 8000, warnings=given).warnings for given in (None, "Odd", ["Odd"])] == [
        (),
        ("Odd",),
        ("Odd",),
    ]
    assert process(SOUND, Gain(enabled=0), block=16, overlap=1).snr_db is None
    assert fft([4, 0], inverse=np.True_).values.tolist() == [2, 2]
    assert fit(VALUES, terms=None).terms == fit(VALUES).terms
