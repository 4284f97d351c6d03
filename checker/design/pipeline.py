"""A pipeline: what holds along its whole route."""

from itertools import pairwise
from typing import Annotated, cast

from checker.design.attachment import Attachment
from checker.design.demand import Differential, Flow
from checker.design.hooks import checks, checks_whole
from checker.design.levels import Levels, LevelsFile, falling_chainage
from checker.design.model import KeyFault, Model, detail, optional, required
from checker.design.network import network_problems
from checker.design.pipe import Pipe
from checker.design.quantities import (
    AmbientTemperature,
    Cover,
    GaugePressure,
    Percentage,
    Pressure,
    Quantity,
    Size,
    Whole,
)
from checker.design.route import ELEMENT_TYPES, Element, Placement, Travel
from checker.design.scalars import Choice, Flag, Reference, Text
from checker.design.soil import Soil
from checker.design.validation import validate
from checker.design.vocabulary import MakerName
from checker.language import tr
from checker.problems import InputError, Problem
from checker.reading import Document, KeyPath, Mapping

# They cannot stand in `defaults`.
OWN_KEYS = ("id", "route", "levels")
SYSTEMS = Choice("single", "twin", "ppr", "spiro", "site_insulated", "unknown")
# Their examples fit each other, as a designer may copy them.
SupplyTemperature = Annotated[float, Quantity("110 °C", -50, 650, bare=True)]
LowTemperature = Annotated[float, Quantity("60 °C", -50, 650, bare=True)]
LowPressure = Annotated[float, Pressure("0.4 MPa", 0, 40, gauge=True)]
Coordinate = Annotated[float, Quantity("0", -1e12, 1e12)]
Grain = Annotated[float, Quantity("8 mm", 0, 200)]


class Temperatures(Model):
    """Design temperatures."""

    supply: SupplyTemperature | None = optional("Highest supply temperature.")
    return_: LowTemperature | None = optional("Return temperature.", alias="return")
    minimum: Annotated[float, Quantity("10 °C", -50, 650, bare=True)] | None = optional(
        "Lowest temperature of the pipe in service."
    )
    installation: AmbientTemperature | None = optional("The temperature of the pipe when it is laid.")
    ground: AmbientTemperature | None = optional(
        "The temperature of the soil, or in the channel. It is used for heat loss."
    )
    air: AmbientTemperature | None = optional(
        "The temperature of the air around pipe above ground. It is used for heat loss."
    )

    @checks_whole
    def _supply_is_highest(self) -> None:
        for key, value in (("minimum", self.minimum), ("return", self.return_)):
            if value is not None and self.supply is not None and value > self.supply:
                raise KeyFault(
                    tr(
                        "{value:g} °C is above the supply temperature of {supply:g} °C.",
                        value=value,
                        supply=self.supply,
                    ),
                    key,
                )


class Pressures(Model):
    """Gauge pressures."""

    operating: GaugePressure | None = optional(
        "The highest pressure in service. The flow calculation takes it as the pressure at the inlet."
    )
    test: Annotated[float, Pressure("2.4 MPa", 0, 40, gauge=True)] | None = optional("Test pressure.")
    test_gauged_at: Annotated[str, Choice("inlet", "lowest_point")] | None = optional(
        "Where the test pressure is read.", assumed="inlet"
    )
    rating: Annotated[float, Pressure("2.5 MPa", 0, 40, gauge=True)] | None = optional(
        "The pressure rating of the valves and compensators."
    )
    return_: LowPressure | None = optional(
        "The pressure of the return at the source. A branch takes the value of the first pipeline of its "
        "network.",
        alias="return",
    )
    pump_head: Differential | None = optional(
        "The pressure difference between supply and return at the source, in place of `return`. On a branch, "
        "it is the largest difference that the branch gets at its tee."
    )

    @checks_whole
    def _one_return(self) -> None:
        if self.return_ is not None and self.pump_head is not None:
            raise KeyFault(tr("give `return` or `pump_head`, not both."), "pump_head")


