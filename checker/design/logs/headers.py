"""What the header of a log's column says: its kind, its unit and its clock."""

import re
import unicodedata
from functools import lru_cache

from checker.language import tr
from checker.problems import quoted
from checker.units import Unit, unit

TIME = re.compile(
    r"\b(date|datum|time|cas|timestamp|datetime|zeit\w*|uhrzeit|doba|elapsed|hodina|hodiny|hour|den)\b"
)
_PRESSURE = re.compile(r"\b(tlak|pressure|press?|druck|\w+druck|vacuum|vakuum|p\d?|pabs)\b")
_OTHER = re.compile(
    r"\b(temp\w*|teplot\w*|t\d?|c|f|k|rh|humid\w*|vlhkost|dew|rosny|bat\w*|v|kw|hz|rpm|status|stav|state"
    r"|no|nr|id|index|cislo|poradi|record|sample|note|poznamka|on off"
    r"|rf|\w*feuchte|taupunkt|proud|current|strom|voltage|napeti|otacky|speed|flow|prutok|poradove|serial)\b"
)
_SET_POINT = re.compile(
    r"\b(set ?points?|set|sp|z[ia]+dan[aey]|pozadovan[aey]|nastaven[aey]|soll\w*"
    r"|target|cil|cilov[aey]|limit|mez|alarm)\b"
)
_RELATIVE = re.compile(r"\b(m?barg|psig|rel|relative|pretlak|podtlak|(m?bar|k?pa|psi) g|gauge pressure)\b")
_DIFFERENCE = re.compile(r"\b(rise|delta|dp|diff\w*|narust|rozdil)\b")
# The longer spellings come first, as "m torr" holds "torr".
_UNITS = {
    "mTorr": "m ?torr|milli ?torr|microns?|mikron[uy]?|um ?hg",
    "µbar": "ubar|mi[ck]ro ?bar",
    "inHg": "in(ch|ches)? ?hga?",
    "mmHg": "mm ?hg",
    "cmH2O": "cm ?h2o",
    "mmH2O": "mm ?h2o",
    "psi": "psi[ag]?",
    "mbar": "mbar[ag]?|mill?ibars?",
    "bar": "bar[ag]?",
    "torr": "torr",
    "hPa": "hpa",
    "kPa": "kpaa?",
    "Pa": "pa|pascals?",
}
_UNIT = re.compile("|".join(rf"\b(?P<u{index}>{pattern})\b" for index, pattern in enumerate(_UNITS.values())))
_SECONDS = {"ms": 1e-3, "s": 1.0, "sec": 1.0, "min": 60.0, "h": 3600.0, "hod": 3600.0}
_SECONDS |= {"seconds": 1.0, "minutes": 60.0, "hours": 3600.0, "hrs": 3600.0, "hr": 3600.0}
_ZONE = re.compile(r"\b(?:gmt|utc) ?(?:([-+−]) ?(\d\d?)(?::?(\d\d))?)?(?![a-z])", re.I)


@lru_cache(maxsize=4096)
def words_of(header: str) -> str:
    spelt = header.replace("µ", "u").replace("μ", "u")
    plain = unicodedata.normalize("NFKD", spelt).encode("ascii", "ignore").decode()
    return " ".join(re.findall(r"[a-z0-9]+", re.sub(r"(?<=[a-z])(?=[A-Z][a-z]{2})", " ", plain).lower()))


@lru_cache(maxsize=4096)
def pressure_unit(text: str) -> Unit | None:
    """Return the unit of pressure that a text names, or None if it names none or several."""
    found = {match.lastgroup or "" for match in _UNIT.finditer(words_of(text))}
    return unit(list(_UNITS)[int(found.pop()[1:])]) if len(found) == 1 else None


def names_pressure(header: str) -> bool:
    """Return whether a header has a unit of pressure, or a word for pressure and no other quantity, unlike
    "Vacuum pump [°C]"."""
    words = words_of(header)
    return bool(pressure_unit(header) or (_PRESSURE.search(words) and not names_other(header)))


def names_other(header: str) -> bool:
    """Return whether a header names a temperature, a counter or the like. A Czech "v" inside a name is no
    volt."""
    words = words_of(re.sub(r"(?<=\w) [vk] (?=\w)", " ", header))
    has_other_unit = re.search(r"\[[^\]\d]{1,6}3?(/\w+)?\]", header) and not re.search(
        r"(?i)\[ *(abs|a|g|rel) *\]", header
    )
    return (
        bool(has_other_unit and not _PRESSURE.search(words))
        or "%" in header
        or "#" in header
        or bool(_OTHER.search(words))
    )


def is_set_point(header: str) -> bool:
    return bool(_SET_POINT.search(words_of(header)))


def not_absolute(header: str) -> str:
    """Return why a column's numbers are no absolute pressure in its header's unit; empty if they are."""
    words = words_of(header)
    # "Gauge 2" and "Pirani gauge" name an instrument.
    if _RELATIVE.search(words) or re.search(r"(?i)[(\[][^)\]]*\bgauge\b|(pa|bar) gauge", header):
        return tr("{header} is a gauge pressure; a hold needs the absolute one.", header=quoted(header))
    if _DIFFERENCE.search(words) or "Δ" in header:
        return tr("{header} is not the absolute pressure, which a hold needs.", header=quoted(header))
    if re.search(r"\b(x ?(10+|1e\d)|(10+|1e\d)( \d)? (" + "|".join(_UNITS.values()) + r"))\b", words):
        return tr("{header} has a multiplier. Export the pressure in a plain unit.", header=quoted(header))
    return ""


def seconds_per_unit(header: str) -> float | None:
    return next((_SECONDS[word] for word in words_of(header).split()[1:] if word in _SECONDS), None)


def time_format_of(header: str) -> str | None:
    """Return what a time in two parts means, `mm:ss` or `hh:mm`, or None if the header does not tell."""
    if re.search(r"(?<![:\w])(mm?|min):(ss?|sec)\b", header.lower()) or seconds_per_unit(header) == 60:
        return "mm:ss"
    is_hours = re.search(r"\b(hh?|hod):(mm?|min)\b", header.lower()) or seconds_per_unit(header) == 3600
    return "hh:mm" if is_hours or re.search(r"\b(hodin[ay]|hours?)\b", words_of(header)) else None


def fixed_offset(text: str) -> float | None:
    """Return the offset from UTC of a zone such as GMT+01:00, in s, or None if the text names no such
    zone."""
    if not (match := _ZONE.search(text)):
        return None
    sign, hours, minutes = match.groups()
    return (1 if sign == "+" else -1) * (int(hours or 0) * 3600.0 + int(minutes or 0) * 60)
