"""The elements of a route."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar, Self

from pydantic import field_validator, model_validator

from checker.design.demand import Differential, Flow, WaterTemperature
from checker.design.kinds import ELEMENT_KINDS
from checker.design.model import Abbreviated, KeyFault, Model, Tagged, detail, optional, required
from checker.design.pipe import Pipe
from checker.design.quantities import (
    Clearance,
    Cover,
    Diameter,
    Height,
    NominalSize,
    Quantity,
    RouteLength,
    Size,
    Thickness,
)
from checker.design.scalars import Choice, Flag, Reference, Text
from checker.design.soil import LocalSoil
from checker.design.vocabulary import NeighbourKind
from checker.language import tr

Placement = Annotated[str, Choice("buried", "channel", "above_ground")]
Side = Annotated[str, Choice("left", "right")]
Turn = Annotated[str, Choice("left", "right", "up", "down")]
Travel = Annotated[float, Quantity("50 mm", 0, 2000)]
Make = Annotated[str, Choice("prefabricated", "joint", "elastic", "curved")]
Joints = list[Annotated[float, Quantity("12 m", 0, 200_000, bare=True)]]
Radius = Annotated[float, Quantity("60 m", 0.01, 10_000, bare=True)]
USUAL_OFFSET = 0.5
OPPOSITE = {"left": "right", "right": "left", "up": "down", "down": "up"}
# What follows a loop's id in those of its bends and straights.
LOOP_PARTS = ("1", "out", "2", "crown", "3", "back", "4")


def _present(value: object) -> object:
    """Return the value, or an empty mapping for None. An empty `traffic:` says that there is traffic, and
    nothing about it."""
    return {} if value is None else value


class Traffic(Model):
    """Vehicles over the pipe."""

    axle_load: Annotated[float, Quantity("11.5 t", 0.1, 200, bare=True)] | None = optional(
        "Load on one axle."
    )
    pavement: Thickness | None = optional("Asphalt or concrete; it does not count as cover.")


class Slab(Model):
    """A reinforced slab that spreads the load where cover is short."""

    clearance: Size | None = optional("From the top of the casing to the slab.")
    calculation: Reference | None = optional("Names the structural calculation of the slab.")


class Sleeve(Model):
    """A protective pipe around the casing."""

    diameter: Diameter | None = optional("Diameter of the sleeve.")
    length: Annotated[float, Quantity("1.5 m", 0, 500)] | None = optional("Length of the sleeve.")
    other_protected: Flag | None = optional("Whether the other pipe has a sleeve too.")


class CasingPipe(Model):
    """A pipe that the route is pushed through, as under a road. Its spacers are the straight's `supports`."""

    inside_diameter: Diameter | None = optional("Its bore, which holds one casing.")
    calculation: Reference | None = optional("Names the structural calculation of it under its load.")


class Neighbour(Model):
    """A cable or pipe that crosses or runs alongside."""

    needed_together = (("kind", "layout", "clearance"),)
    id: Text | None = optional("Name in reports; `neighbour-<n>` if absent.")
    kind: (
        Annotated[
            str,
            NeighbourKind("power_cable", "telecom_cable", "tram_line", "gas", "water", "sewer", "other_pipe"),
        ]
        | None
    ) = optional("What it is. A pack can add kinds.")
    layout: Annotated[str, Choice("crossing", "parallel")] | None = optional("How it lies to the pipeline.")
    clearance: Clearance | None = optional("From surface to surface.")
    axis_distance: Clearance | None = optional(
        "In place of `clearance`: from its axis to that of the pair, across if parallel and in height at a "
        "crossing."
    )
    underside: Height | None = optional(
        "In place of `clearance`: its level, where it crosses a pipeline with `levels`."
    )
    top: Height | None = optional("The same, for its top.")
    axis: Height | None = optional("The same, for its axis.")
    voltage: Annotated[float, Quantity("22 kV", 0.001, 1200)] | None = optional("Of a power cable.")
    at: Annotated[float, Quantity("12 m", 0, 200_000, bare=True)] | None = optional(
        "Distance of a crossing, or of the nearest place, from the start of the straight."
    )
    position: Annotated[str, Choice("above", "below")] | None = optional("Where it crosses the pipeline.")
    angle: Annotated[float, Quantity("90 °", 0, 90, bare=True)] | None = optional(
        "Of a crossing to the pipeline, in plan; 90° is square."
    )
    diameter: Diameter | None = optional("Outside diameter of a crossing pipe.")
    at_joint: Flag | None = optional("Whether it crosses at a casing joint.", assumed="false")
    sleeve: Sleeve | None = optional("Protective pipe; absent means none.")

    _sleeve_present = field_validator("sleeve", mode="before")(_present)

    @property
    def has_level(self) -> bool:
        return not (self.underside is None and self.top is None and self.axis is None)

    @model_validator(mode="after")
    def _levels_fit(self) -> Self:
        levels = [level for level in (self.underside, self.axis, self.top) if level is not None]
        if levels != sorted(levels):
            raise KeyFault(tr("its `underside`, `axis` and `top` must lie in this order."), "underside")
        if levels and self.layout == "parallel":
            raise KeyFault(tr("only a crossing has a level. Give `clearance` or `axis_distance`."), "layout")
        return self


