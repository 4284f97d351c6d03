"""Arms: the pipe beside an expansion bend, which takes the movement of the other side by bending."""

from checker.lazy import Lazy, derived
from checker.methods.manual.layout import Layout
from checker.methods.manual.legs import Leg
from checker.network.elements import Bend, Segment
from checker.network.pipes import Pipe
from checker.physics.buried import free_arm


def thickest(segments: list[Segment], movement: float, fallback: Pipe) -> Pipe:
    """The largest pipe within the length that the arm needs."""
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


class Arm(Lazy):
    def __init__(self, layout: Layout, bend: Bend, side: str) -> None:
        self.layout, self.bend, self.side = layout, bend, side
        self.segments, self.stop = layout.reach(bend.index, 1 if side == "after" else -1)
        self.length = sum(segment.length for segment in self.segments)
        self.across = layout.leg(bend, "before" if side == "after" else "after")

    @property
    def end(self) -> str:
        """What it reaches to, in words."""
        if self.stop:
            return self.stop.title
        feeder = self.layout.network.feeders.get(self.layout.line)
        return feeder.title if feeder and self.side == "before" else "the end of the route"

    @derived
    def legs(self) -> list[Leg]:
        """The leg across the bend and, in a Z, the one beyond the other bend."""
        other = self.stop
        if isinstance(other, Bend) and self.bend.turn != other.turn:
            return [self.across, self.layout.leg(other, self.side)]
        return [self.across]

    @derived
    def absorbed(self) -> float:
        return sum(leg.movement for leg in self.legs)

    @property
    def total_absorbed(self) -> float:
        return sum(leg.total_movement for leg in self.legs)

    @property
    def pipe(self) -> Pipe:
        return thickest(self.segments, self.absorbed, self.bend.pipe)

    @property
    def needed(self) -> float:
        material = self.bend.conditions.material
        return free_arm(material, self.pipe.outside_diameter, self.absorbed, self.bend.data.angle)
