"""The elements of a route."""

from collections.abc import Mapping
from typing import Annotated, Any, ClassVar

from checker.design.demand import Differential, Flow, WaterTemperature
from checker.design.hooks import checks_whole, prepares
from checker.design.kinds import ELEMENT_KINDS
from checker.design.model import KeyFault, Model, Tagged, detail, optional, required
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
        "The load on one axle."
    )
    pavement: Thickness | None = optional(
        "The thickness of the asphalt or concrete. It does not count as cover."
    )


class Slab(Model):
    """A reinforced slab that spreads the load where cover is short."""

    clearance: Size | None = optional("The distance from the top of the casing to the slab.")
    calculation: Reference | None = optional("The name of the slab's structural calculation.")


class Sleeve(Model):
    """A protective pipe around the casing."""

    diameter: Diameter | None = optional("Diameter of the sleeve.")
    length: Annotated[float, Quantity("1.5 m", 0, 500)] | None = optional("Length of the sleeve.")
    other_protected: Flag | None = optional("Whether the other pipe has a sleeve too.")


class CasingPipe(Model):
    """A pipe that the route is pushed through, as under a road. Give its spacers as the straight's
    `supports`."""

    inside_diameter: Diameter | None = optional("The bore of the casing pipe, which holds one casing.")
    calculation: Reference | None = optional(
        "The name of the structural calculation of the casing pipe under its load."
    )


class Neighbour(Model):
    """A cable or pipe that crosses or runs alongside."""

    needed_together = (("kind", "layout", "clearance"),)
    id: Text | None = optional("The name in reports. If absent, it is `neighbour-<n>`.")
    kind: (
        Annotated[
            str,
            NeighbourKind("power_cable", "telecom_cable", "tram_line", "gas", "water", "sewer", "other_pipe"),
        ]
        | None
    ) = optional("The kind of cable or pipe. A pack can add kinds.")
    layout: Annotated[str, Choice("crossing", "parallel")] | None = optional(
        "Whether the neighbour crosses the pipeline or runs beside it."
    )
    clearance: Clearance | None = optional(
        "The distance between the casing and the neighbour, from surface to surface."
    )
    axis_distance: Clearance | None = optional(
        "The distance from the neighbour's axis to the axis of the pair of pipes, in place of `clearance`. "
        "Measure it sideways for a parallel neighbour. Measure it in height at a crossing."
    )
    underside: Height | None = optional(
        "The level of the neighbour's underside, where it crosses a pipeline with `levels`. Give it in place "
        "of `clearance`."
    )
    top: Height | None = optional(
        "The level of the neighbour's top, where it crosses a pipeline with `levels`. Give it in place of "
        "`clearance`."
    )
    axis: Height | None = optional(
        "The level of the neighbour's axis, where it crosses a pipeline with `levels`. Give it in place of "
        "`clearance`."
    )
    voltage: Annotated[float, Quantity("22 kV", 0.001, 1200)] | None = optional(
        "The voltage of a power cable."
    )
    at: Annotated[float, Quantity("12 m", 0, 200_000, bare=True)] | None = optional(
        "The distance from the start of the straight to the crossing, or to the place where the neighbour is "
        "nearest."
    )
    position: Annotated[str, Choice("above", "below")] | None = optional(
        "Whether the neighbour crosses above or below the pipeline."
    )
    angle: Annotated[float, Quantity("90 °", 0, 90, bare=True)] | None = optional(
        "The angle between a crossing and the pipeline, in plan. 90° is a right angle."
    )
    diameter: Diameter | None = optional("Outside diameter of a crossing pipe.")
    at_joint: Flag | None = optional("Whether the neighbour crosses at a casing joint.", assumed="false")
    sleeve: Sleeve | None = optional("A protective pipe around the casing. If absent, there is none.")

    _sleeve_present = prepares("sleeve")(_present)

    @property
    def has_level(self) -> bool:
        return not (self.underside is None and self.top is None and self.axis is None)

    @checks_whole
    def _levels_fit(self) -> None:
        levels = [level for level in (self.underside, self.axis, self.top) if level is not None]
        if levels != sorted(levels):
            raise KeyFault(tr("its `underside`, `axis` and `top` must lie in this order."), "underside")
        if levels and self.layout == "parallel":
            raise KeyFault(tr("only a crossing has a level. Give `clearance` or `axis_distance`."), "layout")


