"""The heat balance and the log of a drying job."""

from itertools import accumulate

from checker.design.drying import DryingJob, Reading, Verification
from checker.design.loading import Design
from checker.design.sourced import or_blank
from checker.gaps import OutOfRange
from checker.physics import drying
from checker.subjects.facts import Item, fact
from checker.subjects.study import Study


class Drying(Item, kind="drying"):
    """A vacuum drying job. Heat and water are per metre of line."""

    model = DryingJob
    data: DryingJob

    @property
    def outside_diameter(self) -> float:
        return self.need(self.data.pipe.outside_diameter, "pipe.outside_diameter")

    @property
    def wall(self) -> float:
        return self.need(self.data.pipe.wall, "pipe.wall")

    @property
    def soil_temperature(self) -> float:
        return self.need(self.data.soil_temperature, "soil_temperature")

    @property
    def verification(self) -> Verification:
        return or_blank(self.data.verification, Verification)

    @fact("mm")
    def bore(self) -> float:
        """Inside diameter."""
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
        return drying.stored_heat(self.bore, self.wall, self.soil_temperature)

    @fact("W/m")
    def inflow(self) -> float:
        """Heat that flows in from the soil."""
        diameter, temperature = self.outside_diameter, self.soil_temperature
        return drying.heat_inflow(diameter, self.need(self.data.coating, "coating"), temperature)

    @property
    def readings(self) -> list[Reading]:
        return self.need(self.verification.readings or None, "verification.readings")

    @fact("h")
    def logged_time(self) -> float:
        """From the first reading to the last."""
        return self.readings[-1].time - self.readings[0].time

    @fact("Pa")
    def largest_rise(self) -> float:
        """The largest rise from any reading to a later one."""
        pressures = [reading.pressure for reading in self.readings]
        if len(pressures) < 2:
            raise OutOfRange("one reading shows no rise", "log the pressure over the whole period")
        return max(now - lowest for now, lowest in zip(pressures, accumulate(pressures, min), strict=True))


def subjects(design: Design, study: Study) -> list[Drying]:
    return [
        Drying(job, ("drying", index), study.assumptions)
        for index, job in enumerate(design.sections["drying"])
    ]
