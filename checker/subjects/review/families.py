"""The families of rules that an owner requires, as subjects, so that silence becomes a finding."""

from collections.abc import Iterator

from checker.design.digest import digest
from checker.design.loading import Design
from checker.reading import KeyPath
from checker.subjects.facts import Subject, Words, preset
from checker.subjects.study import Study

# The sections that a design needs only if it has pipelines.
_OF_PIPE = ("pipelines", "detection", "seasons", "zones")


class RequiredFamily(Subject, kind="required_family"):
    """A family in the config's `required_families`: on each network if its rules are about pipelines, else on
    the design. Its rules run after those on the design itself."""

    family: str = preset(Words(), "The name of the family.")
    where: str = preset(Words(), "The first pipeline of the network, or `design`.")
    has_results: bool = preset(bool, "Whether a rule of the family applied to the network or the design.")

    def __init__(self, family: str, where: str, path: KeyPath, study: Study) -> None:
        self.family, self.where, self.label, self.path = family, where, f"{where}:{family}", path
        self.assumptions, self.data, self.has_results = study.assumptions, None, False

    def data_digest(self) -> str:
        return digest(self.label)


def required_families(design: Design, study: Study) -> Iterator[RequiredFamily]:
    has_pipe = "pipelines" in design.sections
    for family, section in study.required_families.items():
        if section == "pipelines" and has_pipe:
            yield from (
                RequiredFamily(family, root.id, root.conditions.path, study) for root in study.network.roots
            )
        elif has_pipe or section not in _OF_PIPE:
            yield RequiredFamily(family, "design", (), study)
