"""Finds and loads rule files: the built-in ones as a design needs them, a user's in full."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from checker.design.sections import RULED_SECTIONS
from checker.design.validation import duplicate_ids, key_name, validate_file
from checker.design.vocabulary import FIELD_HOLDERS
from checker.engine import pack_cache
from checker.engine.expressions.source import ExpressionError
from checker.engine.expressions.tables import TableError
from checker.engine.rule_file import RuleFile
from checker.engine.rules import Pack, Part, symbol_parts, table_parts
from checker.language import joined, tr
from checker.problems import InputError, Problem, quoted
from checker.reading import Document, KeyPath, Mapping, parse_document, read_document
from checker.reading.discovery import CONFIG_NAMES, yaml_files

_PACKAGE = Path(__file__).resolve().parent.parent
# Inside the package in a wheel, beside it in a checkout.
RULES_FOLDER = _PACKAGE / "rules" if (_PACKAGE / "rules").is_dir() else _PACKAGE.parent / "rules"


@cache
def section_files(section: str) -> list[Path]:
    return sorted((RULES_FOLDER / section).glob("*.yaml"))


@cache
def default_files() -> list[Path]:
    return [file for section in RULED_SECTIONS for file in section_files(section)]


@cache
def optional_files() -> dict[str, Path]:
    return {file.stem: file for file in section_files("optional")}


@cache
def built_in_text(file: Path) -> str:
    return file.read_text(encoding="utf-8")


@cache
def _lean_tree(file: Path) -> Any:
    """The file's tree without its examples, which are half of it and which a check does not need."""
    text = built_in_text(file)
    if (tree := pack_cache.load(text)) is None:
        tree = built_in_pack(file).document.root
        assert isinstance(tree, dict)
        rules = [{key: rule[key] for key in rule if key != "examples"} for rule in tree.get("rules") or ()]
        tree = tree | {"rules": rules}
        pack_cache.store(text, tree)
    return tree


@cache
def built_in_ids() -> dict[str, Path]:
    """Every built-in rule with its file."""
    files = [*default_files(), *optional_files().values()]
    return {rule["id"]: file for file in files for rule in _lean_tree(file)["rules"]}


@cache
def built_in_pack(file: Path, *, examples: bool = True) -> Pack:
    """Return the pack in a built-in rule file. Its expressions compile when first needed; the tests compile
    them all."""
    if not examples:
        return Pack(RuleFile.validated(_lean_tree(file)), Document(str(file), built_in_text(file)))
    document = parse_document(built_in_text(file), str(file))
    return Pack(validate_file(RuleFile, document), document)


def compile_problems(pack: Pack) -> list[Problem]:
    shared = [part for name, table in pack.tables.items() for part in table_parts(name, table)]
    if problems := _faults(pack.document, (), shared):
        return problems
    for calculation in (*pack.rules, *pack.figures):
        for stage in calculation.stages():
            if found := _faults(pack.document, calculation.path, stage):
                problems += found
                break
    return problems or _faults(pack.document, (), symbol_parts(pack))


def _faults(document: Document, base: KeyPath, parts: list[Part]) -> list[Problem]:
    problems = []
    for path, compile_part in parts:
        try:
            compile_part()
        except (ExpressionError, RecursionError) as error:
            where = (*base, *path, *(error.path if isinstance(error, TableError) else ()))
            cause = (
                error if isinstance(error, ExpressionError) else tr("the expression is nested too deeply.")
            )
            problems.append(document.problem(joined(": ", (key_name(where), str(cause))), where))
    return problems


def _user_documents(paths: Iterable[str], problems: list[Problem]) -> Iterable[Document]:
    seen = {file.resolve() for file in (*default_files(), *optional_files().values())}
    for path in paths:
        is_folder = Path(path).is_dir()
        files = yaml_files(path, problems) if is_folder else [path]
        found = 0
        for file in files:
            try:
                document = read_document(file)
            except InputError as error:
                problems += error.problems
                continue
            # A folder of rules may also hold the designs that its examples start from, and a config.
            is_design = isinstance(document.root, Mapping) and "design_format" in document.root
            if is_folder and (is_design or Path(file).name in CONFIG_NAMES):
                continue
            found += 1
            if Path(file).resolve() not in seen:
                seen.add(Path(file).resolve())
                yield document
            elif Path(file).resolve() in optional_files().values():
                problems.append(
                    Problem(tr("This pack is built in: use --pack {stem}.", stem=Path(file).stem), file)
                )
        if is_folder and not found:
            problems.append(Problem(tr("The folder holds no rule file."), path))


def _clashing_fields(pack: Pack, earlier: Sequence[Pack]) -> Iterator[Problem]:
    """Yield an input error for each field that an earlier pack declares in another way. Two packs may declare
    one field, if they do so alike."""
    known = [entry for one in earlier for entry in one.file.fields or ()]
    for index, entry in enumerate(pack.file.fields or ()):
        form = entry.type, entry.unit, entry.range, entry.choices
        rivals = (
            one
            for one in known
            if one.name == entry.name and (one.type, one.unit, one.range, one.choices) != form
        )
        if any(
            one.field.stands_on(holder) and entry.field.stands_on(holder)
            for one in rivals
            for holder in FIELD_HOLDERS
        ):
            message = tr("The field {name} is already declared in another way.", name=quoted(entry.name))
            yield pack.document.problem(message, ("fields", index, "name"))
        known.append(entry)


def user_packs(paths: Sequence[str]) -> list[Pack]:
    """Return the packs in the user's rule files and folders. Raises `InputError` with every fault in the
    files."""
    if not paths:
        return []
    packs: list[Pack] = []
    problems: list[Problem] = []
    owners = dict.fromkeys(built_in_ids(), tr("a built-in rule"))
    for document in _user_documents(paths, problems):
        try:
            pack = Pack(validate_file(RuleFile, document), document)
        except InputError as error:
            problems += error.problems
            continue
        problems += _clashing_fields(pack, packs)
        if not (pack.rules or pack.figures or any(pack.vocabulary[:2])):
            problems.append(document.problem(tr("The file has no `rules`.")))
        for calculations in (pack.rules, pack.figures):
            problems += duplicate_ids(document, [(item.id, item.path) for item in calculations])
        for rule in pack.rules:
            if rule.id in owners:
                message = tr(
                    "Duplicate `id` {id}: it is already used by {owners}.",
                    id=quoted(rule.id),
                    owners=owners[rule.id],
                )
                problems.append(document.problem(message, (*rule.path, "id")))
        owners |= {rule.id: tr("a rule in {path}", path=document.path) for rule in pack.rules}
        problems += compile_problems(pack)
        packs.append(pack)
    if problems:
        raise InputError(problems)
    return packs
