"""Pipe sizes, in metres. Each folder here holds the data of one maker."""

from collections.abc import Iterable
from functools import cache
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent
DEFAULT_MAKER = "wehotherm"
BUILT_IN_MAKERS = (DEFAULT_MAKER, "generic")
_MILLIMETRE = 1e-3
_SAME_DIAMETER = 0.3e-3
SPIRO_CASING_WALL = 0.6e-3
_PPR_CASING_WALLS = {"pe": 3e-3, "spiro": SPIRO_CASING_WALL}


class Carrier(NamedTuple):
    outside_diameter: float
    wall: float | None


class Casing(NamedTuple):
    diameter: float
    wall: float | None


class Size(NamedTuple):
    """One row of a catalogue."""

    system: str
    dn: int
    insulation_class: int
    carrier: Carrier
    casing: Casing


class Catalogue:
    """The sizes of pre-insulated steel pipe. Any system but `twin` takes the rows of `single`."""

    def __init__(self, sizes: Iterable[Size]) -> None:
        self.sizes = list(sizes)
        self._casings = {(one.system, one.dn, one.insulation_class): one.casing for one in self.sizes}
        singles, twins = (
            {one.dn: one.carrier for one in self.sizes if one.system == own} for own in ("single", "twin")
        )
        self._carriers = singles, singles | twins
        self.has_twins = bool(twins)

    def carriers(self, system: str) -> dict[int, Carrier]:
        """Return the system's carrier pipes, by DN."""
        return self._carriers[system == "twin"]

    def casing(self, system: str, dn: int, insulation_class: int) -> Casing | None:
        return self._casings.get(("twin" if system == "twin" else "single", dn, insulation_class))

    def dn_of(self, outside_diameter: float) -> int | None:
        pipes = self._carriers[1].items()
        return next(
            (dn for dn, pipe in pipes if abs(pipe.outside_diameter - outside_diameter) < _SAME_DIAMETER), None
        )

    def casing_wall(self, diameter: float) -> float | None:
        """Return the wall of the PE casing of that diameter, in m, or None if no such casing is listed. The
        wall matters little, so the default maker's will do."""
        casings = (one.casing for own in (self, built_in_catalogue(DEFAULT_MAKER)) for one in own.sizes)
        return next(
            (one.wall for one in casings if one.wall and abs(one.diameter - diameter) < _SAME_DIAMETER), None
        )


def _rows(maker: str, name: str) -> list[dict[str, str]]:
    head, *lines = (FOLDER / maker / name).read_text(encoding="utf-8").splitlines()
    return [dict(zip(head.split(","), line.split(","), strict=True)) for line in lines]


def _metres(row: dict[str, str], key: str) -> float:
    return float(row.get(f"{key}_mm", 0)) * _MILLIMETRE


@cache
def built_in_catalogue(maker: str) -> Catalogue:
    """Return the catalogue of a built-in maker. The walls of Wehotherm's casings are back-calculated from its
    printed resistances."""
    return Catalogue(
        Size(
            row.get("system", "single"),
            int(row["dn"]),
            int(row["insulation_class"]),
            Carrier(_metres(row, "outside_diameter"), _metres(row, "wall") or None),
            Casing(_metres(row, "casing_diameter"), _metres(row, "casing_wall") or None),
        )
        for row in _rows(maker, "pipes.csv")
    )


@cache
def ppr_pipe(outside_diameter: float, casing_kind: str) -> tuple[Carrier, Casing] | None:
    for row in _rows(DEFAULT_MAKER, "ppr-pipes.csv"):
        carrier = Carrier(_metres(row, "outside_diameter"), _metres(row, "wall"))
        if row["casing"] == casing_kind and abs(carrier.outside_diameter - outside_diameter) < _SAME_DIAMETER:
            return carrier, Casing(_metres(row, "casing_diameter"), _PPR_CASING_WALLS[casing_kind])
    return None


def ppr_carriers() -> list[Carrier]:
    """Return the sizes of PP-R pipe, from the smallest."""
    rows = _rows(DEFAULT_MAKER, "ppr-pipes.csv")
    return sorted({Carrier(_metres(row, "outside_diameter"), _metres(row, "wall")) for row in rows})


@cache
def pair_spacing(casing_diameter: float) -> float | None:
    """Return the usual distance between the axes of supply and return, in m, or None for a casing that is
    larger than any in the table."""
    rows = _rows(DEFAULT_MAKER, "pair-spacing.csv")
    fitting = (row for row in rows if casing_diameter < _metres(row, "casing_diameter") + _SAME_DIAMETER)
    return next((_metres(row, "centre_spacing") for row in fitting), None)
