"""Shapefiles, GeoPackage and KML, through GDAL."""

import re
import shutil
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple

from checker.importing.maps.attribute_encoding import decoder_for
from checker.importing.maps.features import Drawing, Feature, shapes_of
from checker.importing.maps.kml import keep_absolute_heights
from checker.importing.source import SHAPEFILE_PARTS, Source, needing_maps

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


class _Layer(NamedTuple):
    name: str
    crs: str | None
    # As WKB.
    shapes: Any
    columns: dict[str, list[Any]]


def _files(path: Path) -> list[tuple[Path, bool]]:
    """Return the files to read, each with whether only its points count: beside a shapefile of pipes lies
    that of its nodes."""
    if path.is_dir():
        return [(file, False) for file in sorted(path.iterdir()) if file.suffix.lower() == ".shp"]
    beside = [path.with_name(name) for name in ("nodes.shp", "uzly.shp") if path.suffix.lower() == ".shp"]
    return [(path, False), *((file, True) for file in beside if file != path and file.is_file())]


def _plain(value: Any) -> Any:
    value = value.item() if hasattr(value, "item") else value
    return None if value != value else value


@contextmanager
def _plainly_named(file: Path) -> Iterator[Path]:
    """Yield the file's path, or that of a copy if pyogrio would misread it. pyogrio reads a path as a URL, in
    which `!` leads into an archive."""
    if not re.search(r"[!;?\t\n]", str(file)):
        yield file
        return
    parts = (*SHAPEFILE_PARTS, *map(str.upper, SHAPEFILE_PARTS)) if file.suffix.lower() == ".shp" else ()
    # A GeoPackage that is open in another program keeps its last changes beside it.
    with tempfile.TemporaryDirectory() as folder:
        for suffix in {file.suffix, f"{file.suffix}-wal", *parts}:
            if (part := file.with_suffix(suffix)).is_file():
                shutil.copyfile(part, Path(folder, f"copy{suffix}"))
        yield Path(folder, f"copy{file.suffix}")


def _decoded(layer: _Layer, file: Path, source: Source) -> _Layer:
    values = (value for column in layer.columns.values() for value in column if isinstance(value, str))
    decoded = decoder_for(file, [*layer.columns, *values], source)
    columns = {
        decoded(name): [decoded(value) if isinstance(value, str) else value for value in column]
        for name, column in layer.columns.items()
    }
    return layer._replace(columns=columns)


def _layers(file: Path, source: Source) -> list[_Layer]:
    with needing_maps(source, f"A {file.suffix} file"):
        import pyogrio
    unreadable = f"{file.name} cannot be read. Is it whole, with all the files that belong to it?"
    suffix, layers = file.suffix.lower(), []
    try:
        with file.open("rb") as opened:
            head = opened.read(2000)
        if not (
            b"<kml" in head and b"<OGRVRT" not in head
            if suffix == ".kml"
            else head.startswith(_MARKS[suffix])
        ):
            raise source.refusal(unreadable)
        with warnings.catch_warnings(action="ignore"), _plainly_named(file.resolve()) as path:
            for name in (name for name, geometry in pyogrio.list_layers(path) if geometry):
                encoding = "ISO-8859-1" if suffix == ".shp" else None
                meta, _, shapes, values = pyogrio.raw.read(
                    path, layer=None if encoding else name, encoding=encoding
                )
                columns = {
                    key: list(map(_plain, own)) for key, own in zip(meta["fields"], values, strict=True)
                }
                own = file.resolve().stem if name == path.stem else name
                layers.append(_Layer(own, meta["crs"], shapes, columns))
    except (OSError, RuntimeError, ValueError):
        raise source.refusal(unreadable) from None
    return [_decoded(layer, file, source) for layer in layers] if suffix == ".shp" else layers


def read_gis(source: Source) -> list[Drawing]:
    """Return a drawing for each layer of the source, as each has its own CRS."""
    with needing_maps(source, "A GIS file"):
        import shapely

    def shapes_in(wkb: bytes) -> Any:
        geometry = shapely.from_wkb(wkb)
        # A third number may be a measure along the line.
        return shapes_of((geometry if geometry.has_z else shapely.force_2d(geometry)).__geo_interface__)

    drawings, number = [], 0
    for file, only_points in _files(Path(source.path)):
        is_kml, own_drawings = file.suffix.lower() == ".kml", []
        for layer in _layers(file, source):
            names = [name for name in layer.columns if not (is_kml and name.lower() in _STYLING)]
            features = []
            for index, shape in enumerate(layer.shapes):
                number += 1
                own = {name: layer.columns[name][index] for name in names}
                try:
                    features += [
                        Feature(number, layer.name, kind, parts, own)
                        for kind, parts in (shapes_in(shape) if shape else [("empty", [])])
                        if kind == "point" or not only_points
                    ]
                except (ValueError, LookupError, NotImplementedError, shapely.errors.ShapelyError):
                    source.fault(number, "its geometry cannot be read. Export it as plain lines.")
            own_drawings.append(Drawing(features, layer.crs))
        if is_kml:
            keep_absolute_heights([one for drawing in own_drawings for one in drawing.features], file, source)
        drawings += own_drawings
    source.stop_on_faults()
    return drawings
