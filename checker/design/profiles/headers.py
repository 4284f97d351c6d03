"""What each column of a profile holds, by the English, Czech or Slovak words of its header."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from checker.design.wording import bare

_WORDS = {
    "at": "at chainage station stationing staniceni stanicenie stan kilometraz",
    "ground": "ground surface terrain teren terenu povrch povrchu ut pt",
    "finished": "finished proposed new upraveny upraveneho navrhovany navrhovaneho navrzeny navrzeneho ut",
    "axis": "axis centre center centreline centerline osa osy os osi",
    "top": "top crown vrch vrchu vrchol vrcholu vrsek vrsku horni horna hornej horny horneho",
    "underside": "underside spodek spodku spodok spodni spodniho spodna spodnej spodny dolni dolna dolnej",
    # Alone, these are of the trench.
    "bottom": "bottom dno dna",
    "pipe": "pipe casing potrubi potrubia plaste plasta trubky rury",
    "level": "level elevation height z kota vyska niveleta uroven",
    "crossing": "crossing utility service krizeni krizenie krizenia krizovanie krizovania krizujici "
    "krizujucej sit site siet siete",
    "kind": "kind type druh typ",
    "diameter": "diameter dn prumer priemer dimenze dimenzia",
    "voltage": "voltage napeti napatie",
    "bend": "bend oblouk obluk ohyb koleno",
    "radius": "radius polomer",
    "pipeline": "pipeline route line branch vetev vetva trasa rad",
    # These follow from the levels, or are of something else.
    "other": "cover depth trench slope angle clearance kryti krytie hloubka hlbka vykop vykopu ryhy sklon "
    "spad uhel uhol loze podsypu odstup srovnavaci zrovnavacia",
}
_SETS = {meaning: frozenset(words.split()) for meaning, words in _WORDS.items()}
_UNIT = re.compile(r"(?:^|[\s\[(,_/])(km|mm|cm|m|kv|v)(?=$|[\s\]).])", re.I)
_FACTORS = {"km": 1000.0, "m": 1.0, "cm": 0.01, "mm": 0.001, "kv": 1000.0, "v": 1.0}
_FACES = ("axis", "top", "underside")


class Column(NamedTuple):
    number: int
    header: str
    # To SI; None where the header has no unit.
    factor: float | None


def _factor(header: str, key: str) -> float | None:
    # In Czech, `v` also means "in".
    units = (found.lower() for found in _UNIT.findall(header))
    return next((_FACTORS[unit] for unit in units if unit.endswith("v") == (key == "voltage")), None)


def _key(header: str) -> str:
    words = set(bare(header).split("_"))
    said = {meaning for meaning, known in _SETS.items() if not words.isdisjoint(known)}
    if "bottom" in said and said & {"pipe", "crossing"}:
        said.add("underside")
    face = next((face for face in _FACES if face in said), "")
    if "other" in said:
        return ""
    if "crossing" in said:
        if own := said & {"diameter", "voltage"}:
            return "dn" if "dn" in words else min(own)
        return f"crossing_{face}" if face or "level" in said else "" if "at" in said else "crossing"
    if "ground" in said:
        return "finished_ground" if "finished" in said else "ground"
    if face:
        return face
    if "at" in said or words == {"km"}:
        return "at"
    if "level" in said:
        return "unclear" if "pipe" in said or "niveleta" in words else ""
    plain = ("radius", "bend", "voltage", "kind", "pipeline")
    return next((key for key in plain if key in said), "pipeline" if words < _SETS["pipe"] else "")


def columns_of(headers: Sequence[str]) -> dict[str, list[Column]]:
    """By key. `crossing_` is a crossing's level of which the header names no face."""
    found: dict[str, list[Column]] = {}
    for number, header in enumerate(headers):
        if key := _key(header[:200]):
            found.setdefault(key, []).append(Column(number, header, _factor(header, key)))
    if "finished_ground" in found:
        found["ground"] = found.pop("finished_ground")
    kinds = found.pop("kind", None)
    if kinds and any(key.startswith("crossing_") for key in found):
        found.setdefault("crossing", kinds)
    return found
