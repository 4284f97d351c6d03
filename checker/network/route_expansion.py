"""A route as it is built: each U loop as its bends and straights."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any, NamedTuple, cast

from checker.design import route
from checker.design.kinds import ELEMENT_KINDS
from checker.design.pipeline import Pipeline
from checker.design.topology import Step
from checker.network.profile import Lie


class Item(NamedTuple):
    data: route.Element
    id: str
    # Of the entry in the file.
    entry: int
    # For a bend of a loop: the key of the loop's `pads` on each of its sides.
    pad_keys: Mapping[str, str] | None = None
    # Whether it is an arm of a loop.
    is_arm: bool = False
    # For a straight with levels: this part of it.
    lie: Lie | None = None
    # For a bend that a row of levels states: the number of the row.
    row: int | None = None


def steps_of(pipeline: Pipeline) -> list[Step]:
    counts: dict[str, int] = defaultdict(int)
    steps = []
    for entry, data in enumerate(pipeline.route):
        kind = data.type
        counts[kind] += 1
        key = ELEMENT_KINDS[kind].feeds
        steps.append(
            Step(entry, kind, data.id or f"{kind}-{counts[kind]}", getattr(data, key) if key else None)
        )
    return steps


def unfold(pipeline: Pipeline, steps: Sequence[Step]) -> list[Item]:
    items: list[Item] = []
    for data, (entry, _, name, _) in zip(pipeline.route, steps, strict=True):
        if data.type == "u_loop":
            items += _loop(cast(route.ULoop, data), name, entry, pipeline.cover)
        elif data.type == "straight" and cast(route.Straight, data).casing_pipe:
            items.append(Item(data.replaced({"placement": "channel"}), name, entry))
        elif pipeline.travel and getattr(data, "travel", 0) is None:
            travel = getattr(pipeline.travel, data.type)
            items.append(Item(data.replaced({"travel": travel}), name, entry))
        else:
            items.append(Item(data, name, entry))
    return items


def _covers(loop: route.ULoop, cover: float | None) -> list[dict[str, Any]]:
    """Return the keys of cover, in m, for each of a loop's three straights. Over a vertical loop the ground
    is level."""
    if cover is None or loop.side in ("left", "right"):
        return [{}] * 3
    crown = max(cover + (loop.arm if loop.side == "down" else -loop.arm), 0.0)
    return [{"cover": cover, "cover_end": crown}, {"cover": crown}, {"cover": crown, "cover_end": cover}]


def _joints(loop: route.ULoop) -> Iterator[list[float] | None]:
    """Yield the joints of each of a loop's three straights, in m from that straight's start, or None if the
    loop states none."""
    for start, end in pairwise((0.0, loop.arm, loop.arm + loop.crown, float("inf"))):
        yield loop.joints and [at - start for at in loop.joints if start <= at < end]


def _loop(loop: route.ULoop, name: str, entry: int, cover: float | None) -> Iterator[Item]:
    out, back = loop.side, route.OPPOSITE[loop.side]
    keys = ("approach", "arms"), ("crown", "crown"), ("crown", "crown"), ("arms", "approach")
    shared = {
        key: getattr(loop, key)
        for key in ("placement", "cover", "traffic", "supports")
        if getattr(loop, key) is not None
    }
    names = iter(f"{name}-{part}" for part in route.LOOP_PARTS)
    covers = iter(_covers(loop, cover if loop.cover is None else loop.cover))
    joints = _joints(loop)
    lengths = loop.arm, loop.crown, loop.arm, None
    turns = out, back, back, out
    for number, (turn, (before, after), length) in enumerate(zip(turns, keys, lengths, strict=True)):
        pads = loop.pads and route.BendPads(
            before=getattr(loop.pads, before), after=getattr(loop.pads, after)
        )
        bend = route.Bend(
            type="bend", angle=90.0, turn=turn, make="prefabricated", pads=pads, prebent=loop.prebent
        )
        yield Item(bend, next(names), entry, {"before": before, "after": after})
        if length:
            yield Item(
                route.Straight(type="straight", length=length, joints=next(joints), **shared | next(covers)),
                next(names),
                entry,
                is_arm=number != 1,
            )
