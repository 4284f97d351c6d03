"""From a document to a design, with every input error reported together."""

from dataclasses import dataclass, field
from importlib import import_module
from typing import TYPE_CHECKING, Any

from checker.design.aliases import rename_keys
from checker.design.attachment import Attachment
from checker.design.model import Model, optional, required
from checker.design.recognition import nested_design
from checker.design.scalars import Text, Version
from checker.design.sections import SECTIONS
from checker.design.validation import duplicate_ids, entries, listed_ids, unknown_key, validate
from checker.design.vocabulary import Vocabulary, in_force, using
from checker.language import joined, tr
from checker.problems import InputError, Problem, quoted
from checker.reading import Document, KeyPath, Mapping, Sequence
from checker.reading.document import overlay
from checker.reading.limits import MAX_PROBLEMS

if TYPE_CHECKING:
    from checker.design.own_fields import FieldValue


class Project(Model):
    """The details of the project, for the report's heading."""

    name: Text | None = optional("Name of the project.")
    number: Text | None = optional("Project or drawing number.")
    revision: Text | None = optional("Revision of the design.")
    location: Text | None = optional("The place where the project is built.")
    client: Text | None = optional("The client for whom the project is built.")
    designer: Text | None = optional("The author of the design.")
    date: Text | None = optional("Date of the design.")
    description: Text | None = optional("Anything else that a reviewer should know.")


class Heading(Model):
    design_format: Version = required("Marks the file as a design.")
    project: Project | None = optional("The details of the project, for the report's heading.")


@dataclass
class Design:
    document: Document
    project: dict[str, str]
    # By key: a model, or a list of them.
    sections: dict[str, Any]
    # By the place that names each.
    attachments: dict[KeyPath, Attachment] = field(default_factory=dict)
    vocabulary: Vocabulary = field(default_factory=Vocabulary)
    # The `x-` fields that the packs declare, by their paths.
    fields: "dict[KeyPath, FieldValue]" = field(default_factory=dict)


def load_design(document: Document, vocabulary: Vocabulary | None = None) -> Design:
    """Return the design in a document. Raises `InputError` with all its input errors."""
    with using(vocabulary or in_force()):
        return _load_in_any_language(document)


def _load_in_any_language(document: Document) -> Design:
    root = document.root
    try:
        return _load(document)
    except InputError:
        # Only now, so that a design in English pays nothing for it.
        document.root = root
        if not rename_keys(document):
            raise
    return _load(document)


def _load(document: Document) -> Design:
    root = document.root
    if not (isinstance(root, Mapping) and "design_format" in root) and (path := nested_design(root)):
        where = joined(
            tr(" and "), (tr("a list dash") if isinstance(step, int) else quoted(step) for step in path)
        )
        message = tr(
            "The design is nested under {where}. Remove that, so that its keys start the line.", where=where
        )
        raise InputError([*document.problems, document.problem(message, path, at_key=True)])
    if not isinstance(root, Mapping):
        message = tr("A design is a mapping that starts with `design_format: 1`.")
        raise InputError([*document.problems, document.problem(message)])
    _require_memory(document)
    problems = list(document.problems)
    known = ["design_format", "project", "defaults", *SECTIONS]
    problems += [unknown_key(document, (key,), known) for key in root if key not in known][:MAX_PROBLEMS]
    heading = validate(Heading, {key: root[key] for key in known[:2] if key in root}, document, (), problems)
    if root.get("defaults") is not None:
        root = document.root = _with_defaults(root, document, problems)
    sections = {
        key: _load_section(key, root, document, problems) for key in SECTIONS if root.get(key) is not None
    }
    if not problems and not any(_has_content(sections[key]) for key in sections if key not in _AUXILIARY):
        problems.append(
            document.problem(tr("There is nothing to check. Add `pipelines`, `drying` or another section."))
        )
    attachments = {}
    for key in sections if not problems else ():
        # A section's module may read the files that its entries name.
        if read := getattr(import_module(SECTIONS[key].model.__module__), "attachments", None):
            attachments.update(read(sections[key], document, problems))
    vocabulary, fields = in_force(), {}
    if vocabulary.fields and not problems:
        from checker.design.own_fields import read_fields

        fields = read_fields(document, vocabulary.fields, problems)
    if problems or heading is None:
        raise InputError(problems)
    project = {key: text for key, text in vars(heading.project).items() if text} if heading.project else {}
    return Design(document, project, sections, attachments, vocabulary, fields)


def _require_memory(document: Document) -> None:
    """Raise `MemoryError` early if memory is short, as pydantic's core would abort the process instead. This
    asks for less than the whole check will need; pages that are never touched cost no time."""
    bytes(2**23 + 300 * document.size)


_AUXILIARY = ("waivers", "seasons", "zones")


def _has_content(section: list[Model] | Model) -> bool:
    return bool(section) if isinstance(section, list) else any(vars(section).values())


def _load_section(key: str, root: Mapping, document: Document, problems: list[Problem]) -> Any:
    section, node = SECTIONS[key], root[key]
    model = section.model
    loaded: Any = None
    if not section.is_list:
        loaded = validate(model, node, document, (key,), problems)
    elif isinstance(node, list):
        loaded = [
            validate(model, item, document, (key, index), problems)
            for index, item in enumerate(node)
            if len(problems) < MAX_PROBLEMS
        ]
        problems += duplicate_ids(document, listed_ids(node, (key,)))
    else:
        problems.append(
            document.problem(tr("`{key}` must be a list: start each entry with `- `.", key=key), (key,))
        )
    # A section's module may check what spans several entries, such as the ids that they refer to.
    if cross_check := getattr(import_module(model.__module__), "cross_check", None):
        problems += cross_check(root, document)[:MAX_PROBLEMS]
    return loaded


def _with_defaults(root: Mapping, document: Document, problems: list[Problem]) -> Mapping:
    """The root with `defaults` laid under every pipeline. Its `cover` yields to a pipeline's levels."""
    from checker.design.pipeline import OWN_KEYS, defaults_problems

    found = defaults_problems(root["defaults"], document)
    problems += found
    if not isinstance(root["defaults"], Mapping):
        return root
    defaults = overlay(root["defaults"], Mapping())
    for key in OWN_KEYS:
        defaults.pop(key, None)
    beside_levels = overlay(defaults, Mapping())
    beside_levels.pop("cover", None)
    merged = overlay(root, Mapping())
    if isinstance(pipelines := root.get("pipelines"), list):
        merged["pipelines"] = Sequence()
        merged["pipelines"].marks = root["pipelines"].marks
        merged["pipelines"].extend(pipelines)
        for index, pipeline in entries(pipelines):
            merged["pipelines"][index] = overlay(
                beside_levels if pipeline.get("levels") else defaults, pipeline
            )
    return merged
