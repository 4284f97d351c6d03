"""One warning for each place, with a fix that holds when it is typed into the design."""

import re

import pytest
import yaml
from pytest import approx

from benchmarks.layouts import random_layout
from checker import check_text, render
from checker.engine.baseline import baseline_text
from checker.fixing import fix_bytes
from checker.session import Options, Session
from tests.beam_helpers import pads
from tests.helpers import anchor, bend, design, element, straight


def entry_of(tree, label):
    """The route, and the index in it."""
    name, _, wanted = label.partition("/")
    (route,) = (line["route"] for line in tree["pipelines"] if line["id"] == name)
    kinds = [item["type"] for item in route]
    names = [
        item.get("id", f"{item['type']}-{kinds[: index + 1].count(item['type'])}")
        for index, item in enumerate(route)
    ]
    return route, names.index(wanted)


def with_fix(text, fix):
    """Does what the words say, as a designer would."""
    tree = yaml.safe_load(text)
    for label, keys in re.findall(r"give (\S+) ((?:`[^`]*`(?:, )?)+)", fix):
        route, index = entry_of(tree, label)
        for key, value in re.findall(r"`([\w.]+): ([^`]*)`", keys):
            head, _, side = key.partition(".")
            holder = route[index].setdefault(head, {}) if side else route[index]
            old, new = holder.get(side or head), yaml.safe_load(value)
            holder[side or head] = old | new if isinstance(old, dict) else new
    for label, added in re.findall(r"lengthen (\S+) by ([\d.]+) m", fix):
        route, index = entry_of(tree, label)
        route[index]["length"] += float(added)
    for label, distance in re.findall(r"put an anchor into (\S+), ([\d.]+) m", fix):
        route, index = entry_of(tree, label)
        rest = {"type": "straight", "id": "rest", "length": route[index]["length"] - float(distance)}
        route[index]["length"] = float(distance)
        for number, item in enumerate(route):
            item.setdefault(
                "id", f"{item['type']}-{[one['type'] for one in route[: number + 1]].count(item['type'])}"
            )
        route[index + 1 : index + 1] = [{"type": "anchor", "id": "new"}, rest]
    return yaml.safe_dump(tree)


def beam_results(text, **options):
    file = check_text(text, select=["beam-*"], **options).files[0]
    assert file.problems == []
    return {(one.rule, one.subject): one for one in file.results}


def warnings_of(text, **options):
    return [one for one in beam_results(text, **options).values() if one.outcome == "fail"]


def corner(name, turn="left"):
    """An L that the manual passes, without pads on its short side."""
    return [straight(f"{name}1", 55), bend(name, turn, pads={"before": "none", "after": pads(2, "profile")})]


L_BEND = design([anchor("A"), *corner("B"), straight("T", 6), element("wall_entry", "W", travel="50 mm")])
ROW = design(
    [*(one for n in "BCDEFG" for one in [anchor(f"A{n}"), *corner(n), straight(f"{n}2", 6)]), anchor("Z")]
)


def test_a_place_has_one_warning_which_tells_the_cycles():
    lead, *others = sorted(warnings_of(L_BEND), key=lambda one: one.lead is not None)
    assert (lead.rule, lead.subject, lead.severity) == ("beam-stress-range", "main/B", "warning")
    assert {(one.severity, one.lead) for one in others} == {("note", lead)}
    cycles = re.search(r"about ([\d,]+) full cycles", lead.message)[1]
    assert float(cycles.replace(",", "")) == approx((5000e6 / lead.actual.value) ** 4, rel=0.01)
    text = render(check_text(L_BEND, select=["beam-*"]), "text")
    assert (text.count("Fix:"), "Also beam-pads on main/B:" in text) == (1, True)


def test_the_pack_keeps_each_warning():
    assert {one.severity for one in warnings_of(L_BEND, packs=["beam-model"])} == {"warning"}


def test_a_waiver_or_a_baseline_hides_no_other_finding_of_its_place(tmp_path):
    waiver = {"rule": "beam-stress-range", "subject": "main/B", "reason": "r", "approved_by": "x"}
    waived = L_BEND + yaml.safe_dump({"waivers": [waiver | {"expires": "2999-01-01"}]})
    assert "warning" in {one.severity for one in warnings_of(waived)}
    (known := tmp_path / "known.json").write_text(
        baseline_text(check_text(L_BEND, select=["beam-*"]), str(known))
    )
    options = {"select": ["beam-*"], "baseline": str(known), "fail_on": "warning"}
    assert check_text(L_BEND, **options).verdict == "pass"
    known.write_text(known.read_text().replace("beam-pads", "other"))
    assert check_text(L_BEND, **options).verdict == "fail"


def test_a_plain_check_tries_five_places():
    def tried(**options):
        return sum("near this place" in one.fix for one in warnings_of(ROW, **options) if not one.lead)

    assert (tried(), tried(tried_places=None)) == (5, 6)


@pytest.mark.parametrize(
    "middle",
    [
        [straight("S", 45), bend("B")],
        [
            straight("S", 45),
            element("u_loop", "U", side="left", arm=6, crown=4),
            straight("R", 60),
            bend("B"),
        ],
    ],
)
def test_fix_sizes_pads_for_both_methods(middle):
    text = design([anchor("A"), *middle, straight("T", 8), element("wall_entry", "W", travel="50 mm")])

    def left(**options):
        data = fix_bytes(Session(Options(no_config=True, **options)), text.encode(), "design.yaml").data
        return {one.rule for one in check_text(data).files[0].findings}

    assert (left(), bool(left(no_second_opinion=True))) == (set(), True)


@pytest.mark.parametrize("seed", range(30))
def test_a_tried_fix_holds_in_the_whole_design(seed):
    text = random_layout(seed)
    for key, found in beam_results(text, tried_places=None).items():
        if found.outcome == "fail" and (promise := re.search(r"that passes(?: with ([\d.]+))?", found.fix)):
            after = beam_results(with_fix(text, found.fix), tried_places=0)[key]
            assert after.outcome == "pass", found.fix
            if promise[1] and "MPa" in found.actual.text and "straight" not in found.subject:
                assert after.actual.value == approx(float(promise[1]) * 1e6, rel=0.05), found.fix


def test_a_fix_for_a_row_of_levels_has_the_keys_of_a_row():
    rows = [{"at": at, "ground": axis + 0.6, "axis": axis} for at, axis in ((0, 200), (30, 203.9), (60, 200))]
    rows[1]["bend"] = "prefabricated"
    text = design(
        [anchor("A"), straight("S", 60), anchor("Z")],
        levels=rows,
        cover=None,
        temperature={"supply": 68, "return": 40, "minimum": 10, "installation": 10},
    )
    assert (
        "`bend: elastic`"
        in warnings_of(text.replace("  cover: 0.7 m\n", "").replace("  cover: null\n", ""))[0].fix
    )


@pytest.mark.parametrize("first", [4, 9])
def test_no_anchor_is_offered_in_the_arm_of_a_tie_in(first):
    """DN 100 needs 61·√(0.1143 m × 0.03 m) = 3.6 m to follow the main."""
    tie_in = element(
        "tie_in", "T", style="elevated", side="left", movement="30 mm", main={"dn": 300, "cover": "1.5 m"}
    )
    text = design([tie_in, straight("S1", first), bend("B"), straight("S2", 45), anchor("Z")])
    fixes = " ".join(one.fix for one in warnings_of(text, tried_places=None))
    assert fixes and all(float(at) > 3.6 for at in re.findall(r"anchor into main/S1, ([\d.]+) m", fixes))
