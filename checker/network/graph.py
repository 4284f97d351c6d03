"""The pipelines of a design, and what joins them: tees, transitions and the joints of rings."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property

from checker.network.elements import Anchor, Bend, Consumer, Element, End, Node, Segment, Tee, TieIn
from checker.network.lines import Line
from checker.network.rings import RingJoint


def _is_held(parts: list[Segment | Node]) -> bool:
    if any(
        part.buried or isinstance(part, TieIn) or (isinstance(part, End) and part.data.travel is not None)
        for part in parts
    ):
        return True
    anchors = sum(isinstance(part, Anchor) for part in parts)
    return anchors > 1 or (anchors == 1 and any(isinstance(part, Bend) for part in parts))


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
        """At which a line closes its ring."""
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
        """Those that hold both sides of a ring's joint, as the other side has none."""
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
        than its main and so has a station that brings it down."""
        found: dict[Line, Line] = {}
        for line in self.downstream(self.roots):
            own = line.conditions.pressure.operating
            main = self.main(line) if line.is_branch else None
            is_reduced = main and own is not None and own < (main.conditions.pressure.operating or 0)
            found[line] = found[main] if main and not is_reduced else line
        return found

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
        """The lines that state a flow, even an empty one, have a consumer, or feed one that does."""
        found = {
            line
            for line in self.lines.values()
            if "flow" in line.conditions.data.model_fields_set
            or any(isinstance(part, Consumer) for part in line.elements)
        }
        for line in reversed(self.downstream(self.roots)):
            if line in found and line.is_branch:
                found.add(self.main(line))
        return frozenset(found)