class Laying(Model):
    """How the pipe is installed."""

    method: Annotated[str, Choice("no_preheat", "preheat", "cold")] | None = optional("Installation method.")
    preheat_temperature: LowTemperature | None = detail(
        "The temperature at which the preheated pipe is fixed."
    )
    start_temperature: AmbientTemperature | None = optional(
        "The temperature of the pipe just before preheating."
    )
    technique: (
        Annotated[
            str,
            Choice("backfill_hot", "one_time_compensators", "compensators_and_anchors", "anchors_cast_hot"),
        ]
        | None
    ) = optional("How the preheated pipe is fixed.")
    protocol: Flag | None = optional("Whether a protocol of the preheating is planned.")
    approval: Reference | None = optional("The name of the manufacturer's approval of cold laying.")

    @checks_whole
    def _preheating_heats(self) -> None:
        start, preheat = self.start_temperature, self.preheat_temperature
        if start is not None and preheat is not None and start > preheat:
            raise KeyFault(
                tr(
                    "{start:g} °C is above the preheat temperature of {preheat:g} °C.",
                    start=start,
                    preheat=preheat,
                ),
                "start_temperature",
            )


class Sand(Model):
    """Sand in the trench."""

    min_grain: Grain | None = optional("The size of the smallest grain.")
    max_grain: Grain | None = optional("The size of the largest grain.")

    @checks_whole
    def _grains_in_order(self) -> None:
        if self.min_grain is not None and self.max_grain is not None and self.min_grain > self.max_grain:
            raise KeyFault(tr("it is larger than `max_grain`."), "min_grain")


class Trench(Model):
    """The trench at the pipeline's largest buried casing."""

    centre_spacing: Size | None = detail(
        "The distance between the axes of supply and return (A in the manual)."
    )
    wall_distance: Size | None = detail(
        "The distance from the pipe's axis to the trench wall (B in the manual)."
    )
    depth: Size | None = detail("The depth of the trench where it is deepest (S in the manual).")
    gap: Size | None = detail("The gap between the two casings (e in the manual).")
    bedding: Sand | None = optional("Sand under the pipe.")
    surround: Sand | None = optional("Sand around the pipe.")
    compaction: Annotated[float, Quantity("96 %", 50, 110)] | None = optional(
        "The compaction of the sand around the pipe, by the Proctor test."
    )


class Gas(Model):
    """Properties of a gas that flows in the pipeline."""

    gas_constant: Annotated[float, Quantity("287 J/kgK", 20, 5000)] | None = optional(
        "Specific gas constant."
    )
    heat_capacity: Annotated[float, Quantity("1005 J/kgK", 100, 20_000)] | None = optional(
        "The specific heat capacity of the gas at constant pressure."
    )
    viscosity: Annotated[float, Quantity("1.8e-5 Pa.s", 1e-6, 1e-3)] | None = optional("Dynamic viscosity.")


class Requirements(Model):
    """The values that the design promises. Each value is checked where it is stated."""

    max_heat_loss: Annotated[float, Quantity("40 W/m", 0, 20_000)] | None = optional(
        "The largest allowed heat loss per metre of trench."
    )
    min_end_temperature: LowTemperature | None = optional(
        "The lowest allowed supply temperature at the pipeline's end and at its consumers."
    )
    min_end_pressure: LowPressure | None = optional(
        "The lowest allowed supply pressure at the pipeline's end and at its consumers."
    )
    max_pressure_gradient: Annotated[float, Quantity("100 Pa/m", 0, 100_000)] | None = optional(
        "The largest allowed friction loss per metre of supply pipe."
    )
    min_differential_pressure: Differential | None = optional(
        "The least allowed pressure difference between supply and return. It applies at the pipeline's end, "
        "and at each consumer that states no value of its own."
    )
    max_speed: Annotated[float, Quantity("2 m/s", 0, 500)] | None = optional(
        "The highest allowed speed of the medium, in either pipe."
    )
    load_in_outage: Annotated[float, Quantity("70 %", 1, 100)] | None = optional(
        "The share of its load that every consumer must still get when any one stretch of a ring is shut."
    )
    dry_steam: Flag | None = optional("Whether the steam must not condense on the way.")


