"""Runs between fixed points and free ends, and the legs into which they divide."""

import math
from typing import TYPE_CHECKING

from checker.analysis.facts import Link, Subject, Words, derived, fact, numerous, preset
from checker.analysis.pipelines.elements import Element, Straight
from checker.analysis.pipelines.pipe import Pipe
from checker.analysis.pipelines.pipeline import Pipeline
from checker.gaps import OutOfRange
from checker.physics import friction
from checker.physics.axial_stress import thermal_stress
from checker.physics.buried import buried_expansion, deflection_factor, twin_friction_stress
from checker.physics.friction import Piece
from checker.physics.materials import MATERIALS

if TYPE_CHECKING:
    from checker.analysis.pipelines.fittings import Bend

_SAME_PLACE = 1e-6


class Span(Subject, kind="span"):
    """What carries axial stress: a leg, or a run between two fixed points."""

    inherits = ("pipeline",)
    pipeline: Pipeline = preset(Link("pipelines.pipeline:Pipeline"), "The pipeline.")
    restrained: bool = preset(bool, "Whether it lies between two fixed points.")

    def own_straights(self) -> list[Straight]:
        raise NotImplementedError

    @property
    def stretch(self) -> tuple[float, float]:
        """The chainages between which it lies."""
        raise NotImplementedError

    def axial_stress(self) -> list[tuple[float, float]]:
        """Chainages with the stress that the working change of temperature causes there."""
        blocked = thermal_stress(self.pipeline.material, self.pipeline.working_change)
        return [(chainage, blocked) for chainage in self.stretch]

    @derived
    def sizes(self) -> list[Pipe]:
        return list({straight.pipe: None for straight in self.own_straights()})

    @fact(Link("pipelines.pipe:Pipe"))
    def pipe(self) -> Pipe:
        """Of its pipes, the one that pressure stresses most."""
        if len(self.sizes) == 1:
            return self.sizes[0]
        return max(self.sizes, key=lambda pipe: pipe.outside_diameter / (pipe.wall - pipe.wall_tolerance))

    @fact("")
    def largest_dn(self) -> float:
        """The largest nominal size in it."""
        return max(pipe.dn for pipe in self.sizes)

    @fact("MPa")
    def friction_stress(self) -> float:
        """In a leg, the highest stress that friction from the free end can build up."""
        raise OutOfRange("friction does not limit the stress between two fixed points")


class Run(Subject, kind="run"):
    """The pipe between two neighbouring fixed points or free ends, if any of it is buried."""

    inherits = ("pipeline",)
    pipeline: Pipeline = preset(Link("pipelines.pipeline:Pipeline"), "The pipeline.")
    length: float = preset("m", "Length of the run.")
    restrained: bool = preset(bool, "Whether both ends are fixed points.")
    has_reducer: bool = preset(bool, "Whether the size of pipe changes in it.")
    has_one_time_compensator: bool = preset(bool, "Whether a one-time compensator lies in it.")

    def __init__(self, start: Element, end: Element, inside: list[Element]) -> None:
        self.start, self.end, self.pipeline, self.study = start, end, start.pipeline, start.study
        self.label, self.path = f"{start.label}..{end.id}", start.path
        self.length = end.chainage - start.chainage
        self.restrained = start.is_fixed and end.is_fixed
        self.straights: list[Straight] = []
        self.deflections: list[Bend] = []
        # Distances of the one-time compensators from the start.
        self.compensators: list[float] = []
        for element in inside:
            element.run = self
            if isinstance(element, Straight):
                self.straights.append(element)
            elif element.data.type == "bend":
                self.deflections.append(element)  # type: ignore[arg-type]
            elif element.data.type == "one_time_compensator":
                self.compensators.append(element.chainage - start.chainage)
        self.buried = any(straight.buried for straight in self.straights)
        self.has_reducer = bool(self.straights) and self.straights[0].pipe is not self.straights[-1].pipe
        self.has_one_time_compensator = bool(self.compensators)
        self.first_leg = Leg(self, start, "after") if start.is_free_end else None
        self.last_leg = Leg(self, end, "before") if end.is_free_end else None
        self.legs = [leg for leg in (self.first_leg, self.last_leg) if leg]
        start.run_after = end.run_before = self

    @property
    def spans(self) -> list[Span]:
        return [self] if isinstance(self, Span) else list(self.legs)

    @fact(Words())
    def ends(self) -> str:
        """Its two ends, in words."""
        return f"{self.start.title} to {self.end.title}"

    @derived
    def pieces(self) -> list[Piece]:
        self.pipeline.require_bends()
        return [straight.piece for straight in self.straights]

    @derived
    def virtual_anchor(self) -> float:
        """From the start of a run with two legs."""
        return friction.balance_point(self.pieces)

    @derived
    def reducer_passes(self) -> list[friction.Blocked]:
        stress = self.pipeline.number("allowable_stress")
        return friction.blocked_passes(self.pieces, self.start.is_free_end, self.end.is_free_end, stress)

    @fact(bool)
    def blocked(self) -> bool:
        """Whether friction or fixed points hold a part of it still at the allowable stress."""
        return bool(self.reducer_passes)

    @fact("K")
    def allowed_change(self) -> float:
        """The change of temperature that its blocked part can take, iterated as in manual 1.11.3."""
        if not self.reducer_passes:
            raise OutOfRange("no part of the run is blocked")
        return friction.allowed_change(self.reducer_passes)


