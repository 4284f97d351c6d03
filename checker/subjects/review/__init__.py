"""What a reviewer asks of a whole design: what its passes rest on, and whether all was checked."""

from checker.design.loading import Design
from checker.subjects.facts import Subject
from checker.subjects.review.departures import departures_of
from checker.subjects.review.families import required_families
from checker.subjects.study import Study


def subjects(design: Design, study: Study) -> list[Subject]:
    return [*departures_of(design, study), *required_families(design, study)]
