"""Builds the network from the pipelines as typed, each after its main."""

from collections.abc import Iterable, Mapping, Sequence
from types import MappingProxyType

from checker.design import route
from checker.design.levels import Survey, typed_survey
from checker.design.pipeline import Pipeline
from checker.design.required_values import Assumptions
from checker.design.season import Season
from checker.design.topology import Outline, Topology
from checker.design.vocabulary import Vocabulary
from checker.network.assembly import Feed, assemble, pipes_of
from checker.network.conditions import Conditions, usual_placement
from checker.network.elements import Anchor, Tee, Transition
from checker.network.geometry import Start, Track, branch_start, origin_of, track_of
from checker.network.graph import Network
from checker.network.level_checks import level_faults
from checker.network.levelling import levelled
from checker.network.lines import Line
from checker.network.pipes import Pipe
from checker.network.rings import ring_joint
from checker.network.route_expansion import Item, steps_of, unfold
from checker.network.stations import LevelFault


def _step_by_covers(tee: Tee, conditions: Conditions, items: list[Item], size: Pipe) -> float:
    """Return the height of a branch's axis over its main's, in m; zero unless both covers and casings are
    known."""
    first = next(item.data for item in items if isinstance(item.data, route.Straight))
    cover = conditions.data.cover if first.cover is None else first.cover
    casing, depth = size.known.casing_diameter, tee.known_depth
    is_buried = (first.placement or conditions.usual_placement) == "buried"
    return depth - cover - casing / 2 if depth and cover and casing and is_buried else 0.0


def _start_level(items: list[Item], track: Track) -> float | None:
    """Return the level of the route's start, in m, or None without levels."""
    for item, pose in zip(items, track.starts, strict=True):
        if item.lie and item.lie.level is not None:
            return item.lie.level - (pose.height - track.starts[0].height)
    return None


def _starts_open(pipeline: Pipeline) -> bool:
    first = next(data for data in pipeline.route if isinstance(data, route.Straight))
    return not first.casing_pipe and (first.placement or usual_placement(pipeline)) != "buried"


class UnfitLevels(Exception):
    """The error that levels do not fit their routes. Each fault has the index of its pipeline."""

    def __init__(self, faults: list[tuple[int, LevelFault]]) -> None:
        self.faults = faults


class _Builder:
    def __init__(self, pipelines: Sequence[Pipeline]) -> None:
        self.pipelines = {pipeline.id: pipeline for pipeline in pipelines}
        self.lines: dict[str, Line] = {}
        self.faults: list[tuple[int, LevelFault]] = []
        # By the id of the branch: its tee, with the line and the track that it lies on.
        self.waiting: dict[str, tuple[Tee, Line, Track]] = {}
        # By the id of each pipeline: its root. By the id of a root: the level at which its tree starts.
        self.roots: dict[str, str] = {}
        self.datums: dict[str, float] = {}

    def _start(self, name: str, step: float) -> Start:
        """Return the place and direction in which a branch starts. Its axis lies `step` m above its main's,
        but the place is at the height of its tee."""
        tee, _, track = self.waiting[name]
        if isinstance(tee, Transition):
            return Start(tee.start.place, track.direction)
        return branch_start(tee.start, tee.data, track.sides[tee.index], step)

    def _track(self, conditions: Conditions, items: list[Item], size: Pipe) -> Track:
        data, name = conditions.data, conditions.label
        tee, main, _ = self.waiting.get(name, (None, None, None))
        root = self.roots[name] = self.roots[main.id] if main else name
        step = _step_by_covers(tee, conditions, items, size) if tee and tee.data.style == "parallel" else 0.0
        track = track_of(data, items, self._start(name, step) if tee else origin_of(data))
        if data.levels is None or (level := _start_level(items, track)) is None:
            return track
        height = track.starts[0].height
        step = level - self.datums.setdefault(root, level - height) - height
        if not tee:
            return track
        place, direction = self._start(name, step)
        return track_of(data, items, Start(place.moved(0j, step), direction))

    def add(self, conditions: Conditions, outline: Outline, survey: Survey | None) -> None:
        items = unfold(conditions.data, outline.steps)
        pipes = pipes_of(conditions, items)
        try:
            items = levelled(items, survey, pipes) if survey else items
        except LevelFault as fault:
            # The branches are laid out all the same, so that one run names the faults of all.
            self.faults.append((outline.entry, fault))
        track, feed, last = self._track(conditions, items, pipes[0]), None, outline.steps[-1]
        if outline.id in self.waiting:
            tee, main, _ = self.waiting.pop(outline.id)
            feed = Feed(tee, isinstance(tee, Transition) and isinstance(main.last, Anchor))
        goes_on_open = last.kind == "transition" and _starts_open(self.pipelines[last.feeds or ""])
        line = self.lines[outline.id] = assemble(conditions, items, pipes, track, feed, goes_on_open)
        self.waiting |= {tee.branch_id: (tee, line, track) for tee in line.tees}
        if line.profile:
            self.faults += [(outline.entry, fault) for fault in level_faults(line)]


def build_network(
    pipelines: Sequence[Pipeline],
    seasons: Iterable[Season] = (),
    assumptions: Assumptions | None = None,
    profiles: Mapping[int, Survey] = MappingProxyType({}),
    vocabulary: Vocabulary | None = None,
) -> Network:
    """Return the network of the pipelines, which must form trees, as those of a loaded design do. Defaults go
    to `assumptions`. `profiles` holds what was read from files, by the index of the pipeline. Raises
    `UnfitLevels`."""
    assumptions = Assumptions() if assumptions is None else assumptions
    graph = Topology(
        Outline(index, data.id, steps_of(data), data.closes_ring_at) for index, data in enumerate(pipelines)
    )
    builder, by_id = _Builder(pipelines), {season.id: season for season in seasons}
    for outline in graph.from_the_roots():
        data = pipelines[outline.entry]
        conditions = Conditions(
            data,
            data.id,
            ("pipelines", outline.entry),
            assumptions,
            by_id.get(data.season or ""),
            (vocabulary or Vocabulary()).maker(data.maker),
        )
        survey = typed_survey(data.levels) if isinstance(data.levels, list) else profiles.get(outline.entry)
        builder.add(conditions, outline, survey)
    if builder.faults:
        raise UnfitLevels(builder.faults)
    lines = {data.id: builder.lines[data.id] for data in pipelines}
    joints = {
        lines[name]: ring_joint(lines[name], lines[ring.main.id], lines[ring.main.id].named(ring.step.id))
        for name, ring in graph.rings.items()
    }
    return Network(MappingProxyType(lines), MappingProxyType(joints))
