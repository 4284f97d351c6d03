"""The heat balance of one section of a line that is dried."""

from checker.design.drying import LineSection
from checker.gaps import OutOfRange
from checker.language import tr
from checker.physics import drying
from checker.subjects.facts import Item, Subject, fact


class Part(Subject, kind="drying_section"):
    """A section of the line, or the whole line if it lists none. What it does not state is the job's.
    Heat and water are per metre."""

    model = LineSection
    data: LineSection

    def __init__(self, job: Item, index: int | None) -> None:
        self.job, self.assumptions, self.label, self.path = job, job.assumptions, job.label, job.path
        self.data = own = LineSection.of(
            job.data, None if index is None else (job.data.sections or [])[index]
        )
        if index is not None:
            self.label = f"{job.label}/{own.id or f'section-{index + 1}'}"
            self.path = (*job.path, "sections", index)

    def data_digest(self) -> str:
        return self.job.data_digest()

    @property
    def outside_diameter(self) -> float:
        pipe = self.data.steel
        return self.need(pipe.outside_diameter, "pipe.outside_diameter")

    @property
    def wall(self) -> float:
        pipe = self.data.steel
        return self.need(pipe.wall, "pipe.wall")

    @property
    def temperature(self) -> float:
        return self.need(self.data.soil_temperature, "soil_temperature")

    @fact(bool)
    def buried(self) -> bool:
        """Whether the section lies in the soil."""
        return self.data.placement in (None, "buried")

    @fact("mm")
    def bore(self) -> float:
        """Inside diameter."""
        if 2 * self.wall >= self.outside_diameter:
            raise OutOfRange(
                tr("the wall reaches beyond the radius of the pipe"),
                tr("correct the pipe of {label}", label=self.label),
            )
        return self.outside_diameter - 2 * self.wall

    @fact("kg/m")
    def water(self) -> float:
        """Free and bound water."""
        free = self.need(self.data.free_water, "free_water")
        return drying.water_in_line(free, self.need(self.data.bound_water, "bound_water"), self.bore)

    @fact("kJ/m")
    def heat_needed(self) -> float:
        """Heat that evaporates the water."""
        return drying.evaporation_heat(self.water)

    @fact("kJ/m")
    def heat_stored(self) -> float:
        """Heat that the steel gives up in cooling to 0 °C."""
        return drying.stored_heat(self.bore, self.wall, self.temperature)

    @fact("W/m")
    def inflow(self) -> float:
        """Heat that flows in from the soil."""
        diameter, temperature = self.outside_diameter, self.temperature
        if self.data.coating_layers:
            resistance = sum(layer.thickness / layer.conductivity for layer in self.data.coating_layers)
            return drying.heat_inflow_through(diameter, resistance, temperature)
        return drying.heat_inflow(diameter, self.need(self.data.coating, "coating"), temperature)
