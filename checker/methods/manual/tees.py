"""Tees: the main drags the start of the branch along."""

from checker.lazy import Lazy, derived
from checker.methods.manual.arms import thickest
from checker.methods.manual.layout import Layout
from checker.methods.manual.preheating import preheat_distance
from checker.network.elements import Segment, Tee
from checker.network.pipes import Pipe
from checker.physics.buried import free_arm, tee_arm


class Junction(Lazy):
    def __init__(self, main: Layout, tee: Tee) -> None:
        self.main, self.tee, self.branch = main, tee, main.branch(tee)

    @derived
    def arm_segments(self) -> list[Segment]:
        self.branch.line.conditions.require_bends()
        return self.branch.reach(-1, 1)[0]

    @property
    def arm(self) -> float:
        return sum(segment.length for segment in self.arm_segments)

    @derived
    def movement(self) -> float:
        run, loading = self.main.run_of[self.tee], self.main.loading
        run.conditions.require_bends()
        moving = whole = 0.0
        for leg in self.main.legs[run]:
            from_free_end = leg.distance_to(self.tee.chainage)
            moving = max(moving, leg.moving_length - from_free_end)
            whole = max(whole, leg.length - from_free_end)
        movement = loading.expansion * loading.working_change * moving if moving else 0.0
        if run.conditions.preheated:
            movement += (
                loading.expansion * loading.preheat_change * max(whole, preheat_distance(run, self.tee))
            )
        return movement

    @derived
    def arm_pipe(self) -> Pipe:
        return thickest(self.arm_segments, self.movement, self.branch.line.pipes[0])

    @property
    def needed_arm(self) -> float:
        material = self.branch.line.conditions.material
        return tee_arm(free_arm(material, self.arm_pipe.outside_diameter, self.movement, 90), self.tee.style)
