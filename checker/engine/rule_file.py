"""The format of a rule file."""

import re
from typing import Annotated, Any

from checker.design.hooks import checks, checks_whole, prepares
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
    """A look-up table. Call it as `name(key)`. If it gives several values, call it as `name.column(key)`."""

    by: dict[str, Text] = required("The keys of the table. Give each key its unit, `number` or `text`.")
    gives: dict[str, Text] = required("The columns of values. Give each column its unit or `number`.")
    match: Annotated[str, Choice("exact", "up_to", "interpolate")] | None = optional(
        "How the last key is matched to a row. `up_to` takes the first row whose key is not below the value "
        "that is looked up.",
        assumed="exact",
    )
    from_: Text | None = optional(
        "The least key that the first row covers. It is used with `up_to`.", alias="from"
    )
    rows: list[list[Text]] = required(
        "The rows of the table. Each row has its keys first and then its values. Write numbers bare, in the "
        "units of `by` and `gives`."
    )


class Translation(Model):
    """Texts in another language. Each text has the same `{placeholders}` as the text that it translates."""

    title: Text | None = optional("The translation of `title`.")
    message: Text | None = optional("The translation of `message`.")
    fix: Text | None = optional("The translation of `fix`.")
    why: Text | None = optional("The translation of `why`.")
    source: Text | None = optional("The translation of the rule's `source`, or of the pack's `source`.")
    clause: Text | None = optional("The translation of `clause`.")
    basis_note: Text | None = optional("The translation of `basis_note`.")
    words: dict[str, Text] | None = optional(
        "The translations of the quoted texts inside placeholders, and of the names of steps and limits."
    )


class Languages(Model):
    """The translations, by their language."""

    cs: Translation | None = optional("The Czech translation.")


class ConditionEntry(Model):
    """A further condition of a rule."""

    check: Text = required("The condition that must hold.")
    when: Text | None = optional(
        "The condition under which this check applies. The rule's own `when` must hold too."
    )
    once_for: Text | None = optional(
        "A fact that gives a subject, such as `root`. Failures for which the fact gives the same subject are "
        "shown as one. This applies only to results that fail no other condition."
    )
    unit: Text | None = optional("The unit in which `{actual}`, `{limit}` and `{excess}` are shown.")
    message: Text | None = optional("The message to show if the condition does not hold.")
    fix: Text | None = optional("The change that would make the condition hold.")
    translations: Languages | None = optional("The texts of this condition in other languages.")


class RemarkEntry(Model):
    """A further text that a failure shows if a condition holds. It changes no outcome."""

    when: Text = required("The condition under which the remark is shown.")
    message: Text | None = optional("The text that follows the rule's message.")
    fix: Text | None = optional("The text that follows the rule's fix.")
    translations: Languages | None = optional("The texts of this remark in other languages.")


class SettingEntry(Model):
    """A detail that `check fix` writes where the rule fails or lacks data."""

    key: Text = required("The subject's key, such as trench.depth.")
    when: Text | None = optional("The condition under which the detail is written.")
    at_least: Text | None = optional("An expression for the least value. A larger value in the design stays.")
    at_most: Text | None = optional(
        "An expression for the greatest value. A smaller value in the design stays."
    )
    value: Text | None = optional(
        "An expression for the value to write. It replaces the design's value only if the rule fails."
    )
    times: Text | None = optional(
        "The number of times that a list holds `value`. The list in the design is never shortened."
    )
    step: Text | None = optional(
        "The step to which the value is rounded, such as 10 mm. The value is written in the unit of this "
        "step."
    )

    @checks_whole
    def _one_value(self) -> None:
        if [self.value, self.at_least, self.at_most].count(None) != 2:
            raise ValueError(tr("give one of `value`, `at_least` and `at_most`."))


class Examples(Model):
    """Small designs that test the rule. Each design is laid over the pack's `example_base`."""

    pass_: list[Example] | None = optional("Designs in which the rule passes and never fails.", alias="pass")
    fail: list[Example] | None = optional("Designs in which the rule fails at least once.")
    unchecked: list[Example] | None = optional("Designs in which the rule is unchecked at least once.")

    @prepares("pass_", "fail", "unchecked")
    @staticmethod
    def _one_or_several(value: object) -> object:
        return value if value is None or isinstance(value, list) else [value]


