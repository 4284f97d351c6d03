"""From a source's coordinates to metres east and north, by its CRS."""

import math
from collections.abc import Callable
from itertools import pairwise
from statistics import median
from typing import TYPE_CHECKING

from checker.importing.link import Vertex
from checker.importing.maps.features import Drawing, Feature
from checker.importing.maps.heights import surveyed_test
from checker.importing.source import Source
from checker.problems import quoted
from checker.units import find_unit, unit

if TYPE_CHECKING:
    from pyproj import CRS

# A line of over 20 km is far less likely than local coordinates in metres.
_WIDEST_IN_DEGREES = 0.2
# A grid this true to scale keeps its lengths, as surveyors do.
_TRUE_TO_SCALE = 1e-3
_MARGIN_IN_DEGREES, _TIGHT, _WIDEST = 3, 0.1, 600e3
# In metres.
_SHORTEST_STRAIGHT, _LONG_STRAIGHT, _LONGEST_STRAIGHT, _SMALL_NETWORK = 3, 1000, 5000, 100
_ORDERS: dict[str, Callable[[complex], complex]] = {
    "": lambda point: point,
    "with the axes swapped": lambda point: 1j * point.conjugate(),
    "with the signs reversed": lambda point: -point,
    "with the axes swapped and the signs reversed": lambda point: -1j * point.conjugate(),
}


def _named(text: str, source: Source) -> "CRS":
    from pyproj import CRS, exceptions

    try:
        crs = CRS.from_user_input(text)
    except exceptions.CRSError:
        raise source.refusal(f"The CRS {quoted(text)} is not known. Name it as in --crs EPSG:5514.") from None
    return crs.sub_crs_list[0] if crs.is_compound else crs


def _name(crs: "CRS") -> str:
    return (
        crs.coordinate_operation.method_name
        if crs.name == "unknown" and crs.coordinate_operation
        else crs.name
    )


def _crs(
    drawing: Drawing, lines: list[list[complex]], source: Source, fallback: "CRS | None"
) -> "CRS | None":
    """None for plain coordinates."""
    settings = source.settings
    if settings.coordinates:
        return _named("EPSG:4326", source) if settings.coordinates == "lonlat" else None
    if text := (drawing.crs or settings.crs) if source.is_secondary else (settings.crs or drawing.crs):
        crs = _named(text, source)
        return crs if crs.is_geographic or crs.is_projected else None
    points = [point for line in lines for point in line]
    in_range = all(abs(point.real) <= 180 and abs(point.imag) <= 90 for point in points)
    is_small = all(abs(point - line[0]) < _WIDEST_IN_DEGREES for line in lines for point in line)
    # Points have no length to tell by, and lie in the coordinates of their pipes.
    if in_range and is_small and not drawing.is_cad and len(points) > len(lines):
        return _named("EPSG:4326", source)
    x, y = points[0].real, points[0].imag
    if not fallback and 9e5 < abs(x) < 1.35e6 and 1.5e5 < abs(y) < 9.1e5 and x * y > 0:
        raise source.refusal(
            "The coordinates look like S-JTSK with X first, which as east and north would mirror every turn. "
            "Give --crs EPSG:5513, or --coordinates metres."
        )
    return fallback


def _unit(drawing: Drawing, source: Source) -> float:
    if typed := source.settings.units.get("coordinates"):
        if not (found := find_unit(typed)) or found.dimension != unit("m").dimension:
            raise source.refusal(f"--unit coordinates={typed} is no length.")
        return found.factor
    return drawing.unit or 1.0


def require_plausible_unit(drawing: Drawing, pipes: list[Feature], source: Source) -> None:
    """A drawing's header often keeps the unit of its template, which is inches or millimetres."""
    if not (factor := drawing.unit) or "coordinates" in source.settings.units:
        return
    lengths = [abs(b.point - a.point) for one in pipes for part in one.parts for a, b in pairwise(part)]
    longest, total = max(lengths) * factor, sum(lengths) * factor
    is_small = longest < _SHORTEST_STRAIGHT and total < _SMALL_NETWORK and (factor < 1 or total < 1)
    # Nobody here draws in inches, so they stand only where metres would be too long.
    is_small |= math.isclose(factor, 0.0254) and max(lengths) <= _LONG_STRAIGHT
    is_large = longest > _LONGEST_STRAIGHT or (len(lengths) > 2 and median(lengths) * factor > _LONG_STRAIGHT)
    if total and (is_small or is_large):
        likely = "mm" if is_large and factor <= 1 else "m"
        raise source.refusal(
            f"By the unit in the drawing's header, {factor:g} m, the pipes are {round(total, 2):.10g} m "
            f"long, which is implausible. Say the unit: --unit coordinates={likely} makes them "
            f"{round(sum(lengths) * unit(likely).factor, 2):.10g} m long."
            + " If they are right as they are, give --unit coordinates=m."
            * (is_large and factor == 1)
        )


