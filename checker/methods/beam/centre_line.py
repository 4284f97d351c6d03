"""The axis of one stretch in space: its straight legs, with the riser of its tee, and the arcs between them.

A place on it is a chainage. That of a riser starts below zero.
"""

import cmath
import math
from bisect import bisect_left, bisect_right
from typing import NamedTuple

import numpy as np

from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.methods.beam.arrays import UP, Vectors, level
from checker.methods.beam.parts import Stretch
from checker.methods.beam.trials import Trial
from checker.network.elements import Bend, Element, Node, Segment, Tee, TieIn
from checker.network.lines import Line
from checker.network.pipes import Pipe
from checker.network.space import Pose
from checker.physics.bends import ELEVATED_GAP, USUAL_RADIUS

# In diameters. Shorter elements would be too stiff for the solver's digits.
SAME_PLACE = 0.01
_STRAIGHT_ON = 1e-6


class Leg(NamedTuple):
    start: float
    end: float
    direction: Vectors
    # Level, and at right angles to it.
    left: Vectors


class Arc(NamedTuple):
    """A corner, rounded over `tangent` to each side. It is of bends, of a tee's riser, or a bare kink."""

    owners: tuple[Element, ...]
    chainage: float
    before: Vectors
    after: Vectors
    # In radians.
    angle: float
    radius: float
    is_prefabricated: bool
    pipe: Pipe
    tangent: float = 0.0
    # Why it cannot be built.
    misfit: Gap | None = None

    @property
    def needed(self) -> float:
        """The tangent that the arc's radius asks for, in m."""
        return self.radius * math.tan(self.angle / 2)

    @property
    def normal(self) -> Vectors:
        """The unit normal of the arc's plane. An arc that does not turn counts as level."""
        normal = np.cross(self.before, self.after)
        return normal / size if (size := math.hypot(*normal)) > _STRAIGHT_ON else UP


def pose_of(element: Element, trial: Trial) -> Pose:
    pose = element.start
    return pose._replace(heading=pose.heading * trial.rotation(element)) if trial.mirrored else pose


def leg_of(segment: Segment, trial: Trial) -> Leg:
    pose = pose_of(segment, trial)
    return Leg(segment.chainage, segment.end_chainage, np.array(pose.direction), level(1j * pose.heading))


def main_heading(tee: Tee, line: Line, trial: Trial) -> complex:
    """Return the main's heading at the tee of `line`. That of a tie-in follows from the line's own."""
    if not isinstance(tee, TieIn):
        return pose_of(tee, trial).heading
    branch = line.segments[0].start.heading
    if tee.style in ("in_line", "parallel"):
        return -branch if tee.style == "parallel" and tee.data.runs_back else branch
    return branch / cmath.rect(
        1, math.radians(tee.data.angle or 90) * (-1 if trial.side_of(tee) == "right" else 1)
    )


def _step(tee: Tee, stretch: Stretch) -> float:
    """Return the height of a parallel branch's axis over its main's, in m."""
    line, first = stretch.line, stretch.line.segments[0]
    if not isinstance(tee, TieIn) and None not in (tee.level, line.first.level):
        return line.step
    if not (first.buried and tee.buried):
        return 0.0
    return tee.cover - first.covers[0] + (tee.pipe.casing_diameter - first.pipe.casing_diameter) / 2


def _riser(stretch: Stretch, room: float, trial: Trial) -> Leg | None:
    """Return the leg from a main to its elevated or parallel branch; None if the stretch starts at no such
    tee. `room` is how much of the branch's first straight an elevated tee may take, in m."""
    tee, first = stretch.inlet, stretch.line.segments[0]
    if tee is None or tee.style not in ("elevated", "parallel"):
        return None
    if tee.style == "elevated":
        heading = pose_of(first if isinstance(tee, TieIn) else stretch.line.elements[0], trial).heading
        height = (tee.pipe.casing_diameter + first.pipe.casing_diameter) / 2 + ELEVATED_GAP
        corner = height if room > 1.5 * height else 0.0
        return Leg(
            corner - height * math.sqrt(2), corner, (level(heading) + UP) / math.sqrt(2), level(1j * heading)
        )
    heading = main_heading(tee, stretch.line, trial)
    aside = heading * (1j if trial.side_of(tee) == "left" else -1j)
    rise = min(max(_step(tee, stretch) / tee.offset, -1.0), 1.0)
    return Leg(-tee.offset, 0.0, level(aside) * math.sqrt(1 - rise**2) + UP * rise, level(1j * aside))


