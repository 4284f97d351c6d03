"""Arms: the pipe beside an expansion bend, which takes the movement of the other side by bending."""

from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.manual.layout import Layout
from checker.methods.manual.legs import Leg
from checker.methods.manual.resistance import within
from checker.methods.manual.runs import Run
from checker.network.arms import reach
from checker.network.elements import Bend, BranchStart, Segment, TieIn
from checker.network.pipes import Pipe
from checker.physics.buried import free_arm, tee_arm
from checker.physics.thresholds import BARE_SHARE


def thickest(segments: list[Segment], movement: float, fallback: Pipe) -> Pipe:
    """Return the largest pipe within the length that the arm needs; `fallback` if it has no segments."""
    if not segments:
        return fallback
    pipe, distance = segments[0].pipe, 0.0
    if pipe is segments[-1].pipe:
        return pipe
    for segment in segments:
        if distance > free_arm(pipe.conditions.material, pipe.outside_diameter, movement, 90):
            break
        pipe = max(pipe, segment.pipe, key=lambda size: size.outside_diameter)
        distance += segment.length
    return pipe


def length_in_soil(segments: list[Segment], needed: float) -> float:
    """Return the buried part of the length that an arm needs, in m."""
    return needed - sum(length for segment, length in within(segments, needed) if not segment.buried)


def meets_soil(segments: list[Segment], needed: float) -> bool:
    return any(segment.buried for segment, _ in within(segments, (1 - BARE_SHARE.value) * needed))


class Arm(Lazy):
    def __init__(self, layout: Layout, bend: Bend, side: str) -> None:
        self.layout, self.bend, self.side = layout, bend, side
        self.segments, self.stop = reach(layout.line, bend.index, 1 if side == "after" else -1)
        self.length = sum([segment.length for segment in self.segments])
        self.across = layout.leg(bend, "before" if side == "after" else "after")
        self.is_exposed = (layout.run_after if side == "after" else layout.run_before)[bend].is_exposed

    @property
    def end(self) -> str:
        """The place that the arm reaches to, in words."""
        if self.stop:
            return self.stop.title
        feeder = self.layout.line.inlet
        return feeder.title if feeder and self.side == "before" else tr("the end of the route")

    @property
    def legs(self) -> list[Leg]:
        """The leg across the bend and, in a Z, the one beyond the other bend."""
        other = self.stop
        if isinstance(other, Bend) and self.bend.turn != other.turn:
            return [self.across, self.layout.leg(other, self.side)]
        return [self.across]

    @property
    def is_in_loop(self) -> bool:
        """Whether the arm leads to the crown of a U."""
        other, line = self.stop, self.layout.line
        if not isinstance(other, Bend):
            return False
        step = other.index - self.bend.index
        for inner, way in ((other, 1 if step > 0 else -1), (self.bend, -1 if step > 0 else 1)):
            beyond = reach(line, inner.index, way)[1]
            if isinstance(beyond, Bend) and beyond.data.turn == inner.data.turn:
                return True
        return False

    @property
    def runs(self) -> list[Run]:
        """The runs whose movement the arm may take, whichever way the bends turn."""
        layout, runs = self.layout, [self.across.run]
        if isinstance(self.stop, Bend):
            runs.append(layout.leg(self.stop, self.side).run)
        if self.follows_tee and self.stop is None and self.side == "before" and layout.line.is_branch:
            runs.append(layout.main.run_of[layout.inlet])
        return runs

    @derived
    def absorbed(self) -> float:
        return sum([leg.movement for leg in self.legs])

    @property
    def total_absorbed(self) -> float:
        return sum(leg.total_movement for leg in self.legs)

    @property
    def prebend(self) -> float:
        return sum(leg.preheat_movement for leg in self.legs)

    @property
    def pipe(self) -> Pipe:
        return thickest(self.segments, self.absorbed, self.bend.pipe)

    @property
    def needed(self) -> float:
        return self.needed_for(self.absorbed)

    def needed_for(self, movement: float) -> float:
        pipe = thickest(self.segments, movement, self.bend.pipe)
        return free_arm(self.bend.conditions.material, pipe.outside_diameter, movement, self.bend.data.angle)

    @property
    def needed_in_soil(self) -> float:
        return length_in_soil(self.segments, self.needed) if self.is_exposed else self.needed

    @property
    def in_soil(self) -> bool:
        """Whether the part that bends meets soil."""
        if not self.is_exposed:
            return bool(self.segments) or self.bend.buried
        if not any(segment.buried for segment in self.segments):
            return False
        needed = self.needed_with_main if self.follows_tee else self.needed
        return meets_soil(self.segments, needed)

    @property
    def follows_tee(self) -> bool:
        """Whether the main's movement can reach the arm, as it lies at the first bend of a branch."""
        first = self.layout.runs[0]
        return isinstance(first.start, BranchStart) and first.end in (self.bend, self.stop)

    @derived
    def from_main(self) -> float:
        """The part of the main's movement that the arm takes, in m: through a parallel tee, or as the middle
        of a Z."""
        layout = self.layout
        tee = layout.inlet
        if layout.passes_movement_on:
            return sum(layout.carried(leg.run).total for leg in self.legs)
        if self.stop or self.side == "after":
            return 0.0
        if isinstance(tee, TieIn):
            return layout.dragged.total
        main, side, turn = layout.main, tee.data.side, self.bend.data.turn
        legs = main.legs[main.run_of[tee]]
        ways = {leg.side for leg in legs if leg.distance_to(tee.chainage) < leg.length + leg.gained_length}
        # The leg beyond the bend pushes backwards along the main if it heads forwards.
        if side and turn in ("left", "right") and ways == {"after" if side != turn else "before"}:
            return 0.0
        return layout.dragged.total

    @derived
    def needed_with_main(self) -> float:
        """The length of arm that its own movement and the main's need, in m. In a Z, the main's share counts
        as it does for the tee's own arm."""
        style = self.layout.inlet.style
        weight = 1.0 if style == "in_line" else tee_arm(1, style) ** 2
        return self.needed_for(self.absorbed + weight * self.from_main)