class Travels(Model):
    """The default `travel` for each kind of element. It applies to an element that states no `travel`."""

    wall_entry: Travel | None = optional("The `travel` of a wall entry.")
    open_end: Travel | None = optional("The `travel` of an open end.")
    valve: Travel | None = optional("The `travel` of a valve.")
    vent: Travel | None = optional("The `travel` of a vent.")
    drain: Travel | None = optional("The `travel` of a drain.")
    bellows: Travel | None = optional("The `travel` of a bellows.")
    one_time_compensator: Travel | None = optional("The `travel` of a one-time compensator.")


class Origin(Model):
    """The place on the map where a network starts."""

    x: Coordinate | None = optional("The x coordinate of the network's start, as on the map.")
    y: Coordinate | None = optional("The y coordinate of the network's start, as on the map.")
    crs: Text | None = optional("The map's coordinate system.")
    unit: Annotated[float, Quantity("1 mm", 1e-3, 1e7)] | None = optional(
        "The length of one unit of `x` and `y`, if it is not a metre or the unit of the `crs`."
    )
    bearing: Annotated[float, Quantity("90 °", 0, 360, bare=True)] | None = optional(
        "The direction of the first straight, clockwise from north."
    )


class Pipeline(Model):
    """One route of pipe. A tee leads to the next pipeline."""

    needed_together = (
        ("laying.preheat_temperature", "laying.start_temperature", "laying.protocol"),
        ("temperature.minimum", "temperature.installation"),
        ("temperature.ground", "soil.conductivity"),
        ("temperature.air", "wind_speed"),
        ("gas.gas_constant", "gas.heat_capacity", "gas.viscosity"),
    )
    id: Text = required("The name of the pipeline in reports. Tees refer to the pipeline by this name.")
    system: Annotated[str, SYSTEMS] = required(
        "The pipe system. With `unknown`, the rules that depend on the system are unchecked."
    )
    pipe: Pipe = required("The pipe at the start of the route.")
    route: list[Annotated[Element, ELEMENT_TYPES]] = required("The elements of the route, in order.")
    maker: Annotated[str, MakerName()] | None = optional(
        "The maker of the pipe: `wehotherm`, `generic`, or a maker that the config adds. The default is "
        "`wehotherm`."
    )
    return_pipe: Pipe | None = optional("The return pipe up to the first reducer, if it differs from `pipe`.")
    origin: Origin | None = optional(
        "The place on the map where the pipeline starts. It is for a pipeline that no tee feeds. With an "
        "origin, the plan lies as the map does."
    )
    bends_known: Flag | None = optional(
        "Whether the route has all its bends. While this is false, expansion is unchecked."
    )
    allowable_stress: Annotated[float, Quantity("150 MPa", 1, 1000)] | None = optional(
        "The allowable stress of the steel.", assumed="150 MPa"
    )
    temperature: Temperatures | None = optional("Design temperatures.")
    pressure: Pressures | None = optional("Gauge pressures.")
    welds_radiographed: Annotated[float, Quantity("100 %", 0, 100)] | None = optional(
        "Share of the site welds that are radiographed."
    )
    load_cycles: Annotated[int, Whole("250", 1, 10**7)] | None = optional(
        "The number of full temperature cycles in the pipeline's life. If it is given, the beam model checks "
        "the pipeline's bends for fatigue."
    )
    fatigue_safety_factor: Annotated[float, Quantity("5", 1, 100)] | None = optional(
        "The safety factor by which `load_cycles` is multiplied."
    )
    soil: Soil | None = optional("The soil around buried pipe.")
    cover: Cover | None = optional("The depth from the surface to the top of the casing.")
    levels: Levels | None = optional(
        "The levels of the ground and of the pipe, by chainage. Covers and rises follow from these levels."
    )
    laying: Laying | None = optional("How the pipe is installed.")
    trench: Trench | None = optional("The trench.")
    travel: Travels | None = optional(
        "The default `travel` for each kind of element. It applies to an element that states no `travel`."
    )
    leak_detection: Flag | None = optional("Whether the pipe carries signal wires.")
    placement: Placement | None = optional(
        "Where the pipe lies. If absent, spiro pipe is above ground and any other pipe is buried."
    )
    wind_speed: Annotated[float, Quantity("2 m/s", 0, 60)] | None = optional(
        "The wind speed around pipe above ground. 0 m/s is still air."
    )
    emissivity: Annotated[float, Quantity("0.8", 0, 1)] | None = optional(
        "The emissivity of the outer surface of pipe out of the soil. Bright sheet metal has about 0.3.",
        assumed="0.8",
    )
    loss_surcharge: Percentage | None = optional(
        "The share that is added to the heat loss for fittings. If absent, it is 15 % for buried pipe, 25 % "
        "in a channel and 30 % above ground."
    )
    pipes: Annotated[int, Whole("2", 1, 2)] | None = optional(
        "The number of pipes: 2 for supply and return, or 1 for a line on its own. If absent, it is 1 for "
        "steam, for gas, and for site-insulated pipe without a return temperature. For any other pipeline, 2 "
        "is assumed."
    )
    season: Text | None = optional("The id of an entry in `seasons`, for the yearly heat loss.")
    medium: Annotated[str, Choice("water", "steam", "gas")] | None = optional(
        "The medium that flows in the pipe.", assumed="water"
    )
    gas: Gas | None = optional("Properties of the gas, if that is the medium.")
    roughness: Annotated[float, Quantity("0.03 mm", 0, 5)] | None = optional(
        "The roughness of the pipe's inner surface.", assumed="0.03 mm"
    )
    flow: Flow | None = optional("The flow that is drawn at the pipeline's own end.")
    closes_ring_at: Text | None = optional(
        "The element at which the pipeline's end joins the network again. Write it as `pipeline/id`."
    )
    requirements: Requirements | None = optional("The values that the design promises.")
    justified_return: Text | None = optional("Why the return is above 70 °C, for decree 193/2007.")

    @checks("levels")
    @staticmethod
    def _chainages_never_fall(levels: object) -> object:
        for index, (before, row) in enumerate(pairwise(levels) if isinstance(levels, list) else (), start=1):
            if row.at < before.at - 1e-9:
                raise KeyFault(falling_chainage(row.at, before.at), index, "at")
        return levels


