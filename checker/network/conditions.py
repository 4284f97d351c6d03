"""What holds along a whole pipeline. A value that the design lacks raises `Missing` when it is asked for."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from checker.design.maker import Maker
from checker.design.model import key_at
from checker.design.pipeline import Gas, Laying, Pipeline, Pressures, Requirements, Temperatures, Trench
from checker.design.quantities import Quantity
from checker.design.required_values import Assumptions, Sourced, default_of, or_blank
from checker.design.season import Season
from checker.design.soil import LocalSoil, Soil
from checker.language import tr
from checker.reading import KeyPath
from checker.units.display import show


def usual_placement(pipeline: Pipeline) -> str:
    return pipeline.placement or ("above_ground" if pipeline.system == "spiro" else "buried")


@dataclass(frozen=True, eq=False)
class Conditions(Sourced):
    data: Pipeline
    label: str
    path: KeyPath
    assumptions: Assumptions
    season: Season | None
    maker: Maker

    def default_of(self, key: str) -> tuple[str, Any] | None:
        if (value := self.maker.defaults.get(key)) is None:
            return default_of(Pipeline, key)
        shape = key_at(Pipeline, key).shape
        assert isinstance(shape, Quantity)
        return show(value, shape.shown_unit, digits=6), value

    @property
    def temperature(self) -> Temperatures:
        return or_blank(self.data.temperature, Temperatures)

    @property
    def pressure(self) -> Pressures:
        return or_blank(self.data.pressure, Pressures)

    @property
    def laying(self) -> Laying:
        return or_blank(self.data.laying, Laying)

    @property
    def soil(self) -> Soil:
        return or_blank(self.data.soil, Soil)

    @property
    def trench(self) -> Trench:
        return or_blank(self.data.trench, Trench)

    @property
    def gas(self) -> Gas:
        return or_blank(self.data.gas, Gas)

    @property
    def requirements(self) -> Requirements:
        return or_blank(self.data.requirements, Requirements)

    @property
    def source_return_pressure(self) -> float | None:
        """The gauge pressure of the return at the source, in Pa; None if neither it nor the pump head is
        stated."""
        head = self.pressure.pump_head
        return self.pressure.return_ if head is None else self.operating_pressure - head

    @cached_property
    def system(self) -> str:
        if self.data.system == "unknown":
            raise self.missing("system", tr("replace `system: unknown` with the pipe system"))
        return self.data.system

    @cached_property
    def material(self) -> str:
        return "ppr" if self.system == "ppr" else "steel"

    @property
    def usual_placement(self) -> str:
        """The placement of a straight that states none. Unlike `placement`, it is not listed as an
        assumption."""
        return usual_placement(self.data)

    @cached_property
    def placement(self) -> str:
        if self.data.placement is None:
            self.assume("placement", self.usual_placement)
        return self.usual_placement

    @cached_property
    def cover(self) -> float:
        return self.need(self.data.cover, "cover")

    @cached_property
    def medium(self) -> str:
        return self.need(self.data.medium, "medium")

    @cached_property
    def allowable_stress(self) -> float:
        return self.need(self.data.allowable_stress, "allowable_stress")

    @cached_property
    def operating_pressure(self) -> float:
        return self.need(self.pressure.operating, "pressure.operating")

    @cached_property
    def supply_temperature(self) -> float:
        return self.need(self.temperature.supply, "temperature.supply")

    @cached_property
    def return_temperature(self) -> float:
        return self.need(self.temperature.return_, "temperature.return")

    @cached_property
    def minimum_temperature(self) -> float:
        return self.need(self.temperature.minimum, "temperature.minimum")

    @cached_property
    def installation_temperature(self) -> float:
        return self.need(self.temperature.installation, "temperature.installation")

    @cached_property
    def preheated(self) -> bool:
        return self.need(self.laying.method, "laying.method") == "preheat"

    @cached_property
    def preheat_temperature(self) -> float:
        return self.need(self.laying.preheat_temperature, "laying.preheat_temperature")

    @cached_property
    def start_temperature(self) -> float:
        return self.need(self.laying.start_temperature, "laying.start_temperature")

    @cached_property
    def soil_friction(self) -> float:
        return self.need(self.soil.friction, "soil.friction")

    @cached_property
    def soil_density(self) -> float:
        return self.need(self.soil.density, "soil.density")

    @cached_property
    def soil_friction_angle(self) -> float:
        return self.need(self.soil.friction_angle, "soil.friction_angle")

    def in_soil(self, local: LocalSoil) -> "Conditions":
        soil = self.soil.replaced({key: value for key, value in vars(local).items() if value is not None})
        return replace(self, data=self.data.replaced({"soil": soil}))

    def require_bends(self) -> None:
        if self.data.bends_known is False:
            gap = self.missing(
                "bends_known", tr("add its bends, anchors and ends, then remove `bends_known: false`")
            )
            gap.reason = tr("the route is marked as incomplete")
            raise gap
