"""One part as nodes and elements, with the steel and the soil of each element."""

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.beam.arrays import Floats, Indexes, Vectors, level
from checker.methods.beam.centre_line import main_heading
from checker.methods.beam.course import Course, estimated_nodes, is_padded_upwards
from checker.methods.beam.parts import Stretch, check_within_model
from checker.methods.manual.loading import Loading
from checker.methods.manual.resistance import bellows_thrust
from checker.network.elements import Bellows, Element, Node, Segment, Tee, TieIn
from checker.network.lines import Line
from checker.physics.bedding import soil_springs
from checker.physics.bends import short_bend_factors
from checker.physics.buried import friction_force
from checker.physics.materials import STEEL

MOST_NODES = 1_000_000
# In metres.
_COVER_STEP = 0.1


class Properties(NamedTuple):
    """One value for each element, or one row."""

    area: Floats
    section_modulus: Floats
    # E·I of straight pipe, and by how much a bend is softer.
    rigidity: Floats
    flexibility: Floats
    casing: Floats
    # Per metre; zero out of the soil.
    friction: Floats
    # To the side, above and below: the most that the soil resists, and the movement at which it does.
    resistance: Floats
    yield_movement: Floats
    # Of the pads at the sides, and of those above and below.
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


def _soil_under(segment: Segment, cover: float) -> tuple[float, ...]:
    """Return the friction, the three resistances and their three movements."""
    conditions, casing = segment.conditions, segment.pipe.casing_diameter
    density, depth = conditions.soil_density, cover + casing / 2
    springs = soil_springs(density, depth, casing, conditions.soil_friction_angle)
    return (
        friction_force(conditions.soil_friction, density, depth, casing),
        *springs.resistance,
        *springs.movement,
    )


