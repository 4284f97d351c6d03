"""What a rule's `sets` writes into the L bend, whose cover is 0.7 m."""

import pytest
import yaml

from checker.fixing import fix_bytes
from checker.session import Options, Session
from tests.helpers import anchor, bend, design, end, problems, straight
from tests.rule_helpers import with_rules

ROUTE = [anchor("A"), straight("S1", 50), bend("B"), straight("S2", 6), end("E")]
ANY_DEPTH = "trench.depth > 0 m"


def depth_after_fixing(folder, *settings, check=ANY_DEPTH, typed=None):
    rules = (
        {"for": "pipeline", "check": check, "sets": [{"key": "trench.depth", **one}]} for one in settings
    )
    options = with_rules(folder, *rules)
    session = Session(Options(rules=[str(options["rules"][0])], select=options["select"], no_config=True))
    text = design(ROUTE, trench={"gap": "150 mm"} | ({"depth": typed} if typed else {}))
    return yaml.safe_load(fix_bytes(session, text.encode(), "design.yaml").data)["pipelines"][0][
        "trench"
    ].get("depth")


@pytest.mark.parametrize(
    ("setting", "depth"),
    [
        ({"at_least": "1.234 m"}, "1.24 m"),
        ({"at_most": "1.236 m"}, "1.23 m"),
        ({"value": "1.234 m"}, "1.23 m"),
        ({"value": "1.236 m"}, "1.24 m"),
        ({"at_least": "1.21 m", "step": "50 mm"}, "1250 mm"),
        ({"at_most": "1.29 m", "step": "50 mm"}, "1250 mm"),
        ({"at_least": "1.25 m", "step": "50 mm"}, "1250 mm"),
        ({"at_least": "1.2 m", "when": "least_cover < 1 m"}, "1.2 m"),
        ({"at_least": "1.2 m", "when": "least_cover > 1 m"}, None),
    ],
)
def test_a_value_is_rounded_to_the_side_that_passes(tmp_path, setting, depth):
    assert depth_after_fixing(tmp_path, setting) == depth


@pytest.mark.parametrize(("bound", "depth"), [("at_least", "1.5 m"), ("at_most", "1.2 m")])
@pytest.mark.parametrize("values", [("1.2 m", "1.5 m"), ("1.5 m", "1.2 m")])
def test_of_two_rules_the_stricter_is_written(tmp_path, bound, depth, values):
    assert depth_after_fixing(tmp_path, *({bound: value} for value in values)) == depth


@pytest.mark.parametrize(
    ("bound", "relation", "typed", "depth"),
    [
        ("at_least", ">=", "1.1 m", "1.3 m"),
        ("at_least", ">=", "1.4 m", "1.4 m"),
        ("at_most", "<=", "1.4 m", "1.3 m"),
        ("at_most", "<=", "1.1 m", "1.1 m"),
    ],
)
def test_a_typed_value_changes_only_if_it_is_on_the_wrong_side(tmp_path, bound, relation, typed, depth):
    check = f"trench.depth {relation} 1.3 m"
    assert depth_after_fixing(tmp_path, {bound: "1.3 m"}, check=check, typed=typed) == depth


@pytest.mark.parametrize(
    ("setting", "words"),
    [
        ({"key": "trench.depth", "at_least": "1 MPa"}, "cannot be set so"),
        ({"key": "trench.depth", "value": "'deep'"}, "cannot be set so"),
        ({"key": "trench.depth", "at_least": "1 m", "step": "0 mm"}, "above zero"),
        ({"key": "trench.depth", "at_least": "1 m", "times": "2"}, "holds a list"),
        ({"key": "cover", "at_least": "1 m"}, "only the designer"),
    ],
)
def test_a_setting_without_meaning_is_refused(tmp_path, setting, words):
    rule = {"for": "pipeline", "check": ANY_DEPTH, "sets": [setting]}
    (problem,) = problems(design(ROUTE), **with_rules(tmp_path, rule))
    assert words in problem.message
