"""The subjects of each pipeline, in the order of its route."""

from collections.abc import Iterator
from functools import partial

from checker.design.loading import Design
from checker.methods.manual import arms
from checker.methods.manual.loops import possible_loops
from checker.network import elements
from checker.subjects.facts import KINDS, Subject
from checker.subjects.pipelines import fittings  # noqa: F401 (its classes enter KINDS)
from checker.subjects.pipelines.bends import Arm, Bend, BranchArm, ULoop
from checker.subjects.pipelines.judged import Judged
from checker.subjects.pipelines.order import TOLD_BY
from checker.subjects.pipelines.points import points_of, unknown_points
from checker.subjects.pipelines.route import Element, Pipeline, Section
from checker.subjects.pipelines.runs import Leg, RestrainedRun, Run
from checker.subjects.pipelines.slopes import SlopeChange
from checker.subjects.pipelines.tees import Tee, TieIn, TieInAtTee, Transition
from checker.subjects.project import project_of
from checker.subjects.study import Study

_FITTINGS = {name: kind for name, kind in KINDS.items() if issubclass(kind, Element)}


def subjects(design: Design, study: Study) -> Iterator[Subject]:
    by_part: dict[elements.Element, Judged] = {}
    pipelines = {name: Pipeline(line, study, by_part) for name, line in study.network.lines.items()}
    project_of(study).pipelines += pipelines.values()
    study.unknown_subjects |= {kind: partial(unknown_points, pipelines.values(), kind) for kind in TOLD_BY}
    for pipeline in pipelines.values():
        yield from (pipeline, Section(pipeline.pipe, pipeline))
        yield from _elements(pipeline, pipelines)
        pipeline.points += points_of(pipeline)
        yield from pipeline.points
        yield from _slope_changes(pipeline)
        yield from _runs(pipeline)
        yield from (ULoop(loop, pipeline) for loop in possible_loops(pipeline.layout))


def _elements(pipeline: Pipeline, pipelines: dict[str, Pipeline]) -> Iterator[Subject]:
    for part in pipeline.line.elements:
        if isinstance(part, elements.Segment):
            if (straight := pipeline.straight_of[part]).part is part:
                yield from (straight, *straight.neighbours)
        elif isinstance(part, elements.Bend):
            yield (bend := Bend(part, pipeline))
            if bend.is_free_end and pipeline.is_held:
                for side in ("before", "after"):
                    arm = arms.Arm(pipeline.layout, part, side)
                    yield (BranchArm if arm.follows_tee else Arm)(arm, bend)
        elif isinstance(part, elements.TieIn):
            yield (
                TieIn(part, pipeline)
                if part.data.style == "in_line"
                else TieInAtTee(part, pipeline, pipeline)
            )
        elif isinstance(part, elements.Transition):
            yield Transition(part, pipeline, pipelines[part.branch_id])
        elif isinstance(part, elements.Tee):
            yield Tee(part, pipeline, pipelines[part.branch_id])
        else:
            yield (fitting := _FITTINGS[part.kind.subject](part, pipeline))
            if isinstance(part, elements.Reducer):
                yield Section(fitting.pipe, pipeline)
            elif isinstance(part, elements.End):
                pipeline.ends.append(fitting)


def _slope_changes(pipeline: Pipeline) -> Iterator[Subject]:
    station = None
    for found in pipeline.line.deflections:
        yield SlopeChange(found, pipeline, is_second=found.change.station == station)
        station = found.change.station


def _runs(pipeline: Pipeline) -> Iterator[Subject]:
    for found, legs in pipeline.layout.legs.items():
        if pipeline.is_held and found.segments:
            yield (run := (RestrainedRun if found.restrained else Run)(found, pipeline))
            yield from (Leg(leg, run) for leg in legs)
