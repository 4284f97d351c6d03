"""The outline and the checks of a snapshot, in the short form that a JSON report holds."""

from itertools import groupby
from typing import TYPE_CHECKING, Any

from checker.engine.results import Checks, FileReport

if TYPE_CHECKING:
    from checker.subjects.outline import Entry


def _packed_entry(entry: "Entry") -> list[Any]:
    lists = {key: list(map(_packed_entry, items)) for key, items in entry.lists.items()}
    return [*entry[:4], lists, *entry[5:]]


def _spans(names: list[str], places: dict[str, int]) -> list[int]:
    """Return the indexes at which each unbroken run of the named subjects starts and ends among all
    subjects."""
    numbers = sorted({places[name] for name in names})
    runs = ([one for _, one in run] for _, run in groupby(enumerate(numbers), lambda own: own[1] - own[0]))
    return [end for run in runs for end in (run[0], run[-1] + 1)]


def packed(file: FileReport) -> dict[str, Any]:
    checks = {}
    for kind, (subjects, passed) in file.checks.items():
        places = {name: index for index, name in enumerate(subjects)}
        checks[kind] = [subjects, {rule: _spans(names, places) for rule, names in passed.items()}]
    return {"outline": file.outline and _packed_entry(file.outline), "checks": checks}


def unpacked_entry(content: list[Any]) -> "Entry":
    from checker.subjects.outline import Entry

    label, kind, name, values, lists, points, network = content
    return Entry(
        label=str(label),
        kind=str(kind),
        id=str(name),
        values={key: str(text) for key, text in values.items()},
        lists={key: list(map(unpacked_entry, items)) for key, items in lists.items()},
        points=tuple((float(x), float(y)) for x, y in points),
        network=str(network),
    )


def unpacked_checks(content: dict[str, Any]) -> dict[str, Checks]:
    found = {}
    for kind, (listed, passed) in content.items():
        subjects = list(map(str, listed))
        spans = {rule: zip(ends[::2], ends[1::2], strict=True) for rule, ends in passed.items()}
        found[kind] = Checks(
            subjects, {rule: [one for a, b in own for one in subjects[a:b]] for rule, own in spans.items()}
        )
    return found
