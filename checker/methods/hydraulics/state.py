"""The state of the supply at one place."""

from typing import NamedTuple

from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.network.elements import Element


class State(NamedTuple):
    """The pressure is absolute. Where a value has a gap, it only serves to look up properties."""

    temperature: float
    pressure: float
    temperature_gap: Gap | None = None
    pressure_gap: Gap | None = None
    # Of water: the return's pressure here over that at the source.
    return_rise: float = 0.0
    return_gap: Gap | None = None


class Stretch(NamedTuple):
    """What the medium goes through in one step: a straight, or a fitting as so much straight pipe."""

    mass_flow: float
    bore: float
    roughness: float
    length: float
    rise: float = 0.0


def raise_if(gap: Gap | None) -> None:
    if gap:
        raise gap.with_traceback(None)


def cannot_carry(element: Element) -> OutOfRange:
    return OutOfRange(
        tr("{label} cannot carry the flow", label=element.label),
        tr("use a larger pipe there, or a higher pressure"),
    )
