"""Seasons are no subjects; the network gives each pipeline its own."""

from checker.design.loading import Design
from checker.subjects.facts import Subject
from checker.subjects.study import Study


def subjects(design: Design, study: Study) -> list[Subject]:
    return []
