"""Seasons are no subjects; pipelines look them up."""

from checker.analysis.facts import Study, Subject
from checker.design.loading import Design


def subjects(design: Design, study: Study) -> list[Subject]:
    study.seasons = {season.id: season for season in design.sections["seasons"]}
    return []
