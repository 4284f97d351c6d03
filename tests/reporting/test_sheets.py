import json
import math
import operator
import re
from xml.etree import ElementTree

import pytest
from pytest import approx

from checker import check_text, render
from checker.engine.sheets.steps import Node, Working
from checker.physics.notation import WRITTEN
from checker.physics.registry import all_formulas
from checker.reporting.html import mathml
from checker.units import parse_quantity
from tests.helpers import (
    L_BEND,
    SAMPLES,
    anchor,
    checked,
    design,
    edited,
    element,
    problems,
    result,
    straight,
)
from tests.rule_examples import RUNNER, results_in

STREET = SAMPLES / "street-faults.yaml"
HAVE_A_FORM = {" ".join(all_formulas()[name].function.__doc__.split(">>>")[0].split()) for name in WRITTEN}
OPERATIONS = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": operator.pow,
    "negative": operator.neg,
    "sqrt": math.sqrt,
    "abs": abs,
    "min": min,
    "max": max,
    "ceil": math.ceil,
    "floor": math.floor,
    "sin": lambda degrees: math.sin(math.radians(degrees)),
}


def working(found):
    return Working(found.evidence.rule, found.evidence.subject)


def by_hand(node):
    """From the printed numbers alone. Raises `KeyError` for a table or a named function."""
    if node.role == "symbol":
        return {"π": math.pi}[node.text]
    if node.role != "value":
        return OPERATIONS[node.text or node.role](*map(by_hand, node.parts))
    amount, _, symbol = re.sub(r"(?<=\d) (?=\d{3})", "", node.text).partition(" ")
    if symbol in ("K⁻¹", "m/s²", "GPa"):
        return float(amount) * (1e9 if symbol == "GPa" else 1)
    return parse_quantity(f"{amount} {'EUR' * symbol.startswith('/')}{symbol}".strip())[0]


def read(markup):
    return "".join(ElementTree.fromstring(f"<p>{markup}</p>").itertext()).replace("\xa0", " ")


@pytest.mark.parametrize("pack", RUNNER.packs, ids=lambda pack: pack.name)
def test_the_printed_numbers_give_the_printed_result(pack):
    for found in (one for one in results_in(pack) if one.outcome != "unchecked"):
        sheet = working(found)
        assert sheet.tests
        assert all(test.holds for test in sheet.tests) == (found.outcome == "pass"), found.rule
        symbols = [line.symbol for line in (*sheet.equations, *sheet.legend) if line.symbol]
        assert len(symbols) == len(set(symbols))
        if all(test.holds is not None for test in sheet.tests):
            assert not {given.meaning for given in sheet.legend} & HAVE_A_FORM, found.rule
        for line in sheet.equations:
            assert read(mathml.equation(line))
            try:
                worked = by_hand(line.sides.numbers)
            except KeyError:
                continue
            assert worked == approx(by_hand(line.result), rel=4e-3, abs=1e-9), (found.rule, line)


def test_the_friction_length_that_is_derived_is_the_one_that_is_checked():
    found = result(checked(STREET), "friction-length", "main/B1:before")
    area, friction, length = working(found).equations
    assert by_hand(area.result) == approx(math.pi * 0.1643 * 0.004, rel=1e-3)
    # From the bend, the cover falls from 1.1 to 0.9 m in 34 m, and then stays.
    depth = (34 * 1.125 + (found.limit.value - 34) * 1.025) / found.limit.value
    assert by_hand(friction.result) == approx(0.4 * 1800 * 9.81 * depth * math.pi * 0.25, rel=1e-3)
    assert length.result.text == "51.15 m" and found.limit.value == approx(51.15, abs=0.005)
    assert [step.result for step in found.sheet().steps if step.name == "friction_length"] == ["51.15 m"]


def test_only_the_branch_that_was_taken_is_shown():
    found = result(checked(STREET), "equivalent-stress", "main/B1:before")
    assert read(mathml.equation(working(found).equations[0])) == "σt =0 MPa"
    assert not any(" if " in step.formula + step.numbers for step in found.sheet().steps)
    assert found.sheet().steps[-1].result == "158 MPa > 150 MPa: not met"


