"""The figures of a design, arranged for reading."""

from collections import defaultdict
from collections.abc import Iterable
from typing import TypeAlias

from checker.engine.results import FigureValue
from checker.language import tr
from checker.reporting.schedule_cells import Schedule
from checker.reporting.wording import figure_text

# Each title with its values, and whose they are.
ByTitle: TypeAlias = dict[str, dict[str, list[str]]]
_LEAST_ROWS, _MOST_COLUMNS = 5, 5


def by_title(figures: Iterable[FigureValue]) -> ByTitle:
    found: ByTitle = defaultdict(lambda: defaultdict(list))
    for figure in figures:
        found[figure.title][figure_text(figure)].append(figure.subject)
    return found


def arranged(figures: list[FigureValue]) -> tuple[ByTitle, list[Schedule]]:
    """Return the figures by title, and the tables. Where many subjects have the same few figures, those
    become a table."""
    by_subject: dict[str, list[FigureValue]] = defaultdict(list)
    for figure in figures:
        by_subject[figure.subject].append(figure)
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for subject, own in by_subject.items():
        alike[tuple(figure.title for figure in own)].append(subject)
    tables = []
    for titles, subjects in alike.items():
        if len(subjects) >= _LEAST_ROWS and len(titles) <= _MOST_COLUMNS:
            rows: dict[tuple[str, ...], list[str]] = defaultdict(list)
            for subject in subjects:
                rows[tuple(map(figure_text, by_subject.pop(subject)))].append(subject)
            tables.append(
                Schedule(
                    "", (tr("Subject"), *titles), [(", ".join(own), *texts) for texts, own in rows.items()]
                )
            )
    return by_title(figure for figure in figures if figure.subject in by_subject), tables
