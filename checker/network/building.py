"""Builds the network from the pipelines as typed."""

from collections.abc import Iterable, Sequence
from types import MappingProxyType
from typing import NamedTuple, cast

from checker.design import pipe, route
from checker.design.kinds import ELEMENT_KINDS
from checker.design.pipeline import Pipeline
from checker.design.season import Season
from checker.design.sourced import Assumptions
from checker.language import tr
from checker.network import elements
from checker.network.conditions import Conditions
from checker.network.elements import Anchor, BranchStart, Element, End, Node, Position, Segment, Tee, Terminal
from checker.network.geometry import Track, fed_by, lay_out
from checker.network.lines import Line, Network
from checker.network.pipes import Pipe
from checker.network.unfolding import Item, unfold
from checker.reading import KeyPath

_NODES: dict[str, type[Node]] = {
    name: getattr(elements, kind.part) for name, kind in ELEMENT_KINDS.items() if kind.part
}


class _Start(NamedTuple):
    """The tee or transition at which a pipeline starts."""

    id: str
    is_transition: bool
    is_anchored: bool


def _is_anchored(items: list[Item], item: Item) -> bool:
    return item.data.type == "transition" and len(items) > 1 and items[-2].data.type == "anchor"


def build_network(
    pipelines: Sequence[Pipeline], seasons: Iterable[Season] = (), assumptions: Assumptions | None = None
) -> Network:
    """The pipelines must form trees, as those of a loaded design do. Defaults go to `assumptions`."""
    assumptions = Assumptions() if assumptions is None else assumptions
    routes = {pipeline.id: unfold(pipeline) for pipeline in pipelines}
    tracks, by_id = lay_out(pipelines, routes), {season.id: season for season in seasons}
    starts = {
        name: _Start(item.id, item.data.type == "transition", _is_anchored(items, item))
        for items in routes.values()
        for item in items
        if (name := fed_by(item.data))
    }
    lines = {}
    for index, data in enumerate(pipelines):
        conditions = Conditions(
            data, data.id, ("pipelines", index), assumptions, by_id.get(data.season or "")
        )
        lines[data.id] = _line(conditions, routes[data.id], tracks[data.id], starts.get(data.id))
    feeders = {lines[tee.data.branch]: tee for line in lines.values() for tee in line.tees}
    return Network(MappingProxyType(lines), MappingProxyType(feeders))


def _size(
    data: Pipeline | route.Reducer,
    before: pipe.Pipe | None,
    label: str,
    path: KeyPath,
    conditions: Conditions,
) -> Pipe:
    own, assumptions = data.pipe.after(before) if before else data.pipe, conditions.assumptions
    back = None
    if data.return_pipe:
        back = Pipe(data.return_pipe.after(own), label, (*path, "return_pipe"), assumptions, conditions)
    size = Pipe(own, label, (*path, "pipe"), assumptions, conditions, back)
    if data.pipe.insulation_class is None and own.insulation_class:
        size.assume(
            "insulation_class",
            tr("{insulation_class}, as before the reducer", insulation_class=own.insulation_class),
        )
    return size


def _pipes(conditions: Conditions, items: list[Item]) -> list[Pipe]:
    """The first pipe, and then the pipe of each element."""
    size = _size(conditions.data, None, conditions.label, conditions.path, conditions)
    pipes = [size]
    for item in items:
        if item.data.type == "reducer":
            label, path = f"{conditions.label}/{item.id}", (*conditions.path, "route", item.entry)
            size = _size(cast(route.Reducer, item.data), size.data, label, path, conditions)
        pipes.append(size)
    return pipes


def _line(conditions: Conditions, items: list[Item], track: Track, start: _Start | None) -> Line:
    positions, pipes = track.positions, _pipes(conditions, items)

    def shared(
        index: int, own: Conditions = conditions
    ) -> tuple[str, KeyPath, Assumptions, str, int, Conditions, Pipe, Position]:
        item = items[index]
        label, path = f"{own.label}/{item.id}", (*own.path, "route", item.entry)
        return label, path, own.assumptions, item.id, index, own, pipes[index + 1], positions[index]

    segments = []
    for index, item in enumerate(items):
        if item.data.type == "straight":
            straight = cast(route.Straight, item.data)
            placement = straight.placement or conditions.placement
            own = conditions.in_soil(straight.local_soil) if straight.local_soil else conditions
            end = positions[index + 1]
            segments.append(
                Segment(straight, *shared(index, own), end, straight.length, placement, placement == "buried")
            )
    in_order: list[Segment | Node] = []
    around: list[Segment | None] = [None, *segments, None]
    passed = 0
    for index, (data, _, _, pad_keys, _) in enumerate(items):
        if data.type == "straight":
            in_order.append(segments[passed])
            passed += 1
            continue
        before, after = around[passed], around[passed + 1]
        if pad_keys:
            in_order.append(elements.LoopBend(data, *shared(index), before, after, pad_keys))
        elif data.type == "transition":
            tee = route.Tee.model_construct(type=data.type, branch=fed_by(data), equivalent_length=0.0)
            in_order.append(elements.Transition(tee, *shared(index), before, after))
        else:
            in_order.append(_NODES[data.type](data, *shared(index), before, after))
    first, last = in_order[0], in_order[-1]
    # A branch is welded to its tee, even if it starts in a wall.
    if not isinstance(first, Anchor) and (start or not isinstance(first, End)):
        kind = Terminal if start is None else Anchor if start.is_anchored else BranchStart
        first = _terminal(kind, start.id if start else "start", first, -1, positions[0], None, segments[0])
    if _is_anchored(items, items[-1]):
        last = in_order[-2]
    if not isinstance(last, Anchor | End):
        # Out of the soil, a route that merely stops at a tee says nothing about what holds it.
        is_joint = isinstance(last, elements.Transition) or (
            isinstance(last, Tee) and any(s.buried for s in segments)
        )
        kind, name = (elements.Joint, last.id) if is_joint else (Terminal, "end")
        last = _terminal(kind, name, last, len(items), positions[-1], segments[-1], None)
    return Line(
        id=conditions.label,
        conditions=conditions,
        pipes=tuple(dict.fromkeys(pipes)),
        elements=tuple(in_order),
        segments=tuple(segments),
        tees=tuple(element for element in in_order if isinstance(element, Tee)),
        first=first,
        last=last,
        is_branch=start is not None,
        leaves_sideways=bool(start and not start.is_transition),
        is_guessed=track.is_guessed,
    )


def _terminal(
    kind: type[Node],
    name: str,
    beside: Element,
    index: int,
    position: Position,
    before: Segment | None,
    after: Segment | None,
) -> Node:
    """It has no entry in the file, so findings point at the element `beside` it."""
    conditions, data = (
        beside.conditions,
        route.Element.model_construct(type="anchor" if kind is Anchor else "open_end"),
    )
    label, assumptions = f"{conditions.label}/{name}", conditions.assumptions
    return kind(
        data, label, beside.path, assumptions, name, index, conditions, beside.pipe, position, before, after
    )
