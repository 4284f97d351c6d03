"""The fields of the JSON report. Its schema is generated from them."""

from typing import Any, Literal, NotRequired

# pydantic reads this TypedDict only, before Python 3.12.
from typing_extensions import TypedDict


class Quantity(TypedDict):
    """A value in SI, but temperatures are in °C and angles in degrees."""

    value: float
    unit: str


class Place(TypedDict):
    """A place in a file, counted from 1. The end column is exclusive."""

    line: int
    column: int
    end_line: int
    end_column: int


class Problem(Place):
    """An input error. `path` is the design, rule file or config at fault; empty for an argument."""

    message: str
    path: str


class Result(Place):
    """One rule on one subject. `actual` is the design's side; `missing` a key that it lacks."""

    rule: str
    subject: str
    outcome: str
    severity: str
    family: str
    message: str
    fix: str
    source: str
    clause: str
    basis: str
    method: str
    relation: str | None
    actual: Quantity | None
    limit: Quantity | None
    utilisation: float | None
    missing: str | None
    waiver: dict[str, str] | None
    waiver_to_paste: NotRequired[str | None]
    baselined: bool
    shortfalls: NotRequired[dict[str, float]]
    definitions: list[Place]
    sheet: NotRequired[dict[str, list[dict[str, str]]]]


class Figure(TypedDict):
    """A value that is shown, not judged: a number, twelve months, or a note."""

    id: str
    title: str
    subject: str
    value: Quantity | None
    months: list[Quantity] | None
    note: str


class Assumption(TypedDict):
    """A default that was used."""

    key: str
    value: str
    subjects: list[str]


class Departure(TypedDict):
    """A value typed in place of the usual one. `resting` has the rule and the subject of each result that
    would fail with the usual value."""

    key: str
    value: str
    usual: str
    subjects: list[str]
    resting: list[dict[str, str]]


class File(TypedDict):
    """`verdict` is pass, fail or invalid. It is `complete` unless something is unchecked or switched off in
    one of the `unchecked_families`, or no rule applied. The hashes are SHA-256; `attachments` has that of
    each log."""

    path: str
    verdict: str
    complete: bool
    unchecked_families: list[str]
    problems: list[Problem]
    results: list[Result]
    summary: dict[str, int]
    families: dict[str, dict[str, int]]
    figures: list[Figure]
    assumptions: list[Assumption]
    departures: NotRequired[list[Departure]]
    makers: NotRequired[dict[str, list[str]]]
    project: dict[str, str]
    changes: list[dict[str, str]]
    switched_off: list[str]
    added_rules: list[str]
    notes: list[str]
    config: str | None
    design_hash: str | None
    rules_hash: str | None
    attachments: dict[str, str]
    checked_on: NotRequired[str | None]
    fingerprint: NotRequired[str | None]
    fingerprint_parts: NotRequired[dict[str, str]]


class Report(TypedDict):
    """`problems` and `warnings` concern the run as a whole. `passed_over` names, with --all, the files that
    are no designs. `summary` counts pass, fail, unchecked and waived results. `snapshots` has, for each file,
    what `check diff` reads beside the results; its form is no interface."""

    report_format: Literal[1]
    tool: dict[str, str]
    verdict: str
    complete: bool
    unchecked_families: list[str]
    problems: list[Problem]
    warnings: list[Problem]
    passed_over_count: int
    passed_over: NotRequired[list[str]]
    files: list[File]
    summary: dict[str, int]
    fail_on: NotRequired[str]
    snapshots: NotRequired[list[dict[str, Any]]]
