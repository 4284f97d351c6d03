"""Counts the values of a large YAML text by its punctuation. Parsing millions only to refuse them is slow."""

import re
from collections.abc import Iterator

from checker.reading import limits

_PIECE = 2**20
# Each kind starts with its own sign and then looks back, so that the search can skip all other characters.
_QUOTED_OR_COMMENT = re.compile(
    r""""(?<![^\s,\[{:]")[^"\\\n]*+(?:\\.[^"\\\n]*+)*+"|'(?<![^\s,\[{]')[^'\n]*+'|#(?<!\S#).*"""
)


def _pieces(text: str) -> Iterator[str]:
    """Yield the text in pieces. Each ends with a line, or in a very long line with a comma."""
    start = 0
    while start < len(text):
        ends = (text.find(sign, start + _PIECE, start + 2 * _PIECE) + 1 for sign in ("\n", ","))
        end = next(filter(None, ends), start + 2 * _PIECE)
        yield text[start:end]
        start = end


def count_values(text: str, enough: int) -> int:
    """Return about how many values are typed, or more than `enough` as soon as that is passed."""
    import numpy as np

    count, depth = 1, 0
    for piece in _pieces(text):
        bare = _QUOTED_OR_COMMENT.sub("_", piece)
        every = np.frombuffer(f"\n{bare}\n".encode("utf-8", "replace"), np.uint8)
        is_space = every <= ord(" ")
        kept = np.flatnonzero(~is_space)
        signs, ends_word = every[kept], is_space[kept + 1]
        opens = (signs == ord("[")) | (signs == ord("{"))
        closes = (signs == ord("]")) | (signs == ord("}"))
        depths = depth + np.cumsum(opens.astype(np.int32) - closes)
        # Between brackets, a value follows each comma and each opening bracket, unless they close at once.
        starts = (opens | (signs == ord(","))) & (depths > 0) & ~np.append(closes[1:], False)
        # Outside, one follows each key and each dash.
        is_dash = (signs == ord("-")) & is_space[kept - 1]
        entries = ((signs == ord(":")) | is_dash) & ends_word & (depths <= 0)
        count += int(np.count_nonzero(starts | entries))
        depth = max(int(depths[-1]), 0) if len(depths) else depth
        if count > enough:
            break
    return count


def has_too_many_values(text: str) -> bool:
    at_most = sum(map(text.count, ",[{:-")) if len(text) >= limits.MAX_VALUES else 0
    return at_most >= limits.MAX_VALUES and count_values(text, limits.MAX_VALUES) > limits.MAX_VALUES
