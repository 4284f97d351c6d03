"""The facts of a cable or pipe near a straight: where it lies, and how far from the casing."""

from typing import Any

from checker.design import route
from checker.lazy import derived
from checker.network import straights
from checker.subjects.facts import Subject, fact
from checker.subjects.pipelines.covers import Covers

CABLES = ("power_cable", "telecom_cable", "tram_line")
PIPES = ("gas", "water", "sewer", "other_pipe")


class PlacedNeighbour(Subject):
    data: route.Neighbour
    found: straights.Straight
    # Of the straight.
    covers: Covers

    def has(self, key: str) -> bool:
        if key in ("clearance", "position") and self.data.has_level:
            return True
        if key == "diameter" and None not in (self.data.top, self.data.underside):
            return True
        return super().has(key) or (key == "clearance" and self.data.axis_distance is not None)

    def stated(self, key: str) -> Any:
        """Return the value of a key. `clearance` may follow from `axis_distance` or a level; of several, the
        least counts. `position` and `diameter` may follow from levels."""
        data = self.data
        if key == "position" and data.has_level:
            return "above" if self._lies_above else "below"
        if (
            key == "diameter"
            and data.diameter is None
            and data.top is not None
            and data.underside is not None
        ):
            return data.top - data.underside
        if key != "clearance" or (data.axis_distance is None and not data.has_level):
            return super().stated(key)
        found = [] if data.clearance is None else [data.clearance]
        if data.axis_distance is not None:
            radius = self._diameter() / 2
            reach = self.found.parts[0].reach(self.need(data.layout, "layout"))
            found.append(max(0.0, data.axis_distance - reach - radius))
        return min([*found, self._clearance_by_level()] if data.has_level else found)

    def _diameter(self) -> float:
        """Return the neighbour's diameter, in m. A cable that states none counts as a line."""
        data = self.data
        is_open = data.diameter is None and None in (data.top, data.underside)
        if is_open and self.need(data.kind, "kind") in CABLES:
            self.assume("diameter", "0 mm")
            return 0.0
        return float(self.stated("diameter"))

    @derived
    def spot(self) -> straights.Spot:
        return self.found.spot(self.need(self.data.at, "at"))

    @derived
    def _lies_above(self) -> bool:
        middles = straights.middles_of(self.data, self.data.diameter or 0.0)
        return sum(middles) / len(middles) > self.spot.axis

    def _clearance_by_level(self) -> float:
        """Return the clearance that the neighbour's level gives, in m. The level of the face that is nearer
        to the pipe needs no diameter."""
        data = self.data
        is_near = (data.underside if self._lies_above else data.top) is not None
        diameter = 0.0 if is_near and not self.has("diameter") else self._diameter()
        return self.found.gap_to(data, self.spot, diameter)

    @fact("%")
    def open_share(self) -> float:
        """The share of the neighbour's diameter that `clearance` lacks, as it gives a level and no
        diameter."""
        data = self.data
        if not data.has_level or self.has("diameter"):
            return 0.0
        is_near = (data.underside if self._lies_above else data.top) is not None
        return 0.0 if is_near else 1.0 if data.axis is None else 0.5

    @fact(bool)
    def has_level(self) -> bool:
        """Whether the neighbour gives the level of its underside, top or axis."""
        return self.data.has_level

    @fact("m")
    def height_over_casing(self) -> float:
        """The height of the neighbour's top over the casing; without a diameter, of the face that it
        states."""
        diameter = self.stated("diameter") if self.has("diameter") else 0.0
        if not self.data.has_level:
            return float(self.stated("clearance") + diameter)
        top = max(straights.middles_of(self.data, diameter)) + diameter / 2
        return float(top - self.spot.axis - self.spot.segment.pipe.casing_diameter / 2)

    @fact(bool)
    def position_fits(self) -> bool:
        """Whether a typed `position` is the one that its level gives."""
        return self.data.position in (None, self.stated("position"))

    @fact("m")
    def fitting_distance(self) -> float:
        """The distance along the route to the nearest tee, valve, vent or drain, if `has_fitting`."""
        spot = self.spot
        return self.found.line.fitting_distance(spot.segment, spot.chainage, spot.chainage)

    @fact("m")
    def local_cover(self) -> float:
        """The pipeline's cover at `at`; without that, the least along the straight."""
        return self.covers.cover if self.data.at is None else self.found.cover_at(self.spot)

    @fact("m")
    def most_cover(self) -> float:
        """The pipeline's cover at `at`; without that, the greatest along the straight."""
        spot = None if self.data.at is None else self.spot
        return spot.segment.cover_at(spot.distance) if spot else self.covers.greatest_cover
