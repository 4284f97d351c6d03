"""Holds a solution against the laws that it must obey."""

from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.hydraulics.stream import Stream

# Of the flow; of the heat that is lost; in K of the whole flow; and in Pa round a loop.
_MASS, _LOSS, _WARMTH, _PRESSURE = 1e-6, 0.02, 0.02, 1000.0
# In Pa: by how much the weight of the water in one link may be off.
TRIFLING = 100.0


def _mass_balances(stream: Stream, total: float) -> bool:
    left = stream.drawn[:]
    for link, flow in zip(stream.tree.links, stream.flows, strict=True):
        left[link.start] += flow
        left[link.end] -= flow
    return all(abs(one) <= _MASS * total + 1e-7 for one in left)


def _heat_balances(stream: Stream, total: float) -> bool:
    """Return whether the heat that is fed either leaves again, or is lost through the insulation."""
    enthalpy, leaving, fed = stream.table.enthalpy, stream.drawn[:], 0.0
    for junction, mass, temperature in stream.feeds:
        leaving[junction] += mass
        fed += mass * enthalpy(temperature)
    left = sum(mass * enthalpy(own) for mass, own in zip(leaving, stream.at, strict=True) if mass)
    for index in stream.stations:
        before = stream.at[stream.tree.links[index].start]
        left += stream.flows[index] * (enthalpy(before) - enthalpy(stream.inlet[index]))
    links = zip(stream.side.conductance, stream.mean, stream.towards, strict=True)
    losses = [conductance * (mean - towards) for conductance, mean, towards in links]
    allowed = _LOSS * sum(map(abs, losses)) + _WARMTH * total * stream.table.capacity(50) + 1.0
    return abs(fed - left - sum(losses)) <= allowed


def _loops_close(stream: Stream) -> bool:
    links, pressures = stream.tree.links, stream.pressures
    ends = ((pressures[links[one].start], pressures[links[one].end], one) for one in stream.tree.chords)
    return all(
        abs(start - end - stream.drops[one]) <= _PRESSURE + 1e-6 * abs(start)
        for start, end, one in ends
        if one not in stream.side.absent
    )


def verify(stream: Stream) -> None:
    """Raises `OutOfRange` unless mass, heat and pressure all balance."""
    total = sum(feed.mass for feed in stream.feeds)
    if not (_mass_balances(stream, total) and _heat_balances(stream, total) and _loops_close(stream)):
        raise OutOfRange(
            tr("the solution of the network does not balance in mass, energy or pressure"),
            tr("have the network calculated by other means, and record that in a waiver"),
        )
