"""Which profile belongs to which pipeline, and what of it is written there."""

from collections.abc import Iterator
from itertools import accumulate
from pathlib import Path

from checker.design.levels import LevelRow, Survey
from checker.design.profiles.tables import read_profiles
from checker.importing.drafts import Draft, WrittenLevel
from checker.importing.levels.crossings import add_crossings
from checker.importing.levels.fitting import levels_at, refusal, stretched, why_reversed
from checker.importing.levels.plan import Plan, figure
from checker.importing.levels.risers import cut_risers
from checker.importing.source import Source, split_levels
from checker.network.polylines import Polyline
from checker.problems import choices_hint, quoted
from checker.reading import read_bytes
from checker.reporting.wording import some_of

# In metres: a ground layer may lie this far below a profile's ground.
_SAME_GROUND = 0.2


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


def _profiles(
    text: str, drafts: list[Draft], source: Source, named: dict[str, str]
) -> Iterator[tuple[Draft, Survey, bool]]:
    """Yield each profile that one `--levels` gives, with its draft and whether its chainage has a unit."""
    wanted, path = split_levels(text)
    profiles = read_profiles(read_bytes(path), path, source.settings.levels_sheet, named)
    names, unused = (
        [draft.name for draft in drafts],
        [name for own in profiles.surveys.values() for name in own.unused],
    )
    left = f" Not used: {', '.join(dict.fromkeys(unused))}." * bool(unused)
    source.notes.append(f"{Path(path).name}: columns read: {'; '.join(profiles.headers_read)}.{left}")
    for number, _, text, _ in (mention for own in profiles.surveys.values() for mention in own.mentions):
        what = f"{Path(path).name} names what is not imported; add it as a neighbour or as `traffic`"
        source.change(what, f"{text[:60]} in row {number}")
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
            message += " If that is a sheet, --levels-sheet NAME takes it alone." * (not wanted)
            raise refusal(survey, (survey.rows or survey.crossings)[0].number, message)
        yield draft or _main(drafts, source), survey, profiles.has_unit


def _drawn_levels(draft: Draft, plan: Plan, source: Source) -> Survey | None:
    """Return a survey from the heights of the pipe's own line, or None unless that has heights throughout."""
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


def _written(row: LevelRow, survey: Survey) -> WrittenLevel:
    values = {"at": row.at, "ground": row.ground, row.face: row.pipe, **dict(row.others)}
    values["radius"] = row.bend.radius if row.bend else None
    keys = {key: figure(value) for key, value in values.items() if isinstance(value, float)}
    keys |= {"bend": row.bend.bend} if row.bend and row.bend.bend else {}
    return WrittenLevel(keys, survey.file if row.number else "", row.number)


def _write(draft: Draft, plan: Plan, survey: Survey, source: Source) -> None:
    surveyed = Polyline.through([(row.at, row.ground) for row in survey.rows if row.ground is not None])
    if draft.ground and not surveyed.stations:
        survey = _with_ground(survey, draft, plan.length)
        source.change("The ground is taken from its layer", draft.name)
    elif draft.ground:
        lower = [(surveyed.after(at) - level, at) for at, level in draft.ground if surveyed.spans(at, at)]
        if (worst := max(lower, default=(0.0, 0.0)))[0] > _SAME_GROUND:
            message = (
                f"At chainage {worst[1]:g} m of {draft.name}, the ground layer lies {worst[0]:.2f} m below "
                "the profile's ground. Correct one, leave out --ground-layer, or take the layer alone with "
                "--column ground="
            )
            raise refusal(survey, survey.rows[0].number, message)
        source.change("The profile's ground is taken, and not the layer's", draft.name)
    for key in sorted(plan.flatten()):
        source.change(f"The levels replace the source's `{key}`", draft.name)
    draft.survey = survey
    draft.levels = [_written(row, survey) for row in survey.rows]
    add_crossings(survey, plan, draft.name, source)
    cut_risers(draft, plan, survey, source)


def _require_direction(surveys: dict[Draft, Survey], plans: dict[Draft, Plan]) -> None:
    at_tees = {
        branch: levels_at(survey, at)
        for draft, survey in surveys.items()
        for branch, at in plans[draft].tees.items()
    }
    for draft, survey in surveys.items():
        if sign := why_reversed(survey, plans[draft], draft.ground, at_tees.get(draft.name, (None, None))):
            message = (
                f"The profile runs against the route of {draft.name}: {sign}. Count its chainage from where "
                "the heat comes, or give that end as --root. If it is right as it is, give --keep-direction."
            )
            raise refusal(survey, survey.rows[0].number, message)


def add_levels(drafts: list[Draft], source: Source, named: dict[str, str]) -> None:
    """Give each draft its `levels`, from a profile or from the drawn heights. `named` gives the headers of
    columns in the profiles."""
    plans, surveys = {draft: Plan(draft) for draft in drafts}, dict[Draft, Survey]()
    for text in source.settings.levels:
        for draft, survey, has_unit in _profiles(text, drafts, source, named):
            if draft in surveys:
                raise source.refusal(f"--levels: {draft.name} has two profiles. Name the pipeline of each.")
            surveys[draft], done = stretched(survey, plans[draft], draft.name, has_unit)
            source.notes += [f"The profile of {draft.name}: {'; '.join(done)}."] * bool(done)
    if not source.settings.keeps_direction:
        _require_direction(surveys, plans)
    for draft in drafts:
        found = surveys.get(draft) or (_drawn_levels(draft, plans[draft], source) if draft.ground else None)
        if found:
            _write(draft, plans[draft], found, source)
        elif source.settings.ground:
            source.change("Without levels, as the pipe's heights or the ground's are not known", draft.name)
