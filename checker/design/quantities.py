"""Fields that hold a quantity: its unit, whether a bare number will do, and what is plausible."""

import math
import re
from functools import lru_cache
from typing import Annotated, Any, NamedTuple

from checker.design.scalars import Scalar
from checker.language import tr
from checker.physics.materials import ZERO_CELSIUS
from checker.problems import quoted
from checker.units import (
    TEMPERATURE,
    TEMPERATURE_DIFFERENCE,
    QuantityError,
    Unit,
    describe,
    split_quantity,
    unit,
)
from checker.units.display import show
from checker.units.parsing import known_unit

# Nobody states thousandths of these, so `22.000 V` is more likely twenty-two thousand.
_COUNTED_WHOLE = ("V", "W", "Pa", "l", "kcal/h", "EUR", "€", "CZK", "Kč")
# Most values, which so skip the full parser.
PLAIN_NUMBER = re.compile(r"[0-9]{1,9}(?:\.[0-9]{1,9})?")
_NUMBER_PATTERN = r"^\s*[+\-−]?[0-9.,][0-9., eE+\-]*"


class Quantity(Scalar):
    """A value with a unit and a plausible range. `example` shows how to write it, and the example's unit is
    that of `low`, `high` and a bare number."""

    def __init__(self, example: str, low: float, high: float, *, bare: bool = False) -> None:
        self.example = example
        self.unit = unit(example.partition(" ")[2])
        self.dimension = self.unit.dimension
        self.low, self.high = low * self.unit.factor, high * self.unit.factor
        self.bare = bare or not self.unit.symbol
        self.expected = tr(
            "{dimension} such as {example}", dimension=describe(self.dimension), example=example
        )
        # A design has the same few values again and again.
        self._validated = lru_cache(maxsize=4096)(super().validate)

    @property
    def shown_unit(self) -> Unit:
        """The unit in which the value is shown. An amount of money is held without its currency."""
        return unit(self.unit.symbol.replace("EUR", "currency"))

    def validate(self, value: object) -> Any:
        return self._validated(value) if isinstance(value, str) else super().validate(value)

    def read(self, text: str) -> float:
        number, symbol = (float(text), "") if PLAIN_NUMBER.fullmatch(text) else split_quantity(text)
        if not symbol and not self.bare:
            raise ValueError(
                tr(
                    "{text} needs a unit. Write it like `{number}`.",
                    text=quoted(text),
                    number=self.with_unit(number),
                )
            )
        if symbol in _COUNTED_WHOLE and (
            grouped := re.match(r"([1-9]\d{0,2})\.(\d{3})(?![\d.,eE]\d)\D", text)
        ):
            whole, rest = grouped.groups()
            raise ValueError(
                tr(
                    "{text} is ambiguous: the point could part thousands. Write {whole}{rest}, or fewer "
                    "decimals.",
                    text=quoted(text),
                    whole=whole,
                    rest=rest,
                )
            )
        value = self.convert(number, symbol) if symbol else number * self.unit.factor
        slack = 1e-9 * abs(value)
        if not self.low - slack <= value <= self.high + slack or abs(value) > 1e300:
            fault = tr("cannot be negative") if value < 0 <= self.low else tr("is implausible")
            bounds = tr(
                "{low} to {high}",
                low=show(self.low, self.unit, digits=6),
                high=show(self.high, self.unit, digits=6),
            )
            raise ValueError(
                tr(
                    "{text} {fault}: expected {bounds}. Check the number and its unit.",
                    text=quoted(text),
                    fault=fault,
                    bounds=bounds,
                )
            )
        return value

    def with_unit(self, number: float) -> str:
        """Return the designer's own number with a unit that makes it plausible, as an example may be copied.
        Return the example if no unit does."""
        others = (unit(symbol) for symbol in ("m", "mm", "bar"))
        units = [self.unit, *(other for other in others if other.dimension == self.dimension)]
        fitting = [own for own in units if self.low <= number * own.factor <= self.high]
        usual = split_quantity(self.example)[0] * self.unit.factor
        best = min(
            fitting, key=lambda own: abs(math.log(abs(number * own.factor / usual) or 1)), default=None
        )
        return f"{number:g} {best.symbol}" if best else self.example

    def convert(self, number: float, symbol: str) -> float:
        try:
            typed = known_unit(symbol)
        except QuantityError as error:
            raise ValueError(
                tr("{error} Write it like `{example}`.", error=error, example=self.example)
            ) from None
        if self.dimension == TEMPERATURE and typed.dimension == TEMPERATURE_DIFFERENCE:
            return round(number * typed.factor - ZERO_CELSIUS, 10)
        if self.dimension == TEMPERATURE_DIFFERENCE and typed.dimension == TEMPERATURE:
            raise ValueError(
                tr(
                    "this is a temperature difference, so its unit is K, not °C: `{number:g} K`.",
                    number=number,
                )
            )
        if typed.dimension != self.dimension:
            raise ValueError(
                tr(
                    "the unit {symbol} gives {dimension}, but this is {expected}.",
                    symbol=quoted(symbol),
                    dimension=describe(typed.dimension),
                    expected=self.expected,
                )
            )
        return number * typed.factor

    def json_schema(self) -> dict[str, Any]:
        if self.bare:
            return {"type": ["number", "string"], "pattern": _NUMBER_PATTERN}
        return {"type": "string", "pattern": _NUMBER_PATTERN + r"[^0-9.,\s]", "examples": [self.example]}


