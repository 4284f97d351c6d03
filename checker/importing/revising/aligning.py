"""Pairs the entries of two versions of a list."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import pairwise

from checker.importing.items import Item
from checker.reading.sequences import longest_rising

Key = Callable[[Item], Hashable | None]
# Zero for two entries that cannot be the same.
Score = Callable[[Item, Item], float]
# How many places an entry may stand from where the lengths of the two lists put it.
_BAND = 30


def same_key(first: Sequence[Item], second: Sequence[Item], key: Key) -> dict[Item, Item]:
    """Return the pairs whose key is in each list once, in any order."""

    def unique(items: Sequence[Item]) -> dict[Hashable, Item]:
        keys = list(map(key, items))
        counts = Counter(keys)
        return {
            own: item for own, item in zip(keys, items, strict=True) if own is not None and counts[own] == 1
        }

    others = unique(second)
    return {item: others[own] for own, item in unique(first).items() if own in others}


def _best_in_order(
    first: Sequence[Item], second: Sequence[Item], score: Score
) -> Iterator[tuple[Item, Item]]:
    """Yield the pairs whose scores have the largest sum."""
    best: dict[tuple[int, int], tuple[float, tuple[int, int]]] = {}
    nothing, band = (0.0, (-1, -1)), _BAND + min(abs(len(first) - len(second)), 10 * _BAND)
    previous: dict[tuple[int, int], tuple[int, int]] = {}
    found = nothing
    for i, one in enumerate(first):
        middle = i * len(second) // len(first)
        for j in range(max(middle - band, 0), min(middle + band + 1, len(second))):
            own = max(best.get((i - 1, j), nothing), best.get((i, j - 1), nothing), key=lambda way: way[0])
            before = best.get((i - 1, j - 1), nothing)
            if (worth := score(one, second[j])) and before[0] + worth > own[0]:
                own, previous[i, j] = (before[0] + worth, (i, j)), before[1]
            best[i, j], found = own, own if own[0] > found[0] else found
    place = found[1]
    while place in previous:
        yield first[place[0]], second[place[1]]
        place = previous[place]


def aligned(first: Sequence[Item], second: Sequence[Item], key: Key, score: Score) -> dict[Item, Item]:
    """Return the pairs with one key, and between those the likeliest pairs that keep their order."""
    pairs, places = same_key(first, second, key), {item: n for n, item in enumerate(second)}
    in_order = longest_rising([places[other] for other in pairs.values()])
    anchors = [
        (n, places[pairs[one]])
        for n, one in enumerate(first)
        if one in pairs and places[pairs[one]] in in_order
    ]
    taken = set(pairs.values())
    for (i, j), (end_i, end_j) in pairwise([(-1, -1), *anchors, (len(first), len(second))]):
        if end_i - i > 1 and end_j - j > 1:
            left = [one for one in first[i + 1 : end_i] if one not in pairs]
            pairs.update(
                _best_in_order(left, [one for one in second[j + 1 : end_j] if one not in taken], score)
            )
    return pairs


def unpaired(
    first: Sequence[Item], second: Sequence[Item], pairs: dict[Item, Item]
) -> tuple[list[Item], list[Item]]:
    taken = {pairs[one] for one in first if one in pairs}
    return [one for one in first if one not in pairs], [one for one in second if one not in taken]


def likeliest(first: Sequence[Item], second: Sequence[Item], score: Score) -> dict[Item, Item]:
    """Return pairs in any order, the best scores first."""
    ranked = [(worth, one, other) for one in first for other in second if (worth := score(one, other))]
    pairs: dict[Item, Item] = {}
    taken = set()
    for _, one, other in sorted(ranked, key=lambda found: -found[0]):
        if one not in pairs and other not in taken:
            pairs[one] = other
            taken.add(other)
    return pairs
