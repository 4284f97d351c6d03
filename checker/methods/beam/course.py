"""Where the nodes of one stretch lie: close together wherever the pipe bends, and on an arc in a bend."""

import cmath
import math
from bisect import bisect_left, bisect_right
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from checker.design import route
from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.beam.arrays import Floats, Points
from checker.methods.beam.parts import Stretch
from checker.network.elements import Bend, Element, Node, Segment
from checker.network.pipes import Pipe
from checker.physics.bends import PAD_THICKNESS, USUAL_RADIUS
from checker.physics.thresholds import EXPANSION_ANGLE

# An element is this many diameters long where the pipe bends, and grows with its distance from there.
_SHORTEST, _GROWTH, _LONGEST = 1.1, 0.15, 2.5
_TO_AN_ARC = 8
# In diameters. Shorter elements would be too stiff for the solver's digits.
_SAME_PLACE = 0.01


class Arc(NamedTuple):
    """A corner, rounded over `tangent` to each side. `owner` is the bend, or a parallel tee for its own."""

    owner: Element
    chainage: float
    heading: complex
    # In radians; left is positive.
    angle: float
    radius: float
    is_prefabricated: bool
    pipe: Pipe
    tangent: float = 0.0


class Padding(NamedTuple):
    start: float
    end: float
    thickness: float


def pad_thickness(pads: route.Pads | None) -> float:
    """Pads that are not fully stated count as none."""
    return sum(PAD_THICKNESS[layer] for layer in pads.layers or ()) if pads and pads.length else 0.0


def _paddings(stretch: Stretch, start: float) -> list[Padding]:
    """Those opposite a tee are left out: the main bends more in bare soil."""
    found = []

    def add(pads: route.Pads | None, at: float, before: int, after: int) -> None:
        if pads and pads.length and (thickness := pad_thickness(pads)):
            found.append(Padding(at - before * pads.length, at + after * pads.length, thickness))

    if stretch.feeder:
        add(stretch.feeder.data.pads, 0.0, 0, 1)
        found = [padding._replace(start=start) for padding in found]
    for element in stretch.elements:
        if isinstance(element, Bend) and element.data.pads:
            add(element.data.pads.before, element.chainage, 1, 0)
            add(element.data.pads.after, element.chainage, 0, 1)
    return found


def _corners(stretch: Stretch, start: float) -> list[Arc]:
    corners = []
    if (tee := stretch.feeder) and start < 0:
        pipe, sign = stretch.line.pipes[0], 1 if tee.data.side == "left" else -1
        radius = USUAL_RADIUS * pipe.outside_diameter
        angle = (sign if tee.data.runs_back else -sign) * math.pi / 2
        corners.append(Arc(tee, 0.0, tee.start.heading * 1j * sign, angle, radius, True, pipe))
    for bend in (
        element for element in stretch.elements if isinstance(element, Bend) and not element.is_vertical
    ):
        is_prefabricated = bend.make == "prefabricated"
        radius = bend.data.radius or (USUAL_RADIUS * bend.pipe.outside_diameter if is_prefabricated else 0.0)
        angle = math.radians(bend.stated_angle) * (1 if bend.turn == "left" else -1)
        corners.append(
            Arc(bend, bend.chainage, bend.start.heading, angle, radius, is_prefabricated, bend.pipe)
        )
    return corners


def _rounded(corners: list[Arc], stops: list[float]) -> list[Arc]:
    """Each arc takes the room that it needs, as far as the next fitting or halfway to the next corner."""
    arcs = []
    for index, corner in enumerate(corners):
        at = corner.chainage
        near = stops[max(bisect_left(stops, at) - 1, 0) : bisect_right(stops, at) + 1]
        others = corners[max(index - 1, 0) : index] + corners[index + 1 : index + 2]
        room = min([abs(stop - at) for stop in near] + [abs(other.chainage - at) / 2 for other in others])
        needed, diameter = corner.radius * math.tan(abs(corner.angle) / 2), corner.pipe.outside_diameter
        if corner.is_prefabricated and needed > room + USUAL_RADIUS * diameter * 2:
            raise OutOfRange(
                tr("the radius of {title} does not fit between its neighbours", title=corner.owner.title)
            )
        tangent = min(needed, room)
        arcs.append(corner._replace(tangent=tangent if tangent > 2 * _SAME_PLACE * diameter else 0.0))
    return arcs


