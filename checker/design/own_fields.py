"""Reads the `x-` fields that the packs declare. Any other `x-` key stays the designer's own note."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from checker.design.route import ELEMENT_TYPES
from checker.design.validation import entries
from checker.design.vocabulary import OwnField
from checker.language import joined, tr
from checker.problems import Problem, quoted, suggestion
from checker.reading import Document, KeyPath, Mapping
from checker.reading.document import Extra


class FieldValue(NamedTuple):
    field: OwnField
    value: Any


def _holders(root: Mapping) -> Iterator[tuple[str, Any, KeyPath]]:
    yield "project", root.get("project"), ("project",)
    for index, pipeline in entries(root.get("pipelines")):
        path: KeyPath = ("pipelines", index)
        yield from (("pipeline", pipeline, path), ("trench", pipeline.get("trench"), (*path, "trench")))
        yield from (
            ("bend", row, (*path, "levels", number)) for number, row in entries(pipeline.get("levels"))
        )
        for number, element in entries(pipeline.get("route")):
            own = (*path, "route", number)
            yield ELEMENT_TYPES.tag.validate(element["type"]) if element.extras else "", element, own
            for place, neighbour in entries(element.get("neighbours")):
                yield "neighbour", neighbour, (*own, "neighbours", place)


def _stray(key: str, holder: str, fields: Sequence[OwnField]) -> str:
    """Return why a key that is not declared here must have been meant as a field; empty if it need not."""
    if places := sorted({one for field in fields if field.name == key for one in field.holders}):
        return tr("{key} does not stand here, but on: {places}.", key=quoted(key), places=", ".join(places))
    names = [field.name[2:] for field in fields if field.stands_on(holder)]
    hint = suggestion(key[2:], names)
    meant = next((f"x-{name}" for name in names if f"`{name}`" in hint), "")
    return meant and tr(
        "Unknown key {word}.{hint}", word=quoted(key), hint=tr(" Did you mean `{meant}`?", meant=meant)
    )


def _value(field: OwnField, extra: Extra) -> Any:
    if extra.is_repeated:
        raise ValueError(tr("it stands twice here."))
    return field.shape.validate(extra.value)


def read_fields(
    document: Document, fields: Sequence[OwnField], problems: list[Problem]
) -> dict[KeyPath, FieldValue]:
    """Return the value of each declared field, by its path. The rest of the design must be valid."""
    assert isinstance(document.root, Mapping)
    found, faults = {}, list[Problem]()
    for holder, mapping, path in _holders(document.root):
        for key, extra in (getattr(mapping, "extras", None) or {}).items():
            field = next((one for one in fields if one.name == key and one.stands_on(holder)), None)
            try:
                if field is None and extra.value is not None and (message := _stray(key, holder, fields)):
                    faults.append(
                        document.problem_at(message, document.place_between(extra.marks[0], extra.marks[2]))
                    )
                elif field and extra.value is not None:
                    found[*path, key] = FieldValue(field, _value(field, extra))
            except ValueError as error:
                message = joined(": ", (quoted(key), str(error)))
                faults.append(document.problem_at(message, document.place_between(*extra.marks[1:3])))
    # One in `defaults` is at fault on every pipeline.
    problems += dict.fromkeys(faults)
    return found
