"""Where the nodes of one stretch lie: close together wherever the pipe bends, and on an arc in a bend."""

import math
from bisect import bisect_left
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from checker.design import route
from checker.methods.beam.arrays import UP, Floats, Vectors, axes_of, lengths_of
from checker.methods.beam.centre_line import SAME_PLACE, CentreLine
from checker.methods.beam.parts import Stretch
from checker.methods.beam.trials import Trial
from checker.network.elements import Bend, Element, Segment
from checker.physics.thresholds import EXPANSION_ANGLE

# An element is this many diameters long where the pipe bends, and grows with its distance from there.
_SHORTEST, _GROWTH, _LONGEST = 1.1, 0.2, 2.5
_TO_AN_ARC = 8
# In radians: a slighter change of slope bends the pipe too little to need short elements.
_SLIGHT_KINK = math.radians(0.5)


class Padding(NamedTuple):
    start: float
    end: float
    thickness: float
    # Of the plane in which the pads give way; None for those of a tee, which lie at the sides.
    normal: Vectors | None


def pad_thickness(pads: route.Pads | None, fitting: Element) -> float:
    """Return the movement that the pads absorb, in m. Pads that are not fully stated count as none."""
    if not (pads and pads.length):
        return 0.0
    layers = fitting.conditions.maker.pads
    return sum(layers[layer] for layer in pads.layers or ()) if layers else pads.absorbs or 0.0


def is_padded_upwards(axes: Vectors, normal: Vectors | None) -> Floats:
    """Return 1 for each element on which the pads lie above and below it, and 0 where at its sides."""
    side, up = np.abs(axes[:, 1:] @ (UP if normal is None else normal)).T
    found: Floats = 1.0 * (up < side - 1e-6) * (normal is not None)
    return found


def _paddings(stretch: Stretch, line: CentreLine) -> list[Padding]:
    """Return the padded lengths of a stretch. Pads opposite a tee are left out: the main bends more in bare
    soil."""
    found = []
    if (tee := stretch.inlet) and (pads := tee.data.pads) and (thickness := pad_thickness(pads, tee)):
        found.append(Padding(line.start, pads.length or 0.0, thickness, None))
    for bend in stretch.elements:
        if isinstance(bend, Bend) and bend.data.pads and (arc := line.arc_of.get(bend)):
            for pads, way in ((bend.data.pads.before, -1), (bend.data.pads.after, 1)):
                if pads and pads.length and (thickness := pad_thickness(pads, bend)):
                    # They line the whole arc.
                    ends = (
                        bend.chainage + way * pads.length,
                        bend.chainage - way * arc.tangent * arc.is_prefabricated,
                    )
                    found.append(Padding(min(ends), max(ends), thickness, arc.normal))
    return found


def _supports(stretch: Stretch) -> list[float]:
    """Return the chainages of the guides, in m, spaced evenly along each straight. Across a joint or a slight
    bend, the spacing holds too."""
    places = []
    for segment in stretch.segments:
        if spacing := segment.guide_spacing:
            places += [
                segment.chainage + spacing * number for number in range(1, round(segment.length / spacing))
            ]
        if segment.data.casing_pipe:
            places += [segment.chainage, segment.end_chainage]
    for before, after in pairwise(stretch.segments):
        turn = math.radians(before.start.angle_to(after.start))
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
    """Return about how many nodes a stretch gets, without placing them."""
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


