"""Arms that take movement by bending, and the U loops that four bends form."""

import sys
from collections.abc import Iterator
from itertools import pairwise
from typing import TYPE_CHECKING

from checker.analysis.facts import Facts, Link, Subject, Words, derived, fact, numerous, preset
from checker.analysis.pipelines.elements import Element, Straight
from checker.analysis.pipelines.pipe import Pipe
from checker.analysis.pipelines.pipeline import Pipeline
from checker.analysis.pipelines.runs import Leg
from checker.design import route
from checker.physics.buried import free_arm
from checker.reading import KeyPath

if TYPE_CHECKING:
    from checker.analysis.pipelines.fittings import Bend


class Pads(Facts):
    """Foam pads. `none` has no length and no layers."""

    model = route.Pads

    def __init__(self, owner: Element, key: str) -> None:
        self.data, self.label, self.study = owner.stated(key), owner.label, owner.study
        self.owner, self.key, self.key_prefix = owner, key, sys.intern(key + ".")

    @derived
    def path(self) -> KeyPath:
        return (*self.owner.path, *self.key.split("."))


def reach(pipeline: Pipeline, index: int, step: int) -> tuple[list[Straight], Element | None]:
    """The straights of the arm that starts beside element `index`, and what stops it."""
    straights: list[Straight] = []
    elements = pipeline.elements
    index += step
    while 0 <= index < len(elements):
        element = elements[index]
        if element.stops_arm:
            return straights, element
        if isinstance(element, Straight):
            straights.append(element)
        index += step
    return straights, None


class Padded(Subject, kind="padded"):
    """What bends sideways into foam pads: the arm of a bend, or the branch at a tee."""

    inherits = ("pipeline",)
    pipeline: Pipeline = preset(Link("pipelines.pipeline:Pipeline"), "The pipeline.")
    buried: bool = preset(bool, "Whether the bend or tee lies in the soil.")
    pads: Pads = preset(Link("pipelines.arms:Pads"), "The foam pads.")
    movement: float = preset("mm", "Sideways movement at the bend or tee in service.")
    needed_arm: float = preset("m", "The length of arm that the movement needs.")
    arm_pipe: Pipe = preset(
        Link("pipelines.pipe:Pipe"), "The thickest pipe in the part of the arm that bends."
    )
    arm_material: str = preset(Words(("steel", "ppr")), "The material of the arm.")


def thickest(straights: list[Straight], movement: float, fallback: Pipe) -> Pipe:
    """The largest pipe within the length that the arm needs."""
    if not straights:
        return fallback
    pipe, distance = straights[0].pipe, 0.0
    if pipe is straights[-1].pipe:
        return pipe
    for straight in straights:
        if distance > free_arm(pipe.pipeline.material, pipe.outside_diameter, movement, 90):
            break
        pipe = max(pipe, straight.pipe, key=lambda size: size.outside_diameter)
        distance += straight.length
    return pipe


