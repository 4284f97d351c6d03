"""What comparisons, functions and tables give at their edges."""

import pytest
from pytest import approx

from tests.helpers import L_BEND, checked, problems
from tests.rule_helpers import judged, with_rules

NOT_A_NUMBER = "(dn * 1e308 - dn * 1e308)"


@pytest.mark.parametrize(
    ("limit", "holding"),
    [
        ("0.2 m", {">", ">=", "!="}),
        ("0.699999998 m", {">", ">=", "!="}),
        ("0.6999999999 m", {"<=", "==", ">="}),
        ("0.7 m", {"<=", "==", ">="}),
        ("0.7000000001 m", {"<=", "==", ">="}),
        ("0.700000002 m", {"<", "<=", "!="}),
        ("1.2 m", {"<", "<=", "!="}),
    ],
)
@pytest.mark.parametrize("form", ["cover {} {}", "-({1}) * 1e6 {0} -cover * 1e6"])
def test_values_are_equal_within_one_part_in_a_billion(tmp_path, form, limit, holding):
    relations = ["<", "<=", "==", "!=", ">=", ">"]
    file = checked(L_BEND, **with_rules(tmp_path, *({"check": form.format(one, limit)} for one in relations)))
    failing = {one.rule for one in file.findings}
    assert {one for index, one in enumerate(relations) if f"mine{index or ''}" not in failing} == holding


@pytest.mark.parametrize(
    "check",
    [
        "dn * 1e308 >= 0",
        "0 <= dn * 1e308",
        "dn * 1e308 != 0",
        "dn * 1e308 < 0",
        "0 > dn * 1e308",
        f"min({NOT_A_NUMBER}, 1) > 0",
        f"max(1, 2, {NOT_A_NUMBER}) > 0",
        "max(n.clearance for n in neighbours) > 0 m",
    ],
)
def test_what_is_no_finite_number_is_unchecked(tmp_path, check):
    assert judged(tmp_path, check).outcome == "unchecked"


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("min(dn, 100)", 100),
        ("max(dn, 100)", 100),
        ("min(200, dn, 300)", 100),
        # In floats, the first two are just above 7 and the others just below 29.
        ("ceil(dn * 0.07)", 7),
        ("floor(-dn * 0.07)", -7),
        ("floor(dn * 0.29)", 29),
        ("ceil(-dn * 0.29)", -29),
        ("ceil(dn * 10.000001)", 1001),
        ("floor(dn * 9.999999)", 999),
        ("abs(60 - dn)", 40),
        ("+dn", 100),
        ("dn + -30", 70),
        ("(temperature.return * 2 - temperature.supply - 5 °C) / 1 K", 25),
        ("sqrt(length * 2 m) / 1 m", 10),
        ("(dn / 50) ** (dn / 25)", 16),
        ("count(pipeline.straights)", 2),
        ("sum(one.length for one in pipeline.straights) / 1 m", 56),
        ("sum(one.length for one in pipeline.straights if one.length < 10 m) / 1 m", 6),
        ("max((n.clearance for n in neighbours), default=3 m) / 1 m", 3),
        ("((temperature.supply + temperature.return) / 2 - 5 °C) / 1 K", 100),
        ("(2 * temperature.return - temperature.supply - 5 °C) / 1 K", 25),
        ("(-temperature.return + temperature.supply) / 1 K", 50),
    ],
)
def test_value(tmp_path, expression, value):
    found = judged(tmp_path, f"{expression} == {value}")
    assert (found.outcome, found.actual.value) == ("pass", approx(value))


@pytest.mark.parametrize(
    ("check", "outcome"),
    [
        ("dn in [80, 100]", "pass"),
        ("dn in [80, 125]", "fail"),
        ("dn not in [80, 100]", "fail"),
        ("dn * 0.07 in [7]", "pass"),
        # In floats, this difference is just below zero.
        ("cover - 0.4 m - 0.3 m == 0 m", "pass"),
        ("cover - 0.4 m - 0.3 m < 0 m", "fail"),
        ("buried == true", "pass"),
        ("buried == false", "fail"),
        ("buried == True and buried != False", "pass"),
    ],
)
def test_truth(tmp_path, check, outcome):
    assert judged(tmp_path, check).outcome == outcome


@pytest.mark.parametrize(
    ("expression", "values"),
    [
        ("sum(one.length for one in pipeline.straights if one.length <= length)", [56, 6]),
        (
            "sum(sum(min(a.length, b.length) for b in pipeline.straights) for a in pipeline.straights)",
            [50 + 3 * 6] * 2,
        ),
    ],
)
def test_a_loop_is_worked_out_for_each_subject_and_each_outer_item(tmp_path, expression, values):
    file = checked(L_BEND, **with_rules(tmp_path, {"check": f"{expression} < 0 m"}))
    assert [one.actual.value for one in file.findings] == values


