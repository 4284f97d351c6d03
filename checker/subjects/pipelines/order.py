"""What lies before, after and near a subject along its pipeline, and whether it lies in a zone."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from typing import TYPE_CHECKING

from checker.gaps import Missing, OutOfRange
from checker.language import joined, term, tr
from checker.network.elements import Segment
from checker.network.lines import Line
from checker.problems import suggestion
from checker.subjects.facts import Query, query
from checker.subjects.project import THINGS, FieldHolder, project_of

if TYPE_CHECKING:
    from checker.network.zones import Area

Kinds = tuple[str, ...]
# By kind: the key without which a straight may have one anywhere. It also names the row of such straights.
TOLD_BY = {"joint": "joints", "high_point": "rise", "low_point": "rise"}
_SLACK = 1e-9


class Row:
    """Subjects in the order of their route."""

    def __init__(self, subjects: list["OnRoute"]) -> None:
        self.subjects = sorted(subjects, key=lambda one: one.order)
        self.orders = [one.order for one in self.subjects]
        self.longest = max((one.span[1] - one.span[0] for one in subjects), default=0.0)

    def between(self, start: float, end: float) -> list["OnRoute"]:
        """Return the subjects that reach into the stretch between two chainages."""
        first = bisect_left(self.orders, (start - self.longest - _SLACK, -math.inf))
        last = bisect_right(self.orders, (end + _SLACK, math.inf))
        return [one for one in self.subjects[first:last] if one.span[1] >= start - _SLACK]


class OnRoute(FieldHolder):
    """A subject with a place on a pipeline. Distances run along the pipe, between the nearer ends."""

    @property
    def route(self) -> Line:
        raise NotImplementedError

    @property
    def span(self) -> tuple[float, float]:
        """The chainages between which the subject lies, in m."""
        raise NotImplementedError

    @property
    def order(self) -> tuple[float, float]:
        """The subject's sort key: its start chainage, and a number that tells it from others in the same
        place."""
        raise NotImplementedError

    def row(self, kinds: Kinds) -> Row:
        raise NotImplementedError

    def exact_span(self) -> tuple[float, float]:
        """Return `span`, in m. Raise `Missing` where that only bounds the subject's place."""
        return self.span

    def _require_points(self, kinds: Kinds, start: float, end: float) -> None:
        for key in (TOLD_BY[kind] for kind in kinds if kind in TOLD_BY):
            for straight in self.row((key,)).between(start + 1e-6, end - 1e-6)[:1]:
                raise straight.missing(key)

    def _beside(self, kinds: Kinds, way: int) -> "OnRoute | None":
        self.exact_span()
        row = self.row(kinds)
        index = bisect_right(row.orders, self.order) if way > 0 else bisect_left(row.orders, self.order) - 1
        return row.subjects[index] if 0 <= index < len(row.subjects) else None

    def _found(self, subject: "OnRoute | None", kinds: Kinds, name: str) -> "OnRoute":
        if subject:
            return subject
        words = joined(", ", map(term, kinds))
        hint = tr(
            "add one, or let the rule ask `given({call})` first",
            call=f"{name}({', '.join(map(repr, kinds))})",
        )
        gap = Missing(f"{name}.{kinds[0]}", self.label, self.path, hint)
        gap.reason = tr("{id} has none of these there: {kinds}", id=self.route.id, kinds=words)
        raise gap

    @query(Query(("kinds",), "one", THINGS))
    def previous(self, kinds: Kinds) -> "OnRoute":
        """The last subject of the given kinds before this one on its pipeline. `given(…)` tells whether there
        is one."""
        found = self._beside(kinds, -1)
        self._require_points(kinds, found.span[1] if found else -math.inf, self.span[0])
        return self._found(found, kinds, "previous")

    @query(Query(("kinds",), "one", THINGS))
    def next(self, kinds: Kinds) -> "OnRoute":
        """The first subject of the given kinds after this one on its pipeline."""
        found = self._beside(kinds, 1)
        self._require_points(kinds, self.span[1], found.span[0] if found else math.inf)
        return self._found(found, kinds, "next")

    @query(Query(("kinds",), "one", THINGS))
    def nearest(self, kinds: Kinds) -> "OnRoute":
        """The nearest subject of the given kinds on the pipeline: the nearer of `previous` and `next`."""
        found = min(
            filter(None, (self._beside(kinds, way) for way in (-1, 1))), key=self.distance, default=None
        )
        reach = self.distance(found) if found else math.inf
        self._require_points(kinds, self.span[0] - reach, self.span[1] + reach)
        return self._found(found, kinds, "nearest")

    @query(Query(("kinds", "m"), "many", THINGS))
    def near(self, kinds: Kinds, reach: float) -> list["OnRoute"]:
        """The other subjects of the given kinds on the pipeline that lie within the given distance."""
        if reach < 0:
            raise OutOfRange(tr("the distance in `near` is negative"), tr("correct the rule or its limit"))
        start, end = self.exact_span()
        found = (one for one in self.row(kinds).between(start - reach, end + reach) if one is not self)
        self._require_points(kinds, start - reach, end + reach)
        return [one for one in found if self.distance(one) <= reach + _SLACK]

    @query(Query(("subject",), "m"))
    def distance(self, other: "OnRoute") -> float:
        """The distance to another subject of the pipeline, along the pipe and between their nearer ends."""
        if other.route is not self.route:
            raise OutOfRange(
                tr("a distance runs along one pipeline"), tr("let the rule use `on_pipeline` or `near`")
            )
        (start, end), (first, last) = self.exact_span(), other.exact_span()
        return max(first - end, start - last, 0.0)

    def _area(self, name: str) -> "Area":
        from checker.network.zones import Area

        zones = self.study.design.sections.get("zones", ())
        if own := [zone for zone in zones if zone.name.casefold() == name.casefold()]:
            if other := next((zone.name for zone in zones if _may_be_misspelt(zone.name, name)), None):
                raise OutOfRange(
                    tr("the zone {other} may be a misspelt piece of {name}", other=other, name=name),
                    tr(
                        "correct the zone's name. If the zones really are different, ask the owner to "
                        "accept this in a waiver"
                    ),
                )
            return Area(own, self.study.network)
        hint = tr(
            "add {name} to `zones`, with its `pipeline` and chainages, or with `absent: true`", name=name
        )
        gap = Missing("zones", "design", ("zones",), hint)
        gap.reason = tr("the design does not say what lies in the zone {name}", name=name)
        if suggestion(name, [zone.name for zone in zones]):
            gap.hint = tr("correct the name in `zones` that is spelt almost like {name}", name=name)
        raise gap

    def _zoned(self, name: str, start: float, end: float) -> Iterator[tuple[Segment, float, float]]:
        """Yield the parts of a stretch that lie in the zone: each segment, with two distances from its start,
        in m."""
        area, line = project_of(self.study).kept(("zone", name), lambda: self._area(name)), self.route
        # A fitting touches a zone, and a length of pipe must overlap it.
        slack = -1e-6 if end > start else 1e-6
        for segment in _segments_between(line.segments, start - slack, end + slack):
            for first, last in area.spans(line, segment):
                if first < end - segment.chainage + slack and last > start - segment.chainage - slack:
                    yield segment, max(first, start - segment.chainage), min(last, end - segment.chainage)

    @property
    def extent(self) -> tuple[float, float]:
        """The chainages between which the subject is tested against a zone, in m."""
        return self.exact_span()

    @query(Query(("text",), bool))
    def in_zone(self, name: str) -> bool:
        """Whether any part of the subject lies in the zone of that name. Unchecked if the design's `zones`
        lack the name."""
        return any(self._zoned(name, *self.extent))

    @query(Query(("text",), "m"))
    def cover_in(self, name: str) -> float:
        """The least cover of the subject's buried pipe inside the zone of that name."""
        covers = [
            cover
            for segment, first, last in self._zoned(name, *self.extent)
            if segment.is_in_ground
            for cover in (
                *(segment.cover_at(at) for at in (first, last)),
                *(own for at, own in segment.cover_points if first < at < last),
            )
        ]
        if not covers:
            raise OutOfRange(tr("none of it is buried in the zone {name}", name=name))
        return min(covers)


def _may_be_misspelt(typed: str, name: str) -> bool:
    """Return whether `typed` may be a misspelling of `name`. Another first letter or number is another zone,
    as in Hill Street and Mill Street."""
    first, second = typed.casefold(), name.casefold()
    marks = [(one[:1], [sign for sign in one if sign.isdigit()]) for one in (first, second)]
    return first != second and marks[0] == marks[1] and bool(get_close_matches(first, [second], cutoff=0.85))


def _segments_between(segments: Sequence[Segment], start: float, end: float) -> Sequence[Segment]:
    first = bisect_left(segments, start, key=lambda one: one.end_chainage)
    return segments[first : bisect_right(segments, end, key=lambda one: one.chainage)]