class Supports(Model):
    """Supports or hangers of pipe out of the soil."""

    spacing: Annotated[float, Quantity("6 m", 0.05, 100)] | None = detail(
        "The largest distance between two supports."
    )
    clamp_width: Thickness | None = detail("Total width of the clamps at one support.")
    guided: Flag | None = optional(
        "Whether the supports stop the pipe from moving sideways. If not, the pipe slides on them.",
        assumed="true",
    )


class Pads(Model):
    """Foam pads along an arm, or `none`."""

    shorthands: ClassVar[Mapping[str, Mapping[str, Any]]] = {
        "none": {"length": "0", "layers": [], "both_sides": "false"}
    }
    length: Annotated[float, Quantity("5 m", 0, 50, bare=True)] | None = detail(
        "The length of arm that has pads."
    )
    layers: list[Annotated[str, Choice("profile", "cushion")]] | None = detail(
        "The layers where the pads are thickest."
    )
    absorbs: Annotated[float, Quantity("60 mm", 1, 300)] | None = detail(
        "The movement that the pads take. Give it in place of `layers` if the maker has no layers."
    )
    both_sides: Flag | None = detail("Whether the opposite side of the pipe has pads too.", assumed="false")


class BendPads(Model):
    """Foam pads on the two arms of a bend, or `none`."""

    shorthands: ClassVar[Mapping[str, Mapping[str, Any]]] = {"none": {"before": "none", "after": "none"}}
    before: Pads | None = detail("The pads on the arm before the bend.")
    after: Pads | None = detail("The pads on the arm after the bend.")


class LoopPads(Model):
    """Foam pads of a U loop, or `none`. Both halves of the loop have the same pads."""

    shorthands: ClassVar[Mapping[str, Mapping[str, Any]]] = {
        "none": {"approach": "none", "arms": "none", "crown": "none"}
    }
    approach: Pads | None = detail("The pads on the route beside the loop.")
    arms: Pads | None = detail("The pads on each arm, from the route outwards.")
    crown: Pads | None = detail("The pads on both sides of the two bends of the crown.")


class Block(Model):
    """The concrete block of an anchor."""

    length: Size | None = detail("The length of the block, along the pipe (A in the manual).")
    width: Size | None = detail("The width of the block, across the trench (B in the manual).")
    height: Size | None = detail("The height of the block (C in the manual).")
    concrete_strength: Annotated[float, Quantity("25 MPa", 1, 200)] | None = detail(
        "The compressive strength of the concrete."
    )
    plate_cover: Thickness | None = detail("The thickness of the concrete on each side of the anchor plate.")
    rebar_diameter: Annotated[float, Quantity("12 mm", 0, 60)] | None = detail(
        "The diameter of the reinforcing bars."
    )
    rebar_cover: Thickness | None = detail("The thickness of the concrete over the reinforcing bars.")


class Element(Model):
    type: Annotated[str, Choice(*ELEMENT_KINDS)] = required("The kind of element.")
    id: Text | None = optional("The name in reports. If absent, it is `<type>-<n>`.")


class Straight(Element):
    """A length of pipe. No other element has length."""

    needed_together = (
        ("traffic.axle_load", "traffic.pavement"),
        ("casing_pipe.inside_diameter", "casing_pipe.calculation"),
        ("slab.clearance", "slab.calculation"),
    )
    length: RouteLength = required(
        "The length of the straight. With `levels`, it is measured in plan, unless the straight is vertical."
    )
    placement: Placement | None = optional(
        "The placement of this straight, in place of the pipeline's placement."
    )
    cover: Cover | None = optional("The cover of this straight, in place of the pipeline's cover.")
    cover_end: Cover | None = optional(
        "The cover at the far end, if the cover changes linearly along the straight."
    )
    rise: Annotated[float, Quantity("2 m", -3000, 3000)] | None = optional(
        "The height of the far end above the start. It is used for pressures and changes of slope.",
        assumed="0 m",
    )
    traffic: Traffic | None = optional("The vehicles over the pipe. If absent, there are none.")
    slab: Slab | None = optional("A slab that spreads the load. If absent, there is none.")
    neighbours: list[Neighbour] | None = optional("The cables and pipes nearby. If absent, there are none.")
    supports: Supports | None = optional("Supports of pipe out of the soil.")
    casing_pipe: CasingPipe | None = optional(
        "The casing pipe in which the straight lies, clear of the soil. If absent, there is none."
    )
    local_soil: LocalSoil | None = optional(
        "The soil along this straight, if it differs from the pipeline's soil."
    )
    joints: Joints | None = optional(
        "The casing joints, as distances from the start of the straight. Write `[]` if there are none."
    )

    @checks_whole
    def _joints_lie_on_it(self) -> None:
        if self.joints and max(self.joints) > self.length * (1 + 1e-9):
            raise KeyFault(tr("a joint lies beyond the end of the straight. Count from its start."), "joints")

    _groups_present = prepares("traffic", "slab", "casing_pipe")(_present)

    @prepares("neighbours")
    @staticmethod
    def _neighbours_listed(value: object) -> object:
        if value is None:
            raise ValueError(tr("the value is empty. List them, or write [] if there are none."))
        return value

    @checks_whole
    def _within_length(self) -> None:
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


