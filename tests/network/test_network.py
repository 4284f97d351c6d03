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
        network.lines["main"].segments = ()
    with pytest.raises(TypeError):
        network.lines["other"] = None


def course(*route, **keys):
    line = network_of([anchor("A"), *route, end("E")], **keys).lines["main"]
    return [value for segment in line.segments for value in segment.end.place], line


def test_a_length_in_plan_depends_on_its_own_straight_alone():
    slope = straight("S", 5, rise="3 m")
    assert course(slope)[0] == approx([4, 0, 3])
    assert course(slope, bend("B", "down", 30), straight("T", 1))[0][:3] == approx([4, 0, 3])


def test_a_turn_out_of_a_drop_is_level():
    route = [straight("S", 4), bend("B", "down"), straight("T", 1), bend("C", "left"), straight("U", 2)]
    assert course(*route)[0] == approx([4, 0, 0, 4, 0, -1, 4, 2, -1])


def test_a_turn_out_of_a_steep_slope_lies_in_the_plane_of_the_pipe():
    # sin θ₂ = sin 60° · cos 60°, and the true angle stays 60°.
    route = [bend("B", "up", 60), straight("S", 2), bend("C", "left", 60), straight("T", 4)]
    _, line = course(straight("R", 1), *route)
    _, steep, onward = line.segments
    assert onward.rise == approx(4 * 0.75**0.5 * 0.5)
    assert steep.end.angle_to(onward.start) == approx(60)


def test_a_slope_from_bends_is_inherited_and_one_from_a_rise_is_not():
    route = [straight("S", 10, rise="1 m"), straight("T", 2), bend("B", "up", 30), straight("U", 2)]
    _, line = course(*route, bend("C", "left"), straight("V", 2))
    assert [part.end.height for part in line.segments] == approx([1, 1, 2, 3])
    # In plan it turns by 90°, so cos β = sin² 30°.
    assert (line.named("C")[0].stated_angle, line.named("C")[0].data.angle) == (90, approx(75.52, abs=0.01))


def test_the_bearing_reverses_past_the_vertical():
    route = [straight("S", 4), bend("B", "up"), straight("T", 1), bend("C", "up"), straight("U", 3)]
    assert course(*route)[0][-3:] == approx([1, 0, 1])


def test_the_middle_of_a_riser_lies_over_its_foot():
    _, line = course(straight("S", 4), bend("B", "up"), straight("T", 6))
    assert line.position(7).place == approx((4, 0, 3))


@pytest.mark.parametrize("angle", [15, 45, 90])
@pytest.mark.parametrize("rises", [(1, 1), (1, -1), (-1, 0)])
def test_a_bend_keeps_its_stated_angle_on_slopes_of_5_per_cent(angle, rises):
    first, second = (straight(name, 20, rise=f"{rise} m") for name, rise in zip("ST", rises, strict=True))
    assert course(first, bend("B", angle=angle), second)[1].named("B")[0].data.angle == angle


def test_the_offset_of_a_parallel_tee_is_shared_between_height_and_side():
    route = [anchor("A"), straight("S", 9), element("tee", "T", branch="b", style="parallel", side="left")]
    branch = {"id": "b", "cover": "0.4 m", "route": [straight("S", 4), end("E")]}
    network = network_of([*route, straight("U", 9), end("E")], branch)
    assert network.lines["b"].corners[0] == approx(9 + 0.4j)


def test_the_joint_of_a_ring_is_an_edge():
    route = [anchor("A"), straight("S", 5, rise="3 m"), anchor("Z")]
    (joint,) = network_of(route, closes_ring_at="main/A").joints.values()
    assert (joint.ring.id, joint.element.id, joint.place, joint.stands_still) == (
        "main",
        "A",
        (0, 0, 0),
        True,
    )
