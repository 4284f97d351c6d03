"""The facts of anchors, compensators, ends, reducers and valves."""

from typing import ClassVar

from checker.design import route
from checker.design.model import Model
from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.manual import anchors, bellows, preheating, resistance
from checker.network import elements
from checker.subjects.facts import fact, preset
from checker.subjects.pipelines.pipe import Pipe
from checker.subjects.pipelines.route import Element, Scoped


class Moving(Scoped):
    """A fitting that moves along the pipe's axis."""

    @fact(bool)
    def movement_known(self) -> bool:
        """Whether the manual's method can tell the fitting's movement. Where not, the beam model's rules
        apply."""
        layout, loose = self.pipeline.layout, self.pipeline.study.decisions.loose
        return not any(
            runs.get(self.part) in loose for runs in (layout.run_of, layout.run_before, layout.run_after)
        )

    @fact("mm")
    def movement(self) -> float:
        """The movement of the pipe here in service, with what a parallel tee passes on."""
        return self.pipeline.layout.travel(self.part)


class Sliding(Moving, kind="sliding"):
    """A place where the pipe moves along its axis: a free end, or a wall in mid-route."""

    model: ClassVar[type[Model] | None] = route.End

    @fact(bool)
    def in_mid_route(self) -> bool:
        """Whether the fitting is an end beyond which the pipe goes on."""
        return (
            self.part in self.pipeline.layout.run_of or self.part in self.pipeline.study.network.joined_ends
        )

    @fact("m")
    def moving_length(self) -> float:
        """The sliding length of the legs that end here."""
        return sum(leg.moving_length for leg in self.pipeline.layout.legs_into(self.part))

    @fact("mm")
    def total_movement(self) -> float:
        """The movement of the pipe here, counted from the start temperature of preheating."""
        return self.pipeline.layout.total_travel(self.part)


class Anchor(Element, kind="anchor"):
    """An anchor."""

    model = route.Anchor
    part: elements.Anchor

    @fact(Pipe)
    def larger_pipe(self) -> Pipe:
        """The larger of the pipes on its two sides."""
        return self.pipeline.pipes[anchors.larger_pipe(self.part)]

    @fact("m")
    def depth(self) -> float:
        """The depth from the surface to the pipe's axis, on the shallower side."""
        return anchors.axis_depth(self.part)

    @fact("kPa")
    def soil_bearing(self) -> float:
        """The bearing capacity of the weaker soil on the anchor's two sides."""
        sides = [part.conditions for part in (self.part.before, self.part.after) if part]
        return min(side.need(side.soil.bearing, "soil.bearing") for side in sides)

    @fact(bool)
    def at_transition(self) -> bool:
        """Whether another pipeline goes on from the anchor."""
        line = self.pipeline.line
        return self.part is line.last and self.part is not line.elements[-1]

    @fact("%")
    def load_share(self) -> float:
        """The anchor's load: the difference of its two legs, as a share of one full friction length."""
        return anchors.load_share(self.pipeline.layout, self.part)


class Compensator(Scoped, kind="compensator"):
    """A bellows or a one-time compensator."""

    model = route.Compensator
    movement: float = preset("mm", "The movement that the compensator has to take.")
    movement_known: bool = preset(bool, "Whether the manual's method can tell the movement.")
    moving_length: float = preset("m", "The length of pipe whose growth the compensator takes.")


class Bellows(Sliding, Compensator, kind="bellows"):
    """A bellows."""

    model = route.Compensator

    @fact("kN")
    def thrust(self) -> float:
        """The force of the highest pressure on the bellows' bore."""
        return resistance.bellows_thrust(self.part, self.pipeline.highest_pressure)

    @fact(bool)
    def is_anchored(self) -> bool:
        """Whether the straight pipe on each side leads to an anchor."""
        return bellows.holding_friction(self.pipeline.layout, self.part) is None

    @fact("kN")
    def holding_friction(self) -> float:
        """The soil friction that holds the bellows on the weaker side without an anchor, up to where the pipe
        turns or ends."""
        found = bellows.holding_friction(self.pipeline.layout, self.part)
        if found is None:
            raise OutOfRange(tr("anchors hold both sides"))
        return found


class OneTimeCompensator(Compensator, kind="one_time_compensator"):
    """A compensator that is welded shut after preheating."""

    part: elements.OneTimeCompensator
    movement_known = True

    @fact("m")
    def feeding_length(self) -> float:
        """The length of pipe that feeds the compensator: on each side, up to a fixed point or halfway to the
        next compensator or free end."""
        return preheating.feeding_length(self.pipeline.layout.run_of[self.part], self.part)

    @fact("MPa")
    def friction_stress(self) -> float:
        """The stress from the soil's friction on the worse of the compensator's two sides."""
        return preheating.friction_stress(self.pipeline.layout.run_of[self.part], self.part)

    @fact("m")
    def moving_length(self) -> float:
        """The length of pipe whose growth the compensator takes; the same as `feeding_length`."""
        return self.feeding_length

    @fact("mm")
    def movement(self) -> float:
        """Expansion of the feeding length on preheating."""
        return preheating.compensator_movement(self.pipeline.layout.run_of[self.part], self.part)


class End(Sliding, kind="end"):
    """A wall entry or an open end."""

    model = route.End


class WallEntry(End, kind="wall_entry"):
    """A place where the route enters a building."""


class OpenEnd(End, kind="open_end"):
    """A place where the route simply ends."""


class Stub(Sliding, kind="stub"):
    """A vent or a drain."""

    model = route.Stub
    part: elements.Stub

    @fact(bool)
    def climbs_away(self) -> bool:
        """Whether the pipe rises away from the vent or drain on either side."""
        return self.pipeline.line.leads_away(self.part, 1)

    @fact(bool)
    def falls_away(self) -> bool:
        """Whether the pipe falls away from the vent or drain on either side."""
        return self.pipeline.line.leads_away(self.part, -1)


class Reducer(Element, kind="reducer"):
    """A reducer."""

    model = route.Reducer


class Valve(Moving, kind="valve"):
    """A valve."""

    model = route.Valve


class Consumer(Element, kind="consumer"):
    """A place where a flow is drawn."""

    model = route.Consumer

    def data_digest(self) -> str:
        return self.pipeline.data_digest()


class Source(Element, kind="source"):
    """A place where a further plant feeds."""

    model = route.Source
    part: elements.Source

    def data_digest(self) -> str:
        return self.pipeline.data_digest()

    @fact("kg/s")
    def mass_flow(self) -> float:
        """The mass flow that the source feeds."""
        return self.pipeline.hydraulics.found.fed_by(self.part)

    @fact("kPa")
    def head(self) -> float:
        """The head that the source's pump must give between return and supply. Without a stated head at the
        start of the network, that is taken which the consumers need."""
        return self.pipeline.hydraulics.found.differential_at(self.part)