class Supports(Model):
    """Supports or hangers of pipe out of the soil."""

    spacing: Annotated[float, Quantity("6 m", 0.05, 100)] | None = detail("Largest distance between them.")
    clamp_width: Thickness | None = detail("Total width of the clamps at one support.")
    guided: Flag | None = optional(
        "Whether they hold the pipe across; if not, it slides on them.", assumed="true"
    )


class Pads(Abbreviated):
    """Foam pads along an arm, or `none`."""

    shorthands: ClassVar[Mapping[str, Mapping[str, Any]]] = {
        "none": {"length": "0", "layers": [], "both_sides": "false"}
    }
    length: Annotated[float, Quantity("5 m", 0, 50, bare=True)] | None = detail("Length of arm padded.")
    layers: list[Annotated[str, Choice("profile", "cushion")]] | None = detail("Layers at the thickest.")
    absorbs: Annotated[float, Quantity("60 mm", 1, 300)] | None = detail(
        "In place of `layers`, for a maker without any: the movement that they take."
    )
    both_sides: Flag | None = detail("Whether the opposite side is padded too.", assumed="false")


class BendPads(Abbreviated):
    """Foam pads on the two arms of a bend, or `none`."""

    shorthands: ClassVar[Mapping[str, Mapping[str, Any]]] = {"none": {"before": "none", "after": "none"}}
    before: Pads | None = detail("On the arm before the bend.")
    after: Pads | None = detail("On the arm after the bend.")


class LoopPads(Abbreviated):
    """Foam pads of a U loop, the same on both its halves, or `none`."""

    shorthands: ClassVar[Mapping[str, Mapping[str, Any]]] = {
        "none": {"approach": "none", "arms": "none", "crown": "none"}
    }
    approach: Pads | None = detail("On the route beside the loop.")
    arms: Pads | None = detail("On each arm, from the route outwards.")
    crown: Pads | None = detail("On both sides of the two bends of the crown.")


class Block(Model):
    """The concrete block of an anchor."""

    length: Size | None = detail("Along the pipe (A in the manual).")
    width: Size | None = detail("Across the trench (B).")
    height: Size | None = detail("Height (C).")
    concrete_strength: Annotated[float, Quantity("25 MPa", 1, 200)] | None = detail("Compressive strength.")
    plate_cover: Thickness | None = detail("Concrete on each side of the anchor plate.")
    rebar_diameter: Annotated[float, Quantity("12 mm", 0, 60)] | None = detail("Of the reinforcing bars.")
    rebar_cover: Thickness | None = detail("Concrete over the bars.")


class Element(Model):
    type: Annotated[str, Choice(*ELEMENT_KINDS)] = required("The kind of element.")
    id: Text | None = optional("Name in reports; `<type>-<n>` if absent.")


