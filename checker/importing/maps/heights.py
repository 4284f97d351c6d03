"""Heights that were not surveyed: how they are told from real ones, and what the route takes there."""

from collections.abc import Callable, Iterable
from statistics import median

from checker.design.quantities import HIGHEST_LEVEL, LOWEST_LEVEL
from checker.importing.link import Link
from checker.importing.source import Source

# In metres. Zero may be meant if all other heights lie within the first of it, and one within the second.
_LOCAL, _NEAR_ZERO = 10, 3
# 999 is a mark, unless other heights lie high too.
_NINES, _HIGH = 999, 900
# Where the land lies higher than this, no height below zero is real.
_INLAND = 50
_MARKS = (-99, -99.9, -99.99)
# A stretch without heights may climb by this much, and by this share of its length.
_STEP, _SLOPE = 0.5, 0.1


def surveyed_test(heights: Iterable[float]) -> Callable[[float], bool]:
    """Return a test of whether a height among these, in metres, is real and no mark for "not surveyed"."""

    def is_possible(height: float) -> bool:
        return LOWEST_LEVEL <= height <= HIGHEST_LEVEL and round(height, 3) not in _MARKS

    real = [height for height in heights if height and is_possible(height)]
    is_local = bool(real) and max(map(abs, real)) < _LOCAL and min(map(abs, real)) < _NEAR_ZERO
    is_high = any(height > _HIGH and int(height) != _NINES for height in real)
    is_inland = median([height for height in real if height > 0] or [0]) > _INLAND

    def is_surveyed(height: float) -> bool:
        if not is_possible(height) or (int(height) == _NINES and not is_high):
            return False
        return height > 0 if is_inland else bool(height) or is_local

    return is_surveyed


def bridge_heights(links: list[Link], source: Source) -> None:
    """Gives each link that ends without a height the one that a line between the known ones has there.

    Each link comes after the one that leads to it. Raises `InputError` where that line would be steep.
    """
    known: dict[str, float] = {}
    for link in links:
        for node, end in zip((link.start, link.end), link.ends or (), strict=False):
            if end.height is not None:
                known.setdefault(node, end.height)
    # By node: the distance to the nearest known height beyond it, and that height.
    ahead = {node: (0.0, height) for node, height in known.items()}
    for link in reversed(links) if known else ():
        if link.end in ahead:
            own = (ahead[link.end][0] + link.length, ahead[link.end][1])
            ahead[link.start] = min(own, ahead.get(link.start, own))
    for link in (link for link in links if known and link.ends and None in (end.height for end in link.ends)):
        where = f"{source.row_word.lower()} {link.row.number}"
        if link.start not in known or link.end not in ahead:
            source.change("Heights are not known, so no `rise` is written", where)
            link.end_height = known.get(link.end)
            continue
        distance, rise = link.length + ahead[link.end][0], ahead[link.end][1] - known[link.start]
        if abs(rise) > _STEP + _SLOPE * distance:
            source.fault(
                link.row.number,
                f"its height is not surveyed, and the pipe around it differs by {abs(rise):.1f} m in height "
                f"over {distance:.1f} m. Give it its heights, or import without any with --no-heights.",
            )
            source.stop_on_faults()
        link.end_height = known.setdefault(link.end, known[link.start] + rise * link.length / (distance or 1))
        source.change("Heights are not known, so the pipe runs straight between those that are", where)
