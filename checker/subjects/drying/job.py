"""A drying job, with the heat balance of its slowest section."""

from typing import TYPE_CHECKING

from checker.design.digest import digest
from checker.design.drying import DryingJob
from checker.gaps import OutOfRange
from checker.language import tr
from checker.lazy import derived
from checker.methods.drying.heat_balance import slowest_of, target_pressure
from checker.subjects.drying.hold import Hold
from checker.subjects.drying.parts import Part
from checker.subjects.facts import Words, fact, preset

if TYPE_CHECKING:
    from checker.methods.drying.shapes import Surroundings


class Drying(Hold, kind="drying"):
    """A vacuum drying job. Heat and water are per metre of its slowest section."""

    model = DryingJob
    data: DryingJob
    parts: list[Part] = preset([Part], "The job's sections, or the whole line as one.")

    def data_digest(self) -> str:
        return digest(self.data, self.log.sha256) if self.log else digest(self.data)

    @fact([Part])
    def buried_parts(self) -> list[Part]:
        """The buried sections, which the article's method covers."""
        if found := [part for part in self.parts if part.buried]:
            return found
        raise OutOfRange(
            tr("the article's heat balance is for pipe in the soil"), tr("have the drying calculated")
        )

    @fact(Part)
    def slowest(self) -> Part:
        """The buried section in which ice takes longest to melt."""
        return self.buried_parts[slowest_of([part.balance for part in self.buried_parts])]

    @fact(Words())
    def slowest_name(self) -> str:
        """The name of the slowest section in reports."""
        return self.slowest.label

    @fact("°C")
    def coldest_soil(self) -> float:
        """The lowest soil temperature around any buried section. Vapour can reach no higher a pressure than
        it allows."""
        return min(part.balance.soil_temperature for part in self.buried_parts)

    @fact("kPa")
    def target(self) -> float:
        """The target pressure, or that of the target dew point; the lower if both are stated."""
        return target_pressure(self)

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

    @derived
    def surroundings(self) -> "Surroundings":
        from checker.methods.drying.shapes import surroundings_of

        buried = [part.balance for part in self.buried_parts]
        return surroundings_of(self, [part.balance for part in self.parts], buried)