def _supports(stretch: Stretch) -> list[float]:
    """Evenly along each straight. Across a joint or a slight bend, the spacing holds too."""
    places = []
    for segment in stretch.segments:
        if spacing := segment.guide_spacing:
            places += [
                segment.chainage + spacing * number for number in range(1, round(segment.length / spacing))
            ]
        if segment.data.casing_pipe:
            places += [segment.chainage, segment.end_chainage]
    for before, after in pairwise(stretch.segments):
        turn = abs(cmath.phase(after.start.heading / before.start.heading))
        first, second = before.guide_spacing, after.guide_spacing
        if before.buried or after.buried or turn >= math.radians(EXPANSION_ANGLE.value) - 1e-9:
            continue
        if turn < 1e-9 and (first or second):
            places.append(after.chainage)
        elif turn >= 1e-9:
            places += [after.chainage + side * span / 2 for side, span in ((-1, first), (1, second)) if span]
    return places


def _halved(length: float) -> float:
    """Return into how many elements halving cuts a piece that is far from any bend."""
    return float(2 ** max(math.ceil(math.log2(length / _LONGEST)), 0))


def estimated_nodes(stretch: Stretch) -> float:
    """Return about how many nodes it gets, without placing them."""
    count = 0.0
    for element in stretch.elements:
        if isinstance(element, Segment):
            spans = round(element.length / (element.guide_spacing or element.length))
            count += spans * _halved(element.length / spans)
            for beside in stretch.line.elements[max(element.index - 1, 0) : element.index + 2]:
                if beside is not element and beside.kind.in_beam != "plain":
                    # Towards a fitting the elements shrink, and halving makes them shorter still.
                    shortest = _SHORTEST * element.pipe.outside_diameter
                    longest = min(shortest + _GROWTH * element.length / 2, _LONGEST)
                    count += 1.6 * max(math.log(longest / shortest), 0) / _GROWTH
        elif isinstance(element, Bend):
            count += _TO_AN_ARC
    return count


