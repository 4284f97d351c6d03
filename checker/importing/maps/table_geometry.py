"""Tables whose rows have a place: a column of WKT, or the coordinates of both ends."""

import re

from checker.importing.cells import as_text
from checker.importing.columns import recognise
from checker.importing.link import Vertex
from checker.importing.maps.features import Drawing, Feature, shapes_of
from checker.importing.source import Source, needing_maps
from checker.importing.tables import Grid
from checker.units import split_quantity

_ENDS = (("x1", "y1", "z1"), ("x2", "y2", "z2"))


def geometry_columns(grid: Grid, source: Source) -> dict[str, int]:
    """Return the index of each column of WKT or coordinates, by key; empty if the table is no map."""
    found = {
        column.key: index
        for index, header in enumerate(grid.headers)
        if (column := recognise(header, source.settings.columns))
        and column.key in ("wkt", *_ENDS[0], *_ENDS[1])
    }
    if found and "wkt" not in found and (lacking := {"x1", "y1", "x2", "y2"} - set(found)):
        raise source.refusal(f"The coordinates lack {', '.join(sorted(lacking))}. Name them with --column.")
    return found


def _from_text(text: str, source: Source) -> list[tuple[str, list[list[Vertex]]]]:
    with needing_maps(source, "A column of WKT"):
        import shapely
    try:
        # M is a measure along the line, which older readers take for a height.
        plain, measured = re.subn(r"(?i)(?<=[^Z\s])\s*M\s*\(", " (", re.sub(r"(?i)^SRID=\d+;", "", text))
        geometry = shapely.from_wkt(plain)
        return list(shapes_of((shapely.force_2d(geometry) if measured else geometry).__geo_interface__))
    except (shapely.errors.ShapelyError, NotImplementedError, LookupError) as error:
        raise ValueError(text) from error


def read_table(grid: Grid, columns: dict[str, int], source: Source) -> Drawing:
    features, crs = [], None
    for number, row in grid.rows:
        cells = [*row, *[""] * (len(grid.headers) - len(row))]
        texts = {key: as_text(cells[index]) for key, index in columns.items()}
        own = {
            header: cells[n] for n, header in enumerate(grid.headers) if header and n not in columns.values()
        }
        try:
            if "wkt" in texts:
                shapes = _from_text(texts["wkt"], source)
                crs = (
                    crs
                    or ((srid := re.match(r"(?i)SRID=(\d+);", texts["wkt"])) and f"EPSG:{srid[1]}")
                    or None
                )
            else:
                values = {
                    key: split_quantity(text, decimal_comma=True)[0] for key, text in texts.items() if text
                }
                shapes = [
                    ("line", [[Vertex(complex(values[x], values[y]), values.get(z)) for x, y, z in _ENDS]])
                ]
        except (ValueError, KeyError):
            source.fault(number, "its geometry cannot be read.")
            continue
        features += [Feature(number, "", shape, parts, own) for shape, parts in shapes]
    source.stop_on_faults()
    source.notes.append(f"The geometry is read from {', '.join(grid.headers[n] for n in columns.values())}.")
    return Drawing(features, crs)
