"""What gives way or holds along a route, and so how far an arm reaches."""

from collections.abc import Sequence

from checker.network.elements import Anchor, Bellows, Bend, End, Node, Segment, Tee, Terminal, TieIn
from checker.network.lines import Line
from checker.physics.thresholds import EXPANSION_ANGLE

_LEAST_EXPANSION_ANGLE = EXPANSION_ANGLE.value * (1 - 1e-9)


def is_expansion_bend(bend: Bend) -> bool:
    return bend.data.angle >= _LEAST_EXPANSION_ANGLE and bend.make == "prefabricated"


def bounds_runs(node: Node) -> bool:
    """Return whether a node is a fixed point or a free end. The steel goes on through an end in mid-route."""
    if isinstance(node, Bend):
        return is_expansion_bend(node)
    return isinstance(node, (Anchor, Bellows, Terminal))


def stops_arm(node: Node) -> bool:
    return bounds_runs(node) or isinstance(node, (Tee, End))


def reach(line: Line, index: int, step: int) -> tuple[list[Segment], Node | None]:
    """Return the segments of the arm that starts beside element `index`, and the node that stops it. The node
    is None if the arm reaches the end of the route, or the tee at which that starts."""
    return reach_among(line.elements, index, step)


def reach_among(
    elements: Sequence[Segment | Node], index: int, step: int
) -> tuple[list[Segment], Node | None]:
    """Return an arm's segments and the node that stops it, as `reach` does, in a piece of a route. `index`
    counts from the start of that piece."""
    segments: list[Segment] = []
    index += step
    while 0 <= index < len(elements):
        element = elements[index]
        if isinstance(element, Segment):
            segments.append(element)
        elif not isinstance(element, TieIn) and stops_arm(element):
            return segments, element
        index += step
    return segments, None
