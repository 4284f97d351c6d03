"""Columns that are not read, but look as if they should be."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from checker.design.aliases import bare
from checker.importing.columns import ALIASES
from checker.importing.source import Source, option
from checker.problems import quoted

# A word in a header, and the key that it suggests.
_TELLING = {
    word: key
    for key, words in {
        "length": "length delka dlzka lange laenge",
        "cover": "cover kryti krytie uberdeckung depth hloubka hlbka",
        "angle": "angle uhel uhol winkel",
        "dn": "dn diameter diam prumer priemer durchmesser profil",
        "rise": "rise elevation altitude height prevyseni vyska",
        "axle_load": "axle traffic naprava napravy",
        "heat_load": "load demand vykon prikon",
        "voltage": "voltage napeti napatie kv",
    }.items()
    for word in words.split()
}


def _suggested(header: str) -> str | None:
    words = bare(header).split("_")
    if key := next((_TELLING[word] for word in words if word in _TELLING), None):
        return "casing_diameter" if key == "dn" and {"casing", "plaste", "plasta"} & set(words) else key
    close = get_close_matches(
        bare(header.partition("[")[0]).replace("_", ""), [name for name in ALIASES if len(name) > 4], 1, 0.82
    )
    return ALIASES[close[0]][0] if close and ALIASES[close[0]][0] not in ("id", "pipeline", "type") else None


def refuse_lookalikes(unused: Iterable[str], keys: Sequence[str], source: Source) -> None:
    settings, messages = source.settings, []
    for header in unused:
        key = _suggested(header)
        key = "diameter" if key == "dn" and "diameter" in keys else key
        if key in keys and key not in settings.columns:
            read = (
                ""
                if source.is_secondary and key not in ("voltage", "diameter")
                else f"Read it with {option('--column', f'{key}={header}')}. "
            )
            leave = f"To leave it out, give {option('--ignore-column', header)}"
            messages.append(f"The column {quoted(header)} looks like `{key}`, and is not used. {read}{leave}")
    if messages:
        raise source.refusal(". ".join(messages))


def refuse_hidden_network(unused: dict[str, list[str]], source: Source) -> None:
    """Raise `InputError` if two unused columns look like nodes: one goes on where the other ended, but not
    always in the row before."""
    for first, starts in unused.items():
        for second, ends in unused.items():
            if (
                first == second
                or len(starts) < 2
                or not all(starts + ends)
                or any(map(str.__eq__, starts, ends))
            ):
                continue
            known = set(ends)
            shared = sum(start in known for start in starts) if 2 * len(known) > len(ends) else 0
            if 2 * shared >= len(starts) and starts[1:] != ends[:-1] and ends[1:] != starts[:-1]:
                raise source.refusal(
                    "The rows look like a network, and would be read as one line. Give "
                    f"{option('--column', f'from={first}')} {option('--column', f'to={second}')}, or else "
                    f"{option('--ignore-column', first)}"
                )
