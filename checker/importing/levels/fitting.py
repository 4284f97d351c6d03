"""Holds a profile against its route: its length, and the way it runs. All is in metres."""

from bisect import bisect_left
from collections.abc import Sequence
from statistics import pstdev

from checker.design.levels import LevelRow, Survey
from checker.importing.levels.plan import Plan
from checker.network.polylines import Point, Polyline
from checker.network.stations import NEAR_END
from checker.problems import InputError, Place, Problem

_MOST_STRETCH = 0.01
# A row this close to a fitting was surveyed at it.
_AT_MARK = 0.3
# Heights that scatter less about the profile than this say nothing against it.
_TELLING = 0.15
# A branch starts within this of its main's level, and its ground within this of the main's.
_AT_MAIN, _SAME_GROUND = 1.5, 0.3


def refusal(survey: Survey, row: int, message: str) -> InputError:
    return InputError([Problem(message, survey.file, Place(row, 1, row, 2))])


def pipe_line(survey: Survey) -> Polyline:
    return Polyline.through([(row.at, row.pipe) for row in survey.rows if row.pipe is not None])


def levels_at(survey: Survey, station: float) -> tuple[float | None, float | None]:
    """Return the levels of the pipe and of the ground at a station, in m. Each is None where the survey does
    not reach."""
    ground = Polyline.through([(row.at, row.ground) for row in survey.rows if row.ground is not None])
    first, second = (
        line.after(station) if line.spans(station, station) else None for line in (pipe_line(survey), ground)
    )
    return first, second


def _moved(survey: Survey, start: float, factor: float) -> Survey:
    return survey._replace(
        rows=[row._replace(at=round((row.at - start) * factor, 3)) for row in survey.rows],
        crossings=[one._replace(at=round((one.at - start) * factor, 3)) for one in survey.crossings],
    )


def _trimmed(survey: Survey, length: float) -> Survey:
    """Return the survey cut to the route's length, as a profile often shows the ground beyond the ends of the
    pipe."""
    rows = [row for row in survey.rows if -NEAR_END <= row.at <= length + NEAR_END]
    ground = Polyline.through([(row.at, row.ground) for row in survey.rows if row.ground is not None])
    if len(rows) < len(survey.rows):
        for at, beside in ((0.0, survey.rows[0]), (length, survey.rows[-1])):
            if ground.spans(at, at) and not any(row.at == at and row.ground is not None for row in rows):
                rows.append(LevelRow(beside.number, at, round(ground.after(at), 3)))
    crossings = [one for one in survey.crossings if -NEAR_END <= one.at <= length + NEAR_END]
    return survey._replace(rows=sorted(rows, key=lambda row: row.at), crossings=crossings)


