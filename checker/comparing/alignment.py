"""Pairs the entries of an old and a new list: by id where both have it, and else by their order and
likeness."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from difflib import SequenceMatcher

from checker.subjects.outline import Entry

Pair = tuple[int, int]
# Old times new entries of a changed stretch. Up to this, the likeliest pairs are looked for.
_MOST_TO_WEIGH = 250_000
# Lists whose order means nothing.
UNORDERED = ("pipelines", "waivers", "neighbours")


def _content(entry: Entry) -> Hashable:
    lists = tuple((key, tuple(map(_content, items))) for key, items in entry.lists.items())
    return entry.kind, tuple(entry.values.items()), lists


def _likeness(old: Entry, new: Entry) -> float:
    """Return how alike two entries are: 0 if they cannot be the same one, and up to 2 if they are equal."""
    if old.kind != new.kind or old.kind == "waivers":
        return 0
    shared = len(old.values.items() & new.values.items())
    # Of two that have an id each, most must be the same, as the designer has named them apart.
    share = (shared + 0.1) / (max(len(old.values), len(new.values)) + 0.1)
    return 0 if old.id and new.id and share < 0.5 else 1 + share


def _likeliest(old: Sequence[Entry], new: Sequence[Entry]) -> Iterator[Pair]:
    """Yield the pairs, in the order of both lists, whose likeness adds up to the most."""
    best = [[0.0] * (len(new) + 1) for _ in range(len(old) + 1)]
    for a in reversed(range(len(old))):
        row, below = best[a], best[a + 1]
        for b in reversed(range(len(new))):
            row[b] = max(row[b + 1], below[b], _likeness(old[a], new[b]) + below[b + 1])
    a = b = 0
    while a < len(old) and b < len(new):
        if (own := _likeness(old[a], new[b])) and own + best[a + 1][b + 1] >= best[a][b]:
            yield a, b
            a, b = a + 1, b + 1
        elif best[a + 1][b] >= best[a][b + 1]:
            a += 1
        else:
            b += 1


def _piecewise(old: Sequence[Entry], new: Sequence[Entry]) -> Iterator[Pair]:
    """Yield the likeliest pairs of indexes. A long stretch is weighed in windows, each of which starts where
    the first half of the last has ended."""
    a = b = 0
    size = 40 if len(old) * len(new) > _MOST_TO_WEIGH else max(len(old), len(new))
    while a < len(old) and b < len(new):
        pairs = list(_likeliest(old[a : a + size], new[b : b + size]))
        is_last = a + size >= len(old) and b + size >= len(new)
        kept = pairs if is_last else pairs[: (len(pairs) + 1) // 2]
        yield from ((a + first, b + second) for first, second in kept)
        steps = (kept[-1][0] + 1, kept[-1][1] + 1) if kept and not is_last else (size, size)
        a, b = a + steps[0], b + steps[1]


def _in_order(old: Sequence[Hashable], new: Sequence[Hashable]) -> list[Pair]:
    """Return the pairs of indexes of equal items that keep their order. The start and the end are taken
    first, as most of a long list is unchanged."""
    most = min(len(old), len(new))
    start = next((index for index in range(most) if old[index] != new[index]), most)
    end = next((index for index in range(most - start) if old[-1 - index] != new[-1 - index]), most - start)
    blocks = SequenceMatcher(
        None, old[start : len(old) - end], new[start : len(new) - end]
    ).get_matching_blocks()
    runs = [
        (0, 0, start),
        *((start + a, start + b, size) for a, b, size in blocks),
        (len(old) - end, len(new) - end, end),
    ]
    return [(a + step, b + step) for a, b, size in runs for step in range(size)]


def aligned(old: Sequence[Entry], new: Sequence[Entry]) -> tuple[list[Pair], list[Pair]]:
    """Return the indexes of the entries that are the same one: those that keep their order, and those that
    moved."""
    counts = [Counter(one.id for one in entries if one.id) for entries in (old, new)]
    shared = {name for name, count in counts[0].items() if count == counts[1][name] == 1}
    tokens = [[one.id if one.id in shared else _content(one) for one in entries] for entries in (old, new)]
    pairs, found = _in_order(*tokens), list[Pair]()
    last = (-1, -1)
    for pair in (*pairs, (len(old), len(new))):
        if pair[0] - last[0] > 1 and pair[1] - last[1] > 1:
            a = [index for index in range(last[0] + 1, pair[0]) if old[index].id not in shared]
            b = [index for index in range(last[1] + 1, pair[1]) if new[index].id not in shared]
            found += [(a[x], b[y]) for x, y in _piecewise([old[i] for i in a], [new[i] for i in b])]
        last = pair
    in_place, places = {a for a, _ in pairs}, {one.id: index for index, one in enumerate(new)}
    moved = [(a, places[one.id]) for a, one in enumerate(old) if one.id in shared and a not in in_place]
    taken = [{pair[side] for pair in (*pairs, *found, *moved)} for side in (0, 1)]
    left = {tokens[0][a]: a for a in range(len(old)) if a not in taken[0]}
    moved += [
        (left.pop(token), b) for b, token in enumerate(tokens[1]) if b not in taken[1] and token in left
    ]
    return sorted(pairs + found), moved
