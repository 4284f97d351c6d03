"""JSON Schemas of the file models, for completion and help in editors."""

from typing import Any

from checker.design.loading import Heading
from checker.design.model import Key, ListOf, MappingOf, Model, Shape, Tagged, keys_of
from checker.design.scalars import Scalar
from checker.design.sections import SECTIONS

Schema = dict[str, Any]
DRAFT = "http://json-schema.org/draft-07/schema#"


def design_keys() -> dict[str, Key]:
    """The top-level keys but `defaults`."""
    return keys_of(Heading) | {
        name: Key(
            name,
            ListOf(section.model) if section.is_list else section.model,
            section.description,
            False,
            None,
        )
        for name, section in SECTIONS.items()
    }


class _Writer:
    def __init__(self) -> None:
        self.definitions: dict[str, Schema] = {}

    def shape(self, shape: Shape) -> Schema:
        if isinstance(shape, Scalar):
            return shape.json_schema()
        if isinstance(shape, ListOf):
            return {"type": "array", "items": self.shape(shape.item)}
        if isinstance(shape, MappingOf):
            return {"type": "object", "additionalProperties": self.shape(shape.item)}
        if isinstance(shape, Tagged):
            cases = [
                {
                    "if": {"properties": {"type": {"const": tag}}, "required": ["type"]},
                    "then": self.shape(model),
                }
                for tag, model in shape.models.items()
            ]
            tags = {"type": shape.tag.json_schema() | {"description": "The kind of element."}}
            return {"type": "object", "required": ["type"], "properties": tags, "allOf": cases}
        if shape.__name__ not in self.definitions:
            mapping = self.mapping(keys_of(shape))
            words = {"enum": list(shape.shorthands)}
            self.definitions[shape.__name__] = {"anyOf": [mapping, words]} if shape.shorthands else mapping
        return {"$ref": f"#/definitions/{shape.__name__}"}

    def key(self, key: Key) -> Schema:
        schema = self.shape(key.shape)
        assumed = f" If absent, {key.assumed} is assumed." if key.assumed else ""
        # Draft 7 ignores the siblings of a reference.
        return {"description": key.description + assumed} | (
            {"allOf": [schema]} if "$ref" in schema else schema
        )

    def mapping(self, keys: dict[str, Key]) -> Schema:
        return {
            "type": "object",
            "properties": {name: self.key(key) for name, key in keys.items()},
            "required": [name for name, key in keys.items() if key.required],
            "patternProperties": {"^x-": {}},
            "additionalProperties": False,
        }

    def file(self, title: str, keys: dict[str, Key]) -> Schema:
        return {"$schema": DRAFT, "title": title} | self.mapping(keys) | {"definitions": self.definitions}


def model_schema(title: str, model: type[Model]) -> Schema:
    return _Writer().file(title, keys_of(model))


def design_schema() -> Schema:
    schema = _Writer().file("Design", design_keys())
    pipeline = schema["definitions"]["Pipeline"]
    # The other required keys may come from `defaults`.
    pipeline["required"] = ["id", "route"]
    shared = {name: key for name, key in pipeline["properties"].items() if name not in pipeline["required"]}
    description = "Pipeline keys that hold for every pipeline, merged field by field."
    schema["properties"]["defaults"] = pipeline | {
        "description": description,
        "properties": shared,
        "required": [],
    }
    return schema
