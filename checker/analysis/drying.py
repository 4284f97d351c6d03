"""The heat balance and the log of a drying job."""

from itertools import accumulate

from checker.analysis.facts import Item, Study, fact
from checker.design.drying import DryingJob, Reading
from checker.design.loading import Design
from checker.gaps import OutOfRange
from checker.physics import drying


class Drying(Item, kind="drying"):
    """A vacuum drying job. Heat and water are per metre of line."""

    model = DryingJob
    data: DryingJob

    @fact("mm")
    def bore(self) -> float:
        """Inside diameter."""
        return self.number("pipe.outside_diameter") - 2 * self.number("pipe.wall")

    @fact("kg/m")
    def water(self) -> float:
        """Free and bound water."""
        return drying.water_in_line(self.number("free_water"), self.number("bound_water"), self.bore)

    @fact("kJ/m")
    def heat_needed(self) -> float:
        """Heat that evaporates the water."""
        return drying.evaporation_heat(self.water)

    @fact("kJ/m")
    def heat_stored(self) -> float:
        """Heat that the steel gives up in cooling to 0 °C."""
        return drying.stored_heat(self.bore, self.number("pipe.wall"), self.number("soil_temperature"))

    @fact("W/m")
    def inflow(self) -> float:
        """Heat that flows in from the soil."""
        diameter, temperature = self.number("pipe.outside_diameter"), self.number("soil_temperature")
        return drying.heat_inflow(diameter, self.stated("coating"), temperature)

    @property
    def readings(self) -> list[Reading]:
        readings: list[Reading] = self.stated("verification.readings")
        if not readings:
            raise self.missing("verification.readings")
        return readings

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
    return [Drying(job, ("drying", index), study) for index, job in enumerate(design.sections["drying"])]
