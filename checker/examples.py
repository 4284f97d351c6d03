"""Runs the examples of rules."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from checker.engine import packs
from checker.engine.rules import Rule
from checker.problems import InputError, Problem
from checker.reading import KeyPath, parse_document, read_document
from checker.reading.writing import with_extras, yaml_text
from checker.session import Options, Session


class Example(NamedTuple):
    rule: Rule
    # `pass`, `fail` or `unchecked`.
    expected: str
    number: int
    node: Any

    @property
    def path(self) -> KeyPath:
        return (*self.rule.path, "examples", self.expected, self.number - 1)


def examples_of(rule: Rule) -> Iterator[Example]:
    if listed := rule.entry.examples:
        for expected, nodes in (
            ("pass", listed.pass_),
            ("fail", listed.fail),
            ("unchecked", listed.unchecked),
        ):
            for number, node in enumerate(nodes or (), start=1):
                yield Example(rule, expected, number, node)


def _by_id(node: object) -> dict[object, Any]:
    items = node if isinstance(node, list) else []
    has_ids = all(isinstance(item, dict) and isinstance(item.get("id"), str) for item in items)
    return {item["id"]: item for item in items} if has_ids else {}


def laid_over(base: Any, own: Any) -> Any:
    """Return `own` laid over `base`. Mappings merge by key; a list merges by id if the base has all its ids,
    and else replaces."""
    if isinstance(base, dict) and isinstance(own, dict):
        return dict(base) | {key: laid_over(base.get(key), value) for key, value in own.items()}
    below, above = _by_id(base), _by_id(own)
    if above and above.keys() <= below.keys():
        return [laid_over(item, above.get(name, {})) for name, item in below.items()]
    return own


def _tree(text: str | None, path: str) -> Any:
    """Return the YAML tree of the text, or of the file if the text is None."""
    document = read_document(path) if text is None else parse_document(text, path)
    if document.problems:
        raise InputError(document.problems)
    return document.root


def design_path(example: Example) -> str:
    """Return the path at which an example's design counts as lying: beside the base, so that it can name a
    file there."""
    pack = example.rule.pack
    return str((Path(pack.document.path).parent / (pack.file.example_base or "example")).with_name("example"))


def design_text(example: Example) -> str:
    pack = example.rule.pack
    base = {"design_format": "1"}
    if pack.file.example_base:
        base = _tree(None, str(Path(pack.document.path).parent / pack.file.example_base))
    own = _tree(example.node, "example") if isinstance(example.node, str) else example.node
    return yaml_text(laid_over(with_extras(base), with_extras(own)))


class ExampleRunner:
    """A runner of the examples in the rule files at `paths`, or else in the built-in ones. Raises
    `InputError` if the files are invalid."""

    def __init__(self, paths: Sequence[str] = ()) -> None:
        built_in = {
            file.resolve(): file for file in (*packs.default_files(), *packs.optional_files().values())
        }
        named = [built_in[path] for path in (Path(path).resolve() for path in paths) if path in built_in]
        paths = [path for path in paths if Path(path).resolve() not in built_in]
        # The built-in examples show the second opinion as it is given without being asked.
        optional = [name for name in packs.optional_files() if paths or name != "beam-model"]
        required, makers = ([], []) if paths else (["flow"], ["wehotherm"])
        self.session = Session(
            Options(
                rules=paths, packs=optional, no_config=True, required_families=required, allowed_makers=makers
            )
        )
        rule_set = self.session.rule_set(None)
        chosen = [*map(packs.built_in_pack, named), *rule_set.user_packs]
        self.packs = chosen or list(map(packs.built_in_pack, rule_set.files))

    @property
    def rules(self) -> list[Rule]:
        return [rule for pack in self.packs for rule in pack.rules]

    def fault(self, example: Example) -> Problem | None:
        """Return what is wrong, placed at the example, or None if the example holds."""
        reason = self._reason(example)
        title = f"`{example.rule.id}`, {example.expected} example {example.number}"
        return example.rule.pack.document.problem(f"{title}: {reason}", example.path) if reason else None

    def _reason(self, example: Example) -> str:
        try:
            report = self.session.check_bytes(design_text(example).encode(), design_path(example))
        except InputError as error:
            return f"it cannot be read. {error}"
        assert report
        if report.problems:
            return "the design is invalid. " + " ".join(problem.message for problem in report.problems)
        results = [result for result in report.results if result.rule == example.rule.id]
        outcomes = {result.outcome for result in results}
        if example.expected in outcomes and not (example.expected == "pass" and "fail" in outcomes):
            return ""
        if not results:
            return "the rule applies to nothing in it."
        other = next(result for result in results if result.outcome != example.expected)
        return f"the outcome on {other.subject} is {other.outcome}. {other.message}"
