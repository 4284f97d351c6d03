import math

import pint
import pytest
from hypothesis import given
from hypothesis import strategies as st

from checker.units import QuantityError, parse_quantity, unit
from checker.units.display import show, show_apart, show_share
from checker.units.table import ATOMS

PINT = pint.UnitRegistry()
IN_PINT = {
    "hod": "hour",
    "mTorr": "millitorr",
    "micron": "micrometer_Hg",
    "year": "common_year",
    "years": "common_year",
    "kp": "kgf",
    "at": "technical_atmosphere",
    "mH2O": "meter_H2O",
    "mmH2O": "millimeter_H2O",
    "kcal": "kcal_it",
    "Mcal": "Mcal_it",
    "Gcal": "Gcal_it",
    "‰": "permille",
    "%": "percent",
}
NOT_IN_PINT = {"currency", "EUR", "€", "CZK", "Kč", "°C", "°", "deg", "rad", "gon"}


@pytest.mark.parametrize("symbol", sorted(set(ATOMS) - NOT_IN_PINT))
def test_factor_agrees_with_pint(symbol):
    expected = PINT.Quantity(1, IN_PINT.get(symbol, symbol)).to_base_units().magnitude
    assert ATOMS[symbol].factor == pytest.approx(expected, rel=1e-6)


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("0,7 m", 0.7),
        ("1 200 m", 1200),
        ("1\u00a0200,5 m", 1200.5),
        ("130°C", 130),
        ("90°", 90),
        ("5e1", 50),
        ("1e-5", 0.00001),
        ("−5 °C", -5),
        ("1.6MPa", 1.6e6),
        ("3600 m³/h", 1),
        ("3600 m3/h", 1),
        ("0,125 m", 0.125),
        ("1 kcal/m2h°C", 1.163),
        ("100 gon", 90),
    ],
)
def test_spellings(typed, value):
    assert parse_quantity(typed)[0] == pytest.approx(value)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("1,200 m", "ambiguous"),
        ("1.6 mPa", "MPa"),
        (".nan", "finite"),
        ("1e999 m", "finite"),
        ("3 furlongs", "unit"),
    ],
)
def test_refusals_name_the_cause(typed, cause):
    with pytest.raises(QuantityError, match=cause):
        parse_quantity(typed)


@given(st.text("0123456789.,eE+-− mMPa/%°CK²3'", max_size=20) | st.text(max_size=20))
def test_any_text_gives_a_finite_number_or_a_clear_error(text):
    try:
        assert math.isfinite(parse_quantity(text)[0])
    except QuantityError as error:
        assert str(error)


@given(st.floats(0.001, 1e5), st.floats(1e-8, 1))
def test_unequal_values_never_look_equal(value, excess):
    first, second = show_apart(value * (1 + excess), value, unit("m"))
    assert first != second


@given(st.floats(0.001, 1e5))
def test_advice_is_rounded_to_the_safe_side(value):
    assert parse_quantity(show(value, unit("m"), "up"))[0] >= value * (1 - 2e-9)
    assert parse_quantity(show(value, unit("m"), "down"))[0] <= value * (1 + 2e-9)


def test_a_share_just_over_the_limit_does_not_read_100():
    assert show_share(1.0004) == "100.04 %"
