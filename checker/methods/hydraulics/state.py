"""The state of what flows at one place."""

from typing import NamedTuple

from checker.gaps import Gap, OutOfRange
from checker.language import tr
from checker.network.elements import Element, Node, Segment
from checker.network.lines import Line
from checker.physics import water
from checker.physics.materials import ATMOSPHERE


class State(NamedTuple):
    """The temperature, in °C, and the absolute pressure, in Pa, at one place. Where a value has a gap, it
    only serves to look up properties."""

    temperature: float
    pressure: float
    temperature_gap: Gap | None = None
    pressure_gap: Gap | None = None


class Point(NamedTuple):
    """One end of a segment."""

    state: State
    segment: Segment
    chainage: float
    height: float
    mass_flow: float


class Delivery(NamedTuple):
    state: State
    height: float
    element: Element
    # Of what is returned there, if anything is.
    return_temperature: float | None = None


class Need(NamedTuple):
    """The pump head that one consumer needs: what both pipes lose up to it, and its own differential."""

    head: float
    node: Node
    line: Line


def least_pressure(temperature: float) -> float:
    """Return the gauge pressure below which water boils or draws air, in Pa."""
    return water.saturation_pressure(temperature) - ATMOSPHERE if temperature > 100 else 0.0


def raise_if(gap: Gap | None) -> None:
    if gap:
        raise gap.with_traceback(None)


def cannot_carry(element: Element) -> OutOfRange:
    return OutOfRange(
        tr("{label} cannot carry the flow", label=element.label),
        tr("use a larger pipe there, or a higher pressure"),
    )


def unsettled() -> OutOfRange:
    return OutOfRange(
        tr("the flows of the network do not settle"),
        tr(
            "check that the supply is warmer than the return at each heat load, or state a `mass`. Or "
            "have the network calculated, and record the result in a waiver"
        ),
    )
