"""The heat that melts and evaporates the water in a line, per metre of each of its sections."""

from collections.abc import Sequence

from checker.design.drying import DryingJob, LineSection
from checker.design.required_values import Sourced
from checker.gaps import OutOfRange
from checker.language import tr
from checker.physics import drying
from checker.physics.water import dew_point_pressure


class HeatBalance:
    """The heat balance of one section, whose data `source` holds."""

    def __init__(self, source: Sourced) -> None:
        self.source = source
        self.data: LineSection = source.data

    @property
    def length(self) -> float:
        """The length of the section, in m."""
        return self.source.need(self.data.length, "length")

    @property
    def outside_diameter(self) -> float:
        pipe = self.data.steel
        return self.source.need(pipe.outside_diameter, "pipe.outside_diameter")

    @property
    def wall(self) -> float:
        pipe = self.data.steel
        return self.source.need(pipe.wall, "pipe.wall")

    @property
    def soil_temperature(self) -> float:
        return self.source.need(self.data.soil_temperature, "soil_temperature")

    @property
    def bore(self) -> float:
        """The inside diameter, in m."""
        if 2 * self.wall >= self.outside_diameter:
            raise OutOfRange(
                tr("the wall reaches beyond the radius of the pipe"),
                tr("correct the pipe of {label}", label=self.source.label),
            )
        return self.outside_diameter - 2 * self.wall

    @property
    def water(self) -> float:
        """The free and the bound water, in kg/m."""
        free = self.source.need(self.data.free_water, "free_water")
        return drying.water_in_line(free, self.source.need(self.data.bound_water, "bound_water"), self.bore)

    @property
    def heat_needed(self) -> float:
        """The heat that evaporates the water, in J/m."""
        return drying.evaporation_heat(self.water)

    @property
    def heat_stored(self) -> float:
        """The heat that the steel gives up in cooling to 0 °C, in J/m."""
        return drying.stored_heat(self.bore, self.wall, self.soil_temperature)

    @property
    def inflow(self) -> float:
        """The heat that flows in from the soil, in W/m."""
        diameter, temperature = self.outside_diameter, self.soil_temperature
        if self.data.coating_layers:
            resistance = sum(layer.thickness / layer.conductivity for layer in self.data.coating_layers)
            return drying.heat_inflow_through(diameter, resistance, temperature)
        return drying.heat_inflow(diameter, self.source.need(self.data.coating, "coating"), temperature)


def slowest_of(sections: Sequence[HeatBalance]) -> int:
    """Return the index of the section in which ice takes longest to melt."""
    if len(sections) == 1:
        return 0
    times = [(one.heat_needed - one.heat_stored) / one.inflow for one in sections]
    return times.index(max(times))


def target_pressure(job: Sourced) -> float:
    """Return the lower of the target pressure and that of the target dew point, in Pa."""
    data: DryingJob = job.data
    if data.target_dew_point is None:
        return job.need(data.target_pressure, "target_pressure")
    return min(dew_point_pressure(data.target_dew_point), data.target_pressure or float("inf"))