def defaults_problems(defaults: object, document: Document) -> list[Problem]:
    """Return the input errors in `defaults`. They are validated on their own too, as a fault must show even
    where every pipeline overrides it."""
    if not isinstance(defaults, Mapping):
        return [document.problem(tr("`defaults` must be a mapping of pipeline keys."), ("defaults",))]
    problems = [
        document.problem(
            tr("`{key}` cannot stand in `defaults`: each pipeline has its own.", key=key), ("defaults", key)
        )
        for key in OWN_KEYS
        if key in defaults
    ]
    given = {key: value for key, value in defaults.items() if value is not None and key not in OWN_KEYS}
    stand_in = {"system": "unknown", "pipe": {}} | given | {"id": "defaults", "route": []}
    validate(Pipeline, stand_in, document, ("defaults",), problems)
    return problems


def cross_check(root: Mapping, document: Document) -> list[Problem]:
    return network_problems(root, document, SYSTEMS)


def attachments(
    pipelines: list[Pipeline], document: Document, problems: list[Problem]
) -> dict[KeyPath, Attachment]:
    found: dict[KeyPath, Attachment] = {}
    if named := [(index, own) for index, own in enumerate(pipelines) if isinstance(own.levels, LevelsFile)]:
        from checker.design.profiles.attaching import ProfileFiles

        files = ProfileFiles(document, dict.fromkeys(own.id for own in pipelines))
        for index, pipeline in named:
            place = ("pipelines", index, "levels")
            try:
                if attachment := files.attachment(pipeline.id, cast(LevelsFile, pipeline.levels), place):
                    found[place] = attachment
            except InputError as error:
                problems += error.problems
    return found
