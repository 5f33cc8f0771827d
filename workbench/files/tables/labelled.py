"""Lines that name each of their values, such as `t:12, A0:345`, as a microcontroller prints them."""

import re

from workbench.files.tables.rows import Lines

_LABEL = re.compile(r"(?<![^\s,;|])([^\W\d]\w{0,30}(?: [^\W\d]\w{0,30}){0,2}(?: ?\([^()]{1,12}\))?) ?[:=] *(?=[-+.\d])")
_SAMPLED_LINES = 20


def without_labels(lines: Lines) -> Lines:
    """The labels become a header, and tabs part the values. Other tables stay as they are."""
    last = [_LABEL.findall(line[:2000]) for _, line in lines[-_SAMPLED_LINES:]]
    labels = last[len(last) // 2] if len(last) > 2 else []
    if not labels or last.count(labels) < 0.8 * len(last):
        return lines
    plain: Lines = []
    named = False
    for number, line in lines:
        parts = _LABEL.split(line)
        if parts[1::2] == labels:
            stamp, *values = (part.strip(" \t,;|>").removesuffix(" -") for part in parts[::2])
            if not named:
                plain.append((number, "\t".join([*(["Time"] if stamp else []), *labels])))
                named = True
            line = "\t".join([*([stamp] if stamp else []), *values])
        plain.append((number, line))
    return plain
