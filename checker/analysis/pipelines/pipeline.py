"""Facts that hold along a whole pipeline."""

from typing import TYPE_CHECKING

from checker.analysis.facts import Item, Link, Study, Words, derived, fact, preset
from checker.analysis.pipelines.pipe import Pipe
from checker.design import pipeline
from checker.physics.materials import MATERIALS
from checker.reading import KeyPath

if TYPE_CHECKING:
    from checker.analysis.pipelines.elements import Element, Straight
    from checker.analysis.pipelines.fittings import Tee
    from checker.analysis.pipelines.flow import Hydraulics
    from checker.analysis.pipelines.heat import PipelineHeat
    from checker.analysis.pipelines.runs import Run

PLACEMENTS = Words(("buried", "channel", "above_ground"))


class Pipeline(Item, kind="pipeline"):
    """An entry in `pipelines`."""

    model = pipeline.Pipeline
    data: pipeline.Pipeline
    pipe: Pipe = preset(Link("pipelines.pipe:Pipe"), "The pipe at the start.")
    length: float = preset("m", "Length of the route.")
    straights: list["Straight"] = preset([Link("pipelines.elements:Straight")], "The straights in order.")
    has_bellows: bool = preset(bool, "Whether the route has a bellows.")
    has_flow: bool = preset(bool, "Whether it, or any pipeline that it feeds, states a flow.")

    def __init__(self, data: pipeline.Pipeline, path: KeyPath, study: Study) -> None:
        super().__init__(data, path, study)
        self.typed_placement = data.placement or ("above_ground" if data.system == "spiro" else "buried")
        self.pipe = Pipe(data.pipe, self, self.label, path)
        self.elements: list[Element] = []
        self.straights = []
        self.tees: list[Tee] = []
        self.runs: list[Run] = []
        self.feeder: Tee | None = None
        self.has_bellows = False
        self.has_flow = self.is_typed("flow")

    @fact(Words(("single", "twin", "ppr", "spiro", "site_insulated")))
    def system(self) -> str:
        """The pipe system."""
        if self.data.system == "unknown":
            raise self.missing("system", "replace `system: unknown` with the pipe system")
        return self.data.system

    @fact(PLACEMENTS)
    def placement(self) -> str:
        """Where the pipeline lies, unless a straight says otherwise."""
        if self.data.placement is None:
            self.assume("placement", self.typed_placement)
        return self.typed_placement

    @fact(Words(tuple(MATERIALS)))
    def material(self) -> str:
        """Of the carrier pipe."""
        return "ppr" if self.system == "ppr" else "steel"

    @derived
    def expansion(self) -> float:
        return MATERIALS[self.material].expansion

    @fact(bool)
    def buried(self) -> bool:
        """Whether any straight is buried."""
        return any(straight.buried for straight in self.straights)

    @fact(bool)
    def preheated(self) -> bool:
        """Whether `laying.method` is `preheat`."""
        return bool(self.stated("laying.method") == "preheat")

    @fact("°C")
    def lowest_temperature(self) -> float:
        """The lower of the minimum and installation temperatures."""
        return min(self.number("temperature.minimum"), self.number("temperature.installation"))

    @fact("K")
    def temperature_range(self) -> float:
        """Supply temperature less `lowest_temperature`."""
        return self.number("temperature.supply") - self.lowest_temperature

    @fact("°C")
    def moving_temperature(self) -> float:
        """The temperature that the pipe expands with: the supply, or in a twin the mean with the return."""
        supply = self.number("temperature.supply")
        return (supply + self.number("temperature.return")) / 2 if self.system == "twin" else supply

    @fact("°C")
    def fixing_temperature(self) -> float:
        """At which the pipe is free of stress: the preheat or the installation temperature."""
        return self.number("laying.preheat_temperature" if self.preheated else "temperature.installation")

    @fact("K")
    def working_change(self) -> float:
        """The larger of the rise and the fall from `fixing_temperature` in service."""
        fixed = self.fixing_temperature
        minimum = self.number("temperature.minimum") if self.preheated else self.peek("temperature.minimum")
        return max(abs(self.moving_temperature - fixed), 0.0 if minimum is None else fixed - minimum)

    @fact("K")
    def preheat_change(self) -> float:
        """From the start temperature to the preheat temperature."""
        return self.number("laying.preheat_temperature") - self.number("laying.start_temperature")

    @fact("mm")
    def largest_buried_casing(self) -> float:
        """The casing that sizes the trench."""
        return max(
            (straight.pipe.casing_diameter for straight in self.straights if straight.buried), default=0
        )

    @derived
    def soil_values(self) -> tuple[float, float]:
        return self.number("soil.friction"), self.number("soil.density")

    def require_bends(self) -> None:
        if self.data.bends_known is False:
            gap = self.missing(
                "bends_known", "add its bends, anchors and ends, then remove `bends_known: false`"
            )
            gap.reason = "the route is marked as incomplete"
            raise gap

    @fact(Link("pipelines.heat:PipelineHeat"))
    def heat(self) -> "PipelineHeat":
        """Heat loss."""
        from checker.analysis.pipelines.heat import PipelineHeat

        return PipelineHeat(self)

    @fact(Link("pipelines.flow:Hydraulics"))
    def hydraulics(self) -> "Hydraulics":
        """Flow, temperature and pressure along the supply pipe."""
        from checker.analysis.pipelines.flow import Hydraulics

        return Hydraulics(self)
