"""Where the end of a ring meets the network again."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from checker.network.elements import Anchor, Bend, Node, Segment, Tee
from checker.network.lines import Line
from checker.network.space import Vec3
from checker.physics.thresholds import SLIGHT_ANGLE

# In metres. A joint this near to the end of a route, or to an anchor, counts as lying there.
_NEAR = 1.0
# In metres. What rounded angles leave between a joint and the end of its straight.
_ROUNDING = 0.05


class RingJoint(NamedTuple):
    """The joint where the end of `ring` meets `element`, which lies on `line`."""

    ring: Line
    line: Line
    element: Segment | Node
    # The point of the element that is nearest to the ring's end.
    place: Vec3

    @property
    def chainage(self) -> float:
        """The joint's chainage on `line`, in m."""
        element = self.element
        at = element.chainage + math.dist(element.start.place, self.place)
        ends = (element.chainage, element.end_chainage)
        end = min(ends, key=lambda own: abs(own - at))
        return end if abs(end - at) <= (_NEAR if end in (0, self.line.length) else _ROUNDING) else at

    @property
    def anchor(self) -> Anchor | None:
        """The anchor at the joint: the element itself, or one near to it if it is a fitting. None if there is
        none."""
        near = self.line.near(self.element, _NEAR + 1e-6) if isinstance(self.element, Node) else []
        return next((node for node in (self.element, *near) if isinstance(node, Anchor)), None)

    @property
    def stands_still(self) -> bool:
        """Whether both sides are anchored, so that neither feels the other."""
        return self.anchor is not None and isinstance(self.ring.last, Anchor)

    @property
    def met_end(self) -> Node | None:
        """The start or the end of `line` if the joint lies there; else None."""
        line = self.line
        if self.chainage == line.length:
            return line.last
        return line.first if self.chainage == 0 and not line.inlet else None

    @property
    def is_weld(self) -> bool:
        """Whether two pipes meet in the joint end to end, in line or in a bend that a route states."""
        if (end := self.met_end) is None:
            return False
        is_last = end is self.line.last
        own, other = self.ring.segments[-1], self.line.segments[-is_last]
        beside = self.line.elements[other.index :] if is_last else self.line.elements[: other.index]
        nodes = (*self.ring.elements[own.index :], *beside)
        if any(isinstance(node, Tee) for node in nodes):
            return False
        turn = own.end.angle_to(other.start)
        is_in_line = (180 - turn if is_last else turn) <= SLIGHT_ANGLE.value
        return is_in_line or any(isinstance(node, Bend) for node in nodes)


def ring_joint(ring: Line, line: Line, parts: Sequence[Segment | Node]) -> RingJoint:
    """Return the joint on the nearest of `parts`, which are one element or the parts of a loop."""
    end = ring.last.start.place
    joints = (
        RingJoint(
            ring,
            line,
            part,
            end.nearest_between(part.start.place, part.end.place)
            if isinstance(part, Segment)
            else part.start.place,
        )
        for part in parts
    )
    return min(joints, key=lambda joint: math.dist(joint.place, end))
