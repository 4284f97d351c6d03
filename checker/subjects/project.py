"""The project as a subject, and what all subjects with an owner's fields share."""

from typing import Any

from checker.design import loading
from checker.design.kinds import ELEMENT_KINDS
from checker.gaps import Missing
from checker.subjects.facts import Query, Subject, query
from checker.subjects.study import Study

# The words by which a rule names things along a route, each with its kind of subject.
THINGS = {name: kind.subject for name, kind in ELEMENT_KINDS.items() if kind.subject} | {
    "element": "element",
    "neighbour": "neighbour",
    "crossing": "neighbour",
    "joint": "joint",
    "high_point": "high_point",
    "low_point": "low_point",
}


class FieldHolder(Subject):
    study: Study

    def own_field(self, dotted: str, expected: str) -> Any:
        """Return the value of an `x-` field. Raises `Missing`."""
        path = (*self.path, *dotted.split("."))
        if (found := self.study.design.fields.get(path)) is None:
            raise Missing(dotted, self.label, path, expected=expected)
        return found.value


class Project(FieldHolder, kind="project"):
    """The whole design, with the keys of its `project`."""

    model = loading.Project

    def __init__(self, study: Study) -> None:
        stated: dict[str, Any] = study.design.project
        self.study, self.assumptions, self.data = (
            study,
            study.assumptions,
            loading.Project(**stated),
        )
        self.label, self.path = "project", ("project",)
        # The subjects of the pipelines enter here.
        self.pipelines: list[Any] = []

    @query(Query(("kinds",), "many", THINGS, is_inherited=True))
    def in_design(self, kinds: tuple[str, ...]) -> list[Subject]:
        """All subjects of the given kinds, on every pipeline."""
        return self.kept(
            kinds, lambda: [one for pipeline in self.pipelines for one in pipeline.on_pipeline(kinds)]
        )


def project_of(study: Study) -> Project:
    if "project" not in study.shared:
        study.shared["project"] = Project(study)
    found = study.shared["project"]
    assert isinstance(found, Project)
    return found


def subjects(design: loading.Design, study: Study) -> list[Project]:
    return [project_of(study)]