class Pressure(Quantity):
    """A pressure that is gauge or absolute by convention; a unit that claims the other is refused."""

    _MARKED = re.compile(r"(bar|mbar|Pa|kPa|MPa|psi) ?\(?(g|a|abs)\)?|(at)([ap])")

    def __init__(self, example: str, low: float, high: float, *, gauge: bool) -> None:
        super().__init__(example, low, high)
        self.gauge = gauge
        kind = tr("a gauge pressure") if gauge else tr("an absolute pressure")
        self.expected = tr("{dimension} such as {example}", dimension=kind, example=example)

    def convert(self, number: float, symbol: str) -> float:
        if marked := self._MARKED.fullmatch(symbol):
            if ((marked[2] or marked[4]) in ("g", "p")) != self.gauge:
                other = tr("absolute") if self.gauge else tr("gauge")
                raise ValueError(
                    tr(
                        "the unit {symbol} is {other}, but this is {expected}.",
                        symbol=quoted(symbol),
                        other=other,
                        expected=self.expected,
                    )
                )
            symbol = marked[1] or marked[3]
        return super().convert(number, symbol)


class Whole(Quantity):
    """A count, or a size such as `DN 100` whose `prefix` may be typed."""

    def __init__(self, example: str, low: int, high: int, prefix: str = "") -> None:
        super().__init__(example, low, high)
        self.prefix = prefix
        self.expected = tr("a whole number such as {example}", example=example)

    def read(self, text: str) -> int:
        if self.prefix and text.upper().startswith(self.prefix):
            text = text[len(self.prefix) :].lstrip() or text
        number, rest = split_quantity(text)
        if rest or not number.is_integer():
            raise ValueError(tr("{text} is not {expected}.", text=quoted(text), expected=self.expected))
        return int(super().read(text))

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["integer", "string"]}


class Allowance(NamedTuple):
    """A length, or a share of another length."""

    amount: float
    is_share: bool

    def of(self, whole: float) -> float:
        return self.amount * whole if self.is_share else self.amount


class LengthOrShare(Scalar):
    expected = tr("a length such as 0.4 mm, or a share such as 12.5 %")
    _length = Quantity("0.4 mm", 0, 20, bare=True)
    _share = Quantity("12.5 %", 0, 50)

    def read(self, text: str) -> Allowance:
        is_share = text.endswith("%")
        return Allowance((self._share if is_share else self._length).read(text), is_share)


RouteLength = Annotated[float, Quantity("50 m", 0.001, 200_000, bare=True)]
Diameter = Annotated[float, Quantity("114.3 mm", 5, 5000, bare=True)]
Wall = Annotated[float, Quantity("3.6 mm", 0.3, 100, bare=True)]
LOWEST_LEVEL, HIGHEST_LEVEL = -500, 6000
Height = Annotated[float, Quantity("241.2 m", LOWEST_LEVEL, HIGHEST_LEVEL, bare=True)]
DEEPEST_COVER = 30
Cover = Annotated[float, Quantity("0.7 m", 0, DEEPEST_COVER)]
Clearance = Annotated[float, Quantity("0.5 m", 0, 100)]
Size = Annotated[float, Quantity("0.5 m", 0, 20)]
Thickness = Annotated[float, Quantity("100 mm", 0, 2000)]
Temperature = Annotated[float, Quantity("130 °C", -50, 650, bare=True)]
AmbientTemperature = Annotated[float, Quantity("10 °C", -60, 70, bare=True)]
GaugePressure = Annotated[float, Pressure("1.6 MPa", 0, 40, gauge=True)]
Percentage = Annotated[float, Quantity("20 %", 0, 100)]
Conductivity = Annotated[float, Quantity("0.04 W/mK", 0.005, 500, bare=True)]
Density = Annotated[float, Quantity("1800 kg/m3", 10, 25_000, bare=True)]
Duration = Annotated[float, Quantity("16 h", 0, 50_000)]
Power = Annotated[float, Quantity("300 kW", 0, 5_000_000)]
MassFlow = Annotated[float, Quantity("1.2 kg/s", 0, 50_000)]
Area = Annotated[float, Quantity("25 m2", 0.0001, 1_000_000)]
NominalSize = Annotated[int, Whole("100", 6, 3000, prefix="DN")]


def fits_dn(outside_diameter: float, dn: int) -> bool:
    """Return whether some series of pipe could have this outside diameter, in m, at this nominal size."""
    return 0.95 * dn <= outside_diameter * 1000 <= 1.2 * dn + 12
