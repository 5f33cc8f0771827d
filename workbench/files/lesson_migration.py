"""From format 1, in which class names, defaults and labels were the saved names, to format 2.

`resources/formats/lesson-1.json` lists them as they were. It never changes, whatever is renamed in the program.
"""

import json
import re
from functools import cache
from typing import Any

from workbench.dsp.params import params_of
from workbench.dsp.stage import Stage, stage_types
from workbench.paths import RESOURCES


def from_format_1(document: dict[str, Any]) -> dict[str, Any]:
    """What is malformed is passed on as it is, for the reader of format 2 to refuse."""
    changed = dict(document)
    if isinstance(document.get("scenes"), list):
        changed["scenes"] = [_slide(entry) for entry in document["scenes"]]
    if isinstance(document.get("desk"), dict):  # in recovered work
        changed["desk"] = from_format_1(document["desk"])
    return changed


@cache
def _format_1() -> dict[str, Any]:
    return json.loads((RESOURCES / "formats" / "lesson-1.json").read_bytes())


def _slide(entry: Any) -> Any:
    if not isinstance(entry, dict) or not isinstance(page := entry.get("page"), str):
        return entry
    classes = {"scene": f"{page.capitalize()}Scene", "view": "View", "words": "Words"}
    return {"page": page, **{part: _value(entry.get(part, {}), name, page) for part, name in classes.items()}}


def _value(data: Any, usual_class: str | None, page: str) -> Any:
    """An object gets its tag, and the default of each field that it left out."""
    if isinstance(data, list):
        return [_value(item, usual_class, page) for item in data] if usual_class else data
    if not isinstance(data, dict):
        return data
    name = data.get("type", usual_class)
    known = _format_1()["classes"].get(name) if isinstance(name, str) else None
    if known is None:
        added = {kind.__name__: kind.key for kind in stage_types(Stage)}  # by whoever saved the file
        return {**data, "type": added[name]} if isinstance(name, str) and name in added else data
    holds = known.get("holds", {})
    value = {field: _value(item, holds.get(field), page) for field, item in {**known["defaults"], **data}.items()}
    if name in ("View", "SeriesView"):
        value["panels"] = _ids(value["panels"], {})
    if name == "View":
        value["controls"] = _ids(value["controls"], _control_ids(page))
    if name == "FitScene":
        value["details"] = True  # it had no way to hide them
    if name == "Zoom" and "plot" in value:
        [value["plot"]] = _ids([value["plot"]], {})
    return {**value, "type": known["tag"]}


def _control_ids(page: str) -> dict[str, str]:
    ids = dict(_format_1()["controls"].get(page, {}))
    if page in ("sound", "series"):
        for kind in stage_types(Stage):
            ids[kind.title] = f"{kind.key}.enabled"
            ids |= {f"{kind.title}: {each.label}": f"{kind.key}.{name}" for name, each in params_of(kind).items()}
        ids |= _format_1()["stage controls"]
    return ids


def _ids(labels: Any, listed: dict[str, str]) -> Any:
    """Unless it is listed, an id is its label of that time in small letters and hyphens."""
    if not isinstance(labels, list) or not all(isinstance(label, str) for label in labels):
        return labels
    return [listed.get(label) or re.sub(r"[^a-z0-9]+", "-", label.lower()).strip("-") for label in labels]
