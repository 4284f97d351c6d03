"""The levels of a pipeline's ground and pipe by chainage, as a longitudinal profile gives them."""

import re
from bisect import bisect_left
from collections.abc import Sequence
from typing import Annotated, Any, NamedTuple, cast

from checker.design.hooks import checks_whole
from checker.design.model import KeyFault, ListOrMapping, Model, detail, optional, required
from checker.design.quantities import HIGHEST_LEVEL, LOWEST_LEVEL, Quantity
from checker.design.route import BendPads, Make, Radius
from checker.design.scalars import Text
from checker.language import tr

_KILOMETRES_PLUS = re.compile(r"(?:km ?)?(\d{1,3}) ?\+ ?(\d{3}(?:[.,]\d+)?)", re.I)
# In metres: two figures for one height may differ by this.
AGREEMENT = 0.02
# A neighbour this close to a profile's crossing of its kind is the same one.
_SAME_CROSSING = 1.0
# How far above the axis each lies, in diameters of the casing.
FACES = {"axis": 0.0, "top": 0.5, "underside": -0.5}


def metres_of_station(text: str) -> float | None:
    """Return a chainage of the form `0+048,00`, in m, or None for any other text."""
    found = _KILOMETRES_PLUS.fullmatch(text)
    return 1000 * int(found[1]) + float(found[2].replace(",", ".")) if found else None


class _Surveyed(Quantity):
    """A surveyed length or level, in m. A profile has thousands that never repeat, so plain ones skip the
    cache."""

    def validate(self, value: object) -> Any:
        is_plain = type(value) is str and value.isascii() and value.replace(".", "", 1).isdigit()
        if is_plain and (metres := float(cast(str, value))) <= self.high:
            return metres
        return super().validate(value)


class _Chainage(_Surveyed):
    def read(self, text: str) -> float:
        metres = metres_of_station(text) if "+" in text else None
        return super().read(text) if metres is None else metres


_Level = Annotated[float, _Surveyed("241.2 m", LOWEST_LEVEL, HIGHEST_LEVEL, bare=True)]


class Level(Model):
    """One row of a longitudinal profile."""

    at: Annotated[float, _Chainage("48 m", -1000, 1_000_000, bare=True)] = required(
        "The chainage, measured in plan."
    )
    ground: _Level | None = optional("Level of the finished surface.")
    axis: _Level | None = optional("Level of the pipe's axis.")
    top: _Level | None = optional("The level of the top of the casing, in place of `axis`.")
    underside: _Level | None = optional("The level of the underside of the casing, in place of `axis`.")
    bend: Make | None = optional(
        "How the change of slope here is made. The angle of the bend follows from the levels."
    )
    radius: Radius | None = optional(
        "The radius of the bend here. If the row has a radius and no `bend`, the bend is elastic."
    )
    id: Text | None = optional("The name of the bend in reports. If absent, it is `bend-at-<chainage>`.")
    pads: BendPads | None = detail("Foam pads on the two arms of the bend.")

    @checks_whole
    def _says_one_thing(self) -> None:
        count = (self.axis is not None) + (self.top is not None) + (self.underside is not None)
        if self.bend or self.radius:
            if not count:
                raise KeyFault(tr("a bend needs the level of the pipe in its row."), "at")
        elif self.pads or self.id:
            raise KeyFault(tr("only a row with a `bend` takes this."), "pads" if self.pads else "id")
        elif not count and self.ground is None:
            raise KeyFault(tr("the row has no level. Give `ground`, `axis` or both."), "at")


class ProfileColumns(Model):
    """The header of each column in a profile's file."""

    chainage: Text | None = optional("The header of the column with the chainage.")
    ground: Text | None = optional("The header of the column with the level of the ground.")
    axis: Text | None = optional("The header of the column with the level of the pipe's axis.")
    top: Text | None = optional("The header of the column with the level of the casing's top.")
    underside: Text | None = optional("The header of the column with the level of the casing's underside.")
    crossing: Text | None = optional("The header of the column with the kind of a crossing.")
    crossing_axis: Text | None = optional("The header of the column with the level of a crossing's axis.")
    crossing_top: Text | None = optional("The header of the column with the level of a crossing's top.")
    crossing_underside: Text | None = optional(
        "The header of the column with the level of a crossing's underside."
    )


