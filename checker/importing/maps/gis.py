"""Shapefiles, GeoPackage and KML, through GDAL."""

import warnings
from pathlib import Path
from typing import Any

from checker.importing.maps.features import Drawing, Feature, shapes_of
from checker.importing.source import Source, needing_maps

# Only these drivers are let at a file, as others can name further files or addresses.
_MARKS = {".shp": b"\0\0\x27\x0a", ".gpkg": b"SQLite format 3", ".kml": b"<kml"}
SUFFIXES = tuple(_MARKS)
# What KML gives every feature.
_STYLING = {
    "description",
    "timestamp",
    "begin",
    "end",
    "altitudemode",
    "tessellate",
    "extrude",
    "visibility",
    "draworder",
    "icon",
}


def _files(path: Path) -> list[tuple[Path, bool]]:
    """Each with whether only its points count: beside a shapefile of pipes lies that of its nodes."""
    if path.is_dir():
        return [(file, False) for file in sorted(path.iterdir()) if file.suffix.lower() == ".shp"]
    beside = [path.with_name(name) for name in ("nodes.shp", "uzly.shp") if path.suffix.lower() == ".shp"]
    return [(path, False), *((file, True) for file in beside if file != path and file.is_file())]


def _plain(value: Any) -> Any:
    value = value.item() if hasattr(value, "item") else value
    return None if value != value else value


def _layers(file: Path, source: Source) -> list[tuple[str, Any, Any, Any]]:
    with needing_maps(source, f"A {file.suffix} file"):
        import pyogrio
    unreadable = f"{file.name} cannot be read. Is it whole, with all the files that belong to it?"
    try:
        with file.open("rb") as opened:
            head = opened.read(2000)
        if not (
            b"<kml" in head and b"<OGRVRT" not in head
            if file.suffix.lower() == ".kml"
            else head.startswith(_MARKS[file.suffix.lower()])
        ):
            raise source.refusal(unreadable)
        with warnings.catch_warnings(action="ignore"):
            names = [name for name, geometry in pyogrio.list_layers(file.resolve()) if geometry]
            read = [(name, pyogrio.raw.read(file.resolve(), layer=name)) for name in names]
    except (OSError, RuntimeError, ValueError):
        raise source.refusal(unreadable) from None
    return [(name, meta, shapes, columns) for name, (meta, _, shapes, columns) in read]


def read_gis(source: Source) -> list[Drawing]:
    """One for each layer, as each has its own CRS."""
    with needing_maps(source, "A GIS file"):
        import shapely
    drawings, number = [], 0
    for file, only_points in _files(Path(source.path)):
        for layer, meta, shapes, columns in _layers(file, source):
            skipped = _STYLING if file.suffix.lower() == ".kml" else ()
            features = []
            for index, shape in enumerate(shapes):
                number += 1
                own = {
                    name: _plain(column[index])
                    for name, column in zip(meta["fields"], columns, strict=True)
                    if name.lower() not in skipped
                }
                try:
                    found = shapes_of(shapely.from_wkb(shape).__geo_interface__) if shape else [("empty", [])]
                    features += [
                        Feature(number, layer, kind, parts, own)
                        for kind, parts in found
                        if kind == "point" or not only_points
                    ]
                except (ValueError, LookupError, NotImplementedError, shapely.errors.ShapelyError):
                    source.fault(number, "its geometry cannot be read. Export it as plain lines.")
            drawings.append(Drawing(features, meta["crs"]))
    source.stop_on_faults()
    return drawings
