"""Pipe of other makers, and the catalogues and folders that a config adds."""

import json
import math

import pytest
from pytest import approx

from checker import check_paths, render
from tests.beam_helpers import wall
from tests.helpers import (
    SHARED,
    anchor,
    bend,
    checked,
    design,
    element,
    needs_shared,
    result,
    run,
    straight,
    table,
)

PIPE = {"dn": 100, "insulation_class": 1, "wall": 3.6}
GENERIC = {"maker": "generic", "pipe": PIPE}
HEADER = "dn,outside_diameter_mm,wall_mm,insulation_class,casing_diameter_mm\n"


def sliding(length, **keys):
    return design([wall("W1"), straight("S", length), wall("W2")], **keys)


def elbow(pads=None, **keys):
    corner = bend("B", pads=pads) if pads else bend("B")
    return design([anchor("A"), straight("S1", 40), corner, straight("S2", 6), wall("W")], **keys)


def stress(file):
    return result(file, "beam-axial-stress", "main/S").actual.value


@pytest.fixture
def owned(tmp_path):
    def check(text, config, **files):
        for name, content in {"d.yaml": text, ".check.yaml": "config_format: 1\n" + config, **files}.items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_text(content, encoding="utf-8")
        return check_paths(tmp_path / "d.yaml")

    return check


def test_the_stress_in_generic_pipe_follows_from_fw_401():
    area = math.pi * (0.1143 - 0.0036) * 0.0036
    weight = 9.81 * (
        7850 * area + 1000 * math.pi / 4 * 0.1071**2 + 3.5
    )  # foam and casing weigh about 3.5 kg/m
    friction = 0.4 * ((2 - math.sin(math.radians(32.5))) / 2 * 19_000 * 0.8 * math.pi * 0.2 + weight)
    assert stress(checked(sliding(100, **GENERIC))) == approx(friction * 50 / area, rel=0.01)


@needs_shared
def test_generic_meets_the_greatest_lengths_of_isoplus():
    rows = table("isoplus-greatest-lengths.csv", SHARED / "reference")
    assert len(rows) == 15
    for row in rows:
        pipe = {key: row[f"{key}_mm"] for key in ("outside_diameter", "wall", "casing_diameter")}
        keys = {"maker": "generic", "pipe": {"dn": row["dn"], **pipe}, "cover": f"{row['cover_m']} m"}
        for share, outcome in ((0.96, "pass"), (1.04, "fail")):
            file = checked(sliding(share * float(row["greatest_length_m"]), **keys))
            assert result(file, "beam-axial-stress", "main/S").outcome == outcome, row


def test_only_wehotherms_rules_stop_and_the_report_says_what_nobody_checked(owned):
    report = owned(elbow(**GENERIC), "")
    rules = {one.rule for one in report.files[0].results}
    assert {"cover-minimum", "test-pressure", "beam-axial-stress", "beam-pads"} <= rules
    assert not rules & {"friction-length", "arm-length", "trench-depth"}
    for form in ("text", "html", "markdown"):
        assert "nobody checked its own conditions" in " ".join(render(report, form).split())
    assert json.loads(render(report, "json"))["files"][0]["makers"] == {"generic": ["main"]}


def test_generic_pipe_without_a_wall_is_unchecked():
    file = checked(sliding(20, maker="generic"))
    assert any("pipe.wall" in one.message for one in file.findings if one.outcome == "unchecked")
    assert not [one for one in file.results if one.rule.startswith("beam-") and one.outcome == "pass"]


def test_a_generic_twin_has_its_casing_from_the_series():
    keys = {"maker": "generic", "system": "twin", "pipe": PIPE | {"dn": 50, "wall": 2.9}}
    stated = keys | {"pipe": keys["pipe"] | {"casing_diameter": 200}}
    assert stress(checked(sliding(40, **keys))) == approx(stress(checked(sliding(40, **stated))))


@pytest.mark.parametrize(("absorbs", "outcome"), [("20 mm", "fail"), ("80 mm", "pass")])
def test_generic_pads_take_what_they_state(absorbs, outcome):
    # 40 m over 120 K grow by at most 58 mm.
    pads = {side: {"length": 5, "absorbs": absorbs} for side in ("before", "after")}
    assert result(checked(elbow(pads, **GENERIC)), "beam-pads", "main/B").outcome == outcome


def test_layers_mean_nothing_on_generic_pipe():
    file = checked(elbow({"after": {"length": 5, "layers": ["cushion"]}}, **GENERIC))
    assert result(file, "beam-pads", "main/B").outcome == "unchecked"
    assert any("pads.after.absorbs" in f"{one.message} {one.fix}" for one in file.findings)


