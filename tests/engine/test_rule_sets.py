"""What rule files and configs may declare, and what the hashes of a report cover."""

import pytest
import yaml

from checker import Problem, Report, check_paths, check_text
from checker.engine import fingerprint
from checker.engine.results import Gate
from tests.helpers import L_BEND, checked, edited, problems, result
from tests.rule_helpers import with_rules

HOLDS = {"check": "cover > 0 m"}
DEPTH = {
    "name": "x-depth",
    "for": "straight",
    "type": "number",
    "unit": "m",
    "range": [0, 5],
    "help": "Depth.",
}
TAG = {"name": "x-tag", "for": "straight", "type": "text", "help": "A tag."}


@pytest.mark.parametrize(
    ("fields", "words"),
    [
        ([DEPTH | {"range": [5, 5]}], "least value comes first"),
        ([DEPTH | {"range": [0]}], "two values"),
        ([DEPTH | {"range": [0, "5 MPa"]}], "does not fit"),
        ([TAG | {"range": [0]}], "two values"),
        ([TAG | {"unit": "m"}], "only a number has a `unit`"),
        ([TAG | {"type": "choice"}], "a choice has `choices`"),
        ([DEPTH, DEPTH | {"unit": "mm"}], "already declared"),
    ],
)
def test_a_faulty_field_is_refused(tmp_path, fields, words):
    (problem,) = problems(L_BEND, **with_rules(tmp_path, HOLDS, fields=fields))
    assert words in problem.message


@pytest.mark.parametrize(
    "other",
    [
        DEPTH,
        TAG,
        DEPTH | {"range": [0, "5000 mm"], "for": "project"},
        TAG | {"name": "x-depth", "for": "project"},
    ],
)
def test_fields_that_do_not_clash_are_taken(tmp_path, other):
    assert check_text(L_BEND, **with_rules(tmp_path, HOLDS, fields=[DEPTH, other])).all_problems() == []


@pytest.mark.parametrize(
    ("rule", "keys"),
    [
        ({"limits": {"my limit": "1 m"}}, {}),
        ({"let": {"2nd": "cover"}}, {}),
        ({}, {"neighbour_kinds": {"Hot Water": "A pipe."}}),
        ({"check": "matches(dn, '1.*')"}, {}),
        ({"check": "matches(id, id)"}, {}),
    ],
)
def test_a_name_or_a_pattern_that_cannot_work_is_refused(tmp_path, rule, keys):
    assert len(problems(L_BEND, **with_rules(tmp_path, HOLDS | rule, **keys))) == 1


def configured(folder, rule, **limits):
    (config := folder / "config.yaml").write_text(yaml.safe_dump({"rules": {rule: {"limits": limits}}}))
    return check_text(L_BEND, config=config, no_second_opinion=True)


def test_the_hash_of_the_rules_covers_the_value_of_a_limit(tmp_path):
    low, high, same = (
        configured(tmp_path, "cover-minimum", minimum=text).files[0].rules_hash
        for text in ("0.3 m", "0.5 m", "500 mm")
    )
    assert low != high == same


@pytest.mark.parametrize("name", ["stage.py", "words.yaml", "page.html", "catalogue/maker/sizes.csv"])
def test_the_hashes_of_the_checker_cover_each_of_its_files(tmp_path, monkeypatch, name):
    monkeypatch.setattr(fingerprint, "_PACKAGE", tmp_path)

    def hashes(name, content):
        (path := tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        return fingerprint.checker_hashes.__wrapped__()

    first = hashes(name, b"a\n")
    assert first == hashes(name, b"a\r\n") == hashes("rules/own.yaml", b"b") == hashes("stage.pyc", b"b")
    assert first != hashes(name, b"b\n")


@pytest.mark.parametrize(("first", "second"), [("50 mm", "20 mm"), ("20 mm", "50 mm"), ("70 mm", "20 mm")])
def test_of_two_changes_to_a_layer_of_pads_the_smaller_counts(tmp_path, first, second):
    rules = {"branch-pads": {"limits": {"cushion": first}}, "pad-capacity": {"limits": {"cushion": second}}}
    (config := tmp_path / "config.yaml").write_text(yaml.safe_dump({"rules": rules}))
    text = edited(L_BEND, "turn: left", "turn: left, pads: {after: {length: 5, layers: [cushion]}}")
    assert result(checked(text, config=config), "pad-capacity", "main/B1:after").actual.text == "20 mm"


@pytest.mark.parametrize("is_wanted", [True, False])
def test_a_config_switches_the_second_opinion(tmp_path, is_wanted):
    (config := tmp_path / "config.yaml").write_text(f"second_opinion: {is_wanted}")
    (file,) = check_text(L_BEND, config=config).files
    assert any(one.rule.startswith("beam-") for one in file.results) == is_wanted


@pytest.mark.parametrize(("fail_on", "verdict"), [("error", "pass"), ("warning", "fail")])
def test_a_warning_about_the_run_fails_it_where_warnings_do(fail_on, verdict):
    assert Report([], Gate(fail_on, False), warnings=[Problem("doubtful")]).verdict == verdict
    assert Report([], Gate(fail_on, False)).verdict == "pass"


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("language: en\nrule_paths:\n", 2),
        ("required_families:\n", 1),
        ("allowed_makers:\n", 1),
        ("rules:\n  cover-minimum:\n    limits:\n", 3),
    ],
)
def test_an_empty_key_in_a_config_gives_a_warning(tmp_path, text, line):
    (tmp_path / ".check.yaml").write_text(text)
    (design := tmp_path / "design.yaml").write_text(L_BEND)
    options = {"no_second_opinion": True}
    for report in (
        check_paths(design, **options),
        check_text(L_BEND, config=tmp_path / ".check.yaml", **options),
    ):
        (warning,) = report.warnings
        assert "is empty" in warning.message and (warning.line, warning.path[-11:]) == (line, ".check.yaml")


def test_a_rule_path_that_names_nothing_is_blamed_on_the_config(tmp_path):
    (config := tmp_path / "config.yaml").write_text("language: en\nrule_paths: [owm.yaml]\n")
    (problem,) = problems(L_BEND, config=config)
    assert (problem.path, problem.line) == (str(config), 2) and "owm.yaml" in problem.message


@pytest.mark.parametrize(("rules", "lines"), [("rules:\n", [2]), ("rules: []\n", []), ("", [])])
def test_empty_rules_beside_fields_give_a_warning(tmp_path, rules, lines):
    (path := tmp_path / "own.yaml").write_text(f"rule_format: 1\n{rules}" + yaml.safe_dump({"fields": [TAG]}))
    report = check_text(L_BEND, rules=[path], no_second_opinion=True)
    assert (report.all_problems(), [one.line for one in report.warnings]) == ([], lines)
