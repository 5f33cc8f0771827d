"""What is saved does not depend on names or defaults in the program."""

import json
import zipfile
from dataclasses import dataclass, field

import pytest

from tests.support.user import FIXTURES
from workbench import WorkbenchError
from workbench.files.lesson_file import read_container
from workbench.files.lesson_migration import from_format_1
from workbench.files.lesson_values import Decoder, Encoder
from workbench.jobs import finish
from workbench.model.lessons.storage import Packer, load_lesson
from workbench.ui.pages.registry import scene_class

EVERYTHING = FIXTURES / "version-1-everything.fwb"


def names_in(value):
    """Each tag with each of its fields."""
    if isinstance(value, list):
        return set().union(*map(names_in, value))
    if not isinstance(value, dict):
        return set()
    return {(value.get("type"), name) for name in value} | names_in(list(value.values()))


def test_every_name_that_format_1_becomes_is_still_written():
    migrated = finish(read_container(EVERYTHING))[0]["scenes"]
    written = Packer().pack(finish(load_lesson(EVERYTHING, scene_class)), {})["scenes"]
    assert len(names_in(migrated)) > 250
    assert names_in(migrated) - names_in(written) == set()


@pytest.mark.parametrize("page", ["series", "sampling", "fft"])
def test_what_format_1_left_out_gets_the_default_of_that_release(page):
    with zipfile.ZipFile(EVERYTHING) as archive:
        whole = next(entry for entry in json.loads(archive.read("lesson.json"))["scenes"] if entry["page"] == page)
    whole["scene"].pop("stages", None)
    sparse, written = (from_format_1({"scenes": [entry]})["scenes"][0] for entry in ({"page": page}, whole))
    assert sparse["scene"] == written["scene"]


def test_a_class_and_a_field_can_be_renamed():
    @dataclass(frozen=True)
    class Before:
        tag = "thing"
        size: int = 1

    @dataclass(frozen=True)
    class After:
        tag = "thing"
        length: int = field(default=2, metadata={"saved_as": "size"})

    saved = Encoder(None).encode(Before())
    assert Decoder({}).decode(saved, After, "it") == After(1)
    assert Encoder(None).encode(After(1)) == saved


def test_a_class_without_a_tag_is_not_saved():
    @dataclass(frozen=True)
    class Nameless:
        size: int = 1

    with pytest.raises(WorkbenchError, match="declares no tag"):
        Encoder(None).encode(Nameless())
