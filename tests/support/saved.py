"""A value through its saved form and back."""

import json

import pytest

from workbench.files.lesson_values import Decoder, Encoder


def saved_and_read(value, kind):
    encoder = Encoder(lambda sound: pytest.fail("samples were saved"))
    return Decoder({}).decode(json.loads(json.dumps(encoder.encode(value))), kind, "it")
