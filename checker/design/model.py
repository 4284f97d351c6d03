"""The base of every file model, and the description of its keys that schemas, rules and docs share."""

from collections.abc import Mapping
from functools import cache, cached_property
from keyword import iskeyword
from types import GenericAlias, UnionType
from typing import Annotated, Any, ClassVar, NamedTuple, TypeAlias, Union, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field, TypeAdapter, model_validator
from pydantic_core import core_schema

from checker.design.scalars import Choice, Scalar
from checker.language import tr
from checker.reading import KeyPath

_DETAIL = "detail"


class Model(BaseModel):
    model_config = ConfigDict(extra="forbid", defer_build=True)
    # Words that may stand for the whole mapping, such as `pads: none`.
    shorthands: ClassVar[Mapping[str, Mapping[str, Any]]] = {}
    # The key whose value alone may stand for the mapping.
    bare_key: ClassVar[str] = ""
    # Dotted keys of which a design that needs one needs all, so that one run can name them.
    needed_together: ClassVar[tuple[tuple[str, ...], ...]] = ()


class Abbreviated(Model):
    """A model with `shorthands`. The others are spared the validator."""

    @model_validator(mode="before")
    @classmethod
    def _expand(cls, value: object) -> object:
        return cls.shorthands.get(value.lower(), value) if isinstance(value, str) else value


class KeyFault(ValueError):
    """The error with which a model's validator puts the blame on one of its keys."""

    def __init__(self, message: str, *path: str | int) -> None:
        super().__init__(message)
        self.path: KeyPath = path


def optional(description: str, *, assumed: str | None = None, alias: str | None = None) -> Any:
    """Return the field for a key that may be absent. Rules then get `assumed`, which the report lists, or are
    unchecked."""
    return Field(None, description=description, alias=alias, examples=[assumed] if assumed else None)


def detail(description: str, *, assumed: str | None = None) -> Any:
    """Return the field for an optional key that follows from the rules, so that `check fix` may write it."""
    return Field(None, description=description, examples=[assumed] if assumed else None, title=_DETAIL)


def required(description: str, *, alias: str | None = None) -> Any:
    return Field(description=description, alias=alias)


class Tagged:
    """The annotation of a mapping whose `type` picks its model. A model is only built once it is met."""

    def __init__(self, models: Mapping[str, type[Model]]) -> None:
        self.models = models
        self.tag = Choice(*models)

    def model_for(self, value: object) -> type[Model]:
        if not isinstance(value, dict):
            raise ValueError(
                tr("expected a mapping such as {{type: {choices}, ...}}.", choices=self.tag.choices[0])
            )
        if "type" not in value:
            raise ValueError(tr("`type` is missing. Give {expected}.", expected=self.tag.expected))
        try:
            return self.models[self.tag.validate(value["type"])]
        except ValueError as error:
            raise KeyFault(str(error), "type") from None

    def validate(self, value: object) -> Model:
        item: Model = self.model_for(value).__pydantic_validator__.validate_python(value)
        return item

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.validate)


class ListOf(NamedTuple):
    item: "Shape"


class MappingOf(NamedTuple):
    item: "Shape"


class ListOrMapping:
    """The annotation of a key that holds either a list of one model, or one mapping of another."""

    def __init__(self, item: type[Model], mapping: type[Model]) -> None:
        self.item, self.mapping = item, mapping

    @property
    def shapes(self) -> tuple[ListOf, type[Model]]:
        return ListOf(self.item), self.mapping

    def shape_for(self, value: object) -> ListOf | type[Model]:
        return self.shapes[isinstance(value, dict)]

    @cached_property
    def _list(self) -> TypeAdapter[list[Model]]:
        annotation: Any = GenericAlias(list, self.item)
        return TypeAdapter(annotation)

    def validate(self, value: object) -> list[Model] | Model:
        return (
            self.mapping.model_validate(value)
            if isinstance(value, dict)
            else self._list.validate_python(value)
        )

    def __get_pydantic_core_schema__(self, source: object, handler: object) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.validate)


Shape: TypeAlias = Scalar | Tagged | ListOrMapping | ListOf | MappingOf | type[Model]


class Key(NamedTuple):
    name: str
    shape: Shape
    description: str
    required: bool
    assumed: str | None
    is_detail: bool = False


def attribute_name(key: str) -> str:
    return key + "_" if iskeyword(key) else key


def _shape(annotation: Any, metadata: list[Any]) -> Shape:
    for mark in metadata:
        if isinstance(mark, Scalar | Tagged | ListOrMapping):
            return mark
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _shape(arguments[0], list(arguments[1:]))
    if origin in (Union, UnionType):
        return _shape(arguments[0], [])
    if origin is list:
        return ListOf(_shape(arguments[0], []))
    if origin is dict:
        return MappingOf(_shape(arguments[1], []))
    model: type[Model] = annotation
    return model


@cache
def keys_of(model: type[Model]) -> dict[str, Key]:
    keys = [
        Key(
            field.alias or name,
            _shape(field.annotation, field.metadata),
            field.description or "",
            field.is_required(),
            field.examples[0] if field.examples else None,
            field.title == _DETAIL,
        )
        for name, field in model.model_fields.items()
    ]
    return {key.name: key for key in keys}


@cache
def key_at(model: type[Model], dotted: str) -> Key:
    head, _, rest = dotted.partition(".")
    key = keys_of(model)[head]
    if not rest:
        return key
    assert isinstance(key.shape, type)
    return key_at(key.shape, rest)
