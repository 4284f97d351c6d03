"""What the names of layers and blocks tell, and which names a glob stands for."""

import re
from collections.abc import Collection, Mapping
from fnmatch import fnmatchcase

from checker.design.aliases import bare
from checker.design.profiles.crossings import described

# The first that fits counts, as an air valve is a vent. A word with `*` may go on.
_FITTINGS = {
    "vent": "vent vents odvzd* ov air_valve air_release",
    "drain": "drain drains vypou* vypu* odvodn* odkal* drain_valve",
    "anchor": "anchor* pb kotv* pevny_bod pevnybod fixed_point fixpoint",
    "reducer": "reducer* reduction redukc*",
    "valve": "valve* uzaver* uzavir* uzatv* soup* supat* kohout* kohut* ventil ventily klapk* kk",
}
_CASING = "chranic* chran casing_pipe* casing casings sleeve* schutzrohr*"
# What is there already, or not to be built.
_EXISTING = "stav* stv exist* ruse* zrus* demont* old"
_HEAT = "hv horkovod* horucovod* teplovod* czt heat* dh osa axis supply privod* trasa route pipe*"
_RETURN = "return* vrat* zpat* spiat*"
BLOCK_TYPES = (*_FITTINGS, "bellows", "one_time_compensator", "wall_entry")


def _says(name: str, words: str) -> bool:
    pattern = f"(?:^|_)(?:{'|'.join(words.split()).replace('*', '[a-z]*')})(?:_|[0-9]|dn|$)"
    return bool(re.search(pattern, bare(re.sub("(?<=[a-z])(?=[A-Z][a-z])", " ", name[:200]))))


def is_glob(text: str) -> bool:
    return "*" in text or "?" in text


def fits(name: str, glob: str) -> bool:
    """Return whether the name fits the glob, in any case. Only `*` and `?` are special, as names hold
    brackets."""
    return fnmatchcase(name.casefold(), glob.casefold().replace("[", "[[]"))


def matching(glob: str, names: Collection[str]) -> list[str]:
    """Return the names that a glob stands for. A name, and a glob that fits none, stand for themselves."""
    if not is_glob(glob) or any(name.casefold() == glob.casefold() for name in names):
        return [glob]
    return [name for name in names if fits(name, glob)] or [glob]


def fitting_type(block: str, mapping: Mapping[str, str]) -> str | None:
    """Return the type of element that a block stands for: empty if `mapping` leaves it out, None if its
    name tells nothing."""
    for glob in sorted(mapping, key=is_glob):
        if fits(block, glob):
            return mapping[glob]
    return next((kind for kind, words in _FITTINGS.items() if _says(block, words)), None)


def is_casing(layer: str) -> bool:
    return _says(layer, _CASING)


def is_return(layer: str) -> bool:
    return _says(layer, _RETURN)


def may_be_ours(layer: str) -> bool:
    """Return whether a layer may belong to the new pipes: False for one of another utility, or of what is
    there already."""
    return neighbour_value(layer) in (None, "other_pipe") and not _says(layer, _EXISTING)


def is_new_pipe(layer: str) -> bool:
    return may_be_ours(layer) and (_says(layer, _HEAT) or bool(sizes_in(layer)))


def sizes_in(name: str) -> list[str]:
    """Return the nominal sizes in a name such as `REDUKCE_DN80_65`."""
    found = re.findall(r"(?i)(?<![a-z])DN[ _-]?(\d{2,4})(?:[ _/x-](\d{2,4}))?(?!\d)", name)
    return [size for pair in found for size in pair if size]


def neighbour_value(layer: str) -> str | None:
    """Return what follows `=` in `--neighbour-layer`, as far as the layer's name tells it, or None if it
    names no kind."""
    found = described(layer.replace("_", " "))
    if found.kind is None:
        return "sewer" if _says(layer, "kanal kan") else None
    voltage = f",voltage={found.voltage / 1000:g}kV" if found.voltage and found.kind == "power_cable" else ""
    return found.kind + voltage
