"""The facts of heat loss."""

from typing import TYPE_CHECKING

from checker.subjects.facts import Facts, Monthly, fact
from checker.subjects.study import Study

if TYPE_CHECKING:
    from checker.methods.heat.lines import LineLoss
    from checker.methods.heat.segments import SegmentLoss


class PipelineHeat(Facts):
    """Heat loss of a pipeline, with the surcharge for fittings."""

    def __init__(self, found: "LineLoss", study: Study) -> None:
        self.found, self.study = found, study

    @fact("kW")
    def with_branches(self) -> float:
        """The `total` heat loss of the pipeline and all that it feeds."""
        return sum(self.study.heat[line].power() for line in self.study.network.downstream([self.found.line]))

    @fact("")
    def pipes(self) -> float:
        """The number of pipes: 2 for supply and return, 1 for a line on its own."""
        return self.found.service.pipes

    @fact("kW")
    def total(self) -> float:
        """The pipeline's heat loss at the design temperatures."""
        return self.found.power()

    @fact("W/m")
    def mean(self) -> float:
        """The mean heat loss per metre of trench at the design temperatures, without the surcharge."""
        return self.found.mean

    @fact(Monthly("kW"))
    def monthly_power(self) -> list[float]:
        """The pipeline's heat loss in each month, at the temperatures of its season."""
        return self.found.monthly_power

    @fact(Monthly("GJ"))
    def monthly(self) -> list[float]:
        """Heat lost in each month of its season."""
        return self.found.monthly

    @fact("GJ")
    def yearly(self) -> float:
        """Heat lost in a year."""
        return sum(self.monthly)


class StraightHeat(Facts):
    """Heat loss of a straight at its least cover, without the surcharge for fittings."""

    def __init__(self, found: "SegmentLoss") -> None:
        self.found = found

    @fact("mK/W")
    def pipe_resistance(self) -> float:
        """The thermal resistance R_p of one pipe: carrier, insulation and casing."""
        return self.found.pipe_resistance

    @fact("°C")
    def return_temperature(self) -> float:
        """The temperature of the warmest return that flows through the straight; without a flow, the
        pipeline's."""
        return self.found.return_temperature

    @fact("W/m")
    def loss(self) -> float:
        """The heat loss per metre of trench at the design temperatures."""
        return self.found.per_metre()
