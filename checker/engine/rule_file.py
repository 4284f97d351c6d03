"""The format of a rule file."""

import re
from typing import Annotated, Any, Self

from pydantic import field_validator, model_validator

from checker.design.model import KeyFault, Model, optional, required
from checker.design.scalars import Choice, Flag, Scalar, Text, Unparsed, Version
from checker.engine.field_entry import FieldEntry
from checker.language import tr
from checker.problems import quoted

SEVERITIES = ("error", "warning", "note")
Severity = Annotated[str, Choice(*SEVERITIES)]
MAX_STEPS = 100


class _Id(Scalar):
    expected = tr("an id such as company-cover")

    def read(self, text: str) -> str:
        if not re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9._/-]{0,99}", text):
            raise ValueError(
                tr(
                    "{text} is not {expected}: use letters, digits and hyphens.",
                    text=quoted(text),
                    expected=self.expected,
                )
            )
        return text


Id = Annotated[str, _Id()]
Example = Annotated[Any, Unparsed()]


class TableEntry(Model):
    """A look-up. It is called as `name(key)`, or as `name.column(key)` if it gives several values."""

    by: dict[str, Text] = required("The keys, each with its unit, `number` or `text`.")
    gives: dict[str, Text] = required("The columns, each with its unit or `number`.")
    match: Annotated[str, Choice("exact", "up_to", "interpolate")] | None = optional(
        "How the last key is matched: `up_to` takes the first row that is not below it.", assumed="exact"
    )
    from_: Text | None = optional("With `up_to`, the least key that the first row covers.", alias="from")
    rows: list[list[Text]] = required("Keys, then values, as bare numbers in the units above.")


class Translation(Model):
    """Texts in another language. Each has the same `{placeholders}` as the one that it translates."""

    title: Text | None = optional("Of `title`.")
    message: Text | None = optional("Of `message`.")
    fix: Text | None = optional("Of `fix`.")
    why: Text | None = optional("Of `why`.")
    source: Text | None = optional("Of `source`, or of the pack's.")
    clause: Text | None = optional("Of `clause`.")
    basis_note: Text | None = optional("Of `basis_note`.")
    words: dict[str, Text] | None = optional(
        "Of the quoted texts inside placeholders, and of the names of steps and limits."
    )


class Languages(Model):
    """The translations, by their language."""

    cs: Translation | None = optional("Czech.")


class ConditionEntry(Model):
    """A further condition of a rule."""

    check: Text = required("The condition.")
    when: Text | None = optional("Where it applies, within the rule's own `when`.")
    once_for: Text | None = optional(
        "A fact that gives a subject, such as `root`. Failures of only this condition there are shown as one."
    )
    unit: Text | None = optional("The unit in which `{actual}`, `{limit}` and `{excess}` are shown.")
    message: Text | None = optional("What to say if it does not hold.")
    fix: Text | None = optional("What would make it hold.")
    translations: Languages | None = optional("Its texts in other languages.")


class RemarkEntry(Model):
    """What a failure says further where a condition holds. It changes no outcome."""

    when: Text = required("The condition.")
    message: Text | None = optional("What follows the rule's message.")
    fix: Text | None = optional("What follows the rule's fix.")
    translations: Languages | None = optional("Its texts in other languages.")


class SettingEntry(Model):
    """A detail that `check fix` writes where the rule fails or lacks data."""

    key: Text = required("The subject's key, such as trench.depth.")
    when: Text | None = optional("Where it applies.")
    at_least: Text | None = optional("An expression. A larger value in the design stays.")
    at_most: Text | None = optional("An expression. A smaller value in the design stays.")
    value: Text | None = optional("An expression. It replaces the design's value only if the rule fails.")
    times: Text | None = optional("For a list: how often it holds `value`. It is never shortened.")
    step: Text | None = optional("What to round to, in the unit to write, such as 10 mm.")

    @model_validator(mode="after")
    def _one_value(self) -> Self:
        if [self.value, self.at_least, self.at_most].count(None) != 2:
            raise ValueError(tr("give one of `value`, `at_least` and `at_most`."))
        return self


class Examples(Model):
    """Small designs, each laid over the pack's `example_base`."""

    pass_: list[Example] | None = optional("The rule passes, and never fails.", alias="pass")
    fail: list[Example] | None = optional("The rule fails at least once.")
    unchecked: list[Example] | None = optional("The rule is unchecked at least once.")

    @field_validator("*", mode="before")
    @classmethod
    def _one_or_several(cls, value: object) -> object:
        return value if value is None or isinstance(value, list) else [value]


