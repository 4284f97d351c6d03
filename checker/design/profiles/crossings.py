"""What a profile calls a crossing, such as `kabel VN 22 kV` or `vodovod DN 100`."""

import re
from typing import NamedTuple

from checker.design.wording import bare

# The first that fits counts, as a telecom cable is a cable too. A word with `*` may go on.
_KINDS = {
    "telecom_cable": "telecom* sdel* oznam* optic* optik* slabopr* telefon* telekom* fibre fiber data cetin",
    "tram_line": "tram*",
    "gas": "gas plyn* stl ntl vtl",
    "sewer": "sewer* kanaliz* stoka splask* destov* dazdov*",
    "water": "water* voda vodovod*",
    "other_pipe": "other teplovod* horkovod* horucovod* parovod* produktovod*",
    "power_cable": "power silov* elektr* vn nn vvn vo kabel* cable",
}
_PATTERNS = {
    kind: re.compile(f"(?:^|_)(?:{'|'.join(words.split()).replace('*', '[a-z]*')})(?:_|[0-9]|$)")
    for kind, words in _KINDS.items()
}
_VOLTAGE = re.compile(r"(\d{1,3}(?:[.,]\d{1,2})?) ?kV", re.I)
_SIZE = re.compile(r"\b(DN|d|ø|Ø) ?(\d{2,4})\b", re.I)


class Described(NamedTuple):
    """In SI units; None for what the text does not tell."""

    kind: str | None
    diameter: float | None
    voltage: float | None


def largest_diameter(dn: float) -> float:
    """The outside diameter that a steel or plastic pipe of this nominal size has at most, in metres."""
    return (1.2 * dn + 12) / 1000


def described(text: str) -> Described:
    words, voltage, size = bare(text), _VOLTAGE.search(text), _SIZE.search(text)
    kind = next((kind for kind, pattern in _PATTERNS.items() if pattern.search(words)), None)
    diameter = None
    if size:
        diameter = largest_diameter(int(size[2])) if size[1].upper() == "DN" else int(size[2]) / 1000
    return Described(kind, diameter, float(voltage[1].replace(",", ".")) * 1000 if voltage else None)
