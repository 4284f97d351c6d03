"""The form of a schedule, and the cells that several schedules share."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from statistics import median
from typing import NamedTuple, TypeAlias, TypeVar

from checker.design.route import Pads
from checker.gaps import Gap
from checker.language import number, term, tr
from checker.methods.heat.service import Service
from checker.network import elements
from checker.network.pipes import Pipe

T = TypeVar("T")
Cell: TypeAlias = str | float | None
Row: TypeAlias = tuple[Cell, ...]


class Schedule(NamedTuple):
    title: str
    headings: tuple[str, ...]
    rows: list[Row]
    # Whether its last column is a remark, which a report gives once for the rows that share it.
    has_remarks: bool = False

    @property
    def is_narrow(self) -> bool:
        """Whether the schedule is long, and its rows are short enough to print two side by side."""
        cells = (row[:-1] if self.has_remarks else row for row in self.rows)
        return len(self.rows) > 16 and median(sum(len(str(cell)) for cell in row) for row in cells) < 48

    def holds_numbers(self, column: int) -> bool:
        return not any(isinstance(row[column], str) for row in self.rows)


def known_or_none(value: Callable[[], T]) -> T | None:
    with suppress(Gap):
        return value()
    return None


def in_unit(value: float | None, factor: float, decimals: int = 1) -> float | None:
    return None if value is None else round(value / factor, decimals)


def size_name(pipe: Pipe) -> str:
    known = pipe.known
    if known.dn or not known.outside_diameter:
        return f"DN {known.dn or '?'}"
    return number(f"d {known.outside_diameter * 1000:.4g}")


def dimensions(pipe: Pipe) -> Row:
    """The system, the size, and in mm the carrier's diameter and wall and the casing."""
    known = pipe.known
    sizes = (in_unit(value, 1e-3) for value in (known.outside_diameter, known.wall, known.casing_diameter))
    return term(pipe.conditions.data.system), size_name(pipe), *sizes


def dimension_headings() -> tuple[str, ...]:
    return tr("System"), tr("Size"), tr("Diameter, mm"), tr("Wall, mm"), tr("Casing, mm")


def side_by_side(pipe: Pipe) -> list[Pipe]:
    """Return the pipes that are laid side by side along the route. A twin is one pipe."""
    service = Service(pipe.conditions)
    is_alone = pipe.conditions.data.system == "twin" or known_or_none(lambda: service.pipes) == 1
    return [pipe] if is_alone else [pipe, pipe.returning or pipe]


def sized(pipe: Pipe) -> str:
    casing = pipe.known.casing_diameter
    return size_name(pipe) + (number(f"/{casing * 1000:.4g}") if casing else "")


def pads_at(node: elements.Element) -> Iterator[tuple[str, Pads | None]]:
    """Yield each side of a bend, or a tee's branch with no side, with its pads or None if the design states
    none."""
    if isinstance(node, elements.Bend):
        yield from ((side, getattr(node.data.pads, side, None)) for side in ("before", "after"))
    elif isinstance(node, elements.Tee) and node.data.type != "transition" and node.data.style != "in_line":
        yield "", node.data.pads


def amount_text(amount: float) -> str:
    return f"{amount:.3f}".rstrip("0").rstrip(".")
