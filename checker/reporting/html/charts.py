"""Line and bar charts, scaled to the coordinates that the template draws."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from checker.language import number

Point = tuple[float, float]
WIDTH, HEIGHT = 500, 190
LEFT, RIGHT, TOP, BOTTOM = 52, 480, 10, 158
_MOST_POINTS = 400


class Series(NamedTuple):
    """One named series of a chart. `style` is a CSS class; each stroke is a line of its own."""

    name: str
    style: str
    strokes: list[list[Point]]


class Band(NamedTuple):
    """Stretches of the horizontal axis that are shaded."""

    name: str
    stretches: list[tuple[float, float]]


class Bar(NamedTuple):
    name: str
    text: str
    x: float
    y: float
    width: float
    height: float


class Chart(NamedTuple):
    title: str
    x_label: str
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    series: list[Series]
    bars: list[Bar]
    band: Band | None = None


class Axis:
    """A chart's axis from zero or below to a round number, laid between two coordinates."""

    def __init__(self, values: Sequence[float], start: float, end: float) -> None:
        low, high = min(0, *values), max(0, *values)
        rough = (high - low) / 5 if high - low > 1e-9 else 1
        power = 10 ** math.floor(math.log10(rough))
        step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough * (1 - 1e-9))
        first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
        self.marks: list[float] = [index * step for index in range(first, max(last, first + 1) + 1)]
        self.start, self.end = start, end

    def place(self, value: float) -> float:
        share = (value - self.marks[0]) / (self.marks[-1] - self.marks[0])
        return round(self.start + share * (self.end - self.start), 1)

    @property
    def ticks(self) -> list[tuple[float, str]]:
        return [(self.place(mark), number(f"{mark:g}")) for mark in self.marks]


def thinned(points: list[Point], span: float) -> list[Point]:
    """Return the highest and the lowest point in each step along the axis, as only those can be seen."""
    steps: dict[int, list[Point]] = {}
    for point in points:
        steps.setdefault(int(point[0] / span * _MOST_POINTS), []).append(point)
    extremes = ({pick(own, key=lambda point: point[1]) for pick in (min, max)} for own in steps.values())
    return [point for pair in extremes for point in sorted(pair)]


def line_chart(
    title: str, x_label: str, series: list[Series], *, downwards: bool = False, band: Band | None = None
) -> list[Chart]:
    """One chart, or none if there is nothing to draw."""
    series = [one for one in series if one.strokes]
    points = [point for one in series for stroke in one.strokes for point in stroke]
    if not points:
        return []
    stretches = band.stretches if band else []
    across = Axis([x for x, _ in points] + [x for ends in stretches for x in ends], LEFT, RIGHT)
    up = Axis([y * 1.05 for _, y in points], *((TOP, BOTTOM) if downwards else (BOTTOM, TOP)))
    scaled = [
        one._replace(strokes=[[(across.place(x), up.place(y)) for x, y in stroke] for stroke in one.strokes])
        for one in series
    ]
    placed = [(across.place(min(ends)), across.place(max(ends))) for ends in stretches]
    shaded = Band(band.name, placed) if band and placed else None
    return [Chart(title, x_label, across.ticks, up.ticks, scaled, [], shaded)]


def bar_chart(title: str, values: Sequence[tuple[str, float]]) -> Chart:
    up, slot = Axis([value * 1.1 for _, value in values], BOTTOM, TOP), (RIGHT - LEFT) / len(values)
    bars = []
    for index, (name, value) in enumerate(values):
        top, bottom = sorted((up.place(value), up.place(0)))
        text = number(f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}")
        bars.append(
            Bar(name, text, round(LEFT + slot * (index + 0.15), 1), top, round(slot * 0.7, 1), bottom - top)
        )
    return Chart(title, "", [], up.ticks, [], bars)
