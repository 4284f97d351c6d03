"""An owner's fields, order and lists, patterns and zones."""

import json

import jsonschema
import pytest
import yaml
from pytest import approx

from checker import check_paths, check_text, render
from checker.engine.expressions.patterns import matcher
from checker.examples import ExampleRunner, examples_of
from tests.beam_helpers import wall
from tests.helpers import SAMPLES, anchor, bend, checked, design, edited, element, problems, run, straight

UTILITY = SAMPLES / "company/utility.rules.yaml"
STREET = (SAMPLES / "company/street.yaml").read_text(encoding="utf-8")
RUNNER = ExampleRunner([str(UTILITY)])


@pytest.mark.parametrize("rule", RUNNER.rules, ids=lambda rule: rule.id)
def test_the_utilitys_examples_hold(rule):
    assert {one.expected for one in examples_of(rule)} >= {"pass", "fail"}
    assert [RUNNER.fault(one) for one in examples_of(rule)] == [None] * len(list(examples_of(rule)))


def test_the_utilitys_street_passes_and_its_report_shows_the_fields():
    report = check_paths(SAMPLES / "company/street.yaml", fail_on="warning")
    assert (report.verdict, report.complete) == ("pass", True)
    page = render(report, "html", explain=True)
    assert all(
        text in page for text in ("UA-0123", "0012345", "P235GH", "From the casing up to the warning tape")
    )


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("x-tape-height: 200 mm", "x-tape-height: 200 m", "implausible"),
        ("x-tape-height: 200 mm", "x-tape-height: 200", "needs a unit"),
        ("x-steel: P235GH", "x-steel: P235G", "Did you mean `P235GH`"),
        ("x-tag: UA", "x-tagg: UA", "Did you mean `x-tag`"),
        ("x-tag: UA-0123", "x-tag: [a]", "not a list"),
        ("x-tag: UA-0123", "x-tag: a, x-tag: UA-0123", "twice"),
        ("id: W1, travel: 20 mm", "id: W1, x-tag: UA-0001", "but on: valve"),
        ("kind: tree", "kind: tre", "`tree`"),
        ("pipeline: main, from", "pipeline: mian, from", "`main`"),
        ("joints: [6]", "joints: [60]", "beyond the end"),
    ],
)
def test_a_faulty_value_is_one_input_error_at_its_line(old, new, words):
    text = edited(STREET, old, new)
    (problem,) = problems(text, rules=[UTILITY])
    assert words in problem.message and new in text.splitlines()[problem.line - 1]


def test_a_note_of_the_designers_own_stays_free():
    assert checked(
        edited(STREET, "x-tag: UA-0123", "x-tag: UA-0123, x-remark: {any: [thing]}"), rules=[UTILITY]
    )


def test_the_editors_schema_has_the_fields_and_kinds():
    schema = json.loads(run("schema", "design", "--rules", UTILITY).stdout)
    valid = jsonschema.Draft7Validator(schema).is_valid
    assert valid(yaml.safe_load(STREET)) and not valid(yaml.safe_load(edited(STREET, "P235GH", "S235")))
    assert "tag of the valve" in json.dumps(schema["definitions"]["Valve"])


@pytest.fixture
def values(tmp_path):
    def found(kind, expression, text, **keys):
        """Each subject's value, or why it has none."""
        figure = {"id": "own", "for": kind, "value": expression}
        (tmp_path / "own.rules.yaml").write_text(
            yaml.safe_dump({"rule_format": 1, "figures": [figure], **keys})
        )
        own = (one for one in checked(text, rules=[tmp_path / "own.rules.yaml"]).figures if one.id == "own")
        return {one.subject.removeprefix("main/"): one.value.value if one.value else one.note for one in own}

    return found


def valve(name):
    return element("valve", name)


ROUTE = [
    anchor("A"),
    straight("S1", 10),
    valve("V1"),
    straight("S2", 30),
    bend("B"),
    straight("S3", 5),
    valve("V2"),
]
ROUTE += [
    element("reducer", "R", pipe={"dn": 80}),
    straight("S4", 2),
    valve("V3"),
    straight("S5", 4),
    wall("W"),
]


