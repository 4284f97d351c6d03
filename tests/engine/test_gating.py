"""Waivers, configs and baselines."""

from datetime import date, timedelta

import pytest

from checker import check_paths
from checker.engine.baseline import baseline_text
from tests.helpers import L_BEND, SAMPLES, checked, edited, problems, result

SHALLOW = edited(L_BEND, "id: S2, length: 6", "id: S2, length: 6, cover: 0.3 m")


def waived(expires="30.6.2999", subject="main/S2", rule="cover-minimum"):
    keys = f"rule: {rule}, subject: {subject}, reason: R, approved_by: O, expires: {expires}"
    return f"{SHALLOW}waivers:\n  - {{{keys}}}\n"


def test_a_waiver_stays_visible():
    file = checked(waived())
    found = result(file, "cover-minimum", "main/S2")
    assert (file.verdict, found in file.findings, tuple(found.waiver)) == (
        "pass",
        True,
        ("R", "O", "2999-06-30", "fail"),
    )


@pytest.mark.parametrize(("days", "verdict"), [(0, "pass"), (-1, "fail")])
def test_a_waiver_counts_to_its_last_day(days, verdict):
    assert checked(waived(date.today() + timedelta(days))).verdict == verdict


@pytest.mark.parametrize(
    ("keys", "hint"), [({"subject": "main/S3"}, "`main/S2`"), ({"rule": "cover-minimun"}, "`cover-minimum`")]
)
def test_a_waiver_that_matches_nothing_is_a_warning(keys, hint):
    file = checked(waived(**keys))
    (found,) = (found for found in file.findings if found.rule == "waiver-unused")
    assert (file.verdict, found.severity, hint in found.message) == ("fail", "warning", True)


def test_no_waivers():
    assert checked(waived(), no_waivers=True).verdict == "fail"


def test_a_waiver_needs_its_approver():
    assert "`approved_by` is missing" in problems(waived().replace("approved_by: O, ", ""))[0].message


@pytest.fixture
def repository(tmp_path):
    (tmp_path / "streets").mkdir()
    (tmp_path / "streets/design.yaml").write_text(SHALLOW)
    return tmp_path


def with_config(repository, text, **options):
    (repository / ".check.yaml").write_text(text)
    return check_paths(repository / "streets", **options)


@pytest.mark.parametrize(
    ("settings", "shown"),
    [
        ("{severity: off}", "switched off"),
        ("warning", "severity is warning"),
        ("{limits: {minimum: 25 cm}}", "25 cm"),
    ],
)
def test_config_changes_are_shown_and_hashed(repository, settings, shown):
    plain = check_paths(repository).files[0]
    file = with_config(repository, f"rules: {{cover-minimum: {settings}}}").files[0]
    assert (plain.verdict, file.verdict, shown in file.changes[0].change) == ("fail", "pass", True)
    assert (file.design_hash, file.rules_hash != plain.rules_hash) == (plain.design_hash, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("rules: {cover-minimun: off}", "Did you mean `cover-minimum`"),
        ("rules: {cover-minimum: {limits: {minimun: 1 m}}}", "no such limit"),
        ("rules: {cover-minimum: {limits: {minimum: 1 bar}}}", "wrong dimension"),
        ("rules: {cover-minimum: {limits: {minimum: 0.2}}}", "no unit"),
        ("packs: [cz-193]", "Did you mean `cz-193-2007`"),
        ("rule_paths: [nowhere]", "no file or folder `nowhere`"),
        ("rule: {}", "Unknown key"),
    ],
)
def test_a_faulty_config_is_an_error(repository, text, words):
    report = with_config(repository, text)
    assert (report.exit_code, words in report.all_problems()[0].message) == (2, True)


def test_the_gatekeepers_config_beats_the_submissions(repository):
    (repository / "gate.yaml").write_text("")
    lenient = "rules: {cover-minimum: off}"
    assert with_config(repository, lenient, config=repository / "gate.yaml").verdict == "fail"
    assert with_config(repository, lenient, no_config=True).verdict == "fail"


def test_config_adds_packs_and_rules(repository):
    file = with_config(repository, f"packs: [cz-193-2007]\nrule_paths: ['{SAMPLES / 'company'}']").files[0]
    assert {"company", "cz-193-2007"} <= set(file.families)


@pytest.mark.parametrize("option", ["select", "ignore"])
def test_a_pattern_that_matches_nothing_is_an_error(option):
    assert "matches no rule" in problems(L_BEND, **{option: ["covr-*"]})[0].message


@pytest.mark.parametrize(
    ("old", "new", "verdict"),
    [
        ("design_format", "# A comment moves every line.\ndesign_format", "pass"),
        ("0.3 m", "0.35 m", "pass"),
        ("0.3 m", "0.29 m", "fail"),
        ("angle: 90", "angle: 95", "fail"),
        ("0.3 m", "0.3 m, traffic: {}", "fail"),
    ],
)
def test_baseline_fails_on_new_or_worse(repository, old, new, verdict):
    baseline = repository / "baseline.json"
    baseline.write_text(baseline_text(check_paths(repository), str(baseline)))
    (repository / "streets/design.yaml").write_text(edited(SHALLOW, old, new))
    assert check_paths(repository, baseline=baseline).verdict == verdict


@pytest.mark.parametrize(
    "text", ["", "[]", '{"baseline_format": 2}', '{"baseline_format": 1, "findings": [1]}']
)
def test_a_broken_baseline_is_an_error(repository, text):
    (repository / "baseline.json").write_text(text)
    assert "aseline" in problems(L_BEND, baseline=repository / "baseline.json")[0].message


def test_a_config_may_end_in_yml(repository):
    (repository / ".check.yml").write_text("rules: {cover-minimum: off}")
    assert check_paths(repository).verdict == "pass"
