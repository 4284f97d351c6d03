import json
import re
from urllib.parse import unquote
from xml.etree import ElementTree

import jsonschema
import pytest
import xmlschema

from checker import check_paths, check_text, render
from checker.reporting import FORMATS, sarif
from checker.version import __version__
from tests.helpers import (
    L_BEND,
    ROOT,
    SAMPLES,
    THIRD_PARTY,
    anchor,
    design,
    edited,
    end,
    needs_shared,
    run,
    straight,
)

FAULTS = (SAMPLES / "street-faults.yaml").read_text(encoding="utf-8")
WAIVER = "waivers: [{rule: bend-angle, subject: main/B6, reason: R, approved_by: O, expires: 2999-01-01}]\n"
ODD = "[red]<b>&|*x*](y) 100%,\x1b[2J @all"


@pytest.fixture
def mixed(tmp_path, monkeypatch):
    """A repository with a failing, an invalid and an oddly named design, checked from a subfolder."""
    for folder in (".git", "ulice č. 1"):
        (tmp_path / folder).mkdir()
    monkeypatch.chdir(tmp_path / "ulice č. 1")
    odd = design([anchor("A"), straight(ODD, 5, cover="0.1 m"), end("E")])
    for name, text in {"a,b.yaml": FAULTS + WAIVER, "empty.design.yaml": "", "odd.yaml": odd}.items():
        (tmp_path / "ulice č. 1" / name).write_text(text, encoding="utf-8")
    return check_paths(".", ignore=["trench-gap"])


@pytest.mark.parametrize("name", FORMATS)
def test_every_format_shows_input_errors_changed_rules_and_its_basis(mixed, name):
    text = render(mixed, name)
    for wanted in (
        "The file is empty",
        "trench-gap",
        mixed.files[0].rules_hash[:12],
        __version__,
        "cable-clearance",
    ):
        assert wanted in text
    assert "\x1b" not in text
    assert text == render(check_paths(".", ignore=["trench-gap"]), name)


@pytest.mark.parametrize("name", FORMATS)
def test_finding_no_design_never_looks_clean(tmp_path, name):
    assert "No design was found" in render(check_paths(tmp_path), name)


def test_json_follows_its_schema(mixed):
    content = json.loads(render(mixed, "json", show_all=True, explain=True))
    jsonschema.validate(content, json.loads((ROOT / "schemas/report.schema.json").read_text()))
    assert [file["verdict"] for file in content["files"]] == ["fail", "invalid", "fail"]


def test_json_result():
    content = json.loads(
        render(check_text(edited(L_BEND, "length: 50", "length: 60"), select="friction-length"), "json")
    )
    (found,) = content["files"][0]["results"]
    assert content["summary"] == {"pass": 2, "fail": 1, "unchecked": 0, "waived": 0}
    assert [found[key] for key in ("subject", "line", "column", "relation")] == [
        "main/B1:before",
        17,
        9,
        "<=",
    ]
    assert found["limit"] == {"value": pytest.approx(52.896, abs=0.001), "unit": "m"}


@needs_shared
def test_sarif_and_junit_follow_their_schemas(mixed):
    schema = json.loads((THIRD_PARTY / "sarif-schema-2.1.0.json").read_text())
    jsonschema.validate(json.loads(render(mixed, "sarif")), schema)
    xmlschema.XMLSchema(THIRD_PARTY / "junit-10.xsd").validate(render(mixed, "junit"))


def test_sarif_as_github_wants_it(mixed):
    (only,) = json.loads(render(mixed, "sarif"))["runs"]
    for found in only["results"]:
        place = found["locations"][0]["physicalLocation"]
        assert place["artifactLocation"]["uri"].startswith("ulice%20%C4%8D.%201/")
        assert len(place["region"]) == 4 and min(place["region"].values()) >= 1
        rule = only["tool"]["driver"]["rules"][found["ruleIndex"]]
        assert rule["id"] == found["ruleId"] != "bend-angle"
        assert all(
            0 < len(rule[key]["text"]) <= 1024 for key in ("shortDescription", "fullDescription", "help")
        )
    assert "primaryLocationLineHash" not in str(only)
    assert len({str(found["partialFingerprints"]) for found in only["results"]}) == len(only["results"])


