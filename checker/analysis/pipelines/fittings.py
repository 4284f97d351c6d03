"""Bends, anchors, tees, compensators and ends."""

from bisect import bisect_left, bisect_right
from typing import Any

from checker.analysis.facts import Link, Words, derived, fact, preset
from checker.analysis.pipelines.arms import Padded, Pads, reach, thickest
from checker.analysis.pipelines.elements import Element, Straight
from checker.analysis.pipelines.pipe import Pipe
from checker.analysis.pipelines.pipeline import Pipeline
from checker.analysis.pipelines.runs import Leg, Run
from checker.design import route
from checker.gaps import OutOfRange
from checker.physics.buried import free_arm, tee_arm

# A prefabricated bend from this angle on lets the pipe expand (manual 1.11.1).
_EXPANSION_ANGLE = 45 * (1 - 1e-9)


class FreeEnd(Element):
    is_free_end = stops_arm = True

    def leg(self, side: str) -> Leg:
        run = self.run_before if side == "before" else self.run_after
        leg = run and (run.last_leg if side == "before" else run.first_leg)
        assert leg
        return leg


class Sliding(FreeEnd):
    """A free end that takes the movement along the pipe's axis."""

    @property
    def legs(self) -> list[Leg]:
        return [
            self.leg(side) for side, run in (("before", self.run_before), ("after", self.run_after)) if run
        ]

    @fact("mm")
    def movement(self) -> float:
        """Of the legs that lead to it, in service."""
        return sum(leg.movement for leg in self.legs)

    @fact("mm")
    def total_movement(self) -> float:
        """Like `movement`, from the start temperature of preheating."""
        return sum(leg.total_movement for leg in self.legs)


class Bend(FreeEnd, kind="bend"):
    """A bend."""

    model = route.Bend
    data: route.Bend
    is_free_end: bool = preset(bool, "Whether it is an expansion bend: prefabricated, and of 45° or more.")

    def __init__(self, data: route.Bend, *where: Any) -> None:
        super().__init__(data, *where)
        self.is_free_end = self.stops_arm = (
            data.angle >= _EXPANSION_ANGLE and self.stated("make") == "prefabricated"
        )

    def runs(self) -> tuple[Run, Run]:
        if not (self.run_before and self.run_after):
            raise OutOfRange("the bend is a deflection inside a run")
        return self.run_before, self.run_after

    @fact("m")
    def longer_run(self) -> float:
        """The longer of the runs on the two sides of an expansion bend."""
        return max(run.length for run in self.runs())

    @fact(bool)
    def between_anchors(self) -> bool:
        """Whether both those runs end at anchors."""
        before, after = self.runs()
        return isinstance(before.start, Anchor) and isinstance(after.end, Anchor)


class Anchor(Element, kind="anchor"):
    """An anchor."""

    model = route.Anchor
    is_fixed = stops_arm = True

    @fact(Link("pipelines.pipe:Pipe"))
    def larger_pipe(self) -> Pipe:
        """The larger of the pipes on its two sides."""
        pipes = [straight.pipe for straight in (self.straight_before, self.straight_after) if straight]
        return pipes[0] if pipes[0] is pipes[-1] else max(pipes, key=lambda pipe: pipe.area)

    @fact("m")
    def depth(self) -> float:
        """From the surface to the pipe's axis, on the shallower side."""
        depths = [cover + straight.pipe.casing_diameter / 2 for straight, cover in self.beside()]
        if not depths:
            raise OutOfRange("the anchor is not buried")
        return min(depths)

    def pull(self, run: Run | None, straight: Straight | None) -> float:
        if not (run and run.straights and straight):
            return 0.0
        self.pipeline.require_bends()
        # A leg without any friction length, as a twin with no change of temperature, counts in full.
        leg = None if run.restrained else run.legs[0]
        share = min(1.0, leg.length / leg.friction_length) if leg and leg.friction_length else 1.0
        return share * straight.pipe.area / self.larger_pipe.area

    @fact("%")
    def load_share(self) -> float:
        """|L₁ − L₂|/L_f: its load as a share of one full friction length."""
        return abs(
            self.pull(self.run_before, self.straight_before) - self.pull(self.run_after, self.straight_after)
        )


