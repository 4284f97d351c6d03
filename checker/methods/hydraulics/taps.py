"""The places where water leaves the supply or enters it, with their demands as numbers."""

from typing import NamedTuple

from checker.gaps import Gap
from checker.methods.hydraulics.demand import Draw, draws, mass_flow, stated_flow
from checker.methods.hydraulics.pipework import Pipework
from checker.network.elements import Node, Source
from checker.network.lines import Line
from checker.physics import water


class Tap(NamedTuple):
    """A consumer or a further source. It has a `mass` in kg/s or a `heat` in W."""

    node: Node
    line: Line
    junction: int
    mass: float
    heat: float
    # Of the water that it gives back or feeds; None if the design lacks it.
    temperature: float | None
    # The differential pressure that it needs, if that is stated.
    needs: float | None = None


def _consumer(draw: Draw, line: Line, junction: int) -> Tap:
    node, flow, needs = draw
    conditions = line.conditions
    if flow.heat_load is not None and conditions.medium == "water":
        return Tap(node, line, junction, 0.0, flow.heat_load, draw.return_temperature(conditions), needs)
    back = conditions.temperature.return_ if draw.own_return is None else draw.own_return
    return Tap(node, line, junction, mass_flow(conditions, draw), 0.0, back, needs)


def _source(node: Source, line: Line, junction: int) -> Tap:
    flow, own = stated_flow(node, node.data.flow, ""), node.data.supply_temperature
    temperature = line.conditions.supply_temperature if own is None else own
    mass = flow.mass or (flow.volume or 0.0) * water.liquid(temperature).density
    return Tap(node, line, junction, mass, flow.heat_load or 0.0, temperature)


class Taps:
    def __init__(self, pipework: Pipework) -> None:
        self.consumers: list[Tap] = []
        self.sources: list[Tap] = []
        # Of the lines whose demands cannot be had.
        self.gaps: dict[Line, Gap] = {}
        at = pipework.junction_of
        for line in pipework.lines:
            try:
                self.consumers += [
                    _consumer(one, line, at[one.node]) for one in draws(line, pipework.network)
                ]
                self.sources += [
                    _source(one, line, at[one]) for one in line.elements if isinstance(one, Source)
                ]
            except Gap as gap:
                self.gaps[line] = gap
