"""Cuts the network into parts: at its anchors, and around whatever the model cannot take."""

from collections.abc import Iterable, Mapping
from itertools import groupby

from checker.gaps import Gap
from checker.methods.beam import scope
from checker.methods.beam.centre_line import CentreLine
from checker.methods.beam.parts import Part, Stretch, UnknownEnd, Weld, parts_of
from checker.methods.beam.trials import Trial, has_too_many_trials
from checker.methods.loads import Loading
from checker.network.elements import Anchor, Bend, Element, Node, Tee, Terminal, TieIn
from checker.network.graph import Network
from checker.network.lines import Line
from checker.network.rings import RingJoint
from checker.physics.thresholds import UNKNOWN_MOVEMENT

# A main carries the start of its branch with it. A fitting that is left out may push the pipe aside.
_BY_A_MAIN, _BY_A_FITTING = (UNKNOWN_MOVEMENT.value, UNKNOWN_MOVEMENT.value), (0, UNKNOWN_MOVEMENT.value)


def _between_anchors(line: Line) -> list[Stretch]:
    found = [Stretch(line, [], line.feeder)]
    for element in line.elements:
        found[-1].elements.append(element)
        is_inner = element is not line.elements[-1] and (line.is_branch or element.index > 0)
        if isinstance(element, Anchor) and is_inner:
            found.append(Stretch(line, [element]))
    return found


def regions_of(network: Network) -> list[Part]:
    """Return the regions between anchors, whether the model can take them or not."""
    stretches = [one for line in network.downstream(network.roots) for one in _between_anchors(line)]
    holders = _holders(stretches)
    welds = [
        Weld(holders[joint.ring.elements[-1]], holders[joint.element], joint.chainage)
        for joint in network.joints.values()
        if not joint.stands_still
    ]
    return parts_of(stretches, welds, [])


def _holders(stretches: Iterable[Stretch]) -> dict[Element, Stretch]:
    return {element: stretch for stretch in stretches for element in stretch.elements}


