"""A level that runs straight from one surveyed point to the next. All is in metres."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

Point = tuple[float, float]
# Longer spans are cut near their middle, or a wavy line would take quadratic time.
_LONG_SPAN = 200
# A survey is dense with this many points that lie at most so far apart.
_ENOUGH, _DENSE = 20, 2.5


class Polyline(NamedTuple):
    """A line of levels by station, both in m. Two points at one station are a step."""

    stations: Sequence[float] = ()
    levels: Sequence[float] = ()

    @classmethod
    def through(cls, points: Sequence[Point]) -> "Polyline":
        return cls(*zip(*points, strict=True))

    def spans(self, start: float, end: float) -> bool:
        return bool(self.stations) and self.stations[0] <= start and end <= self.stations[-1]

    def before(self, station: float) -> float:
        """Return the level at which the line reaches a station that it spans, in m."""
        index = bisect_left(self.stations, station)
        return self.levels[index] if self.stations[index] == station else self._inside(index, station)

    def after(self, station: float) -> float:
        """Return the level at which the line leaves a station that it spans, in m."""
        index = bisect_right(self.stations, station)
        return self.levels[index - 1] if self.stations[index - 1] == station else self._inside(index, station)

    def _inside(self, index: int, station: float) -> float:
        stations, levels = self
        share = (station - stations[index - 1]) / (stations[index] - stations[index - 1])
        return levels[index - 1] + (levels[index] - levels[index - 1]) * share

    def inside(self, start: float, end: float) -> slice:
        """Return the slice of the line's points that lie strictly between two stations."""
        return slice(bisect_right(self.stations, start), bisect_left(self.stations, end))

    def between(self, start: float, end: float) -> list[Point]:
        own = self.inside(start, end)
        inside = zip(self.stations[own], self.levels[own], strict=True)
        return [(start, self.after(start)), *inside, (end, self.before(end))]

    def above(self, other: "Polyline") -> "Polyline":
        """Return the line's height over the other, in m, at every point of either where both are known."""
        if self.stations == other.stations:
            return Polyline(self.stations, [a - b for a, b in zip(self.levels, other.levels, strict=True)])
        points = []
        for station in sorted({*self.stations, *other.stations}):
            if self.spans(station, station) and other.spans(station, station):
                own, others = self._all_at(station), other._all_at(station)
                # Any level between the first and the last at one station counts too.
                middle = [a - b for a in own for b in others] if len(own) + len(others) > 4 else []
                heights = [own[0] - others[0], *middle, own[-1] - others[-1]]
                points += [(station, height) for height in heights[: None if len(set(heights)) > 1 else 1]]
        return Polyline.through(points)

    def _all_at(self, station: float) -> Sequence[float]:
        own = self.levels[bisect_left(self.stations, station) : bisect_right(self.stations, station)]
        return own or [self.after(station)]


def _farthest(points: Sequence[Point], first: int, last: int, among: range) -> tuple[float, int]:
    """Return the largest distance in height, in m, of a point in `among` from the line between two others,
    and that point's index."""
    (start, level), (end, last_level) = points[first], points[last]
    slope = (last_level - level) / (end - start) if end > start else 0.0
    gaps = [abs(own - level - slope * (at - start)) for at, own in points[among.start : among.stop]]
    gap = max(gaps, default=0.0)
    return gap, among.start + (gaps.index(gap) if gaps else 0)


def thinned(points: Sequence[Point], tolerance: float, fixed: Iterable[int] = ()) -> list[int]:
    """The indexes of the points to keep, so that each other lies within `tolerance` of the line through
    them. The ends and the `fixed` points are kept. This is the method of Douglas and Peucker."""
    tolerance += 1e-9
    given = {0, len(points) - 1, *fixed}
    kept, waiting = set(given), list(pairwise(sorted(given)))
    for first, last in waiting:
        if last - first < 2:
            continue
        quarter = (last - first) // 4 if last - first > _LONG_SPAN else 0
        gap, index = _farthest(points, first, last, range(first + 1 + quarter, last - quarter))
        if quarter and gap <= tolerance:
            gap, index = _farthest(points, first, last, range(first + 1, last))
        if gap > tolerance:
            kept.add(index)
            waiting += [(first, index), (index, last)]
    # A point that was kept early may have become needless.
    order, found = sorted(kept), [0]
    for index, following in pairwise(order[1:]):
        inside = range(found[-1] + 1, following)
        if index in given or _farthest(points, found[-1], following, inside)[0] > tolerance:
            found.append(index)
    return found + order[1:][-1:]


def scatter_of(points: Sequence[Point]) -> float:
    """Return the standard deviation of the levels of a dense survey, in m; zero for any other line.

    It is read from how much each point's offset from the line between its neighbours differs from the next
    one's. A curve or a corner leaves the median of that at zero.
    """
    offsets = [
        level - first - (last - first) * (at - start) / (end - start)
        for (start, first), (at, level), (end, last) in zip(points, points[1:], points[2:], strict=False)
        if 0 < end - start <= 2 * _DENSE
    ]
    if len(offsets) < _ENOUGH:
        return 0.0
    differences = sorted(abs(second - first) for first, second in pairwise(offsets))
    # Each has five times the variance of a level, and the median of a normal size is 0.6745 deviations.
    return differences[len(differences) // 2] / (0.6745 * 5**0.5)
