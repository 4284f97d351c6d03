"""Builds the network from the pipelines as typed, each after its main."""

from collections.abc import Iterable, Sequence
from types import MappingProxyType
from typing import cast

from checker.design import route
from checker.design.pipeline import Pipeline
from checker.design.season import Season
from checker.design.sourced import Assumptions
from checker.design.topology import Outline, Topology
from checker.network.assembly import Feed, assemble, pipes_of
from checker.network.conditions import Conditions
from checker.network.elements import Anchor, Tee, Transition
from checker.network.geometry import Start, Track, branch_start, origin_of, track_of
from checker.network.graph import Edge, Network
from checker.network.lines import Line
from checker.network.pipes import Pipe
from checker.network.unfolding import Item, steps_of, unfold


def _step_by_covers(tee: Tee, conditions: Conditions, items: list[Item], size: Pipe) -> float:
    """The height of a branch's axis over its main's; zero unless both covers and casings are known."""
    first = next(item.data for item in items if isinstance(item.data, route.Straight))
    cover = conditions.data.cover if first.cover is None else first.cover
    casing, depth = size.known.casing_diameter, tee.known_depth
    is_buried = (first.placement or conditions.usual_placement) == "buried"
    return depth - cover - casing / 2 if depth and cover and casing and is_buried else 0.0


class _Builder:
    def __init__(self) -> None:
        self.lines: dict[str, Line] = {}
        # By the id of the branch: its tee, with the line and the track that it lies on.
        self.waiting: dict[str, tuple[Tee, Line, Track]] = {}

    def _start(self, conditions: Conditions, items: list[Item], size: Pipe) -> tuple[Start, Feed | None]:
        if conditions.label not in self.waiting:
            return origin_of(conditions.data), None
        tee, main, track = self.waiting.pop(conditions.label)
        if isinstance(tee, Transition):
            return Start(tee.start.place, track.direction), Feed(tee, isinstance(main.last, Anchor))
        step = _step_by_covers(tee, conditions, items, size) if tee.data.style == "parallel" else 0.0
        return branch_start(tee.start, tee.data, track.sides[tee.index], step), Feed(tee, False)

    def add(self, conditions: Conditions, outline: Outline) -> None:
        items = unfold(conditions.data, outline.steps)
        pipes = pipes_of(conditions, items)
        start, feed = self._start(conditions, items, pipes[0])
        track = track_of(conditions.data, items, start)
        line = self.lines[outline.id] = assemble(conditions, items, pipes, track, feed)
        self.waiting |= {tee.data.branch: (tee, line, track) for tee in line.tees}


def build_network(
    pipelines: Sequence[Pipeline], seasons: Iterable[Season] = (), assumptions: Assumptions | None = None
) -> Network:
    """The pipelines must form trees, as those of a loaded design do. Defaults go to `assumptions`."""
    assumptions = Assumptions() if assumptions is None else assumptions
    graph = Topology(
        Outline(index, data.id, steps_of(data), data.closes_ring_at) for index, data in enumerate(pipelines)
    )
    builder, by_id = _Builder(), {season.id: season for season in seasons}
    for outline in graph.from_the_roots():
        data = pipelines[outline.entry]
        season = by_id.get(data.season or "")
        builder.add(Conditions(data, data.id, ("pipelines", outline.entry), assumptions, season), outline)
    lines = {data.id: builder.lines[data.id] for data in pipelines}
    edges = [Edge((cast(Tee, line.feeder),), line) for line in lines.values() if line.is_branch]
    edges += [
        Edge(tuple(lines[ring.main.id].named(ring.step.id)), lines[name], closes_ring=True)
        for name, ring in graph.rings.items()
    ]
    return Network(MappingProxyType(lines), tuple(edges))
