"""`.check.yaml`: what a repository adds to the rules or changes in them."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, ClassVar, NamedTuple

from checker.design.model import Model, optional
from checker.design.scalars import Choice, Flag, Text, Version
from checker.design.validation import empty_key, validate_file
from checker.design.waiver import AcceptedCalculation, OwnersWaiver
from checker.engine.import_options import ImportOptions
from checker.engine.rule_file import SEVERITIES
from checker.language import LANGUAGES, tr
from checker.problems import Problem, quoted
from checker.reading import Document, KeyPath, read_document

_STRICTER = (
    "packs",
    "required_families",
    "catalogues",
    "maker_paths",
    "allowed_makers",
    "rule_paths",
    "rules",
)


class RuleSettings(Model):
    """Changes to one rule. You may write a severity alone, in place of the mapping."""

    shorthands: ClassVar[Mapping[str, Mapping[str, Any]]] = {
        word: {"severity": word} for word in (*SEVERITIES, "off")
    }
    severity: Annotated[str, Choice(*SEVERITIES, "off")] | None = optional(
        "The new severity of the rule. `off` switches the rule off."
    )
    limits: dict[str, Text] | None = optional(
        "New values for the rule's limits, with units. `check explain RULE` lists the names of the limits."
    )


class ConfigFile(Model):
    """The owner's settings, which decide which rules and findings count."""

    config_format: Version | None = optional("The version of this format.")
    language: Annotated[str, Choice(*LANGUAGES)] | None = optional(
        "The language of the terminal, HTML, Markdown and CSV reports.", assumed="en"
    )
    packs: list[Text] | None = optional("Optional built-in packs to switch on.")
    second_opinion: Flag | None = optional(
        "Whether the beam model also checks what the manual's method decides.", assumed="true"
    )
    required_families: list[Text] | None = optional(
        "The families of rules that must have a result, such as `flow`. If one of them has no result, the "
        "design is unchecked. A family about pipelines is required only of a design that has pipelines."
    )
    catalogues: dict[str, Text] | None = optional(
        "A CSV file for each maker, which replaces that maker's sizes. Each path is relative to this file. A "
        "new name adds a maker that is like `generic`."
    )
    maker_paths: list[Text] | None = optional("Folders with a `maker.yaml`, relative to this file.")
    allowed_makers: list[Text] | None = optional("The only makers that a design may use.")
    rule_paths: list[Text] | None = optional("Rule files or folders, relative to this file.")
    import_: ImportOptions | None = optional("Options for `check import`.", alias="import")
    rules: dict[str, RuleSettings] | None = optional("The changes to rules, by rule id.")
    waivers: list[OwnersWaiver] | None = optional(
        "The owner's own waivers. They count under `--no-waivers` too."
    )
    accepted_calculations: list[AcceptedCalculation] | None = optional(
        "The calculations and approvals that the owner has seen. Under `--no-waivers`, only these count."
    )


class Config(NamedTuple):
    file: ConfigFile
    document: Document

    def path_of(self, typed: str) -> str:
        """Return a path that the config names, counted from its folder. A backslash parts folders on every
        system, as the config may have been written on Windows."""
        return str(Path(self.document.path).parent / typed.replace("\\", "/"))

    @property
    def rule_paths(self) -> list[str]:
        return list(map(self.path_of, self.file.rule_paths or ()))

    def absent_rule_paths(self) -> list[Problem]:
        """Return an input error for each entry of `rule_paths` that names nothing."""
        return [
            self.document.problem(
                tr("There is no file or folder {path}.", path=quoted(path)), ("rule_paths", index)
            )
            for index, path in enumerate(self.file.rule_paths or ())
            if not os.path.lexists(self.path_of(path))
        ]

    def empty_keys(self) -> list[Problem]:
        """Return a warning for each key that is typed to make the check stricter, and is left empty."""
        paths: list[KeyPath] = [(key,) for key in _STRICTER if self.file.is_left_empty(key)]
        for rule, settings in (self.file.rules or {}).items():
            paths += [("rules", rule, key) for key in ("severity", "limits") if settings.is_left_empty(key)]
        return [empty_key(self.document, path) for path in paths]


def load_config(path: str) -> Config:
    document = read_document(path, may_be_empty=True)
    return Config(validate_file(ConfigFile, document), document)
