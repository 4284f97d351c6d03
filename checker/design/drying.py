"""A vacuum drying job on a buried gas line."""

from itertools import pairwise
from typing import Annotated, Self

from pydantic import model_validator

from checker.design.model import KeyFault, Model, optional, required
from checker.design.quantities import (
    AmbientTemperature,
    Diameter,
    Duration,
    NominalSize,
    Pressure,
    Quantity,
    RouteLength,
    Wall,
    fits_dn,
)
from checker.design.scalars import Choice, Flag, Text

AbsolutePressure = Annotated[float, Pressure("0.8 kPa", 1e-6, 110, gauge=False)]


class GasPipe(Model):
    """The steel pipe. No catalogue applies to gas lines."""

    dn: NominalSize | None = optional("Nominal size.")
    outside_diameter: Diameter | None = optional("Outside diameter of the steel.")
    wall: Wall | None = optional("Wall of the steel.")

    @model_validator(mode="after")
    def _possible(self) -> Self:
        diameter = self.outside_diameter
        if diameter and self.wall and 2 * self.wall >= diameter:
            raise KeyFault("the wall reaches beyond the radius of the pipe.", "wall")
        if diameter and self.dn and not fits_dn(diameter, self.dn):
            raise KeyFault(f"a pipe of {diameter * 1000:g} mm is not DN {self.dn}.", "outside_diameter")
        return self


class Reading(Model):
    """One reading of the gauge with the pump off."""

    time: Duration = required("Since the pump was stopped.")
    pressure: AbsolutePressure = required("Absolute pressure.")


class Verification(Model):
    """The pause that shows whether the line is dry or merely frozen."""

    period: Duration | None = optional("Planned length of the pause.")
    allowed_rise: Annotated[float, Quantity("20 Pa", 0, 100_000)] | None = optional("Allowed pressure rise.")
    readings: list[Reading] | None = optional("The log, once the job is done.")

    @model_validator(mode="after")
    def _readings_in_order(self) -> Self:
        for index, (earlier, later) in enumerate(pairwise(self.readings or ()), start=1):
            if later.time <= earlier.time:
                raise KeyFault("each reading must be later than the one before.", "readings", index, "time")
        return self


class DryingJob(Model):
    """Drying one line under high vacuum."""

    id: Text = required("Name in reports.")
    pipe: GasPipe = required("The steel pipe.")
    length: RouteLength | None = optional("Length of the line.")
    coating: Annotated[str, Choice("bitumen", "pe", "pe_concrete")] | None = optional("Coating of the pipe.")
    soil_temperature: AmbientTemperature | None = optional("Of the soil around the line.")
    free_water: Annotated[float, Quantity("1000 ml/m", 0, 2_000_000)] | None = optional(
        "Water left lying in the line."
    )
    bound_water: Annotated[float, Quantity("30 ml/m2", 0, 5000)] | None = optional(
        "Water film on the wall.", assumed="30 ml/m2"
    )
    pigged: Flag | None = optional("Whether pigs have pushed the water out.")
    mode: Annotated[str, Choice("cyclic", "continuous")] | None = optional("With pauses, or without.")
    target_pressure: AbsolutePressure | None = optional("Absolute pressure to pump down to.")
    pump_speed: Annotated[float, Quantity("1500 m3/h", 0.1, 1_000_000)] | None = optional("Suction speed.")
    planned_duration: Duration | None = optional("Of the whole job, with its verification.")
    verification: Verification | None = optional("The final pause and its log.")