def test_fix_writes_what_generic_pads_absorb(tmp_path):
    (path := tmp_path / "d.yaml").write_text(elbow(**GENERIC))
    run("fix", path)
    assert "absorbs" in path.read_text() and "layers" not in path.read_text()
    assert result(checked(path), "beam-pads", "main/B").outcome == "pass"


def test_the_model_decides_a_network_of_two_makers():
    tee = element("tee", "T", branch="house", style="elevated", side="left")
    house = {"id": "house", **GENERIC, "route": [straight("S", 8), wall("W")]}
    file = checked(design([anchor("A"), straight("S", 30), tee, straight("S2", 5), wall("W")], house))
    assert result(file, "beam-axial-stress", "main/S").severity == "error"


def test_a_config_limits_the_makers(owned):
    def outcome(**keys):
        file = owned(sliding(20, **keys), "allowed_makers: [wehotherm]").files[0]
        return result(file, "maker-allowed", "main").outcome

    assert (outcome(), outcome(**GENERIC)) == ("pass", "fail")


@pytest.mark.parametrize(
    ("keys", "config"),
    [({"maker": "generik"}, ""), ({}, "allowed_makers: [generik]")],
    ids=["design", "config"],
)
def test_a_misspelt_maker_is_an_input_error(owned, keys, config):
    (problem,) = owned(sliding(20, **keys), config).all_problems()
    assert "`generic`" in problem.message and problem.line


def test_diff_names_a_change_of_the_maker(tmp_path):
    (tmp_path / "old.yaml").write_text(sliding(20, pipe=PIPE))
    (tmp_path / "new.yaml").write_text(sliding(20, **GENERIC))
    lines = run("diff", "old.yaml", "new.yaml", cwd=tmp_path).stdout.splitlines()
    assert any(all(word in line for word in ("maker", "wehotherm", "generic")) for line in lines)


def test_a_changed_pad_limit_is_used_by_every_rule(owned):
    text = elbow({side: {"length": 5, "layers": ["cushion"]} for side in ("before", "after")})
    file = owned(text, "rules: {beam-pads: {limits: {cushion: 20 mm}}}").files[0]
    assert result(file, "beam-pads", "main/B").limit.value == approx(0.02)
    assert result(file, "pad-capacity", "main/B:after").outcome == "fail"


def test_a_catalogue_makes_a_maker(owned):
    def stress_with(thickness):
        files = {"acme.csv": HEADER + f"100,114.3,{thickness},1,200\n"}
        return stress(owned(sliding(60, maker="acme"), "catalogues: {acme: acme.csv}", **files).files[0])

    assert stress_with(3.6) == approx(stress(checked(sliding(60, **GENERIC))))
    assert stress_with(5.6) < 0.7 * stress_with(3.6)


@pytest.mark.parametrize(
    ("row", "words"),
    [
        ("80,88.9,3,2,1,160", "more cells"),
        ("80,88.9,x,1,160", "`wall`"),
        ("80,88.9,50,1,160", "`wall`"),
        ("80,88.9,3.2,1,60", "`casing_diameter`"),
        ("80,,3.2,1,160", "`outside_diameter`"),
        ("100,114.3,3.6,1,225", "row 2 already"),
        ("100,114.3,4,2,225", "row 2 gives"),
    ],
)
def test_a_bad_row_is_an_error_with_its_line(owned, row, words):
    files = {"acme.csv": HEADER + f"100,114.3,3.6,1,200\n{row}\n"}
    (problem,) = owned(sliding(20), "catalogues: {acme: acme.csv}", **files).all_problems()
    assert words in problem.message and problem.line == 3 and problem.path.endswith("acme.csv")


def test_the_starter_is_a_catalogue(tmp_path, owned):
    run("init", "maker", cwd=tmp_path)
    assert stress(owned(sliding(20, maker="acme"), "catalogues: {acme: maker.csv}").files[0]) > 0


def test_a_folders_rules_run_on_its_makers_pipe_alone(owned):
    files = {
        "acme/maker.yaml": "maker_format: 1\ncatalogue: pipes.csv\n",
        "acme/pipes.csv": HEADER + "100,114.3,3.6,1,200\n",
        "acme/own.rules.yaml": "rule_format: 1\npack: acme\nsource: Acme\nrules:\n"
        "  - {id: acme-cover, title: Cover, clause: '1', for: straight, check: cover >= 1 m, message: m, "
        "fix: f}\n",
    }

    def found(**keys):
        report = owned(sliding(20, **keys), "maker_paths: [acme]", **files)
        return [one.outcome for one in report.files[0].results if one.rule == "acme-cover"]

    assert (found(maker="acme"), found(), found(**GENERIC)) == (["fail"], [], [])


