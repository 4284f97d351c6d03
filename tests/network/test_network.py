from dataclasses import FrozenInstanceError

import pytest
from pytest import approx

from checker.gaps import Missing
from tests.helpers import anchor, bend, element, end, network_of, straight


def street(style):
    route = [
        anchor("A"),
        straight("S1", 30, cover_end="1.1 m"),
        bend("B", "right"),
        straight("S2", 10),
        element("tee", "T", branch="house", style=style, side="left"),
        element("reducer", "R", pipe={"dn": 80}),
        straight("S3", 5, placement="channel"),
        end("E"),
    ]
    return network_of(route, {"id": "house", "route": [straight("S", 4), end("E")]})


def test_coordinates_follow_the_turns():
    assert street("elevated").lines["main"].corners == approx([0, 30, 30 - 10j, 30 - 15j])


@pytest.mark.parametrize(("style", "corners"), [("elevated", [30, 34]), ("parallel", [30.5, 30.5 - 4j])])
def test_a_branch_starts_at_its_tee(style, corners):
    assert street(style).lines["house"].corners == approx([corner - 10j for corner in corners])


def test_heights_add_up_along_the_tree():
    route = [anchor("A"), straight("S", 100, rise="4 m"), element("tee", "T", branch="b"), end("E")]
    network = network_of(route, {"id": "b", "route": [straight("S", 50, rise="-6 m"), end("E")]})
    assert network.lines["main"].position(25).height == approx(1)
    assert network.lines["b"].last.start.height == approx(-2)
    assert network.lines["main"].is_guessed and not network.lines["b"].is_guessed


def test_segments_carry_what_is_resolved_for_them():
    first, _, last = street("elevated").lines["main"].segments
    assert (first.covers, first.buried, first.pipe.casing_diameter) == (approx((0.7, 1.1)), True, approx(0.2))
    assert (last.placement, last.pipe.outside_diameter) == ("channel", approx(0.0889))


def test_a_missing_value_names_its_key_and_place():
    conditions = street("elevated").lines["house"].conditions
    with pytest.raises(Missing) as raised:
        _ = conditions.preheat_temperature
    assert (raised.value.key, raised.value.owner) == ("laying.preheat_temperature", "house")
    assert raised.value.path == ("pipelines", 1, "laying", "preheat_temperature")


def test_it_cannot_be_changed():
    network = street("elevated")
    with pytest.raises(FrozenInstanceError):
        network.lines["main"].segments[0].length = 1
    with pytest.raises(TypeError):
        network.lines["other"] = None
