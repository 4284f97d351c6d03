"""The steel and the soil of each element."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.beam.arrays import Floats, Vectors
from checker.methods.beam.node_positions import NodePositions, is_padded_upwards
from checker.methods.loads import Loading
from checker.network.elements import Bellows, Element, Segment
from checker.physics.bedding import pressure_thrust, soil_springs
from checker.physics.bends import short_bend_factors
from checker.physics.materials import STEEL

# In metres.
_COVER_STEP, _LONGEST_SLIDE, _ENDLESS_IN_THE_AIR = 0.1, 2000.0, 200.0
# By the law of friction; both are ours. FW 401 knows no slip, and 1 mm would allow small pipe 5 % more
# length.
_SLIPS = {"manual": 0.001, "fw401": 0.00025}


class Properties(NamedTuple):
    """The steel, soil and loads of the elements: in each field, one value or one row for each element."""

    area: Floats
    section_modulus: Floats
    # E·I of straight pipe, and by how much a bend is softer.
    rigidity: Floats
    flexibility: Floats
    casing: Floats
    # Per metre; zero out of the soil.
    friction: Floats
    # After this movement the friction is fully there.
    slip: Floats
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


def _soil_under(segment: Segment, cover: float) -> tuple[float, ...]:
    """Return the friction and the three resistances, in N/m, and the three movements at which the soil
    yields, in m."""
    conditions, casing = segment.conditions, segment.pipe.casing_diameter
    density, depth = conditions.soil_density, cover + casing / 2
    springs = soil_springs(density, depth, casing, conditions.soil_friction_angle)
    return (
        segment.pipe.friction(conditions, depth),
        *springs.resistance,
        *springs.movement,
    )


def _in_small_steps(points: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    """Yield distances and covers, in m, with points added where the cover changes much. The soil's resistance
    grows faster than the cover, so it runs straight only over a small change."""
    yield points[0]
    for (start, first), (end, last) in pairwise(points):
        count = max(math.ceil(abs(last - first) / _COVER_STEP), 1)
        for share in (step / count for step in range(1, count + 1)):
            yield start + (end - start) * share, first + (last - first) * share


def _of_segment(segment: Segment) -> Iterator[tuple[float, ...]]:
    """Yield a row for each piece over which the segment's cover varies linearly, with the soil at its start
    and its end."""
    pipe = segment.pipe
    steel, slip = (pipe.area, pipe.section_modulus, pipe.rigidity), _SLIPS[segment.conditions.maker.friction]
    if not segment.buried:
        yield segment.chainage, segment.length, *steel, 1.0, *[0.0] * 14, slip
        return
    points = [
        (distance, _soil_under(segment, cover)) for distance, cover in _in_small_steps(segment.soil_points)
    ]
    for (start, first), (end, last) in pairwise(points):
        if end > start:
            yield segment.chainage + start, end - start, *steel, pipe.casing_diameter, *first, *last, slip


def _on_slope(values: Floats, axes: Vectors) -> Floats:
    """Return the soil's values, adjusted for each element's slope. The steeper the pipe, the more the soil
    above and below it acts like that at its side."""
    steepness = axes[:, 0, 2:] ** 2
    found: Floats = values * (1 - steepness) + values[:, :1] * steepness
    return found


def bellows_element(node_positions: NodePositions, bellows: Element) -> int:
    """Return the index of the element that stands for a bellows: on its far side from any fitting in the same
    place."""
    elements, node = node_positions.stretch.elements, node_positions.node_at(bellows.chainage)
    following = elements[bellows.index - elements[0].index + 1 :][:1]
    is_before = node == len(node_positions.chainages) - 1 or (
        node > 0 and not isinstance(following[0], Segment)
    )
    if len(node_positions.chainages) < 2:
        raise OutOfRange(tr("{title} has no pipe on either side", title=bellows.title))
    return node - is_before


def properties_of(node_positions: NodePositions, loading: Loading) -> Properties:
    middles = node_positions.middles
    segments = node_positions.segments if len(middles) else []
    table = np.array([row for segment in segments for row in _of_segment(segment)]).reshape(-1, 21)
    rows = table[np.maximum(np.searchsorted(table[:, 0], middles) - 1, 0)]
    share = np.clip((middles - rows[:, 0]) / rows[:, 1], 0, 1)[:, None]
    soil = rows[:, 6:13] + (rows[:, 13:20] - rows[:, 6:13]) * share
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
        slip=rows[:, 20],
        resistance=_on_slope(soil[:, 1:4], node_positions.axes),
        yield_movement=_on_slope(soil[:, 4:], node_positions.axes),
        thickness=np.zeros((len(middles), 2)),
        stress_factor=ones.copy(),
        is_elbow=0 * ones,
        hot_strain=hot * ones,
        cold_strain=cold * ones,
        is_bellows=0 * ones,
        thrust=0 * ones,
    )
    for start, end, thickness, normal in node_positions.paddings:
        padded = node_positions.elements_between(start, end)
        upwards = is_padded_upwards(node_positions.axes[padded], normal)
        own = thickness * np.stack([1 - upwards, upwards], axis=1)
        found.thickness[padded] = np.maximum(found.thickness[padded], own)
    for arc in (arc for arc in node_positions.arcs if arc.radius):
        inside = node_positions.elements_around(arc.chainage, arc.tangent)
        flexibility, stress = short_bend_factors(
            arc.pipe.outside_diameter, arc.pipe.wall, arc.radius, arc.angle
        )
        found.stress_factor[inside] = stress
        if arc.tangent:
            found.flexibility[inside], found.is_elbow[inside] = flexibility, 1
    for bellows in (element for element in node_positions.stretch.elements if isinstance(element, Bellows)):
        index = bellows_element(node_positions, bellows)
        found.friction[index] = 0
        found.is_bellows[index], found.thrust[index] = (
            1,
            pressure_thrust(loading.highest_pressure, bellows.pipe.inside_diameter),
        )
    return found


def endless(properties: Properties, element: int) -> tuple[Floats, Properties]:
    """Return the lengths, in m, and the properties of a straight that goes on like one element, to where it
    stands still. Out of the soil it never would, so there its length is limited."""
    own = Properties(*(values[element] for values in properties))
    force = STEEL.modulus * own.area * max(abs(own.hot_strain), abs(own.cold_strain))
    # At half the friction.
    length = min(2 * force / own.friction, _LONGEST_SLIDE) if own.friction else _ENDLESS_IN_THE_AIR
    lengths = np.geomspace(0.2, 5, 24)
    lengths = np.append(lengths, np.full(max(math.ceil((length - lengths.sum()) / 5), 0), 5))
    found = Properties(*(np.repeat(values[element, None], len(lengths), axis=0) for values in properties))
    found.flexibility[:] = found.stress_factor[:] = 1
    found.thickness[:] = found.is_elbow[:] = found.is_bellows[:] = found.thrust[:] = 0
    return lengths, found
