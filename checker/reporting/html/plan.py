"""The plan of a network, scaled to the page."""

import cmath
import math
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from checker.engine.results import Result
from checker.gaps import Gap
from checker.methods.manual.layout import Layout
from checker.network.elements import Position, Segment
from checker.network.lines import Line
from checker.reporting.html.charts import Point
from checker.reporting.html.diagrams import BySubject
from checker.units.display import show_share

if TYPE_CHECKING:
    from checker.methods.beam.model import Profile

# On the drawing.
_LARGEST_MOVEMENT = 35
WIDTH, _TALLEST, _MARGIN = 1000, 620, 50
_AXIAL_RULES = ("friction-length", "equivalent-stress", "restrained-temperature", "reducer-temperature")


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


def _band(results: list[Result]) -> tuple[str, str]:
    """The CSS class of a leg, and its utilisation in words."""
    axial = [result for result in results if result.rule in _AXIAL_RULES]
    share = max((result.utilisation or 0 for result in axial), default=0)
    if share > 1 + 1e-9:
        return "over", show_share(share)
    if not axial or any(r.outcome != "pass" for r in results if r.rule in (*_AXIAL_RULES, "run-scope")):
        return "unknown", "not checked"
    return "high" if share > 0.9 else "middle" if share > 0.6 else "low", show_share(share)


class Plan:
    def __init__(self, root: Layout, results: BySubject, profiles: Mapping[str, list["Profile"]]) -> None:
        self.name, self.results = root.line.id, results
        layouts = root.tree()
        self.is_guessed = any(layout.line.is_guessed for layout in layouts)
        self._fit([corner for layout in layouts for corner in layout.line.corners])
        self.strokes: list[Stroke] = []
        self.symbols: list[Symbol] = []
        self.names_at: Counter[Point] = Counter()
        self.places: dict[str, complex] = {}
        for layout in layouts:
            self._add_runs(layout)
            self._add_elements(layout.line)
        self.exaggeration = self._add_deformed([one for part in layouts for one in profiles[part.line.id]])
        self.pins = self._pins()

    def _add_deformed(self, profiles: list["Profile"]) -> int:
        """Gives the factor by which the movements are drawn too large; zero if there are none."""
        largest = max((abs(move) for profile in profiles for move in profile.deformation), default=0)
        if largest < 1e-4:
            return 0
        most = _LARGEST_MOVEMENT / (largest * self.scale)
        power = 10 ** math.floor(math.log10(max(most, 1)))
        factor: int = max(power * step for step in (1, 2, 5) if step == 1 or power * step <= most)
        for profile in profiles:
            moved = zip(profile.points, profile.deformation, strict=True)
            points = [point for point, _ in groupby(self.point(at + factor * move) for at, move in moved)]
            self.strokes.append(Stroke("deformed", "when hot", points))
        return factor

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

    def _add_symbol(self, kind: str, name: str, position: Position) -> None:
        angle = -round(math.degrees(cmath.phase(position.heading * self.turn)))
        point = self.point(position.point)
        self.symbols.append(Symbol(kind, name, point, angle, self.names_at[point]))
        self.names_at[point] += bool(name)

    def _add_runs(self, layout: Layout) -> None:
        line = layout.line
        self.strokes.append(Stroke("route", line.id, list(map(self.point, line.corners))))
        self.places[line.id] = line.position(min(line.length / 4, 40 / self.scale)).point
        for run in (run for run in layout.runs if run.segments and line in layout.network.held):
            self.places[run.label] = line.position(run.start.chainage + run.length / 2).point
            with suppress(Gap):
                for span in layout.spans(run):
                    own = self.results.get(span.label, []) + self.results.get(run.label, [])
                    style, share = _band(own)
                    points = list(map(self.point, line.points(*span.stretch)))
                    self.strokes.append(Stroke(f"leg {style}", f"{span.label}: {share}", points))
                if run.free_start and run.free_end:
                    self._add_symbol(
                        "virtual_anchor", "", line.position(run.start.chainage + run.virtual_anchor)
                    )

    def _add_elements(self, line: Line) -> None:
        for element in line.elements:
            middle = line.position((element.chainage + element.end_chainage) / 2)
            self.places[element.label] = middle.point
            if not isinstance(element, Segment):
                self._add_symbol(element.data.type, element.id, middle)
                continue
            for name, neighbour in element.neighbours:
                at = middle if neighbour.at is None else line.position(element.chainage + neighbour.at)
                self.places[f"{element.label}/{name}"] = at.point
                self._add_symbol(neighbour.layout or "crossing", name, at)
        self.places.setdefault(f"{line.id}/start", line.corners[0])
        self.places.setdefault(f"{line.id}/end", line.corners[-1])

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