class Fitting(Element):
    equivalent_length: Annotated[float, Quantity("2 m", 0, 1000)] | None = optional(
        "The length of straight pipe that has the same pressure loss as the fitting. It replaces the usual "
        "value."
    )


class Bend(Fitting):
    """A change of direction."""

    angle: Annotated[float, Quantity("90 °", 0, 180, bare=True)] = required("The change of direction.")
    turn: Turn | None = optional("The direction in which the bend turns, seen along the route.")
    make: Make | None = optional("How the bend is made.", assumed="prefabricated")
    radius: Radius | None = optional("The radius of the bend's axis. An elastic bend needs it.")
    prebent: Flag | None = optional("Whether the arm is bent back before preheating.", assumed="false")
    pads: BendPads | None = detail("Foam pads on the two arms.")


def pitch_of(element: Element) -> float:
    """Return the angle by which an element turns the route upwards, in degrees."""
    if type(element) is not Bend or element.turn not in ("up", "down"):
        return 0.0
    return element.angle if element.turn == "up" else -element.angle


class ULoop(Element):
    """A loop of four right-angled bends. The loop takes up as much of the route as its crown is long."""

    side: Turn = required("The side to which the loop leaves the route.")
    arm: RouteLength = required("Length of each arm.")
    crown: RouteLength = required("The length of the crown, which is the pipe between the two arms.")
    pads: LoopPads | None = detail("The foam pads of the loop.")
    prebent: Flag | None = optional("Whether the arms are bent back before preheating.", assumed="false")
    placement: Placement | None = optional(
        "The placement of this loop, in place of the pipeline's placement."
    )
    cover: Cover | None = optional("The cover of this loop, in place of the pipeline's cover.")
    traffic: Traffic | None = optional("The vehicles over the loop. If absent, there are none.")
    supports: Supports | None = optional("Supports of a loop out of the soil.")
    joints: Joints | None = optional(
        "The casing joints, as distances along the pipe from the loop's first bend. Write `[]` if there are "
        "none."
    )

    _traffic_present = prepares("traffic")(_present)

    @checks_whole
    def _joints_lie_on_it(self) -> None:
        if self.joints and max(self.joints) > (2 * self.arm + self.crown) * (1 + 1e-9):
            raise KeyFault(
                tr("a joint lies beyond the end of the loop. Count from its first bend."), "joints"
            )


class Anchor(Element):
    """A fixed point."""

    block: Block | None = detail("The concrete block.")
    calculation: Reference | None = optional(
        "The name of a structural calculation that replaces the manual's table."
    )


class Branching(Fitting):
    """The keys that a tee and a tie-in share."""

    needed_together: ClassVar[tuple[tuple[str, ...], ...]] = (("style", "side"),)
    style: str | None
    side: Side | None = optional("The side on which the branch leaves, seen along the main.")
    angle: Annotated[float, Quantity("90 °", 0, 180, bare=True)] | None = optional(
        "The angle between the branch and the main's forward direction. If absent, it is a right angle. A "
        "parallel branch runs in the direction of its main. At 180°, it runs in the opposite direction."
    )
    offset: Annotated[float, Quantity("0.5 m", 0.1, 5)] | None = optional(
        "The distance between the axes of the main and the branch, at a parallel tee.",
        assumed=f"{USUAL_OFFSET} m",
    )
    pads: Pads | None = detail(
        "The foam pads on the branch's arm. With `both_sides`, there are pads opposite the tee too."
    )

    @property
    def runs_back(self) -> bool:
        """Whether the branch runs beside its main, against its direction."""
        return self.angle is not None and self.angle > 180 - 1e-6

    @checks_whole
    def _angle_fits_style(self) -> None:
        if self.angle is None:
            return
        if self.style == "parallel" and not (self.runs_back or self.angle == 0):
            message = tr("a parallel branch runs beside its main, at 0° or 180°. Turn it with a bend.")
            raise KeyFault(message, "angle")
        if self.style != "parallel" and not 1 - 1e-6 <= self.angle <= 179 + 1e-6:
            raise KeyFault(tr("only a branch of the style `parallel` runs beside its main."), "angle")


