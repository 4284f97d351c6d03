"""The units that may be typed, and how a compound such as `W/m2K` is read."""

import math
import re
from functools import cache, lru_cache
from typing import NamedTuple

from checker.language import tr, word
from checker.units.dimension import BASE_UNITS, NUMBER, TEMPERATURE, Dimension, dimension


class Unit(NamedTuple):
    symbol: str
    factor: float
    dimension: Dimension


_KILOCALORIE = 4186.8
_TECHNICAL_ATMOSPHERE = 98066.5
_DAY = 86400.0

_FACTORS: dict[Dimension, dict[str, float]] = {
    NUMBER: {"%": 0.01, "‰": 0.001},
    dimension(m=1): {"m": 1.0, "mm": 1e-3, "cm": 1e-2, "dm": 0.1, "km": 1e3, "µm": 1e-6, "um": 1e-6},
    dimension(m=3): {"l": 1e-3, "L": 1e-3, "ml": 1e-6, "mL": 1e-6},
    dimension(kg=1): {"kg": 1, "g": 1e-3, "t": 1e3},
    dimension(s=1): {"s": 1.0, "min": 60, "h": 3600, "hod": 3600, "hour": 3600, "hours": 3600}
    | {"d": _DAY, "day": _DAY, "days": _DAY, "year": 365 * _DAY, "years": 365 * _DAY},
    dimension(K=1): {"K": 1, "°C": 1},
    dimension(V=1): {"V": 1, "kV": 1e3},
    dimension(deg=1): {"°": 1, "deg": 1, "rad": 180 / math.pi, "gon": 0.9},
    # No exchange rate is ever applied: a design that mixes currencies is refused.
    dimension(currency=1): {"currency": 1, "EUR": 1, "€": 1, "CZK": 1, "Kč": 1},
    dimension(kg=1, m=1, s=-2): {"N": 1, "kN": 1e3, "MN": 1e6, "kp": 9.80665},
    dimension(kg=1, m=-1, s=-2): {"Pa": 1, "hPa": 100, "kPa": 1e3, "MPa": 1e6, "GPa": 1e9}
    | {"bar": 1e5, "mbar": 100, "at": _TECHNICAL_ATMOSPHERE, "atm": 101325, "torr": 101325 / 760}
    | {"mmHg": 133.322387415, "mmH2O": 9.80665, "mH2O": 9806.65, "cmH2O": 98.0665}
    | {"mTorr": 101.325 / 760, "micron": 0.133322387415, "µbar": 0.1, "inHg": 3386.389, "psi": 6894.757293},
    dimension(kg=1, m=2, s=-2): {"J": 1, "kJ": 1e3, "MJ": 1e6, "GJ": 1e9, "TJ": 1e12}
    | {"kcal": _KILOCALORIE, "Mcal": 1e3 * _KILOCALORIE, "Gcal": 1e6 * _KILOCALORIE},
    dimension(kg=1, m=2, s=-3): {"W": 1, "kW": 1e3, "MW": 1e6},
    dimension(kg=1, m=-1, s=-1): {"cP": 1e-3},
}
ATOMS = {
    symbol: Unit(symbol, factor, kind) for kind, units in _FACTORS.items() for symbol, factor in units.items()
}

_SPELLINGS = str.maketrans(
    {"²": "2", "³": "3", "₂": "2", "º": "°", "˚": "°", "℃": "°C", "μ": "µ", "^": "", "(": "", ")": ""}
)
_WHOLE_WORDS = {
    "C": "°C",
    "degC": "°C",
    "° C": "°C",
    "mm H2O": "mmH2O",
    "mm v. sl.": "mmH2O",
    "mm v.sl.": "mmH2O",
    "mm of water": "mmH2O",
    "mm Hg": "mmHg",
    "Torr": "torr",
    "Bar": "bar",
    "mPa s": "cP",
    "mPa.s": "cP",
    "mPa·s": "cP",
    "mPas": "cP",
}
_FACTOR = re.compile(
    "[ .·*]?(" + "|".join(map(re.escape, sorted(ATOMS, key=len, reverse=True))) + ")(-?[1-4])?"
)


def _product(text: str) -> tuple[float, Dimension] | None:
    factor, kind, position = 1.0, NUMBER, 0
    while position < len(text):
        match = _FACTOR.match(text, position)
        if not match:
            return None
        atom, exponent = ATOMS[match[1]], int(match[2] or 1)
        # `m%` or `%%` would scale a value without changing its dimension.
        if atom.dimension == NUMBER:
            return None
        factor *= atom.factor**exponent
        kind = kind.times(atom.dimension.power(exponent))
        position = match.end()
    return factor, kind


