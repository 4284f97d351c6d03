"""Seeded, believable networks of any size: `python -m benchmarks.networks 1000 > big.yaml`."""

import argparse
import math
import random
from collections.abc import Iterator

SHAPES = ("pipelines", "route", "chain")
_SIZES = {50: 60.3, 65: 76.1, 80: 88.9, 100: 114.3, 125: 139.7, 150: 168.3}
_FAULTY = 0.03
_HEAD = """\
design_format: 1
project: {name: Generated network}
defaults:
  system: single
  temperature: {supply: 110, return: 60, minimum: 10, installation: 10}
  pressure: {operating: 1.6 MPa, test: 2.4 MPa}
  welds_radiographed: 100 %
  laying: {method: no_preheat}
  leak_detection: true
  cover: 0.8 m
  trench: {centre_spacing: 400 mm, gap: 150 mm, wall_distance: 350 mm, depth: 1.5 m}
pipelines:
"""
_BLOCK = (
    "{length: 1.2 m, width: 1.9 m, height: 1.2 m, concrete_strength: 25 MPa, plate_cover: 400 mm, "
    "rebar_diameter: 20 mm, rebar_cover: 35 mm}"
)


def _straight(rng: random.Random, number: int, span: tuple[float, float]) -> str:
    is_faulty = rng.random() < 2 * _FAULTY
    cover = rng.uniform(0.25, 0.39) if is_faulty else rng.uniform(0.7, 1.0)
    length = rng.uniform(*span)
    text = f"type: straight, id: S{number}, length: {length:.1f}, cover: {cover:.2f} m"
    if rng.random() < 0.2:
        text += f", traffic: {{axle_load: {rng.choice((7.5, 10, 11.5))}, pavement: 100 mm}}"
    if rng.random() < 0.1:
        clearance = 0.3 if rng.random() < _FAULTY else rng.uniform(0.45, 1.2)
        cable = f"kind: power_cable, voltage: 22 kV, layout: crossing, at: 4, clearance: {clearance:.2f} m"
        text += f", neighbours: [{{id: K1, {cable}}}]"
    return text


def _bend(rng: random.Random, number: int, dn: int) -> str:
    needed = 61 * math.sqrt(_SIZES[dn] / 1000 * 0.075)
    pads = [f"{{length: {needed + rng.uniform(0, 1):.1f} m, layers: [cushion]}}" for _ in range(2)]
    angle = 100 if rng.random() < _FAULTY / 2 else rng.choice((90, 90, 90, 85, 80, 75))
    turn = rng.choice(("left", "right"))
    both = f"{{before: {pads[0]}, after: {pads[1]}}}"
    return f"type: bend, id: B{number}, angle: {angle}, turn: {turn}, pads: {both}"


def _route(rng: random.Random, count: int, dn: int, is_branch: bool, branch: str | None) -> Iterator[str]:
    """Exactly `count` elements, which are straights and bends but for the ends and a tee."""
    if not is_branch:
        yield f"type: anchor, id: A1, block: {_BLOCK}"
    inner = count - 1 - (not is_branch)
    for number in range(1, inner + 1):
        if number % 2 or number == inner:
            # A branch starts short, and its tee lies where the main hardly moves.
            is_even = (is_branch and number == 1) or (branch and number in (3, 5))
            yield _straight(rng, number, (9, 14) if is_even else (9, 42))
        elif branch and number == 4:
            pads = "{length: 5 m, layers: [cushion], both_sides: true}"
            yield f"type: tee, id: T1, branch: {branch}, style: parallel, side: left, pads: {pads}"
        else:
            yield _bend(rng, number, dn)
    yield "type: wall_entry, id: W1, travel: 80 mm"


def network(elements: int, shape: str = "pipelines", seed: int = 1) -> str:
    """Return a design with so many elements: as many pipelines, one long route, or a chain in which each
    pipeline feeds the next."""
    rng, each = random.Random(seed), {"pipelines": 20, "route": elements, "chain": 10}[shape]
    lines, total = [_HEAD], max(1, elements // each)
    for index in range(total):
        dn = 150 if shape == "chain" else rng.choice(list(_SIZES))
        branch = f"P{index + 2}" if shape == "chain" and index + 1 < total else None
        count = each + (elements - each * total if index == 0 else 0)
        lines.append(f"  - id: P{index + 1}\n    pipe: {{dn: {dn}, insulation_class: 1}}\n    route:\n")
        lines += [
            f"      - {{{text}}}\n" for text in _route(rng, count, dn, shape == "chain" and index > 0, branch)
        ]
    return "".join(lines)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("elements", type=int)
    parser.add_argument("--shape", choices=SHAPES, default="pipelines")
    parser.add_argument("--seed", type=int, default=1)
    print(network(**vars(parser.parse_args())), end="")
