"""The parts of a route: segments, which have length, and the nodes between them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TypeVar, cast, dataclass_transform

from checker.design import route
from checker.design.kinds import ELEMENT_KINDS, ElementKind
from checker.design.required_values import Assumptions, Sourced, or_blank
from checker.gaps import Gap, Missing
from checker.language import term, tr, word
from checker.network.conditions import Conditions
from checker.network.pipes import Pipe
from checker.network.polylines import Polyline
from checker.network.profile import Lie
from checker.network.space import Pose
from checker.physics.bedding import YIELD_SHARE, Bed, lateral_resistance
from checker.reading import KeyPath

T = TypeVar("T")


@dataclass_transform(frozen_default=True, eq_default=False, field_specifiers=(field,))
def _immutable(cls: type[T]) -> type[T]:
    """Make a dataclass that mypy holds frozen. Freezing it at run time would triple the time to build one."""
    return dataclass(eq=False, slots=True)(cls)


def _bed(pipe: Pipe, soil: Conditions, cover: float) -> Bed:
    casing = pipe.casing_diameter
    resistance = lateral_resistance(soil.soil_density, cover + casing / 2, casing, soil.soil_friction_angle)
    return Bed(pipe.rigidity, resistance, resistance / (YIELD_SHARE * casing))


@_immutable
class Element(Sourced):
    data: route.Element
    label: str
    path: KeyPath
    assumptions: Assumptions
    id: str
    # Its place in the route, from 0.
    index: int
    conditions: Conditions
    # For a reducer, the pipe beyond it.
    pipe: Pipe
    start: Pose

    @property
    def kind(self) -> ElementKind:
        return ELEMENT_KINDS[self.data.type]

    @property
    def chainage(self) -> float:
        return self.start.chainage

    @property
    def end_chainage(self) -> float:
        return self.start.chainage

    @property
    def title(self) -> str:
        return term(self.data.type) + f" {self.id}"


@_immutable
class Segment(Element):
    """A straight, or with levels a part of one that has one slope."""

    data: route.Straight
    end: Pose
    length: float
    placement: str
    buried: bool
    # Where its pipeline has levels.
    lie: Lie | None
    # What `cover_points` has read from the levels, as many rules ask for it.
    _surveyed: list[tuple[float, float]] = field(default_factory=list, init=False, repr=False)

    @property
    def is_in_ground(self) -> bool:
        """Whether the segment is buried, or lies in a casing pipe."""
        return self.buried or self.data.casing_pipe is not None

    @property
    def has_known_rise(self) -> bool:
        """Whether the design tells the segment's rise. A loop has no key for it, and lies in its plane."""
        is_in_loop = self.conditions.data.route[int(self.path[3])].type == "u_loop"
        return (
            bool(is_in_loop or self.start.slope)
            or (self.lie.rise if self.lie else self.data.rise) is not None
        )

    @property
    def lacks_slope(self) -> bool:
        """Whether the segment lies beyond its pipeline's levels, with nothing else to give it a slope."""
        return self.lie is not None and self.lie.rise is None and not self.start.slope

    @property
    def end_chainage(self) -> float:
        return self.end.chainage

    @property
    def slope(self) -> float:
        """The slope, in degrees from −90 to 90. Upwards is positive."""
        slope = self.start.slope
        return slope if abs(slope) <= 90 else math.copysign(180, slope) - slope

    def as_typed(self, distance: float) -> float:
        """Return a distance from the segment's start as one from the start of its straight, in m and measured
        like `length`."""
        if self.lie is None:
            return distance
        first, last = self.lie.shares
        return round(self.data.length * (first + (last - first) * distance / self.length), 1)

    def beyond_levels(self) -> Missing:
        """Return the gap for a segment whose cover the levels do not give. It is one gap for the whole
        pipeline, as one cause leaves all these straights without cover."""
        assert self.lie
        known = self.lie.profile.ground.depth.stations
        gap = self.conditions.missing(
            "levels", tr("give the levels of the ground and the pipe for the whole route")
        )
        gap.reason = tr("the levels do not give the ground over the pipe")
        if known:
            gap.reason = tr(
                "the levels give the cover only from chainage {start:.2f} m to {end:.2f} m",
                start=known[0],
                end=known[-1],
            )
        return gap

    @property
    def cover_points(self) -> list[tuple[float, float]]:
        """Distances from the segment's start, each with the cover there, in m. Between them the cover varies
        linearly."""
        lie, data, length = self.lie, self.data, self.length
        if lie and lie.depths:
            if not self._surveyed:
                radius = self.pipe.casing_diameter / 2
                # To a nanometre, so that a cover at its limit does not fail for the last bit of a level.
                for share, depth in lie.depths:
                    self._surveyed.append((share * length, round((depth - radius) * 1e9) / 1e9))
            return self._surveyed
        if (
            lie
            and data.cover is None
            and (lie.profile.ground.surface.stations or self.conditions.data.cover is None)
        ):
            raise self.beyond_levels()
        # Typed, it would put the axis under every dip of the ground, at slopes that nothing checks.
        if lie and lie.level is None and lie.meets_ground:
            raise self.beyond_levels()
        start = self.conditions.cover if data.cover is None else data.cover
        end = start if data.cover_end is None else data.cover_end
        if lie:
            start, end = (start + (end - start) * share for share in lie.shares)
        return [(0.0, start), (length, end)]

    @property
    def soil_points(self) -> list[tuple[float, float]]:
        """The `cover_points`, in m, with no cover below zero, as the laws of the soil need."""
        points = self.cover_points
        return [point if point[1] >= 0 else (point[0], 0.0) for point in points] if self.lie else points

    @property
    def covers(self) -> tuple[float, float]:
        """The cover of soil at the segment's start and at its end, in m."""
        points = self.cover_points
        return max(points[0][1], 0.0), max(points[-1][1], 0.0)

    @property
    def guide_spacing(self) -> float | None:
        """The spacing of the supports that hold the segment across, in m; they divide it evenly. None if it
        is buried or has no such supports."""
        supports = self.data.supports
        if self.buried or not (supports and supports.spacing):
            return None
        if not self.need(supports.guided, "supports.guided"):
            return None
        length = max(self.length, self.data.length)
        return length / math.ceil(length / supports.spacing - 1e-9)

    def cover_at(self, distance: float) -> float:
        """Return the cover at a distance from the segment's start, in m. At a step of the ground, the lesser
        counts."""
        line = Polyline.through(self.cover_points)
        distance = min(max(distance, 0.0), line.stations[-1])
        return min(line.before(distance), line.after(distance))

    def bed_under(self, cover: float) -> Bed:
        return _bed(self.pipe, self.conditions, cover)

    @property
    def neighbours(self) -> list[tuple[str, route.Neighbour]]:
        """The segment's neighbours, each with its id."""
        listed = enumerate(self.data.neighbours or (), start=1)
        return [(item.id or f"neighbour-{number}", item) for number, item in listed]

    def reach(self, layout: str) -> float:
        """Return the distance from the axis to the outside of the nearer casing, in m: across for a parallel
        neighbour, and else in height."""
        pipe, conditions = self.pipe, self.conditions
        is_pair = layout == "parallel" and conditions.system != "twin" and conditions.data.pipes != 1
        casing = max(own.casing_diameter for own in (pipe, pipe.returning) if own)
        return (casing + (pipe.pair_spacing if is_pair else 0.0)) / 2

    @property
    def rise(self) -> float:
        lie = self.lie
        return lie.rise if lie and lie.rise is not None else self.need(self.data.rise, "rise")

    @property
    def pavement(self) -> float:
        traffic = self.data.traffic
        return self.need(traffic.pavement, "traffic.pavement") if traffic else 0.0


