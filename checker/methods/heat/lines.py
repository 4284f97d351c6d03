"""Heat loss of a whole pipeline."""

from collections.abc import Sequence

from checker.language import term
from checker.lazy import Lazy, derived
from checker.methods.heat.segments import SegmentLoss
from checker.methods.heat.service import ReturnIn, Service
from checker.network.elements import Segment
from checker.network.lines import Line
from checker.physics.conversion import monthly_energy

# Decree 193/2007 Sb., §5(7): also the upper ends of the usual ranges.
SURCHARGES = {"buried": 0.15, "channel": 0.25, "above_ground": 0.30}


class LineLoss(Lazy):
    def __init__(self, line: Line, return_in: ReturnIn | None = None) -> None:
        self.line, self.service = line, Service(line.conditions, return_in)
        self._surcharges: dict[str, float] = {}

    @derived
    def segments(self) -> dict[Segment, SegmentLoss]:
        return {segment: SegmentLoss(segment, self.service) for segment in self.line.segments}

    def worst_of(self, parts: Sequence[Segment]) -> SegmentLoss:
        """Return the heat loss of one straight at the least cover of its segments."""
        if parts[0].lie is None or not parts[0].buried:
            return SegmentLoss(parts[0], self.service, at_worst=True)
        shallowest = min(parts, key=lambda part: min(cover for _, cover in part.soil_points))
        return SegmentLoss(shallowest, self.service, at_worst=True)

    def surcharge(self, placement: str) -> float:
        if placement not in self._surcharges:
            self._surcharges[placement] = self._surcharge(placement)
        return self._surcharges[placement]

    def _surcharge(self, placement: str) -> float:
        conditions = self.line.conditions
        if (stated := conditions.data.loss_surcharge) is not None:
            return stated
        conditions.assume("loss_surcharge", f"{SURCHARGES[placement] * 100:g} % (" + term(placement) + ")")
        return SURCHARGES[placement]

    def power(self, month: int | None = None) -> float:
        """Return the pipeline's heat loss with the surcharge for fittings, in W. A `month` of None is the
        design case."""
        return sum(
            loss.per_metre(month) * segment.length * (1 + self.surcharge(segment.placement))
            for segment, loss in self.segments.items()
        )

    @property
    def mean(self) -> float:
        """The mean heat loss per metre of trench, without the surcharge, in W/m."""
        losses = self.segments.items()
        return sum(loss.per_metre() * segment.length for segment, loss in losses) / self.line.length

    @derived
    def monthly_power(self) -> list[float]:
        return [self.power(month) for month in range(12)]

    @property
    def monthly(self) -> list[float]:
        return monthly_energy(self.monthly_power)