class Entry(Model):
    id: Id = required("A unique name, in lower case with hyphens.")
    title: Text | None = optional("The topic of the rule or figure, in a few words.")
    for_: Text = required("The kind of subject, such as straight.", alias="for")
    maker: Text | None = optional(
        "The maker to whose pipelines the rule or figure applies, or `any`. If absent, the file's `maker` is "
        "used."
    )
    when: Text | None = optional("The condition under which the rule or figure applies.")
    let: dict[str, Text] | None = optional(
        "The named steps of the calculation. Each step may use the steps above it."
    )
    unit: Text | None = optional("The unit in which the values of the rule or figure are shown.")
    translations: Languages | None = optional("The texts of the rule or figure in other languages.")

    @checks("let", "limits", "tables")
    @staticmethod
    def _usable_names(named: dict[str, object] | None) -> dict[str, object] | None:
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
    source: Text | None = optional(
        "The document that the rule comes from, if it differs from the pack's `source`."
    )
    clause: Text | None = optional("The place in the source where the requirement stands.")
    at: Text | None = optional("The subject's key at which a finding points.")
    limits: dict[str, Text] | None = optional("Named values with units, which a config may change.")
    maker_limits: list[Text] | None = optional(
        "The layers of pads that a config may change as limits of this rule. Such a change applies to all "
        "rules."
    )
    tables: dict[str, TableEntry] | None = optional("The look-up tables of this rule.")
    derivations: dict[str, Text] | None = optional(
        "Expressions that show how facts follow from other facts. A calculation sheet shows an expression "
        "only where its result equals the fact's value."
    )
    scope: list[ConditionEntry] | None = optional(
        "The conditions under which the rule's method is valid. If one does not hold, the result is "
        "unchecked."
    )
    also: list[ConditionEntry] | None = optional("Further conditions, each with its own message.")
    message: Text | None = optional(
        "The text that says what was found. It may hold `{actual}`, `{limit}` or any `{expression:unit}`."
    )
    fix: Text | None = optional(
        "The text that says what would pass. In it, `{limit}` and `{excess}` are rounded to the safe side."
    )
    remarks: list[RemarkEntry] | None = optional(
        "Further sentences that a failure shows, each with its condition."
    )
    sets: list[SettingEntry] | None = optional("The details that `check fix` writes.")
    why: Text | None = optional("What goes wrong if the rule is broken.")
    basis: Annotated[str, Choice("stated", "interpreted", "reconstructed")] | None = optional(
        "How the rule follows from its source. `stated` means that the source says it. `interpreted` means "
        "that one reading of the source was chosen. `reconstructed` means that the rule was fitted to "
        "examples.",
        assumed="stated",
    )
    basis_note: Text | None = optional("A note on what was interpreted or reconstructed.")
    advisory: Text | None = optional("A condition under which a finding is at most a warning.")
    place: Text | None = optional(
        "A fact that gives a subject, such as `itself`. Findings for which the fact gives the same subject "
        "share one warning and one tried fix."
    )
    method: Text | None = optional(
        "The method that decides the rule, if it differs from the pack's `method`. The text may hold "
        "`{expressions}`."
    )
    otherwise: Annotated[str, Choice("fail", "unchecked")] | None = optional(
        "The outcome if a condition does not hold.", assumed="fail"
    )
    if_missing: Severity | None = optional("A lower severity for a result that lacks data.")
    examples: Examples | None = optional("Designs that `check test-rules` runs.")


class FigureEntry(Entry):
    """A value that reports show without judging it."""

    value: Text = required("The expression that gives the value.")
    detail: Flag | None = optional(
        "Whether the figure is shown only with --all and in the HTML report's appendix.", assumed="false"
    )
    total: Flag | None = optional("Whether the terminal shows the figure without --all.", assumed="false")
    caveat: Flag | None = optional(
        "Whether the figure names something that the verdict does not cover. Page 1 of the report then lists "
        "the figure.",
        assumed="false",
    )


class RuleFile(Model):
    """A pack of rules."""

    rule_format: Version = required("Marks the file as a rule file.")
    pack: Text | None = optional(
        "The family under which reports count the rules of this file. If absent, it is the file's name."
    )
    source: Text | None = optional("The document that the rules come from, with its edition.")
    method: Text | None = optional(
        "The method that decides the rules of this file. Each result names this method. If absent, it is the "
        "`source`."
    )
    maker: Text | None = optional(
        "The maker to whose pipelines the rules of this file apply. If absent, they apply to any maker."
    )
    example_base: Text | None = optional(
        "The design file that examples are laid over. Its path is relative to this file."
    )
    tables: dict[str, TableEntry] | None = optional("The look-up tables that all rules of this file share.")
    symbols: dict[str, Text] | None = optional(
        "The symbols for calculation sheets, by the name of a fact, step or limit. An underscore starts the "
        "index, as in `L_max`."
    )
    fields: list[FieldEntry] | None = optional("The keys that the pack adds to designs.")
    neighbour_kinds: dict[str, Text] | None = optional(
        "The kinds of neighbour that the pack adds, each with its meaning."
    )
    rules: list[RuleEntry] | None = optional("The rules.")
    figures: list[FigureEntry] | None = optional("Values that reports show without judging them.")

    @checks("neighbour_kinds")
    @staticmethod
    def _plain_words(kinds: dict[str, str] | None) -> dict[str, str] | None:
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
