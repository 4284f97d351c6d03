"""The facts of bends, their arms and pads, and U loops."""

from collections.abc import Mapping
from typing import Any, ClassVar

from checker.design import route
from checker.design.model import Model
from checker.methods.manual import arms, loops
from checker.network import elements
from checker.network.arms import is_expansion_bend
from checker.reading import KeyPath
from checker.subjects.facts import Facts, Subject, Words, fact, fetched, preset
from checker.subjects.pipelines.pipe import Pipe
from checker.subjects.pipelines.route import Element, Pipeline, Scoped


class Bend(Scoped, kind="bend"):
    """A bend."""

    model = route.Bend
    worked_out = ("make",)
    part: elements.Bend

    def stated(self, key: str) -> Any:
        """Return the value of a key. Many rules ask for `make`, which the network has already found."""
        return self.part.make if key == "make" else super().stated(key)

    @fetched(bool)
    def is_free_end(self) -> bool:
        """Whether the bend is an expansion bend: prefabricated, and of 45° or more."""
        return is_expansion_bend(self.part)

    @fetched(bool)
    def is_vertical(self) -> bool:
        """Whether the bend turns up or down."""
        return self.part.is_vertical

    @fetched("deg")
    def stated_angle(self) -> float:
        """The bend's angle as typed. `angle` is the true one where a joint cannot make up the difference."""
        return self.part.stated_angle

    @fact("m")
    def longer_run(self) -> float:
        """The longer of the runs on the two sides of an expansion bend."""
        return max(run.length for run in self.pipeline.layout.runs_beside(self.part))

    @fact(bool)
    def between_anchors(self) -> bool:
        """Whether the runs on both sides of an expansion bend end at anchors."""
        before, after = self.pipeline.layout.runs_beside(self.part)
        return isinstance(before.start, elements.Anchor) and isinstance(after.end, elements.Anchor)


class Pads(Facts):
    """Foam pads. `none` has no length and no layers."""

    model = route.Pads

    def __init__(self, data: route.Pads, owner: Element, *keys: str) -> None:
        self.data, self.label, self.assumptions = data, owner.label, owner.assumptions
        self.path, self.key_prefix = (*owner.path, *keys), ".".join(keys) + "."


class Padded(Subject, kind="padded"):
    """Pipe that bends sideways into foam pads: the arm of a bend, or the branch at a tee."""

    inherits = ("pipeline",)
    stand_ins: ClassVar[Mapping[str, type[Model]]] = {"pads": route.Pads}
    pipeline: Pipeline = preset(Pipeline, "The pipeline.")
    buried: bool = preset(bool, "Whether the bend or tee lies in the soil.")
    in_soil: bool = preset(bool, "Whether the part of the arm that bends meets soil.")
    movement_known: bool = preset(bool, "Whether the manual's method can tell the movement.")
    pads: Pads = preset(Pads, "The foam pads.")
    movement: float = preset("mm", "Sideways movement at the bend or tee.")
    service_movement: float = preset(
        "mm", "The sideways movement without the growth on preheating, which the pads take."
    )
    needed_in_soil: float = preset("m", "The buried part of the arm length that `service_movement` needs.")
    needed_arm: float = preset("m", "The length of arm that the movement needs.")
    arm_pipe: Pipe = preset(Pipe, "The thickest pipe in the part of the arm that bends.")
    arm_material: str = preset(Words(("steel", "ppr")), "The material of the arm.")


