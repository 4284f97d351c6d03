"""Prints the lowest version of each dependency that pyproject.toml allows, as pip takes it."""

import re
import tomllib
from pathlib import Path


def lowest_pins() -> list[str]:
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))
    return [re.sub(r">=([^,]+).*", r"==\1", entry) for entry in project["project"]["dependencies"]]


if __name__ == "__main__":
    print(*lowest_pins(), sep="\n")