def test_sarif_keeps_the_most_severe_when_it_is_full(mixed, monkeypatch):
    monkeypatch.setattr(sarif, "MAX_RESULTS", 3)
    (only,) = json.loads(render(mixed, "sarif"))["runs"]
    assert [found["level"] for found in only["results"]] == ["error"] * 3
    assert "most severe" in str(only["invocations"])


def test_junit_counts(mixed):
    root = ElementTree.fromstring(render(mixed, "junit"))
    assert (root.get("failures"), root.get("errors")) == ("7", "1")


def test_github_escapes(mixed):
    lines = render(mixed, "github").splitlines()
    assert all(re.match(r"::(error|warning|notice) ", line) for line in lines)
    assert any(line.startswith("::error file=ulice č. 1/a%2Cb.yaml,line=38,") for line in lines)
    assert any("100%25," in line for line in lines)


def test_github_gets_the_verdict_and_the_changed_rules_first():
    route = [anchor("A"), *(straight(f"S{n}" + "😀" * 2100, 1, cover="0.1 m") for n in range(12)), end("E")]
    lines = render(check_text(design(route), ignore=["[!c]*"]), "github").splitlines()
    assert lines[0].startswith("::notice title=Design check fail::12 errors")
    assert lines[1].startswith("::notice title=Changed rules::Switched off: ") and "waiver-" in lines[1]
    assert max(len(unquote(line.split("::", 2)[2]).encode("utf-16-le")) for line in lines) <= 2 * 4096


def test_github_is_utf8_on_any_code_page():
    text = edited(L_BEND, "id: S1", "id: Žižkov, cover: 0.1 m")
    done = run("-", "--format", "github", input=text, env={"PYTHONIOENCODING": "cp1252"})
    assert "main/Žižkov" in done.stdout


def test_backticks_in_an_id_are_no_code():
    text = render(check_text(edited(L_BEND, "id: S1", "id: '`a`', cover: 0.1 m")), "markdown")
    assert r"main/\`a\`" in text and not re.search(r"(?<!\\)`", text)


def test_heat_per_volume_is_no_pressure():
    results = check_paths(SAMPLES / "plant/cube.yaml").files[0].results
    assert [found.limit.unit for found in results if found.rule == "body-heat-supplied"] == ["J/m3"]


def test_gitlab_fingerprints_are_unique_and_survive_a_comment():
    before, after = (json.loads(render(check_text(text), "gitlab")) for text in (FAULTS, "# new\n" + FAULTS))
    assert [issue["fingerprint"] for issue in before] == [issue["fingerprint"] for issue in after]
    assert len({issue["fingerprint"] for issue in before}) == 7
    assert (before[0]["location"], before[0]["severity"]) == (
        {"path": "design.yaml", "lines": {"begin": 38}},
        "critical",
    )


def test_users_text_stays_text(mixed):
    assert r"\[red\]&lt;b&gt;&amp;\|\*x\*\](y)" in render(mixed, "markdown")
    assert "@all" not in render(mixed, "markdown")
    assert "[red]&lt;b&gt;&amp;" in render(mixed, "html") and "[red]<b>" not in render(mixed, "html")
    assert "[red]<b>&|*x*" in render(mixed, "text")


def test_text_gives_a_ci_runner_no_command():
    text = render(
        check_text(
            edited(L_BEND, "length: 50", "length: 50, neighbours: [{id: '::a:: ##[b]', clearance: 0 m}]")
        )
    )
    assert "##[" not in text and not re.search(r"^\s*::", text, re.M)


def test_markdown_fits_in_a_comment():
    route = [anchor("A"), *(straight(f"S{n}", 1, cover="0.1 m") for n in range(600)), end("E")]
    text = render(check_text(design(route)), "markdown")
    assert len(text) < 65_536 and "did not fit" in text and "design sha256" in text