class RestrainedRun(Run, Span, kind="restrained_run"):
    """A run between two fixed points."""

    def own_straights(self) -> list[Straight]:
        return self.straights

    @property
    def stretch(self) -> tuple[float, float]:
        return self.start.chainage, self.end.chainage


@numerous
class Leg(Span, kind="leg"):
    """The pipe that moves towards one free end, from a fixed point or a virtual anchor."""

    restrained = False
    run: Run = preset(Link("pipelines.runs:Run"), "The run that it is part of.")

    def __init__(self, run: Run, free_end: Element, side: str) -> None:
        self.run, self.free_end, self.side = run, free_end, side
        self.pipeline, self.study = run.pipeline, run.study
        self.label, self.path = f"{free_end.label}:{side}", free_end.path

    @property
    def far_end(self) -> Element:
        return self.run.end if self.side == "after" else self.run.start

    @property
    def stretch(self) -> tuple[float, float]:
        start = self.free_end.chainage - (self.length if self.side == "before" else 0)
        return start, start + self.length

    def axial_stress(self) -> list[tuple[float, float]]:
        blocked = thermal_stress(self.pipeline.material, self.pipeline.working_change)
        start, sign = self.free_end.chainage, 1 if self.side == "after" else -1
        return [(start + sign * at, stress) for at, stress in friction.stress_along(self.pieces, blocked)]

    def distance_to(self, chainage: float) -> float:
        return abs(chainage - self.free_end.chainage)

    @fact(bool)
    def from_virtual_anchor(self) -> bool:
        """Whether its run has a second leg."""
        return not self.far_end.is_fixed

    @fact(Words())
    def ends(self) -> str:
        """Its fixed point and its free end, in words."""
        fixed_point = self.far_end.title if self.far_end.is_fixed else "the virtual anchor"
        return f"{fixed_point} to {self.free_end.title}"

    @fact("m")
    def length(self) -> float:
        """From the free end to the fixed point or virtual anchor."""
        run = self.run
        self.pipeline.require_bends()
        if len(run.legs) == 1:
            return run.length
        return run.virtual_anchor if self.side == "after" else run.length - run.virtual_anchor

    @derived
    def pieces(self) -> list[Piece]:
        """From the free end."""
        pieces = self.run.pieces if self.side == "after" else friction.mirrored(self.run.pieces)
        return friction.first_part(pieces, self.length)

    def own_straights(self) -> list[Straight]:
        straights = self.run.straights if self.side == "after" else self.run.straights[::-1]
        return straights[: len(self.pieces)] if self.run.has_reducer else straights[:1]

    @fact("m")
    def effective_length(self) -> float:
        """Its length with what lies beyond each deflection enlarged, in the worse direction."""
        length = self.length
        if not self.run.deflections:
            return length
        places = [(self.distance_to(bend.chainage), bend.data.angle) for bend in self.run.deflections]
        inside = [
            (min(at, length), deflection_factor(angle)) for at, angle in places if at <= length + _SAME_PLACE
        ]
        backwards = [(length - at, factor) for at, factor in inside]
        return max(_enlarged(length, sorted(inside)), _enlarged(length, sorted(backwards)))

    def distance_to_stress(self, stress: float) -> float:
        return friction.distance_to_stress(self.pieces, stress)[0] if self.pieces else math.inf

    @fact("MPa")
    def stress_limit(self) -> float:
        """At which its friction length ends: the allowable stress, or that of manual 3.5.2 or 4.6."""
        return full_stress(self.pipeline)

    @fact("N/m")
    def mean_friction(self) -> float:
        """Soil friction per metre, μ·ρ·g·H·π·D, as a mean over the leg."""
        return sum(piece.force for piece in self.pieces) / self.length

    @fact("m")
    def friction_length(self) -> float:
        """How far from the free end friction brings the pipe to its allowed stress."""
        return self.distance_to_stress(self.stress_limit)

    @fact("MPa")
    def friction_stress(self) -> float:
        """The highest stress that friction from the free end can build up."""
        return friction.peak_stress(self.pieces)

    @fact("m")
    def moving_length(self) -> float:
        """The part of it that slides in the soil."""
        pipeline = self.pipeline
        stress = thermal_stress(pipeline.material, pipeline.working_change)
        if pipeline.material == "steel":
            stress = max(stress, pipeline.number("allowable_stress"))
        return min(self.length, self.distance_to_stress(stress))

    @fact("mm")
    def movement(self) -> float:
        """Of the free end in service: free expansion of the moving part, less friction for PP-R."""
        pipeline = self.pipeline
        free = pipeline.expansion * pipeline.working_change * self.moving_length
        if pipeline.material == "steel":
            return free
        moving = friction.first_part(self.pieces, self.moving_length)
        return max(0.0, free - friction.held_back(moving, MATERIALS[pipeline.material]))

    @fact("mm")
    def buried_movement(self) -> float:
        """The movement with mean friction taken into account, for information."""
        pipeline, force = self.pipeline, self.mean_friction
        area = max(piece.area for piece in self.pieces)
        return buried_expansion(pipeline.material, self.length, pipeline.working_change, force, area)

    @fact("m")
    def feeding_length(self) -> float:
        """What lengthens towards the free end on preheating: the leg, or halfway to a compensator."""
        run = self.run
        if not run.compensators:
            return self.length
        self.pipeline.require_bends()
        return (run.compensators[0] if self.side == "after" else run.length - run.compensators[-1]) / 2

    @fact("mm")
    def total_movement(self) -> float:
        """Of a preheated leg: from the start temperature to the highest."""
        pipeline = self.pipeline
        rise = max(0.0, pipeline.moving_temperature - pipeline.number("laying.preheat_temperature"))
        return pipeline.expansion * (
            pipeline.preheat_change * self.feeding_length + rise * self.moving_length
        )


def full_stress(pipeline: Pipeline) -> float:
    """The stress at which a friction length ends."""
    if pipeline.system == "ppr":
        return thermal_stress("ppr", pipeline.working_change)
    allowable = pipeline.number("allowable_stress")
    if pipeline.system != "twin":
        return allowable
    return_range = pipeline.number("temperature.return") - pipeline.lowest_temperature
    return min(allowable, twin_friction_stress(pipeline.temperature_range, return_range))


def _enlarged(length: float, deflections: list[tuple[float, float]]) -> float:
    total = passed = 0.0
    weight = 1.0
    for at, factor in deflections:
        total, passed, weight = total + weight * (at - passed), at, weight * factor
        if weight > 1e100:
            raise OutOfRange(
                "the leg has too many deflections for the method", "add anchors or expansion bends"
            )
    return total + weight * (length - passed)