class Partition:
    """The parts of one region. Where a piece is left out, the pipe beside it has an unknown end."""

    def __init__(self, region: Part, network: Network, loadings: Mapping[Line, Loading]) -> None:
        self.region, self.network = region, network
        self.joints = [network.joints[weld.ring.line] for weld in region.welds]
        # Why an element is left out, and why a branch is not joined to its tee.
        self.outside: dict[Element, Gap] = {}
        self.severed: dict[Element, Gap] = {}
        for stretch in region.stretches:
            self._look_at(stretch, loadings[stretch.line])
        for joint in self.joints:
            self._look_at_joint(joint)
        self._cut()
        if self._leave_out_more():
            self._cut()

    def gap_of(self, element: Element) -> Gap | None:
        """Return why the element has no figures at all; None if nothing keeps it from having them."""
        return self.outside.get(element) or self.severed.get(element) or self._unknown_beside.get(element)

    def _look_at(self, stretch: Stretch, loading: Loading) -> None:
        try:
            scope.check_line(loading)
        except Gap as gap:
            self.outside |= dict.fromkeys(stretch.elements, gap.with_traceback(None))
            return
        for element in stretch.elements:
            try:
                scope.check_element(loading, element)
            except Gap as gap:
                self.outside[element] = gap.with_traceback(None)
        self.outside |= scope.steep_in_a_twin(stretch.line, stretch.segments)
        try:
            if stretch.feeder:
                scope.check_branch(stretch.feeder, stretch.line)
        except Gap as gap:
            assert stretch.feeder
            self.severed[stretch.feeder] = gap.with_traceback(None)

    def _look_at_joint(self, joint: RingJoint) -> None:
        try:
            scope.check_joint(joint, self.network)
        except Gap as gap:
            self.outside.setdefault(joint.element, gap.with_traceback(None))

    def _leave_out_more(self) -> bool:
        """Leave out what only shows in the parts: bends that do not fit, and more open ways than can be
        tried. Return whether there was any."""
        count = len(self.outside) + len(self.severed)
        for part in self.parts:
            for stretch in part.stretches:
                if any(isinstance(one, Bend) and _may_not_fit(one) for one in stretch.elements):
                    self.outside |= CentreLine(stretch, Trial(self.network)).misfits
            for element in part.open_ways if has_too_many_trials(part) else ():
                is_tee = isinstance(element, Tee) and not isinstance(element, TieIn)
                (self.severed if is_tee else self.outside)[element] = scope.missing_way(element)
        return len(self.outside) + len(self.severed) > count

    def _spread(self) -> None:
        """Leave out the fittings beside each piece that is left out, so that pipe ends in a straight."""
        for joint in self.joints:
            own = self.outside.get(joint.ring.segments[-1]) or self.outside.get(joint.ring.elements[-1])
            if own:
                self.outside.setdefault(joint.element, own)
        for stretch in self.region.stretches:
            for elements in (stretch.elements, stretch.elements[::-1]):
                gap = None
                for element in elements:
                    is_fitting = isinstance(element, Node) and not isinstance(element, Anchor)
                    if gap := self.outside.get(element) or (gap if is_fitting else None):
                        self.outside[element] = gap
            first = stretch.line.segments[0]
            if stretch.feeder and (gap := self.outside.get(first) or self.outside.get(stretch.elements[0])):
                self.severed.setdefault(stretch.feeder, gap)

    def _cut(self) -> None:
        self._spread()
        self._unknown_beside: dict[Element, Gap] = {}
        self._ends: list[UnknownEnd] = []
        stretches = [piece for stretch in self.region.stretches for piece in self._pieces(stretch)]
        holders, welds = _holders(stretches), []
        for joint in self.joints:
            ring, other = holders.get(joint.ring.elements[-1]), holders.get(joint.element)
            if ring and other:
                other.joints.append(joint.chainage)
                welds.append(Weld(ring, other, joint.chainage))
            elif ring:
                self._add_end(ring, ring.elements[-1], 1, self.outside[joint.element], _BY_A_MAIN)
        self.parts = parts_of(stretches, welds, self._ends)

    def _add_end(
        self, piece: Stretch, element: Element, way: int, gap: Gap, carried: tuple[float, float] = (0, 0)
    ) -> None:
        if piece.segments:
            self._ends.append(UnknownEnd(piece, element, way, gap, carried))
        else:
            self._unknown_beside |= dict.fromkeys(piece.elements, gap)

    def _cut_beside(self, piece: Stretch, element: Element, way: int) -> None:
        beyond = piece.line.elements[element.index + way]
        carried = _BY_A_MAIN if isinstance(beyond, TieIn) else _BY_A_FITTING
        self._add_end(piece, element, way, self.outside[beyond], carried)

    def _pieces(self, stretch: Stretch) -> Iterable[Stretch]:
        line, first, last = stretch.line, stretch.elements[0], stretch.elements[-1]
        for is_outside, group in groupby(stretch.elements, self.outside.__contains__):
            if is_outside:
                continue
            piece = Stretch(line, list(group))
            start, end = piece.elements[0], piece.elements[-1]
            if start is not first:
                self._cut_beside(piece, start, -1)
            elif tee := stretch.feeder:
                if gap := self.outside.get(tee) or self.severed.get(tee):
                    self._add_end(piece, start, -1, gap, _BY_A_MAIN)
                else:
                    piece.feeder = tee
            elif not start.index and self._is_loose(line.first):
                self._add_end(piece, start, -1, scope.loose_end(line, line.first))
            if end is not last:
                self._cut_beside(piece, end, 1)
            elif end is line.elements[-1] and self._is_loose(line.last):
                self._add_end(piece, end, 1, scope.loose_end(line, line.last))
            for branching in (element for element in piece.elements if element in self.severed):
                self._add_end(piece, branching, 0, self.severed[branching])
            yield piece

    def _is_loose(self, end: Node) -> bool:
        return type(end) is Terminal and end not in self.network.joined_ends


def _may_not_fit(bend: Bend) -> bool:
    return bend.data.radius is not None or bend.data.angle > 90
