"""A rule or figure, compiled piece by piece as it is needed."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from pathlib import Path
from typing import NamedTuple

from checker.design.model import key_at
from checker.design.vocabulary import Vocabulary
from checker.engine.expressions.compiler import Scope
from checker.engine.expressions.runtime import RELATIONS
from checker.engine.expressions.source import ExpressionError
from checker.engine.expressions.tables import Table
from checker.engine.expressions.terms import Evaluator, Term, common_unit, name_of
from checker.engine.fix_proposals import Setting
from checker.engine.measures import Measure, measure
from checker.engine.rule_file import (
    SEVERITIES,
    ConditionEntry,
    Entry,
    FigureEntry,
    RemarkEntry,
    RuleEntry,
    RuleFile,
)
from checker.engine.templates import Template, shown_unit
from checker.engine.translating import one_line, translation_parts, translations_of
from checker.language import joined, tr, word
from checker.problems import choices_hint, quoted, suggestion
from checker.reading import Document, KeyPath
from checker.subjects.facts import Monthly, Words
from checker.subjects.vocabulary import Group, all_kinds, find_kind, group_of
from checker.units import QuantityError, Unit, parse_quantity

# A part of a rule that can be at fault: its key, and what compiles it.
Part = tuple[KeyPath, Callable[[], object]]


@dataclass(frozen=True)
class RuleInfo:
    """What reports say about a rule."""

    id: str
    title: str
    family: str
    severity: str
    source: str
    clause: str
    why: str
    basis: str
    basis_note: str

    @property
    def citation(self) -> str:
        return joined(", ", filter(None, (self.source, self.clause)))


class Override(NamedTuple):
    """What a config changes in a rule."""

    severity: str | None
    limits: Mapping[str, tuple[float, Unit]]


class Pack:
    def __init__(self, file: RuleFile, document: Document) -> None:
        self.file, self.document, self.maker = file, document, file.maker
        self.name = file.pack or Path(document.path).stem
        self.vocabulary = Vocabulary([entry.field for entry in file.fields or ()], file.neighbour_kinds or {})
        self.tables = {name: Table(name, entry) for name, entry in (file.tables or {}).items()}
        self.rules = [Rule(entry, self, ("rules", index)) for index, entry in enumerate(file.rules or ())]
        self.figures = [
            Figure(entry, self, ("figures", index)) for index, entry in enumerate(file.figures or ())
        ]


class Calculation:
    """What rules and figures share: a kind of subject, a `when` and steps."""

    def __init__(self, entry: Entry, pack: Pack, path: KeyPath) -> None:
        self.id, self.kind, self.pack, self.path = entry.id, entry.for_, pack, path
        self.title, self.steps, self.when_text = entry.title or entry.id, entry.let or {}, entry.when
        self.tables, self.translations = pack.tables, translations_of(entry, pack.file.source)
        self._maker = entry.maker

    @property
    def maker(self) -> str | None:
        """The maker for whom the rule or figure holds; None if it holds for any."""
        name = self._maker or self.pack.maker
        return None if name == "any" else name

    @cached_property
    def limits(self) -> Mapping[str, tuple[float, Unit]]:
        return {}

    @cached_property
    def scope(self) -> Scope:
        subject = find_kind(self.kind)
        if subject is None:
            raise ExpressionError(
                tr(
                    "Unknown kind of subject {kind}.{kind2}",
                    kind=quoted(self.kind),
                    kind2=choices_hint(self.kind, all_kinds()),
                )
            )
        return Scope(group_of(subject), self.limits, self.steps, self.tables, self.pack.vocabulary)

    @cached_property
    def when(self) -> Term | None:
        return self.scope.condition(self.when_text) if self.when_text else None

    @cached_property
    def when_parts(self) -> list[Callable[[], Term]]:
        """The conditions that `when` joins with `and`. Most are never reached, and so never compiled."""
        return self.scope.conjuncts(self.when_text) if self.when_text else []

    def stages(self) -> Iterator[list[Part]]:
        """Yield, stage by stage, every part that can be at fault. A fault in one stage would only echo in the
        later ones."""
        yield [(("for",), lambda: self.scope)]
        for name in self.steps:
            yield [(("let", name), partial(self.scope.step, name))]


class Remark:
    """A message and a fix, and where they apply."""

    def __init__(
        self, entry: ConditionEntry | RemarkEntry | RuleEntry, scope: Scope, when: str | None
    ) -> None:
        self.entry, self.scope, self.when_text = entry, scope, when
        self.translations = translations_of(entry)

    @cached_property
    def when(self) -> Term | None:
        return self.scope.condition(self.when_text) if self.when_text else None

    @cached_property
    def message(self) -> Template | None:
        return Template(self.entry.message, self.scope, self.translations) if self.entry.message else None

    @cached_property
    def fix(self) -> Template | None:
        return (
            Template(self.entry.fix, self.scope, self.translations, is_fix=True) if self.entry.fix else None
        )

    def parts(self, path: KeyPath, keys: tuple[str, ...]) -> list[Part]:
        return [((*path, key), partial(getattr, self, key)) for key in keys]


def _subject_term(scope: Scope, text: str | None) -> Term | None:
    term = scope.compile(text) if text else None
    if term and not isinstance(term.type, Group):
        raise ExpressionError(tr("a place is a subject, not {type}.", type=name_of(term.type)))
    return term


class Condition(Remark):
    entry: ConditionEntry | RuleEntry

    @cached_property
    def check(self) -> Term:
        term = self.scope.condition(self.entry.check)
        if not term.uses_design:
            raise ExpressionError(
                tr("the check uses nothing of the design. Does a limit hide a fact of that name?")
            )
        return term

    @cached_property
    def once_for(self) -> Term | None:
        return _subject_term(
            self.scope, self.entry.once_for if isinstance(self.entry, ConditionEntry) else None
        )

    @property
    def code(self) -> str:
        return f"(not {self.when.code} or {self.check.code})" if self.when else self.check.code

    @cached_property
    def unit(self) -> Unit | None:
        compared = (
            self.check.parts[0].type
            if self.check.role in RELATIONS and self.check.parts[0].uses_design
            else None
        )
        return shown_unit(self.entry.unit, compared) if self.entry.unit else None

    def measure(self, subject: object, part: Term | None = None) -> Measure | None:
        found = measure(self.scope, part or self.check, subject)
        if found and self.unit and self.unit.dimension == found.unit.dimension:
            return Measure(found.actual, found.relation, found.limit, self.unit)
        return found


def read_limit(text: str) -> tuple[float, Unit]:
    try:
        return parse_quantity(text)
    except QuantityError as error:
        raise ExpressionError(str(error)) from None


class Rule(Calculation):
    def __init__(self, entry: RuleEntry, pack: Pack, path: KeyPath, override: Override | None = None) -> None:
        super().__init__(entry, pack, path)
        self.entry, self.override = entry, override
        self.own_tables = {name: Table(name, table) for name, table in (entry.tables or {}).items()}
        self.tables = pack.tables | self.own_tables

    @cached_property
    def info(self) -> RuleInfo:
        entry, pack, own = self.entry, self.pack, self.translations
        return RuleInfo(
            id=entry.id,
            title=word(one_line(self.title), own),
            family=pack.name,
            severity=(self.override and self.override.severity) or entry.severity or "error",
            source=word(one_line(entry.source or pack.file.source), own),
            clause=word(one_line(entry.clause), own),
            why=word(one_line(entry.why), own),
            basis=entry.basis or "stated",
            basis_note=word(one_line(entry.basis_note), own),
        )

    @cached_property
    def missing_severity(self) -> str:
        # `if_missing` only ever lowers.
        return max(self.info.severity, self.entry.if_missing or "error", key=SEVERITIES.index)

    @cached_property
    def limits(self) -> Mapping[str, tuple[float, Unit]]:
        own = {name: read_limit(text) for name, text in (self.entry.limits or {}).items()}
        return {**own, **self.override.limits} if self.override else own

    @cached_property
    def conditions(self) -> list[Condition]:
        further = [Condition(entry, self.scope, entry.when) for entry in self.entry.also or ()]
        return [Condition(self.entry, self.scope, None), *further]

    @cached_property
    def bounds(self) -> list[Condition]:
        """The `scope` entries: where the method holds."""
        return [Condition(entry, self.scope, entry.when) for entry in self.entry.scope or ()]

    @cached_property
    def remarks(self) -> list[Remark]:
        return [Remark(entry, self.scope, entry.when) for entry in self.entry.remarks or ()]

    @cached_property
    def settings(self) -> list[Setting]:
        return [Setting(entry, self.scope) for entry in self.entry.sets or ()]

    @cached_property
    def passes(self) -> Evaluator:
        return self.scope.function(
            " and ".join(condition.code for condition in self.bounds + self.conditions)
        )

    @cached_property
    def advisory(self) -> Term | None:
        return self.scope.condition(self.entry.advisory) if self.entry.advisory else None

    @cached_property
    def place(self) -> Term | None:
        return _subject_term(self.scope, self.entry.place)

    @cached_property
    def method(self) -> Template | None:
        text = self.entry.method or self.pack.file.method
        return Template(text, self.scope, self.translations) if text else None

    @cached_property
    def at(self) -> KeyPath:
        return tuple(self.entry.at.split(".")) if self.entry.at else ()

    @cached_property
    def names(self) -> set[str]:
        """The facts that it reads, by their first word."""
        terms = (term for condition in self.conditions for term in condition.check.walk())
        return {term.text.partition(".")[0] for term in terms if term.role == "fact"}

    @cached_property
    def keys(self) -> list[str]:
        """The facts that it reads, in full and in order."""
        terms = (term for condition in self.conditions for term in condition.check.walk())
        return list(dict.fromkeys(term.text for term in terms if term.role == "fact"))

    @cached_property
    def starts_with_a_choice(self) -> bool:
        """Whether the first fact of the check lies in an `if`, and so may only pick one of its cases."""
        term = self.conditions[0].check
        while term.role not in ("if", "fact") and (parts := [one for one in term.parts if one.uses_design]):
            term = parts[0]
        return term.role == "if"

    def derivation(self, name: str) -> Term:
        fact, found = self.scope.compile(name), self.scope.compile((self.entry.derivations or {})[name])
        if fact.role != "fact":
            raise ExpressionError(tr("{name} is no fact.", name=quoted(name)))
        common_unit([fact, found], tr("compare"))
        return found

    def _check_at(self) -> None:
        try:
            if self.entry.at:
                key_at(self.scope.subject.model, self.entry.at)
        except (KeyError, AttributeError, AssertionError):
            raise ExpressionError(
                tr("{at} is not a key of a {kind}.", at=quoted(self.entry.at), kind=self.kind)
            ) from None

    def stages(self) -> Iterator[list[Part]]:
        limits = self.entry.limits or {}
        yield [(("limits", name), partial(read_limit, text)) for name, text in limits.items()] + [
            part for name, table in self.own_tables.items() for part in table_parts(name, table)
        ]
        yield from super().stages()
        paths: list[KeyPath] = [(), *(("also", index) for index in range(len(self.conditions) - 1))]
        paths += [("scope", index) for index in range(len(self.bounds))]
        placed = list(zip(self.conditions + self.bounds, paths, strict=True))
        own: list[Part] = [
            ((key,), partial(getattr, self, key)) for key in ("when", "advisory", "place", "method")
        ]
        yield [*own, (("at",), self._check_at)] + [
            part
            for condition, path in placed
            for part in condition.parts(path, ("when", "check", "message", "fix", "once_for"))
        ]
        yield [part for condition, path in placed for part in condition.parts(path, ("unit",))]
        source = self.pack.file.source
        yield [
            part for condition, path in placed for part in translation_parts(condition.entry, path, source)
        ]
        for index, remark in enumerate(self.remarks):
            yield remark.parts(("remarks", index), ("when", "message", "fix"))
            yield translation_parts(remark.entry, ("remarks", index), source)
        yield [
            (("derivations", name), partial(self.derivation, name)) for name in self.entry.derivations or ()
        ]
        for index, setting in enumerate(self.settings):
            yield from setting.stages(("sets", index))


def symbol_parts(pack: Pack) -> list[Part]:
    def check(name: str) -> None:
        checks = (condition.check for rule in pack.rules for condition in rule.conditions + rule.bounds)
        derived = (rule.derivation(fact) for rule in pack.rules for fact in rule.entry.derivations or ())
        known = {term.text.partition("(")[0] for root in (*checks, *derived) for term in root.walk()}
        if name not in known:
            raise ExpressionError(tr("no rule of this file uses it.{hint}", hint=suggestion(name, known)))

    return [(("symbols", name), partial(check, name)) for name in pack.file.symbols or ()]


def table_parts(name: str, table: Table) -> list[Part]:
    return [(("tables", name), lambda: (table.rows, table.lowest))]


class Figure(Calculation):
    def __init__(self, entry: FigureEntry, pack: Pack, path: KeyPath) -> None:
        super().__init__(entry, pack, path)
        self.entry = entry

    @cached_property
    def value(self) -> Term:
        term = self.scope.compile(self.entry.value)
        if not isinstance(term.type, Unit | Words | Monthly):
            raise ExpressionError(
                tr("a figure is a number, a text or twelve months, not {type}.", type=name_of(term.type))
            )
        return term

    @cached_property
    def unit(self) -> Unit | None:
        kind = self.value.type
        own = shown_unit(kind.unit) if isinstance(kind, Monthly) else kind
        if self.entry.unit:
            return shown_unit(self.entry.unit, own)
        return own if isinstance(own, Unit) else None

    @cached_property
    def heading(self) -> Template:
        return Template(self.title, self.scope, self.translations)

    def stages(self) -> Iterator[list[Part]]:
        yield from super().stages()
        yield [
            (("when",), lambda: self.when),
            (("value",), lambda: self.value),
            (("title",), lambda: self.heading),
        ]
        yield [(("unit",), lambda: self.unit), *translation_parts(self.entry, ())]