class Entry(Model):
    id: Id = required("Unique, in lower case with hyphens.")
    title: Text | None = optional("What it is about, in a few words.")
    for_: Text = required("The kind of subject, such as straight.", alias="for")
    maker: Text | None = optional("The maker for whose pipelines it holds, or `any`; else the file's.")
    when: Text | None = optional("The condition under which it applies.")
    let: dict[str, Text] | None = optional("Named steps; each may use those above it.")
    unit: Text | None = optional("The unit in which its values are shown.")
    translations: Languages | None = optional("Its texts in other languages.")

    @field_validator("let", "limits", "tables", check_fields=False)
    @classmethod
    def _usable_names(cls, named: dict[str, object] | None) -> dict[str, object] | None:
        for name in named or ():
            if not re.fullmatch("[A-Za-z][A-Za-z0-9_]*", name):
                raise ValueError(
                    tr("{name} cannot be a name: use letters, digits and underscores.", name=quoted(name))
                )
        if len(named or ()) > MAX_STEPS:
            raise ValueError(tr("too many entries: the limit is {max_steps}.", max_steps=MAX_STEPS))
        return named


class RuleEntry(Entry):
    """One requirement."""

    check: Text = required("The condition, with the design's value on the left.")
    severity: Severity | None = optional("How much a failure counts.", assumed="error")
    source: Text | None = optional("The document, if it is not the pack's.")
    clause: Text | None = optional("Where in the source it stands.")
    at: Text | None = optional("The subject's key at which a finding points.")
    limits: dict[str, Text] | None = optional("Named values with units, which a config may change.")
    maker_limits: list[Text] | None = optional(
        "Layers of pads that a config may change as limits of this rule. That changes them for all rules."
    )
    tables: dict[str, TableEntry] | None = optional("Look-ups.")
    derivations: dict[str, Text] | None = optional(
        "How facts follow from others. A sheet shows one wherever it gives the fact's value."
    )
    scope: list[ConditionEntry] | None = optional("Where the method holds; outside, the result is unchecked.")
    also: list[ConditionEntry] | None = optional("Further conditions, each with its own message.")
    message: Text | None = optional("What was found, with `{actual}`, `{limit}` or any `{expression:unit}`.")
    fix: Text | None = optional("What would pass. `{limit}` and `{excess}` are rounded to the safe side.")
    remarks: list[RemarkEntry] | None = optional("Further sentences of a failure, each with its condition.")
    sets: list[SettingEntry] | None = optional("The details that `check fix` writes.")
    why: Text | None = optional("What goes wrong if the rule is broken.")
    basis: Annotated[str, Choice("stated", "interpreted", "reconstructed")] | None = optional(
        "Whether the source says it, a reading was chosen, or it was fitted to examples.", assumed="stated"
    )
    basis_note: Text | None = optional("What was interpreted or reconstructed.")
    advisory: Text | None = optional("A condition under which a finding is at most a warning.")
    place: Text | None = optional(
        "A fact that gives a subject, such as `itself`. Findings there share one warning and one tried fix."
    )
    method: Text | None = optional("What decides it, if not the pack's method. It may hold `{expressions}`.")
    otherwise: Annotated[str, Choice("fail", "unchecked")] | None = optional(
        "The outcome if a condition does not hold.", assumed="fail"
    )
    if_missing: Severity | None = optional("A lower severity for a result that lacks data.")
    examples: Examples | None = optional("Designs that `check test-rules` runs.")


class FigureEntry(Entry):
    """A value that reports show without judging it."""

    value: Text = required("The expression.")
    detail: Flag | None = optional(
        "Whether it is kept for --all and the HTML report's appendix.", assumed="false"
    )
    total: Flag | None = optional("Whether the terminal shows it without --all.", assumed="false")
    caveat: Flag | None = optional(
        "Whether it tells what the verdict does not cover, as page 1 then says.", assumed="false"
    )


class RuleFile(Model):
    """A pack of rules."""

    rule_format: Version = required("Marks the file as a rule file.")
    pack: Text | None = optional("The family under which reports count its rules; the file's name if absent.")
    source: Text | None = optional("The document that the rules come from, with its edition.")
    method: Text | None = optional("What decides its rules, as each result says; the source if absent.")
    maker: Text | None = optional("The maker for whose pipelines its rules hold; else they hold for any.")
    example_base: Text | None = optional("A design file, relative to this one, that examples are laid over.")
    tables: dict[str, TableEntry] | None = optional("Look-ups that all its rules share.")
    symbols: dict[str, Text] | None = optional(
        "For sheets, by the name of a fact, step or limit. An underscore starts the index, as in `L_max`."
    )
    fields: list[FieldEntry] | None = optional("Keys that it adds to designs.")
    neighbour_kinds: dict[str, Text] | None = optional(
        "Kinds of neighbour that it adds, each with its meaning."
    )
    rules: list[RuleEntry] | None = optional("The rules.")
    figures: list[FigureEntry] | None = optional("Values that reports show without judging them.")

    @field_validator("neighbour_kinds")
    @classmethod
    def _plain_words(cls, kinds: dict[str, str] | None) -> dict[str, str] | None:
        for name in kinds or ():
            if not re.fullmatch("[a-z][a-z0-9_]*", name):
                raise KeyFault(
                    tr(
                        "{name} cannot be a name: use small letters, digits and underscores.",
                        name=quoted(name),
                    ),
                    name,
                )
        return kinds
