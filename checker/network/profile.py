"""The longitudinal profile of one pipeline: the ground, and the axis beside it. All is in metres."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from checker.design.levels import LevelRow, Survey
from checker.network.polylines import Polyline


class Ground(NamedTuple):
    surface: Polyline
    # From the surface down to the axis.
    depth: Polyline


class Profile(NamedTuple):
    survey: Survey
    ground: Ground
    # Through every level of the pipe, and through those that are more than scatter.
    axis: Polyline
    thinned: Polyline
    # The rows that state a bend, by station and by whether they lie at the head of a step.
    bends: Mapping[tuple[float, bool], LevelRow]

    def rows_near(self, station: float, reach: float) -> Sequence[LevelRow]:
        rows = self.survey.rows
        first, last = (bisect_left(rows, station + side * reach, key=lambda row: row.at) for side in (-1, 1))
        return rows[first:last]

    def row_near(self, station: float) -> int:
        """The number of the nearest row."""
        index = bisect_left(self.survey.rows, station, key=lambda row: row.at)
        rows = self.survey.rows[max(index - 1, 0) : index + 1]
        return min(rows, key=lambda row: abs(row.at - station)).number

    def highest_row_near(self, station: float) -> int:
        """The number of the nearest row; at a step, of the row at its head."""
        rows = [row for row in self.rows_near(station, 1e-3) if row.pipe is not None]
        return max(rows, key=lambda row: row.pipe or 0.0).number if rows else self.row_near(station)


class Lie(NamedTuple):
    """Where one segment lies in the profile."""

    profile: Profile
    station: float
    # How far the station moves on along it, and its own length in plan.
    advance: float
    run: float
    # None where neither the levels nor the straight tell.
    rise: float | None
    # The level of its start; None beyond the levels.
    level: float | None
    # Of its axis over the profile's.
    lift: float
    # The shares of its straight's typed length at which it starts and ends.
    shares: tuple[float, float]
    # Shares of its own length, each with the depth of the axis; empty where that is not known.
    depths: Sequence[tuple[float, float]]

    @property
    def meets_ground(self) -> bool:
        """Whether levels give the ground over some of the segment."""
        stations = self.profile.ground.surface.stations
        return (
            bool(stations)
            and stations[0] < self.station + self.advance - 1e-6
            and self.station < stations[-1]
        )

    @property
    def axis_points(self) -> list[tuple[float, float]]:
        """Stations with the surveyed level of the axis, in m; empty beyond the levels."""
        if self.level is None:
            return []
        if not self.advance:
            return [(self.station, self.level), (self.station, self.level + (self.rise or 0.0))]
        points = self.profile.axis.between(self.station, round(self.station + self.advance, 6))
        return [(station, level + self.lift) for station, level in points]

    def axis_at(self, share: float) -> float | None:
        """Return the surveyed level of the axis at a share of the segment, in m, or None beyond the
        levels."""
        if self.level is None or not self.advance:
            return None if self.level is None else self.level + (self.rise or 0.0) * share
        axis = self.profile.axis
        station = min(round(self.station + self.advance * share, 6), axis.stations[-1])
        return self.lift + (axis.before(station) if share >= 1 else axis.after(station))