class Reading:
    """How one drawing's coordinates are to be taken."""

    def __init__(
        self, drawing: Drawing, features: list[Feature], source: Source, fallback: "CRS | None" = None
    ) -> None:
        points = [vertex.point for feature in features for part in feature.parts for vertex in part]
        self.scale, self.order = _unit(drawing, source), ""
        lines = [[vertex.point * self.scale for vertex in part] for one in features for part in one.parts]
        self.crs = crs = _crs(drawing, lines, source, fallback)
        self.height_scale = self.scale
        if crs is None:
            if drawing.is_cad and not (
                drawing.unit or source.settings.coordinates or "coordinates" in source.settings.units
            ):
                raise source.refusal("The drawing does not say its unit. Give --unit coordinates=m, or mm.")
            return
        from pyproj import Transformer

        if crs.is_projected:
            own = crs.axis_info[0].unit_conversion_factor
            is_stated = drawing.unit or "coordinates" in source.settings.units
            self.scale, self.height_scale = (self.scale / own, self.scale) if is_stated else (1.0, own)
        self.to_degrees = Transformer.from_crs(crs, crs.geodetic_crs, always_xy=True)
        middle = sorted(points, key=abs)[len(points) // 2] * self.scale
        fitting = [
            name
            for name, order in _ORDERS.items()
            if self._is_at_home(order(middle), _TIGHT if name else _MARGIN_IN_DEGREES)
        ]
        if (order := next(iter(fitting), None)) is None or (
            order and (crs.is_geographic or len(fitting) > 1)
        ):
            raise source.refusal(
                f"The coordinates, such as {middle.real:.9g}, {middle.imag:.9g}, do not lie where "
                f"{crs.name} is used. "
                "Give the right --crs, --unit coordinates=UNIT, or --coordinates metres."
            )
        self.order, self.middle = order, _ORDERS[order](middle)

    def _is_at_home(self, point: complex, margin: float) -> bool:
        assert self.crs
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

    def native(self, point: complex) -> complex:
        return _ORDERS[self.order](point * self.scale)

    def axes(self) -> tuple[complex, complex] | None:
        """Where a step along x and along y leads on the ground; None unless the grid is true to scale."""
        if not self.crs or not self.crs.is_projected or not (geod := self.crs.get_geod()):
            return None
        factor, steps = self.crs.axis_info[0].unit_conversion_factor, []
        start = self.to_degrees.transform(self.middle.real, self.middle.imag)
        for end in (self.middle + 100, self.middle + 100j):
            azimuth, _, distance = geod.inv(*start, *self.to_degrees.transform(end.real, end.imag))
            if abs(distance / 100 / factor - 1) > _TRUE_TO_SCALE:
                return None
            steps.append(factor * (1j, 1, -1j, -1)[round(azimuth / 90) % 4])
        return steps[0], steps[1]


class Plane:
    """The pipes' own grid with east to the right, or else a projection about their middle."""

    def __init__(self, reading: Reading, source: Source) -> None:
        self.reading, self.crs, self.source = reading, reading.crs, source
        self.axes = reading.axes() or (1 + 0j, 1j)
        words = (
            f"{reading.scale:g} m east and north to a unit" if reading.scale != 1 else "metres east and north"
        )
        self.is_local = bool(reading.crs and not reading.axes())
        if reading.crs:
            words = (
                f"{_name(reading.crs)} {reading.order}".strip() + ", measured on the ground" * self.is_local
            )
        if reading.crs and self.is_local:
            from pyproj.crs import ProjectedCRS
            from pyproj.crs.coordinate_operation import TransverseMercatorConversion

            longitude, latitude = reading.to_degrees.transform(reading.middle.real, reading.middle.imag)
            conversion = TransverseMercatorConversion(latitude, longitude)
            self.crs = ProjectedCRS(conversion, geodetic_crs=reading.crs.geodetic_crs)
        source.notes.append(f"The coordinates are read as {words}; --crs changes that.")

    def _moved(self, points: list[complex], start: "CRS | None", end: "CRS | None") -> list[complex]:
        if not (start and end) or start == end:
            return points
        from pyproj import Transformer, network

        network.set_network_enabled(False)  # type: ignore[attr-defined]
        transformer = Transformer.from_crs(start, end, always_xy=True)
        xs, ys = transformer.transform([point.real for point in points], [point.imag for point in points])
        return list(map(complex, xs, ys))

    def points(self, points: list[complex], reading: Reading) -> list[complex]:
        moved = self._moved(list(map(reading.native, points)), reading.crs, self.crs)
        return [point.real * self.axes[0] + point.imag * self.axes[1] for point in moved]

    def lay(self, features: list[Feature], reading: Reading) -> None:
        """Moves the features into the plane, and takes away each height that was not surveyed."""
        vertices = [vertex for feature in features for part in feature.parts for vertex in part]
        points = self.points([vertex.point for vertex in vertices], reading)
        if not all(math.isfinite(abs(point)) and abs(point - points[0]) < _WIDEST for point in points):
            raise self.source.refusal(
                f"The coordinates span over {_WIDEST / 1000:g} km. See --crs, or import a part."
            )
        laid, scale = iter(points), reading.height_scale
        is_real = surveyed_test(vertex.height * scale for vertex in vertices if vertex.height is not None)
        for feature in features:
            feature.parts = [
                [
                    Vertex(next(laid), z * scale if z is not None and is_real(z * scale) else None)
                    for _, z in part
                ]
                for part in feature.parts
            ]

    def as_typed(self, point: complex) -> complex:
        """In the source's own coordinates."""
        native = complex((point / self.axes[0]).real, (point / self.axes[1]).real)
        (native,) = self._moved([native], self.crs, self.reading.crs)
        return _ORDERS[self.reading.order](native) / self.reading.scale

    def place(self, point: complex) -> str:
        typed, digits = self.as_typed(point), 7 if self.reading.crs and self.reading.crs.is_geographic else 2
        return f"{round(typed.real, digits) + 0:.12g},{round(typed.imag, digits) + 0:.12g}"
