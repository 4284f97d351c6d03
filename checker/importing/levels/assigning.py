"""Which profile belongs to which pipeline, and what of it is written there."""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path
from typing import Any

from checker.design.levels import Crossing, LevelRow, Survey
from checker.design.profiles.tables import read_profiles
from checker.importing.drafts import Draft, WrittenLevel
from checker.importing.levels.fitting import pipe_line, refusal, stretched, why_reversed
from checker.importing.levels.plan import Plan, metres
from checker.importing.source import Source, split_levels
from checker.network.levelling import SAME_CROSSING, name_at
from checker.problems import choices_hint, quoted
from checker.reading import read_bytes
from checker.reporting.wording import some_of


def _named(name: str, drafts: list[Draft]) -> Draft | None:
    alike = [draft for draft in drafts if draft.name.casefold() == name.casefold()]
    return next((draft for draft in alike if draft.name == name), alike[0] if alike else None)


def _main(drafts: list[Draft], source: Source) -> Draft:
    branches = {element.get("branch") for draft in drafts for element, _ in draft.route}
    roots = [draft for draft in drafts if draft.name not in branches] or drafts[:1]
    if len(roots) > 1:
        names = some_of(draft.name for draft in roots)
        raise source.refusal(f"There are several mains: {names}. Name one, as in --levels PIPELINE=FILE.")
    return roots[0]


def _profiles(text: str, drafts: list[Draft], source: Source) -> Iterator[tuple[Draft, Survey, bool]]:
    """Those that one `--levels` gives, each with whether its chainage has a unit."""
    wanted, path = split_levels(text)
    profiles, names = read_profiles(read_bytes(path), path), [draft.name for draft in drafts]
    unused = f" Not used: {', '.join(profiles.headers_unused)}." * bool(profiles.headers_unused)
    source.notes.append(f"{Path(path).name}: columns read: {'; '.join(profiles.headers_read)}.{unused}")
    surveys = profiles.surveys
    if wanted:
        own = [
            survey
            for name, survey in surveys.items()
            if len(surveys) == 1 or name.casefold() == wanted.casefold()
        ]
        if not own:
            raise source.refusal(
                f"--levels: {path} has no profile of {quoted(wanted)}, only of {some_of(surveys)}."
            )
        surveys = {wanted: own[0]}
    for name, survey in surveys.items():
        draft = _named(name, drafts)
        if draft is None and (wanted or (name and len(surveys) > 1)):
            message = f"There is no pipeline {quoted(name)} for this profile.{choices_hint(name, names)}"
            raise refusal(survey, (survey.rows or survey.crossings)[0].number, message)
        yield draft or _main(drafts, source), survey, profiles.has_unit


def _drawn_levels(draft: Draft, plan: Plan, source: Source) -> Survey | None:
    """From the heights of the pipe's own line, if it has them throughout."""
    ends = [link.ends for link in draft.links if link.ends]
    heights = [ends[0][0].height, *(end.height for _, end in ends)] if ends else [None]
    if None in heights:
        return None
    stations = accumulate((laid.run for laid in plan.straights), initial=0.0)
    numbers = [draft.row_number, *(link.row.number for link in draft.links)]
    rows = zip(numbers, stations, heights, strict=True)
    return Survey([LevelRow(number, round(at, 3), None, height) for number, at, height in rows])


def _with_ground(survey: Survey, draft: Draft, length: float) -> Survey:
    rows = [LevelRow(0, min(round(at, 2), length), height) for at, height in draft.ground]
    return survey._replace(rows=sorted([*survey.rows, *rows], key=lambda row: row.at))


def _figure(value: float) -> str:
    return f"{round(value, 3) + 0:.10g}"


def _written(row: LevelRow, survey: Survey) -> WrittenLevel:
    values = {"at": row.at, "ground": row.ground, row.face: row.pipe, "radius": row.bend and row.bend.radius}
    keys = {key: _figure(value) for key, value in values.items() if isinstance(value, float)}
    keys |= {"bend": row.bend.bend} if row.bend and row.bend.bend else {}
    return WrittenLevel(keys, survey.file if row.number else "", row.number)