class Straight(Element):
    """A length of pipe. No other element has length."""

    needed_together = (
        ("traffic.axle_load", "traffic.pavement"),
        ("casing_pipe.inside_diameter", "casing_pipe.calculation"),
        ("slab.clearance", "slab.calculation"),
    )
    length: RouteLength = required("Length of the straight; with `levels`, in plan unless it is vertical.")
    placement: Placement | None = optional("Overrides the pipeline's placement.")
    cover: Cover | None = optional("Overrides the pipeline's cover.")
    cover_end: Cover | None = optional("Cover at the far end, if it varies linearly.")
    rise: Annotated[float, Quantity("2 m", -3000, 3000)] | None = optional(
        "Height of the far end over the start, for pressures and changes of slope.", assumed="0 m"
    )
    traffic: Traffic | None = optional("Vehicles over the pipe; absent means none.")
    slab: Slab | None = optional("Load-spreading slab; absent means none.")
    neighbours: list[Neighbour] | None = optional("Cables and pipes nearby; absent means none.")
    supports: Supports | None = optional("Supports of pipe out of the soil.")
    casing_pipe: CasingPipe | None = optional("It lies in one, clear of the soil; absent means none.")
    local_soil: LocalSoil | None = optional("Where the soil differs from the pipeline's.")
    joints: Joints | None = optional("Its casing joints, as distances from its start; `[]` is none.")

    @model_validator(mode="after")
    def _joints_lie_on_it(self) -> Self:
        if self.joints and max(self.joints) > self.length * (1 + 1e-9):
            raise KeyFault(tr("a joint lies beyond the end of the straight. Count from its start."), "joints")
        return self

    _groups_present = field_validator("traffic", "slab", "casing_pipe", mode="before")(_present)

    @field_validator("neighbours", mode="before")
    @classmethod
    def _neighbours_listed(cls, value: object) -> object:
        if value is None:
            raise ValueError(tr("the value is empty. List them, or write [] if there are none."))
        return value

    @model_validator(mode="after")
    def _within_length(self) -> Self:
        for index, neighbour in enumerate(self.neighbours or ()):
            if neighbour.at is not None and neighbour.at > self.length * (1 + 1e-9):
                message = tr(
                    "{at:g} m is past the end of its straight, which is {length:g} m long.",
                    at=neighbour.at,
                    length=self.length,
                )
                raise KeyFault(message, "neighbours", index, "at")
        if self.casing_pipe and self.placement:
            raise KeyFault(tr("give `casing_pipe` or `placement`, not both."), "placement")
        if self.rise and abs(self.rise) > self.length * (1 + 1e-9):
            raise KeyFault(tr("a straight cannot rise or fall by more than its length."), "rise")
        return self


class Fitting(Element):
    equivalent_length: Annotated[float, Quantity("2 m", 0, 1000)] | None = optional(
        "Straight pipe with the same pressure loss, in place of the usual figure."
    )


class Bend(Fitting):
    """A change of direction."""

    angle: Annotated[float, Quantity("90 °", 0, 180, bare=True)] = required("The change of direction.")
    turn: Turn | None = optional("Seen along the route.")
    make: Make | None = optional("How it is made.", assumed="prefabricated")
    radius: Radius | None = optional("Of its axis. An elastic bend needs it.")
    prebent: Flag | None = optional("Whether the arm is bent back before preheating.", assumed="false")
    pads: BendPads | None = detail("Foam pads on the two arms.")


def pitch_of(element: Element) -> float:
    """Return the angle by which an element turns the route upwards, in degrees."""
    if type(element) is not Bend or element.turn not in ("up", "down"):
        return 0.0
    return element.angle if element.turn == "up" else -element.angle


class ULoop(Element):
    """Four right-angled bends. Its crown takes up that much of the route."""

    side: Turn = required("To which it leaves the route.")
    arm: RouteLength = required("Length of each arm.")
    crown: RouteLength = required("Length between the arms.")
    pads: LoopPads | None = detail("Foam pads.")
    prebent: Flag | None = optional("Whether the arms are bent back before preheating.", assumed="false")
    placement: Placement | None = optional("Overrides the pipeline's placement.")
    cover: Cover | None = optional("Overrides the pipeline's cover.")
    traffic: Traffic | None = optional("Vehicles over the loop; absent means none.")
    supports: Supports | None = optional("Supports of a loop out of the soil.")
    joints: Joints | None = optional("Its casing joints, along the pipe from its first bend; `[]` is none.")

    _traffic_present = field_validator("traffic", mode="before")(_present)

    @model_validator(mode="after")
    def _joints_lie_on_it(self) -> Self:
        if self.joints and max(self.joints) > (2 * self.arm + self.crown) * (1 + 1e-9):
            raise KeyFault(
                tr("a joint lies beyond the end of the loop. Count from its first bend."), "joints"
            )
        return self


class Anchor(Element):
    """A fixed point."""

    block: Block | None = detail("The concrete block.")
    calculation: Reference | None = optional(
        "Names a structural calculation that replaces the manual's table."
    )


