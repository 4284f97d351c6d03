"""Prints the lowest version that pyproject.toml allows of each dependency, with the extra `maps`, for pip."""

import re
import tomllib
from pathlib import Path


def lowest_pins() -> list[str]:
    project = tomllib.loads((Path(__file__).parent.parent / "pyproject.toml").read_text(encoding="utf-8"))
    entries = project["project"]["dependencies"] + project["project"]["optional-dependencies"]["maps"]
    return [re.sub(r">=([^,]+).*", r"==\1", entry) for entry in entries]


if __name__ == "__main__":
    print(*lowest_pins(), sep="\n")