def _add_crossing(crossing: Crossing, plan: Plan, axis: float | None) -> None:
    """A crossing of its kind that the drawing has there gains its level."""
    keys: dict[str, Any] = {"kind": crossing.kind, "layout": "crossing"}
    keys["voltage"] = crossing.voltage and f"{crossing.voltage / 1000:g} kV"
    keys["diameter"] = crossing.diameter and f"{crossing.diameter * 1000:g} mm"
    keys[crossing.face_beside(axis)] = None if crossing.level is None else _figure(crossing.level)
    keys = {key: value for key, value in keys.items() if value}
    along = [laid for laid in plan.straights if laid.run]
    index = max(bisect_right(along, crossing.at, key=lambda laid: laid.station) - 1, 0)
    drawn = [
        (abs(laid.station + metres(one["at"]) - crossing.at), one)
        for laid in along[max(index - 1, 0) : index + 2]
        for one in laid.element.get("neighbours", ())
        if one["layout"] == "crossing"
        and crossing.kind in (None, one.get("kind"))
        and one.keys().isdisjoint(("top", "axis", "underside"))
    ]
    distance, nearest = min(drawn, key=lambda pair: pair[0], default=(0.0, None))
    if nearest and distance <= SAME_CROSSING:
        nearest |= keys
        return
    element, station, run = along[index]
    neighbours, name = element.setdefault("neighbours", []), f"crossing-at-{name_at(crossing.at)}"
    name += f"-{len(neighbours) + 1}" * any(one["id"] == name for one in neighbours)
    neighbours.append({"id": name, **keys, "at": f"{_figure(min(max(crossing.at - station, 0.0), run))} m"})


def _write(draft: Draft, plan: Plan, survey: Survey, source: Source) -> None:
    if draft.ground and not any(row.ground is not None for row in survey.rows):
        survey = _with_ground(survey, draft, plan.length)
        source.change("The ground is taken from its layer", draft.name)
    for key in sorted(plan.flatten()):
        source.change(f"The levels replace the source's `{key}`", draft.name)
    draft.levels, line = [_written(row, survey) for row in survey.rows], pipe_line(survey)
    for crossing in survey.crossings:
        _add_crossing(
            crossing, plan, line.after(crossing.at) if line.spans(crossing.at, crossing.at) else None
        )
        if crossing.level is not None and not crossing.face:
            what = "The header does not say what a crossing's level is of, so its far side is taken"
            source.change(what, f"{draft.name} at {name_at(crossing.at)} m")


def add_levels(drafts: list[Draft], source: Source) -> None:
    plans, surveys = {draft: Plan(draft) for draft in drafts}, dict[Draft, Survey]()
    for text in source.settings.levels:
        for draft, survey, has_unit in _profiles(text, drafts, source):
            if draft in surveys:
                raise source.refusal(f"--levels: {draft.name} has two profiles. Name the pipeline of each.")
            surveys[draft], done = stretched(survey, plans[draft], draft.name, has_unit)
            source.notes += [f"The profile of {draft.name}: {'; '.join(done)}."] * bool(done)
    at_tees = {
        branch: line.after(at)
        for draft, line in ((draft, pipe_line(survey)) for draft, survey in surveys.items())
        for branch, at in plans[draft].tees.items()
        if line.spans(at, at)
    }
    for draft, survey in surveys.items():
        if sign := why_reversed(survey, plans[draft], draft.ground, at_tees.get(draft.name)):
            message = (
                f"The profile runs against the route of {draft.name}: {sign}. Count its chainage from where "
                "the heat comes, or give that end as --root."
            )
            raise refusal(survey, survey.rows[0].number, message)
    for draft in drafts:
        found = surveys.get(draft) or (_drawn_levels(draft, plans[draft], source) if draft.ground else None)
        if found:
            _write(draft, plans[draft], found, source)
        elif source.settings.ground:
            source.change("Without levels, as the pipe's heights or the ground's are not known", draft.name)
