"""U loops: four expansion bends in a row, with no anchor or tee among them."""

from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from checker.design.route import OPPOSITE
from checker.methods.manual.layout import Layout
from checker.network.arms import stops_arm
from checker.network.elements import Bend, Node
from checker.physics.buried import free_arm
from checker.physics.thresholds import U_LOOP_RUNS

_TURNS = tuple((out, back, back, out) for out, back in OPPOSITE.items())


class Loop:
    def __init__(self, layout: Layout, bends: list[Bend]) -> None:
        self.bends = bends
        out, self.crown, back = (b.chainage - a.chainage for a, b in pairwise(bends))
        self.longer_arm = max(out, back)
        self.outer_legs = [layout.leg(bends[0], "before"), layout.leg(bends[3], "after")]

    @property
    def is_loop(self) -> bool:
        material = self.bends[0].conditions.material
        needed = max(
            free_arm(material, bend.pipe.outside_diameter, leg.movement, min(bend.data.angle, 90))
            for bend, leg in zip(self.bends[::3], self.outer_legs, strict=True)
        )
        if max(self.crown, self.longer_arm) > U_LOOP_RUNS.value * needed * (1 + 1e-9):
            return False
        return tuple(bend.turn for bend in self.bends) in _TURNS


@cache
def _may_be_a_loop(*given: str | None) -> bool:
    return any(all(own in (None, turn) for own, turn in zip(given, turns, strict=True)) for turns in _TURNS)


def possible_loops(layout: Layout) -> Iterator[Loop]:
    """Yield a loop for every four bends whose turns, as far as they are given, fit a U."""
    row: list[Bend] = []
    for node in layout.line.elements:
        if isinstance(node, Node) and stops_arm(node):
            row = [*row[-3:], node] if isinstance(node, Bend) and node.buried else []
            if len(row) == 4 and _may_be_a_loop(*[bend.data.turn for bend in row]):
                yield Loop(layout, row)
