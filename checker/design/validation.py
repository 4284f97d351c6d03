"""Validates a node against a model, and words pydantic's errors for a designer."""

import re
from typing import Any, TypeVar

from pydantic_core import ErrorDetails, ValidationError

from checker.design.model import KeyFault, ListOf, ListOrMapping, MappingOf, Model, Shape, Tagged, keys_of
from checker.design.scalars import Scalar, hint_for
from checker.language import joined, tr, word
from checker.problems import InputError, Problem, quoted, suggestion
from checker.reading import Document, KeyPath, Mapping
from checker.reading.limits import MAX_PROBLEMS

M = TypeVar("M", bound=Model)


def validate(
    model: type[M], node: object, document: Document, path: KeyPath, problems: list[Problem]
) -> M | None:
    """The model, or None after adding to `problems`. `path` leads to `node` in the document."""
    try:
        return model.validated(node)
    except ValidationError as error:
        for details in error.errors(include_url=False)[: max(1, MAX_PROBLEMS - len(problems))]:
            if problem := _word(details, model, node, document, path):
                problems.append(problem)
        return None


def validate_file(model: type[M], document: Document) -> M:
    problems = list(document.problems)
    valid = validate(model, document.root, document, (), problems)
    if valid is None or problems:
        raise InputError(problems)
    return valid


def key_name(path: KeyPath) -> str:
    """The key as the designer sees it: `temperature.supply`, or the list that holds an item."""
    names: list[str] = []
    for step in reversed(path):
        if isinstance(step, str):
            names.insert(0, step)
        elif names:
            break
    if len(names) > 1 and names[0] == "defaults":
        del names[0]
    return quoted(".".join(names)) if names else tr("The file")


def unknown_key(document: Document, path: KeyPath, known: list[str]) -> Problem:
    typed = str(path[-1])
    hint = tr(" Put a space after the colon.") if ":" in typed else hint_for(typed, known)
    place = document.locate(path, at_key=True)
    line = document.source_line(place.line)
    before, after = line[: place.column - 1], line[place.column - 1 :].removeprefix(typed).lstrip()
    text = re.search(r"(\w+): +([^:{}\[\]\"']+), *$", before)
    if text and after[:1] in (",", "}") and ":" not in typed:
        whole = f"{text[2]}, {typed}"
        message = tr(
            '{text}: in braces YAML splits the text at its comma. Quote it: "{whole}".',
            text=quoted(text[1]),
            whole=whole,
        )
        return document.problem(message, path, at_key=True)
    return document.problem(tr("Unknown key {word}.{hint}", word=quoted(typed), hint=hint), path, at_key=True)


def empty_key(document: Document, path: KeyPath) -> Problem:
    """Return the warning for a key that is typed and left empty."""
    message = tr("{key} is empty, so it has no effect. Fill it in, or remove it.", key=key_name(path))
    return document.problem(message, path, at_key=True)


def _holder(model: type[Model], node: Any, location: KeyPath) -> tuple[Shape, Any]:
    """The shape and the node at `location`."""
    shape: Shape = model
    for step in location:
        if isinstance(shape, ListOf | MappingOf):
            shape = shape.item
        elif isinstance(shape, type):
            shape = keys_of(shape)[str(step)].shape
        node = node[step]
        if isinstance(shape, Tagged):
            shape = shape.model_for(node)
        elif isinstance(shape, ListOrMapping):
            shape = shape.shape_for(node)
    return shape, node


def _word(
    details: ErrorDetails, model: type[Model], node: object, document: Document, base: KeyPath
) -> Problem | None:
    location, kind = details["loc"], details["type"]
    path = base + location
    if kind in ("extra_forbidden", "missing"):
        holder, mapping = _holder(model, node, location[:-1])
        assert isinstance(holder, type)
        keys = keys_of(holder)
        if kind == "extra_forbidden":
            return unknown_key(document, path, list(keys))
        name = str(location[-1])
        if name == "branch" and location[-3:-1] == ("route", 0):
            return None
        strangers = [key for key in mapping if key not in keys] if isinstance(mapping, Mapping) else []
        if any(f"`{name}`" in suggestion(key, keys) for key in strangers):
            return None
        shape = keys[name].shape
        give = (
            tr(" Give {expected}.", expected=shape.expected)
            if isinstance(shape, Scalar) and type(shape) is not Scalar
            else ""
        )
        return document.problem(
            tr(
                "{path} is missing. {description}{give}",
                path=key_name(path),
                description=word(keys[name].description),
                give=give,
            ),
            path,
        )
    if kind == "value_error":
        cause = details["ctx"]["error"]
        path += cause.path if isinstance(cause, KeyFault) else ()
        return document.problem(joined(": ", (key_name(path), str(cause))), path)
    wanted = tr("a list, such as [a, b]") if kind == "list_type" else tr("a mapping, such as {{key: value}}")
    found = details["input"]
    got = tr("empty") if found is None else quoted(found) if isinstance(found, str) else tr("not one")
    return document.problem(
        tr("{path} must be {wanted}, but is {got}.", path=key_name(path), wanted=wanted, got=got), path
    )


def duplicate_ids(document: Document, items: list[tuple[str, KeyPath]]) -> list[Problem]:
    """Return an input error for each id that is used again. `items` are ids with the paths of their
    entries."""
    first: dict[str, KeyPath] = {}
    problems: list[Problem] = []
    for name, path in items:
        if first.setdefault(name, path) != path and len(problems) < MAX_PROBLEMS:
            line = document.locate_use((*first[name], "id")).line
            message = tr(
                "Duplicate `id` {name}: it is already used on line {line}.", name=quoted(name), line=line
            )
            problems.append(document.problem_at(message, document.locate_use((*path, "id"))))
    return problems


def entries(node: object) -> list[tuple[int, Mapping]]:
    """The mappings in what should be a list of them. Checks across entries run on these, even if
    some entry is invalid, so that all errors are reported together."""
    items = node if isinstance(node, list) else []
    return [(index, item) for index, item in enumerate(items) if isinstance(item, Mapping)]


def text_at(mapping: Mapping, key: str) -> str | None:
    value = mapping.get(key)
    return value.strip() if isinstance(value, str) else None


def listed_ids(node: object, path: KeyPath) -> list[tuple[str, KeyPath]]:
    return [(name, (*path, index)) for index, item in entries(node) if (name := text_at(item, "id"))]
