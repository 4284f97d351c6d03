"""Tees: the main drags the start of the branch along."""

from checker.lazy import Lazy, derived
from checker.methods.manual.arms import meets_soil, thickest
from checker.methods.manual.layout import Layout
from checker.network.arms import reach
from checker.network.elements import Segment, Tee
from checker.network.pipes import Pipe
from checker.physics.buried import free_arm, tee_arm


class Junction(Lazy):
    def __init__(self, main: Layout, tee: Tee) -> None:
        self.main, self.tee, self.branch = main, tee, main.branch(tee)

    @derived
    def arm_segments(self) -> list[Segment]:
        self.branch.line.conditions.require_bends()
        return reach(self.branch.line, -1, 1)[0]

    @property
    def arm(self) -> float:
        return sum(segment.length for segment in self.arm_segments)

    @property
    def movement(self) -> float:
        return self.branch.dragged.total

    @derived
    def arm_pipe(self) -> Pipe:
        return thickest(self.arm_segments, self.movement, self.branch.line.pipes[0])

    def needed_arm(self, movement: float) -> float:
        material = self.branch.line.conditions.material
        return tee_arm(free_arm(material, self.arm_pipe.outside_diameter, movement, 90), self.tee.style)

    @property
    def in_soil(self) -> bool:
        """Whether the part of the branch that bends in service meets soil."""
        segments = reach(self.branch.line, -1, 1)[0]
        if all(segment.buried for segment in segments):
            return bool(segments) or self.tee.buried
        needed = self.needed_arm(self.branch.dragged.service)
        return meets_soil(segments, needed)
