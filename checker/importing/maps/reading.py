"""Which reader a file needs."""

from pathlib import Path

from checker.importing.maps import dxf, geojson, gis, table_geometry
from checker.importing.maps.features import Drawing
from checker.importing.source import Source
from checker.importing.tables import Grid, read_grid
from checker.reading.files import read_bytes, refuse_oversize

_EXPORTS = {".dwg": "DXF", ".dgn": "DXF", ".kmz": "KML", ".zip": "the files in it"}


def read_source(source: Source) -> list[Drawing] | Grid:
    """Return the drawings in the source, or a grid for a table that is no map."""
    path, source.row_word = Path(source.path), "Feature"
    suffix = path.suffix.lower()
    if path.is_dir() or (suffix in gis.SUFFIXES and path.is_file()):
        return gis.read_gis(source)
    data = read_bytes(source.path)
    if export := _EXPORTS.get(".dwg" if data.startswith(b"AC10") else suffix):
        raise source.refusal(f"This format cannot be read. Export or unpack it, and import {export}.")
    refuse_oversize(len(data), source.path)
    if suffix == ".dxf":
        source.row_word = "Entity"
        return [dxf.read_dxf(data, source)]
    if geojson.is_geojson(source.path, data):
        return [geojson.read_geojson(data, source)]
    source.row_word = "Row"
    grid = read_grid(data, source)
    columns = table_geometry.geometry_columns(grid, source)
    return [table_geometry.read_table(grid, columns, source)] if columns else grid