def test_a_crossing_without_a_figure_is_shown_once_for_its_kind_until_the_owner_gives_one(owned):
    kinds = ("water", "water", "sewer")
    crossings = [
        {"kind": kind, "layout": "crossing", "diameter": 100, "clearance": "0.25 m"} for kind in kinds
    ]
    text, pack = (
        design([wall("W1"), straight("S", 20, neighbours=crossings), wall("W2")]),
        "packs: [csn-73-6005-1994]\n",
    )
    assert render(owned(text, pack), "text").count("no figure of the standard") == 2
    file = owned(
        text, pack + "rules: {csn-crossing-clearance: {limits: {water: 0.3 m, sewer: 0.2 m}}}"
    ).files[0]
    assert sorted(one.outcome for one in file.results if one.rule == "csn-crossing-clearance") == [
        "fail",
        "fail",
        "pass",
    ]


def test_the_supply_of_a_blocked_twin_counts_with_its_own_temperature():
    keys = GENERIC | {
        "system": "twin",
        "pipe": PIPE | {"dn": 50},
        "temperature": {"supply": 110, "return": 60},
    }
    found = result(
        checked(design([anchor("A"), straight("S", 200), anchor("B")], **keys)), "beam-axial-stress", "main/S"
    )
    assert (found.outcome, found.actual.value) == ("fail", approx(206e9 * 1.2e-5 * 100, rel=0.01))


def test_a_stated_allowable_stress_limits_generic_pipe():
    file = checked(sliding(100, allowable_stress="100 MPa", **GENERIC))
    assert result(file, "beam-axial-stress", "main/S").outcome == "fail"


@pytest.mark.parametrize(("length", "stress"), [(15, 148.3 + 2.88 * 15 / 1.252), (300, 296.6)])
def test_friction_holds_pipe_back_from_a_one_time_compensator(length, stress):
    route = [
        anchor("A"),
        straight("S1", 10),
        element("one_time_compensator", "C"),
        straight("S2", length),
        anchor("B"),
    ]
    file = checked(
        design(
            route, laying={"method": "preheat", "preheat_temperature": 70, "start_temperature": 10}, **GENERIC
        )
    )
    assert result(file, "compensator-spacing", "main/C").actual.value == approx(stress * 1e6, rel=0.01)


def test_generic_pipe_must_be_able_to_grow_on_preheating():
    laying = {"method": "preheat", "preheat_temperature": 70, "technique": "one_time_compensators"}
    file = checked(design([anchor("A"), straight("S", 100), anchor("B")], laying=laying, **GENERIC))
    assert result(file, "preheat-elongation", "main/A..B").outcome == "fail"


def test_a_vent_that_moves_too_far_is_one_finding():
    route = [
        anchor("A"),
        straight("S", 40),
        element("vent", "V", travel="5 mm"),
        straight("S2", 2),
        wall("W"),
    ]
    assert [one.outcome for one in checked(design(route, **GENERIC)).findings if one.subject == "main/V"] == [
        "fail"
    ]


def test_a_folder_adds_to_what_nobody_checked(owned):
    files = {"acme/maker.yaml": "maker_format: 1\nnot_checked: the colour\n"}
    (text,) = owned(sliding(20, maker="acme", pipe=PIPE), "maker_paths: [acme]", **files).files[0].omissions
    assert "reducers" in text and "the colour" in text


@pytest.mark.parametrize("config", ["allowed_makers: []", "catalogues: {acme: absent.csv}"])
def test_a_faulty_config_is_not_blamed_on_the_design(owned, config):
    (problem,) = owned(sliding(20, maker="acme"), config).all_problems()
    assert not problem.path.endswith("d.yaml")


@pytest.mark.parametrize(("friction", "outcome"), [(0.04, "fail"), (0.35, "pass")])
def test_the_soil_of_a_folder_must_be_plausible_too(owned, friction, outcome):
    files = {"acme/maker.yaml": f"maker_format: 1\nsoil: {{friction: {friction}}}\n"}
    file = owned(sliding(20, maker="acme", pipe=PIPE), "maker_paths: [acme]", **files).files[0]
    assert result(file, "plausible-soil", "main").outcome == outcome


def test_the_hash_of_the_rules_covers_a_catalogue(owned):
    def hash_with(thickness):
        files = {"acme.csv": HEADER + f"100,114.3,{thickness},1,200\n"}
        return owned(sliding(20, maker="acme"), "catalogues: {acme: acme.csv}", **files).files[0].rules_hash

    assert hash_with(3.6) == hash_with("3.60") != hash_with(5.6)


def test_the_option_for_allowed_makers_counts():
    assert [one.rule for one in checked(sliding(20), allowed_makers=["generic"]).findings].count(
        "maker-allowed"
    ) == 1
