"""One run of the checker: its options, and the way from bytes to a file's report."""

import os
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from hashlib import sha256
from typing import TYPE_CHECKING

from checker.design.loading import Design, load_design
from checker.design.recognition import design_document
from checker.design.vocabulary import Vocabulary
from checker.engine.evaluation import Evaluation
from checker.engine.fingerprint import day_of_the_check, file_hash, text_hash
from checker.engine.repeats import fold_repeats
from checker.engine.results import Departure, FileReport, Gate, in_file_order
from checker.engine.rule_set import RuleSet
from checker.language import LANGUAGES, tr
from checker.problems import OUT_OF_MEMORY, InputError, Problem
from checker.reading import Document, read_bytes, read_document
from checker.reading.discovery import find_config
from checker.reading.files import STANDARD_INPUT, parse_bytes
from checker.reading.limits import MAX_LOG_BYTES

if TYPE_CHECKING:
    from checker.engine.baseline import Baseline

STANDARD_INPUT_NAME = "<stdin>"
# The kinds of subject whose rules run after those on the design itself.
_OF_THE_REVIEW, _AFTER_WAIVERS = ("departure", "required_family"), "waiver"
_MOST_NAMED = 10
# Given up when memory runs out, so that there is room to say so.
_RESERVE = [bytes(2**22)]


@dataclass(frozen=True)
class Options:
    """The options of `check` that decide what counts."""

    rules: Sequence[str] = ()
    packs: Sequence[str] = ()
    select: Sequence[str] = ()
    ignore: Sequence[str] = ()
    fail_on: str = "error"
    allow_unchecked: bool = False
    config: str | None = None
    no_config: bool = False
    no_waivers: bool = False
    baseline: str | None = None
    skip_other: bool = False
    # Of the reports for people; None leaves it to the config.
    language: str | None = None
    no_second_opinion: bool = False
    # For how many of the worst places fixes are tried; None is all.
    tried_places: int | None = 5
    # In addition to those of the config.
    required_families: Sequence[str] = ()
    # Where the config lists none.
    allowed_makers: Sequence[str] = ()

    @property
    def gate(self) -> Gate:
        return Gate(self.fail_on, self.allow_unchecked)


def _without_waivers(design: Design, rule_set: RuleSet, report: FileReport) -> Design:
    from checker.design.calculations import without_calculations

    design, names = without_calculations(design, rule_set.accepted_calculations)
    if waivers := design.sections.pop("waivers", None):
        report.notes.append(
            tr("--no-waivers: the design's {waivers} waiver(s) do not count.", waivers=len(waivers))
        )
    if names:
        shown = ", ".join(names[:_MOST_NAMED] + ["…"] * (len(names) > _MOST_NAMED))
        report.notes.append(
            tr(
                "--no-waivers: these calculations do not count, as the owner has not accepted them here: "
                "{names}.",
                names=shown,
            )
        )
    return design


