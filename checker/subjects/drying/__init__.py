"""Drying jobs: their heat balance, and the log of their hold."""

from collections.abc import Iterator

from checker.design.loading import Design
from checker.subjects.drying.job import Drying
from checker.subjects.drying.parts import Part
from checker.subjects.facts import Subject
from checker.subjects.study import Study


def subjects(design: Design, study: Study) -> Iterator[Subject]:
    for index, data in enumerate(design.sections["drying"]):
        job = Drying(data, ("drying", index), study.assumptions)
        job.log = design.attachments.get((*job.path, "verification", "log"))
        job.parts = [Part(job, number) for number in (range(len(data.sections)) if data.sections else [None])]
        yield from (job, *job.parts)
