"""Writes the schemas and the reference pages from their definitions: `python -m tools.generate`."""

from collections.abc import Iterator
from pathlib import Path

from checker.design.json_schema import design_keys
from checker.design.maker import MakerFile
from checker.design.model import Key, ListOf, ListOrMapping, MappingOf, Model, Shape, Tagged, keys_of
from checker.design.quantities import Quantity
from checker.design.scalars import Scalar
from checker.engine import packs
from checker.engine.config import ConfigFile
from checker.engine.expressions.terms import name_of
from checker.engine.rule_file import RuleFile
from checker.engine.rules import Rule
from checker.physics.registry import Formula, all_formulas
from checker.reporting.markdown import table
from checker.reporting.rule_pages import fixes, formulas, limits_of, table_headings, tables_of
from checker.schemas import KINDS, schema_text
from checker.subjects.facts import Facts, Monthly, Words
from checker.subjects.vocabulary import (
    FactType,
    Group,
    Many,
    all_kinds,
    find_fact,
    group_of,
    own_calls,
    own_names,
)
from checker.units import Unit

ROOT = Path(__file__).resolve().parent.parent


def _cell(text: str) -> str:
    return " ".join(text.split()).replace("|", "\\|").replace("<n>", "N").replace("<type>", "TYPE")


def _rule(rule: Rule, shown_tables: set[str]) -> Iterator[str]:
    info = rule.info
    missing = (
        f", {rule.missing_severity} if data is missing" if rule.missing_severity != info.severity else ""
    )
    yield from (
        f"### {info.id}",
        "",
        f"{info.title}: {info.severity}{missing}; on each `{rule.kind}`. {info.why}",
    )
    yield from ("", "```", *formulas(rule), "```", "")
    if limits := limits_of(rule):
        yield "- Limits: " + ", ".join(f"`{name}` {text}" for name, text in limits.items())
    yield from [f"- Maker: only `{rule.maker}`"] * bool(rule.maker)
    yield from (f"- Fix: {' '.join(fixes(rule))}", f"- Source: {info.citation}")
    yield from [f"- {info.basis.capitalize()}: {info.basis_note}"] * (info.basis != "stated") + [""]
    for name, entry in tables_of(rule).items():
        if name not in shown_tables:
            shown_tables.add(name)
            yield from (f"Table `{name}`:", "", *table(tuple(table_headings(entry)), entry.rows))


def rules_page() -> Iterator[str]:
    yield from (
        "# Rules",
        "",
        "`check explain RULE` shows the same with examples. A finding fills in each `…`.",
        "",
    )
    for file in (*packs.default_files(), *packs.optional_files().values()):
        pack, shown_tables = packs.built_in_pack(file), set[str]()
        yield from (f"## {pack.name}{' (optional pack)' * (file.parent.name == 'optional')}", "")
        for rule in pack.rules:
            yield from _rule(rule, shown_tables)


def _fact_type(kind: FactType) -> str:
    if isinstance(kind, Many):
        return f"list of {_fact_type(kind.item)}"
    if isinstance(kind, Group):
        return f"`{kind.facts.__name__}`" if kind.facts else "keys"
    if isinstance(kind, Words) and kind.choices:
        return ", ".join(kind.choices)
    if isinstance(kind, Monthly):
        return f"twelve months, {kind.unit}"
    return kind.symbol or "number" if isinstance(kind, Unit) else name_of(kind)


def facts_page() -> Iterator[str]:
    yield from ("# Subjects and their facts", "")
    yield "A rule's `for` names a kind of subject. It may use the subject's [design keys](design.md) and the"
    yield from ("derived facts below. A type such as `Pipe` has facts of its own behind a dot.", "")
    yield from (
        "The calls of `Pipeline` also work on each element, neighbour, joint, high point and low point.",
        "",
    )
    kinds = {subject: name for name, subject in all_kinds().items()}
    classes: list[type[Facts]] = list(kinds)
    shown_calls: set[str] = set()
    for facts in classes:
        group, rows = group_of(facts), []
        parents = [base for base in facts.__bases__ if base in kinds]
        for name in own_names(group):
            found = find_fact(group, name)
            if found and found.access == f".{name}" and not any(hasattr(parent, name) for parent in parents):
                rows.append((f"`{name}`", _fact_type(found.type), _cell(found.description)))
                inner = found.type.item if isinstance(found.type, Many) else found.type
                if isinstance(inner, Group) and inner.facts and inner.facts not in classes:
                    classes.append(inner.facts)
        for name, call in own_calls(facts).items():
            if not any(hasattr(parent, name) for parent in parents) and name not in shown_calls:
                shown_calls.add(name)
                gives = {"one": "that kind", "many": "list of that kind"}.get(str(call.query.gives))
                typed = gives or _fact_type(call.type_for(()) or Words())
                rows.append((f"`{name}({', '.join(call.query.takes)})`", typed, _cell(call.description)))
        kind = next((name for subject, name in kinds.items() if subject is facts), None)
        words = [_cell(facts.__doc__ or "")]
        words += [f"It has the keys of `{facts.model.__name__}`."] if facts.model else []
        others = [f"`{parent.__name__}`" for parent in parents] + [f"its `{name}`" for name in facts.inherits]
        words += [f"It has the facts of {' and '.join(others)}."] if others else []
        yield from (f"## {facts.__name__}{f' (`for: {kind}`)' if kind else ''}", "", " ".join(words), "")
        yield from table(("Fact", "Type", "Meaning"), rows)