def _in_small_steps(points: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    """The soil's resistance grows faster than the cover, so it runs straight only over a small change."""
    yield points[0]
    for (start, first), (end, last) in pairwise(points):
        count = max(math.ceil(abs(last - first) / _COVER_STEP), 1)
        for share in (step / count for step in range(1, count + 1)):
            yield start + (end - start) * share, first + (last - first) * share


def _of_segment(segment: Segment) -> Iterator[tuple[float, ...]]:
    """A row for each piece over which its cover varies linearly, with the soil at its start and its end."""
    pipe = segment.pipe
    steel = (pipe.area, pipe.section_modulus, pipe.rigidity)
    if not segment.buried:
        yield segment.chainage, segment.length, *steel, 1.0, *[0.0] * 14
        return
    points = [
        (distance, _soil_under(segment, cover)) for distance, cover in _in_small_steps(segment.soil_points)
    ]
    for (start, first), (end, last) in pairwise(points):
        if end > start:
            yield segment.chainage + start, end - start, *steel, pipe.casing_diameter, *first, *last


def _on_slope(values: Floats, axes: Vectors) -> Floats:
    """The steeper the pipe, the more the soil above and below it acts like that at its side."""
    steepness = axes[:, 0, 2:] ** 2
    found: Floats = values * (1 - steepness) + values[:, :1] * steepness
    return found


def bellows_element(course: Course, bellows: Element) -> int:
    """The element that stands for it: on its far side from any fitting in the same place."""
    elements, node = course.stretch.elements, course.node_at(bellows.chainage)
    following = elements[bellows.index - elements[0].index + 1 :][:1]
    is_before = node == len(course.chainages) - 1 or (node > 0 and not isinstance(following[0], Segment))
    if len(course.chainages) < 2:
        raise OutOfRange(tr("{title} has no pipe on either side", title=bellows.title))
    return node - is_before


def _properties(course: Course, loading: Loading) -> Properties:
    middles = course.middles
    table = np.array([row for segment in course.segments for row in _of_segment(segment)])
    rows = table[np.maximum(np.searchsorted(table[:, 0], middles) - 1, 0)]
    share = np.clip((middles - rows[:, 0]) / rows[:, 1], 0, 1)[:, None]
    soil = rows[:, 6:13] + (rows[:, 13:] - rows[:, 6:13]) * share
    ones, fixed = np.ones(len(middles)), loading.fixing_temperature
    hot, cold = (
        STEEL.expansion * (t - fixed) for t in (loading.moving_temperature, loading.lowest_temperature)
    )
    found = Properties(
        area=rows[:, 2],
        section_modulus=rows[:, 3],
        rigidity=rows[:, 4],
        flexibility=ones.copy(),
        casing=rows[:, 5],
        friction=soil[:, 0],
        resistance=_on_slope(soil[:, 1:4], course.axes),
        yield_movement=_on_slope(soil[:, 4:], course.axes),
        thickness=np.zeros((len(middles), 2)),
        stress_factor=ones.copy(),
        is_elbow=0 * ones,
        hot_strain=hot * ones,
        cold_strain=cold * ones,
        is_bellows=0 * ones,
        thrust=0 * ones,
    )
    for start, end, thickness, normal in course.paddings:
        padded = course.elements_between(start, end)
        upwards = is_padded_upwards(course.axes[padded], normal)
        own = thickness * np.stack([1 - upwards, upwards], axis=1)
        found.thickness[padded] = np.maximum(found.thickness[padded], own)
    for arc in (arc for arc in course.arcs if arc.radius):
        inside = course.elements_around(arc.chainage, arc.tangent)
        flexibility, stress = short_bend_factors(
            arc.pipe.outside_diameter, arc.pipe.wall, arc.radius, arc.angle
        )
        found.stress_factor[inside] = stress
        if arc.tangent:
            found.flexibility[inside], found.is_elbow[inside] = flexibility, 1
    for bellows in (element for element in course.stretch.elements if isinstance(element, Bellows)):
        index = bellows_element(course, bellows)
        found.friction[index] = 0
        found.is_bellows[index], found.thrust[index] = 1, bellows_thrust(bellows, loading.highest_pressure)
    return found


class Mesh:
    """Each node is numbered after the one that leads to it, and has one element that does so."""

    def __init__(self, part: list[Stretch], loadings: Mapping[Line, Loading], fineness: float) -> None:
        self.placed: dict[Stretch, Placed] = {}
        self.node_of: dict[Node, int] = {}
        self.fixed: list[int] = []
        # Each with the element across which it is held.
        self.guides: list[tuple[int, int]] = []
        # By a fixed node: how the existing main moves it when hot.
        self.imposed: dict[int, Vectors] = {}
        points, properties, depths = [], [], []
        # By a tee: where it lies, and how many tees lie on the way to its branch.
        feeders: dict[Tee | None, tuple[Vectors, int]] = {}
        self.node_count = self.element_count = 0
        for stretch in part:
            check_within_model(stretch)
        if fineness * sum(map(estimated_nodes, part)) > MOST_NODES:
            raise OutOfRange(
                tr("the beam model takes up to {most_nodes:,} nodes between anchors", most_nodes=MOST_NODES),
                tr("divide the network with anchors"),
            )
        for stretch in part:
            origin, depth = feeders.get(stretch.feeder, (np.array(stretch.elements[0].start.place), 0))
            course = Course(stretch, fineness, origin)
            for tee in (element for element in stretch.elements if isinstance(element, Tee)):
                feeders[tee] = course.points[course.node_at(tee.chainage)], depth + 1
            points.append(course.points[bool(stretch.feeder) :])
            depths.append(np.full(len(points[-1]), depth))
            properties.append(_properties(course, loadings[stretch.line]))
            self._place(course)
        courses = [placed.course for placed in self.placed.values()]
        self.points: Vectors = np.concatenate(points)
        self.depths: Indexes = np.concatenate(depths)
        self.properties = Properties(*map(np.concatenate, zip(*properties, strict=True)))
        self.starts: Indexes = np.concatenate([placed.nodes[:-1] for placed in self.placed.values()])
        self.ends: Indexes = np.concatenate([placed.nodes[1:] for placed in self.placed.values()])
        self.lengths: Floats = np.concatenate([course.lengths for course in courses])
        # Three rows for each element: along it, to its left, and across it upwards.
        self.axes: Vectors = np.concatenate([course.axes for course in courses])

    def _place(self, course: Course) -> None:
        stretch, count = course.stretch, len(course.chainages)
        nodes = np.arange(count) + self.node_count - bool(stretch.feeder)
        if stretch.feeder:
            nodes[0] = self.node_of[stretch.feeder]
        self.placed[stretch] = Placed(course, nodes, self.element_count)
        held = list(course.supports)
        for element in (element for element in stretch.elements if isinstance(element, Node)):
            self.node_of[element] = int(nodes[course.node_at(element.chainage)])
            if isinstance(element, TieIn):
                self.node_of[element] = int(nodes[0])
                heading = main_heading(element, course.segments[0].start.heading)
                way = course.axes[0, 0] if element.style == "in_line" and count > 1 else level(heading)
                self.fixed.append(int(nodes[0]))
                self.imposed |= {int(nodes[0]): way * element.movement} if element.movement else {}
            elif element.kind.in_beam == "fixed":
                self.fixed.append(self.node_of[element])
            elif element.kind.in_beam == "guided":
                held.append(element.chainage)
        for index in map(course.node_at, held if count > 1 else ()):
            self.guides.append((int(nodes[index]), self.element_count + min(index, count - 2)))
        self.node_count += count - bool(stretch.feeder)
        self.element_count += count - 1
