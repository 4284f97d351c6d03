"""Pipe sizes of the Wehotherm design manual 6/2014 (1.3, 1.5, 4.7), in metres."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

_MILLIMETRE = 1e-3
_SAME_DIAMETER = 0.3e-3
SPIRO_CASING_WALL = 0.6e-3
_PPR_CASING_WALLS = {"pe": 3e-3, "spiro": SPIRO_CASING_WALL}


class Carrier(NamedTuple):
    outside_diameter: float
    wall: float


class Casing(NamedTuple):
    diameter: float
    wall: float


def _rows(name: str) -> list[list[str]]:
    lines = (Path(__file__).parent / name).read_text(encoding="utf-8").splitlines()
    return [line.split(",") for line in lines[1:]]


@cache
def steel_pipes() -> dict[int, Carrier]:
    """By DN."""
    rows = _rows("single-pipes.csv")
    return {int(dn): Carrier(float(d) * _MILLIMETRE, float(s) * _MILLIMETRE) for dn, d, s, *_ in rows}


@cache
def steel_casings() -> dict[tuple[int, int], Casing]:
    """By DN and insulation class. The walls are back-calculated from the printed resistances."""
    return {
        (int(dn), int(grade)): Casing(float(diameter) * _MILLIMETRE, float(wall) * _MILLIMETRE)
        for dn, _, _, grade, diameter, wall in _rows("single-pipes.csv")
    }


def dn_of(outside_diameter: float) -> int | None:
    pipes = steel_pipes().items()
    return next(
        (dn for dn, pipe in pipes if abs(pipe.outside_diameter - outside_diameter) < _SAME_DIAMETER), None
    )


@cache
def casing_wall(diameter: float) -> float | None:
    """The wall of the PE casing of that diameter."""
    casings = steel_casings().values()
    return next((casing.wall for casing in casings if abs(casing.diameter - diameter) < _SAME_DIAMETER), None)


@cache
def ppr_pipe(outside_diameter: float, casing_kind: str) -> tuple[Carrier, Casing] | None:
    for kind, d, s, casing in _rows("ppr-pipes.csv"):
        if kind == casing_kind and abs(float(d) * _MILLIMETRE - outside_diameter) < _SAME_DIAMETER:
            carrier = Carrier(float(d) * _MILLIMETRE, float(s) * _MILLIMETRE)
            return carrier, Casing(float(casing) * _MILLIMETRE, _PPR_CASING_WALLS[kind])
    return None


@cache
def pair_spacing(casing_diameter: float) -> float | None:
    """The usual distance between the axes of supply and return."""
    for casing, spacing in _rows("pair-spacing.csv"):
        if casing_diameter < float(casing) * _MILLIMETRE + _SAME_DIAMETER:
            return float(spacing) * _MILLIMETRE
    return None