class Session:
    def __init__(self, options: Options) -> None:
        self.options = options
        self._rule_sets: dict[str | None, RuleSet | InputError] = {}
        self._baseline: Baseline | None = None
        self._configs: dict[str, str | None] = {}

    def config_for(self, path: str) -> str | None:
        if path not in self._configs:
            self._configs[path] = self.options.config or (
                None if self.options.no_config else find_config(path)
            )
        return self._configs[path]

    def language(self, configs: Iterable[str | None]) -> str:
        """Return the language of the options, or else of the first config that has one, even if that is at
        fault elsewhere. English is the default."""
        if self.options.language in LANGUAGES:
            return str(self.options.language)
        for config in filter(None, dict.fromkeys(configs)):
            with suppress(InputError):
                root = read_document(config, may_be_empty=True).root
                if (
                    isinstance(root, dict)
                    and (typed := str(root.get("language")).strip().lower()) in LANGUAGES
                ):
                    return typed
        return "en"

    def _rules_or_faults(self, config_path: str | None) -> RuleSet | InputError:
        if config_path not in self._rule_sets:
            try:
                self._rule_sets[config_path] = self._load_rules(config_path)
            except InputError as error:
                self._rule_sets[config_path] = error
        return self._rule_sets[config_path]

    def rule_set(self, config_path: str | None) -> RuleSet:
        loaded = self._rules_or_faults(config_path)
        if isinstance(loaded, InputError):
            raise loaded.with_traceback(None)
        return loaded

    def _load_rules(self, config_path: str | None) -> RuleSet:
        options, config = self.options, None
        if options.fail_on not in ("error", "warning"):
            raise InputError([Problem(tr("--fail-on is `error` or `warning`."))])
        if options.language not in (None, *LANGUAGES):
            raise InputError([Problem(tr("--language is one of: {known}.", known=", ".join(LANGUAGES)))])
        if config_path:
            from checker.engine.config import load_config

            config = load_config(config_path)
        if options.baseline and self._baseline is None:
            from checker.engine.baseline import Baseline

            self._baseline = Baseline(options.baseline)
        return RuleSet(
            options.rules,
            options.packs,
            options.select,
            options.ignore,
            config,
            options.no_second_opinion,
            options.required_families,
            options.allowed_makers,
        )

    def check_file(self, path: str, skip_other: bool) -> FileReport | None:
        """Check one file and return its report, or None for YAML that is passed over."""
        shown = STANDARD_INPUT_NAME if path == STANDARD_INPUT else path
        try:
            data = read_bytes(path)
        except InputError as error:
            return FileReport(shown, problems=error.problems)
        return self.check_bytes(data, shown, skip_other)

    def check_bytes(self, data: bytes, path: str, skip_other: bool = False) -> FileReport | None:
        report = FileReport(path, design_hash=sha256(data).hexdigest())
        try:
            document = None
            try:
                document = design_document(data, path) if skip_other else parse_bytes(data, path)
                if document is None:
                    return None
            except InputError as error:
                report.problems += error.problems
            self._check_document(document, report)
        except InputError as error:
            report.problems += error.problems
        except MemoryError:
            report.verdict = "invalid"
            _RESERVE.clear()
            report.problems.append(Problem(OUT_OF_MEMORY, path))
        except Exception as error:
            report.verdict = "invalid"
            if os.environ.get("CHECK_TRACEBACK"):
                raise
            message = tr(
                "The checker itself failed: {error}. Please report it with this file.", error=repr(error)
            )
            report.problems.append(Problem(message, path))
        if not report.attachments and report.problems and _RESERVE:
            from checker.design.named_files import files_named_in

            report.named_files = files_named_in(data, path)
        return report

    def _check_document(self, document: Document | None, report: FileReport) -> None:
        """Resolve the file's config, and then read and check its design by that. The document is None if the
        file is no YAML. Faults of the rules are raised last, so that those of the design are reported too."""
        report.checked_on, report.config = day_of_the_check(), self.config_for(report.path)
        rule_set, design = self._rules_or_faults(report.config), None
        vocabulary = rule_set.vocabulary if isinstance(rule_set, RuleSet) else Vocabulary(is_unknown=True)
        try:
            design = document and self._load(document, report, vocabulary)
        except InputError as error:
            report.problems += error.problems
        if isinstance(rule_set, InputError):
            raise rule_set.with_traceback(None)
        report.rules_hash, report.changes = rule_set.hash, rule_set.changes
        report.switched_off, report.added_rules = sorted(rule_set.off), rule_set.additions
        if design:
            self.evaluate(design, rule_set, report)
            self._ground(report, design, rule_set)

    def _load(self, document: Document, report: FileReport, vocabulary: Vocabulary) -> Design:
        if document.assumed_encoding:
            report.notes.append(
                tr(
                    "The file is not UTF-8; the encoding {assumed_encoding} was assumed.",
                    assumed_encoding=document.assumed_encoding,
                )
            )
        design = load_design(document, vocabulary)
        report.project = design.project
        report.attachments = {found.path: found.sha256 for found in design.attachments.values()}
        return design

    def _ground(self, report: FileReport, design: Design, rule_set: RuleSet) -> None:
        report.file_digests = {
            path: file_hash(path, read_bytes(path, MAX_LOG_BYTES)) for path in report.attachments
        }
        baseline = self._baseline.hash if self._baseline else ""
        report.grounds = {
            "design": text_hash(design.document.text),
            "files": text_hash(*report.file_digests.values()),
            "rules": rule_set.hash,
            "config": text_hash(rule_set.config.document.text if rule_set.config else ""),
            "options": text_hash(repr((*self.options.gate, self.options.no_waivers)), baseline),
        }

    def evaluate(self, design: Design, rule_set: RuleSet, report: FileReport) -> None:
        counting = _without_waivers(design, rule_set, report) if self.options.no_waivers else design
        evaluation = Evaluation(counting, rule_set, design)
        rules = list(rule_set.rules(evaluation.sections))
        first = [rule for rule in rules if rule.kind not in (*_OF_THE_REVIEW, _AFTER_WAIVERS)]
        evaluation.run(first)
        if reviewing := [rule for rule in rules if rule.kind in _OF_THE_REVIEW]:
            from checker.engine.reviewing import count_families, weigh_departures

            count_families(evaluation)
            if any(rule.kind == "departure" for rule in reviewing):
                weigh_departures(evaluation, first)
            evaluation.run(reviewing)
        report.departures = [
            Departure(one.key, one.typed_value, one.usual_value, one.owners, one.resting)
            for one in evaluation.subjects("departure")
        ]
        if rule_set.owners_waivers:
            from checker.engine.waiving import apply_owners_waivers

            report.notes += apply_owners_waivers(evaluation, report.path)
        if waivers := evaluation.subjects(_AFTER_WAIVERS):
            from checker.engine.waiving import apply_waivers

            apply_waivers(waivers, evaluation.findings, rule_set)
            evaluation.run(rule for rule in rules if rule.kind == _AFTER_WAIVERS)
        report.figures = list(evaluation.figures(detail=False))
        report.findings, report.families = in_file_order(evaluation.findings), evaluation.families()
        report.assumptions, report.extras = evaluation.assumptions(), evaluation
        report.skipped_families = evaluation.skipped_families()
        report.makers = evaluation.study.makers
        report.omissions = evaluation.study.omissions()
        report.notes += report.omissions
        if self._baseline:
            self._baseline.mark(report)
        fold_repeats(report.findings)
        places = evaluation.places()
        if evaluation.study.gathers_warnings:
            places.gather()
        places.advise(self.options.tried_places)
        if not any(report.summary.values()):
            report.notes.append(tr("No rule that is switched on applies to this design."))
        report.verdict = "fail" if any(map(self.options.gate.blocks, report.findings)) else "pass"

    def _valid_rule_sets(self) -> list[RuleSet]:
        return [loaded for loaded in self._rule_sets.values() if isinstance(loaded, RuleSet)]

    def config_warnings(self) -> list[Problem]:
        """Return the warnings about the configs and rule files that were read."""
        found = dict.fromkeys(problem for one in self._valid_rule_sets() for problem in one.empty_keys())
        return sorted(found, key=lambda problem: (problem.path, problem.place))

    def rule_inputs(self) -> list[str]:
        """The configs, rule files and baseline that were named or read."""
        sets = self._valid_rule_sets()
        named = [*self._rule_sets, self.options.baseline, *self.options.rules]
        named += [path for one in sets for path in one.maker_files]
        for config, loaded in self._rule_sets.items():
            if config and isinstance(loaded, InputError):
                from checker.design.named_files import files_named_in

                with suppress(InputError):
                    named += files_named_in(read_bytes(config), config)
        return [path for path in named if path] + [pack.document.path for s in sets for pack in s.user_packs]