class NodePositions:
    def __init__(self, stretch: Stretch, trial: Trial, fineness: float, origin: Vectors) -> None:
        """Place the nodes of a stretch. `origin` is where the stretch starts in the mesh."""
        self.stretch, self.segments = stretch, stretch.segments or [stretch.line.segments[0]]
        line = self.line = CentreLine(stretch, trial)
        if misfit := next((arc.misfit for arc in line.arcs if arc.misfit), None):
            raise misfit
        start, end = line.start, stretch.elements[-1].end_chainage
        self.arcs, self.arc_of = line.arcs, line.arc_of
        self.paddings, self.supports = _paddings(stretch, line), _supports(stretch)
        sized = stretch.segments or stretch.elements
        self.diameter = min(element.pipe.outside_diameter for element in sized)
        sharp = (arc for arc in self.arcs if arc.owners or arc.angle > _SLIGHT_KINK)
        bending = [*line.stops, *(arc.chainage + side * arc.tangent for arc in sharp for side in (-1, 0, 1))]
        bending += self._soil_edges()
        pad_ends = [at for padding in self.paddings for at in padding[:2] if start < at < end]
        places = self._places(bending, [*pad_ends, *self.supports, *(leg.start for leg in line.legs)])
        self.chainages = self._refined(
            places[(places >= start) & (places <= end)], bending, pad_ends, fineness
        )
        self.middles = (self.chainages[1:] + self.chainages[:-1]) / 2
        self.points = self._points(origin)
        chords = np.diff(self.points, axis=0)
        self.lengths = lengths_of(chords)
        legs = np.maximum(np.searchsorted([leg.start for leg in line.legs], self.middles) - 1, 0)
        lefts = np.array([leg.left for leg in line.legs]).reshape(-1, 3)[legs]
        self.axes = axes_of(chords / self.lengths[:, None], lefts)

    def _soil_edges(self) -> list[float]:
        pairs = pairwise(self.segments)
        return [after.chainage for before, after in pairs if before.buried != after.buried]

    def _places(self, exact: list[float], others: list[float]) -> Floats:
        """Return the chainages that need a node, in m. Of two that nearly coincide, an `exact` one is
        kept."""
        gap, kept = SAME_PLACE * self.diameter, list[float]()
        for at in (*sorted(exact), *sorted(others)):
            index = bisect_left(kept, at - gap)
            if index == len(kept) or kept[index] > at + gap:
                kept.insert(index, at)
        return np.array(kept)

    def _refined(
        self, places: Floats, bending: list[float], pad_ends: list[float], fineness: float
    ) -> Floats:
        """Return the chainages of all nodes, in m. Each element that is too long is halved, which gives the
        same nodes from either end."""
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

    def _points(self, origin: Vectors) -> Vectors:
        legs = self.line.legs
        chainages = [self.line.start, *(leg.end for leg in legs)]
        corners = np.cumsum([origin, *(leg.direction * (leg.end - leg.start) for leg in legs)], axis=0)
        points = np.stack([np.interp(self.chainages, chainages, own) for own in corners.T], axis=1)
        for arc in (arc for arc in self.arcs if arc.tangent):
            inside = self.nodes_between(arc.chainage - arc.tangent, arc.chainage + arc.tangent)
            first = corners[bisect_left(chainages, arc.chainage - 1e-9)] - arc.before * arc.tangent
            inwards = (arc.after - arc.before * math.cos(arc.angle)) / math.sin(arc.angle)
            turns = (
                arc.angle * (self.chainages[inside, None] - arc.chainage + arc.tangent) / (2 * arc.tangent)
            )
            radius = arc.tangent / math.tan(arc.angle / 2)
            points[inside] = first + radius * (np.sin(turns) * arc.before + (1 - np.cos(turns)) * inwards)
        return points

    def node_at(self, chainage: float) -> int:
        after = min(int(np.searchsorted(self.chainages, chainage)), len(self.chainages) - 1)
        is_before = after and chainage - self.chainages[after - 1] < self.chainages[after] - chainage
        return after - 1 if is_before else after

    def nodes_between(self, start: float, end: float) -> slice:
        return slice(self.node_at(start), self.node_at(end) + 1)

    def elements_between(self, start: float, end: float) -> slice:
        """Return the elements between two chainages. Element n lies between the nodes n and n + 1."""
        return slice(self.node_at(start), self.node_at(end))

    def elements_around(self, chainage: float, reach: float = 0.0) -> slice:
        """Return the elements within `reach` of a chainage, or without a reach the one on each side."""
        if reach:
            return self.elements_between(chainage - reach, chainage + reach)
        node = self.node_at(chainage)
        return slice(max(node - 1, 0), min(node + 1, len(self.chainages) - 1))
