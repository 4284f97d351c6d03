"""The plan of a network's water: its flow and direction, its differential pressure, or its temperature."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from copy import copy
from typing import TYPE_CHECKING, NamedTuple

from checker.gaps import Gap
from checker.language import tr
from checker.methods.hydraulics.circuit import Circuit
from checker.methods.hydraulics.state import raise_if
from checker.methods.hydraulics.whole_network import WholeNetwork
from checker.network.space import Pose
from checker.reporting.html.drawing import Drawing
from checker.reporting.html.plan import whole_view
from checker.reporting.html.plan_features import Features, Label, Stroke, Symbol
from checker.units import unit
from checker.units.display import show

if TYPE_CHECKING:
    from checker.subjects.pipelines.route import Pipeline

_SHADES, _MOST_LABELS = 5, 60
# On the drawing: the least length of pipe that gets an arrow.
_ARROW_ROOM = 18


class Quantity(NamedTuple):
    name: str
    symbol: str
    # Of a link, where the supply leaves it. Raises a gap.
    of: Callable[[int], float]


class Layer(NamedTuple):
    name: str
    drawing: Drawing
    # The style and the range of each shade.
    legend: list[tuple[str, str]]


def _quantities(whole: WholeNetwork) -> Iterator[Quantity]:
    circuit = whole.circuit
    solution, doubts = circuit.solution, circuit.doubts

    def end_of(index: int) -> int:
        link = circuit.links[index]
        return link.start if solution.supply.flows[index] < 0 else link.end

    def flow(index: int) -> float:
        raise_if(doubts.flow.get(index))
        return abs(solution.supply.flows[index])

    def differential(index: int) -> float:
        circuit.require_pressures(doubts)
        return whole.running_head - solution.head_for(end_of(index), None)

    def temperature(index: int) -> float:
        raise_if(doubts.temperature.get(end_of(index)))
        return solution.supply.outlet[index]

    yield Quantity(tr("flow"), "kg/s", flow)
    if whole.root in circuit.paired:
        yield Quantity(tr("differential pressure"), "kPa", differential)
    yield Quantity(tr("supply temperature"), "°C", temperature)


def _along(circuit: Circuit, index: int, share: float) -> Pose:
    """Return the place at a share of a link's way, heading as the supply flows."""
    link, is_back = circuit.links[index], circuit.solution.supply.flows[index] < 0
    pose = link.line.position(link.chainage + link.length * (1 - share if is_back else share))
    return pose._replace(heading=-pose.heading) if is_back else pose


def _layer(base: Features, circuit: Circuit, quantity: Quantity) -> Layer | None:
    links, flows, values = circuit.links, circuit.solution.supply.flows, dict[int, float]()
    straights = [index for index, link in enumerate(links) if link.length]
    for index in straights:
        with suppress(Gap):
            values[index] = quantity.of(index)
    # Water that stands would stretch the scale to the temperature of the ground.
    if not (flowing := [value for index, value in values.items() if flows[index]]):
        return None
    low, step = min(flowing), (max(flowing) - min(flowing)) / _SHADES

    def text(value: float) -> str:
        return show(value, unit(quantity.symbol))

    features, view = copy(base), whole_view(base)
    features.profiles, features.strokes, features.labels = [], [], []
    features.symbols = [one for one in base.symbols if one.kind in ("consumer", "source", "valve")]
    for index in straights:
        link, style, title = links[index], "unknown", tr("not computed")
        if index in values:
            shade = min(int((values[index] - low) / (step or 1)), _SHADES - 1)
            style, title = f"shade{shade}" if flows[index] else "still", text(values[index])
        points = link.line.points(link.chainage, link.chainage + link.length)
        features.strokes += [
            Stroke("route", "", points),
            Stroke(f"leg {style}", f"{link.element.label}: " + title, points),
        ]
        if index in values and flows[index] and link.length * view.scale >= _ARROW_ROOM:
            features.symbols.append(Symbol("arrow", _along(circuit, index, 0.5)))
    # A value is given where the flow changes next, as at a tee or a consumer.
    ends = (index for index in values if flows[index] and _is_last(circuit, index))
    for index in sorted(ends, key=lambda one: -(abs(flows[one]) ** 0.2) * links[one].length)[:_MOST_LABELS]:
        places = [_along(circuit, index, share) for share in (0.7, 0.5, 0.3)]
        features.labels.append(Label("name", text(values[index]), places))
    shades = range(_SHADES if step else 1)
    legend = [(f"shade{one}", tr("from {value}", value=text(low + one * step))) for one in shades]
    legend += [("still", tr("no flow"))] * (len(flowing) < len(values))
    legend += [("unknown", tr("not computed"))] * (len(values) < len(straights))
    return Layer(quantity.name, Drawing(features, view, []), legend)


def _is_last(circuit: Circuit, index: int) -> bool:
    """Return whether no further straight of a link's line carries the same flow."""
    flows, own = circuit.solution.supply.flows, circuit.pipework.links_of[circuit.links[index].line]
    later = range(index + 1, own.stop) if flows[index] > 0 else range(index - 1, own.start - 1, -1)
    following = next((one for one in later if circuit.links[one].length), None)
    return following is None or abs(flows[following] - flows[index]) > 1e-9


def flow_layers(root: "Pipeline", features: Features) -> list[Layer]:
    """Return the plan's layers for the network's water; empty where no water flows, or nothing of it is
    known."""
    with suppress(Gap):
        if root.has_flow and (whole := root.hydraulics.found.whole).is_water:
            return list(filter(None, (_layer(features, whole.circuit, one) for one in _quantities(whole))))
    return []
