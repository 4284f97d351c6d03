"""What each column of a profile holds, by the English, Czech or Slovak words of its header."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from checker.design.aliases import bare
from checker.design.levels import ProfileColumns
from checker.design.model import attributes_of
from checker.design.profiles.crossings import described

_WORDS = {
    "at": "at chainage station stationing staniceni stanicenie stan kilometraz",
    "ground": "ground surface terrain teren terenu povrch povrchu ut pt fgl egl",
    "finished": "finished proposed new upraveny upraveneho navrhovany navrhovaneho navrzeny navrzeneho "
    "ut fgl",
    "axis": "axis centre center centreline centerline cl osa osy ose os osi",
    "top": "top crown vrch vrchu vrchol vrcholu vrsek vrsku horni horna hornej horny horneho hh",
    "underside": "underside spodek spodku spodok spodni spodniho spodna spodnej spodny dolni dolna dolnej sh",
    # Alone, these are of the trench.
    "bottom": "bottom invert dno dna",
    "pipe": "pipe casing insulation supply return potr potrubi potrubia plaste plasta plastove trubky rury "
    "izolace izolacie privod privodu zpatecky spiatocky teplovodu horkovodu horucovodu parovodu",
    "level": "level elevation height z kota koty vyska niveleta uroven nadmorska",
    "cover": "cover kryti krytie",
    "depth": "depth hloubka hlbka",
    "crossing": "crossing utility service krizeni krizenie krizenia krizovanie krizovania krizujici "
    "krizujucej sit site siet siete",
    "kind": "kind type druh typ",
    "diameter": "diameter dn prumer priemer dimenze dimenzia",
    "voltage": "voltage napeti napatie",
    "bend": "bend oblouk obluk ohyb koleno",
    "radius": "radius polomer",
    "pipeline": "pipeline route line branch vetev vetva trasa rad",
    # These follow from the levels, or are of something else.
    "other": "trench slope angle clearance vykop vykopu ryhy sklon spad uhel uhol loze podsypu odstup "
    "srovnavaci zrovnavacia",
}
_SETS = {meaning: frozenset(words.split()) for meaning, words in _WORDS.items()}
_FACES = ("axis", "top", "underside")
# A header with any other word is of some other pipe or thing, such as `Osa kolektoru`.
_FILLERS = "of the to in v m mm cm n nm mnm a s l asl aod bpv hrana hrany okraj okraje line dn"
_OF_OUR_PIPE = frozenset(_FILLERS.split()).union(
    *(_SETS[meaning] for meaning in (*_FACES, "bottom", "pipe", "level", "finished", "cover", "depth"))
)
_UNIT = re.compile(r"(?:^|[\s\[(,_/])(km|mm|cm|m|kv|v)(?=$|[\s\]).])", re.I)
_FACTORS = {"km": 1000.0, "m": 1.0, "cm": 0.01, "mm": 0.001, "kv": 1000.0, "v": 1.0}
# What a user may name a column as.
NAMED_KEYS = {name: name for name in attributes_of(ProfileColumns)} | {"chainage": "at"}


class Column(NamedTuple):
    number: int
    header: str
    # To SI; None where the header has no unit.
    factor: float | None


def _factor(header: str, key: str) -> float | None:
    # In Czech, `v` also means "in".
    units = (found.lower() for found in _UNIT.findall(header))
    return next((_FACTORS[unit] for unit in units if unit.endswith("v") == (key == "voltage")), None)


def _of_crossing(said: set[str], words: set[str], face: str) -> str:
    if own := said & {"diameter", "voltage"}:
        return "dn" if "dn" in words else min(own)
    if said & {"cover", "depth", "at"}:
        return ""
    if "bottom" in said:
        return "crossing_invert"
    return f"crossing_{face}" if face or "level" in said else "crossing" * ("crossing" in said)


def _of_pipe(said: set[str], words: set[str], face: str) -> str:
    if "cover" in said:
        return "cover"
    if "depth" in said:
        return "axis_depth" * (face == "axis")
    if face or ("bottom" in said and "pipe" in said and "invert" not in words):
        return face or "underside"
    if "finished" in said and "pipe" not in said and "niveleta" not in words:
        return "finished_ground"
    if "level" in said or "invert" in words:
        return "unclear" * ("pipe" in said or not words.isdisjoint(("niveleta", "invert")))
    return "pipeline" * (words <= _SETS["pipe"] or words == {"line"})


def _key(header: str) -> str:
    words = set(re.sub("(^|_)([hs])_h(_|$)", r"\1\2h\3", bare(header)).split("_")) - {""}
    said = {meaning for meaning, known in _SETS.items() if not words.isdisjoint(known)}
    face = next((face for face in _FACES if face in said), "")
    if "other" in said or not words:
        return ""
    if "crossing" in said or (described(header).kind and "pipe" not in said):
        return _of_crossing(said, words, face)
    if "ground" in said:
        return "finished_ground" if "finished" in said else "ground"
    if all(word in _OF_OUR_PIPE or word[-1].isdigit() for word in words):
        return _of_pipe(said, words, face)
    if "at" in said or words - {"m", "km"} == {"st"} or words == {"km"}:
        return "at"
    if face or "level" in said:
        return ""
    return next((key for key in ("radius", "bend", "voltage", "kind", "pipeline") if key in said), "")


def columns_of(headers: Sequence[str], named: Mapping[str, str]) -> dict[str, list[Column]]:
    """Return a profile's columns, by key. `named` gives the header for a key of `NAMED_KEYS`, which no other
    column then has.

    `crossing_` is a crossing's level of which the header names no face.
    """
    keys = {header.casefold(): NAMED_KEYS[name] for name, header in named.items() if header}
    taken = {*map(NAMED_KEYS.__getitem__, named), *(["finished_ground"] * ("ground" in named))}
    taken |= set(_FACES) if set(keys.values()) & set(_FACES) else set()
    found: dict[str, list[Column]] = {}
    for number, header in enumerate(headers):
        names = (header.casefold(), re.sub(r"\s*[\[(].*", "", header).casefold())
        key = next((keys[name] for name in names if name in keys), None)
        if key or ((key := _key(header[:200])) and key not in taken):
            found.setdefault(key, []).append(Column(number, header, _factor(header, key)))
    kinds = found.pop("kind", None)
    if kinds and any(key.startswith("crossing_") for key in found):
        found.setdefault("crossing", kinds)
    if found.keys() & set(_FACES):
        # They then follow from the levels.
        covers = found.pop("cover", [])
        found |= {"stated_cover": covers} if len(covers) == 1 else {}
        for key in ("axis_depth", "unclear"):
            found.pop(key, None)
    return found