@lru_cache(maxsize=1024)
def find_unit(symbol: str) -> Unit | None:
    """Return the unit that a symbol stands for, or None if it is not known. Everything after a slash divides:
    `W/mK` is watts per metre and kelvin.

    >>> find_unit("kcal/h").factor
    1.163
    """
    text = symbol.translate(_SPELLINGS).strip()
    text = _WHOLE_WORDS.get(text, text)
    if not symbol:
        return Unit("", 1, NUMBER)
    if text == "°C":
        return Unit("°C", 1, TEMPERATURE)
    if text in ATOMS:
        return ATOMS[text]
    if len(text) > 24:
        return None
    factor, kind = 1.0, NUMBER
    for index, part in enumerate(text.split("/")):
        product = _product(part.strip()) if part.strip() else None
        if product is None:
            return None
        factor *= product[0] ** (-1 if index else 1)
        kind = kind.over(product[1]) if index else kind.times(product[1])
    return Unit(symbol, factor, kind)


def unit(symbol: str) -> Unit:
    """A unit that the code itself names."""
    found = find_unit(symbol)
    if found is None:
        raise LookupError(symbol)
    return found


# The SI unit, the name for messages, and the units to show it in, from small to large.
_KINDS = (
    ("", "a plain number", ""),
    ("m", "a length", "mm m"),
    ("m2", "an area", "mm² m²"),
    ("m3", "a volume", "l m³"),
    ("kg", "a mass", "kg t"),
    ("s", "a duration", "s min h"),
    ("°C", "a temperature", "°C"),
    ("K", "a temperature difference", "K"),
    ("deg", "an angle", "°"),
    ("V", "a voltage", "V kV"),
    ("currency", "an amount of money", "currency"),
    ("N", "a force", "N kN"),
    ("N/m", "a force per length", "N/m"),
    ("Pa", "a pressure", "Pa kPa MPa"),
    ("Pa/s", "a rate of pressure", "Pa/h"),
    ("Pa/m", "a pressure gradient", "Pa/m"),
    ("J", "an energy", "J kJ MJ GJ"),
    ("J/kg", "an energy per mass", "J/kg kJ/kg"),
    ("W", "a power", "W kW MW"),
    ("W/m", "a power per length", "W/m"),
    ("W/m2", "a power per area", "W/m²"),
    ("W/mK", "a conductivity", "W/mK"),
    ("W/m2K", "a heat transfer coefficient", "W/m²K"),
    ("mK/W", "a thermal resistance per length", "mK/W"),
    ("m2K/W", "a thermal resistance", "m²K/W"),
    ("J/kgK", "a heat capacity", "J/kgK"),
    ("kg/m", "a mass per length", "kg/m"),
    ("kg/m3", "a density", "kg/m³"),
    ("kg/s", "a mass flow", "kg/h kg/s"),
    ("m3/s", "a volume flow", "m³/h m³/s"),
    ("m/s", "a speed", "m/s"),
    ("Pa.s", "a viscosity", "cP"),
    ("currency/J", "a price of energy", "currency/GJ"),
    ("currency/m", "a price per length", "currency/m"),
    ("currency/W", "a price per power", "currency/kW"),
)


@cache
def _kinds() -> dict[Dimension, tuple[str, str, str]]:
    return {unit(row[0]).dimension: row for row in _KINDS}


def json_unit(kind: Dimension) -> str:
    """The symbol of the unit in which values of this dimension are held."""
    if kind in _kinds():
        return _kinds()[kind][0]
    powers = zip(BASE_UNITS, kind.exponents, strict=True)
    return ".".join(base + ("" if power == 1 else f"{power:g}") for base, power in powers if power)


def json_unit_of(shown: Unit) -> str:
    """Return the symbol of the unit in which values are held, as `json_unit` does. Heat per volume or length
    is not called a pressure or a force.

    >>> json_unit_of(unit("MJ/m3")), json_unit_of(unit("kJ/m")), json_unit_of(unit("bar"))
    ('J/m3', 'J/m', 'Pa')
    """
    symbol = json_unit(shown.dimension)
    is_heat = re.match(r"\w*(J|cal|Wh)/", shown.symbol)
    return {"Pa": "J/m3", "N": "J/m"}.get(symbol, symbol) if is_heat else symbol


def kind_names() -> list[str]:
    return [name for _, name, _ in _KINDS]


def describe(kind: Dimension) -> str:
    if kind in _kinds():
        return word(_kinds()[kind][1])
    return tr("a sum of temperatures") if kind.offset else tr("a quantity in {unit}", unit=json_unit(kind))


def usual_unit(kind: Dimension, value: float) -> Unit:
    """The unit in which an engineer would write a value of this size."""
    if kind not in _kinds():
        return Unit(json_unit(kind), 1, kind)
    units = [unit(symbol) for symbol in _kinds()[kind][2].split(" ")]
    if not value:
        return min(units, key=lambda candidate: abs(math.log(candidate.factor)))
    fitting = [candidate for candidate in units if abs(value) >= 0.3 * candidate.factor]
    return fitting[-1] if fitting else units[0]
