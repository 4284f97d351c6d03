"""Parts of a drawing that are not connected: a return beside its supply, a gap, or a network of its own."""

import math
from collections.abc import Callable

from checker.importing.link import Graph, Link, nodes_of, parts_of
from checker.importing.maps.features import Feature
from checker.importing.maps.geometry import Nodes, distance_to
from checker.importing.maps.pipe_selection import telling_apart
from checker.importing.source import Source

# In metres: the widest pair of pipes, and the distance from which a part is a network of its own.
PAIR, _APART = 1.5, 25.0
_SAMPLES = 12


def _distance(point: complex, links: list[Link]) -> float:
    return min(distance_to(point, link.ends[0].point, link.ends[1].point) for link in links if link.ends)


def _runs_beside(part: list[Link], other: list[Link]) -> bool:
    lengths = [sum(link.length for link in links) for links in (part, other)]
    if not math.isclose(*lengths, rel_tol=0.25):
        return False
    longest = sorted(part, key=lambda link: -link.length)[:_SAMPLES]
    points = (link.ends[0].point + share * link.way for link in longest if link.ends for share in (0.2, 0.8))
    return all(_distance(point, other) <= PAIR for point in points)


def without_returns(links: list[Link], features: list[Feature], source: Source) -> list[Link]:
    kept: list[list[Link]] = []
    for part in sorted(parts_of(links), key=lambda part: part[0].row.number):
        if (twin := next((other for other in kept if _runs_beside(part, other)), None)) is None:
            kept.append(part)
            continue
        numbers = [{link.row.number for link in own} for own in (twin, part)]
        where = f"{source.row_word.lower()} {twin[0].row.number} and {part[0].row.number}"
        if options := telling_apart(*([one for one in features if one.number in own] for own in numbers)):
            raise source.refusal(
                f"The lines of {where} run side by side like supply and return, and a pipeline stands for "
                "both. "
                f"Choose the supply: {' or '.join(options)}"
            )
        if {link.size for link in part} != {link.size for link in twin}:
            raise source.refusal(
                f"The lines of {where} run side by side in different sizes. Choose the supply with --where."
            )
        source.change("Supply and return are drawn side by side, and the first stands for both", where)
    return [link for part in kept for link in part]


def refuse_gaps(graph: Graph, nodes: Nodes, place: Callable[[complex], str], source: Source) -> None:
    """Raise `InputError` for each part that a gap cuts off from the rest. A part is a network of its own if
    it has a root or a plant, or lies far from all others."""
    parts, named = parts_of(graph.links), {*graph.roots, *graph.plants}
    part_of = {node: index for index, part in enumerate(parts) for node in nodes_of(part)}
    rooted = {part_of[node] for node in named} or {0}
    gaps: dict[int, tuple[float, complex]] = {}
    for link in graph.links if len(parts) > 1 else ():
        assert link.ends
        start, end, own = link.ends[0].point, link.ends[1].point, part_of[link.start]
        steps = math.ceil(link.length / nodes.size) or 1
        for name, vertex in nodes.around([start + link.way * step / steps for step in range(steps + 1)]):
            if (other := part_of.get(name, own)) != own and (
                gap := distance_to(vertex.point, start, end)
            ) < _APART:
                for index in {own, other} - rooted:
                    gaps[index] = min(
                        gaps.get(index, (gap, vertex.point)), (gap, vertex.point), key=lambda found: found[0]
                    )
    for index, (gap, point) in sorted(gaps.items()):
        cure = (
            f"Close it, or join such ends with --snap {math.ceil(gap * 100 + 0.5) / 100:g}."
            if gap < 5
            else "Close it."
        )
        if gap <= nodes.snap:
            cure = "The heights of the two lines differ there; correct them."
        message = f"a gap of {gap:.2f} m at {place(point)} parts it from the rest. {cure}"
        source.fault(
            parts[index][0].row.number, f"{message} If the networks are separate, give each a --root."
        )
    source.stop_on_faults()
