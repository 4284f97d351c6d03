"""A fix names what a designer can type, and typing it helps."""

import re

import pytest
import yaml

from checker import check_text, render
from tests.helpers import SAMPLES, anchor, bend, checked, design, edited, element, result, straight

WALL = element("wall_entry", "W")


def test_one_cover_for_all_elevated_tees_is_one_finding():
    def estate(cover):
        tees = [
            element("tee", f"T{dn}", branch=f"h{dn}", style="elevated", side="left") for dn in (25, 65, 40)
        ]
        route = [
            anchor("A"),
            *(one for tee in tees for one in (straight(f"S{tee['id']}", 5), tee)),
            straight("S", 5),
            WALL,
        ]
        houses = (
            {"id": f"h{dn}", "pipe": {"dn": dn}, "route": [straight("S", 6), WALL]} for dn in (25, 65, 40)
        )
        return check_text(design(route, *houses, cover=f"{cover} m"), select="tee-cover")

    text = " ".join(render(estate(0.7)).split())
    # The casing of DN 65 is 140 mm.
    assert text.count("Fix:") == 1 and "lay the main main 0.14 m deeper" in text
    assert estate(0.84).verdict == "pass"


def test_a_suggested_loop_brings_the_cover_of_its_straight():
    def route(*middle):
        text = design([anchor("A"), *middle, bend("B"), straight("T", 10, cover="1.2 m"), WALL])
        return checked(edited(text, "  cover: 0.7 m\n", ""))

    fix = result(route(straight("S", 60, cover="1.2 m")), "friction-length", "main/B:before").fix
    first, second, loop = re.search(r"S = ([\d.]+) m \+ U \+ ([\d.]+) m, where U is (\{.*\})", fix).groups()
    assert yaml.safe_load(loop)["cover"] == "1.2 m"
    mended = route(
        straight("S", first, cover="1.2 m"), yaml.safe_load(loop), straight("S2", second, cover="1.2 m")
    )
    assert {one.outcome for one in mended.results if one.rule == "friction-length"} == {"pass"}


def test_a_leg_that_its_deflections_enlarge_gives_its_real_length_and_names_them():
    kinks = [one for n in range(8) for one in (straight(f"S{n}", 5), bend(f"K{n}", angle=10 + n / 2))]
    found = result(
        checked(design([anchor("A"), *kinks, straight("S", 5), bend("B"), straight("T", 9), WALL])),
        "friction-length",
        "main/B:before",
    )
    assert "is 45 m. The rest is added for deflections: K7 (13.5°), K6 (13°)" in found.message
    assert (
        found.fix.startswith("remove deflections")
        and float(re.search(r"about ([\d.]+) m", found.fix)[1]) < 45
    )


def test_fast_steam_is_given_a_size():
    def speed(dn):
        keys = {
            "medium": "steam",
            "temperature": {"supply": 250},
            "flow": {"mass": "6 kg/s"},
            "pipe": {"dn": dn},
        }
        return result(checked(design([anchor("A"), straight("S", 10), WALL], **keys)), "steam-speed", "main")

    # At about 7.4 kg/m³, 70 m/s need a bore of 121 mm.
    assert "use DN 125 in S" in speed(100).fix and speed(125).outcome == "pass"


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("outdoor_temperature", -60, "`outdoor_temperature` must be a value of the table, from"),
        ("hot_temperature", 99, "`hot_temperature` must be at most"),
    ],
)
def test_a_value_out_of_range_is_named_with_its_range(key, value, words):
    texts = (path.read_text(encoding="utf-8") for path in sorted(SAMPLES.rglob("*.yaml")))
    changed = (re.sub(f"{key}: -?\\d+", f"{key}: {value}", text) for text in texts if f" {key}:" in text)
    assert any(words in one.fix for text in changed for one in checked(text).findings)
