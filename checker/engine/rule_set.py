"""The rules in force: the built-in ones, with what options and a config add, change or switch off."""

from collections.abc import Iterable, Iterator, Sequence
from fnmatch import fnmatchcase
from functools import cached_property
from hashlib import sha256
from pathlib import Path
from typing import TYPE_CHECKING

from checker.catalogue import DEFAULT_MAKER
from checker.design.digest import digest
from checker.design.maker import Maker, PadLayers, built_in_maker
from checker.design.model import keys_of
from checker.design.quantities import Quantity
from checker.design.sections import RULED_SECTIONS
from checker.design.validation import empty_key
from checker.design.vocabulary import Vocabulary
from checker.engine import packs
from checker.engine.results import Change
from checker.engine.rules import Figure, Override, Pack, Rule
from checker.language import number, tr, word
from checker.problems import InputError, Problem, choices_hint, quoted, suggestion
from checker.reading import KeyPath
from checker.subjects.study import OPINION_RULES
from checker.subjects.vocabulary import section_of
from checker.units import QuantityError, Unit, describe, parse_quantity
from checker.units.display import show

if TYPE_CHECKING:
    from checker.engine.config import Config, RuleSettings


class RuleSet:
    """The rules in force. Raises `InputError` with every fault in the options, the config and the rule
    files."""

    def __init__(
        self,
        rule_paths: Sequence[str] = (),
        pack_names: Sequence[str] = (),
        select: Sequence[str] = (),
        ignore: Sequence[str] = (),
        config: "Config | None" = None,
        no_second_opinion: bool = False,
        required_families: Sequence[str] = (),
        allowed_makers: Sequence[str] = (),
    ) -> None:
        self.config = config
        self._refuses_opinion = no_second_opinion or bool(config and config.file.second_opinion is False)
        self.problems: list[Problem] = []
        self.changes: list[Change] = []
        self.off: set[str] = set()
        self.changed: dict[str, Rule] = {}
        self.optional = self._optional_files(pack_names)
        self.makers: dict[str, Maker] = {}
        self.maker_files: list[str] = []
        in_folders = self._add_makers(config) if config else {}
        self.allowed_makers = (config and config.file.allowed_makers) or list(allowed_makers) or None
        if absent := config and config.absent_rule_paths():
            raise InputError([*self.problems, *absent])
        try:
            self.user_packs = packs.user_packs(
                [*rule_paths, *(config.rule_paths if config else ()), *in_folders]
            )
        except InputError as error:
            raise InputError([*self.problems, *error.problems]) from None
        self._check_makers(in_folders)
        self.user_rules = {rule.id: rule for pack in self.user_packs for rule in pack.rules}
        self.files = [*packs.default_files(), *self.optional]
        for rule_id, settings in ((config.file.rules if config else None) or {}).items():
            self._configure(rule_id, settings)
        self.owners_waivers = (config.file.waivers if config else None) or []
        self.accepted_calculations = (config.file.accepted_calculations if config else None) or []
        for index, waiver in enumerate(self.owners_waivers):
            if self.find(waiver.rule) is None:
                self.problems.append(
                    self._problem(self.unknown_rule(waiver.rule), ("waivers", index, "rule"))
                )
        self._filter(select, ignore)
        self.required_families = self._sections_of(required_families)
        if self.problems:
            raise InputError(self.problems)

    def _optional_files(self, names: Sequence[str]) -> list[Path]:
        known, configured = packs.optional_files(), (self.config.file.packs if self.config else None) or []
        for index, name in enumerate([*configured, *names]):
            if name not in known:
                message = tr(
                    "Unknown pack {name}.{name2}", name=quoted(name), name2=choices_hint(name, known)
                )
                self.problems.append(
                    self._problem(message, ("packs", index) if index < len(configured) else None)
                )
        return [file for name, file in known.items() if name in names or name in configured]

    def _add_makers(self, config: "Config") -> dict[str, str]:
        """Add the config's makers, and return the rule files in their folders, each with its maker."""
        if not (config.file.maker_paths or config.file.catalogues):
            return {}
        from checker.engine.makers import OwnMakers

        own = OwnMakers(config)
        self.makers, self.maker_files = own.makers, own.files
        self.changes += own.changes
        if own.problems:
            raise InputError(self.problems + own.problems)
        return own.rule_files

    def _check_makers(self, in_folders: dict[str, str]) -> None:
        known = Vocabulary(makers=self.makers).maker_names

        def unknown(name: str) -> str:
            return tr("Unknown maker {name}.{hint}", name=quoted(name), hint=choices_hint(name, known))

        if self.config and self.config.file.allowed_makers == []:
            self.problems.append(self._problem(tr("List a maker, or remove the key."), ("allowed_makers",)))
        for index, name in enumerate(self.allowed_makers or ()):
            self.problems += [self._problem(unknown(name), ("allowed_makers", index))] * (name not in known)
        for pack in self.user_packs:
            pack.maker = pack.maker or in_folders.get(pack.document.path)
            named = {
                one.maker: one.path if one.maker != pack.maker else () for one in (*pack.rules, *pack.figures)
            }
            self.problems += [
                pack.document.problem(unknown(name), (*path, "maker"))
                for name, path in named.items()
                if name and name not in known
            ]

    def _change_layer(self, name: str, text: str) -> str:
        """Set the movement that one layer of pads takes, and return the usual value as a text. Of two
        changes, the smaller counts. Raises `ValueError`."""
        shape, usual = keys_of(PadLayers)[name].shape, built_in_maker(DEFAULT_MAKER)
        assert isinstance(shape, Quantity)
        maker, value = self.makers.get(DEFAULT_MAKER, usual), shape.validate(text)
        value = value if maker.pads[name] == usual.pads[name] else min(value, maker.pads[name])
        self.makers[DEFAULT_MAKER] = maker._replace(pads={**maker.pads, name: value})
        return show(usual.pads[name], shape.unit)

    def _sections_of(self, families: Sequence[str]) -> dict[str, str]:
        """Return the section that the rules of each required family are about."""
        configured = (self.config.file.required_families if self.config else None) or []
        if not (wanted := [*configured, *families]):
            return {}
        kinds = {rule.info.family: rule.kind for pack in self.packs_for() for rule in pack.rules}
        for index, name in enumerate(wanted):
            if name not in kinds:
                message = tr(
                    "Unknown family {name}.{hint}", name=quoted(name), hint=choices_hint(name, kinds)
                )
                self.problems.append(
                    self._problem(message, ("required_families", index) if index < len(configured) else None)
                )
        return {name: section_of(kinds[name]) for name in wanted if name in kinds}

    def _problem(self, message: str, path: KeyPath | None, *, at_key: bool = False) -> Problem:
        return (
            self.config.document.problem(message, path, at_key=at_key)
            if self.config and path
            else Problem(message)
        )

    @cached_property
    def vocabulary(self) -> Vocabulary:
        own = [pack.vocabulary for pack in self.user_packs]
        kinds = {name: meaning for one in own for name, meaning in one.neighbour_kinds.items()}
        return Vocabulary(
            [field for one in own for field in one.fields], kinds, self.makers, self.allowed_makers
        )

    @cached_property
    def ids(self) -> list[str]:
        """The ids of every rule that is loaded, on or off."""
        files = set(self.files)
        return [rule_id for rule_id, file in packs.built_in_ids().items() if file in files] + list(
            self.user_rules
        )

    @cached_property
    def second_opinion(self) -> bool | None:
        """Whether a second opinion is wanted; None if every rule that would use it is switched off."""
        is_used = not self.off or any(
            fnmatchcase(one, OPINION_RULES) and one not in self.off for one in self.ids
        )
        return not self._refuses_opinion if is_used else None

    def find(self, rule_id: str) -> Rule | None:
        """Return the rule with this id, even from an optional pack that is off, or None if there is none."""
        if file := packs.built_in_ids().get(rule_id):
            return self.changed.get(rule_id) or next(
                r for r in packs.built_in_pack(file).rules if r.id == rule_id
            )
        return self.changed.get(rule_id) or self.user_rules.get(rule_id)

    def unknown_rule(self, rule_id: str) -> str:
        return tr(
            "Unknown rule {rule_id}.{rule_id2}",
            rule_id=quoted(rule_id),
            rule_id2=suggestion(rule_id, [*packs.built_in_ids(), *self.user_rules]),
        )

    def _configure(self, rule_id: str, settings: "RuleSettings") -> None:
        assert self.config
        rule, origin = self.find(rule_id), self.config.document.path
        if rule is None:
            self.problems.append(self._problem(self.unknown_rule(rule_id), ("rules", rule_id), at_key=True))
            return
        limits = {}
        for name, text in (settings.limits or {}).items():
            try:
                if name in (rule.entry.maker_limits or ()) and name in keys_of(PadLayers):
                    was = self._change_layer(name, text)
                else:
                    limits[name], was = _limit(rule, name, text), (rule.entry.limits or {})[name]
            except ValueError as error:
                self.problems.append(
                    self._problem(f"{quoted(name)}: " + str(error), ("rules", rule_id, "limits", name))
                )
            else:
                self.changes.append(
                    Change(
                        rule_id,
                        tr(
                            "limit {name} is {text}, not {was}", name=name, text=number(text), was=number(was)
                        ),
                        origin,
                    )
                )
        if settings.severity == "off":
            self.off.add(rule_id)
            self.changes.append(Change(rule_id, tr("switched off"), origin))
            return
        if settings.severity not in (None, rule.info.severity):
            self.changes.append(
                Change(
                    rule_id,
                    tr(
                        "severity is {severity}, not {severity2}",
                        severity=word(str(settings.severity)),
                        severity2=word(rule.info.severity),
                    ),
                    origin,
                )
            )
        self.changed[rule_id] = Rule(rule.entry, rule.pack, rule.path, Override(settings.severity, limits))

    def _filter(self, select: Sequence[str], ignore: Sequence[str]) -> None:
        if select:
            unselected = set(self.ids) - self._matching(select, "--select")
            self.off |= unselected
            text = tr("only these ran; {unselected} others are switched off", unselected=len(unselected))
            self.changes.append(Change(", ".join(select), text, "--select"))
        for rule_id in sorted(self._matching(ignore, "--ignore")):
            self.off.add(rule_id)
            self.changes.append(Change(rule_id, tr("switched off"), "--ignore"))

    def _matching(self, patterns: Iterable[str], option: str) -> set[str]:
        matched: set[str] = set()
        for pattern in patterns:
            found = {rule_id for rule_id in self.ids if fnmatchcase(rule_id, pattern)}
            if not found:
                idle = [
                    file.stem
                    for rule_id, file in packs.built_in_ids().items()
                    if fnmatchcase(rule_id, pattern)
                ]
                hint = tr(" Add --pack {idle}.", idle=idle[0]) if idle else suggestion(pattern, self.ids)
                self.problems.append(
                    Problem(
                        tr(
                            "{option} {pattern} matches no rule.{hint}",
                            option=option,
                            pattern=quoted(pattern),
                            hint=hint,
                        )
                    )
                )
            matched |= found
        return matched

    def packs_for(self, sections: Iterable[str] = RULED_SECTIONS) -> list[Pack]:
        files = [file for section in sections for file in packs.section_files(section)] + self.optional
        return [*(packs.built_in_pack(file, examples=False) for file in files), *self.user_packs]

    def rules(self, sections: Iterable[str] = RULED_SECTIONS) -> Iterator[Rule]:
        for pack in self.packs_for(sections):
            yield from (self.changed.get(rule.id, rule) for rule in pack.rules if rule.id not in self.off)

    def skipped(self, sections: Iterable[str]) -> Iterator[Rule]:
        for pack in self.packs_for(sections) if self.off else ():
            yield from (rule for rule in pack.rules if rule.id in self.off)

    def figures(self, sections: Iterable[str]) -> list[Figure]:
        return [figure for pack in self.packs_for(sections) for figure in pack.figures]

    def empty_keys(self) -> list[Problem]:
        """Return a warning for each key of the config or a rule file that loses checks by being empty."""
        found = self.config.empty_keys() if self.config else []
        emptied = (pack for pack in self.user_packs if pack.file.is_left_empty("rules"))
        return found + [empty_key(pack.document, ("rules",)) for pack in emptied]

    @property
    def additions(self) -> list[str]:
        return [file.stem for file in self.optional] + [pack.document.path for pack in self.user_packs]

    @cached_property
    def hash(self) -> str:
        """The hash of the rule files' text and of every change. It does not depend on where they lie or how
        lines end."""
        texts = [
            *map(packs.built_in_text, self.files),
            *sorted(pack.document.text for pack in self.user_packs),
        ]
        texts += sorted(self.off) + ["no second opinion"] * self._refuses_opinion
        texts += [f"required {family}" for family in sorted(self.required_families)]
        texts += map(digest, (*self.owners_waivers, *self.accepted_calculations))
        texts += [
            repr([one.catalogue.sizes if part is one.catalogue else part for part in one])
            for _, one in sorted(self.makers.items())
        ]
        texts += [f"allowed {name}" for name in sorted(self.allowed_makers or ())]
        for rule_id, rule in sorted(self.changed.items()):
            texts.append(
                repr((rule_id, rule.info.severity, sorted((k, v[0]) for k, v in rule.limits.items())))
            )
        return sha256("\0".join(texts).encode()).hexdigest()


def _limit(rule: Rule, name: str, text: str) -> tuple[float, Unit]:
    if name not in rule.limits:
        hint = choices_hint(name, rule.limits) if rule.limits else tr(" It has none that can be changed.")
        raise QuantityError(tr("the rule `{id}` has no such limit.{hint}", id=rule.id, hint=hint))
    value, unit = parse_quantity(text)
    own = rule.limits[name][1]
    if unit.dimension != own.dimension or (own.symbol == "%" and not unit.symbol):
        typed = (rule.entry.limits or {})[name]
        raise QuantityError(
            tr(
                "{text} has the wrong dimension or no unit: this limit is {dimension}, such as {typed}.",
                text=quoted(text),
                dimension=describe(own.dimension),
                typed=typed,
            )
        )
    return value, unit
