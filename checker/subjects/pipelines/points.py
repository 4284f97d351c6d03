"""The facts of places on a route that are no elements: casing joints, and high and low points."""

from collections.abc import Iterable, Iterator

from checker.gaps import Missing
from checker.network.lines import Line
from checker.network.stations import name_at
from checker.network.summits import Summit, summits_of
from checker.subjects.facts import preset
from checker.subjects.pipelines.order import TOLD_BY, Kinds, OnRoute, Row
from checker.subjects.pipelines.route import Pipeline, Straight


class _Point(OnRoute):
    inherits = ("straight",)
    straight: Straight = preset(Straight, "The straight on which the point lies; of two, the first.")
    chainage: float = preset("m", "Distance from the start of the route; with levels, in plan.")

    def _place(self, straight: Straight, start: float, end: float, station: float) -> None:
        self.straight, self.study, self.assumptions, self.data = (
            straight,
            straight.study,
            straight.assumptions,
            None,
        )
        self._span, self.chainage, self.path = (start, end), station, straight.path

    @property
    def route(self) -> Line:
        return self.straight.route

    @property
    def span(self) -> tuple[float, float]:
        return self._span

    @property
    def order(self) -> tuple[float, float]:
        return self._span[0], self.straight.part.index + 0.5

    def row(self, kinds: Kinds) -> Row:
        return self.straight.row(kinds)

    def data_digest(self) -> str:
        return self.straight.data_digest()


class Joint(_Point, kind="joint"):
    """An entry in the `joints` of a straight."""

    def __init__(self, straight: Straight, index: int, at: float) -> None:
        spot = straight.found.spot(at)
        self._place(straight, spot.chainage, spot.chainage, spot.station)
        self.label, self.path = f"{straight.label}/joint-{index + 1}", (*straight.path, "joints", index)


class _Extreme(_Point):
    height: float = preset("m", "The point's height over the start of its network.")

    def __init__(self, summit: Summit, pipeline: Pipeline) -> None:
        end = summit.before.end
        self._place(pipeline.straight_of[summit.before], end.chainage, summit.end_chainage, end.station)
        self.label = f"{pipeline.label}/{'high' if summit.is_high else 'low'}-at-{name_at(end.station)}"
        self.height = end.height


class HighPoint(_Extreme, kind="high_point"):
    """A place where the pipe falls away on both sides. A level top is one point. The ends of a route are
    none."""


class LowPoint(_Extreme, kind="low_point"):
    """A place where the pipe rises on both sides."""


def points_of(pipeline: Pipeline) -> Iterator[OnRoute]:
    for straight in pipeline.straights:
        if straight.data.joints:
            yield from (Joint(straight, *own) for own in enumerate(straight.data.joints))
    if any(segment.start.slope for segment in pipeline.line.segments):
        yield from (
            (HighPoint if one.is_high else LowPoint)(one, pipeline) for one in summits_of(pipeline.line)
        )


class _Unknown(_Point):
    """A stand-in for any point that a straight may have. It has only that straight's facts."""

    def __init__(self, straight: Straight, gap: Missing) -> None:
        self.straight, self.study, self.assumptions = straight, straight.study, straight.assumptions
        self.label, self.path, self._span, self._gap = straight.label, straight.path, straight.span, gap
        self.data = None

    def __getattr__(self, name: str) -> float:
        if name in ("chainage", "height"):
            raise self._gap
        raise AttributeError(name)

    def exact_span(self) -> tuple[float, float]:
        raise self._gap

    @property
    def extent(self) -> tuple[float, float]:
        return self._span


def unknown_points(pipelines: Iterable[Pipeline], kind: str) -> Iterator[tuple[OnRoute, Missing]]:
    key = TOLD_BY[kind]
    for straight in (one for pipeline in pipelines for one in pipeline.row((key,)).subjects):
        assert isinstance(straight, Straight)
        yield _Unknown(straight, gap := straight.missing(key)), gap
