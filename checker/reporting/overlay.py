"""What is laid under a drawing or a map: the axis, findings, pads, anchors, movements and names."""

import cmath
import math
from collections.abc import Iterator
from contextlib import suppress
from itertools import groupby
from typing import TYPE_CHECKING, NamedTuple

from checker.engine.results import FileReport, Report
from checker.gaps import Gap, OutOfRange
from checker.language import number, said, tr
from checker.network.elements import Bend, Node
from checker.network.lines import Line
from checker.network.map_frame import MapFrame
from checker.problems import InputError, Problem
from checker.reporting import wording
from checker.reporting.html.findings import Finding, numbered
from checker.reporting.html.plan_features import Features

if TYPE_CHECKING:
    from checker.subjects.pipelines.route import Pipeline

# A movement is drawn so many times as long as it is.
MOVEMENT_FACTOR = 50
_ARC_STEPS = 12


class Mark(NamedTuple):
    # `axis`, `findings`, `pads`, `anchors`, `movements` or `names`.
    layer: str
    # In metres east and north of the origin: one point, or those of a line.
    points: list[complex]
    text: str
    properties: dict[str, str | float]


class Overlay(NamedTuple):
    file: FileReport
    frame: MapFrame
    marks: list[Mark]


def finding_style(finding: Finding) -> str:
    """Return `error`, `warning`, `note`, `unchecked` or `waived`."""
    first = finding.group.first
    return first.severity if first.outcome == "fail" else first.outcome


def _findings(findings: list[Finding], features: Features) -> Iterator[Mark]:
    for finding in findings:
        # One mark for a leg on each side of a bend.
        places = {
            at: one for one in reversed(finding.marked) if (at := features.place_of(one.subject)) is not None
        }
        for at, result in places.items():
            properties: dict[str, str | float] = {"number": finding.number, "outcome": finding_style(finding)}
            properties |= {
                "rule": result.rule,
                "subject": result.subject,
                "message": result.message,
                "fix": result.fix,
            }
            yield Mark("findings", [at], str(finding.number), properties)


def _movement(start: complex, way: complex, metres: float, subject: str) -> Iterator[Mark]:
    if metres >= 0.0005:
        properties: dict[str, str | float] = {"subject": subject, "movement_mm": round(metres * 1000, 1)}
        yield Mark(
            "movements",
            [start, start + way * metres * MOVEMENT_FACTOR],
            number(f"{metres * 1000:.0f} mm"),
            properties,
        )


def _movements(pipeline: "Pipeline", known: dict[str, float]) -> Iterator[Mark]:
    """Yield the marks of the movements by the method that decides: along each leg at its free end, or as the
    beam model moves a fitting."""
    line = pipeline.line
    for leg in (leg for legs in pipeline.layout.legs.values() for leg in legs if leg.label in known):
        end = leg.run.segments[0].start if leg.side == "after" else leg.run.segments[-1].end
        yield from _movement(
            end.point, end.heading * (-1 if leg.side == "after" else 1), known[leg.label], leg.label
        )
    nodes = [node for node in line.elements if isinstance(node, Node) and node.label in known]
    if nodes := [
        node for node in nodes if known.keys().isdisjoint((f"{node.label}:before", f"{node.label}:after"))
    ]:
        shifts = [
            (at, way)
            for own in pipeline.beam_profiles()
            for at, way in zip(own.chainages, own.deformation, strict=True)
        ]
        for node in nodes if shifts else ():
            way = min(shifts, key=lambda shift: abs(shift[0] - node.chainage))[1]
            yield from _movement(node.start.point, way / (abs(way) or 1), known[node.label], node.label)


def _axis(line: Line) -> Iterator[complex]:
    """Yield the corners of a line in plan, in m, with the arc of each elastic or curved bend in the place of
    its corner."""
    bends = (one for one in line.elements if isinstance(one, Bend) and not one.is_vertical)
    radii = {one.start.point: one.data.radius for one in bends if one.data.make in ("elastic", "curved")}
    corners = [point for point, _ in groupby(line.corners)]
    for before, corner, after in zip(
        [corners[0], *corners], corners, [*corners[1:], corners[-1]], strict=False
    ):
        if not (radius := radii.get(corner)) or corner in (before, after):
            yield corner
            continue
        way, turn = (
            (corner - before) / abs(corner - before),
            cmath.phase((after - corner) / (corner - before)),
        )
        start, inwards = (
            corner - way * radius * abs(math.tan(turn / 2)),
            way * 1j * math.copysign(radius, turn),
        )
        yield from (
            start + inwards * (1 - cmath.rect(1, turn * step / _ARC_STEPS)) for step in range(_ARC_STEPS + 1)
        )


