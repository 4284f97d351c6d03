"""JSON Schemas of the file models, for completion and help in editors."""

from typing import Any

from checker.design.kinds import ELEMENT_KINDS
from checker.design.loading import Heading
from checker.design.model import Key, ListOf, ListOrMapping, MappingOf, Model, Shape, Tagged, keys_of
from checker.design.pipeline import OWN_KEYS
from checker.design.scalars import Scalar, any_spelling, words_schema
from checker.design.sections import SECTIONS
from checker.design.vocabulary import in_force

Schema = dict[str, Any]
DRAFT = "http://json-schema.org/draft-07/schema#"
_FILLED = {"allOf": [{"additionalProperties": {"not": {"type": "null"}}}]}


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


def _keys(model: type[Model]) -> dict[str, Key]:
    """Return a model's keys by name, with the fields that the packs in force declare on it."""
    holders = [name for name, kind in ELEMENT_KINDS.items() if kind.model == model.__name__] or [
        model.__name__.lower()
    ]
    fields = (field for field in in_force().fields if any(map(field.stands_on, holders)))
    return keys_of(model) | {
        field.name: Key(field.name, field.shape, field.help, False, None) for field in fields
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
        if isinstance(shape, ListOrMapping):
            return {"anyOf": [self.shape(ListOf(shape.item)), self.shape(shape.mapping)]}
        if isinstance(shape, Tagged):
            return self.tagged(shape)
        if shape.__name__ not in self.definitions:
            mapping = self.mapping(_keys(shape))
            others = [words_schema(shape.shorthands)] * bool(shape.shorthands)
            others += [self.shape(keys_of(shape)[shape.bare_key].shape)] if shape.bare_key else []
            self.definitions[shape.__name__] = {"anyOf": [mapping, *others]} if others else mapping
        return {"$ref": f"#/definitions/{shape.__name__}"}

    def tagged(self, shape: Tagged) -> Schema:
        """Return the schema of a mapping whose `type` picks its model. Between braces, yaml-language-server
        offers no key where a schema has `properties`, but it does offer `propertyNames`. So `properties`
        apply only while a key or a value is unfinished or wrong."""

        def has_type(schema: Schema) -> Schema:
            return {"required": ["type"], "patternProperties": {"^type$": schema}}

        tag = shape.tag.json_schema() | {"description": "The kind of element."}
        cases: list[Schema] = [
            {"if": has_type({"allOf": [tag, {"type": "string"}]}), "else": {"properties": {"type": tag}}}
        ]
        for name, model in shape.models.items():
            keys = _keys(model)
            finished = {f"^{name}$": self.key(key, may_be_empty=False) for name, key in keys.items()}
            names = {"anyOf": [{"enum": list(keys)}, {"pattern": "^x-"}]}
            # A pattern, as the server lets the start of a word match an `enum`.
            whole_names = {"pattern": f"^({'|'.join(keys)})$|^x-"}
            required = [name for name, key in keys.items() if key.required]
            choice = {
                "if": {"patternProperties": finished, "propertyNames": whole_names} | _FILLED,
                "then": {"type": "object", "propertyNames": names, "required": required},
                "else": self.shape(model),
            }
            cases.append(
                {"if": has_type({"type": "string", "pattern": any_spelling([name])}), "then": choice}
            )
        return {"type": "object", "required": ["type"], "allOf": cases}

    def key(self, key: Key, *, may_be_empty: bool = True) -> Schema:
        schema = self.shape(key.shape)
        assumed = f" If absent, {key.assumed} is assumed." if key.assumed else ""
        if may_be_empty and not key.required:
            schema = {"anyOf": [*schema.get("anyOf", [schema]), {"type": "null"}]}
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
    writer, model = _Writer(), SECTIONS["pipelines"].model
    schema = writer.file("Design", design_keys())
    pipeline = schema["definitions"]["Pipeline"]
    # The other required keys may come from `defaults`.
    pipeline["required"] = ["id", "route"]
    for name in ("system", "pipe"):
        pipeline["properties"][name] = writer.key(keys_of(model)[name]._replace(required=False))
    shared = {name: key for name, key in pipeline["properties"].items() if name not in OWN_KEYS}
    description = "Pipeline keys that hold for every pipeline, merged field by field."
    schema["properties"]["defaults"] = pipeline | {
        "type": ["object", "null"],
        "description": description,
        "properties": shared,
        "required": [],
    }
    return schema
