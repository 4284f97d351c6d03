"""The parts of a route: segments, which have length, and the nodes between them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from checker.design import route
from checker.design.kinds import ELEMENT_KINDS, ElementKind
from checker.design.sourced import Assumptions, Sourced, or_blank
from checker.gaps import Gap, Missing
from checker.language import term, tr, word
from checker.network.conditions import Conditions
from checker.network.pipes import Pipe
from checker.network.space import Pose
from checker.physics.bedding import YIELD_SHARE, Bed, lateral_resistance
from checker.reading import KeyPath


@dataclass(frozen=True, eq=False, slots=True)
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


@dataclass(frozen=True, eq=False, slots=True)
class Segment(Element):
    """A straight."""

    data: route.Straight
    end: Pose
    length: float
    placement: str
    buried: bool

    @property
    def end_chainage(self) -> float:
        return self.end.chainage

    @property
    def slope(self) -> float:
        """In degrees, from −90 to 90. Upwards is positive."""
        slope = self.start.slope
        return slope if abs(slope) <= 90 else math.copysign(180, slope) - slope

    @property
    def covers(self) -> tuple[float, float]:
        """At its start and its end."""
        data = self.data
        start = self.conditions.cover if data.cover is None else data.cover
        return start, start if data.cover_end is None else data.cover_end

    @property
    def cover(self) -> float:
        """The least along it."""
        return min(self.covers)

    @property
    def guide_spacing(self) -> float | None:
        """Of supports that hold it across; they divide it evenly."""
        supports = self.data.supports
        if self.buried or not (supports and supports.spacing):
            return None
        if not self.need(supports.guided, "supports.guided"):
            return None
        return self.length / math.ceil(self.length / supports.spacing - 1e-9)

    def cover_at(self, distance: float) -> float:
        start, end = self.covers
        return start + (end - start) * distance / self.length

    def bed_under(self, cover: float) -> Bed:
        casing, conditions = self.pipe.casing_diameter, self.conditions
        resistance = lateral_resistance(
            conditions.soil_density, cover + casing / 2, casing, conditions.soil_friction_angle
        )
        return Bed(self.pipe.rigidity, resistance, resistance / (YIELD_SHARE * casing))

    @property
    def neighbours(self) -> list[tuple[str, route.Neighbour]]:
        """Each with its id."""
        listed = enumerate(self.data.neighbours or (), start=1)
        return [(item.id or f"neighbour-{number}", item) for number, item in listed]

    def reach(self, layout: str) -> float:
        """From the axis to the outside of the nearer casing: across if parallel, else in height."""
        pipe, conditions = self.pipe, self.conditions
        is_pair = layout == "parallel" and conditions.system != "twin" and conditions.data.pipes != 1
        casing = max(own.casing_diameter for own in (pipe, pipe.returning) if own)
        return (casing + (pipe.pair_spacing if is_pair else 0.0)) / 2

    @property
    def rise(self) -> float:
        return self.need(self.data.rise, "rise")

    @property
    def pavement(self) -> float:
        traffic = self.data.traffic
        return self.need(traffic.pavement, "traffic.pavement") if traffic else 0.0


@dataclass(frozen=True, eq=False, slots=True)
class Node(Element):
    """A fitting, with the nearest segment on each side."""

    before: Segment | None
    after: Segment | None

    @property
    def buried(self) -> bool:
        return bool((self.before and self.before.buried) or (self.after and self.after.buried))

    def buried_sides(self) -> list[tuple[Segment, float]]:
        """The buried segments beside it, each with its cover here."""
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
    def known_depth(self) -> float | None:
        """From the surface to the axis; None if it is not buried, or the design does not tell."""
        try:
            return self.cover + self.pipe.casing_diameter / 2 if self.buried else None
        except Gap:
            return None


@dataclass(frozen=True, eq=False, slots=True)
class Bend(Node):
    # Its `angle` is the true one where a joint cannot make up the difference to `stated_angle`.
    data: route.Bend
    stated_angle: float

    @property
    def make(self) -> str:
        return self.need(self.data.make, "make")

    @property
    def turn(self) -> str:
        return self.need(self.data.turn, "turn")

    @property
    def is_vertical(self) -> bool:
        return self.data.turn in ("up", "down") and self.stated_angle > 0

    @property
    def pitch(self) -> float:
        """By how many degrees it turns upwards."""
        return route.pitch_of(self.data)

    def pad_key(self, side: str) -> str:
        """Under which key of `pads` those of one side are typed."""
        return side

    def pads(self, side: str) -> route.Pads:
        pads = or_blank(self.data.pads, route.BendPads)
        if side == "before":
            return self.need(pads.before, "pads.before")
        return self.need(pads.after, "pads.after")


@dataclass(frozen=True, eq=False, slots=True)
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


class Tee(Node):
    __slots__ = ()
    data: route.Tee

    @property
    def style(self) -> str:
        return self.need(self.data.style, "style")

    @property
    def is_oblique(self) -> bool:
        return abs((self.data.angle or 90) - 90) > 1e-6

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


class Terminal(Node):
    """Stands where a route starts or ends without an anchor, wall entry or open end."""

    __slots__ = ()

    @property
    def title(self) -> str:
        return tr("the {id} of the route", id=word(self.id))


class Joint(Terminal):
    """Where a route ends in its tees or in a transition, whose id it has."""

    __slots__ = ()

    @property
    def title(self) -> str:
        return tr("the joint at {id}", id=self.id)


class BranchStart(Terminal):
    """Where a branch leaves its tee, whose id it has."""

    __slots__ = ()

    @property
    def title(self) -> str:
        return tr("tee {id}", id=self.id)