@pytest.mark.parametrize(
    ("kind", "expression", "expected"),
    [
        ("valve", "distance(next('valve', 'wall_entry'))", {"V1": 35, "V2": 2, "V3": 4}),
        ("valve", "nearest('valve').id", {"V1": "V2", "V2": "V3", "V3": "V2"}),
        ("valve", "count(near('element', 2 m))", {"V1": 2, "V2": 5, "V3": 5}),
        ("bend", "previous('valve').distance(next('valve'))", {"B": 35}),
        ("reducer", "pipe_before.dn - pipe.dn", {"R": 20}),
        ("reducer", "previous('element').id", {"R": "V2"}),
        ("pipeline", "distance(next('valve'))", {"main": 10}),
        ("project", "sum(one.length for one in in_design('straight'))", {"project": 51}),
        (
            "bend",
            "max(one.chainage for one in on_pipeline('valve')) + count(in_design('anchor')) * 1 m",
            {"B": 48},
        ),
        ("valve", "min(distance(one) for one in on_pipeline('bend'))", {"V1": 30, "V2": 5, "V3": 7}),
    ],
)
def test_order_and_lists(values, kind, expression, expected):
    assert values(kind, expression, design(ROUTE)) == expected


def test_a_shared_loop_is_kept_for_each_pipeline_apart(values):
    other = {"id": "other", "route": [anchor("A"), straight("S", 7), valve("V"), straight("T", 1), wall("W")]}
    found = values("valve", "sum(one.length for one in on_pipeline('straight'))", design(ROUTE, other))
    assert found == {"V1": 51, "V2": 51, "V3": 51, "other/V": 8}


def test_what_is_not_there_has_no_value(values):
    assert "has none" in values("valve", "distance(previous('valve'))", design(ROUTE))["V1"]


def test_joints_are_unknown_only_where_a_straight_does_not_list_them(values):
    def crossing(name, at):
        return {"id": name, "kind": "gas", "layout": "crossing", "at": at, "clearance": "0.3 m"}

    first = straight("S1", 20, joints=[6, 18], neighbours=[crossing("a", 4), crossing("b", 19.5)])
    found = values(
        "neighbour", "distance(nearest('joint'))", design([anchor("A"), first, straight("S2", 9), wall("W")])
    )
    assert found["S1/a"] == 2 and "`joints` is missing" in found["S1/b"]


def test_a_crossing_on_a_listed_joint_fails_the_built_in_rule():
    def outcomes(joint):
        cable = {"kind": "gas", "diameter": 110, "layout": "crossing", "at": 6, "clearance": "0.1 m"}
        file = checked(
            design([anchor("A"), straight("S", 20, joints=[joint], neighbours=[cable]), wall("W")])
        )
        return [one.outcome for one in file.findings if one.rule == "crossing-at-fitting"]

    assert (outcomes(6.2), outcomes(8)) == (["fail"], [])


def test_high_and_low_points(values):
    rises = [0.2, 0, 0.3, 0, -0.1, -0.4, 0.5]
    text = design(
        [anchor("A"), *(straight(f"S{n}", 10, rise=f"{rise} m") for n, rise in enumerate(rises)), wall("W")]
    )
    assert values("high_point", "height", text) == {"high-at-30": approx(0.5)}
    assert values("low_point", "chainage", text) == {"low-at-60": 60}


def zoned(*zones, **keys):
    route = [
        anchor("A"),
        straight("S1", 40, cover="0.6 m", cover_end="1.4 m"),
        bend("B"),
        straight("S2", 30),
        wall("W"),
    ]
    return design(route, **keys) + yaml.safe_dump({"zones": [{"name": "Z", **one} for one in zones]})


SQUARE = {"pipeline": "main", "polygon": [[20, -5], [45, -5], [45, 10], [20, 10]]}