class Course:
    def __init__(self, stretch: Stretch, fineness: float, origin: complex) -> None:
        """`origin` is where the stretch starts in the mesh."""
        self.stretch, self.segments = stretch, stretch.segments or [stretch.line.segments[0]]
        tee = stretch.feeder
        # A parallel tee's offset comes before the branch's own chainage.
        start = -tee.offset if tee and tee.style == "parallel" else stretch.elements[0].chainage
        end = stretch.elements[-1].end_chainage
        nodes = [e for e in stretch.elements if isinstance(e, Node) and e.kind.in_beam != "plain"]
        stops = sorted({start, end, *(node.chainage for node in nodes if not isinstance(node, Bend))})
        self.arcs = _rounded(_corners(stretch, start), stops)
        self.arc_of = {arc.owner: arc for arc in self.arcs}
        self.paddings, self.supports = _paddings(stretch, start), _supports(stretch)
        self.diameter = min(segment.pipe.outside_diameter for segment in self.segments)
        bending = [*stops, *(arc.chainage + side * arc.tangent for arc in self.arcs for side in (-1, 0, 1))]
        bending += self._soil_edges()
        pad_ends = [at for padding in self.paddings for at in padding[:2] if start < at < end]
        places = self._places(
            bending, [*pad_ends, *self.supports, *(part.chainage for part in self.segments)]
        )
        self.chainages = self._refined(
            places[(places >= start) & (places <= end)], bending, pad_ends, fineness
        )
        self.points = self._points(start, origin)

    def _soil_edges(self) -> list[float]:
        pairs = pairwise(self.segments)
        return [after.chainage for before, after in pairs if before.buried != after.buried]

    def _places(self, exact: list[float], others: list[float]) -> Floats:
        """The chainages that need a node. Of two that nearly coincide, an `exact` one is kept."""
        gap, kept = _SAME_PLACE * self.diameter, list[float]()
        for at in (*sorted(exact), *sorted(others)):
            index = bisect_left(kept, at - gap)
            if index == len(kept) or kept[index] > at + gap:
                kept.insert(index, at)
        return np.array(kept)

    def _refined(
        self, places: Floats, bending: list[float], pad_ends: list[float], fineness: float
    ) -> Floats:
        """Halves each element that is too long, which gives the same nodes from either end."""
        shortest = _SHORTEST * self.diameter
        spots = [(np.sort(bending), shortest), (np.sort(pad_ends), 2 * shortest)]
        arcs = [arc for arc in self.arcs if arc.tangent]
        starts = np.array([-math.inf, *(arc.chainage - arc.tangent for arc in arcs)])
        tangents = np.array([0.0, *(arc.tangent for arc in arcs)])
        while len(places) > 1:
            middles, lengths = (places[1:] + places[:-1]) / 2, np.diff(places)
            sizes = np.full(len(middles), _LONGEST)
            for where, size in spots:
                if len(where):
                    after = np.searchsorted(where, middles)
                    near = where[np.clip([after - 1, after], 0, len(where) - 1)]
                    sizes = np.minimum(sizes, size + _GROWTH * np.abs(near - middles).min(axis=0))
            arc = np.searchsorted(starts, middles) - 1
            is_in_arc = middles < starts[arc] + 2 * tangents[arc]
            on_arc = np.maximum(2 * tangents[arc] / _TO_AN_ARC, 0.1 * self.diameter)
            sizes = np.where(is_in_arc, np.minimum(sizes, on_arc), sizes)
            too_long = lengths > sizes / fineness * (1 + 1e-6)
            if not too_long.any():
                break
            places = np.sort(np.concatenate([places, middles[too_long]]))
        return places

    def _points(self, start: float, origin: complex) -> Points:
        """The model is plane, so slopes and a parallel tee's offset are laid flat at their true lengths."""
        known = [(start, origin)]
        if (tee := self.stretch.feeder) and start < 0:
            known.append((0.0, origin - start * tee.start.heading * (1j if tee.data.side == "left" else -1j)))
        for part in self.stretch.segments:
            known.append((part.end_chainage, known[-1][1] + part.start.heading * part.length))
        chainages, corners = zip(*known, strict=True)
        points: Points = np.interp(self.chainages, chainages, corners).astype(complex)
        for arc in (arc for arc in self.arcs if arc.tangent):
            inside = self.nodes_between(arc.chainage - arc.tangent, arc.chainage + arc.tangent)
            corner = points[self.node_at(arc.chainage)]
            first = corner - arc.heading * arc.tangent
            centre = first + arc.heading * 1j * arc.tangent / math.tan(arc.angle / 2)
            shares = (self.chainages[inside] - arc.chainage + arc.tangent) / (2 * arc.tangent)
            points[inside] = centre + (first - centre) * np.exp(1j * arc.angle * shares)
        return points

    def node_at(self, chainage: float) -> int:
        after = min(int(np.searchsorted(self.chainages, chainage)), len(self.chainages) - 1)
        is_before = after and chainage - self.chainages[after - 1] < self.chainages[after] - chainage
        return after - 1 if is_before else after

    def nodes_between(self, start: float, end: float) -> slice:
        return slice(self.node_at(start), self.node_at(end) + 1)

    def elements_between(self, start: float, end: float) -> slice:
        """Element n lies between the nodes n and n + 1."""
        return slice(self.node_at(start), self.node_at(end))

    def elements_around(self, chainage: float, reach: float = 0.0) -> slice:
        """Within `reach`, or else the one on each side."""
        if reach:
            return self.elements_between(chainage - reach, chainage + reach)
        node = self.node_at(chainage)
        return slice(max(node - 1, 0), min(node + 1, len(self.chainages) - 1))
