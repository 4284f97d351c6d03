"""What the plan of a network shows, in metres."""

import math
from collections.abc import Iterator
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from checker.gaps import Gap
from checker.language import number, tr
from checker.methods.manual.layout import Layout
from checker.network.elements import Bend, Element, LoopBend, Node, Segment, Tee
from checker.network.lines import Line
from checker.network.space import Pose
from checker.network.stations import name_at
from checker.network.straights import Straight, straights_of
from checker.reporting.html.leg_use import BySubject, use_of
from checker.reporting.schedule_cells import pads_at, size_name

if TYPE_CHECKING:
    from checker.methods.beam.figures import Profile

# From the lowest layer to the highest.
_LAYERS = ("road", "sleeve", "pad", "leg", "route", "exposed")
# From the most needed to the least.
_LABELS = ("size", "name", "neighbour", "length")
# In metres along the route.
_NAMED_EVERY = 50


class Stroke(NamedTuple):
    style: str
    title: str
    points: list[complex]


class Symbol(NamedTuple):
    kind: str
    at: Pose
    # Of the pipe that it would hide, were that drawn very short.
    length: float = math.inf


class Label(NamedTuple):
    style: str
    text: str
    # Any of them will do; the first is best.
    places: list[Pose]
    # Of the pipe whose size it gives.
    length: float = 0


def _along(line: Line, segment: Segment, length: float) -> list[Pose]:
    return [line.position(segment.chainage + share * length) for share in (0.5, 0.3, 0.7)]


def _metres(length: float) -> str:
    return number(f"{round(length, 2):g} m")


