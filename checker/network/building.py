"""Builds the network from the pipelines as typed."""

from collections import Counter
from collections.abc import Iterable, Sequence
from types import MappingProxyType
from typing import cast

from checker.design import route
from checker.design.pipeline import Pipeline
from checker.design.season import Season
from checker.design.sourced import Assumptions
from checker.network import elements
from checker.network.conditions import Conditions
from checker.network.elements import Anchor, BranchStart, Element, End, Node, Position, Segment, Tee, Terminal
from checker.network.geometry import Track, lay_out
from checker.network.lines import Line, Network
from checker.network.pipes import Pipe

_NODES: dict[str, type[Node]] = {
    "anchor": Anchor,
    "bellows": elements.Bellows,
    "bend": elements.Bend,
    "consumer": elements.Consumer,
    "one_time_compensator": elements.OneTimeCompensator,
    "open_end": End,
    "reducer": elements.Reducer,
    "tee": Tee,
    "valve": elements.Valve,
    "wall_entry": End,
}


def build_network(
    pipelines: Sequence[Pipeline], seasons: Iterable[Season] = (), assumptions: Assumptions | None = None
) -> Network:
    """The pipelines must form trees, as those of a loaded design do. Defaults go to `assumptions`."""
    assumptions = Assumptions() if assumptions is None else assumptions
    tracks, by_id = lay_out(pipelines), {season.id: season for season in seasons}
    ids = [_ids(pipeline.route) for pipeline in pipelines]
    tee_ids = {
        cast(route.Tee, data).branch: name
        for pipeline, names in zip(pipelines, ids, strict=True)
        for data, name in zip(pipeline.route, names, strict=True)
        if data.type == "tee"
    }
    lines = {}
    for index, data in enumerate(pipelines):
        conditions = Conditions(
            data, data.id, ("pipelines", index), assumptions, by_id.get(data.season or "")
        )
        lines[data.id] = _line(conditions, ids[index], tracks[data.id], tee_ids.get(data.id))
    feeders = {lines[tee.data.branch]: tee for line in lines.values() for tee in line.tees}
    return Network(MappingProxyType(lines), MappingProxyType(feeders))


def _ids(items: list[route.Element]) -> list[str]:
    counts: Counter[str] = Counter()
    names = []
    for item in items:
        counts[item.type] += 1
        names.append(item.id or f"{item.type}-{counts[item.type]}")
    return names


def _pipes(conditions: Conditions, ids: list[str]) -> list[Pipe]:
    """The first pipe, and then the pipe of each element."""
    path, assumptions = conditions.path, conditions.assumptions
    pipe = Pipe(conditions.data.pipe, conditions.label, (*path, "pipe"), assumptions, conditions)
    pipes = [pipe]
    for index, data in enumerate(conditions.data.route):
        if data.type == "reducer":
            typed, label = cast(route.Reducer, data).pipe, f"{conditions.label}/{ids[index]}"
            pipe = Pipe(
                typed.after(pipe.data), label, (*path, "route", index, "pipe"), assumptions, conditions
            )
            if typed.insulation_class is None and pipe.data.insulation_class:
                pipe.assume("insulation_class", f"{pipe.data.insulation_class}, as before the reducer")
        pipes.append(pipe)
    return pipes


def _line(conditions: Conditions, ids: list[str], track: Track, tee_id: str | None) -> Line:
    items, positions, pipes = conditions.data.route, track.positions, _pipes(conditions, ids)

    def shared(
        index: int,
    ) -> tuple[str, tuple[str | int, ...], Assumptions, str, int, Conditions, Pipe, Position]:
        label, path = f"{conditions.label}/{ids[index]}", (*conditions.path, "route", index)
        return (
            label,
            path,
            conditions.assumptions,
            ids[index],
            index,
            conditions,
            pipes[index + 1],
            positions[index],
        )

    segments = []
    for index, data in enumerate(items):
        if data.type == "straight":
            straight = cast(route.Straight, data)
            placement = straight.placement or conditions.placement
            end = positions[index + 1]
            segments.append(
                Segment(straight, *shared(index), end, straight.length, placement, placement == "buried")
            )
    in_order: list[Segment | Node] = []
    around: list[Segment | None] = [None, *segments, None]
    passed = 0
    for index, data in enumerate(items):
        if data.type == "straight":
            in_order.append(segments[passed])
            passed += 1
        else:
            in_order.append(_NODES[data.type](data, *shared(index), around[passed], around[passed + 1]))
    first, last = in_order[0], in_order[-1]
    # A branch is welded to its tee, even if it starts in a wall.
    if not isinstance(first, Anchor) and (tee_id is not None or not isinstance(first, End)):
        kind = Terminal if tee_id is None else BranchStart
        first = _terminal(kind, tee_id or "start", first, -1, positions[0], None, segments[0])
    if not isinstance(last, Anchor | End):
        last = _terminal(Terminal, "end", last, len(items), positions[-1], segments[-1], None)
    return Line(
        id=conditions.label,
        conditions=conditions,
        pipes=tuple(dict.fromkeys(pipes)),
        elements=tuple(in_order),
        segments=tuple(segments),
        tees=tuple(element for element in in_order if isinstance(element, Tee)),
        first=first,
        last=last,
        is_branch=tee_id is not None,
        is_guessed=track.is_guessed,
    )


def _terminal(
    kind: type[Terminal],
    name: str,
    beside: Element,
    index: int,
    position: Position,
    before: Segment | None,
    after: Segment | None,
) -> Terminal:
    """It has no entry in the file, so findings point at the element `beside` it."""
    conditions, data = beside.conditions, route.Element.model_construct(type="open_end")
    label, assumptions = f"{conditions.label}/{name}", conditions.assumptions
    return kind(
        data, label, beside.path, assumptions, name, index, conditions, beside.pipe, position, before, after
    )