def stretched(survey: Survey, plan: Plan, name: str, has_unit: bool) -> tuple[Survey, list[str]]:
    """The profile at the route's length, and what was done to it. Raises `InputError` if it does not fit."""
    of_pipe, length, done = [row for row in survey.rows if row.pipe is not None], plan.drawn_length, []
    if len(of_pipe) < 2 or of_pipe[0].at == of_pipe[-1].at:
        number = (survey.rows or survey.crossings)[0].number
        raise refusal(
            survey, number, f"The profile of {name} needs the pipe's level at two chainages or more."
        )
    first, last, factor = of_pipe[0].at, of_pipe[-1].at, 1.0
    slack, whole = _MOST_STRETCH * length + 1e-9, (survey.rows[0].at, survey.rows[-1].at)
    if last - first < length - slack and abs(whole[1] - whole[0] - length) <= slack:
        first, last = whole
        done.append("the pipe's level is missing at an end, so the cover there stays unchecked")
    for crossing in survey.crossings:
        if not whole[0] - NEAR_END <= crossing.at <= whole[1] + NEAR_END:
            raise refusal(
                survey, crossing.number, f"Row {crossing.number}: its chainage lies off the profile."
            )
    if not has_unit and abs(1000 * (last - first) - length) <= slack:
        factor = 1000.0
        done.append("its chainage has no unit, and is read as km")
    # A profile that only starts a little late keeps its chainages.
    is_in_place = -NEAR_END <= first * factor <= slack and abs(last * factor - length) <= slack
    start = 0.0 if is_in_place else first
    if abs((own := (last - start) * factor) - length) > slack:
        raise refusal(
            survey,
            of_pipe[-1].number,
            f"The profile is {own:.10g} m long, but the route of {name} is {length:.10g} m in plan: "
            f"{abs(own - length) / (length or 1):.1%} off, and at most 1 % is stretched. Is it of another "
            "pipeline or revision? --levels PIPELINE=FILE names the pipeline.",
        )
    done += [f"its chainage {start * factor:.10g} m is taken as the start of the route"] * bool(start)
    done += [f"it is stretched from {own:.10g} m to the route's {length:.10g} m"] * (abs(own - length) > 5e-4)
    moved = _moved(survey, start, factor * length / own)
    if plan.arcs:
        moved = moved._replace(
            rows=[row._replace(at=round(plan.station_at(row.at), 3)) for row in moved.rows],
            crossings=[one._replace(at=round(plan.station_at(one.at), 3)) for one in moved.crossings],
        )
        moved = _moved(moved, 0, plan.length / round(plan.station_at(length), 3))
        done.append("its chainage is counted along the tangents of the arcs")
    fitted = _trimmed(moved, plan.length)
    beyond = len(fitted.crossings) < len(moved.crossings) or moved.rows[-1].at > fitted.rows[-1].at
    done += ["what lies beyond the ends of the pipe is left out"] * (beyond or moved.rows[0].at < -NEAR_END)
    return fitted, done


def _matches(marks: Sequence[float], stations: Sequence[float]) -> int:
    """How many of the marks have one of the stations, which are in order, at them."""
    nexts = ((mark, bisect_left(stations, mark - _AT_MARK)) for mark in marks)
    return sum(index < len(stations) and stations[index] <= mark + _AT_MARK for mark, index in nexts)


def _scatter(heights: Sequence[Point], line: Polyline) -> float:
    differences = [height - line.after(at) for at, height in heights if line.spans(at, at)]
    return pstdev(differences) if len(differences) > 1 else 0.0


def why_reversed(
    survey: Survey, plan: Plan, ground: Sequence[Point], at_main: tuple[float | None, float | None]
) -> str:
    """Return what shows that a profile of the route's length runs against it; empty if nothing does.
    `at_main` holds the levels of the main and of the ground at its tee, in m."""
    length, line = plan.length, pipe_line(survey)
    marks = sorted({mark for mark in plan.marks if NEAR_END < mark < length - NEAR_END})
    stations = [row.at for row in survey.rows]
    forwards, backwards = _matches(marks, stations), _matches([length - mark for mark in marks], stations)
    inner = {at for at in stations if NEAR_END < at < length - NEAR_END}
    if backwards >= max(2 * forwards, forwards + 2, min(len(marks), len(inner)) / 2):
        return (
            f"counted from the other end, {backwards} of its rows lie at bends and tees, and now {forwards}"
        )
    for heights, what in ((plan.heights, "heights of the pipe"), (ground, "heights of the ground")):
        both = [(at, z) for at, z in heights if line.spans(*sorted((at, length - at)))]
        own, other = _scatter(both, line), _scatter([(length - at, z) for at, z in both], line)
        # Level heights, as of a drawing in two dimensions, look alike from both ends.
        if own > _TELLING and other < min(own, pstdev(z for _, z in both)) / 3:
            return f"counted from the other end, it follows the source's {what}"
    drawn, surveyed = [station for station, _ in plan.crossings], sorted(one.at for one in survey.crossings)
    forwards, backwards = _matches(drawn, surveyed), _matches([length - at for at in drawn], surveyed)
    if backwards >= max(2 * forwards, forwards + 2):
        return f"counted from the other end, {backwards} of its crossings meet those of the drawing"
    ends = zip(
        at_main, levels_at(survey, 0.0), levels_at(survey, length), (_AT_MAIN, _SAME_GROUND), strict=True
    )
    for main, first, last, reach in ends:
        if (
            main is not None
            and first is not None
            and last is not None
            and abs(last - main) * 2 < reach < abs(first - main)
        ):
            return "it ends at the level of its main, and does not start there"
    return ""