def table(match, **keys):
    rows = [["twin", 50, 7, 7], ["single", 200, 900, 3], ["single", 40, 500, 1], ["single", 120, 700, 2]]
    by, gives = {"system": "text", "size": "mm"}, {"least": "mm", "layers": "number"}
    return {"tables": {"own": {"by": by, "gives": gives, "match": match, "rows": rows, **keys}}}


@pytest.mark.parametrize(
    ("keys", "values"),
    [
        (table("exact"), {40: 0.5, 41: None, 50: None, 200: 0.9}),
        (table("up_to"), {1: 0.5, 40: 0.5, 41: 0.7, 200: 0.9, 201: None}),
        (table("up_to", **{"from": 20}), {19: None, 20: 0.5}),
        (table("interpolate"), {39: None, 40: 0.5, 60: 0.55, 180: 0.85, 200: 0.9, 201: None}),
    ],
)
def test_a_table_is_never_extrapolated(tmp_path, keys, values):
    for size, value in values.items():
        found = judged(tmp_path, f"cover >= own.least(system, {size} mm)", **keys)
        assert (found.limit and found.limit.value) == approx(value)
        covered = judged(tmp_path, f"own.covers(system, {size} mm)", **keys)
        assert (found.outcome != "unchecked") == (covered.outcome == "pass") == (value is not None)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        (table("exact", rows=[["single", 40, 500, 1], ["single", 40, 700, 2]]), "the same key"),
        (table("exact", rows=[["single", 40, 0, 5, 1]]), "expected 4 cells"),
        (table("exact", rows=[]), "a row"),
        (table("exact", rows=[["single", 40, "deep", 1]]), "deep"),
        (table("exact", gives={"least": "metrs", "layers": "number"}), "metrs"),
        (table("exact", **{"from": 20}), "goes with"),
        (table("up_to", by={"size": "mm", "system": "text"}, rows=[[40, "single", 500, 1]]), "only a number"),
        (table("exact") | {"check": "cover >= own(system, cover)"}, "name a column"),
        (table("exact") | {"check": "cover >= own.least('singel', cover)"}, "not a known value"),
        (table("exact") | {"check": "cover >= own.least(dn, cover)"}, "dimensions differ"),
        (table("exact") | {"check": "cover >= own.least(system)"}, "takes 2 argument"),
    ],
)
def test_a_faulty_table_is_refused(tmp_path, keys, words):
    (problem,) = problems(L_BEND, **with_rules(tmp_path, {"check": "cover > 0 m"} | keys))
    assert words in problem.message


@pytest.mark.parametrize(
    ("check", "words"),
    [
        ("cover * length > 1 m", "dimensions differ"),
        ("1 / cover > 1 m", "dimensions differ"),
        ("cover / length > 1 m", "dimensions differ"),
        ("cover ** 2 > 1 m", "dimensions differ"),
        ("temperature.supply + temperature.return > 100 °C", "dimensions differ"),
        ("temperature.supply * dn > 100 °C", "cannot be multiplied"),
        ("temperature.supply * 2 m > 100 °C", "cannot be multiplied"),
        ("2 / temperature.supply > 1", "cannot be multiplied"),
        ("temperature.supply ** 2 > 1", "a power needs"),
        ("dn ** cover > 1", "a power needs"),
        ("cover ** dn > 1", "small fixed number"),
        ("abs(temperature.supply) > 1 °C", "cannot take"),
        ("ceil(cover) > 1 m", "cannot take"),
        ("sum(one.temperature.supply for one in pipeline.straights) > 1 °C", "cannot be summed"),
        ("sum((n.clearance for n in neighbours), default=1 m) > 0 m", "may have a `default`"),
        ("any(dn > 0 for a in neighbours for b in neighbours)", "one name and one list"),
        ("cover in [1 m, 1 MPa]", "dimensions differ"),
        ("system in ['single', 'twim']", "not a known value"),
        ("system == buried", "cannot compare"),
        ("system < 'twin'", "a number is needed"),
        ("(system if buried else dn) == 'twin'", "cannot choose"),
        ("pipeline.straights == pipeline.straights", "cannot compare"),
        ("cover is 1 m", "not allowed"),
        ("0 m < cover in [1 m]", "not allowed"),
        ("given(1 m) and buried", "needs a key"),
        ("typed(cover + 1 m)", "needs a key"),
        ("min(cover) > 0 m", "is used as in"),
        ("abs(cover, length) > 0 m", "one argument"),
    ],
)
def test_an_expression_without_meaning_is_refused(tmp_path, check, words):
    (problem,) = problems(L_BEND, **with_rules(tmp_path, {"check": check}))
    assert words in problem.message
