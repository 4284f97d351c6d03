"""Runs: the pipe between two neighbouring fixed points or free ends."""

import math
from collections.abc import Callable, Iterable, Sequence

from checker.gaps import OutOfRange
from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.loads import Loading
from checker.network.elements import (
    Anchor,
    Bend,
    BranchStart,
    Element,
    Node,
    OneTimeCompensator,
    Segment,
    TieIn,
)
from checker.network.pipes import Pipe
from checker.network.slopes import SlopeChange
from checker.physics import friction
from checker.physics.friction import Piece


def along(segment: Segment, value: Callable[[float], float]) -> list[Piece]:
    """Return a value that follows from the segment's cover, in pieces over which it varies linearly."""
    points = segment.soil_points
    if len(points) == 2 and points[0][1] == points[1][1]:
        return [Piece(segment.length, own := value(points[0][1]), own, segment.pipe.area)]
    pieces, area, start, first = [], segment.pipe.area, math.inf, 0.0
    for end, cover in points:
        last = value(cover)
        if end > start:
            pieces.append(Piece(end - start, first, last, area))
        start, first = end, last
    return pieces


def pieces_of(segment: Segment) -> list[Piece]:
    """Return a segment's soil friction, in N/m, in pieces over which it varies linearly."""
    if not segment.buried:
        return [Piece(segment.length, 0, 0, segment.pipe.area)]
    # First, so that a missing cover is named before the pipe's size.
    _, conditions, casing = segment.cover_points, segment.conditions, segment.pipe.casing_diameter
    return along(segment, lambda cover: segment.pipe.friction(conditions, cover + casing / 2))


def sizes_of(segments: Iterable[Segment]) -> list[Pipe]:
    return list({segment.pipe: None for segment in segments})


def most_stressed(sizes: Sequence[Pipe]) -> Pipe:
    """Return the pipe size with the highest hoop stress: the largest ratio of diameter to wall, less the
    wall's tolerance."""
    if len(sizes) == 1:
        return sizes[0]
    return max(sizes, key=lambda pipe: pipe.outside_diameter / (pipe.wall - pipe.wall_tolerance))


class Run(Lazy):
    def __init__(self, start: Node, end: Node, inside: Sequence[Element], loading: Loading) -> None:
        self.start, self.end, self.loading, self.conditions = start, end, loading, start.conditions
        self.label = f"{start.label}..{end.id}"
        self.length = end.start.chainage - start.start.chainage
        self.line, self.free_end = loading.line, not isinstance(end, Anchor)
        # A tee gives way to a branch that grows from an anchor. Towards a free end, it is safer to hold it.
        is_in_line = isinstance(start, TieIn) and start.data.style == "in_line"
        self.free_start = not (
            isinstance(start, Anchor) or (isinstance(start, BranchStart) and (self.free_end or is_in_line))
        )
        self.restrained = not (self.free_start or self.free_end)
        self.segments: list[Segment] = []
        self.deflections: list[Bend] = []
        # Distances of the one-time compensators from the start.
        self.compensators: list[float] = []
        # The changes of slope that only the soil holds, wholly or in part.
        self.kinks: list[SlopeChange] = []
        # Whether any of it lies in the soil, and whether any does not.
        self.buried = self.is_exposed = False
        for element in inside:
            if isinstance(element, Segment):
                self.segments.append(element)
                self.buried |= element.buried
                self.is_exposed |= not element.buried
            elif isinstance(element, Bend) and not element.is_vertical:
                self.deflections.append(element)
            elif isinstance(element, OneTimeCompensator):
                self.compensators.append(element.chainage - start.chainage)
        self.has_reducer = bool(self.segments) and self.segments[0].pipe is not self.segments[-1].pipe

    @property
    def stretch(self) -> tuple[float, float]:
        return self.start.chainage, self.end.chainage

    @property
    def sizes(self) -> list[Pipe]:
        return sizes_of(self.segments)

    def axial_stress(self) -> list[tuple[float, float]]:
        """Return the end chainages of a restrained run, in m, each with the stress that the working change
        causes there, in Pa."""
        return [(chainage, self.loading.blocked_stress) for chainage in self.stretch]

    @derived
    def pieces_by_segment(self) -> list[list[Piece]]:
        self.conditions.require_bends()
        return list(map(pieces_of, self.segments))

    @derived
    def pieces(self) -> list[Piece]:
        return [piece for own in self.pieces_by_segment for piece in own]

    @property
    def forces(self) -> list[float]:
        """The friction on each segment, in N."""
        return [sum(piece.force for piece in own) for own in self.pieces_by_segment]

    @derived
    def virtual_anchor(self) -> float:
        """The distance of the virtual anchor from the start of a run with two free ends, in m."""
        return friction.balance_point(self.pieces)

    @derived
    def reducer_passes(self) -> list[friction.Blocked]:
        stress = self.conditions.allowable_stress
        return friction.blocked_passes(self.pieces, self.free_start, self.free_end, stress)

    @property
    def smallest_blocked(self) -> Pipe:
        """The pipe that the blocked part stresses most."""
        if not self.reducer_passes:
            raise OutOfRange(tr("no part of the run is blocked"))
        last = self.reducer_passes[-1]
        start, end = self.start.chainage + last.moving_at_start, self.end.chainage - last.moving_at_end
        blocked = [part for part in self.segments if part.end_chainage >= start and part.chainage <= end]
        return min(sizes_of(blocked), key=lambda pipe: pipe.area)

    @property
    def allowed_change(self) -> float:
        if not self.reducer_passes:
            raise OutOfRange(tr("no part of the run is blocked"))
        return friction.allowed_change(self.reducer_passes)
