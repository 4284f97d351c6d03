"""The pipelines of a design, and what joins them: tees, transitions and the joints of rings."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from checker.gaps import Gap
from checker.network.elements import (
    Anchor,
    Bend,
    Consumer,
    Element,
    End,
    Node,
    Segment,
    Source,
    Tee,
    TieIn,
    Valve,
)
from checker.network.lines import Line
from checker.network.rings import RingJoint
from checker.physics.materials import COLD_WATER_DENSITY, GRAVITY


def _is_held(parts: list[Segment | Node]) -> bool:
    if any(
        part.buried or isinstance(part, TieIn) or (isinstance(part, End) and part.data.travel is not None)
        for part in parts
    ):
        return True
    anchors = sum(isinstance(part, Anchor) for part in parts)
    return anchors > 1 or (anchors == 1 and any(isinstance(part, Bend) for part in parts))


def standing_pressure(source: Line, height: float) -> float:
    """Return the highest pressure of standing water at a height, in Pa. The water is cold below the inlet of
    `source`, and hot above."""
    conditions, fall = source.conditions, source.first.start.height - height
    if fall >= 0:
        return conditions.operating_pressure + COLD_WATER_DENSITY * GRAVITY * fall
    from checker.physics.water import water_column

    return conditions.operating_pressure + water_column(fall, conditions.supply_temperature)


def pressure_at_inlet(branch: Line, main: Line, source: Line) -> float:
    """Return the operating pressure of the main, in Pa, or less where the branch starts high above the
    source."""
    operating, height = main.conditions.operating_pressure, branch.first.start.height - branch.step
    if height > source.first.start.height and main.conditions.data.medium in (None, "water"):
        with suppress(Gap):
            return min(operating, standing_pressure(source, height))
    return operating


@dataclass(frozen=True, eq=False)
class Network:
    # By id, in the order of the design.
    lines: Mapping[str, Line]
    # By the line that closes a ring.
    joints: Mapping[Line, RingJoint]

    @cached_property
    def feeders(self) -> Mapping[Line, Tee]:
        """The tee or transition at which each branch starts."""
        return {line: line.feeder for line in self.lines.values() if line.feeder}

    def branch(self, tee: Tee) -> Line:
        return self.lines[tee.branch_id]

    def line_of(self, element: Element) -> Line:
        return self.lines[element.conditions.label]

    def main(self, branch: Line) -> Line:
        return self.line_of(self.feeders[branch])

    def ring_joint(self, line: Line) -> RingJoint:
        """Return the joint at which a line closes its ring."""
        line.conditions.need(line.conditions.data.closes_ring_at, "closes_ring_at")
        return self.joints[line]

    def way_to(self, line: Line) -> list[Line]:
        """The line, its main, and so on up to its root."""
        way = [line]
        while way[-1].is_branch:
            way.append(self.main(way[-1]))
        return way

    @cached_property
    def joined_ends(self) -> frozenset[Node]:
        """The starts and ends of routes that lie in the joint of a ring."""
        ends = (end for joint in self.joints.values() for end in (joint.ring.last, joint.met_end))
        return frozenset(filter(None, ends))

    @cached_property
    def ringed(self) -> frozenset[Line]:
        """The lines that may be part of a ring."""
        sides = (line for joint in self.joints.values() for line in (joint.ring, joint.line))
        return frozenset(line for side in sides for line in self.way_to(side))

    @cached_property
    def anchors_in_joints(self) -> frozenset[Node]:
        """The anchors that hold both sides of a ring's joint, as the other side has none."""
        moving = (joint for joint in self.joints.values() if not joint.stands_still)
        return frozenset(joint.anchor or joint.ring.last for joint in moving)

    @property
    def roots(self) -> list[Line]:
        return [line for line in self.lines.values() if not line.is_branch]

    @cached_property
    def _roots(self) -> Mapping[Line, Line]:
        return {line: root for root in self.roots for line in self.downstream([root])}

    def root_of(self, line: Line) -> Line:
        return self._roots[line]

    @cached_property
    def sources(self) -> Mapping[Line, Line]:
        """The line whose inlet sets the pressure in each: its root, or a branch that is designed for less
        than its tee has and so needs a station that brings it down."""
        found: dict[Line, Line] = {}
        for line in self.downstream(self.roots):
            own, main = line.conditions.pressure.operating, self.main(line) if line.is_branch else None
            is_reduced = False
            if main and own is not None and own < (main.conditions.pressure.operating or 0):
                is_reduced = own < pressure_at_inlet(line, main, found[main])
            found[line] = found[main] if main and not is_reduced else line
        return found

    @cached_property
    def with_guesses(self) -> frozenset[Line]:
        """The roots of the networks in which a turn or a side is not stated."""
        return frozenset(self.root_of(line) for line in self.lines.values() if line.is_guessed)

    @cached_property
    def has_preheating(self) -> bool:
        return any(line.conditions.laying.method == "preheat" for line in self.lines.values())

    @cached_property
    def held(self) -> frozenset[Line]:
        """The lines of each tree that cannot grow as it likes: it is buried somewhere, states the travel of
        an end, or has an anchor and a second anchor or a bend."""
        found: set[Line] = set()
        for root in self.roots:
            tree = self.downstream([root])
            if _is_held([part for line in tree for part in line.elements]):
                found.update(tree)
        return frozenset(found)

    def downstream(self, lines: Iterable[Line]) -> list[Line]:
        """The lines and all that they feed, each after its main. A chain of any depth needs no recursion."""
        order = list(lines)
        for line in order:
            order.extend(map(self.branch, line.tees))
        return order

    @cached_property
    def flowing(self) -> frozenset[Line]:
        """The lines that state a flow, even an empty one, have a consumer or source, or feed one that does.
        So are the rings of their networks."""
        found = {
            line
            for line in self.lines.values()
            if "flow" in line.conditions.data.typed_keys
            or not {Consumer, Source}.isdisjoint(map(type, line.elements))
        }
        for line in reversed(self.downstream(self.roots)):
            if line in found and line.is_branch:
                found.add(self.main(line))
        return frozenset(found | {line for line in self.ringed if self.root_of(line) in found})

    @cached_property
    def with_mixed_returns(self) -> frozenset[Line]:
        """The roots of the networks in which water flows, and not all of it returns at one temperature."""
        found: dict[Line, set[float | None]] = {}
        for line in self.flowing:
            own = found.setdefault(self.root_of(line), set())
            own.add(line.conditions.temperature.return_)
            own.update(part.data.return_temperature for part in line.elements if isinstance(part, Consumer))
        return frozenset(root for root, own in found.items() if len(own - {None}) > 1)

    @cached_property
    def with_sources(self) -> frozenset[Line]:
        """The roots of the networks that a further source feeds."""
        fed = (line for line in self.flowing if any(isinstance(part, Source) for part in line.elements))
        return frozenset(map(self.root_of, fed))

    @cached_property
    def behind_shut_valves(self) -> frozenset[Line]:
        """The lines that have a shut valve, and all that they feed."""
        found: set[Line] = set()
        for line in self.downstream(self.roots):
            is_behind = line.is_branch and self.main(line) in found
            if is_behind or any(isinstance(part, Valve) and part.data.shut for part in line.elements):
                found.add(line)
        return frozenset(found)

    @cached_property
    def tested_from(self) -> Mapping[Line, Line]:
        """The line at whose inlet each line's test pressure is read: the first on its way with the same test
        pressure."""
        found: dict[Line, Line] = {}
        for line in self.downstream(self.roots):
            main = self.main(line) if line.is_branch else None
            is_same = main and main.conditions.pressure.test == line.conditions.pressure.test
            found[line] = found[main] if main and is_same else line
        return found
