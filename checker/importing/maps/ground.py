"""The level of the ground along a route, from surveyed points and lines with heights. All is in metres."""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import LinearNDInterpolator
from scipy.spatial import KDTree, QhullError

from checker.importing.link import Link, Vertex
from checker.importing.maps.features import Feature
from checker.importing.maps.geometry import between
from checker.network.polylines import Point, thinned

# Between two samples of the route, and two points of a line.
_STEP = 0.5
# A point this close to the route counts as lying on it, where no others surround the place.
_BESIDE = 2.0
# No level is taken further than this from a surveyed point.
REACH = 25.0
_ROUNDING = 0.005
Floats = NDArray[np.float64]


def _vertices(features: list[Feature]) -> Iterator[Vertex]:
    """Yield the vertices of the features. A line gets many, so that the triangles follow it as the edge of a
    ditch."""
    for part in (part for feature in features for part in feature.parts):
        yield from part[:1]
        for start, end in pairwise(part):
            steps = min(math.ceil(abs(end.point - start.point) / _STEP), 2000)
            yield from (*(between(start, end, step / steps) for step in range(1, steps)), end)


def _pairs(points: NDArray[np.complex128]) -> Floats:
    return np.column_stack([points.real, points.imag])


class Terrain:
    def __init__(self, features: list[Feature]) -> None:
        known = [vertex for vertex in _vertices(features) if vertex.height is not None]
        self.points = np.array([vertex.point for vertex in known], dtype=complex)
        self.heights = np.array([vertex.height for vertex in known], dtype=float)
        self.tree = KDTree(_pairs(self.points))
        try:
            self.surface = LinearNDInterpolator(_pairs(self.points), self.heights) if len(known) > 2 else None
        except QhullError:
            # The points lie in one line, as those of a survey along the route may.
            self.surface = None

    def _along(self, start: complex, end: complex) -> Iterator[Point]:
        """Yield distances from the start, each with the ground's level there, in m. The level is NaN where
        the survey is too far away."""
        length = abs(end - start)
        heading, steps = (end - start) / length, np.linspace(0, length, math.ceil(length / _STEP) + 1)
        around = self.tree.query_ball_point(_pairs(start + heading * steps), _BESIDE + _STEP)
        near = np.unique(np.concatenate(list(around))).astype(int)
        local = (self.points[near] - start) / heading
        feet = np.clip(local.real, 0, length)
        # Of a line that crosses, only the nearest point: the others lie up or down its slope.
        beside: dict[float, tuple[float, float]] = {}
        for foot, gap, height in zip(feet, np.abs(local - feet), self.heights[near], strict=True):
            if gap <= _BESIDE:
                own = (float(gap), float(height))
                beside[round(float(foot), 2)] = min(own, beside.get(round(float(foot), 2), own))
        distances = np.array(sorted({*steps.round(2).tolist(), *beside}))
        places = _pairs(start + heading * distances)
        gaps, seconds = np.asarray(self.tree.query(places, k=2)[0]).T
        levels = self.surface(places) if self.surface else np.full(len(places), np.nan)
        for distance, level, gap, second in zip(
            distances.tolist(), levels.tolist(), gaps, seconds, strict=True
        ):
            own_gap, own_level = beside.get(distance, (math.inf, 0.0))
            # A lone point beside the route was surveyed for it, though a thin triangle may pass it by.
            is_lone = own_level < level and second > 3 * own_gap
            if own_gap <= _STEP / 10 or ((math.isnan(level) or is_lone) and own_gap <= gap + _STEP / 10):
                yield distance, own_level
            elif not math.isnan(level) and gap <= REACH:
                yield distance, level
            elif gap > REACH:
                yield distance, math.nan

    def along(self, links: list[Link]) -> tuple[list[Point], bool]:
        """Stations with the ground's level, and whether the survey has a gap. Levels would run straight
        across one, so only the longest stretch without a gap is given."""
        points, station = list[Point](), 0.0
        for link in links:
            if link.ends and link.heading is not None:
                found = self._along(link.ends[0].point, link.ends[1].point)
                points += [(round(station + distance, 2), level) for distance, level in found]
                station += link.length
        # Where two links meet, both give the same place.
        points = sorted(dict(points).items())
        stretches = [
            list(own) for is_gap, own in groupby(points, key=lambda point: math.isnan(point[1])) if not is_gap
        ]
        longest = max(stretches, key=lambda own: own[-1][0] - own[0][0], default=[])
        return [longest[index] for index in thinned(longest, _ROUNDING)] if longest else [], len(
            stretches
        ) > 1
