"""The layers of a map or a drawing, each moved into the plane of the pipes when it is needed."""

from dataclasses import replace
from itertools import pairwise
from pathlib import Path

from checker.importing.link import Vertex
from checker.importing.maps import pipe_selection
from checker.importing.maps.features import Drawing, Feature
from checker.importing.maps.projection import Plane, Reading, require_plausible_unit
from checker.importing.maps.reading import read_source
from checker.importing.source import Source
from checker.problems import quoted


def length_of(features: list[Feature]) -> float:
    return sum(abs(b.point - a.point) for one in features for part in one.parts for a, b in pairwise(part))


class Layers:
    def __init__(self, drawings: list[Drawing], source: Source) -> None:
        self.drawings, self.source = drawings, source
        self.features = [feature for drawing in drawings for feature in drawing.features]
        self.drawn = pipe_selection.on_layers(drawings, source)
        for feature in self.drawn if source.settings.ignores_heights else ():
            feature.parts = [[Vertex(vertex.point) for vertex in part] for part in feature.parts]
        self.home = next(drawing for drawing in drawings if self.drawn[0] in drawing.features)
        chosen = set(self.drawn)
        require_plausible_unit(self.home, self.drawn, source)
        self.plane = Plane(
            Reading(self.home, [one for one in self.home.features if one in chosen], source), source
        )
        self.drawn_length = length_of(self.drawn)
        self.laid: set[Feature] = set()

    def lay(self, features: list[Feature], drawings: list[Drawing], source: Source) -> None:
        wanted, plane = set(features) - self.laid, self.plane
        for drawing in drawings:
            if own := [feature for feature in drawing.features if feature in wanted and feature.parts]:
                reading = (
                    plane.reading
                    if drawing is self.home
                    else Reading(drawing, own, source, plane.reading.crs)
                )
                if reading.crs and reading.crs.is_geographic and not plane.crs:
                    raise source.refusal(
                        "It is in degrees, and the CRS of the pipes is not known. Give --crs."
                    )
                plane.lay(own, reading)
        self.laid |= wanted

    def layer_or_file(
        self, name: str, columns: dict[str, str]
    ) -> tuple[list[Feature], list[Drawing], Source]:
        """Return the features of a layer or a file, with the drawings and the source that hold them."""
        settings = replace(self.source.settings, columns=columns, where={}, sheet=None)
        source, drawings = Source(self.source.path, settings, is_secondary=True), self.drawings
        source.row_word = self.source.row_word
        features = [feature for feature in self.features if feature.layer.casefold() == name.casefold()]
        if not features and Path(name).exists():
            source = Source(name, settings, is_secondary=True)
            drawings = found if isinstance(found := read_source(source), list) else []
            features = [feature for drawing in drawings for feature in drawing.features]
            for what, places in source.changes.items():
                self.source.changes[f"{Path(name).name}: {what}"] = places
        pipe_selection.refuse_unread(features, source)
        return features, drawings, source

    def lines_on(self, name: str, flag: str) -> list[Feature]:
        """Return the lines and outlines of a layer or a file, in the plane."""
        features, drawings, source = self.layer_or_file(name, {})
        if not (features := [one for one in features if one.shape in ("line", "area")]):
            options = pipe_selection.layer_options(self.drawings, flag)
            raise self.source.refusal(f"{quoted(name)} is no layer or file with lines. {options}".strip())
        self.lay(features, drawings, source)
        return features
