"""Each method on a network alone, without a rule or a file."""

import math

from pytest import approx

from checker.methods import heat, hydraulics, manual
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
