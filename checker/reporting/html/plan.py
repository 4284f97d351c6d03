"""The plan of a network, drawn from its lengths, angles and turns. Points are complex numbers."""

import cmath
import math
from bisect import bisect_left, bisect_right
from collections import Counter
from contextlib import suppress
from typing import NamedTuple

from checker.analysis.pipelines.elements import Straight
from checker.analysis.pipelines.fittings import Bend, Tee
from checker.analysis.pipelines.layout import downstream
from checker.analysis.pipelines.pipeline import Pipeline
from checker.engine.results import Result
from checker.gaps import Gap
from checker.reporting.html.charts import Point
from checker.reporting.html.diagrams import BySubject
from checker.units.display import show_share

WIDTH, _TALLEST, _MARGIN = 1000, 620, 50
_AXIAL_RULES = ("friction-length", "equivalent-stress", "restrained-temperature", "reducer-temperature")
_PARALLEL_OFFSET = 1.0


class Stroke(NamedTuple):
    style: str
    title: str
    points: list[Point]


class Symbol(NamedTuple):
    kind: str
    name: str
    point: Point
    # Degrees by which it is turned to lie along the pipe.
    angle: float
    # How many names stand in the same place before this one.
    stack: int


class Pin(NamedTuple):
    """A finding; `stack` counts the findings before it in the same place."""

    result: Result
    point: Point
    stack: int


class Track:
    """Where one pipeline lies."""

    def __init__(self, pipeline: Pipeline, start: complex, heading: complex) -> None:
        self.chainages, self.corners, self.headings = [0.0], [start], []
        self.branches: dict[Pipeline, tuple[complex, complex]] = {}
        self.is_guessed = pipeline.data.bends_known is False
        for element in pipeline.elements:
            if isinstance(element, Straight):
                self.chainages.append(element.end_chainage)
                self.corners.append(self.corners[-1] + heading * element.length)
                self.headings.append(heading)
            elif isinstance(element, Bend):
                heading *= cmath.rect(1, math.radians(element.data.angle) * self.sign(element.data.turn))
            elif isinstance(element, Tee):
                aside = heading * 1j * self.sign(element.data.side)
                beside = (self.corners[-1] + aside * _PARALLEL_OFFSET, heading)
                self.branches[element.branch] = (
                    beside if element.data.style == "parallel" else (self.corners[-1], aside)
                )

    def sign(self, side: str | None) -> int:
        """Sides that are not given alternate, which keeps branches apart."""
        self.is_guessed |= side is None
        return -1 if side == "right" or (side is None and len(self.branches) % 2) else 1

    def heading(self, chainage: float) -> tuple[int, complex]:
        index = min(max(bisect_right(self.chainages, chainage) - 1, 0), len(self.headings) - 1)
        return index, self.headings[index]

    def at(self, chainage: float) -> complex:
        index, heading = self.heading(chainage)
        return self.corners[index] + heading * (chainage - self.chainages[index])

    def between(self, start: float, end: float) -> list[complex]:
        inside = self.corners[bisect_right(self.chainages, start) : bisect_left(self.chainages, end)]
        return [self.at(start), *inside, self.at(end)]


def _band(results: list[Result]) -> tuple[str, str]:
    """The CSS class of a leg, and its utilisation in words."""
    axial = [result for result in results if result.rule in _AXIAL_RULES]
    share = max((result.utilisation or 0 for result in axial), default=0)
    if share > 1 + 1e-9:
        return "over", show_share(share)
    if not axial or any(result.outcome != "pass" for result in axial):
        return "unknown", "not checked"
    return "high" if share > 0.9 else "middle" if share > 0.6 else "low", show_share(share)


