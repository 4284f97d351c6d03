"""Lays out the network: chainage, the tree of branches, runs, arms and loops."""

from collections.abc import Iterator
from typing import Any

from checker.analysis.facts import KINDS, Study, Subject
from checker.analysis.pipelines.arms import Arm, u_loops
from checker.analysis.pipelines.elements import Element, RouteLimit, Straight
from checker.analysis.pipelines.fittings import Bend, Tee, Valve
from checker.analysis.pipelines.pipe import Pipe, Section
from checker.analysis.pipelines.pipeline import Pipeline
from checker.analysis.pipelines.runs import RestrainedRun, Run
from checker.design.loading import Design

_ROUTE_ENDS = ("anchor", "wall_entry", "open_end")


def subjects(design: Design, study: Study) -> Iterator[Subject]:
    for index, data in enumerate(design.sections["pipelines"]):
        pipeline = study.pipelines[data.id] = Pipeline(data, ("pipelines", index), study)
        _place_elements(pipeline)
    pipelines: list[Pipeline] = list(study.pipelines.values())
    for pipeline in pipelines:
        for tee in pipeline.tees:
            tee.branch = study.pipelines[tee.data.branch]
            tee.branch.feeder = tee
    for pipeline in reversed(downstream([pipeline for pipeline in pipelines if not pipeline.feeder])):
        if pipeline.has_flow and pipeline.feeder:
            pipeline.feeder.pipeline.has_flow = True
    for pipeline in pipelines:
        _link_neighbouring(pipeline)
        _divide_into_runs(pipeline)
        yield from _subjects_of(pipeline)


def downstream(roots: list[Pipeline]) -> list[Pipeline]:
    """The roots and all that they feed, each after its feeder. A chain of any depth needs no recursion."""
    order = list(roots)
    for pipeline in order:
        order.extend(tee.branch for tee in pipeline.tees)
    return order


def _place_elements(pipeline: Pipeline) -> None:
    counts: dict[str, int] = {}
    pipe, chainage = pipeline.pipe, 0.0
    data: Any
    for index, data in enumerate(pipeline.data.route):
        kind = data.type
        counts[kind] = counts.get(kind, 0) + 1
        name = data.id or f"{kind}-{counts[kind]}"
        if kind == "reducer":
            label, path = f"{pipeline.label}/{name}", (*pipeline.path, "route", index)
            pipe = Pipe(data.pipe.after(pipe.data), pipeline, label, path)
            if data.pipe.insulation_class is None and pipe.data.insulation_class:
                pipe.assume("insulation_class", f"{pipe.data.insulation_class}, as before the reducer")
        element_class: Any = KINDS[kind]
        element = element_class(data, name, pipeline, pipe, index, chainage)
        pipeline.elements.append(element)
        chainage = element.end_chainage
        if kind == "straight":
            pipeline.straights.append(element)
        elif kind == "tee":
            pipeline.tees.append(element)
        elif kind == "bellows":
            pipeline.has_bellows = True
    pipeline.length = chainage


def _link_neighbouring(pipeline: Pipeline) -> None:
    """Tells each element the nearest straights, and each straight the nearest tees or valves."""
    straight: Straight | None = None
    fitting = 0.0 if pipeline.feeder else None
    for element in pipeline.elements:
        if isinstance(element, Straight):
            straight = element
            if fitting is not None:
                element.fitting_before = fitting
        else:
            element.straight_before = straight
            fitting = element.chainage if isinstance(element, Tee | Valve) else fitting
    straight, fitting = None, None
    for element in reversed(pipeline.elements):
        if isinstance(element, Straight):
            straight = element
            if fitting is not None:
                element.fitting_after = fitting
        else:
            element.straight_after = straight
            fitting = element.chainage if isinstance(element, Tee | Valve) else fitting


def _divide_into_runs(pipeline: Pipeline) -> None:
    elements, feeder = list(pipeline.elements), pipeline.feeder
    if elements[-1].data.type not in _ROUTE_ENDS:
        elements.append(RouteLimit("end", pipeline, len(elements), pipeline.length, fixed=False))
    if elements[0].data.type not in _ROUTE_ENDS:
        elements.insert(
            0, RouteLimit(feeder.id if feeder else "start", pipeline, -1, 0.0, fixed=bool(feeder))
        )
    start = elements[0]
    inside: list[Element] = []
    for element in elements[1:]:
        if element.is_fixed or element.is_free_end:
            run_class = RestrainedRun if start.is_fixed and element.is_fixed else Run
            pipeline.runs.append(run_class(start, element, inside))
            start, inside = element, []
        else:
            inside.append(element)


def _subjects_of(pipeline: Pipeline) -> Iterator[Subject]:
    yield pipeline
    yield Section(pipeline.pipe)
    for element in pipeline.elements:
        yield element
        if isinstance(element, Straight):
            yield from element.neighbours
        elif isinstance(element, Bend):
            if element.is_free_end and element.buried:
                yield Arm(element, "before")
                yield Arm(element, "after")
        elif element.data.type == "reducer":
            yield Section(element.pipe)
    for run in pipeline.runs:
        if run.buried:
            yield run
            yield from run.legs
    yield from u_loops(pipeline)
