"""Every text that needs a translation. `python -m tools.phrases` prints those that a catalogue lacks."""

import ast
import json
import re
from collections.abc import Iterator
from pathlib import Path

from checker.catalogue import BUILT_IN_MAKERS
from checker.design.json_schema import design_keys
from checker.design.maker import MakerFile, built_in_maker
from checker.design.model import Key, ListOf, ListOrMapping, MappingOf, Model, Shape, Tagged, keys_of
from checker.design.scalars import Choice
from checker.engine import packs
from checker.engine.config import ConfigFile
from checker.engine.expressions.terms import Term
from checker.engine.results import OUTCOMES
from checker.engine.rule_file import SEVERITIES, RuleFile
from checker.engine.rules import Pack, Rule
from checker.engine.templates import Template, literals_of
from checker.language import FIELD, LANGUAGES, Phrase, catalogue
from checker.physics.materials import MATERIALS
from checker.physics.notation import WRITTEN, constants
from checker.physics.thresholds import THRESHOLDS
from checker.reporting.wording import MONTHS
from checker.subjects.vocabulary import all_kinds
from checker.units.table import kind_names

PACKAGE = Path(__file__).parent.parent / "checker"
_WORDS = (
    *(*OUTCOMES, *SEVERITIES, *MONTHS, *MATERIALS, "off", "input error", "example fails", "check", "scope"),
    *("stated", "interpreted", "reconstructed", "in line", "true", "false", "start", "end"),
)
_IN_TEMPLATE = re.compile(r'\btr\(("(?:[^"\\]|\\.)*")')


def _messages() -> Iterator[str]:
    for file in sorted(PACKAGE.rglob("*.py")):
        for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.args:
                name, text = node.func.id, getattr(node.args[-1], "value", None)
                if isinstance(text, str) and name in ("tr", "counted") and "importing" not in file.parts:
                    yield text if name == "tr" else f"# {text}"
    for file in sorted(PACKAGE.rglob("*.html")):
        yield from map(json.loads, _IN_TEMPLATE.findall(file.read_text(encoding="utf-8")))
    yield from (*(f"# {noun}" for noun in (*SEVERITIES, "year", "day")), *kind_names())


def _packs() -> list[Pack]:
    return [packs.built_in_pack(file) for file in (*packs.default_files(), *packs.optional_files().values())]


def _of_template(template: Template | None) -> Iterator[str]:
    if template:
        yield template.text
        for field in template.fields.values():
            yield from sorted(literals_of(field.term)) if field.term else ()


def _rule_texts() -> Iterator[str]:
    for pack in _packs():
        for rule in pack.rules:
            info = rule.info
            yield from (info.title, info.source, info.clause, info.why, info.basis_note)
            yield from _of_template(rule.method)
            for condition in (*rule.conditions, *rule.bounds, *rule.remarks):
                yield from (*_of_template(condition.message), *_of_template(condition.fix))
        for figure in pack.figures:
            yield from (*_of_template(figure.heading), *sorted(literals_of(figure.value)))
    yield from (threshold.meaning for threshold in THRESHOLDS)
    yield from (text for name in BUILT_IN_MAKERS for text in built_in_maker(name).not_checked)


def _terms_of(rule: Rule) -> Iterator[Term]:
    roots = [condition.check for condition in rule.conditions + rule.bounds]
    roots += [*map(rule.scope.step, rule.steps), *map(rule.derivation, rule.entry.derivations or ())]
    return (term for root in roots for term in root.walk())


def _keys_below(shape: Shape) -> Iterator[Key]:
    if isinstance(shape, ListOf | MappingOf):
        yield from _keys_below(shape.item)
    elif isinstance(shape, ListOrMapping):
        yield from (key for own in shape.shapes for key in _keys_below(own))
    elif isinstance(shape, Tagged):
        yield from (key for model in shape.models.values() for key in _keys_below(model))
    elif isinstance(shape, type) and issubclass(shape, Model):
        for key in keys_of(shape).values():
            yield from (key, *_keys_below(key.shape))


def _design_keys() -> list[Key]:
    return [key for top in design_keys().values() for key in (top, *_keys_below(top.shape))]


def descriptions() -> Iterator[str]:
    """Yield the descriptions of what a sheet can show, and of the keys that an input error can ask for."""
    yield from (
        term.description
        for pack in _packs()
        for rule in pack.rules
        for term in _terms_of(rule)
        if not isinstance(term.description, Phrase)
    )
    keys = (*_design_keys(), *_keys_below(RuleFile), *_keys_below(ConfigFile), *_keys_below(MakerFile))
    yield from (key.description for key in keys if key.required)


def _names() -> Iterator[str]:
    for key in _design_keys():
        shape = key.shape.item if isinstance(key.shape, ListOf) else key.shape
        yield from (key.name, *(shape.choices if isinstance(shape, Choice) else ()))
    for pack in _packs():
        yield pack.name
        for rule in pack.rules:
            yield from (*rule.steps, *rule.limits)
            facts = (term.text for term in _terms_of(rule) if term.role == "fact")
            yield from (part for text in facts for part in text.split("."))
            yield from (name for table in rule.tables.values() for name in table.keys)
            calls = (
                term
                for term in _terms_of(rule)
                if term.role == "call" and isinstance(term.description, Phrase)
            )
            yield from (term.text.partition("(")[0].rpartition(".")[2] for term in calls)
    yield from (name for written in WRITTEN.values() for name, _ in written.steps)
    yield from (*all_kinds(), *constants("steel"), *_WORDS)


def phrases() -> dict[str, list[str]]:
    """Return the texts that need a translation, by the file of the catalogue in which they belong."""
    groups = {
        "vocabulary": (*(name.replace("_", " ") for name in _names()), *descriptions()),
        "messages": _messages(),
        "rules": _rule_texts(),
    }
    homes: dict[str, str] = {}
    for group, texts in groups.items():
        for text in texts:
            if re.search("[A-Za-z]{2}", FIELD.sub("", text)) or text == ", ":
                homes.setdefault(str.__str__(text), group)
    return {group: [text for text, home in homes.items() if home == group] for group in groups}


def main() -> None:
    for language in LANGUAGES[1:]:
        for group, texts in phrases().items():
            if lacking := [text for text in texts if text not in catalogue(language)]:
                print(f"# {language}/{group}.yaml")
                print("\n".join(f'{json.dumps(text, ensure_ascii=False)}: ""' for text in lacking))


if __name__ == "__main__":
    main()