class Tee(Branching):
    """A fitting at which another pipeline branches off."""

    branch: Text = required("The id of the pipeline that the tee feeds.")
    style: Annotated[str, Choice("elevated", "parallel", "in_plane")] | None = optional(
        "How the branch leaves the main."
    )


class ExistingMain(Pipe):
    """The pipe that is there already. It has the same system as the new pipe. If it names no insulation
    class, it has the class of the new pipe."""

    cover: Cover | None = optional("The depth from the surface to the top of the existing main's casing.")


class TieIn(Branching):
    """The place where the route starts from an existing main. It is the first element of the route. The
    existing main is not checked."""

    needed_together = (("style", "side"), ("main.dn", "main.cover"))
    style: Annotated[str, Choice("elevated", "parallel", "in_line")] | None = optional(
        "How the route leaves the main. With `in_line`, the route continues from the end of the main."
    )
    main: ExistingMain | None = optional("The existing main.")
    movement: Travel | None = optional(
        "How far the existing main moves here along its axis, in either direction."
    )

    @checks_whole
    def _in_line_has_no_tee(self) -> None:
        for key in ("angle", "offset", "pads") if self.style == "in_line" else ():
            if getattr(self, key) is not None:
                raise KeyFault(tr("a tie-in in line has no tee, so this is not used. Remove it."), key)


class Transition(Element):
    """The place where the route continues as another pipeline, with its own system, laying or soil. It is the
    last element of the route."""

    into: Text = required("The id of the pipeline that continues the route.")


class Stub(Element):
    """A vent or a drain."""

    travel: Travel | None = optional(
        "The movement of the main that the shaft or the pads of the vent or drain allow."
    )
    size: NominalSize | None = optional("The nominal size of the vent or drain itself, such as 25 or DN 25.")


class Reducer(Fitting):
    """A change of size."""

    pipe: Pipe = required(
        "The pipe after the reducer. If it names no insulation class, the class stays the same."
    )
    return_pipe: Pipe | None = optional("The return pipe after the reducer, if it differs from `pipe`.")


class Compensator(Fitting):
    """A bellows, or a one-time compensator that is welded shut after preheating."""

    travel: Travel | None = optional(
        "The movement that the compensator can take in each direction from its installed position."
    )


class End(Element):
    """The place where the route enters a building or simply ends."""

    travel: Travel | None = optional(
        "The movement that the pipework beyond this end can take. In the middle of a route, give the "
        "movement that the wall's seal can take."
    )


class Valve(Fitting):
    """A shut-off valve."""

    travel: Travel | None = optional(
        "The movement of the pipe that the shaft or the pads around the valve's stem allow."
    )
    shut: Flag | None = optional("Whether the valve is shut in service, in both pipes.", assumed="false")


class Consumer(Element):
    """A place where a flow is drawn, without a branch of its own."""

    flow: Flow | None = optional("The flow that the consumer draws.")
    min_differential_pressure: Differential | None = optional(
        "The pressure difference that the consumer needs between supply and return."
    )
    return_temperature: WaterTemperature | None = optional(
        "The temperature of the water that the consumer returns, if it differs from the pipeline's return "
        "temperature."
    )


class Source(Element):
    """A place where a further plant feeds the network. The start of the network holds the pressure."""

    flow: Flow | None = optional(
        "The flow that the source feeds. A heat load is counted from the temperature of the return that "
        "arrives."
    )
    supply_temperature: WaterTemperature | None = optional(
        "The temperature of the water that the source feeds, if it differs from the pipeline's supply "
        "temperature."
    )


ELEMENT_TYPES = Tagged({name: globals()[kind.model] for name, kind in ELEMENT_KINDS.items()})
