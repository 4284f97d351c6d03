"""How much of the findings fits on page 1, which must keep its signatures."""

import math

from checker.engine.results import Departure, FileReport
from checker.reporting.wording import departure_text, some_of

LONGEST_VALUE = 120
_MOST_ROWS, _LEAST_ROWS, _MOST_DEPARTURES = 8, 2, 8
# Lines that are left beside the headings, the verdict, the contents, the signatures and what they cover.
_LINES = 38
_TITLE_WIDTH, _VALUE_WIDTH, _NOTE_WIDTH = 45, 30, 100


def _lines(text: str, width: int) -> int:
    return math.ceil(len(text) / width)


def departures(file: FileReport) -> list[tuple[str, bool]]:
    """Return each departure in words, and whether a pass rests on it. Of many, those of one key are told
    together."""
    found = file.departures
    if len(found) > _MOST_DEPARTURES:
        by_key: dict[str, list[Departure]] = {}
        for one in found:
            by_key.setdefault(one.key, []).append(one)
        found = [
            Departure(
                key,
                some_of(one.value for one in own),
                some_of(one.usual for one in own),
                [subject for one in own for subject in one.subjects],
                [result for one in own for result in one.resting],
            )
            for key, own in by_key.items()
        ]
    return [(departure_text(one), bool(one.resting)) for one in found]


def rows_in_brief(file: FileReport, caveats: int) -> int:
    """Return how many rows of findings fit on page 1. Each may take two lines."""
    values = [text[:LONGEST_VALUE] for name, text in file.project.items() if name != "name"]
    project = sum(_lines(text, _VALUE_WIDTH) for text in (*values, file.path, *file.makers))
    basis = (
        9
        + 4 * len(file.attachments)
        + sum(_lines(text, _VALUE_WIDTH) for text in (file.config or "", *file.added_rules))
    )
    title = 2 * _lines(file.project.get("name", file.path), _TITLE_WIDTH)
    notes = sum(_lines(note, _NOTE_WIDTH) for note in file.notes)
    if file.departures:
        notes += 2 + _lines(" · ".join(text for text, _ in departures(file)), _NOTE_WIDTH)
    lists = max(len(file.families) + 1, 7 + 3 * caveats + 2 * min(len(file.changes), 4))
    left = _LINES - title - max(project, basis) - notes - lists
    return max(_LEAST_ROWS, min(_MOST_ROWS, left // 2))
