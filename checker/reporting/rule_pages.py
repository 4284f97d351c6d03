"""Rules described for people: `check explain` and `check list-rules`."""

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from checker.engine import packs
from checker.engine.rule_file import TableEntry
from checker.engine.rule_set import RuleSet
from checker.engine.rules import Rule
from checker.physics.thresholds import THRESHOLDS
from checker.reading.writing import yaml_text
from checker.reporting.lines import Line, wrapped
from checker.reporting.text_findings import STYLES
from checker.reporting.wording import printable
from checker.units import unit
from checker.units.display import show


def _one_line(text: str) -> str:
    return " ".join(text.split())


def formulas(rule: Rule) -> list[str]:
    """Its expressions in the order in which they count."""
    entry = rule.entry
    lines = [f"when {entry.when}"] if entry.when else []
    lines += [f"let {name} = {text}" for name, text in rule.steps.items()]
    for word, conditions in (("scope", entry.scope), ("check", [entry]), ("also", entry.also)):
        for condition in conditions or ():
            where = f", when {condition.when}" if condition is not entry and condition.when else ""
            lines.append(f"{word} {condition.check}{where}")
    return list(map(_one_line, lines))


def tables_of(rule: Rule) -> dict[str, TableEntry]:
    text = " ".join(formulas(rule))
    return {
        name: table.entry for name, table in rule.tables.items() if re.search(rf"\b{name}(\.\w+)?\(", text)
    }


def thresholds_of(rule: Rule) -> list[str]:
    """Those of the manual's method on which its kind of subject, its facts or its functions rest."""
    words = re.findall(r"\w+", " ".join(formulas(rule)))
    names = {rule.kind, *words, *(f"{rule.kind}.{word}" for word in words)}
    return [
        threshold.meaning.format(show(threshold.value, unit(threshold.unit)))
        for threshold in THRESHOLDS
        if names.intersection(threshold.bears_on)
    ]


def table_headings(table: TableEntry) -> list[str]:
    columns = [*table.by.items(), *table.gives.items()]
    headings = [name if symbol in ("number", "text") else f"{name}, {symbol}" for name, symbol in columns]
    if table.match == "up_to":
        headings[len(table.by) - 1] += " (up to)"
    return headings


def fixes(rule: Rule) -> list[str]:
    """With a dash for each number that a finding fills in."""
    texts = [condition.fix for condition in (rule.entry, *(rule.entry.also or ())) if condition.fix]
    choice = r"\{'([^']*)' if .*? else '([^']*)'\}"
    texts = [re.sub(choice, lambda found: max(found.groups(), key=len), _one_line(text)) for text in texts]
    limits = rule.entry.limits or {}
    return [re.sub(r"\{([^{}]*)\}", lambda found: limits.get(found[1], "…"), text) for text in texts]


def _state(rule: Rule, rule_set: RuleSet) -> str:
    return "off" if rule.id in rule_set.off or rule.id not in rule_set.ids else rule.info.severity


def _table_lines(name: str, table: TableEntry) -> Iterator[str]:
    rows = [table_headings(table), *table.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    yield f"{name}:"
    yield from ("  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)


def _example_lines(rule: Rule) -> Iterator[str]:
    from checker.examples import examples_of

    examples, base = list(examples_of(rule)), rule.pack.file.example_base
    if examples and base:
        yield f"Each changes the design {Path(rule.pack.document.path).parent.joinpath(base).resolve()}"
    for example in examples:
        yield f"{example.expected}:"
        text = example.node if isinstance(example.node, str) else example.node and yaml_text(example.node)
        yield from (f"  {line}" for line in (text or "(unchanged)").splitlines())


def explanation(rule: Rule, rule_set: RuleSet, width: int) -> Iterator[Line]:
    info, entry = rule.info, rule.entry
    state = [f"{info.severity}, on each {rule.kind.replace('_', ' ')}; family {info.family}"]
    state += [f"If data is missing: {rule.missing_severity}"] * (rule.missing_severity != info.severity)
    state += [f"Only a warning when {entry.advisory}"] * bool(entry.advisory)
    state += ["If it does not hold: unchecked"] * (entry.otherwise == "unchecked")
    state += [f"Off until --pack {info.family}"] * (rule.id not in rule_set.ids)
    state += [
        f"Changed by {change.origin}: {change.change}"
        for change in rule_set.changes
        if change.rule == rule.id
    ]
    basis = f"{info.basis.capitalize()}. {info.basis_note}" if info.basis != "stated" else ""
    prose = {
        "Severity": state,
        "Why": [info.why],
        "Source": [info.citation, basis],
        "What": formulas(rule),
        "Limits": [f"{name}: {text}" for name, text in (entry.limits or {}).items()],
        "Fixed by the method": thresholds_of(rule),
        "Fix": fixes(rule),
        "Written by `check fix`": [
            _one_line(f"{one.key}: {one.value or one.at_least or one.at_most}") for one in entry.sets or ()
        ],
    }
    tables = [line for name, table in tables_of(rule).items() for line in _table_lines(name, table)]
    yield from wrapped(f"{info.id}: {info.title}", width, "", style="bold")
    for title, paragraphs in (prose | {"Tables": tables, "Examples": list(_example_lines(rule))}).items():
        if any(paragraphs):
            yield from ([], [(title, "bold cyan")])
        for text in filter(None, paragraphs):
            yield from (
                wrapped(text, width, "  ", "    ") if title in prose else [[("  " + printable(text), "")]]
            )


def listing(rule_set: RuleSet, width: int) -> Iterator[Line]:
    rules = [
        rule for rule_id in [*packs.built_in_ids(), *rule_set.user_rules] if (rule := rule_set.find(rule_id))
    ]
    for family, members in groupby(rules, key=lambda rule: rule.info.family):
        own = list(members)
        optional = f" (optional: --pack {family})" if own[0].id not in rule_set.ids else ""
        yield [(printable(family), "bold"), (optional, "dim")]
        for rule in own:
            state, name = _state(rule, rule_set), f"  {rule.id:<28} "
            first, *rest = wrapped(rule.title, width, " " * (len(name) + 8))
            yield [(name, ""), (f"{state:<8}", STYLES.get(state, "dim")), (first[0][0].lstrip(), "")]
            yield from rest