@pytest.mark.parametrize(
    ("zone", "keys", "inside", "cover"),
    [
        ({"pipeline": "main", "from": 10, "to": 40}, {}, {"S1", "B"}, 0.8),
        (SQUARE, {"origin": {"bearing": 90}}, {"S1", "B", "S2"}, 1.0),
        ({"absent": True}, {}, set(), None),
    ],
)
def test_zones(values, zone, keys, inside, cover):
    text = zoned(zone, **keys)
    assert {
        name for name, one in values("element", "1 if in_zone('z') else 0", text).items() if one
    } == inside
    assert cover is None or values("straight", "cover_in('Z')", text)["S1"] == approx(cover)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (zoned({"name": "Y", "absent": True}), "does not say"),
        (zoned(SQUARE), "origin.bearing"),
        (zoned({"pipeline": "main", "from": 500}), "beyond"),
    ],
    ids=["misspelt", "no bearing", "beyond"],
)
def test_a_zone_that_is_not_known_is_no_pass(values, text, words):
    assert words in values("pipeline", "1 if in_zone('Z') else 0", text)["main"]


@pytest.mark.parametrize(
    ("check", "words"),
    [
        ("distance(next('valv')) > 1 m", "Did you mean `valve`"),
        ("count(near('valve')) > 0", "near('valve', 5 m)"),
        ("count(near('valve', 5)) > 0", "near('valve', 5 m)"),
        ("distance(pipe) > 1 m", "distance(next('valve'))"),
        ("count(on_pipeline('valve', 'joint')) > 0", "no facts in common"),
        ("x-tag == 'a'", "Write `x_tag`"),
        ("matches(id, '(a')", "no valid pattern"),
        ("matches(id, 'a)|(b')", "no valid pattern"),
        ("matches(id, id)", "quoted pattern"),
    ],
)
def test_a_faulty_rule_says_what_is_meant(tmp_path, check, words):
    (tmp_path / "own.yaml").write_text(
        yaml.safe_dump({"rule_format": 1, "rules": [{"id": "a", "for": "valve", "check": check}]})
    )
    (problem,) = problems(design(ROUTE), rules=[tmp_path / "own.yaml"])
    assert words in problem.message


def test_a_pattern_fits_the_whole_text_and_never_backtracks():
    assert [matcher("UA-\\d+|x")(text) for text in ("UA-1", "UA-1\n", "aUA-1", "xx")] == [
        True,
        False,
        False,
        False,
    ]
    assert not matcher("(a+)+b")("a" * 100_000)


def test_fields_come_from_columns(tmp_path):
    rows = [
        "type;length;dn;Tag;x-steel;tape height [cm]",
        "straight;10;80;;P235GH;20",
        "valve;;;UA-0001;;",
        "straight;5;80;UA-0002;P235GH;20",
    ]
    (tmp_path / "route.csv").write_text("\n".join(rows))
    done = run("import", "route.csv", "--rules", UTILITY, "--ends", "anchor", "-o", "-", cwd=tmp_path)
    (line,) = yaml.safe_load(done.stdout)["pipelines"]
    assert (line["x-steel"], line["trench"], line["route"][2]["x-tag"]) == (
        "P235GH",
        {"x-tape-height": "200 mm"},
        "UA-0001",
    )
    assert "`x-tag` in row 4" in " ".join(done.stderr.split())