def value(text):
    return Node("value", text)


@pytest.mark.parametrize(
    ("node", "text"),
    [
        (Node("-", "", (value("5"), Node("-", "", (value("3"), value("1"))))), "5−(3−1)"),
        (Node("*", "", (Node("+", "", (value("1"), value("2"))), value("-3 K"))), "(1+2)·(−3 K)"),
        (Node("**", "", (value("2 m"), value("2"))), "(2 m)2"),
        (Node("symbol", "<b>_&"), "<b>&"),
    ],
)
def test_brackets_and_signs(node, text):
    assert read(mathml.math(node)) == text


def company(tmp_path, **keys):
    rule = {
        "id": "own",
        "for": "straight",
        "let": {"needed": "sqrt(length * 2 cm)"},
        "check": "cover >= needed",
    }
    pack = {"rule_format": 1, "symbols": {"needed": "h_own"}, "rules": [rule | keys]}
    (path := tmp_path / "own.yaml").write_text(json.dumps(pack))
    return [path]


def test_a_company_rule_gets_a_sheet_with_its_symbols(tmp_path):
    report = check_text(L_BEND, rules=company(tmp_path))
    (line,) = working(result(report.files[0], "own", "main/S1")).equations
    assert read(mathml.equation(line)) == "hown =L·2 cm =50 m·2 cm =1 m"
    assert "<msqrt>" in render(report, "html")


def test_a_derivation_that_gives_another_value_is_not_shown(tmp_path):
    text = edited(L_BEND, "length: 6", "length: 7")
    file = checked(text, rules=company(tmp_path, derivations={"cover": "length / 10"}))
    assert [len(working(result(file, "own", name)).equations) for name in ("main/S1", "main/S2")] == [1, 2]


@pytest.mark.parametrize(
    ("derivations", "words"),
    [
        ({"cover": "1 K"}, "dimensions differ"),
        ({"needed": "1 m"}, "is no fact"),
        ({"covr": "1 m"}, "Did you mean"),
    ],
)
def test_a_faulty_derivation_is_an_input_error(tmp_path, derivations, words):
    assert words in problems(L_BEND, rules=company(tmp_path, derivations=derivations))[0].message


def test_the_terminal_keeps_brackets(tmp_path):
    rules = company(
        tmp_path, let={"needed": "length ** 2 / 2500 m", "less": "0 m - 2 m"}, check="cover - less >= needed"
    )
    numbers = [step.numbers for step in result(checked(L_BEND, rules=rules), "own", "main/S1").sheet().steps]
    assert "(50 m) ** 2 / 2500 m" in numbers and "0.7 m - (-2 m) >= 1 m" in numbers


def test_a_symbol_for_an_unknown_name_is_an_input_error(tmp_path):
    rules = company(tmp_path, let={"neded": "1 m"}, check="cover >= neded")
    assert "Did you mean `neded`" in problems(L_BEND, rules=rules)[0].message


def last_equation(text, rule, subject):
    return working(result(checked(text), rule, subject)).equations[-1]


def test_the_travel_of_a_bellows_is_derived():
    route = [
        anchor("A"),
        straight("S1", 30),
        element("bellows", "K", travel="60 mm"),
        straight("S2", 20),
        anchor("B"),
    ]
    line = last_equation(design(route), "compensator-travel", "main/K")
    assert by_hand(line.sides.numbers) == approx(12e-6 * 50 * 120)


def test_the_heat_loss_of_a_pair_is_derived():
    text = design(
        [anchor("A"), straight("S1", 30), anchor("B")],
        temperature={"supply": 110, "return": 60, "minimum": 10, "installation": 10, "ground": 8},
        soil={"conductivity": 1.5},
        trench={"centre_spacing": "450 mm"},
        requirements={"max_heat_loss": "35 W/m"},
    )
    shown = read(mathml.equation(last_equation(text, "heat-loss", "main/S1")))
    # Z = 0.8 + 0.0685 · 1.5 m; ln(4·Z/0.2)/(3·π) and ln(1 + (2·Z/0.45)²)/(6·π).
    assert "0.307 mK/W" in shown and "0.1506 mK/W" in shown
