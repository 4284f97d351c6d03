"""Distances and headings between coordinates, and where lines meet. Points are complex numbers."""

import math
from collections import defaultdict
from collections.abc import Iterator

# WGS 84.
_RADIUS, _ECCENTRICITY_SQUARED = 6_378_137.0, 6.69437999014e-3


def from_web_mercator(point: complex) -> complex:
    latitude = math.atan(math.sinh(max(-30, min(30, point.imag / _RADIUS))))
    return complex(math.degrees(point.real / _RADIUS), math.degrees(latitude))


def ground_vector(start: complex, end: complex) -> complex:
    """Metres east and north between two nearby longitudes and latitudes, on the ellipsoid."""
    latitude = math.radians((start.imag + end.imag) / 2)
    flattening = 1 - _ECCENTRICITY_SQUARED * math.sin(latitude) ** 2
    east = (
        math.radians((end.real - start.real + 180) % 360 - 180)
        * _RADIUS
        * math.cos(latitude)
        / flattening**0.5
    )
    north = math.radians(end.imag - start.imag) * _RADIUS * (1 - _ECCENTRICITY_SQUARED) / flattening**1.5
    return complex(east, north)


class Nodes:
    """Named points in metres. One that comes within `snap` of another is the same."""

    def __init__(self, snap: float) -> None:
        self.snap = snap
        self.size = max(25.0, 4 * snap)
        self.cells: dict[tuple[int, int], list[tuple[complex, str]]] = defaultdict(list)

    def _cell(self, point: complex) -> tuple[int, int]:
        return math.floor(point.real / self.size), math.floor(point.imag / self.size)

    def _around(self, points: list[complex]) -> Iterator[tuple[complex, str]]:
        cells = {(x + i, y + j) for x, y in map(self._cell, points) for i in (-1, 0, 1) for j in (-1, 0, 1)}
        for cell in sorted(cells):
            yield from self.cells.get(cell, ())

    def name(self, point: complex, new_name: str) -> str:
        for other, name in self._around([point]):
            if abs(other - point) <= self.snap:
                return name
        self.cells[self._cell(point)].append((point, new_name))
        return new_name

    def along(self, start: complex, end: complex) -> list[tuple[float, str]]:
        """The nodes that lie on a segment between its ends, each with its share of the way."""
        length = abs(end - start)
        steps = math.ceil(length / self.size)
        found = []
        for point, name in self._around([start + (end - start) * step / steps for step in range(steps + 1)]):
            local = (point - start) / (end - start) * length
            if abs(local.imag) <= self.snap < local.real < length - self.snap:
                found.append((local.real / length, name))
        return sorted(found)