def _corner(owners: tuple[Element, ...], at: float, before: Vectors, after: Vectors, pipe: Pipe) -> Arc:
    angle = 2 * math.asin(min(math.dist(before, after) / 2, 1.0))
    bend = next((owner for owner in owners if isinstance(owner, Bend)), None)
    if bend and angle < _STRAIGHT_ON:
        # At an end of the stretch, its other arm is not there.
        angle = math.radians(bend.data.angle)
    is_prefabricated = bend.make == "prefabricated" if bend else bool(owners)
    radius = (bend and bend.data.radius) or USUAL_RADIUS * pipe.outside_diameter * is_prefabricated
    return Arc(owners, at, before, after, angle, radius, is_prefabricated, pipe)


def _misfit(corner: Arc, room: float) -> Gap | None:
    title = corner.owners[0].title if corner.owners else corner.pipe.conditions.label
    if math.cos(corner.angle) < -0.99:
        return OutOfRange(
            tr("{title} turns the pipe back on itself", title=title), tr("give it an `angle` of at most 170°")
        )
    # A bend in the place of a tee is a rigid joint, which has a finding of its own.
    if (
        corner.is_prefabricated
        and room
        and corner.needed > room + USUAL_RADIUS * corner.pipe.outside_diameter * 2
    ):
        return OutOfRange(
            tr("the radius of {title} does not fit between its neighbours", title=title),
            tr("give the bend a smaller `radius`, or lengthen the straights beside the bend"),
        )
    return None


def _rounded(corners: list[Arc], stops: list[float]) -> list[Arc]:
    """Return the corners as arcs with their tangents. Each takes the room that it needs, as far as the next
    fitting, or its share up to the next arc."""
    arcs = []
    for index, corner in enumerate(corners):
        at, needed, diameter = corner.chainage, corner.needed, corner.pipe.outside_diameter
        near = stops[max(bisect_left(stops, at) - 1, 0) : bisect_right(stops, at) + 1]
        others = corners[max(index - 1, 0) : index] + corners[index + 1 : index + 2] if needed else []
        rooms = [abs(other.chainage - at) * needed / (needed + other.needed) for other in others]
        room = min([abs(stop - at) for stop in near] + rooms)
        tangent = min(needed, room) if math.dist(corner.before, corner.after) > _STRAIGHT_ON else 0.0
        tangent = tangent if tangent > 2 * SAME_PLACE * diameter else 0.0
        arcs.append(corner._replace(tangent=tangent, misfit=_misfit(corner, room)))
    return arcs


class CentreLine:
    def __init__(self, stretch: Stretch, trial: Trial) -> None:
        elements, end = stretch.elements, stretch.elements[-1].end_chainage
        fittings = [one for one in elements if isinstance(one, Node) and one.kind.in_beam != "plain"]
        fittings = [one for one in fittings if one is not stretch.inlet]
        others = stretch.joints + stretch.holds
        self.riser = _riser(
            stretch,
            min([*(one.chainage for one in fittings), *others, stretch.line.segments[0].length]),
            trial,
        )
        self.start = self.riser.start if self.riser else elements[0].chainage
        self.stops = sorted(
            {self.start, end, *others, *(one.chainage for one in fittings if not isinstance(one, Bend))}
        )
        self.legs = [self.riser] if self.riser else []
        corners: list[Arc] = []
        owners: list[Element] = [stretch.inlet] if self.riser and stretch.inlet else []
        for element in elements:
            if isinstance(element, Bend):
                owners.append(element)
            elif isinstance(element, Segment):
                leg = leg_of(element, trial)
                leg = leg._replace(start=max(leg.start, self.legs[-1].end)) if self.legs else leg
                before = self.legs[-1].direction if self.legs else leg.direction
                if owners or math.dist(before, leg.direction) > _STRAIGHT_ON:
                    pipe = next((one.pipe for one in owners if isinstance(one, Bend)), element.pipe)
                    corners.append(_corner(tuple(owners), leg.start, before, leg.direction, pipe))
                self.legs.append(leg)
                owners = []
        if owners and self.legs:
            last = self.legs[-1].direction
            corners.append(_corner(tuple(owners), end, last, last, owners[-1].pipe))
        self.arcs = _rounded(corners, self.stops)
        self.arc_of = {owner: arc for arc in self.arcs for owner in arc.owners}

    @property
    def misfits(self) -> dict[Element, Gap]:
        """The bends that cannot be built as they are stated."""
        return {
            owner: arc.misfit for owner, arc in self.arc_of.items() if arc.misfit and isinstance(owner, Bend)
        }
