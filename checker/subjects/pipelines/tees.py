"""The facts of tees, transitions and tie-ins."""

from typing import ClassVar

from checker.design import route
from checker.design.model import Model
from checker.lazy import derived
from checker.methods.manual import arms
from checker.methods.manual.corners import nearby
from checker.methods.manual.tees import Junction
from checker.network import elements
from checker.network.arms import is_expansion_bend
from checker.network.graph import pressure_at_inlet
from checker.network.straights import Spot
from checker.subjects.facts import Words, fact, preset
from checker.subjects.pipelines.bends import Padded, Pads
from checker.subjects.pipelines.pipe import Pipe
from checker.subjects.pipelines.route import Pipeline, Scoped, Straight


class Feeder(Scoped):
    """A fitting at which another pipeline starts."""

    branch: Pipeline

    @fact("MPa")
    def pressure_passed_on(self) -> float:
        """The pressure passed on to the other pipeline: the operating pressure, or less where the fitting
        lies high above the source."""
        line = self.pipeline.line
        return pressure_at_inlet(self.branch.line, line, self.pipeline.study.network.sources[line])

    @fact(bool)
    def levels_known(self) -> bool:
        """Whether both pipelines have levels here."""
        is_new = not isinstance(self.part, elements.TieIn)
        return is_new and self.part.level is not None and self.branch.line.first.level is not None

    @fact("m")
    def branch_level(self) -> float:
        """The level at which the axis of the other pipeline starts."""
        return Spot(self.branch.line.segments[0], 0.0).axis

    @fact("m")
    def branch_step(self) -> float:
        """The height of the other pipeline's axis over this one's."""
        if (level := self.part.level) is None:
            raise self.part.conditions.missing("levels")
        return round(self.branch_level - level, 6)


class Tee(Feeder, Padded, kind="tee"):
    """A tee. Its arm is the start of the branch."""

    model: ClassVar[type[Model] | None] = route.Tee
    part: elements.Tee
    branch: Pipeline = preset(Pipeline, "The pipeline that it feeds.")

    def __init__(self, part: elements.Tee, pipeline: Pipeline, branch: Pipeline) -> None:
        super().__init__(part, pipeline)
        self.branch, self.found = branch, Junction(pipeline.layout, part)
        self.movement_known = pipeline.layout.run_of.get(part) not in pipeline.study.decisions.loose

    @fact("m")
    def arm(self) -> float:
        """The length of the branch up to its first anchor, wall entry, tee, bellows, expansion bend or
        end."""
        return self.found.arm

    @fact("mm")
    def movement(self) -> float:
        """The movement of the main at the tee; if the main is preheated, from the start temperature."""
        return self.found.movement

    @fact("mm")
    def service_movement(self) -> float:
        """The movement of the main at the tee, without the growth on preheating."""
        return self.found.branch.dragged.service

    @fact(bool)
    def in_soil(self) -> bool:
        """Whether the part of the branch that bends meets soil."""
        return self.found.in_soil

    @fact("m")
    def needed_in_soil(self) -> float:
        """The buried part of the arm length that `service_movement` needs."""
        return arms.length_in_soil(self.found.arm_segments, self.found.needed_arm(self.service_movement))

    @fact(Pipe)
    def arm_pipe(self) -> Pipe:
        """The thickest pipe in the part of the branch that bends."""
        return self.branch.pipes[self.found.arm_pipe]

    @fact(Words(("steel", "ppr")))
    def arm_material(self) -> str:
        """The material of the branch."""
        return self.branch.material

    @fact("m")
    def needed_arm(self) -> float:
        """The length of arm that the main's movement needs, by `tee_arm`."""
        return self.found.needed_arm(self.movement)

    @fact("deg")
    def corner_angle(self) -> float:
        """The angle of the main's bends that lie within 0.1 m of the tee."""
        return self.pipeline.line.angle_at(self.part.chainage)

    @fact(Pads)
    def pads(self) -> Pads:
        """The foam pads on the branch's arm."""
        return Pads(self.part.pads, self, "pads")

    @fact(Straight)
    def branch_start(self) -> Straight:
        """The first straight of the branch."""
        return self.branch.straights[0]

    @fact("m")
    def branch_cover(self) -> float:
        """Cover at the start of the branch."""
        return self.branch_start.part.covers[0]

    @derived
    def _first_turn(self) -> elements.Bend | None:
        bends = (one for one in self.branch.line.elements if isinstance(one, elements.Bend))
        return next((bend for bend in bends if is_expansion_bend(bend) and not bend.is_vertical), None)

    @fact(bool)
    def turns_across(self) -> bool:
        """Whether a parallel branch, while it is buried beside its main, turns towards that."""
        bend, data = self._first_turn, self.part.data
        if bend is None or not bend.buried or bend.chainage > nearby(self.part.pipe):
            return False
        return (bend.turn == self.part.need(data.side, "side")) == data.runs_back

    @fact("m")
    def cover_at_turn(self) -> float:
        """The cover of the branch at its first turn in plan; at its start, if it has none."""
        return self._first_turn.cover if self._first_turn else self.branch_cover

    @fact([Straight])
    def meeting(self) -> list[Straight]:
        """The straights that meet at the tee."""
        beside = [
            self.pipeline.straight_of[segment] for segment in (self.part.before, self.part.after) if segment
        ]
        return [*beside, self.branch_start]


class Transition(Feeder, kind="transition"):
    """A place where the route goes on as another pipeline."""

    model = route.Element
    branch: Pipeline = preset(Pipeline, "The pipeline as which the route goes on.")

    def __init__(self, part: elements.Transition, pipeline: Pipeline, branch: Pipeline) -> None:
        super().__init__(part, pipeline)
        self.branch = branch


class TieIn(Scoped, kind="tie_in"):
    """A place where a route starts from an existing main. Unless it is in line it is a tee too, whose `pipe`
    and `cover` are the existing main's and whose `branch` is its own pipeline."""

    model: ClassVar[type[Model] | None] = route.TieIn


class TieInAtTee(TieIn, Tee):
    part: elements.TieIn