@numerous
class Arm(Padded, kind="arm"):
    """The pipe on one side of a buried expansion bend. It takes the movement of the other side."""

    inherits = ("bend",)
    bend: "Bend" = preset(Link("pipelines.fittings:Bend"), "The bend.")
    side: str = preset(Words(("before", "after")), "The side of the bend.")
    length: float = preset("m", "Up to the first anchor, wall entry, tee, bellows, expansion bend or end.")

    def __init__(self, bend: "Bend", side: str) -> None:
        self.bend, self.side, self.pipeline, self.study = bend, side, bend.pipeline, bend.study
        self.label, self.path = f"{bend.label}:{side}", bend.path
        self.straights, self.stop = reach(bend.pipeline, bend.index, 1 if side == "after" else -1)
        self.length = sum(straight.length for straight in self.straights)
        self.buried = bend.buried

    @fact(Words())
    def end(self) -> str:
        """What it reaches to, in words."""
        if self.stop:
            return self.stop.title
        feeder = self.pipeline.feeder
        return feeder.title if feeder and self.side == "before" else "the end of the route"

    @derived
    def legs(self) -> list[Leg]:
        """The leg across the bend and, in a Z, the one beyond the other bend."""
        legs = [self.bend.leg("before" if self.side == "after" else "after")]
        other: Bend = self.stop  # type: ignore[assignment]
        if other and other.data.type == "bend" and self.bend.stated("turn") != other.stated("turn"):
            legs.append(other.leg(self.side))
        return legs

    @fact(bool)
    def is_z(self) -> bool:
        """Whether it ends at an expansion bend that turns the other way."""
        return len(self.legs) == 2

    @fact("mm")
    def movement(self) -> float:
        """Of the leg across the bend: what the pads at this bend take."""
        return self.bend.leg("before" if self.side == "after" else "after").movement

    @fact("mm")
    def absorbed(self) -> float:
        """What the arm takes in service: `movement`, and in a Z that of the far leg too."""
        return sum(leg.movement for leg in self.legs)

    @fact("mm")
    def total_absorbed(self) -> float:
        """Like `absorbed`, from the start temperature of preheating."""
        return sum(leg.total_movement for leg in self.legs)

    @fact(Link("pipelines.pipe:Pipe"))
    def arm_pipe(self) -> Pipe:
        """The thickest pipe in the part of the arm that bends."""
        return thickest(self.straights, self.absorbed, self.bend.pipe)

    @fact(Words(("steel", "ppr")))
    def arm_material(self) -> str:
        """The material of the arm."""
        return self.pipeline.material

    @fact("m")
    def needed_arm(self) -> float:
        """`free_arm` for what it absorbs."""
        return free_arm(
            self.pipeline.material, self.arm_pipe.outside_diameter, self.absorbed, self.bend.data.angle
        )

    @fact(Link("pipelines.arms:Pads"))
    def pads(self) -> Pads:
        """The foam pads on this arm."""
        return Pads(self.bend, f"pads.{self.side}")


class ULoop(Subject, kind="u_loop"):
    """Four expansion bends in a row, with no anchor or tee among them, that may form a U loop."""

    inherits = ("pipeline",)
    pipeline: Pipeline = preset(Link("pipelines.pipeline:Pipeline"), "The pipeline.")
    crown: float = preset("m", "The run between the two inner bends.")
    longer_arm: float = preset("m", "The longer of the two runs that lead to the crown.")

    def __init__(self, bends: list["Bend"]) -> None:
        first = bends[0]
        self.bends, self.pipeline, self.study = bends, first.pipeline, first.study
        self.label, self.path = f"{first.label}..{bends[3].id}", first.path
        out, self.crown, back = (b.chainage - a.chainage for a, b in pairwise(bends))
        self.longer_arm = max(out, back)

    @derived
    def outer_legs(self) -> list[Leg]:
        return [self.bends[0].leg("before"), self.bends[3].leg("after")]

    @fact(bool)
    def is_loop(self) -> bool:
        """Whether they turn a, b, b, a, and no inner run is over twice the arm that the outer legs need."""
        material = self.pipeline.material
        needed = max(
            free_arm(material, bend.pipe.outside_diameter, leg.movement, min(bend.data.angle, 90))
            for bend, leg in zip(self.bends[::3], self.outer_legs, strict=True)
        )
        if max(self.crown, self.longer_arm) > 2 * needed * (1 + 1e-9):
            return False
        a, b, c, d = (bend.stated("turn") for bend in self.bends)
        return bool(a == d != b == c)

    @fact("m")
    def longer_leg(self) -> float:
        """The longer of the two legs that lead to the loop."""
        return max(leg.length for leg in self.outer_legs)

    @fact("m")
    def shorter_leg(self) -> float:
        """The shorter of them."""
        return min(leg.length for leg in self.outer_legs)


def u_loops(pipeline: Pipeline) -> Iterator[ULoop]:
    """Every four bends whose turns, as far as they are given, fit a U."""
    row: list[Bend] = []
    for element in pipeline.elements:
        if element.stops_arm:
            row = [*row[-3:], element] if element.data.type == "bend" and element.buried else []  # type: ignore[list-item]
            if len(row) == 4 and any(
                all(bend.data.turn in (None, turn) for bend, turn in zip(row, (a, b, b, a), strict=True))
                for a, b in (("left", "right"), ("right", "left"))
            ):
                yield ULoop(row)
