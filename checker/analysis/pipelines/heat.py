"""Heat loss of straights and pipelines: per metre, in total and over a year."""

from typing import NamedTuple

from checker import catalogue
from checker.analysis.facts import Facts, Monthly, derived, fact
from checker.analysis.pipelines.elements import Straight
from checker.analysis.pipelines.pipeline import Pipeline
from checker.gaps import OutOfRange
from checker.physics import heat_loss
from checker.physics.conversion import monthly_energy
from checker.physics.materials import MATERIALS, PE_CONDUCTIVITY, STEEL

# Decree 193/2007 Sb., §5(7): also the upper ends of the usual ranges.
_SURCHARGES = {"buried": 0.15, "channel": 0.25, "above_ground": 0.30}


class Cooling(NamedTuple):
    """A pipe loses (t − `towards`)/`resistance` per metre; its neighbour shifts `towards`."""

    resistance: float
    towards: float


def _beside(mean: float, difference: float, other: float, ambient: float) -> Cooling:
    """One of two pipes, given the resistances to their mean temperature and to half their difference."""
    own, shared = (1 / difference + 1 / mean) / 2, (1 / difference - 1 / mean) / 2
    return Cooling(1 / own, ambient + shared / own * (other - ambient))


class PipelineHeat(Facts):
    """Heat loss of a pipeline, with the surcharge for fittings."""

    def __init__(self, pipeline: Pipeline) -> None:
        self.pipeline = pipeline

    @fact("")
    def pipes(self) -> float:
        """2 for supply and return, 1 for a line on its own."""
        pipeline, data = self.pipeline, self.pipeline.data
        if pipeline.system == "twin":
            return 2
        if data.pipes:
            return data.pipes
        season = pipeline.study.seasons.get(data.season or "")
        has_return = pipeline.peek("temperature.return") is not None or bool(season and season.return_)
        alone = data.medium in ("steam", "gas") or (pipeline.system == "site_insulated" and not has_return)
        pipeline.assume("pipes", "1" if alone else "2")
        return 1 if alone else 2

    def temperature(self, key: str, month: int | None = None) -> float:
        """The design value or, for a month, the season's if it has one."""
        if month is not None:
            season = self.pipeline.study.seasons[self.pipeline.stated("season")]
            if months := getattr(season, "return_" if key == "return" else key):
                return float(months[month])
        return self.pipeline.number(f"temperature.{key}")

    def surcharge(self, placement: str) -> float:
        if (stated := self.pipeline.data.loss_surcharge) is not None:
            return stated
        self.pipeline.assume(
            "loss_surcharge", f"{_SURCHARGES[placement] * 100:g} % ({placement.replace('_', ' ')})"
        )
        return _SURCHARGES[placement]

    def power(self, month: int | None) -> float:
        return sum(
            straight.heat.per_metre(month) * straight.length * (1 + self.surcharge(straight.placement))
            for straight in self.pipeline.straights
        )

    @fact("kW")
    def total(self) -> float:
        """At the design temperatures."""
        return self.power(None)

    @fact("W/m")
    def mean(self) -> float:
        """Per metre of trench at the design temperatures, without the surcharge."""
        straights = self.pipeline.straights
        return sum(straight.heat.loss * straight.length for straight in straights) / self.pipeline.length

    @fact(Monthly("kW"))
    def monthly_power(self) -> list[float]:
        """At the temperatures of its season."""
        return [self.power(month) for month in range(12)]

    @fact(Monthly("GJ"))
    def monthly(self) -> list[float]:
        """Heat lost in each month of its season."""
        return monthly_energy(self.monthly_power)

    @fact("GJ")
    def yearly(self) -> float:
        """Heat lost in a year."""
        return sum(self.monthly)


