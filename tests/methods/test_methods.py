"""Each method on a network alone, without a rule or a file."""

import math

from pytest import approx

from checker.design.conversion import Expense
from checker.design.drying import LineSection
from checker.design.exchanger import Exchanger
from checker.design.required_values import Assumptions, Sourced
from checker.methods import heat, hydraulics, manual
from checker.methods.conversion import price_of
from checker.methods.drying.heat_balance import HeatBalance, slowest_of
from checker.methods.exchanger import HeatTransfer
from checker.methods.manual.arms import Arm
from tests.helpers import anchor, bend, end, network_of, straight

L_BEND = [anchor("A"), straight("S1", 50), bend("B"), straight("S2", 6), end("E")]


def test_the_manuals_l_bend():
    (layout,) = manual.analyse(network_of(L_BEND)).values()
    corner = layout.line.elements[2]
    leg = layout.leg(corner, "before")
    # Manual 1.10.1 prints 53 m, 72 mm and 5.4 m.
    assert (leg.friction_length, leg.movement) == approx((53, 0.072), rel=0.005)
    assert Arm(layout, corner, "after").needed == approx(5.4, rel=0.03)


def test_heat_loss_of_a_line_on_its_own():
    network = network_of(
        L_BEND, pipes=1, soil={"conductivity": 1.5}, temperature={"supply": 80, "ground": 10}
    )
    (loss,) = heat.analyse(network).values()
    resistance = 3.238 + math.log(4 * (0.8 + 0.0685 * 1.5) / 0.2) / (2 * math.pi * 1.5)
    assert loss.mean == approx(70 / resistance, rel=0.002)


def test_speed_of_the_water():
    network = network_of(L_BEND, temperature={"supply": 80}, flow={"mass": "10 kg/s"})
    (supply,) = hydraulics.analyse(network, heat.analyse(network)).values()
    assert supply.fastest.value == approx(10 / 972.5 / (math.pi * 0.1071**2 / 4), rel=0.001)


class Source(Sourced):
    def __init__(self, data):
        self.data, self.label, self.path, self.assumptions = data, "it", (), Assumptions()


def test_the_area_of_an_exchanger():
    sides = {"primary": {"inlet": "130", "outlet": "70"}, "secondary": {"inlet": "55", "outlet": "70"}}
    data = Exchanger.validated(
        {"id": "X", "duty": "300 kW", "clean_coefficient": "2500 W/m2K", "fouling": "0 m2K/W", **sides}
    )
    transfer = HeatTransfer(Source(data), Source(data.primary), Source(data.secondary))
    assert transfer.needed_area == approx(300e3 / 2500 / ((60 - 15) / math.log(60 / 15)))


def test_the_section_in_colder_soil_dries_slowest():
    def balance(soil):
        pipe = {"outside_diameter": "530 mm", "wall": "8 mm"}
        layers = [{"thickness": "3 mm", "conductivity": "0.4 W/mK"}]
        keys = {"pipe": pipe, "soil_temperature": soil, "free_water": "1000 ml/m", "coating_layers": layers}
        return HeatBalance(Source(LineSection.validated(keys)))

    assert (balance("8").bore, slowest_of([balance("8"), balance("3"), balance("12")])) == (approx(0.514), 1)


def test_the_price_of_a_length():
    assert price_of(Source(Expense.validated({"length": "40 m", "price_per_length": "300 EUR/m"}))) == 12_000
