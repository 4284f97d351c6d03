"""The longitudinal profile of a pipeline, as sheets in the coordinates that its template draws."""

import math
from bisect import bisect_left, insort
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from checker.language import number
from checker.network.polylines import Point, Polyline
from checker.reporting.html.findings import Finding
from checker.reporting.html.profile_features import Mark, Section

WIDTH, LEFT, RIGHT = 1000, 120, 970
# The height of the band of names over the drawing, and of each row below it.
NAMES, ROW = 116, 44
_SPANS = (25, 50, 100, 150, 200, 300, 500, 1000, 2000, 5000, 10_000, 20_000, 50_000)
_USUAL_SPAN, _MOST_SHEETS = 150, 16
_EXAGGERATIONS = (10, 5, 4, 2, 1, 0.5, 0.2, 0.1, 0.01)
# So high that two sheets fit on a page.
_HIGHEST, _MOST_PER_METRE = 260, 90
# Between two upright texts, and how far a name may stand from its place.
_APART, _FARTHEST = 13, 50
_LONGEST_NAME, _CHARACTER = 22, 6.2


class Name(NamedTuple):
    text: str
    style: str
    x: float
    # Where its leader ends.
    foot: Point


class Ordinate(NamedTuple):
    x: float
    top: float
    # Ground, axis, cover and chainage.
    texts: tuple[str, ...]


class GradeCell(NamedTuple):
    start: float
    end: float
    # 1 if it rises, −1 if it falls.
    way: int
    texts: tuple[str, ...]


class Pin(NamedTuple):
    at: Point
    foot: Point
    findings: list[Finding]

    @property
    def text(self) -> str:
        return ", ".join(str(finding.number) for finding in self.findings[:3]) + "…" * (
            len(self.findings) > 3
        )


def _fixed(value: float | None) -> str:
    return "" if value is None else number(f"{round(value, 2) + 0:.2f}")


def _cut(line: Polyline, start: float, end: float) -> list[Point]:
    first, last = max(start, line.stations[0]), min(end, line.stations[-1])
    if line.stations[0] == line.stations[-1]:
        return list(zip(*line, strict=True)) if first <= last else []
    return line.between(first, last) if first < last else []


class Window:
    """The part of a section that lies between two stations."""

    def __init__(self, section: Section, start: float, end: float) -> None:
        self.section, self.start, self.end = section, start, end
        self.grounds = [own for line in section.grounds if (own := _cut(line, start, end))]
        near = (one for one in section.pipes if one.axis[0][0] <= end and start <= one.axis[-1][0])
        self.pipes = [
            one._replace(axis=own) for one in near if (own := _cut(Polyline.through(one.axis), start, end))
        ]
        self.marks = sorted(
            (mark for mark in section.marks if self.holds(mark.station)), key=lambda mark: mark.station
        )
        first, last = (start if start else -math.inf), (end if end < section.length else math.inf)
        self.deformed = [[one for one in line if first <= one[0] <= last] for line in section.deformed]
        levels = [level for line in (*self.grounds, *self.deformed) for _, level in line]
        levels += [
            level + side * one.diameter for one in self.pipes for _, level in one.axis for side in (-0.5, 0.5)
        ]
        levels += [
            one.level + side * one.diameter
            for one in self.marks
            if one.level is not None
            for side in (-0.5, 0.5)
        ]
        self.datum, self.top = math.floor(2 * min(levels) - 0.8) / 2, max(levels)

    def holds(self, station: float) -> bool:
        is_last = self.end >= self.section.length - 1e-6
        return self.start - 1e-6 <= station and (is_last or station < self.end - 1e-6)


