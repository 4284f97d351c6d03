"""A rule runs on all its subjects at once, and must give each what it would get alone."""

import pytest
import yaml

from checker.design.model import keys_of
from checker.engine.expressions.compiler import Scope
from checker.engine.expressions.source import ExpressionError
from checker.gaps import Gap
from checker.subjects.facts import KINDS, DeclaredFact
from checker.subjects.vocabulary import Group, Many, group_of
from tests.helpers import ROOT, SAMPLES, anchor, checked, design, straight

DESIGNS = [
    *sorted((ROOT / "rules/examples").glob("*.yaml")),
    *(SAMPLES / name for name in ("street.yaml", "exchanger.yaml")),
]


def dotted_keys(model, prefix=""):
    for name, key in keys_of(model).items():
        yield prefix + name
        if isinstance(key.shape, type):
            yield from dotted_keys(key.shape, f"{prefix}{name}.")


def answer(ask, *arguments):
    try:
        return ask(*arguments)
    except Gap as gap:
        return type(gap), vars(gap)


@pytest.mark.parametrize("path", DESIGNS, ids=lambda path: path.stem)
def test_compiled_code_reads_a_key_as_its_subject_does(path):
    compared = 0
    for name, subjects in checked(path).extras.by_kind.items():
        kind = KINDS[name]
        scope = Scope(group_of(kind), {}, {}, {})
        for key in dotted_keys(kind.model) if kind.model and subjects else ():
            try:
                term = scope.compile(key)
            except ExpressionError:
                continue
            if isinstance(getattr(kind, key.partition(".")[0], None), DeclaredFact):
                continue
            asked = {"has": scope.compile(f"given({key})"), "is_typed": scope.compile(f"typed({key})")}
            asked |= {} if isinstance(term.type, Group | Many) else {"stated": term}
            for subject in subjects:
                for method, own in asked.items():
                    assert answer(scope.value, own, subject) == answer(getattr(subject, method), key), (
                        key,
                        method,
                    )
                    compared += 1
    assert compared > 10


def line(name, supply, *covers):
    straights = [straight(f"S{index}", 10, cover=cover) for index, cover in enumerate(covers, start=1)]
    return {
        "id": name,
        "temperature": {"supply": supply, "return": 50},
        "route": [anchor("A"), *straights, anchor("Z")],
    }


@pytest.fixture
def outcomes(tmp_path):
    def of(*rules):
        hot, cool = line("main", 120, "1 m", "2 m"), line("cool", 70, "1 m", "2 m")
        hot["route"][2]["traffic"] = {"axle_load": "10 t"}
        entries = [{"id": f"r{index}", "for": "straight", **rule} for index, rule in enumerate(rules)]
        (path := tmp_path / "mine.yaml").write_text(yaml.safe_dump({"rule_format": 1, "rules": entries}))
        text = design(hot.pop("route"), cool, temperature=hot["temperature"])
        file = checked(text, rules=[path], select=[entry["id"] for entry in entries])
        return [
            {one.subject: one.outcome for one in file.results if one.rule == own["id"]} for own in entries
        ]

    return of


def test_rules_that_start_alike_keep_their_own_limits(outcomes):
    rule = {"when": "buried and temperature.supply > hot", "check": "cover >= least"}
    first, second = outcomes(
        rule | {"limits": {"hot": "100 °C", "least": "1.5 m"}},
        rule | {"limits": {"hot": "60 °C", "least": "1 m"}},
    )
    assert first == {"main/S1": "fail", "main/S2": "pass"}
    assert second == dict.fromkeys(["main/S1", "main/S2", "cool/S1", "cool/S2"], "pass")


def test_a_condition_that_lacks_data_is_open_unless_a_later_one_settles_it(outcomes):
    (found,) = outcomes({"when": "traffic.axle_load > 5 t and cover > 1.5 m", "check": "length > 20 m"})
    assert found == {"main/S2": "fail", "cool/S2": "unchecked"}


def test_a_value_of_the_pipeline_that_is_missing_stays_missing_for_every_rule(outcomes):
    rule = {"check": "cover * 10 W/m2 <= requirements.max_heat_loss * 2"}
    assert [set(found.values()) for found in outcomes(rule, rule)] == [{"unchecked"}] * 2


def test_a_text_that_looks_like_code_stays_text(outcomes):
    (found,) = outcomes({"check": "('s.pipeline' if temperature.supply > 100 °C else 's') == 's'"})
    assert (found["main/S1"], found["cool/S1"]) == ("fail", "pass")