class Arm(Padded, kind="arm"):
    """The pipe on one side of an expansion bend. It takes the movement of the other side."""

    inherits = ("bend",)
    bend: Bend = preset(Bend, "The bend.")
    side: str = preset(Words(("before", "after")), "The side of the bend.")
    length: float = preset(
        "m", "The arm's length, up to the first anchor, wall entry, tee, bellows, expansion bend or end."
    )

    def __init__(self, found: arms.Arm, bend: Bend) -> None:
        self.found, self.bend, self.side, self.pipeline = found, bend, found.side, bend.pipeline
        self.label, self.path = f"{bend.label}:{found.side}", bend.path
        self.length, self.buried = found.length, bend.buried
        loose = bend.pipeline.study.decisions.loose
        self.movement_known = not loose or loose.isdisjoint(found.runs)

    def data_digest(self) -> str:
        return self.bend.data_digest()

    def path_of(self, key: str) -> KeyPath | None:
        return self.bend.path_of(key.replace("pads", f"pads_{self.side}", 1))

    @fetched(bool)
    def in_soil(self) -> bool:
        """Whether the part of the arm that bends meets soil."""
        return self.found.in_soil

    @fetched("mm")
    def service_movement(self) -> float:
        """The movement that the pads at this bend take; the same as `movement`."""
        return self.found.across.movement

    @fetched("m")
    def needed_in_soil(self) -> float:
        """The part of `needed_arm` that lies in the soil."""
        return self.found.needed_in_soil

    @fact("mm")
    def prebend(self) -> float:
        """The movement that the arm takes on preheating, and so is bent back by if it is prebent."""
        return self.found.prebend

    @fact(Words())
    def end(self) -> str:
        """The place that the arm reaches to, in words."""
        return self.found.end

    @fact(bool)
    def is_z(self) -> bool:
        """Whether the arm ends at an expansion bend that turns the other way."""
        return len(self.found.legs) == 2

    @fact(bool)
    def in_loop(self) -> bool:
        """Whether the arm leads to the crown of a U."""
        return self.found.is_in_loop

    @fetched("mm")
    def movement(self) -> float:
        """The movement of the leg across the bend, which the pads at this bend take."""
        return self.found.across.movement

    @fetched("mm")
    def absorbed(self) -> float:
        """The movement that the arm takes in service: `movement`, and in a Z that of the far leg too."""
        return self.found.absorbed

    @fact("m")
    def moving_length(self) -> float:
        """The length of pipe that slides towards the arm."""
        return sum(leg.moving_length + leg.gained_length for leg in self.found.legs)

    @fact("mm")
    def total_absorbed(self) -> float:
        """The movement that the arm takes, counted from the start temperature of preheating."""
        return self.found.total_absorbed

    @fetched(Pipe)
    def arm_pipe(self) -> Pipe:
        """The thickest pipe in the part of the arm that bends."""
        return self.pipeline.pipes[self.found.pipe]

    @fetched(Words(("steel", "ppr")))
    def arm_material(self) -> str:
        """The material of the arm."""
        return self.pipeline.material

    @fact("m")
    def needed_arm(self) -> float:
        """The length of arm needed for the movement that it absorbs, by `free_arm`."""
        return self.found.needed

    @fact(Pads)
    def pads(self) -> Pads:
        """The foam pads on this arm."""
        return Pads(self.bend.part.pads(self.side), self.bend, "pads", self.bend.part.pad_key(self.side))


class BranchArm(Arm, kind="branch_arm"):
    """An arm at the first expansion bend of a branch, which the main's movement can reach."""

    @fact("mm")
    def from_main(self) -> float:
        """The part of the main's movement that the arm takes: through a parallel tee, or as the middle of a Z
        with the tee."""
        return self.found.from_main

    @fact(bool)
    def has_offset(self) -> bool:
        """Whether the branch starts at a parallel tee, whose offset gives a little."""
        return self.pipeline.layout.inlet.style == "parallel"

    @fact("mm")
    def pushed(self) -> float:
        """The main's movement in service that a parallel tee passes on to the pads at this bend."""
        return self.pipeline.layout.carried(self.found.across.run).service

    @fact("m")
    def needed_with_main(self) -> float:
        """The length of arm that its own movement and the main's need. At an elevated tee, the main's counts
        as it does for the tee's arm."""
        return self.found.needed_with_main

    @fact("m")
    def pushed_in_soil(self) -> float:
        """The buried part of the arm length needed for two movements together: the arm's own (`absorbed`) and
        the main's (`pushed`)."""
        return arms.length_in_soil(self.found.segments, self.found.needed_for(self.absorbed + self.pushed))


class ULoop(Subject, kind="u_loop"):
    """Four expansion bends in a row, with no anchor or tee among them, that may form a U loop."""

    inherits = ("pipeline",)
    pipeline: Pipeline = preset(Pipeline, "The pipeline.")
    crown: float = preset("m", "The run between the two inner bends.")
    longer_arm: float = preset("m", "The longer of the two runs that lead to the crown.")

    def __init__(self, found: loops.Loop, pipeline: Pipeline) -> None:
        first, *_, last = found.bends
        self.found, self.pipeline, self.label, self.path = (
            found,
            pipeline,
            f"{first.label}..{last.id}",
            first.path,
        )
        self.crown, self.longer_arm = found.crown, found.longer_arm

    def data_digest(self) -> str:
        return self.pipeline.digest_around(self.found.bends[0])

    @fact(bool)
    def is_loop(self) -> bool:
        """Whether the four bends turn a, b, b, a, and no inner run is over twice the arm that the outer legs
        need."""
        return self.found.is_loop

    @fact("m")
    def longer_leg(self) -> float:
        """The longer of the two legs that lead to the loop."""
        return max(leg.length for leg in self.found.outer_legs)

    def _share(self, index: int) -> float:
        return (
            0.5 if sorted(self.found.outer_legs, key=lambda leg: leg.length)[index].from_virtual_anchor else 1
        )

    @fact("")
    def longer_share(self) -> float:
        """The share of a move of the loop by which the longer leg changes: half if the leg starts at a
        virtual anchor, else all."""
        return self._share(1)

    @fact("")
    def shorter_share(self) -> float:
        """The share of a move of the loop by which the shorter leg changes: half if the leg starts at a
        virtual anchor, else all."""
        return self._share(0)

    @fact("m")
    def shorter_leg(self) -> float:
        """The shorter of the two legs that lead to the loop."""
        return min(leg.length for leg in self.found.outer_legs)