class StraightHeat(Facts):
    """Heat loss of a straight at its least cover, without the surcharge for fittings."""

    def __init__(self, straight: Straight) -> None:
        self.straight, self.pipe, self.pipeline = straight, straight.pipe, straight.pipeline

    @fact("mK/W")
    def pipe_resistance(self) -> float:
        """R_p of one pipe: carrier, insulation and casing."""
        pipe, system = self.pipe, self.pipeline.system
        if system == "twin":
            raise OutOfRange("the two pipes of a twin share their insulation")
        spiro = system == "spiro" or (system == "ppr" and self.pipeline.typed_placement != "buried")
        layers = (
            (pipe.inside_diameter, pipe.outside_diameter, MATERIALS[self.pipeline.material].conductivity),
            (pipe.outside_diameter, pipe.casing_bore, pipe.insulation_conductivity),
            (pipe.casing_bore, pipe.casing_diameter, STEEL.conductivity if spiro else PE_CONDUCTIVITY),
        )
        return sum(heat_loss.layer_resistance(*layer) for layer in layers)

    @derived
    def spacing(self) -> float:
        pipeline, casing = self.pipeline, self.pipe.casing_diameter
        spacing: float | None = pipeline.peek("trench.centre_spacing")
        if spacing is None and (gap := pipeline.peek("trench.gap")) is not None:
            spacing = casing + gap
        if spacing is None and (spacing := catalogue.pair_spacing(casing)):
            pipeline.assume("trench.centre_spacing", "the least of manual 1.3")
        if spacing is None:
            raise pipeline.missing("trench.centre_spacing")
        if spacing < casing * (1 - 1e-9):
            raise OutOfRange("the two casings overlap", "correct `trench.centre_spacing`")
        return spacing

    @derived
    def in_soil(self) -> tuple[float, float]:
        """The resistances to the mean temperature of two pipes, and to half their difference."""
        pipe, soil = self.pipe, self.pipeline.number("soil.conductivity")
        casing = pipe.casing_diameter
        depth = self.straight.cover + casing / 2
        if self.pipeline.system == "twin":
            shape, foam = (pipe.outside_diameter, pipe.number("gap"), casing), pipe.insulation_conductivity
            difference = heat_loss.twin_insulation(*shape, foam, (foam - soil) / (foam + soil))[1]
            return heat_loss.twin_resistance(*shape, depth, foam, soil), difference
        own = self.pipe_resistance + heat_loss.soil_resistance(depth, casing, soil)
        mutual = (
            heat_loss.mutual_resistance(depth, self.spacing, soil) if self.pipeline.heat.pipes == 2 else 0
        )
        return own + mutual, own - mutual

    def surface(self, inside: float, difference: float) -> float:
        casing = self.pipe.casing_diameter
        if self.straight.placement == "channel":
            return heat_loss.surface_resistance(heat_loss.CHANNEL_COEFFICIENT, casing)
        return heat_loss.air_resistance(inside, casing, difference, self.pipeline.number("wind_speed"))

    def cooling(self, own: float, other_key: str, month: int | None = None) -> Cooling:
        """Of the pipe at the temperature `own`, beside the one at the temperature `other_key`."""
        heat, pipe = self.pipeline.heat, self.pipe
        ambient = heat.temperature("air" if self.straight.placement == "above_ground" else "ground", month)
        if self.straight.buried:
            other = heat.temperature(other_key, month) if heat.pipes == 2 else ambient
            return _beside(*self.in_soil, other, ambient)
        if self.pipeline.system != "twin":
            return Cooling(self.pipe_resistance + self.surface(self.pipe_resistance, own - ambient), ambient)
        other = heat.temperature(other_key, month)
        shape = (pipe.outside_diameter, pipe.number("gap"), pipe.casing_diameter)
        mean, difference = heat_loss.twin_insulation(*shape, pipe.insulation_conductivity, -1)
        return _beside(
            mean + 2 * self.surface(mean / 2, (own + other) / 2 - ambient), difference, other, ambient
        )

    def per_metre(self, month: int | None) -> float:
        heat, loss = self.pipeline.heat, 0.0
        for key, other_key in (("supply", "return"), ("return", "supply"))[: int(heat.pipes)]:
            own = heat.temperature(key, month)
            resistance, towards = self.cooling(own, other_key, month)
            loss += (own - towards) / resistance
        return loss

    @fact("W/m")
    def loss(self) -> float:
        """Per metre of trench at the design temperatures."""
        return self.per_metre(None)
