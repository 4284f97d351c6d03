import html
import json
import pickle
import re
from functools import cache

import pytest
import yaml

from checker import check_paths, check_text, render
from checker.engine.translating import placeholder_fault
from checker.language import catalogue, counted, said, speaking, tr
from checker.reporting.lines import plain
from checker.reporting.rule_pages import explanation
from tests.helpers import L_BEND, ROOT, SAMPLES, edited, problems, run
from tests.rule_examples import RUNNER, results_in
from tools.phrases import descriptions, phrases

CZECH = catalogue("cs")
FAULTS = SAMPLES / "street-faults.yaml"
# Words that no id, key or Czech text has.
ENGLISH = re.compile(
    r"(?<![\w/.:`'-])(?:the|is|are|of|with|than|must|from|it|its|has|add|more|was|needs)(?![\w/.:'-])", re.I
)


@cache
def needed():
    return {text for texts in phrases().values() for text in texts}


def test_every_text_has_a_translation():
    assert sorted(text for text in needed() if not CZECH.get(text)) == [], (
        "python -m tools.phrases lists them"
    )


def test_no_translation_is_stale():
    system = yaml.safe_load((ROOT / "checker/language/cs/system.yaml").read_text(encoding="utf-8"))
    assert sorted(set(CZECH) - needed() - set(system)) == []


def test_translations_keep_their_placeholders_and_what_is_typed():
    def typed(text):
        return set(re.findall("`[^`]*`", text))

    assert [text for text, own in CZECH.items() if placeholder_fault(text, own)] == []
    # A description may put the name of a fact into words.
    messages = set(CZECH) - set(descriptions())
    assert [text for text in messages if typed(text) != typed(CZECH[text])] == []


def test_a_phrase_is_its_english_text_until_it_is_said():
    phrase = pickle.loads(pickle.dumps(tr("{diameter:g} mm", diameter=60.3) + "; " + counted(3, "error")))
    assert phrase == said(phrase) == "60.3 mm; 3 errors"
    with speaking("cs"):
        assert said(phrase) == "60,3 mm; 3 chyby"
        assert [said(counted(amount, "error")) for amount in (1, 5)] == ["1 chyba", "5 chyb"]


def english_in(text):
    return [
        text[max(0, found.start() - 40) : found.end() + 40]
        for found in ENGLISH.finditer(re.sub("`[^`]*`", "``", text))
    ]


@pytest.mark.parametrize("pack", RUNNER.packs, ids=lambda pack: pack.name)
def test_no_english_is_left_in_a_finding(pack):
    with speaking("cs"):
        assert (
            english_in(
                " ".join(said(text) for found in results_in(pack) for text in (found.message, found.fix))
            )
            == []
        )


def test_no_english_is_left_in_the_samples_reports():
    for path in sorted(SAMPLES.glob("*.yaml")):
        report = check_paths(path, language="cs")
        page = re.sub(r"(?s)<(style|script|code)>.*?</\1>|<[^>]*>", " ", render(report, "html", explain=True))
        text = html.unescape(page) + render(report, "markdown", show_all=True) + render(report, "csv")
        own = path.read_text(encoding="utf-8")
        for typed in report.files[0].project.values():
            text = text.replace(typed, "")
        assert [found for found in english_in(text) if " ".join(found.split()[4:-4][:3]) not in own] == [], (
            path
        )


def test_every_rule_is_explained_in_czech():
    rule_set = RUNNER.session.rule_set(None)
    with speaking("cs"):
        for rule in RUNNER.rules:
            lines = plain(explanation(rule, rule_set, 10_000)).partition("\nPříklady")[0]
            assert english_in(lines) == []


def test_a_finding():
    text = " ".join(render(check_paths(FAULTS), language="cs").split())
    assert (
        "chyba friction-length main/B1:before" in text and "54,0 m" in text and "NEVYHOVUJE: 7 chyb" in text
    )
    # What is to be pasted keeps its points, and so does a clause.
    assert "arm: 4.5, crown: 4.5}" in text and "1.8.2, 1.10.1" in text


@pytest.mark.parametrize("name", ["json", "sarif", "junit", "github", "gitlab"])
def test_what_programs_read_does_not_change(name):
    assert render(check_paths(FAULTS, language="cs"), name, explain=True) == render(
        check_paths(FAULTS), name, explain=True
    )


def test_a_users_id_is_never_translated():
    text = render(
        check_text(L_BEND.replace("id: main", "id: cover").replace("B1", "1.5"), language="cs"), show_all=True
    )
    assert "cover/1.5:before" in text and "oblouk 1.5" in " ".join(text.split())


def test_one_missing_key_names_all_its_owners():
    text = edited((SAMPLES / "street.yaml").read_text(encoding="utf-8"), "  welds_radiographed: 100 %\n", "")
    assert "do main, school, house" in " ".join(render(check_text(text, language="cs")).split())


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("cover: 0.7 m", "cover: 0.7 K"),
        ("cover:", "covr:"),
        ("turn: left", "turn: [1]"),
        ("length: 50", "length: 50,5"),
        ("dn: 100", "dn: ["),
    ],
)
def test_input_errors(old, new):
    (problem, *_) = problems(edited(L_BEND, old, new))
    with speaking("cs"):
        assert said(problem.message) != problem.message and english_in(said(problem.message)) == []


def test_the_config_chooses_and_the_option_wins(tmp_path):
    (tmp_path / "a.yaml").write_text(L_BEND)
    (tmp_path / ".check.yaml").write_text("language: cs\n")
    assert "VYHOVUJE" in run("a.yaml", cwd=tmp_path).stdout
    assert "VYHOVUJE" in run(tmp_path).stdout
    assert "PASS" in run("a.yaml", "--language", "en", cwd=tmp_path).stdout
    assert "Náprava" in run("explain", "friction-length", cwd=tmp_path).stdout
    assert "VYHOVUJE" in run("fix", "a.yaml", cwd=tmp_path).stdout
    assert run("a.yaml", "--language", "de", cwd=tmp_path).returncode == 2
    (tmp_path / ".check.yaml").write_text("language: cs\npacks: [none]\n")
    assert "chyba vstupu" in run("a.yaml", cwd=tmp_path).stdout


def company(tmp_path, **czech):
    message = "Only {actual} at the {'top' if buried else 'side'}, not {limit}."
    rule = {"id": "own", "for": "straight", "check": "cover >= 1.5 m", "message": message}
    (path := tmp_path / "own.yaml").write_text(
        json.dumps({"rule_format": 1, "rules": [rule | {"translations": {"cs": czech}}]})
    )
    return [path]


def test_a_company_rule_carries_its_translation(tmp_path):
    rules = company(
        tmp_path, message="Místo {limit} jen {actual} {'top' if buried else 'side'}.", words={"top": "nahoře"}
    )
    report = check_text(L_BEND, rules=rules)
    assert "Místo 1,5 m jen 0,7 m nahoře." in render(report, language="cs")
    assert "Only 0.7 m at the top, not 1.5 m." in render(report)


@pytest.mark.parametrize(
    ("czech", "words"),
    [
        ({"message": "{actual} {limt}"}, "no placeholder `{limt}`"),
        ({"message": "{actual} {'top' if buried else 'side'}"}, "lacks `{limit}`"),
        ({"fix": "hlouběji"}, "no `fix` here"),
        ({"words": {"tpo": "x"}}, "`tpo` stands nowhere"),
        ({"mesage": "x"}, "Did you mean `message`"),
    ],
)
def test_a_faulty_translation_is_an_input_error(tmp_path, czech, words):
    assert words in problems(L_BEND, rules=company(tmp_path, **czech))[0].message
