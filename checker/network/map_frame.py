"""From the metres of a network to the coordinates of the map that its `origin` names."""

from typing import TYPE_CHECKING

from checker.design.pipeline import Origin
from checker.gaps import OutOfRange
from checker.language import tr
from checker.network.grids import ORDERS, Grid, moved

if TYPE_CHECKING:
    from pyproj import CRS


class MapFrame:
    """The conversion from a network's metres to the coordinates of its map. Raises `OutOfRange` where the
    origin does not place the network."""

    def __init__(self, origin: Origin | None) -> None:
        if not origin or origin.x is None or origin.y is None or origin.bearing is None:
            raise OutOfRange(tr("it has no `origin` with `x`, `y` and `bearing`"))
        # The metres to a unit of the drawing, or about so many.
        self.unit, self.order = origin.unit or 1.0, ""
        self.grid: Grid | None = None
        self.local: CRS | None = None
        self.scale, self.axes = self.unit, (1 + 0j, 1j)
        self.start = complex(origin.x, origin.y) * self.scale
        if origin.crs:
            self._use(origin.crs, complex(origin.x, origin.y), origin.unit)

    def _use(self, code: str, start: complex, unit: float | None) -> None:
        from pyproj import CRS, exceptions

        try:
            crs = CRS.from_user_input(code)
            self.grid = Grid(crs := crs.sub_crs_list[0] if crs.is_compound else crs)
        except (exceptions.ProjError, exceptions.CRSError):
            raise OutOfRange(tr("its `origin.crs` is not known")) from None
        own = crs.axis_info[0].unit_conversion_factor if crs.is_projected else 1.0
        self.scale, self.unit = (unit / own, unit) if unit else (1.0, own)
        if (order := self.grid.order_of(start * self.scale)) is None:
            raise OutOfRange(tr("its `origin` does not lie where its `crs` is used"))
        self.order, self.start = order, ORDERS[order](start * self.scale)
        if axes := self.grid.axes(self.start):
            self.axes = axes
        else:
            self.local = self.grid.local_crs(self.start)

    @property
    def crs(self) -> str | None:
        """The code of the CRS, such as `EPSG:5514`; None without a CRS, or for one that has no code."""
        code = self.grid and self.grid.crs.to_authority()
        return ":".join(code) if code else None

    def in_crs(self, points: list[complex]) -> list[complex]:
        """Return points in metres east and north of the origin as the CRS has them; without one, as drawn."""
        if self.grid and self.local:
            return moved(points, self.local, self.grid.crs)
        native = [
            self.start + complex((one / self.axes[0]).real, (one / self.axes[1]).real) for one in points
        ]
        return native if self.grid else [one / self.scale for one in native]

    def as_drawn(self, points: list[complex]) -> list[complex]:
        """Return points given in m east and north of the origin in the drawing's unit and order of axes."""
        native = self.in_crs(points)
        return [ORDERS[self.order](one) / self.scale for one in native] if self.grid else native
