"""The facts of a straight that follow from its heights."""

from checker.lazy import derived
from checker.network import straights
from checker.physics.thresholds import RISER_SLOPE
from checker.subjects.facts import Subject, fact, fetched


class Covers(Subject):
    found: straights.Straight

    @derived
    def _least(self) -> tuple[float, straights.Spot]:
        return self.found.least_cover()

    @fetched("m")
    def cover(self) -> float:
        """The least cover along the straight. For a riser that leaves the ground, the cover at its foot."""
        return self._least[0]

    @fact("m")
    def cover_chainage(self) -> float:
        """The chainage at which the straight's cover is least."""
        return self._least[1].station

    @fact("m")
    def cover_axis(self) -> float:
        """The level of the straight's axis where its cover is least."""
        return self._least[1].axis

    @fact("m")
    def greatest_cover(self) -> float:
        """The greatest cover along the straight."""
        return max(cover for part in self.found.parts for _, cover in part.cover_points)

    @fact("m")
    def cover_jump(self) -> float:
        """The difference between the straight's typed cover and that of the levels, where they end."""
        return self.found.cover_jump()

    @fact(bool)
    def is_steep(self) -> bool:
        """Whether any part of the straight slopes like a riser."""
        return any(abs(part.slope) >= RISER_SLOPE.value - 1e-6 for part in self.found.parts)

    @fetched(bool)
    def slope_known(self) -> bool:
        """Whether levels give the straight's axis throughout."""
        return all(part.lie and part.lie.level is not None for part in self.found.parts)

    @fetched(bool)
    def ground_known(self) -> bool:
        """Whether levels give the straight's ground and axis throughout."""
        return all(part.lie and part.lie.depths for part in self.found.parts)

    @fetched(bool)
    def is_in_ground(self) -> bool:
        """Whether the straight is buried, or lies in a casing pipe."""
        return self.found.parts[0].is_in_ground

    @fact("m")
    def cover_end(self) -> float:
        """The cover at the straight's far end."""
        return self.found.parts[-1].covers[1]

    @fetched("m")
    def cover_change(self) -> float:
        """The difference in cover between the straight's two ends."""
        is_even = self.found.parts[0].data.cover_end is None and not (
            self.found.parts[0].lie and self.ground_known
        )
        return 0.0 if is_even else abs(self.cover_end - self.found.parts[0].covers[0])

    @fact("m")
    def ground_rise(self) -> float:
        """The rise of the surface over the straight, as its own rise and its covers imply."""
        return sum(part.rise for part in self.found.parts) + self.cover_end - self.found.parts[0].covers[0]
