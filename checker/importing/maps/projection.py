"""From a source's coordinates to metres east and north, by its CRS."""

import math
from itertools import pairwise
from statistics import median
from typing import TYPE_CHECKING

from checker.importing.link import Vertex
from checker.importing.maps.features import Drawing, Feature
from checker.importing.maps.heights import surveyed_test
from checker.importing.source import Source
from checker.network.grids import ORDERS, Grid, moved
from checker.problems import quoted
from checker.units import find_unit, unit

if TYPE_CHECKING:
    from pyproj import CRS

# A line of over 20 km is far less likely than local coordinates in metres.
_WIDEST_IN_DEGREES = 0.2
_WIDEST, METRES_TO_A_DEGREE = 600e3, 111_200
# In metres.
_SHORTEST_STRAIGHT, _LONG_STRAIGHT, _LONGEST_STRAIGHT, _SMALL_NETWORK = 3, 1000, 5000, 100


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
    """Return the CRS of a drawing, or None for plain coordinates."""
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
    """Raise `InputError` if the drawing's unit gives the pipes an implausible length. A header often keeps
    the unit of its template, which is inches or millimetres."""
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
        if crs.is_projected:
            own = crs.axis_info[0].unit_conversion_factor
            is_stated = drawing.unit or "coordinates" in source.settings.units
            self.scale, self.height_scale = (self.scale / own, self.scale) if is_stated else (1.0, own)
        self.grid = Grid(crs)
        middle = sorted(points, key=abs)[len(points) // 2] * self.scale
        if (order := self.grid.order_of(middle)) is None:
            raise source.refusal(
                f"The coordinates, such as {middle.real:.9g}, {middle.imag:.9g}, do not lie where "
                f"{crs.name} is used. "
                "Give the right --crs, --unit coordinates=UNIT, or --coordinates metres."
            )
        self.order, self.middle = order, ORDERS[order](middle)

    def native(self, point: complex) -> complex:
        return ORDERS[self.order](point * self.scale)

    def axes(self) -> tuple[complex, complex] | None:
        """Return where a step along x and along y leads on the ground, in m east and north; None unless the
        grid is true to scale."""
        return self.grid.axes(self.middle) if self.crs else None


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
        if self.is_local:
            self.crs = reading.grid.local_crs(reading.middle)
        source.notes.append(f"The coordinates are read as {words}; --crs changes that.")

    @property
    def unit(self) -> float:
        """The metres to a unit of the drawing, where that is not the unit of its CRS; else 1."""
        crs, scale = self.reading.crs, self.reading.scale
        return (
            scale * crs.axis_info[0].unit_conversion_factor
            if crs and crs.is_projected and scale != 1
            else scale
        )

    def shift(self, root: complex) -> complex:
        """Return the metres to add to each point, so that a place does not depend on where the pipes have
        their middle. `root` is where they start."""
        if not self.is_local:
            return 0j
        (native,) = moved([root], self.crs, self.reading.crs)
        grid = self.reading.grid
        longitude, latitude = grid.to_degrees.transform(native.real, native.imag)
        return (
            complex(longitude * math.cos(math.radians(round(latitude))), latitude) * METRES_TO_A_DEGREE - root
        )

    def points(self, points: list[complex], reading: Reading) -> list[complex]:
        laid = moved(list(map(reading.native, points)), reading.crs, self.crs)
        return [point.real * self.axes[0] + point.imag * self.axes[1] for point in laid]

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
        """Return a point of the plane in the source's own coordinates."""
        native = complex((point / self.axes[0]).real, (point / self.axes[1]).real)
        (native,) = moved([native], self.crs, self.reading.crs)
        return ORDERS[self.reading.order](native) / self.reading.scale

    def place(self, point: complex) -> str:
        typed, digits = self.as_typed(point), 7 if self.reading.crs and self.reading.crs.is_geographic else 2
        return f"{round(typed.real, digits) + 0:.12g},{round(typed.imag, digits) + 0:.12g}"
