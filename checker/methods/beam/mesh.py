"""One part as nodes and elements, with the steel and the soil of each element."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.beam.arrays import Floats, Indexes, Points
from checker.methods.beam.course import Course, estimated_nodes
from checker.methods.beam.parts import Stretch, check_within_model
from checker.methods.manual.loading import Loading
from checker.methods.manual.resistance import bellows_thrust
from checker.methods.manual.runs import along, pieces_of
from checker.network.elements import Bellows, Element, Node, Segment, Tee
from checker.network.lines import Line
from checker.physics.bends import bend_flexibility, bend_stress_factor
from checker.physics.materials import STEEL

MOST_NODES = 1_000_000


class Properties(NamedTuple):
    """One value for each element."""

    area: Floats
    section_modulus: Floats
    rigidity: Floats
    casing: Floats
    # Per metre; zero out of the soil.
    friction: Floats
    resistance: Floats
    # Of the pads.
    thickness: Floats
    stress_factor: Floats
    is_elbow: Floats
    hot_strain: Floats
    cold_strain: Floats
    # In a bellows: 1, and the force that opens it when hot.
    is_bellows: Floats
    thrust: Floats


class Placed(NamedTuple):
    """A stretch in the mesh: the mesh's number of each of its nodes, and of its first element."""

    course: Course
    nodes: Indexes
    offset: int

    def shifted(self, elements: slice) -> slice:
        return slice(elements.start + self.offset, elements.stop + self.offset)


def _of_segment(segment: Segment) -> Iterator[tuple[float, ...]]:
    """A row for each piece over which its cover varies linearly."""
    pipe, start = segment.pipe, segment.chainage
    steel = (pipe.area, pipe.section_modulus, pipe.rigidity)
    if not segment.buried:
        yield start, segment.length, *steel, 1.0, 0.0, 0.0, 0.0, 0.0
        return
    beds = along(segment, lambda cover: segment.bed_under(cover).resistance)
    for piece, bed in zip(pieces_of(segment), beds, strict=True):
        yield start, piece.length, *steel, pipe.casing_diameter, piece.start, piece.end, bed.start, bed.end
        start += piece.length


def bellows_element(course: Course, bellows: Element) -> int:
    """The element that stands for it: on its far side from any fitting in the same place."""
    elements, node = course.stretch.elements, course.node_at(bellows.chainage)
    following = elements[bellows.index - elements[0].index + 1 :][:1]
    is_before = node == len(course.chainages) - 1 or (node > 0 and not isinstance(following[0], Segment))
    if len(course.chainages) < 2:
        raise OutOfRange(tr("{title} has no pipe on either side", title=bellows.title))
    return node - is_before


def _properties(course: Course, loading: Loading) -> Properties:
    middles = (course.chainages[1:] + course.chainages[:-1]) / 2
    table = np.array([row for segment in course.segments for row in _of_segment(segment)])
    rows = table[np.maximum(np.searchsorted(table[:, 0], middles) - 1, 0)].T
    share = np.clip((middles - rows[0]) / rows[1], 0, 1)
    friction, resistance = (first + (last - first) * share for first, last in (rows[6:8], rows[8:10]))
    ones, fixed = np.ones(len(middles)), loading.fixing_temperature
    hot, cold = (
        STEEL.expansion * (t - fixed) for t in (loading.moving_temperature, loading.lowest_temperature)
    )
    found = Properties(
        area=rows[2],
        section_modulus=rows[3],
        rigidity=rows[4],
        casing=rows[5],
        friction=friction,
        resistance=resistance,
        thickness=0 * ones,
        stress_factor=ones,
        is_elbow=0 * ones,
        hot_strain=hot * ones,
        cold_strain=cold * ones,
        is_bellows=0 * ones,
        thrust=0 * ones,
    )
    for start, end, thickness in course.paddings:
        padded = course.elements_between(start, end)
        found.thickness[padded] = np.maximum(found.thickness[padded], thickness)
    for arc in (arc for arc in course.arcs if arc.radius):
        size = arc.pipe.outside_diameter, arc.pipe.wall, arc.radius
        inside = course.elements_around(arc.chainage, arc.tangent)
        found.stress_factor[inside] = bend_stress_factor(*size)
        if arc.tangent:
            found.rigidity[inside] /= bend_flexibility(*size)
            found.is_elbow[inside] = 1
    for bellows in (element for element in course.stretch.elements if isinstance(element, Bellows)):
        index = bellows_element(course, bellows)
        found.friction[index] = 0
        found.is_bellows[index], found.thrust[index] = 1, bellows_thrust(bellows, loading.highest_pressure)
    return found


class Mesh:
    """Each node is numbered after the one that leads to it, so the solver can work from the leaves
    inwards."""

    def __init__(self, part: list[Stretch], loadings: Mapping[Line, Loading], fineness: float) -> None:
        self.placed: dict[Stretch, Placed] = {}
        self.node_of: dict[Node, int] = {}
        self.fixed: list[int] = []
        # Each with the element across which it is held.
        self.guides: list[tuple[int, int]] = []
        points: list[Points] = []
        properties = []
        origins: dict[Tee | None, complex] = {}
        self.node_count = self.element_count = 0
        for stretch in part:
            check_within_model(stretch)
        if fineness * sum(map(estimated_nodes, part)) > MOST_NODES:
            raise OutOfRange(
                tr("the beam model takes up to {most_nodes:,} nodes between anchors", most_nodes=MOST_NODES),
                tr("divide the network with anchors"),
            )
        for stretch in part:
            course = Course(stretch, fineness, origins.get(stretch.feeder, stretch.elements[0].start.point))
            tees = (element for element in stretch.elements if isinstance(element, Tee))
            origins |= {tee: complex(course.points[course.node_at(tee.chainage)]) for tee in tees}
            points.append(course.points[bool(stretch.feeder) :])
            properties.append(_properties(course, loadings[stretch.line]))
            self._place(course)
        self.points: Points = np.concatenate(points)
        self.properties = Properties(*map(np.concatenate, zip(*properties, strict=True)))
        self.starts: Indexes = np.concatenate([placed.nodes[:-1] for placed in self.placed.values()])
        self.ends: Indexes = np.concatenate([placed.nodes[1:] for placed in self.placed.values()])
        chords = self.points[self.ends] - self.points[self.starts]
        self.lengths: Floats = np.abs(chords)
        self.directions: Points = chords / self.lengths

    def _place(self, course: Course) -> None:
        stretch, count = course.stretch, len(course.chainages)
        nodes = np.arange(count) + self.node_count - bool(stretch.feeder)
        if stretch.feeder:
            nodes[0] = self.node_of[stretch.feeder]
        self.placed[stretch] = Placed(course, nodes, self.element_count)
        held = list(course.supports)
        for element in (element for element in stretch.elements if isinstance(element, Node)):
            self.node_of[element] = int(nodes[course.node_at(element.chainage)])
            if element.kind.in_beam == "fixed":
                self.fixed.append(self.node_of[element])
            elif element.kind.in_beam == "guided":
                held.append(element.chainage)
        for index in map(course.node_at, held if count > 1 else ()):
            self.guides.append((int(nodes[index]), self.element_count + min(index, count - 2)))
        self.node_count += count - bool(stretch.feeder)
        self.element_count += count - 1
