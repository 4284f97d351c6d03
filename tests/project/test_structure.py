"""What import-linter and mypy cannot see."""

import ast
import sys
from graphlib import TopologicalSorter
from subprocess import check_output

import grimp

from checker.physics.registry import all_formulas
from checker.physics.thresholds import THRESHOLDS
from checker.subjects.vocabulary import all_kinds, group_of, own_names
from tests.helpers import ROOT, environment


def test_no_module_imports_itself_round_a_circle_even_through_its_package():
    graph = grimp.build_graph("checker", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert set(TopologicalSorter(imports).static_order()) == graph.modules


def needs():
    """The attribute and the key of each `need(x.attribute, "key")`."""
    for path in (ROOT / "checker").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and ast.unparse(node.func).rpartition(".")[2] == "need":
                value, key = node.args
                if isinstance(key, ast.Constant):
                    yield ast.unparse(value).removesuffix(" or None").removesuffix("_"), key.value


def test_a_value_that_is_needed_names_its_own_key():
    found = list(needs())
    assert len(found) > 40
    assert [(value, key) for value, key in found if not f".{value}".endswith(f".{key}")] == []


def test_thresholds_bear_on_names_that_rules_have():
    kinds = all_kinds()
    names = {
        *kinds,
        *all_formulas(),
        *(f"{kind}.{name}" for kind in kinds for name in own_names(group_of(kinds[kind]))),
        *(name for kind in kinds.values() for name in own_names(group_of(kind))),
    }
    assert {name for threshold in THRESHOLDS for name in threshold.bears_on} <= names


def test_a_method_is_imported_only_when_it_is_asked_for():
    code = "import checker, sys; checker.check_paths('samples/manual/l-bend.yaml', no_second_opinion=True); "
    code += "print(*sys.modules)"
    modules = set(check_output([sys.executable, "-c", code], cwd=ROOT, env=environment(), text=True).split())
    assert "checker.methods.manual" in modules
    assert not modules & {"checker.methods.heat", "checker.methods.hydraulics", "numpy"}


def test_flow_without_a_ring_needs_no_numpy():
    code = "import checker, sys; checker.check_paths('rules/examples/tee.yaml', no_second_opinion=True); "
    code += "print(*sys.modules)"
    modules = set(check_output([sys.executable, "-c", code], cwd=ROOT, env=environment(), text=True).split())
    assert "checker.methods.hydraulics.solution" in modules and "numpy" not in modules