class Features:
    def __init__(self, root: Layout, results: BySubject, profiles: list["Profile"]) -> None:
        layouts, origin = root.tree(), root.line.conditions.data.origin
        self.name, self.results, self.profiles = root.line.id, results, profiles
        self.has_north = bool(origin and origin.bearing is not None)
        self.is_guessed = any(layout.line.is_guessed for layout in layouts)
        self.corners = [corner for layout in layouts for corner in layout.line.corners]
        self.strokes: list[Stroke] = []
        self.symbols: list[Symbol] = []
        self.labels: list[Label] = []
        self.places: dict[str, complex] = {}
        self._named: dict[object, float] = {}
        for layout in layouts:
            self._add_runs(layout)
            self._add_sizes(layout.line)
            for element in layout.line.elements:
                if isinstance(element, Node):
                    self._add_node(layout, element)
            for straight in straights_of(layout.line):
                self._add_straight(straight)
            for deflection in layout.line.deflections:
                name = f"{layout.line.id}/slope-at-{name_at(deflection.change.station)}"
                self.places[name] = deflection.change.after.start.point
        self.strokes.sort(key=lambda stroke: _LAYERS.index(stroke.style.split()[0]))
        self.labels.sort(key=lambda label: _LABELS.index(label.style))

    def _add_runs(self, layout: Layout) -> None:
        line = layout.line
        self.strokes.append(Stroke("route", line.id, line.corners))
        self.places |= {f"{line.id}/start": line.corners[0], f"{line.id}/end": line.corners[-1]}
        self.places[line.id] = line.position(line.length / 4).point
        for run in (run for run in layout.runs if run.segments and line in layout.network.held):
            self.places[run.label] = line.position(run.start.chainage + run.length / 2).point
            try:
                for span in layout.spans(run):
                    style, share = use_of(self.results, span.label, run.label)
                    self.strokes.append(
                        Stroke(f"leg {style}", f"{span.label}: " + share, line.points(*span.stretch))
                    )
                if run.free_start and run.free_end:
                    self.symbols.append(
                        Symbol(
                            "virtual_anchor",
                            line.position(run.start.chainage + run.virtual_anchor),
                            run.length,
                        )
                    )
            except Gap:
                course = line.points(run.start.chainage, run.start.chainage + run.length)
                self.strokes.append(Stroke("leg unknown", f"{run.label}: " + tr("not checked"), course))

    def _add_sizes(self, line: Line) -> None:
        for pipe, own in groupby(line.segments, key=lambda segment: segment.pipe):
            longest = sorted(own, key=lambda segment: -segment.length)
            places = [place for segment in longest for place in _along(line, segment, segment.length)]
            self.labels.append(
                Label(
                    "size",
                    f"{line.id} · " + size_name(pipe),
                    places,
                    sum(segment.length for segment in longest),
                )
            )

    def _add_node(self, layout: Layout, element: Node) -> None:
        middle = layout.line.position(element.chainage)
        self.places[element.label] = middle.point
        self.symbols.append(Symbol(element.data.type, middle))
        self.strokes += self._pads(layout, element)
        if isinstance(element, Bend) and element.before:
            # To the left of this heading is the outside of the corner.
            outwards = element.before.start.heading - middle.heading
            middle = (
                middle._replace(heading=outwards / abs(outwards) * -1j) if abs(outwards) > 1e-6 else middle
            )
        if not isinstance(element, LoopBend):
            notes = (
                [f"{element.data.angle:g}°"] * (element.data.angle != 90) if isinstance(element, Bend) else []
            )
            notes += (
                [{"up": "↑", "down": "↓"}[element.turn]]
                if isinstance(element, Bend) and element.is_vertical
                else []
            )
            self.labels.append(
                Label("name", element.id + number("".join(f" · {note}" for note in notes)), [middle])
            )

    def _pads(self, layout: Layout, node: Element) -> Iterator[Stroke]:
        line, start = (
            (layout.network.branch(node), 0.0) if isinstance(node, Tee) else (layout.line, node.chainage)
        )
        for side, pads in pads_at(node):
            if pads and pads.length:
                end = (
                    max(0.0, start - pads.length)
                    if side == "before"
                    else min(line.length, start + pads.length)
                )
                yield Stroke(
                    "pad", f"{node.label}: " + _metres(pads.length), line.points(*sorted((start, end)))
                )

    def _add_straight(self, straight: Straight) -> None:
        line, segment = straight.line, straight.parts[0]
        data, ends = segment.data, [segment.start.point, straight.parts[-1].end.point]
        self.places[segment.label] = line.position(segment.chainage + straight.length / 2).point
        styles = {"road": data.traffic, "sleeve": data.casing_pipe, "exposed": not segment.buried}
        self.strokes += [Stroke(style, segment.label, ends) for style, applies in styles.items() if applies]
        loop, _, part = segment.id.rpartition("-")
        before = line.elements[segment.index - 1]
        if not (isinstance(before, LoopBend) and before.id.rpartition("-")[0] == loop):
            self.labels.append(
                Label(
                    "length",
                    f"{segment.id} · " + _metres(data.length),
                    _along(line, segment, straight.length),
                )
            )
        elif part == "crown" and before.before:
            size = number(f"{round(before.before.length, 2):g} × ") + _metres(data.length)
            self.labels.append(Label("name", f"{loop} · " + size, _along(line, segment, straight.length)))
        for name, neighbour in segment.neighbours:
            at = line.position(
                straight.spot(data.length / 2 if neighbour.at is None else neighbour.at).chainage
            )
            self.places[f"{segment.label}/{name}"] = at.point
            self.symbols.append(Symbol("alongside" if neighbour.layout == "parallel" else "crossing", at))
            # What runs along several straights is not named at each, so that the plan keeps its room.
            key = (
                line.id,
                name.rstrip("0123456789"),
                neighbour.kind,
                neighbour.axis_distance,
                neighbour.clearance,
            )
            if neighbour.layout != "parallel" or at.chainage - self._named.get(key, -math.inf) > _NAMED_EVERY:
                self.labels.append(Label("neighbour", name, [at]))
                self._named |= {key: at.chainage} if neighbour.layout == "parallel" else {}

    def place_of(self, subject: str) -> complex | None:
        """Return the point in plan, in m, at which a subject is marked, or None if it has none. A leg, an arm
        or a loop is marked at the element that it is named after."""
        names = (subject, subject.rpartition(":")[0], subject.rpartition("..")[0])
        return next((self.places[name] for name in names if name in self.places), None)
