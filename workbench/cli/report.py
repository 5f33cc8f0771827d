"""What a subcommand found, as JSON or as a readable table."""

import json
import sys
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any


@dataclass
class Report:
    """`values` is the JSON object. People get the labelled `facts`, then the `table`, whose first row is its header.

    A `failure` of some part is told after all that, as an error.
    """

    values: dict[str, Any]
    facts: dict[str, str] = field(default_factory=dict)
    table: Sequence[Sequence[str]] = ()
    warnings: Sequence[str] = ()
    failure: str = ""

    def print_json(self) -> None:
        print(
            json.dumps({**self.values, "warnings": list(self.warnings)}, allow_nan=False, default=lambda x: x.tolist())
        )

    def print_text(self) -> None:
        for warning in self.warnings:
            print(f"workbench: warning: {warning}", file=sys.stderr)
        width = max(map(len, self.facts), default=0)
        for label, fact in self.facts.items():
            print(f"{label:<{width}}  {fact}")
        if self.facts and self.table:
            print()
        columns = list(zip(*self.table, strict=True))
        widths = [max(map(len, column)) for column in columns]
        aligners = [str.ljust if column[-1][:1].isalpha() else str.rjust for column in columns]
        for row in self.table:
            print(
                "  ".join(align(cell, width) for cell, width, align in zip(row, widths, aligners, strict=True)).rstrip()
            )
