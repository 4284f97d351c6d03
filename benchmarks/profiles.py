"""The generated networks, with two rows of levels for each element."""

import math
import random
import re
import sys
from collections.abc import Iterator
from pathlib import Path

from benchmarks.networks import network

# With covers on its straights, with levels in a file, and with typed levels.
FORMS = ("plain", "file", "typed")


def _rows(rng: random.Random, length: float, count: int) -> Iterator[tuple[str, str, str]]:
    """Yield the chainage and the levels of ground and axis, in m: rolling ground with a few ditches, over an
    axis that is surveyed to a centimetre."""
    phase = rng.uniform(0, 6)
    for index in range(count):
        at = length * index / (count - 1)
        axis = 240 + 1.2 * math.sin(at / 60 + phase) + rng.uniform(-0.01, 0.01)
        depth = 0.42 if rng.random() < 0.015 else rng.uniform(0.85, 1.1)
        yield f"{at:.2f}", f"{axis + depth:.2f}", f"{axis:.2f}"


def write(path: Path, elements: int, shape: str, form: str) -> None:
    # Heights bring the check of the static pressure, which needs a rating.
    text, rng = (
        network(elements, shape).replace("test: 2.4 MPa", "test: 2.4 MPa, rating: 2.5 MPa"),
        random.Random(1),
    )
    if form != "plain":
        head, *pipelines = re.split(r"(?m)^(?=  - id: )", re.sub(r", cover: [\d.]+ m", "", text))
        table, text = ["pipeline;chainage;ground;axis"], head
        for number, pipeline in enumerate(pipelines, start=1):
            length = sum(map(float, re.findall(r"id: S\d+, length: ([\d.]+)", pipeline)))
            rows = list(_rows(rng, length, 2 * pipeline.count("{type: ")))
            table += [";".join((f"P{number}", *row)) for row in rows]
            typed = "".join(
                f"\n      - {{at: {at}, ground: {ground}, axis: {axis}}}" for at, ground, axis in rows
            )
            text += f"{pipeline}    levels:{typed if form == 'typed' else f' {{file: {path.stem}.csv}}'}\n"
        path.with_suffix(".csv").write_text("\n".join(table))
    path.write_text(text)


if __name__ == "__main__":
    write(Path(sys.argv[1]), int(sys.argv[2]), *sys.argv[3:5])