@_immutable
class Node(Element):
    """A fitting, with the nearest segment on each side."""

    before: Segment | None
    after: Segment | None

    @property
    def buried(self) -> bool:
        return bool((self.before and self.before.buried) or (self.after and self.after.buried))

    def buried_sides(self) -> list[tuple[Segment, float]]:
        """Return the buried segments beside the node, each with its cover here, in m."""
        sides = ((self.before, 1), (self.after, 0))
        return [(segment, segment.covers[end]) for segment, end in sides if segment and segment.buried]

    def bed_in(self, segment: Segment) -> Bed:
        """The soil at the end of a buried segment that is nearer to this."""
        return segment.bed_under(segment.covers[segment.index < self.index])

    @property
    def cover(self) -> float:
        covers = [cover for _, cover in self.buried_sides()]
        return min(covers) if covers else self.conditions.cover

    @property
    def level(self) -> float | None:
        """The level of the axis at the node, in m; None beyond the levels."""
        sides = ((self.before, 1), (self.after, 0))
        levels = (segment.lie.axis_at(share) for segment, share in sides if segment and segment.lie)
        return next((level for level in levels if level is not None), None)

    @property
    def known_depth(self) -> float | None:
        """The depth from the surface to the axis, in m; None if the node is not buried, or the design does
        not tell."""
        try:
            return self.cover + self.pipe.casing_diameter / 2 if self.buried else None
        except Gap:
            return None


