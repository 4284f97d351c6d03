"""A route as it is built: each U loop as its bends and straights, and what follows from one element for
the next."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple, cast

from checker.design import route
from checker.design.pipeline import Pipeline

# In degrees. A slope that vertical bends leave over is rounding.
_LEVEL = 1.0


class Item(NamedTuple):
    data: route.Element
    id: str
    # Of the entry in the file.
    entry: int
    # For a bend of a loop: the key of the loop's `pads` on each of its sides.
    pad_keys: Mapping[str, str] | None = None
    # Of a straight: the share of its length that shows in the plan.
    flatness: float = 1.0


def unfold(pipeline: Pipeline) -> list[Item]:
    counts: Counter[str] = Counter()
    items: list[Item] = []
    for entry, data in enumerate(pipeline.route):
        counts[data.type] += 1
        name = data.id or f"{data.type}-{counts[data.type]}"
        if data.type == "u_loop":
            items += _loop(cast(route.ULoop, data), name, entry, pipeline.cover)
        elif data.type == "straight" and cast(route.Straight, data).casing_pipe:
            items.append(Item(data.model_copy(update={"placement": "channel"}), name, entry))
        else:
            items.append(Item(data, name, entry))
    is_spatial = counts["bend"] + counts["u_loop"] and any(route.pitch_of(item.data) for item in items)
    return list(_with_rises(items)) if is_spatial else items


def _covers(loop: route.ULoop, cover: float | None) -> list[dict[str, Any]]:
    """Of its three straights. Over a vertical loop the ground is level."""
    if cover is None or loop.side in ("left", "right"):
        return [{}] * 3
    crown = max(cover + (loop.arm if loop.side == "down" else -loop.arm), 0.0)
    return [{"cover": cover, "cover_end": crown}, {"cover": crown}, {"cover": crown, "cover_end": cover}]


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
    lengths = loop.arm, loop.crown, loop.arm, None
    for turn, (before, after), length in zip((out, back, back, out), keys, lengths, strict=True):
        pads = loop.pads and route.BendPads.model_construct(
            before=getattr(loop.pads, before), after=getattr(loop.pads, after)
        )
        bend = route.Bend.model_construct(
            type="bend", angle=90.0, turn=turn, make="prefabricated", pads=pads, prebent=loop.prebent
        )
        yield Item(bend, next(names), entry, {"before": before, "after": after})
        if length:
            yield Item(
                route.Straight.model_construct(type="straight", length=length, **shared | next(covers)),
                next(names),
                entry,
            )


def _with_rises(items: list[Item]) -> Iterator[Item]:
    """A straight without a `rise` keeps the slope that vertical bends gave it, until others take it back."""
    typed = turned = 0.0
    for item in items:
        turned += route.pitch_of(item.data)
        if isinstance(straight := item.data, route.Straight):
            if straight.rise is not None or abs(turned) < _LEVEL or abs(typed + turned) < _LEVEL:
                typed = math.degrees(math.asin(max(-1.0, min(1.0, (straight.rise or 0) / straight.length))))
                item, turned = item._replace(flatness=math.cos(math.radians(typed))), 0.0
            else:
                slope = math.radians(typed + turned)
                rising = straight.model_copy(update={"rise": straight.length * math.sin(slope)})
                item = item._replace(data=rising, flatness=math.cos(slope))
        yield item