def test_zones_trees_and_angles_come_from_a_map(tmp_path):
    def write(name, kind, points, /, **properties):
        feature = {"properties": properties, "geometry": {"type": kind, "coordinates": points}}
        (tmp_path / f"{name}.geojson").write_text(
            json.dumps({"type": "FeatureCollection", "features": [feature]})
        )

    write("pipes", "LineString", [[1000, 0], [1000, 30], [1040, 30]], dn=100)
    write(
        "streets",
        "Polygon",
        [[[1010, 20], [1050, 20], [1050, 40], [1010, 40], [1010, 20]]],
        name="Mill Street",
    )
    write("trees", "Point", [1002, 10])
    write("cables", "LineString", [[995, 15], [1005, 25]])
    (tmp_path / "site.yaml").write_text("{system: single, cover: 0.9 m, pipe: {insulation_class: 2}}")
    layers = [
        "--neighbour-layer",
        "trees.geojson=tree,diameter=400mm",
        "--neighbour-layer",
        "cables.geojson=telecom_cable",
    ]
    options = [
        "--zone-layer",
        "streets.geojson",
        "--root",
        "1000,0",
        "--ends",
        "anchor",
        "--defaults",
        "site.yaml",
    ]
    text = run(
        "import", "pipes.geojson", *layers, *options, "--rules", UTILITY, "-o", "-", cwd=tmp_path
    ).stdout
    failed = {
        (one.rule, one.subject) for one in checked(text, rules=[UTILITY]).findings if one.outcome == "fail"
    }
    assert {one for one in failed if one[0] in ("utility-tree", "utility-mill-street")} == {
        ("utility-tree", "F1/F1.1/trees-1"),
        ("utility-mill-street", "F1/F1.2"),
    }
    assert "angle: 45°" in text


@pytest.fixture
def judged(tmp_path):
    def outcomes(kind, check, text, when="true"):
        rule = {
            "id": "own",
            "title": "t",
            "clause": "1",
            "for": kind,
            "when": when,
            "check": check,
            "message": "m",
            "fix": "f",
        }
        (path := tmp_path / "own.yaml").write_text(
            yaml.safe_dump({"rule_format": 1, "pack": "own", "source": "s", "rules": [rule]})
        )
        report = check_text(text, rules=[path], no_second_opinion=True)
        assert all(render(report, form, explain=True) for form in ("text", "json", "html"))
        return {one.subject: one.outcome for one in report.files[0].results if one.rule == "own"}

    return outcomes


@pytest.mark.parametrize("kind", ["joint", "high_point", "low_point"])
def test_a_straight_that_may_hide_a_point_is_unchecked(judged, kind):
    route = [
        anchor("A"),
        straight("S1", 9, joints=[], rise="0 m"),
        straight("S2", 9),
        straight("S3", 9, cover="2 m"),
        wall("W"),
    ]
    when = "cover < 1 m and chainage > 1 m"
    assert judged(kind, "chainage < 0 m", design(route), when) == {"main/S2": "unchecked"}
    assert judged("pipeline", f"count(on_pipeline('{kind}')) == 0", design(route)) == {"main": "unchecked"}


def test_a_loop_lists_its_joints(values):
    loop = element("u_loop", "U", side="left", arm=4, crown=3, joints=[1, 5, 11])
    text = design([anchor("A"), straight("S1", 9, joints=[]), loop, straight("S2", 9, joints=[]), wall("W")])
    assert sorted(values("joint", "chainage", text).values()) == approx([10, 14, 20])


def test_a_polygon_without_pipe_is_unchecked(judged):
    text = design([anchor("A"), straight("S", 9), wall("W")], origin={"bearing": 0})
    text += "zones: [{name: Park, pipeline: main, polygon: [[500, 0], [600, 0], [600, 90]]}]"
    assert judged("straight", "not in_zone('Park')", text) == {"main/S": "unchecked"}


def test_a_negative_reach_is_unchecked(judged):
    text = design([anchor("A"), straight("S", 9), wall("W")])
    assert judged("straight", "count(near('anchor', -5 m)) == 0", text) == {"main/S": "unchecked"}


@pytest.mark.parametrize(
    ("other", "outcome"), [("Mil Street", "unchecked"), ("Hill Street", "pass"), ("Mill Street 2", "pass")]
)
def test_a_zone_that_may_be_a_misspelt_piece_is_unchecked(judged, other, outcome):
    text = design([anchor("A"), straight("S", 9), wall("W")])
    text += (
        f"zones: [{{name: Mill Street, pipeline: main, to: 3}}, {{name: {other}, pipeline: main, from: 3}}]"
    )
    assert judged("straight", "in_zone('Mill Street')", text) == {"main/S": outcome}