class Sheet:
    def __init__(
        self, window: Window, across: float, up: float, findings: list[tuple[float, Finding]]
    ) -> None:
        """Lay out one window of the profile. `across` and `up` are the drawing's units for a metre."""
        self.window, self.across, self.up, section = window, across, up, window.section
        self.base = round(NAMES + 34 + (window.top - window.datum) * up)
        self.height, self.right = self.base + 5 * ROW + 2, self.x(window.end)
        self.datum = _fixed(window.datum)
        self.stretch = [number(f"{round(end, 2):.10g}") for end in (window.start, window.end)]
        self.grounds = [self.scaled(line) for line in window.grounds]
        self.roads = [
            self.scaled(own)
            for start, end in section.roads
            for line in window.grounds
            if (own := _cut(Polyline.through(line), start, end))
        ]
        self.pipes = [
            (one.style, self._outline(one.axis, one.diameter), self.scaled(one.axis)) for one in window.pipes
        ]
        self.deformed = [self.scaled(line) for line in window.deformed if line]
        here = [(station, finding) for station, finding in findings if window.holds(station)]
        self.symbols = [(mark.kind, self.point(mark)) for mark in window.marks if mark.kind != "crossing"]
        self.crossings = [
            (self.point(mark), max(mark.diameter * across / 2, 2.5), max(mark.diameter * up / 2, 2.5))
            for mark in window.marks
            if mark.kind == "crossing" and mark.level is not None
        ]
        self.names, self.pins = list(self._names()), self._pins(here)
        self.ordinates, self.grades = self._ordinates(station for station, _ in here), list(self._grades())

    def x(self, station: float) -> float:
        return round(LEFT + (station - self.window.start) * self.across, 1)

    def y(self, level: float) -> float:
        return round(self.base - (level - self.window.datum) * self.up, 1)

    def scaled(self, points: Iterable[Point]) -> list[Point]:
        return list(dict.fromkeys((self.x(station), self.y(level)) for station, level in points))

    def point(self, mark: Mark) -> Point:
        level = self.window.section.axis_at(mark.station) if mark.level is None else mark.level
        return self.x(mark.station), self.y(level)

    def _outline(self, axis: list[Point], diameter: float) -> list[Point]:
        is_upright = axis[0][0] == axis[-1][0]
        aside, over = (max(diameter / 2, 2 / self.across), 0.0) if is_upright else (0.0, diameter / 2)
        there, back = ([(at + side * aside, level + side * over) for at, level in axis] for side in (1, -1))
        return self.scaled(there) + self.scaled(back[::-1])

    def _names(self) -> Iterator[Name]:
        last = -math.inf
        for mark in self.window.marks:
            foot = self.point(mark)
            if (x := max(foot[0], last + _APART)) <= min(foot[0] + _FARTHEST, WIDTH - _APART / 2):
                text = mark.text if len(mark.text) <= _LONGEST_NAME else mark.text[: _LONGEST_NAME - 1] + "…"
                is_crossing = mark.kind == "crossing"
                yield Name(text + " (?)" * (mark.level is None), "neighbour" * is_crossing, last := x, foot)

    def _pins(self, findings: list[tuple[float, Finding]]) -> list[Pin]:
        pins: list[Pin] = []
        for station, finding in sorted(findings, key=lambda pair: pair[0]):
            x = self.x(station)
            if not pins or x - pins[-1].foot[0] > 3 * _APART:
                pins.append(Pin((x, NAMES + 18), (x, self.y(self.window.section.axis_at(station))), []))
            if finding not in pins[-1].findings:
                insort(pins[-1].findings, finding, key=lambda one: one.number)
        return pins

    def _ordinates(self, of_findings: Iterable[float]) -> list[Ordinate]:
        """Return as many ordinates as find room, of which the most telling choose first."""
        window, section = self.window, self.window.section
        shallow = [
            (cover, at)
            for at in section.shallowest.values()
            if window.holds(at) and (cover := section.figures_at(at)[2]) is not None
        ]
        wanted = [window.start, window.end, *(at for _, at in sorted(shallow)[:1]), *of_findings]
        wanted += [grade.start for grade in section.grades if window.holds(grade.start)]
        wanted += [mark.station for mark in window.marks]
        wanted += [station for line in window.grounds for station, _ in line]
        taken, found = list[float](), []
        for station in wanted:
            index = bisect_left(taken, (x := self.x(station)) - _APART)
            if index == len(taken) or taken[index] > x + _APART:
                insort(taken, x)
                ground, axis, cover = section.figures_at(station)
                top = max((level for level in (ground, axis) if level is not None), default=window.datum)
                found.append(Ordinate(x, self.y(top), tuple(map(_fixed, (ground, axis, cover, station)))))
        return sorted(found)

    def _grades(self) -> Iterator[GradeCell]:
        window = self.window
        for start, end, slope in window.section.grades:
            first, last = self.x(max(start, window.start)), self.x(min(end, window.end))
            if last > first:
                per_mille = round(1000 * slope, 1 if abs(slope) < 0.1 else None)
                texts = number(f"{abs(per_mille):g}"), number(f"{round(end - start, 1):g}")
                fits = max(map(len, texts)) * _CHARACTER < last - first
                yield GradeCell(first, last, (per_mille > 0) - (per_mille < 0), texts if fits else ())


class ProfileDrawing:
    def __init__(self, section: Section, findings: list[Finding]) -> None:
        self.section, length = section, max(section.length, 1e-3)
        spans = (
            span for span in _SPANS if span >= min(length, _USUAL_SPAN) and span * _MOST_SHEETS >= length
        )
        span = next(spans, length / _MOST_SHEETS)
        # Sheets of equal length, so that the last is no stub.
        count = math.ceil(length / span - 1e-9)
        step = min(span, math.ceil(length / count / 5) * 5)
        ends = [(start, min(start + step, section.length)) for start in (step * n for n in range(count))]
        windows = [Window(section, start, end) for start, end in ends if start < end or not start]
        across, height = (
            (RIGHT - LEFT) / (span if count > 1 else step),
            max(window.top - window.datum for window in windows),
        )
        # A short line is drawn smaller, rather than flatter than it is.
        across = across if count > 1 else min(across, _HIGHEST / height, _MOST_PER_METRE)
        fitting = (
            own
            for own in _EXAGGERATIONS
            if own * across <= min(_HIGHEST / height, _MOST_PER_METRE) * (1 + 1e-9)
        )
        self.exaggeration = next(fitting, _EXAGGERATIONS[-1])
        placed = [
            (station, finding)
            for finding in findings
            for result in finding.marked
            if (station := section.place_of(result.rule, result.subject)) is not None
        ]
        self.sheets = [Sheet(window, across, across * self.exaggeration, placed) for window in windows]
        self.left_out = sum(len(sheet.window.marks) - len(sheet.names) for sheet in self.sheets)
