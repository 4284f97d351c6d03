"""Makes the segments and nodes of one pipeline, once it is known where each lies."""

import math
from typing import NamedTuple, cast

from checker.design import pipe, route
from checker.design.kinds import ELEMENT_KINDS
from checker.design.pipeline import Pipeline
from checker.design.required_values import Assumptions, or_blank
from checker.language import tr
from checker.network import elements
from checker.network.conditions import Conditions
from checker.network.elements import Anchor, BranchStart, Element, End, Node, Segment, Tee, Terminal, TieIn
from checker.network.geometry import Track
from checker.network.lines import Line
from checker.network.pipes import Pipe
from checker.network.route_expansion import Item
from checker.network.space import Pose
from checker.physics.bends import joint_angle
from checker.reading import KeyPath

# In degrees, for a size that the manual allows no deflection.
_ROUNDING = 0.5
_NODES: dict[str, type[Node]] = {
    name: getattr(elements, kind.part) for name, kind in ELEMENT_KINDS.items() if kind.part
}


class Feed(NamedTuple):
    """The tee or transition at which a pipeline starts."""

    tee: Tee
    is_anchored: bool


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


def pipes_of(conditions: Conditions, items: list[Item]) -> list[Pipe]:
    """The first pipe, and then the pipe of each entry in the route."""
    size = _size(conditions.data, None, conditions.label, conditions.path, conditions)
    pipes = [size]
    for item in items:
        if item.data.type == "reducer":
            label, path = f"{conditions.label}/{item.id}", (*conditions.path, "route", item.entry)
            size = _size(cast(route.Reducer, item.data), size.data, label, path, conditions)
        if len(pipes) == item.entry + 1:
            pipes.append(size)
    return pipes


def _main_of(tie_in: route.TieIn, own: Pipe, label: str, path: KeyPath) -> Pipe:
    """The existing main, beside the new pipeline's `own` first pipe."""
    typed = or_blank(tie_in.main, route.ExistingMain)
    main = Pipe(typed.after(own.data), label, (*path, "main"), own.assumptions, own.conditions)
    if typed.insulation_class is None and main.data.insulation_class:
        assumed = tr("{insulation_class}, as the new pipe", insulation_class=main.data.insulation_class)
        main.assume("insulation_class", assumed)
    return main


def _as_judged(bend: route.Bend, before: Segment, after: Segment, size: Pipe) -> route.Bend:
    """Return the bend with its true angle if a joint cannot make up the difference to the stated one, and
    else unchanged."""
    slack = max(joint_angle(size.nominal_size or 0), _ROUNDING) + 1e-9
    # Slopes cannot change a bend in plan by more than their sum.
    if (
        bend.turn in ("left", "right")
        and bend.make != "joint"
        and abs(before.slope) + abs(after.slope) <= slack
    ):
        return bend
    true = before.end.angle_to(after.start)
    if bend.turn is None:
        # It may lie in any plane.
        true = max(bend.angle, abs(after.slope - before.slope))
    # A joint that is the bend has nothing left to make up with.
    has_slack = bend.make != "joint" or true < bend.angle + 0.05
    if has_slack and abs(true - bend.angle) <= slack:
        return bend
    return bend.replaced({"angle": round(true, 2)})


