"""What a new user's first runs say."""

import re

import pytest
import yaml

from checker import check_text, render
from tests.helpers import (
    L_BEND,
    ROOT,
    anchor,
    checked,
    design,
    edited,
    element,
    end,
    outcomes,
    problems,
    result,
    straight,
)

STARTER = (ROOT / "checker/starters/pipeline.yaml").read_text(encoding="utf-8")


def test_one_run_reports_every_slip():
    slips = {
        "My connection": ("My, connection", "splits the text at its comma"),
        "length: 30 ": ("length:30 ", "a space after its colon"),
        "        angle: 90": ("         angle: 90", "Give it 8"),
        "S2, length: 5}": ("S2, length: 5", "closing }"),
        "    cover: 0.8": ("\tcover: 0.8", "tab"),
        "1.6 MPa": ("1,6 MPa", "decimal comma"),
        "turn: left": ("turn: lfet", "`left`"),
    }
    text = STARTER
    for old, (new, _) in slips.items():
        text = edited(text, old, new)
    found = [problem.message for problem in problems(text)]
    assert len(found) == len(slips)
    assert [words for _, words in slips.values() if not any(words in message for message in found)] == []


def test_czech_words_mean_the_same():
    czech = STARTER
    for english, word in (
        ("type: anchor", "typ: pevný bod"),
        ("left", "vlevo"),
        ("    cover:", "    krytí:"),
        ("length: 30", "Délka: 30"),
    ):
        czech = edited(czech, english, word)
    assert outcomes(checked(czech)) == outcomes(checked(STARTER))


def test_an_elbow_is_a_bend():
    assert "`bend`" in problems(edited(STARTER, "type: bend", "type: elbow"))[0].message


def test_a_repeated_tee_is_named():
    route = [anchor("A"), straight("S", 9), element("tee", "T", branch="b"), straight("R", 9), end("E")]
    (found,) = problems(
        design(route, {"id": "b", "route": [element("tee", "T"), straight("S", 5), end("E")]})
    )
    assert "repeats the tee" in found.message


def test_a_missing_unit_keeps_the_number():
    assert "`400 mm`" in problems(edited(STARTER, "cover: 0.8 m", "cover: 400"))[0].message


def test_preheating_names_all_its_keys():
    found = result(checked(edited(STARTER, "no_preheat", "preheat")), "preheat-heating", "main")
    assert all(words in found.fix for words in ("check fix", "start_temperature", "protocol"))


@pytest.mark.parametrize(
    "key", ["supply", "minimum", "installation", "operating", "test", "welds_radiographed"]
)
def test_an_example_is_safe_to_copy(key):
    tree = yaml.safe_load(STARTER)
    holder = next(
        one for one in (tree["defaults"], *tree["defaults"].values()) if isinstance(one, dict) and key in one
    )
    del holder[key]
    fixes = " ".join(one.fix for one in checked(yaml.safe_dump(tree)).findings)
    holder[key] = re.search(r"such as ([\d.]+ [^\s).]+)", fixes)[1]
    assert checked(yaml.safe_dump(tree)).verdict == "pass"


def test_one_faulty_default_is_shown_once():
    route = [anchor("A"), *(straight(f"S{n}", 1) for n in range(20)), end("E")]
    text = render(check_text(design(route).replace("0.7 m", "0.3 m")), "text")
    assert text.count("The least cover") == 1 and re.search(r"20 results\n.*cover: 0.3 m", text)


def test_an_unquoted_word_in_a_rule(tmp_path):
    (path := tmp_path / "r.yaml").write_text(
        "rule_format: 1\nrules: [{id: a, for: pipeline, check: system == single}]"
    )
    assert "quote it: 'single'" in problems(L_BEND, rules=[path])[0].message