def _parameters(formula: Formula) -> str:
    return ", ".join(f"{key}: {unit or 'number'}" for key, unit in formula.parameters.items())


def functions_page() -> Iterator[str]:
    yield from (
        "# Physics functions",
        "",
        "Rules call these by name. A unit shows the dimension; any other of the",
    )
    yield from ("same dimension will do. Outside its range a function leaves the result unchecked.", "")
    listed = all_formulas().items()
    for module in sorted({formula.function.__module__ for _, formula in listed}):
        rows = [
            (
                _cell(f"`{name}({_parameters(formula)})`"),
                formula.returns or "number",
                _cell((formula.function.__doc__ or "").split(">>>")[0]),
            )
            for name, formula in listed
            if formula.function.__module__ == module
        ]
        yield from (
            f"## {module.removeprefix('checker.physics.')}",
            "",
            *table(("Call", "Gives", "Formula"), rows),
        )


def _shape(shape: Shape, models: list[type[Model]]) -> str:
    """Return the Markdown that describes a key's shape, and add the models that it names to `models`."""
    if isinstance(shape, Quantity):
        return f"`{shape.example}`{' or bare' if shape.bare and shape.unit.symbol else ''}"
    if isinstance(shape, Scalar):
        return shape.expected
    if isinstance(shape, ListOf | MappingOf):
        return f"{'list' if isinstance(shape, ListOf) else 'names, each'}: {_shape(shape.item, models)}"
    if isinstance(shape, ListOrMapping):
        return "; or ".join(_shape(own, models) for own in shape.shapes)
    if isinstance(shape, Tagged):
        return ", ".join(f"`{tag}` {_shape(model, models)}" for tag, model in shape.models.items())
    models += [shape] * (shape not in models)
    return f"[{shape.__name__}](#{shape.__name__.lower()})"


def _keys(keys: dict[str, Key], models: list[type[Model]]) -> list[str]:
    rows = [
        (
            f"`{key.name}`{' (required)' * key.required}",
            "as above" if key.name == "type" else _shape(key.shape, models),
            _cell(key.description + (f" Default: {key.assumed}." if key.assumed else "")),
        )
        for key in keys.values()
    ]
    return table(("Key", "Value", "Meaning"), rows)


def keys_page(title: str, intro: str, keys: dict[str, Key], models: list[type[Model]]) -> Iterator[str]:
    yield from (f"# {title}", "", intro, "", *_keys(keys, models))
    for model in models:
        yield from (
            f"## {model.__name__}",
            "",
            _cell(model.__doc__ or ""),
            "",
            *_keys(keys_of(model), models),
        )


def generated() -> dict[Path, str]:
    design_intro = (
        "`defaults` takes every key of a [Pipeline](#pipeline) but `id` and `route`. A value shows one way "
        'to write it; "bare" means that the unit may be left out. See [Writing a design](../designs.md).'
    )
    pages = {
        "rules": rules_page(),
        "facts": facts_page(),
        "functions": functions_page(),
        "design": keys_page("Design keys", design_intro, design_keys(), []),
        "rule-file": keys_page(
            "Rule file keys", "See [Writing rules](../writing-rules.md).", keys_of(RuleFile), []
        ),
        "maker": keys_page("A maker's keys", "See [Makers](../makers.md).", keys_of(MakerFile), []),
        "config": keys_page(
            "Config keys", "Of `.check.yaml`; see [Gating](../gating.md).", keys_of(ConfigFile), []
        ),
    }
    mark = "<!-- Generated by `python -m tools.generate`. -->\n"
    files = {ROOT / "schemas" / f"{kind}.schema.json": schema_text(kind) for kind in KINDS}
    folder = ROOT / "docs" / "reference"
    return files | {folder / f"{name}.md": mark + "\n".join(lines) for name, lines in pages.items()}


if __name__ == "__main__":
    for path, text in generated().items():
        path.write_text(text, encoding="utf-8", newline="\n")