class Plan:
    def __init__(self, root: Pipeline, results: BySubject) -> None:
        self.name, self.results = root.label, results
        self.tracks: dict[Pipeline, Track] = {}
        for pipeline in downstream([root]):
            start = (
                self.tracks[pipeline.feeder.pipeline].branches[pipeline] if pipeline.feeder else (0j, 1 + 0j)
            )
            self.tracks[pipeline] = Track(pipeline, *start)
        self.is_guessed = any(track.is_guessed for track in self.tracks.values())
        self._fit([corner for track in self.tracks.values() for corner in track.corners])
        self.strokes: list[Stroke] = []
        self.symbols: list[Symbol] = []
        self.names_at: Counter[Point] = Counter()
        self.places: dict[str, complex] = {}
        for pipeline, track in self.tracks.items():
            self._add_runs(pipeline, track)
            self._add_elements(pipeline, track)
        self.pins = self._pins()

    def _fit(self, corners: list[complex]) -> None:
        """Lays the longer side across the page."""
        xs, ys = [corner.real for corner in corners], [corner.imag for corner in corners]
        self.turn = 1 + 0j
        if max(ys) - min(ys) > max(xs) - min(xs):
            self.turn, xs, ys = -1j, ys, [-x for x in xs]
        width, height = max(max(xs) - min(xs), 1e-3), max(max(ys) - min(ys), 1e-3)
        self.scale = min((WIDTH - 2 * _MARGIN) / width, (_TALLEST - 2 * _MARGIN) / height)
        self.height = round(height * self.scale + 2 * _MARGIN + 20)
        self.left, self.top = min(xs) - (WIDTH / self.scale - width) / 2, max(ys) + _MARGIN / self.scale
        metres = 10 ** math.floor(math.log10(200 / self.scale))
        self.ruler = (f"{metres:g} m", round(metres * self.scale, 1))

    def point(self, place: complex) -> Point:
        place *= self.turn
        return round((place.real - self.left) * self.scale, 1), round((self.top - place.imag) * self.scale, 1)

    def _add_symbol(self, kind: str, name: str, track: Track, chainage: float) -> None:
        angle = -round(math.degrees(cmath.phase(track.heading(chainage)[1] * self.turn)))
        point = self.point(track.at(chainage))
        self.symbols.append(Symbol(kind, name, point, angle, self.names_at[point]))
        self.names_at[point] += bool(name)

    def _add_runs(self, pipeline: Pipeline, track: Track) -> None:
        self.strokes.append(Stroke("route", pipeline.label, list(map(self.point, track.corners))))
        self.places[pipeline.label] = track.at(min(pipeline.length / 4, 40 / self.scale))
        for run in (run for run in pipeline.runs if run.buried):
            self.places[run.label] = track.at(run.start.chainage + run.length / 2)
            with suppress(Gap):
                for span in run.spans:
                    own = self.results.get(span.label, []) + self.results.get(run.label, [])
                    style, share = _band(own)
                    points = list(map(self.point, track.between(*span.stretch)))
                    self.strokes.append(Stroke(f"leg {style}", f"{span.label}: {share}", points))
                if len(run.legs) == 2:
                    self._add_symbol("virtual_anchor", "", track, run.start.chainage + run.virtual_anchor)

    def _add_elements(self, pipeline: Pipeline, track: Track) -> None:
        for element in pipeline.elements:
            chainage = (element.chainage + element.end_chainage) / 2
            self.places[element.label] = track.at(chainage)
            if not isinstance(element, Straight):
                self._add_symbol(element.data.type, element.id, track, chainage)
                continue
            for neighbour in element.neighbours:
                at = chainage if neighbour.data.at is None else element.chainage + neighbour.data.at
                self.places[neighbour.label] = track.at(at)
                self._add_symbol(neighbour.data.layout or "crossing", neighbour.id, track, at)
        first, last = track.at(0), track.at(pipeline.length)
        self.places.setdefault(f"{pipeline.label}/start", first)
        self.places.setdefault(f"{pipeline.label}/end", last)

    def _pins(self) -> list[Pin]:
        """A leg, an arm or a loop is marked at the element that it is named after."""
        pins: list[Pin] = []
        stacked: Counter[Point] = Counter()
        for subject, results in self.results.items():
            names = (subject, subject.rpartition(":")[0], subject.rpartition("..")[0])
            place = next((self.places[name] for name in names if name in self.places), None)
            for result in results if place is not None else ():
                if result.outcome != "pass":
                    point = self.point(place or 0j)
                    pins.append(Pin(result, point, stacked[point]))
                    stacked[point] += 1
        return pins
