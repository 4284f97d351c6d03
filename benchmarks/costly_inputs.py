"""Inputs that could cost far more than a check: designs to fix, a wooded drawing, and files past a limit."""

import re
import sys
from collections.abc import Callable
from pathlib import Path

import yaml

from benchmarks.layouts import estate
from benchmarks.networks import network

_TREES, _LINES_OF_A_TREE = 12_000, 200
# A company's rule that many of the pads break, so that `check fix` must leave them out.
SHORT_PADS = {"id": "short-pads", "for": "arm", "when": "given(pads.length)", "check": "pads.length <= 3 m"}


def without_details(elements: int) -> str:
    text = re.sub(r"(?m), (pads|block): \{.*\}\}$", "}", network(elements, "route"))
    return re.sub(r"  trench: .*\n", "", text)


def harmful_tees(elements: int) -> str:
    """Return a design in which the beam model decides each tee, and the pads that the manual asks for make it
    worse."""
    design = yaml.safe_load(estate(1))
    design["pipelines"], wall = [], {"type": "wall_entry", "travel": "400 mm"}

    def straight(length: float, placement: str = "buried") -> dict[str, object]:
        return {"type": "straight", "length": length, "placement": placement}

    for number in range(elements // 13):
        tee = {"type": "tee", "branch": f"house{number}", "style": "parallel", "side": "left"}
        main = [{"type": "anchor", "calculation": "K"}, straight(46), straight(2, "channel"), straight(35)]
        main += [tee, straight(6), straight(2, "channel"), straight(7), wall]
        house = [straight(14), {"type": "bend", "angle": 90, "turn": "right"}, straight(9), wall]
        for name, cover, route in (("main", "1 m", main), ("house", "0.55 m", house)):
            pipe = {"dn": 65, "insulation_class": 1}
            design["pipelines"].append(
                {"id": f"{name}{number}", "pipe": pipe, "cover": cover, "route": route}
            )
    return yaml.safe_dump(design, default_flow_style=None, sort_keys=False)


def _past_the_nodes(_: int) -> str:
    design = yaml.safe_load(estate(1))
    span = {
        "type": "straight",
        "length": 10_000,
        "placement": "above_ground",
        "supports": {"spacing": "0.5 m"},
    }
    route: list[object] = [{"type": "anchor"}]
    for number in range(60):
        route += [span, {"type": "bend", "angle": 90, "turn": ("left", "right")[number % 2]}]
    design["pipelines"] = [design["pipelines"][0] | {"route": [*route, span, {"type": "anchor"}]}]
    return yaml.safe_dump(design)


TEXTS: dict[str, Callable[[int], str]] = {
    "without-details": without_details,
    "harmful-tees": harmful_tees,
    "short-pads": lambda _: yaml.safe_dump({"rule_format": 1, "rules": [SHORT_PADS]}),
    "values-in-blocks": lambda _: "design_format: 1\nx-a:\n" + "- a: 1\n  b: 2\n" * 1_340_000,
    "values-in-brackets": lambda _: "design_format: 1\nx-a:\n" + "- {a: 1, b: [2]} # c\n" * 1_010_000,
    "values-in-json": lambda _: '{"design_format": 1, "x-a": [' + '{"a":"1"},' * 2_010_000 + "1]}",
    "nodes": _past_the_nodes,
}


def write_wood(path: Path) -> None:
    from ezdxf.filemanagement import new

    drawing = new(units=6)
    tree = drawing.blocks.new("TREE")
    for number in range(_LINES_OF_A_TREE):
        tree.add_line((0, 0), (number % 7 - 3, number % 5 + 1))
    space = drawing.modelspace()
    for number in range(_TREES):
        space.add_blockref("TREE", (number % 110 * 9, number // 110 * 9), dxfattribs={"layer": "TREES"})
    space.add_lwpolyline([(0, 0), (50, 0), (50, 20)], dxfattribs={"layer": "HEAT_DN80"})
    drawing.saveas(path)


if __name__ == "__main__":
    if sys.argv[1] == "wood":
        write_wood(Path(sys.argv[2]))
    else:
        Path(sys.argv[2]).write_text(TEXTS[sys.argv[1]](int(sys.argv[3])))
