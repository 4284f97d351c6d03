"""A network as the water sees it: junctions, and the links of pipe and fittings between them."""

import math
from collections import defaultdict
from typing import NamedTuple

from checker.design import route
from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.network.elements import Bend, Consumer, Element, Node, Reducer, Segment, Source, Tee, Valve
from checker.network.graph import Network
from checker.network.lines import Line
from checker.network.pipes import Pipe
from checker.network.rings import RingJoint

# The usual equivalent length of the turn into a branch, in bores.
BRANCH_BORES = 60
# In metres. A ring that ends this near to a straight confirms the turns that were guessed.
_CONFIRMED = 1.0


class Fittings(NamedTuple):
    """The loss of pressure in fittings, as so many bores and metres of straight pipe."""

    bores: float = 0.0
    metres: float = 0.0

    def length_in(self, bore: float) -> float:
        return self.bores * bore + self.metres


class Link(NamedTuple):
    """The way between two junctions: fittings, and then `length` of the segment `element`. A flow from
    `start` to `end` is positive."""

    start: int
    end: int
    line: Line
    element: Element
    pipe: Pipe
    fittings: Fittings
    length: float = 0.0
    # Where its length begins.
    chainage: float = 0.0


def fittings_of(node: Node, line: Line) -> Fittings:
    data = node.data
    if not isinstance(data, route.Fitting):
        return Fittings()
    if data.equivalent_length is not None or node is line.inlet:
        return Fittings(0.0, data.equivalent_length or 0.0)
    line.conditions.assume("equivalent_length", tr("the usual figure for each fitting"))
    return Fittings(node.kind.bores * (node.data.angle / 90 if isinstance(node, Bend) else 1))


def is_shut(element: Element) -> bool:
    return isinstance(element, Valve) and bool(element.data.shut)


def ends_shut(line: Line) -> bool:
    """Whether a shut valve lies behind all that the line feeds."""
    places = (
        one for one in reversed(line.elements) if is_shut(one) or isinstance(one, Consumer | Source | Tee)
    )
    return isinstance(next(places, None), Valve)


class Pipework:
    """The junctions and links of one network. Junction 0 is the start of the root, and each line's links are
    in the order of its route."""

    def __init__(self, root: Line, network: Network) -> None:
        self.root, self.network, self.lines = root, network, network.downstream([root])
        self.heights = [root.first.start.height]
        self.links: list[Link] = []
        self.links_of: dict[Line, range] = {}
        self.links_in: dict[Segment, range] = {}
        # Of each tee, consumer and source, and of each line's `last`.
        self.junction_of: dict[Node, int] = {}
        # Why the flow in a link cannot be had, by its index.
        self.gaps: dict[int, Gap] = {}
        self._joints: dict[Element, list[RingJoint]] = defaultdict(list)
        self._met: dict[Line, int] = {}
        # While a line is walked: its last junction, and the fittings since then with the first of them.
        self._at, self._ahead = 0, Fittings()
        self._waiting: Element | None = None
        own = set(self.lines)
        joints = [one for one in network.joints.values() if one.ring in own and one.line in own]
        for joint in joints:
            self._joints[joint.element].append(joint)
        for line in self.lines:
            self._add_line(line)
        for joint in joints:
            self._close(joint)
        self.shut = frozenset(index for index, link in enumerate(self.links) if is_shut(link.element))

    def _link(self, element: Element, height: float, length: float = 0.0, chainage: float = 0.0) -> None:
        end = len(self.heights)
        self.links.append(Link(self._at, end, self._line, element, self._pipe, self._ahead, length, chainage))
        self.heights.append(height)
        self._at, self._ahead, self._waiting = end, Fittings(), None

    def _flush(self, height: float) -> None:
        """Give the fittings that wait for a straight a link of their own."""
        if self._waiting:
            self._link(self._waiting, height)

    def _add_line(self, line: Line) -> None:
        first, self._line, self._pipe = len(self.links), line, line.pipes[0]
        self._at = self.junction_of[line.feeder] if line.feeder else 0
        self._ahead = Fittings(BRANCH_BORES if line.leaves_sideways else 0)
        self._waiting = line.segments[0]
        for element in line.elements:
            if isinstance(element, Segment):
                self._add_segment(element)
            else:
                self._add_node(element, line)
        self._flush(line.last.start.height)
        self.junction_of[line.last] = self._at
        self.links_of[line] = range(first, len(self.links))

    def _add_segment(self, segment: Segment) -> None:
        at, start, end = segment.chainage, segment.start.height, segment.end.height
        # Reading it lists a level straight among the assumptions.
        _, first = segment.rise, len(self.links)
        for joint in sorted(self._joints.get(segment, ()), key=lambda one: one.chainage):
            cut = min(max(joint.chainage, at), segment.end_chainage)
            self._link(
                segment, start + (end - start) * (cut - segment.chainage) / segment.length, cut - at, at
            )
            at, self._met[joint.ring] = cut, self._at
        if at < segment.end_chainage or first == len(self.links):
            self._link(segment, end, segment.end_chainage - at, at)
        self.links_in[segment] = range(first, len(self.links))

    def _add_node(self, node: Node, line: Line) -> None:
        height, joints = node.start.height, self._joints.get(node, ())
        is_outlet = isinstance(node, Consumer | Source | Tee) and node is not line.inlet
        if is_outlet or joints or isinstance(node, Reducer | Valve):
            self._flush(height)
            self.junction_of[node] = self._at
            self._met.update((joint.ring, self._at) for joint in joints)
        own = fittings_of(node, line)
        if isinstance(node, Reducer):
            self._pipe = node.pipe
        if any(own) or isinstance(node, Reducer | Valve):
            self._ahead = Fittings(self._ahead.bores + own.bores, self._ahead.metres + own.metres)
            self._waiting = self._waiting or node
        if isinstance(node, Valve):
            self._link(node, height)

    def _close(self, joint: RingJoint) -> None:
        """Add the link that closes a ring. It takes up any step in height, so that a ring which does not
        quite close drives no flow."""
        ring, last = joint.ring, joint.ring.segments[-1]
        start, end = self.junction_of[ring.last], self._met[ring]
        if start == end:
            return
        is_off = math.dist(ring.last.start.place, joint.place) > _CONFIRMED
        if isinstance(joint.element, Segment) and is_off:
            way = (*self.network.way_to(ring), *self.network.way_to(joint.line))
            if any(line.is_guessed for line in way):
                self.gaps[len(self.links)] = OutOfRange(
                    tr(
                        "the place at which {id} meets {label} is not known",
                        id=ring.id,
                        label=joint.element.label,
                    ),
                    tr("state every `turn` and `side`, or name a fitting in `closes_ring_at`"),
                )
        fittings = Fittings(0 if joint.is_weld else BRANCH_BORES)
        self.links.append(Link(start, end, ring, last, ring.elements[-1].pipe, fittings))
