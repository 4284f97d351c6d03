"""How the coordinates of a CRS lie on the ground."""

import math
from collections.abc import Callable
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pyproj import CRS

# A grid this true to scale keeps its lengths, as surveyors do.
_TRUE_TO_SCALE = 1e-3
_MARGIN_IN_DEGREES, _TIGHT = 3, 0.1
# From the coordinates of a drawing to those of its CRS, and back.
ORDERS: dict[str, Callable[[complex], complex]] = {
    "": lambda point: point,
    "with the axes swapped": lambda point: 1j * point.conjugate(),
    "with the signs reversed": lambda point: -point,
    "with the axes swapped and the signs reversed": lambda point: -1j * point.conjugate(),
}


def moved(points: list[complex], start: "CRS | None", end: "CRS | None") -> list[complex]:
    """Return the points of one CRS in another."""
    if not (start and end) or start == end:
        return points
    from pyproj import Transformer, network

    network.set_network_enabled(False)  # type: ignore[attr-defined]
    transformer = Transformer.from_crs(start, end, always_xy=True)
    xs, ys = transformer.transform([point.real for point in points], [point.imag for point in points])
    return list(map(complex, xs, ys))


class Grid:
    def __init__(self, crs: "CRS") -> None:
        from pyproj import Transformer

        self.crs = crs
        self.to_degrees = Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True)

    def _is_at_home(self, point: complex, margin: float) -> bool:
        longitude, latitude = self.to_degrees.transform(point.real, point.imag)
        # An area of use counts from Greenwich, whatever the CRS does.
        meridian = self.crs.prime_meridian
        longitude += (
            math.degrees(meridian.longitude * float(meridian.unit_conversion_factor)) if meridian else 0
        )
        west, south, east, north = (
            self.crs.area_of_use.bounds if self.crs.area_of_use else (-180, -90, 180, 90)
        )
        margin *= self.crs.is_projected
        is_between = west - margin <= longitude <= east + margin or (west > east and abs(longitude) <= 180)
        return bool(is_between and south - margin <= latitude <= north + margin)

    def order_of(self, point: complex) -> str | None:
        """Return the one order of axes in which a drawn point lies where the CRS is used, or None if that is
        in doubt."""
        fitting = [
            name
            for name, order in ORDERS.items()
            if self._is_at_home(order(point), _TIGHT if name else _MARGIN_IN_DEGREES)
        ]
        is_doubtful = not fitting or (fitting[0] and (self.crs.is_geographic or len(fitting) > 1))
        return None if is_doubtful else fitting[0]

    def axes(self, point: complex) -> tuple[complex, complex] | None:
        """Return where a step along x and along y leads on the ground, in metres east and north; None
        unless the grid is true to scale at the point."""
        if not self.crs.is_projected or not (geod := self.crs.get_geod()):
            return None
        factor, steps = self.crs.axis_info[0].unit_conversion_factor, []
        start = self.to_degrees.transform(point.real, point.imag)
        for end in (point + 100, point + 100j):
            azimuth, _, distance = geod.inv(*start, *self.to_degrees.transform(end.real, end.imag))
            if abs(distance / 100 / factor - 1) > _TRUE_TO_SCALE:
                return None
            steps.append(factor * (1j, 1, -1j, -1)[round(azimuth / 90) % 4])
        return steps[0], steps[1]

    def local_crs(self, point: complex) -> "CRS":
        """Return a projection in metres east and north of the point."""
        from pyproj.crs import ProjectedCRS
        from pyproj.crs.coordinate_operation import TransverseMercatorConversion

        longitude, latitude = self.to_degrees.transform(point.real, point.imag)
        return ProjectedCRS(
            TransverseMercatorConversion(latitude, longitude), geodetic_crs=self.crs.geodetic_crs
        )
