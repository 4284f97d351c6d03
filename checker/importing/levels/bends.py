"""Writes a bend into each row of levels at which neither a joint nor an elastic bend will do."""

from collections.abc import Iterator

from checker.design.levels import Level, LevelRow
from checker.design.loading import Design
from checker.design.required_values import Assumptions
from checker.design.sheets import row_fault
from checker.importing.drafts import Draft
from checker.importing.source import Source
from checker.network.deflections import Deflection
from checker.network.level_checks import stated_cover_faults
from checker.network.lines import Line
from checker.network.loading import network_of
from checker.network.stations import NEAR_END, name_at
from checker.physics.bends import joint_angle
from checker.physics.thresholds import EXPANSION_ANGLE, SLIGHT_ANGLE

# A bend gives its neighbours room, so the sharpest come first. The last round takes all that are left.
_ROUNDS = 6


def _lacks_bend(found: Deflection) -> bool:
    is_sized = found.change.after.pipe.nominal_size is not None
    return is_sized and not (found.bend or found.is_joint or found.is_curve)


def _is_unusual(found: Deflection) -> bool:
    """Return whether a change of slope is too sharp to count as straight, and too flat to give way."""
    slack = joint_angle(found.change.after.pipe.nominal_size or 0)
    return SLIGHT_ANGLE.value + slack < abs(found.change.angle) < EXPANSION_ANGLE.value - slack


def _sharpest(line: Line, takes_all: bool) -> Iterator[Deflection]:
    ranks = [
        (abs(one.change.angle), index) if _lacks_bend(one) else (0, 0)
        for index, one in enumerate(line.deflections)
    ]
    for index, found in enumerate(line.deflections):
        if _lacks_bend(found) and (takes_all or ranks[index] == max(ranks[max(index - 1, 0) : index + 2])):
            yield found


def _row_of(found: Deflection) -> LevelRow | None:
    """Return the row of levels at a change of slope, or None if there is none. Of two rows at the step of a
    vertical straight, the one on the change's side counts."""
    before, after, station = found.change.before.lie, found.change.after.lie, found.change.station
    if not (before and after and before.profile is after.profile):
        return None
    rows = [row for row in after.profile.rows_near(station, NEAR_END) if row.pipe is not None]
    return min(
        rows[:: -1 if not before.run else 1], key=lambda row: round(abs(row.at - station), 2), default=None
    )


def state_bends(design: Design, drafts: list[Draft], source: Source) -> None:
    """Write a prefabricated bend into each row of levels that needs one. `design` is that of the drafts, and
    changes with them. Raises `InputError` if levels do not fit."""
    written: list[tuple[int, float, str]] = []
    for round_ in range(1, _ROUNDS + 1):
        lines, before = network_of(design, Assumptions()).lines.values(), len(written)
        for number, (draft, line) in enumerate(zip(drafts, lines, strict=True)):
            for fault in stated_cover_faults(line, draft.survey.rows) if round_ == 1 else ():
                source.problems.append(row_fault(draft.survey.file, fault.row or 1, fault.args[0]))
            for found in _sharpest(line, round_ == _ROUNDS):
                if (row := _row_of(found)) and not row.bend:
                    draft.levels[row.number].keys["bend"] = "prefabricated"
                    levels: list[Level] = line.conditions.data.levels or []
                    levels[row.number] = levels[row.number].replaced({"bend": "prefabricated"})
                    angle, way = abs(found.change.angle), "up" if found.change.angle > 0 else "down"
                    way += " (no bend may have this angle)" * _is_unusual(found)
                    written.append(
                        (number, row.at, f"{draft.name} at {name_at(row.at)} m, {angle:.1f}° {way}")
                    )
        if len(written) == before:
            break
    if written:
        places = "; ".join(place for *_, place in sorted(written))
        source.notes.append(f"Neither a joint nor an elastic bend will do, so a `bend` is written: {places}.")
