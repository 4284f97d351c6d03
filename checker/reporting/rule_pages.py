"""Rules described for people: `check explain` and `check list-rules`."""

import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

from checker.catalogue import DEFAULT_MAKER
from checker.design.maker import built_in_maker
from checker.engine import packs
from checker.engine.rule_file import SEVERITIES, TableEntry
from checker.engine.rule_set import RuleSet
from checker.engine.rules import Rule
from checker.engine.translating import one_line, translations_of
from checker.language import capitalised, filled, number, said, term, tr, word
from checker.physics.thresholds import THRESHOLDS
from checker.reading.writing import yaml_text
from checker.reporting.lines import Line, wrapped
from checker.reporting.text_findings import STYLES
from checker.reporting.wording import printable
from checker.units import unit
from checker.units.display import show


def formulas(rule: Rule) -> list[str]:
    """Return a rule's expressions in the order in which they count."""
    entry = rule.entry
    lines = [f"when {entry.when}"] if entry.when else []
    lines += [f"let {name} = {text}" for name, text in rule.steps.items()]
    for name, conditions in (("scope", entry.scope), ("check", [entry]), ("also", entry.also)):
        for condition in conditions or ():
            where = f", when {condition.when}" if condition is not entry and condition.when else ""
            lines.append(f"{name} {condition.check}{where}")
    return list(map(one_line, lines))


def tables_of(rule: Rule) -> dict[str, TableEntry]:
    text = " ".join(formulas(rule))
    return {
        name: table.entry for name, table in rule.tables.items() if re.search(rf"\b{name}(\.\w+)?\(", text)
    }


def thresholds_of(rule: Rule) -> list[str]:
    """Return, in words, the thresholds of the manual's method on which a rule's kind of subject, facts or
    functions rest."""
    words = re.findall(r"\w+", " ".join(formulas(rule)))
    names = {rule.kind, *words, *(f"{rule.kind}.{name}" for name in words)}
    return [
        filled(threshold.meaning, {"": show(threshold.value, unit(threshold.unit))})
        for threshold in THRESHOLDS
        if names.intersection(threshold.bears_on)
    ]


def table_headings(table: TableEntry) -> list[str]:
    columns = [*table.by.items(), *table.gives.items()]
    headings = [name if symbol in ("number", "text") else f"{name}, {symbol}" for name, symbol in columns]
    if table.match == "up_to":
        headings[len(table.by) - 1] += said(tr(" (up to)"))
    return headings


def fixes(rule: Rule) -> list[str]:
    """Return the texts of a rule's fixes, with `…` for each number that a finding fills in."""
    texts = [
        said(word(one_line(condition.fix), translations_of(condition)))
        for condition in (rule.entry, *(rule.entry.also or ()))
        if condition.fix
    ]

    def longer(found: re.Match[str]) -> str:
        return said(word(max(found.groups(), key=len), rule.translations))

    def limit(found: re.Match[str]) -> str:
        return said(number(limits_of(rule).get(found[1], "…")))

    either = r"\{'([^']*)' if .*? else '([^']*)'\}"
    return [re.sub(r"\{([^{}]*)\}", limit, re.sub(either, longer, text)) for text in texts]


def limits_of(rule: Rule) -> dict[str, str]:
    """Return what a config may change, with the values as they are written."""
    pads = built_in_maker(DEFAULT_MAKER).pads
    shared = {name: f"{pads[name] * 1000:g} mm" for name in rule.entry.maker_limits or () if name in pads}
    return (rule.entry.limits or {}) | shared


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
        yield said(
            tr(
                "Each changes the design {path}",
                path=Path(rule.pack.document.path).parent.joinpath(base).resolve(),
            )
        )
    for example in examples:
        yield said(word(example.expected)) + ":"
        text = example.node if isinstance(example.node, str) else example.node and yaml_text(example.node)
        yield from (f"  {line}" for line in (text or said(tr("(unchanged)"))).splitlines())


def explanation(rule: Rule, rule_set: RuleSet, width: int) -> Iterator[Line]:
    info, entry = rule.info, rule.entry
    state = [
        tr(
            "{severity}, on each {kind}; family {family}",
            severity=word(info.severity),
            kind=term(rule.kind),
            family=word(info.family),
        )
    ]
    if rule.missing_severity != info.severity:
        state.append(tr("If data is missing: {severity}", severity=word(rule.missing_severity)))
    state += [tr("Only a warning when {condition}", condition=entry.advisory)] * bool(entry.advisory)
    state += [tr("If it does not hold: unchecked")] * (entry.otherwise == "unchecked")
    state += [tr("Off until --pack {pack}", pack=info.family)] * (rule.id not in rule_set.ids)
    state += [
        tr("Changed by {origin}: {change}", origin=change.origin, change=change.change)
        for change in rule_set.changes
        if change.rule == rule.id
    ]
    basis = capitalised(word(info.basis)) + ". " + info.basis_note if info.basis != "stated" else ""
    prose = {
        tr("Severity"): state,
        tr("Why"): [info.why],
        tr("Source"): [info.citation, basis],
        tr("What it asks"): formulas(rule),
        tr("Maker"): [tr("Only for the pipe of {maker}", maker=rule.maker)] * bool(rule.maker),
        tr("Limits"): [f"{name}: " + number(text) for name, text in limits_of(rule).items()],
        tr("Fixed by the method"): thresholds_of(rule),
        tr("Fix"): fixes(rule),
        tr("Written by `check fix`"): [
            one_line(f"{one.key}: {one.value or one.at_least or one.at_most}") for one in entry.sets or ()
        ],
    }
    tables = [line for name, table in tables_of(rule).items() for line in _table_lines(name, table)]
    yield from wrapped(f"{info.id}: " + info.title, width, "", style="bold")
    for title, paragraphs in (
        prose | {tr("Tables"): tables, tr("Examples"): list(_example_lines(rule))}
    ).items():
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
    room = max(len(said(word(state))) for state in (*SEVERITIES, "off")) + 1
    for family, members in groupby(rules, key=lambda rule: rule.info.family):
        own = list(members)
        optional = tr(" (optional: --pack {pack})", pack=family) if own[0].id not in rule_set.ids else ""
        yield [(printable(word(family)), "bold"), (optional, "dim")]
        for rule in own:
            state, name = _state(rule, rule_set), f"  {rule.id:<28} "
            first, *rest = wrapped(rule.info.title, width, " " * (len(name) + room))
            yield [
                (name, ""),
                (said(word(state)).ljust(room), STYLES.get(state, "dim")),
                (first[0][0].lstrip(), ""),
            ]
            yield from rest
