"""Print each run-time dependency, pinned to the lowest version that pyproject.toml allows."""

import re
import tomllib
from pathlib import Path


def floors(project_file: Path) -> list[str]:
    requirements = tomllib.loads(project_file.read_text(encoding="utf-8"))["project"]["dependencies"]
    return [re.sub(r">=([^,]+).*", r"==\1", requirement) for requirement in requirements]


if __name__ == "__main__":
    print(*floors(Path(__file__).parents[1] / "pyproject.toml"), sep="\n")
