"""The facts of a change of slope."""

from checker.gaps import OutOfRange
from checker.language import tr
from checker.network.deflections import Deflection, least_radius
from checker.network.stations import name_at
from checker.physics.bends import joint_angle
from checker.subjects.facts import Subject, Words, fact, preset
from checker.subjects.pipelines.route import Pipeline


class SlopeChange(Subject, kind="slope_change"):
    """A place where pre-insulated pipe in the ground changes its slope with no bend, or in a stated curve."""

    inherits = ("pipeline",)
    pipeline: Pipeline = preset(Pipeline, "The pipeline.")
    chainage: float = preset("m", "Distance from the start of the route; with levels, in plan.")
    angle: float = preset("deg", "The angle by which the slope changes.")
    summed_angle: float = preset(
        "deg", "The largest sum, with signs, of this change of slope and those near it."
    )
    turn: str = preset(Words(("up", "down")), "The way in which the pipe turns.")
    is_stated: bool = preset(bool, "Whether an elastic or curved bend with a radius stands there.")
    room: float = preset(
        "m",
        "The room for a curve on the shorter side, up to a fitting or to what the next change of slope "
        "needs.",
    )

    def __init__(self, found: Deflection, pipeline: Pipeline, is_second: bool) -> None:
        """Build the subject for a change of slope. `is_second` marks the second one at its chainage, at the
        head of a step."""
        change, line = found.change, pipeline.line
        self.found, self.pipeline, self.assumptions = found, pipeline, pipeline.assumptions
        self.label = f"{line.id}/slope-at-{name_at(change.station)}" + "-2" * is_second
        self.chainage, self.angle, self.summed_angle = change.station, abs(change.angle), found.summed
        self.turn, self.is_stated, self.room = (
            "up" if change.angle > 0 else "down",
            bool(found.bend),
            found.room,
        )
        self.path = change.after.path
        if line.profile and not line.profile.survey.file:
            self.path = (*pipeline.path, "levels", line.profile.row_near(change.station))

    def data_digest(self) -> str:
        return self.pipeline.digest_around(self.found.change.after)

    @fact("deg")
    def joint_limit(self) -> float:
        """The deflection that one joint of this size may take."""
        pipe = self.found.change.after.pipe
        _ = pipe.conditions.system
        return joint_angle(pipe.nominal_size or pipe.dn)

    @fact(bool)
    def can_curve(self) -> bool:
        """Whether the manual lets this pipe be bent in the trench, up or down."""
        return self.is_stated or least_radius(self.found.change) is not None

    @fact("m")
    def radius(self) -> float:
        """The radius of the stated bend, or else the least for an elastic bend of this size."""
        radius = self.found.radius or least_radius(self.found.change)
        if radius is None:
            raise OutOfRange(tr("the manual has no elastic bend for this pipe"))
        return radius

    @fact("m")
    def tangent(self) -> float:
        """The length of pipe that a curve of `radius` takes on each side: R·tan(β/2)."""
        return self.found._replace(radius=self.radius).tangent

    @fact(Words())
    def bend_to_write(self) -> str:
        """A prefabricated bend for this place, as it is typed."""
        if self.pipeline.has_levels:
            return "bend: prefabricated"
        return f"{{type: bend, angle: {round(self.angle, 1):g}, turn: {self.turn}}}"

    @fact(Words())
    def next_straight(self) -> str:
        """The id of the straight that goes on from here."""
        return self.found.change.after.id
