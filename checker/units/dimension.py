"""The algebra of dimensions."""

from typing import NamedTuple

BASE_UNITS = ("kg", "m", "s", "K", "V", "deg", "currency")


class Dimension(NamedTuple):
    """Exponents of the base units.

    `offset` counts how often the zero of the Celsius scale is contained: 1 in a temperature,
    0 in a difference of two, 2 in a sum of two. That keeps 60 °C apart from 60 K.
    """

    exponents: tuple[float, ...]
    offset: float = 0

    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(tuple(round(a + b, 9) for a, b in zip(self.exponents, other.exponents, strict=True)))

    def power(self, exponent: float) -> "Dimension":
        return Dimension(tuple(round(own * exponent, 9) for own in self.exponents))

    def over(self, other: "Dimension") -> "Dimension":
        return self.times(other.power(-1))


def dimension(**exponents: float) -> Dimension:
    return Dimension(tuple(exponents.get(base, 0) for base in BASE_UNITS))


NUMBER = dimension()
TEMPERATURE_DIFFERENCE = dimension(K=1)
TEMPERATURE = Dimension(TEMPERATURE_DIFFERENCE.exponents, offset=1)
