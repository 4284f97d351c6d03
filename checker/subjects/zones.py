"""Zones are no subjects: a rule asks whether its subject lies `in_zone`."""

from checker.design.loading import Design
from checker.subjects.facts import Subject
from checker.subjects.study import Study


def subjects(design: Design, study: Study) -> list[Subject]:
    return []
