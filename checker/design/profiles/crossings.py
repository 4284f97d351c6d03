"""What a profile calls a crossing, such as `kabel VN 22 kV` or `vodovod DN 100`."""

import re
from typing import NamedTuple

from checker.design.aliases import bare

# The first that fits counts, as a telecom cable is a cable too. A word with `*` may go on.
_KINDS = {
    "telecom_cable": "telecom* sdel* oznam* optic* optik* slabopr* telefon* telekom* fibre fiber data cetin",
    "tram_line": "tram*",
    "gas": "gas plyn* stl ntl vtl",
    "sewer": "sewer* kanaliz* stok* splask* destov* dazdov*",
    "water": "water* voda vodovod*",
    "other_pipe": "other teplovod* horkovod* horucovod* parovod* produktovod*",
    "power_cable": "power silov* elektr* vn nn vvn vo kabel* cable",
}
_PATTERNS = {
    kind: re.compile(f"(?:^|_)(?:{'|'.join(words.split()).replace('*', '[a-z]*')})(?:_|[0-9]|$)")
    for kind, words in _KINDS.items()
}
_ON_SURFACE = re.compile(
    "(?:^|_)(?:road|street|path|fence|stream|ditch|komunik|silnic|cest|chodni|vozovk|ulic|parkov|vjezd|plot"
    "|potok|prikop|priekop)"
)
_ROAD = re.compile("(?:^|_)(?:road|street|komunik|silnic|vozovk|ulic|parkov|vjezd)")
_VOLTAGE = re.compile(r"(\d{1,3}(?:[.,]\d{1,2})?) ?kV", re.I)
# Of an egg-shaped sewer, the second figure is the height.
_SIZE = re.compile(r"(?<![a-z])(DN|d|ø) ?(\d{2,4})(?: ?[/x×] ?(\d{2,4}))?(?![\d,.])", re.I)
_LOW_VOLTAGE = 400.0


class Described(NamedTuple):
    """What a text says of a crossing: its kind, its diameter and DN in m, and its voltage in V. Each is None
    if the text does not tell."""

    kind: str | None
    diameter: float | None
    voltage: float | None
    dn: float | None


def largest_diameter(dn: float) -> float:
    """The outside diameter that a pipe of this nominal size has at most, in metres."""
    return (1.2 * dn + 12) / 1000


def _kind(text: str) -> str | None:
    words = bare(text[:200])
    return next((kind for kind, pattern in _PATTERNS.items() if pattern.search(words)), None)


def described(text: str) -> Described:
    """Return the kind, size and voltage of the crossing that a text names. Of several voltages or sizes, the
    largest counts."""
    kind, sizes = _kind(text), _SIZE.findall(text)
    voltages = [float(figure.replace(",", ".")) * 1000 for figure in _VOLTAGE.findall(text)]
    words = set(bare(text).split("_"))
    if not voltages and kind == "power_cable" and words & {"nn", "vo"} and not words & {"vn", "vvn"}:
        voltages = [_LOW_VOLTAGE]
    nominal, outside = (
        [
            max(int(first), int(second or 0)) / 1000
            for mark, first, second in sizes
            if (mark.upper() == "DN") == own
        ]
        for own in (True, False)
    )
    return Described(
        kind, max(outside, default=None), max(voltages, default=None), max(nominal, default=None)
    )


def names_several(text: str) -> bool:
    return len({kind for part in re.split(r"\+|;|, | a | and ", text) if (kind := _kind(part))}) > 1


def is_on_surface(text: str) -> bool:
    """Return whether a text names a road or the like, which is no neighbour in the ground."""
    return bool(text) and not _kind(text) and bool(_ON_SURFACE.search(bare(text)))


def mentioned_kind(text: str) -> str | None:
    """Return the kind of neighbour that a text names, or `road`; None for anything else."""
    return _kind(text) or ("road" if _ROAD.search(bare(text[:200])) else None)
