"""Legs: the pipe that moves towards one free end, from a fixed point or a virtual anchor."""

import math
from functools import partial
from operator import add

from checker.gaps import OutOfRange
from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.manual.resistance import gained_length, within
from checker.methods.manual.runs import Run, along, sizes_of
from checker.network.elements import Bellows
from checker.network.pipes import Pipe
from checker.network.stations import name_at
from checker.physics import friction
from checker.physics.buried import buried_expansion, deflection_factor
from checker.physics.friction import Piece
from checker.physics.materials import MATERIALS
from checker.physics.thresholds import SLIGHT_ANGLE

_SAME_PLACE = 1e-6


class Leg(Lazy):
    """The pipe that moves towards one free end. `side` is the side of that end on which it lies."""

    def __init__(self, run: Run, side: str) -> None:
        self.run, self.side, self.loading = run, side, run.loading
        self.free_end, self.far_end = (run.start, run.end) if side == "after" else (run.end, run.start)
        self.label = f"{self.free_end.label}:{side}"
        self.from_virtual_anchor = run.free_start and run.free_end
        if not (self.from_virtual_anchor and (run.is_exposed or isinstance(self.far_end, Bellows))):
            self.gained_length = 0.0

    @derived
    def length(self) -> float:
        run = self.run
        run.conditions.require_bends()
        if not self.from_virtual_anchor:
            return run.length
        return run.virtual_anchor if self.side == "after" else run.length - run.virtual_anchor

    @property
    def stretch(self) -> tuple[float, float]:
        """The chainages between which the leg lies, in m."""
        start = self.free_end.chainage - (self.length if self.side == "before" else 0)
        return start, start + self.length

    def distance_to(self, chainage: float) -> float:
        return abs(chainage - self.free_end.chainage)

    @derived
    def pieces(self) -> list[Piece]:
        """The leg's pieces of friction, in order from the free end."""
        pieces = self.run.pieces if self.side == "after" else friction.mirrored(self.run.pieces)
        return friction.first_part(pieces, self.length)

    @property
    def sizes(self) -> list[Pipe]:
        run = self.run
        if not run.has_reducer:
            return [run.segments[0].pipe]
        segments = run.segments if self.side == "after" else run.segments[::-1]
        return sizes_of(segment for segment, _ in within(segments, self.length))

    def axial_stress(self) -> list[tuple[float, float]]:
        """Return chainages, in m, each with the stress that the working change causes there, in Pa."""
        blocked = self.loading.blocked_stress
        start, sign = self.free_end.chainage, 1 if self.side == "after" else -1
        return [(start + sign * at, stress) for at, stress in friction.stress_along(self.pieces, blocked)]

    @property
    def deflections(self) -> list[tuple[float, float, str]]:
        """The leg's deflections, each as its distance from the free end in m, its angle in degrees, and its
        name."""
        length, run = self.length, self.run
        found = [(self.distance_to(bend.chainage), bend.data.angle, bend.id) for bend in run.deflections]
        # A steeper kink puts the run out of scope.
        kinks = (kink for kink in run.kinks if abs(kink.kink) <= SLIGHT_ANGLE.value)
        found += [
            (self.distance_to(kink.chainage), abs(kink.kink), f"slope-at-{name_at(kink.station)}")
            for kink in kinks
        ]
        return [(min(at, length), angle, name) for at, angle, name in found if at <= length + _SAME_PLACE]

    @property
    def effective_length(self) -> float:
        length = self.length
        if not (self.run.deflections or self.run.kinks):
            return length
        inside = [(at, deflection_factor(angle)) for at, angle, _ in self.deflections]
        backwards = [(length - at, factor) for at, factor in inside]
        return max(_enlarged(length, sorted(inside)), _enlarged(length, sorted(backwards)))

    def distance_to_stress(self, stress: float) -> float:
        return friction.distance_to_stress(self.pieces, stress)[0] if self.pieces else math.inf

    @property
    def in_soil(self) -> bool:
        return self.run.buried and (not self.run.is_exposed or any(piece.force for piece in self.pieces))

    @property
    def mean_friction(self) -> float:
        return sum(piece.force for piece in self.pieces) / self.length

    @property
    def friction_length(self) -> float:
        return self.distance_to_stress(self.loading.stress_limit)

    @property
    def axis_depth(self) -> float:
        """The depth of the pipe's axis as a mean over the friction length, in m."""
        depths: list[Piece] = []
        for segment in self.run.segments:
            depths += along(segment, partial(add, segment.pipe.casing_diameter / 2))
        own = friction.first_part(depths if self.side == "after" else friction.mirrored(depths), self.length)
        return friction.mean_over(own, self.friction_length)

    @property
    def friction_stress(self) -> float:
        return friction.peak_stress(self.pieces)

    @derived
    def moving_length(self) -> float:
        stress = self.loading.sliding_stress
        return min(self.length, self.distance_to_stress(stress))

    @derived
    def gained_length(self) -> float:
        """The length that the leg may take over from the other one, in m, where friction leaves the virtual
        anchor in doubt."""
        return gained_length(self.run, self.side)

    @derived
    def movement(self) -> float:
        loading = self.loading
        free = loading.expansion * loading.working_change * (self.moving_length + self.gained_length)
        material = loading.conditions.material
        if material == "steel":
            return free
        gained = loading.expansion * loading.working_change * self.gained_length
        return gained + friction.free_end_movement(self.pieces, MATERIALS[material], loading.working_change)

    @property
    def buried_movement(self) -> float:
        loading, force = self.loading, self.mean_friction
        if self.run.has_reducer:
            return friction.free_end_movement(
                self.pieces, MATERIALS[loading.conditions.material], loading.working_change
            )
        area = self.pieces[0].area
        return buried_expansion(loading.conditions.material, self.length, loading.working_change, force, area)

    @property
    def feeding_length(self) -> float:
        run = self.run
        if not run.compensators:
            return self.length
        run.conditions.require_bends()
        return (run.compensators[0] if self.side == "after" else run.length - run.compensators[-1]) / 2

    @property
    def preheat_movement(self) -> float:
        return self.loading.expansion * self.loading.preheat_change * self.feeding_length

    @derived
    def total_movement(self) -> float:
        loading = self.loading
        rise = max(0.0, loading.moving_temperature - loading.conditions.preheat_temperature)
        return self.preheat_movement + loading.expansion * rise * (self.moving_length + self.gained_length)


def _enlarged(length: float, deflections: list[tuple[float, float]]) -> float:
    total = passed = 0.0
    weight = 1.0
    for at, factor in deflections:
        total, passed, weight = total + weight * (at - passed), at, weight * factor
        if weight > 1e100:
            raise OutOfRange(
                tr("the leg has too many deflections for the method"), tr("add anchors or expansion bends")
            )
    return total + weight * (length - passed)