@_immutable
class Bend(Node):
    # Its `angle` is the true one where a joint cannot make up the difference to `stated_angle`.
    data: route.Bend
    stated_angle: float
    # What `make` has found, as many checks ask for it.
    _make: str = field(default="", init=False, repr=False)

    @property
    def make(self) -> str:
        self._make = self._make or self.need(self.data.make, "make")  # type: ignore[misc]
        return self._make

    @property
    def turn(self) -> str:
        return self.need(self.data.turn, "turn")

    @property
    def is_vertical(self) -> bool:
        return self.data.turn in ("up", "down") and self.stated_angle > 0

    @property
    def pitch(self) -> float:
        """The angle by which the bend turns upwards, in degrees."""
        return route.pitch_of(self.data)

    def pad_key(self, side: str) -> str:
        """Return the key of `pads` under which the pads of one side are typed."""
        return side

    def pads(self, side: str) -> route.Pads:
        pads = or_blank(self.data.pads, route.BendPads)
        if side == "before":
            return self.need(pads.before, "pads.before")
        return self.need(pads.after, "pads.after")


@_immutable
class LoopBend(Bend):
    """A bend of a loop that is typed as one element."""

    pad_keys: Mapping[str, str]

    def pad_key(self, side: str) -> str:
        return self.pad_keys[side]

    def missing(self, key: str, hint: str = "") -> Missing:
        gap, side = Bend.missing(self, key, hint), key.removeprefix("pads.")
        if side in self.pad_keys:
            gap.key, gap.path = f"pads.{self.pad_keys[side]}", (*self.path, "pads", self.pad_keys[side])
            gap.owner = self.label.rpartition("-")[0]
        return gap


class FileBend(Bend):
    """A bend that a row in a profile's file states. Nothing can be written there."""

    __slots__ = ()

    def missing(self, key: str, hint: str = "") -> Missing:
        key = key.partition(".")[0]
        hint = tr(
            "give `{key}` to {owner}. A profile's file cannot, so put the bend into the route too, or "
            "type the levels",
            key=key,
            owner=self.label,
        )
        gap = Bend.missing(self, key, hint)
        gap.path, gap.is_detail = self.path, False
        return gap


class Tee(Node):
    __slots__ = ()
    data: route.Branching

    @property
    def style(self) -> str:
        return self.need(self.data.style, "style")

    @property
    def is_oblique(self) -> bool:
        return self.data.style != "parallel" and abs((self.data.angle or 90) - 90) > 1e-6

    @property
    def branch_id(self) -> str:
        return cast(route.Tee, self.data).branch

    @property
    def offset(self) -> float:
        return self.need(self.data.offset, "offset")

    @property
    def pads(self) -> route.Pads:
        return self.need(self.data.pads, "pads")


class Transition(Tee):
    """The tee of a branch that leaves straight ahead, at the end of its main."""

    __slots__ = ()

    @property
    def style(self) -> str:
        return "in_line"


class Stub(Node):
    """A vent or a drain."""

    __slots__ = ()
    data: route.Stub


class Anchor(Node):
    __slots__ = ()
    data: route.Anchor


class End(Node):
    """A wall entry or an open end."""

    __slots__ = ()
    data: route.End


class Bellows(Node):
    __slots__ = ()
    data: route.Compensator


class OneTimeCompensator(Node):
    __slots__ = ()
    data: route.Compensator


class Reducer(Node):
    __slots__ = ()
    data: route.Reducer


class Valve(Node):
    __slots__ = ()
    data: route.Valve


class Consumer(Node):
    __slots__ = ()
    data: route.Consumer


class Source(Node):
    __slots__ = ()
    data: route.Source


class Terminal(Node):
    """The node where a route starts or ends without an anchor, wall entry or open end."""

    __slots__ = ()

    @property
    def title(self) -> str:
        return tr("the {id} of the route", id=word(self.id))


class Joint(Terminal):
    """The node where a route ends in its tees or in a transition, whose id it has."""

    __slots__ = ()

    @property
    def title(self) -> str:
        return tr("the joint at {id}", id=self.id)


class BranchStart(Terminal):
    """The node where a branch leaves its tee, whose id it has."""

    __slots__ = ()

    @property
    def title(self) -> str:
        return tr("tee {id}", id=self.id)


class TieIn(Tee, BranchStart):
    """The node where a route starts from an existing main. Its `pipe` is that main's, unless it is in
    line."""

    __slots__ = ()
    data: route.TieIn

    @property
    def title(self) -> str:
        return term("tie_in") + f" {self.id}"

    @property
    def branch_id(self) -> str:
        return self.conditions.label

    @property
    def movement(self) -> float:
        """The movement of the existing main, in m."""
        return self.need(self.data.movement, "movement")

    @property
    def main_cover(self) -> float:
        main = or_blank(self.data.main, route.ExistingMain)
        return self.need(main.cover, "main.cover")

    @property
    def cover(self) -> float:
        """The cover of the existing main, in m; for a tie-in in line, that of the new pipe."""
        return self.after.covers[0] if self.data.style == "in_line" and self.after else self.main_cover

    def bed_in(self, segment: Segment) -> Bed:
        """The soil around the existing main."""
        return _bed(self.pipe, segment.conditions, self.main_cover)
