"""Departures from the usual values as subjects, so that a rule can report those that a pass rests on."""

import re
from collections.abc import Sequence

from checker.design.digest import digest
from checker.design.loading import Design
from checker.gaps import Gap
from checker.language import joined, tr
from checker.problems import Place
from checker.reading import KeyPath
from checker.subjects.facts import Subject, Words, fact, preset
from checker.subjects.review.overrides import Override, overrides_of
from checker.subjects.study import Study

_MOST_NAMED = 6


def _some(names: Sequence[str]) -> str:
    if len(names) <= _MOST_NAMED:
        return joined(", ", names)
    return tr(
        "{names} and {count} more",
        names=joined(", ", names[: _MOST_NAMED - 1]),
        count=len(names) - _MOST_NAMED + 1,
    )


class Departure(Subject, kind="departure"):
    """A value that the design types in place of a default or of the catalogue's. Its rules run after those on
    the design itself."""

    key: str = preset(Words(), "The key that departs from the usual value, such as `soil.density`.")
    typed_value: str = preset(Words(), "The value that the design states.")
    usual_value: str = preset(Words(), "The usual value: the default, or the catalogue's.")

    def __init__(self, overrides: list[Override], is_default: bool, study: Study) -> None:
        """Build one departure from `overrides` that are all typed in one place."""
        first = overrides[0]
        self.key, self.path, self.assumptions, self.data = first.key, first.path, study.assumptions, None
        self.typed_value, self.usual_value = (
            _some(list(dict.fromkeys(values)))
            for values in zip(*((one.typed, one.usual) for one in overrides), strict=True)
        )
        # With the value in its name, a waiver or a baseline accepts this value only.
        value = re.sub(r"^([-\d .]*).*", r"\1", first.typed).replace(" ", "")
        self.label = f"{'defaults' if is_default else first.owner}/{first.key}={value}"
        self.owners = [one.owner for one in overrides]
        self.holders: set[KeyPath] = {one.path[:2] for one in overrides}
        self.restoring = {path: usual for one in overrides for path, usual in one.restoring.items()}
        # The rule and the subject of each result that rests on it, or why those are not known.
        self.resting: list[tuple[str, str]] = []
        self.gap: Gap | None = None
        self.companions: list[str] = []

    def data_digest(self) -> str:
        return digest(self.label)

    @fact(bool)
    def carries_a_pass(self) -> bool:
        """Whether a result that passes would fail with the usual value."""
        if self.gap:
            raise self.gap.with_traceback(None)
        return bool(self.resting)

    @fact(Words())
    def resting_results(self) -> str:
        """The results that pass and would fail with the usual value, in words."""
        return _some(
            [tr("{rule} on {subject}", rule=rule, subject=subject) for rule, subject in self.resting]
        )

    @fact(Words())
    def together_with(self) -> str:
        """The other keys that were made usual in the same trial, where none is known to decide alone."""
        return joined(", ", (f"`{key}`" for key in self.companions))


def departures_of(design: Design, study: Study) -> list[Departure]:
    document, by_place = design.document, dict[tuple[Place, str], list[Override]]()
    for override in overrides_of(design):
        by_place.setdefault((document.locate(override.path), override.key), []).append(override)
    return [
        Departure(
            own,
            own[0].path[0] == "pipelines" and place == document.locate(("defaults", *own[0].path[2:])),
            study,
        )
        for (place, _), own in by_place.items()
    ]
