"""The heat balance and the log of a drying job."""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from checker.design.attachment import Attachment
from checker.design.digest import digest
from checker.design.drying import DryingJob, LineSection, Verification
from checker.design.loading import Design
from checker.design.sourced import or_blank
from checker.gaps import OutOfRange
from checker.language import tr
from checker.lazy import derived
from checker.physics import drying, water
from checker.subjects.facts import Item, Subject, Words, fact, preset
from checker.subjects.study import Study


class Part(Subject, kind="drying_section"):
    """A section of the line, or the whole line if it lists none. What it does not state is the job's.
    Heat and water are per metre."""

    model = LineSection
    data: LineSection

    def __init__(self, job: "Drying", index: int | None) -> None:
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
        """Whether it lies in the soil."""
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


class Drying(Item, kind="drying"):
    """A vacuum drying job. Heat and water are per metre of its slowest section."""

    model = DryingJob
    data: DryingJob
    log: Attachment | None = None
    parts: list[Part] = preset([Part], "Its sections, or the whole line as one.")

    def data_digest(self) -> str:
        return digest(self.data, self.log.sha256) if self.log else digest(self.data)

    @property
    def verification(self) -> Verification:
        return or_blank(self.data.verification, Verification)

    @fact([Part])
    def buried_parts(self) -> list[Part]:
        """Those that the article's method covers."""
        if found := [part for part in self.parts if part.buried]:
            return found
        raise OutOfRange(
            tr("the article's heat balance is for pipe in the soil"), tr("have the drying calculated")
        )

    @fact(Part)
    def slowest(self) -> Part:
        """The buried section in which ice takes longest to melt."""
        parts = self.buried_parts
        return (
            parts[0]
            if len(parts) == 1
            else max(parts, key=lambda part: (part.heat_needed - part.heat_stored) / part.inflow)
        )

    @fact(Words())
    def slowest_name(self) -> str:
        """Its name in reports."""
        return self.slowest.label

    @fact("°C")
    def coldest_soil(self) -> float:
        """Around any buried section. Vapour can reach no higher a pressure than it allows."""
        return min(part.temperature for part in self.buried_parts)

    @fact("kPa")
    def target(self) -> float:
        """The target pressure, or that of the target dew point; the lower if both are stated."""
        pressure, dew_point = self.data.target_pressure, self.data.target_dew_point
        if dew_point is None:
            return self.need(self.data.target_pressure, "target_pressure")
        return min(water.dew_point_pressure(dew_point), pressure or float("inf"))

    @fact("mm")
    def bore(self) -> float:
        """Inside diameter."""
        return self.slowest.bore

    @fact("kg/m")
    def water(self) -> float:
        """Free and bound water."""
        return self.slowest.water

    @fact("kJ/m")
    def heat_needed(self) -> float:
        """Heat that evaporates the water."""
        return self.slowest.heat_needed

    @fact("kJ/m")
    def heat_stored(self) -> float:
        """Heat that the steel gives up in cooling to 0 °C."""
        return self.slowest.heat_stored

    @fact("W/m")
    def inflow(self) -> float:
        """Heat that flows in from the soil."""
        return self.slowest.inflow

    @fact(bool)
    def has_log(self) -> bool:
        """Whether it has the key `readings` or `log`."""
        return not self.verification.model_fields_set.isdisjoint(("readings", "log"))

    @derived
    def readings(self) -> list[tuple[float, float]]:
        """Each time since the pump stopped, with its pressure."""
        if "log" in self.verification.model_fields_set and not self.verification.readings:
            if self.log is None:
                raise self.missing("verification.log.file")
            if self.log.content is None:
                raise self.missing("verification.log.pump_stopped")
            found: list[tuple[float, float]] = self.log.content.readings
            return found
        typed = self.need(self.verification.readings or None, "verification.readings")
        return [(reading.time, reading.pressure) for reading in typed]

    @derived
    def pressures(self) -> list[float]:
        if len(self.readings) < 2:
            raise OutOfRange(tr("one reading shows no rise"), tr("log the pressure over the whole period"))
        return [pressure for _, pressure in self.readings]

    @fact("Pa")
    def log_resolution(self) -> float:
        """The last digit of the pressures in a logger's file; zero for typed readings."""
        return float(self.log.content.resolution) if self.readings and self.log else 0.0

    @fact("h")
    def logged_time(self) -> float:
        """From the first reading to the last."""
        return self.readings[-1][0] - self.readings[0][0]

    @fact("min")
    def log_delay(self) -> float:
        """From the pump's stop to the first reading."""
        return self.readings[0][0]

    @fact("h")
    def longest_gap(self) -> float:
        """Between two readings."""
        return max((later[0] - earlier[0] for earlier, later in pairwise(self.readings)), default=0.0)

    @fact("Pa")
    def first_pressure(self) -> float:
        """Of the first reading."""
        return self.readings[0][1]

    @fact("Pa")
    def last_pressure(self) -> float:
        """Of the last reading."""
        return self.readings[-1][1]

    @fact("Pa")
    def highest_pressure(self) -> float:
        """Of any reading."""
        return max(pressure for _, pressure in self.readings)

    @fact("Pa")
    def largest_rise(self) -> float:
        """The largest rise from any reading to a later one."""
        return max(
            now - low for now, low in zip(self.pressures, accumulate(self.pressures, min), strict=True)
        )

    @fact("Pa")
    def largest_fall(self) -> float:
        """The largest fall from any reading to a later one."""
        return max(
            high - now for now, high in zip(self.pressures, accumulate(self.pressures, max), strict=True)
        )


def subjects(design: Design, study: Study) -> Iterator[Subject]:
    for index, data in enumerate(design.sections["drying"]):
        job = Drying(data, ("drying", index), study.assumptions)
        job.log = design.attachments.get((*job.path, "verification", "log"))
        job.parts = [Part(job, number) for number in (range(len(data.sections)) if data.sections else [None])]
        yield from (job, *job.parts)