def test_text_finding():
    text = render(check_text(edited(L_BEND, "length: 50", "length: 60"), select="friction-length"))
    assert text[text.index("design.yaml:") :].splitlines()[:6] == [
        "design.yaml:17:9  error  friction-length  main/B1:before",
        "   17 │       - {type: bend, id: B1, angle: 90, turn: left}",
        "  The leg from anchor A1 to bend B1 is 60.0 m; at most 52.9 m is allowed",
        "  (113 %).",
        "  Wehotherm design manual 6/2014, 1.8.2, 1.10.1 (interpreted)",
        "  Fix: shorten the leg by 7.2 m, add an expansion loop, or preheat. These loops",
    ]
    assert "soil.density: 1800 kg/m3" in text and "\nFAIL: 1 error, 2 passed. The check is incomplete" in text


@pytest.mark.parametrize("name", FORMATS)
def test_a_partial_pass_says_so_in_every_format(name):
    partial, whole = check_text(L_BEND), check_paths(SAMPLES / "street.yaml")
    assert (partial.exit_code, partial.verdict, partial.complete, whole.complete) == (0, "pass", False, True)
    if name == "json":
        content = json.loads(render(partial, name))
        for part in (content, content["files"][0]):
            assert (part["complete"], part["unchecked_families"]) == (
                False,
                ["anchors", "beam", "pads", "trench"],
            )
    else:
        text = " ".join(render(partial, name).split())
        assert "incomplete: not all was checked in anchors, beam, pads, trench" in text
    assert "incomplete" not in render(whole, name)


def test_a_partial_pass_is_not_green():
    assert 'class="verdict unchecked"' in render(check_text(L_BEND), "html")


def test_only_a_switched_off_rule_that_would_apply_makes_a_check_incomplete():
    assert check_paths(SAMPLES / "street.yaml", ignore=["cover-traffic"]).unchecked_families == ["cover"]
    assert check_paths(SAMPLES / "street.yaml", ignore=["ppr-*", "drying-*"]).complete


def test_one_missing_key_is_shown_once():
    route = [anchor("A"), *(straight(f"S{n}", 1) for n in range(200)), end("E")]
    text = render(check_text(design(route).replace("  cover: 0.7 m\n", ""), select="cover-*"))
    assert text.count("`cover` is missing") == 1 and "200 results" in text


@pytest.mark.parametrize("path", sorted(SAMPLES.glob("*.yaml")), ids=lambda path: path.name)
def test_text_fits_80_columns(path):
    text = render(check_text(path.read_bytes()), show_all=True, explain=True)
    assert max(map(len, text.splitlines())) <= 80


def test_a_passing_run_lists_what_is_closest():
    assert "95 %  friction-length  main/B1:before  50.0 ≤ 52.9 m" in render(check_text(L_BEND))


def test_the_terminal_keeps_figures_behind_all_but_for_totals():
    report = check_paths(SAMPLES / "street-faults.yaml")
    short, whole = render(report), render(report, show_all=True)
    assert "Pump head needed" in short and "Flow at the inlet" not in short and "Flow at the inlet" in whole
    assert short.index("Assumed") < short.index("cable-clearance") < short.index("FAIL:")


def test_sarif_doubles_the_braces_of_a_message():
    report = check_text(FAULTS)
    (advice,) = (one.fix for one in report.files[0].findings if "{type: u_loop" in one.fix)
    texts = [one["message"]["text"] for one in json.loads(render(report, "sarif"))["runs"][0]["results"]]
    # A reader of SARIF fills in a message as `str.format` does.
    assert any(advice in text.format() for text in texts)


def test_equal_findings_are_not_shown_at_a_key_that_only_picks_a_case():
    text = edited(edited(L_BEND, "length: 50", "length: 90"), "length: 6", "length: 90")
    text = edited(text, "{type: wall_entry, id: W1}", "{type: anchor, id: A2}")
    shown = render(check_text(text, select=["equivalent-stress"]), "text")
    assert "2 results" in shown and "type: bend" in shown and "operating:" not in shown


def test_a_waiver_to_paste_keeps_the_letters_of_a_name():
    text = edited(edited(L_BEND, "id: main", "id: hlavní"), "length: 50", "length: 90")
    assert 'subject: "hlavní/B1:before"' in render(check_text(text, select=["friction-length"]), "text")
