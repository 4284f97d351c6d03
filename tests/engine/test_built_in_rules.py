import re

import pytest
import yaml

from checker import check_text
from checker.engine import packs
from checker.examples import examples_of
from tests.helpers import ROOT, SAMPLES, SHARED, checked, needs_shared
from tests.rule_examples import RUNNER, results_of

MARKERS = {f"{kind}-scope" for kind in ("run", "bend", "tee", "end", "compensator")}
MARKERS |= {"slab-strength", "anchor-structure", "static-pressure-rating"}
EXAMPLES = [example for rule in RUNNER.rules for example in examples_of(rule)]


@pytest.mark.parametrize("pack", RUNNER.packs, ids=lambda pack: pack.name)
def test_pack_compiles(pack):
    assert packs.compile_problems(pack) == []


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda e: f"{e.rule.id}-{e.expected}-{e.number}")
def test_example_holds_and_reads_well(example):
    assert RUNNER.fault(example) is None
    for found in results_of(example):
        assert found.sheet().steps
        assert "?" not in re.sub(r"Did you mean.*", "", found.message + found.fix)
        assert bool(found.fix) == (found.outcome != "pass")


@pytest.mark.parametrize("rule", RUNNER.rules, ids=lambda rule: rule.id)
def test_rule_is_complete(rule):
    entry = rule.entry
    assert all((entry.title, rule.info.source, entry.clause, entry.why, entry.message, entry.fix))
    # A rule that only marks a gap cannot fail.
    assert {example.expected for example in examples_of(rule)} >= (
        {"unchecked"} if rule.id in MARKERS or entry.otherwise == "unchecked" else {"pass", "fail"}
    )
    assert bool(entry.basis_note) == (rule.info.basis != "stated")


def test_a_check_gets_the_rules_whole_but_for_their_examples():
    assert list(packs.built_in_ids()) == [rule.id for rule in RUNNER.rules]
    for file in set(packs.built_in_ids().values()):
        whole, lean = packs.built_in_pack(file).file, packs.built_in_pack(file, examples=False).file
        assert [rule.replaced({"examples": None}) for rule in whole.rules] == lean.rules
        assert whole.figures == lean.figures


@needs_shared
def test_every_rule_of_the_catalogue_exists():
    catalogue = (SHARED / "spec/rules.md").read_text(encoding="utf-8").partition("## Catalogue")[2]
    ids = set(re.findall(r"`([a-z]+(?:-[a-z0-9]+)+)`", catalogue)) - set(packs.optional_files())
    assert ids - set(packs.built_in_ids()) == set()


def without_one_value(node):
    """Each copy of a tree that lacks one key, with that key."""
    items = node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ()
    for key, value in items:
        if isinstance(node, dict):
            yield key, {other: kept for other, kept in node.items() if other != key}
        for name, smaller in without_one_value(value):
            yield (
                name,
                node | {key: smaller} if isinstance(node, dict) else [*node[:key], smaller, *node[key + 1 :]],
            )


# Absent, these mean "there is none", have a default or a fallback, or rename the subject.
MAY_BE_ABSENT = {"id", "neighbours", "cover_end", "drying", "laying", "method", "cover", "pipe", "pipelines"}


def test_leaving_out_a_value_never_turns_a_failure_into_a_pass():
    tree = yaml.load((SAMPLES / "street-faults.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
    failures = {(found.rule, found.subject) for found in checked(SAMPLES / "street-faults.yaml").findings}
    for key, smaller in without_one_value(tree):
        file = check_text(yaml.dump(smaller, Dumper=yaml.CSafeDumper)).files[0]
        assert not any("itself failed" in problem.message for problem in file.problems), key
        if file.verdict != "invalid" and key not in MAY_BE_ABSENT:
            assert failures <= {(found.rule, found.subject) for found in file.findings}, key


@pytest.mark.parametrize("name", ["plant", "stations", "drying"])
def test_leaving_out_a_value_is_noticed(name):
    tree = yaml.load((ROOT / f"rules/examples/{name}.yaml").read_text(encoding="utf-8"), yaml.BaseLoader)
    unnoticed = set()
    for key, smaller in without_one_value(tree):
        file = check_text(yaml.safe_dump(smaller)).files[0]
        assert not any("itself failed" in problem.message for problem in file.problems), key
        if not (file.problems or file.findings):
            unnoticed.add(key)
    # Whole items, labels, optional checks, and what only continuous drying needs.
    items = {
        "bodies",
        "hot_water",
        "conveying",
        "infrared",
        "rooms",
        "transmitters",
        "exchangers",
        "conversions",
    }
    assert unnoticed <= items | {"name", "item", "dummy_load", "max_payback", "readings", "dn", "pigged"}