def _fittings(line: Line) -> Iterator[Mark]:
    yield Mark("axis", list(_axis(line)), "", {"subject": line.id})
    for node in (node for node in line.elements if node.data.type == "anchor"):
        yield Mark("anchors", [node.start.point], "", {"subject": node.label, "type": "anchor"})


def _marks(
    root: "Pipeline", pipelines: dict[str, "Pipeline"], findings: list[Finding], movements: dict[str, float]
) -> Iterator[Mark]:
    features = Features(root.layout, {}, [])
    for layout in root.layout.tree():
        yield from _fittings(layout.line)
        with suppress(Gap):
            yield from _movements(pipelines[layout.line.id], movements)
    for stroke in (one for one in features.strokes if one.style == "pad"):
        subject, _, length = said(stroke.title).rpartition(": ")
        yield Mark("pads", stroke.points, length, {"subject": subject})
    for symbol in (one for one in features.symbols if one.kind == "virtual_anchor"):
        yield Mark("anchors", [symbol.at.point], "", {"type": "virtual_anchor"})
    for label in (one for one in features.labels if one.style != "neighbour" and one.places):
        yield Mark(
            "names",
            [label.places[label.style == "size"].point],
            label.text,
            {"type": label.style},
        )
    yield from _findings(findings, features)


def _known_movements(file: FileReport) -> dict[str, float]:
    """Return the movements among the figures, in m, by subject."""
    figures = (one for one in file.all_figures if one.id in ("leg-movement", "beam-movement"))
    return {one.subject: one.value.value for one in figures if one.value}


def overlays(report: Report) -> list[Overlay]:
    """Return an overlay for each network. Raises `InputError` for one that cannot be placed, as it would be
    drawn in the wrong place or missed."""
    found, problems = [], []
    for file in (file for file in report.files if file.verdict != "invalid" and file.extras):
        assert file.extras
        pipelines = {one.line.id: one for one in file.extras.subjects("pipeline")}
        findings, movements = numbered(file), _known_movements(file)
        for root in (one for one in pipelines.values() if not one.is_branch):
            try:
                frame = MapFrame(root.line.conditions.data.origin)
                if any(
                    layout.line.is_guessed and layout.line.conditions.data.bends_known is not False
                    for layout in root.layout.tree()
                ):
                    raise OutOfRange(tr("a `turn` or a `side` is not stated"))
            except OutOfRange as gap:
                problems.append(
                    Problem(
                        tr(
                            "{pipeline} cannot be placed on a map: {reason}.",
                            pipeline=root.label,
                            reason=gap.reason,
                        ),
                        file.path,
                    )
                )
                continue
            found.append(Overlay(file, frame, list(_marks(root, pipelines, findings, movements))))
    if len({(one.frame.crs, one.frame.scale, one.frame.order) for one in found}) > 1:
        problems.append(
            Problem(
                tr("The networks differ in the `crs` or `unit` of their `origin`. Write a file for each.")
            )
        )
    if problems:
        raise InputError(problems)
    return found


def legend(report: Report) -> Iterator[str]:
    """Yield the verdict, what it rests on, and every finding by its number."""
    yield wording.headline(report) + ": " + wording.verdict_sentence(report)
    yield from (
        f"{one.path}:{one.line}: " * bool(one.path) + one.message
        for one in (*report.all_problems(), *report.warnings)
    )
    for file in report.files:
        yield f"{file.path}: " + wording.standing(file)
        yield from wording.provenance(file)
        for finding in numbered(file) if file.verdict != "invalid" else ():
            group = finding.group
            subjects = wording.some_of(one.subject for one in group.results)
            yield (
                f"{finding.number}. "
                + wording.label(group.first)
                + f", {group.rules}, "
                + subjects
                + ": "
                + group.message
            )