class Tee(Element, Padded, kind="tee"):
    """A tee. Its arm is the start of the branch."""

    model = route.Tee
    data: route.Tee
    stops_arm = True
    branch: Pipeline = preset(Link("pipelines.pipeline:Pipeline"), "The pipeline that it feeds.")

    @derived
    def arm_straights(self) -> list[Straight]:
        self.branch.require_bends()
        return reach(self.branch, -1, 1)[0]

    @fact("m")
    def arm(self) -> float:
        """The branch up to its first anchor, wall entry, tee, bellows, expansion bend or end."""
        return sum(straight.length for straight in self.arm_straights)

    @fact("mm")
    def movement(self) -> float:
        """Of the main at the tee; if that is preheated, from the start temperature."""
        pipeline, run = self.pipeline, self.run
        pipeline.require_bends()
        moving = whole = 0.0
        for leg in run.legs:
            from_free_end = leg.distance_to(self.chainage)
            moving = max(moving, leg.moving_length - from_free_end)
            whole = max(whole, leg.length - from_free_end)
        movement = pipeline.expansion * pipeline.working_change * moving if moving else 0.0
        if pipeline.preheated:
            movement += pipeline.expansion * pipeline.preheat_change * max(whole, self.preheat_distance())
        return movement

    def preheat_distance(self) -> float:
        """From the point that stays still on preheating, where compensators or anchors decide that."""
        run, at = self.run, self.chainage - self.run.start.chainage
        if not run.compensators:
            # Either anchor may be the one that is cast hot.
            return max(at, run.length - at) if run.restrained else 0.0
        cells = {bisect_left(run.compensators, at), bisect_right(run.compensators, at)}
        return max(abs(at - still_point(run, cell)) for cell in cells)

    @fact(Link("pipelines.pipe:Pipe"))
    def arm_pipe(self) -> Pipe:
        """The thickest pipe in the part of the branch that bends."""
        return thickest(self.arm_straights, self.movement, self.branch.pipe)

    @fact(Words(("steel", "ppr")))
    def arm_material(self) -> str:
        """The material of the branch."""
        return self.branch.material

    @fact("m")
    def needed_arm(self) -> float:
        """`tee_arm` for the movement."""
        plain = free_arm(self.arm_material, self.arm_pipe.outside_diameter, self.movement, 90)
        return tee_arm(plain, self.stated("style"))

    @fact(Link("pipelines.arms:Pads"))
    def pads(self) -> Pads:
        """The foam pads on the branch's arm."""
        return Pads(self, "pads")

    @fact(Link("pipelines.elements:Straight"))
    def branch_start(self) -> Straight:
        """The first straight of the branch."""
        return self.branch.straights[0]

    @fact("m")
    def branch_cover(self) -> float:
        """Cover at the start of the branch."""
        return self.branch_start.covers[0]

    @fact([Link("pipelines.elements:Straight")])
    def meeting(self) -> list[Straight]:
        """The straights that meet at the tee."""
        return [
            straight
            for straight in (self.straight_before, self.straight_after, self.branch_start)
            if straight
        ]


def still_point(run: Run, cell: int) -> float:
    """What stays in place on preheating between compensator `cell` and the one before it."""
    stops = run.compensators
    if cell == 0 and run.start.is_fixed:
        return 0.0
    if cell == len(stops) and run.end.is_fixed:
        return run.length
    return ((stops[cell - 1] if cell else 0.0) + (stops[cell] if cell < len(stops) else run.length)) / 2


class Compensator(Element, kind="compensator"):
    """A bellows or a one-time compensator."""

    model = route.Compensator
    movement: float = preset("mm", "What it has to take.")


class Bellows(Sliding, Compensator, kind="bellows"):
    """A bellows."""


class OneTimeCompensator(Compensator, kind="one_time_compensator"):
    """A compensator that is welded shut after preheating."""

    @fact("m")
    def feeding_length(self) -> float:
        """On each side, up to a fixed point or halfway to the next compensator or free end."""
        run, at = self.run, self.chainage - self.run.start.chainage
        self.pipeline.require_bends()
        return still_point(run, bisect_right(run.compensators, at)) - still_point(
            run, bisect_left(run.compensators, at)
        )

    @fact("mm")
    def movement(self) -> float:
        """Expansion of the feeding length on preheating."""
        return self.pipeline.expansion * self.pipeline.preheat_change * self.feeding_length


class End(Sliding, kind="end"):
    """A wall entry or an open end."""

    model = route.End


class WallEntry(End, kind="wall_entry"):
    """Where the route enters a building."""


class OpenEnd(End, kind="open_end"):
    """Where the route simply ends."""


class Reducer(Element, kind="reducer"):
    """A reducer."""

    model = route.Reducer


class Valve(Element, kind="valve"):
    """A valve."""

    model = route.Valve