class LevelsFile(Model):
    """A longitudinal profile in a file of its own."""

    file: Text = required("The path of a CSV or XLSX file, relative to the design.")
    sheet: Text | None = optional("The name of the sheet, if several sheets hold a profile.")
    columns: ProfileColumns | None = optional("The headers of the columns that are not recognised.")


Levels = Annotated[Any, ListOrMapping(Level, LevelsFile)]


class LevelRow(NamedTuple):
    """A row of levels, whether it is typed or read from a file. All is in metres."""

    # In a file, its row; in the design, its index.
    number: int
    at: float
    ground: float | None = None
    # The level of the pipe's `face`.
    pipe: float | None = None
    face: str = "axis"
    bend: Level | None = None
    # Further faces with their levels, which must fit the casing.
    others: tuple[tuple[str, float], ...] = ()
    # As a file states it beside the levels; it is only compared with them.
    cover: float | None = None


class Crossing(NamedTuple):
    """A cable or pipe that a profile's row gives. All is in SI units."""

    number: int
    at: float
    kind: str | None
    level: float | None
    # Empty where the header does not say what the level is of.
    face: str
    diameter: float | None
    voltage: float | None

    def face_beside(self, axis: float | None) -> str:
        """Return the face that the crossing's level belongs to. Unless the header says, it is the face that
        leaves the least clearance to a pipe's axis at the level `axis`, in m."""
        is_below = axis is not None and self.level is not None and self.level < axis
        return self.face or ("underside" if is_below else "top")


class Mention(NamedTuple):
    """A text in a profile's row that names a crossing, a road or the like, and is not taken as a crossing."""

    number: int
    at: float
    text: str
    # That of a neighbour, or `road`; None for what no rule asks about, such as a fence.
    kind: str | None


class Survey(NamedTuple):
    """All that `levels` gives."""

    rows: Sequence[LevelRow]
    crossings: Sequence[Crossing] = ()
    # Empty for typed rows.
    file: str = ""
    # The columns and sheets of the file that hold something and are not read.
    unused: Sequence[str] = ()
    mentions: Sequence[Mention] = ()


def typed_survey(levels: Sequence[Level]) -> Survey:
    rows = []
    for index, row in enumerate(levels):
        bend = row if row.bend or row.radius else None
        if row.top is None and row.underside is None:
            rows.append(LevelRow(index, row.at, row.ground, row.axis, "axis", bend))
        else:
            (face, level), *others = (
                (own, getattr(row, own)) for own in FACES if getattr(row, own) is not None
            )
            rows.append(LevelRow(index, row.at, row.ground, level, face, bend, tuple(others)))
    return Survey(rows)


class KnownCrossing(NamedTuple):
    """A crossing that the design or the drawing has, at its station in m."""

    at: float
    kind: str | None
    voltage: float | None


def paired(crossings: Sequence[Crossing], known: Sequence[KnownCrossing]) -> dict[int, int]:
    """Map the index of each of a profile's crossings that is known already to its index in `known`."""
    order, pairs = sorted(range(len(known)), key=lambda index: known[index].at), []
    for number, own in enumerate(crossings):
        near = (
            bisect_left(order, own.at + side * _SAME_CROSSING, key=lambda index: known[index].at)
            for side in (-1.001, 1.001)
        )
        for index in order[slice(*near)]:
            at, kind, voltage = known[index]
            has_other_voltage = voltage and own.voltage and abs(voltage - own.voltage) > 0.1 * voltage
            if (own.kind is None or kind in (None, own.kind)) and not has_other_voltage:
                pairs.append((abs(at - own.at), number, index))
    found: dict[int, int] = {}
    taken = set()
    for _, number, index in sorted(pairs):
        if number not in found and index not in taken:
            found[number] = index
            taken.add(index)
    return found


def falling_chainage(at: float, before: float) -> str:
    return tr(
        "the chainage falls from {before:.10g} m to {at:.10g} m. List the rows from the start of the route.",
        before=before,
        at=at,
    )
