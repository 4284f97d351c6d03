"""A unified diff from the edits themselves. Comparing the two texts would take quadratic time."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from checker.reading.editing import Edit

_CONTEXT = 3


class _Change(NamedTuple):
    """New lines in place of the old ones from `first` up to `stop`, counted from 0."""

    first: int
    stop: int
    lines: list[str]


def _changes(text: str, lines: list[str], edits: Sequence[Edit]) -> Iterator[_Change]:
    starts, index = [0, *accumulate(len(line) + 1 for line in lines)], 0
    while index < len(edits):
        first = bisect_right(starts, edits[index].start) - 1
        pieces, position, stop = [], starts[first], first + 1
        while index < len(edits) and (edit := edits[index]).start < starts[stop]:
            pieces += [text[position : edit.start], edit.text]
            position, stop, index = edit.end, bisect_right(starts, edit.end), index + 1
        new = "".join([*pieces, text[position : starts[stop] - 1]]).split("\n")
        kept = int(new[0] == lines[first])
        yield _Change(first + kept, stop, new[kept:])


def unified_diff(text: str, edits: Sequence[Edit], path: str) -> Iterator[str]:
    lines, hunks, shift = text.removesuffix("\n").split("\n"), list[list[_Change]](), 0
    for change in _changes(text, lines, edits):
        if not hunks or change.first - hunks[-1][-1].stop > 2 * _CONTEXT:
            hunks.append([])
        hunks[-1].append(change)
    yield from (f"--- {path}", f"+++ {path}") if hunks else ()
    for hunk in hunks:
        start, end = max(hunk[0].first - _CONTEXT, 0), min(hunk[-1].stop + _CONTEXT, len(lines))
        growth = sum(len(new) - (stop - first) for first, stop, new in hunk)
        yield f"@@ -{start + 1},{end - start} +{start + shift + 1},{end - start + growth} @@"
        for first, stop, new in hunk:
            for sign, own in ((" ", lines[start:first]), ("-", lines[first:stop]), ("+", new)):
                yield from (sign + line for line in own)
            start = stop
        yield from (" " + line for line in lines[start:end])
        shift += growth