class Branching(Fitting):
    """What a tee and a tie-in share."""

    needed_together: ClassVar[tuple[tuple[str, ...], ...]] = (("style", "side"),)
    style: str | None
    side: Side | None = optional("The side on which the branch leaves, seen along the main.")
    angle: Annotated[float, Quantity("90 °", 0, 180, bare=True)] | None = optional(
        "Between the branch and the main's way ahead; a right angle if absent. A parallel branch runs with "
        "its main, or against it at 180°."
    )
    offset: Annotated[float, Quantity("0.5 m", 0.1, 5)] | None = optional(
        "Of a parallel tee: between the axes of main and branch.", assumed=f"{USUAL_OFFSET} m"
    )
    pads: Pads | None = detail("Foam pads on the branch's arm; `both_sides` means opposite the tee too.")

    @property
    def runs_back(self) -> bool:
        """Whether the branch runs beside its main, against its direction."""
        return self.angle is not None and self.angle > 180 - 1e-6

    @model_validator(mode="after")
    def _angle_fits_style(self) -> Self:
        if self.angle is None:
            return self
        if self.style == "parallel" and not (self.runs_back or self.angle == 0):
            message = tr("a parallel branch runs beside its main, at 0° or 180°. Turn it with a bend.")
            raise KeyFault(message, "angle")
        if self.style != "parallel" and not 1 - 1e-6 <= self.angle <= 179 + 1e-6:
            raise KeyFault(tr("only a branch of the style `parallel` runs beside its main."), "angle")
        return self


class Tee(Branching):
    """Where another pipeline branches off."""

    branch: Text = required("The id of the pipeline that it feeds.")
    style: Annotated[str, Choice("elevated", "parallel", "in_plane")] | None = optional(
        "How the branch leaves the main."
    )


class ExistingMain(Pipe):
    """The pipe that is there already. It has the system of the new one, and its insulation class if it
    names none."""

    cover: Cover | None = optional("From the top of its casing to the surface.")


class TieIn(Branching):
    """Where the route starts from an existing main, which is not checked. It starts the route."""

    needed_together = (("style", "side"), ("main.dn", "main.cover"))
    style: Annotated[str, Choice("elevated", "parallel", "in_line")] | None = optional(
        "How the route leaves the main. With `in_line` it continues the main's end."
    )
    main: ExistingMain | None = optional("The existing main.")
    movement: Travel | None = optional("How far the existing main moves here along its axis, either way.")

    @model_validator(mode="after")
    def _in_line_has_no_tee(self) -> Self:
        for key in ("angle", "offset", "pads") if self.style == "in_line" else ():
            if getattr(self, key) is not None:
                raise KeyFault(tr("a tie-in in line has no tee, so this is not used. Remove it."), key)
        return self


class Transition(Element):
    """Where the route goes on as another pipeline, with its own system, laying or soil. It ends the route."""

    into: Text = required("The id of that pipeline.")


class Stub(Element):
    """A vent or a drain."""

    travel: Travel | None = optional("The movement of the main that its shaft or pads leave room for.")
    size: NominalSize | None = optional("Nominal size of the stub itself: 25 or DN 25.")


class Reducer(Fitting):
    """A change of size."""

    pipe: Pipe = required("The pipe from here on. It keeps the insulation class unless it names one.")
    return_pipe: Pipe | None = optional("The return from here on, if it differs from `pipe`.")


class Compensator(Fitting):
    """A bellows, or a one-time compensator that is welded shut after preheating."""

    travel: Travel | None = optional("The movement that it can take, each way from how it is built in.")


class End(Element):
    """Where the route enters a building or simply ends."""

    travel: Travel | None = optional(
        "The movement that the pipework beyond can take; in mid-route, the wall's seal."
    )


class Valve(Fitting):
    """A shut-off valve."""

    travel: Travel | None = optional(
        "The movement of the pipe that its shaft or pads leave its stem room for."
    )
    shut: Flag | None = optional("Whether it is shut in service, in both pipes.", assumed="false")


class Consumer(Element):
    """Where a flow is drawn, without a branch of its own."""

    flow: Flow | None = optional("What it draws.")
    min_differential_pressure: Differential | None = optional("What it needs between supply and return.")
    return_temperature: WaterTemperature | None = optional("Of what it returns, if not the pipeline's.")


class Source(Element):
    """Where a further plant feeds the network. The start of the network holds the pressure."""

    flow: Flow | None = optional("What it feeds. Heat counts from the return that arrives.")
    supply_temperature: WaterTemperature | None = optional("Of what it feeds, if not the pipeline's.")


ELEMENT_TYPES = Tagged({name: globals()[kind.model] for name, kind in ELEMENT_KINDS.items()})