class _Assembly:
    def __init__(self, conditions: Conditions, items: list[Item], pipes: list[Pipe], track: Track) -> None:
        self.conditions, self.items, self.pipes, self.track = conditions, items, pipes, track

    def shared(
        self, index: int, own: Conditions
    ) -> tuple[str, KeyPath, Assumptions, str, int, Conditions, Pipe, Pose]:
        """The fields that every element has after its data."""
        item = self.items[index]
        label, path = f"{own.label}/{item.id}", (*own.path, "route", item.entry)
        if item.row is not None:
            path = (*own.path, "levels", *([item.row] if isinstance(own.data.levels, list) else []))
        size, start = self.pipes[item.entry + 1], self.track.starts[index]
        return label, path, own.assumptions, item.id, index, own, size, start

    def segment(self, index: int) -> Segment:
        conditions, straight = self.conditions, cast(route.Straight, self.items[index].data)
        start, end = self.track.starts[index], self.track.ends[index]
        placement = straight.placement or conditions.placement
        own = conditions.in_soil(straight.local_soil) if straight.local_soil else conditions
        lie = self.items[index].lie
        if start.slope and (lie.rise if lie else straight.rise) is None:
            straight = straight.replaced({"rise": end.height - start.height})
        shared = self.shared(index, own)
        length = math.hypot(lie.run, lie.rise or 0.0) if lie else straight.length
        return Segment(straight, *shared, end, length, placement, placement == "buried", lie)

    def node(self, index: int, before: Segment | None, after: Segment | None) -> Node:
        item, shared = self.items[index], self.shared(index, self.conditions)
        data = item.data
        if data.type == "transition":
            branch = cast(route.Transition, data).into
            tee = route.Tee(type=data.type, branch=branch, equivalent_length=0.0)
            return elements.Transition(tee, *shared, before, after)
        if isinstance(data, route.TieIn) and data.style != "in_line":
            size, start = shared[-2:]
            return elements.TieIn(
                data, *shared[:-2], _main_of(data, size, shared[0], shared[1]), start, before, after
            )
        if not isinstance(data, route.Bend):
            return _NODES[data.type](data, *shared, before, after)
        stated = data.angle
        if before and after and (before.start.slope or after.start.slope or route.pitch_of(data)):
            between = self.items[before.index + 1 : after.index]
            if sum(other.data.type == "bend" for other in between) == 1:
                data = _as_judged(data, before, after, after.pipe)
        if item.pad_keys:
            return elements.LoopBend(data, *shared, before, after, stated, item.pad_keys)
        is_in_file = item.row is not None and not isinstance(self.conditions.data.levels, list)
        return (elements.FileBend if is_in_file else elements.Bend)(data, *shared, before, after, stated)

    def in_order(self) -> tuple[list[Segment | Node], list[Segment]]:
        """All elements, and the segments among them."""
        items = self.items
        segments = [self.segment(index) for index, item in enumerate(items) if item.data.type == "straight"]
        found: list[Segment | Node] = []
        around: list[Segment | None] = [None, *segments, None]
        passed = 0
        for index, item in enumerate(items):
            if item.data.type == "straight":
                found.append(segments[passed])
                passed += 1
            else:
                found.append(self.node(index, around[passed], around[passed + 1]))
        return found, segments


def assemble(
    conditions: Conditions,
    items: list[Item],
    pipes: list[Pipe],
    track: Track,
    feed: Feed | None,
    goes_on_open: bool,
) -> Line:
    """Return one pipeline as a line of segments and nodes. With `goes_on_open`, its transition leads into
    pipe that is not in the ground."""
    in_order, segments = _Assembly(conditions, items, pipes, track).in_order()
    first, last = in_order[0], in_order[-1]
    # A branch is welded to its tee, even if it starts in a wall.
    if not isinstance(first, Anchor) and (feed or not isinstance(first, End | TieIn)):
        kind = Terminal if feed is None else Anchor if feed.is_anchored else BranchStart
        first = _terminal(kind, feed.tee.id if feed else "start", first, -1, first.start, None, segments[0])
    if isinstance(last, elements.Transition) and isinstance(in_order[-2], Anchor):
        last = in_order[-2]
    if not isinstance(last, Anchor | End):
        # Out of the soil, a route that merely stops at a tee says nothing about what holds it.
        is_joint = isinstance(last, elements.Transition) or (
            isinstance(last, Tee) and any(s.buried for s in segments)
        )
        kind, name = (elements.Joint, last.id) if is_joint else (Terminal, "end")
        last = _terminal(kind, name, last, len(items), track.ends[-1], segments[-1], None)
    return Line(
        id=conditions.label,
        conditions=conditions,
        pipes=tuple(dict.fromkeys(pipes)),
        elements=tuple(in_order),
        segments=tuple(segments),
        tees=tuple(element for element in in_order if isinstance(element, Tee) and element is not first),
        first=first,
        last=last,
        feeder=feed.tee if feed else None,
        goes_on_open=goes_on_open,
        is_guessed=track.is_guessed,
    )


def _terminal(
    kind: type[Node],
    name: str,
    beside: Element,
    index: int,
    pose: Pose,
    before: Segment | None,
    after: Segment | None,
) -> Node:
    """Return the node for a start or an end of a route that has no entry in the file. Findings point at the
    element `beside` it."""
    conditions = beside.conditions
    data = route.Element(type="anchor" if kind is Anchor else "open_end")
    label, assumptions = f"{conditions.label}/{name}", conditions.assumptions
    return kind(
        data, label, beside.path, assumptions, name, index, conditions, beside.pipe, pose, before, after
    )
