"""The base of every file model, and the description of its keys that schemas, rules and docs share.

pydantic's core validates a model by the shapes of its keys. `BaseModel` is not used: its import and its
classes take a third of the time of a small check.
"""

from collections.abc import Callable, Collection, Mapping
from functools import cache, cached_property, partial
from inspect import get_annotations
from keyword import iskeyword
from types import UnionType
from typing import Annotated, Any, ClassVar, NamedTuple, Self, TypeAlias, Union, get_args, get_origin

from pydantic_core import SchemaValidator, core_schema

from checker.design.hooks import Hook
from checker.design.scalars import Choice, Scalar
from checker.language import tr
from checker.reading import KeyPath


class _Field(NamedTuple):
    description: str
    is_required: bool = False
    assumed: str | None = None
    alias: str | None = None
    is_detail: bool = False


def optional(description: str, *, assumed: str | None = None, alias: str | None = None) -> Any:
    """Return the field for a key that may be absent. Rules then get `assumed`, which the report lists, or are
    unchecked."""
    return _Field(description, assumed=assumed, alias=alias)


def detail(description: str, *, assumed: str | None = None) -> Any:
    """Return the field for an optional key that follows from the rules, so that `check fix` may write it."""
    return _Field(description, assumed=assumed, is_detail=True)


def required(description: str, *, alias: str | None = None) -> Any:
    return _Field(description, is_required=True, alias=alias)


class Model:
    """A mapping in a file, with an attribute for each key. A key that is absent is None."""

    # `vars()` gives the keys alone.
    __slots__ = ("__dict__", "typed_keys")
    # The attributes whose keys stand in the file, even if with an empty value.
    typed_keys: Collection[str]
    # Words that may stand for the whole mapping, such as `pads: none`.
    shorthands: ClassVar[Mapping[str, Mapping[str, Any]]] = {}
    # The key whose value alone may stand for the mapping.
    bare_key: ClassVar[str] = ""
    # Dotted keys of which a design that needs one needs all, so that one run can name them.
    needed_together: ClassVar[tuple[tuple[str, ...], ...]] = ()
    # Equal models are not the same place in a file, so none is a key of a mapping.
    __hash__: ClassVar[Any] = None

    def __init__(self, **values: Any) -> None:
        """Make a model of values that are already valid, and in SI units."""
        self.__dict__, self.typed_keys = _absent(type(self)) | values, tuple(values)

    @classmethod
    def validated(cls, node: object) -> Self:
        """Return the model that a node of a file describes. Raises `ValidationError`."""
        model: Self = _validator(cls).validate_python(node)
        return model

    def replaced(self, values: Mapping[str, Any]) -> Self:
        """Return a copy in which these attributes have other values."""
        copy = object.__new__(type(self))
        copy.__dict__, copy.typed_keys = {**vars(self), **values}, {*self.typed_keys, *values}
        return copy

    def is_left_empty(self, name: str) -> bool:
        """Return whether the key of this attribute stands in the file without a value."""
        return name in self.typed_keys and getattr(self, name) is None

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and vars(other) == vars(self)

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value!r}" for name, value in vars(self).items())
        return f"{type(self).__name__}({values})"


class KeyFault(ValueError):
    """The error with which a model's validator puts the blame on one of its keys."""

    def __init__(self, message: str, *path: str | int) -> None:
        super().__init__(message)
        self.path: KeyPath = path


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
        item: Model = _validator(self.model_for(value)).validate_python(value)
        return item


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
    def _list(self) -> SchemaValidator:
        return SchemaValidator(_schema(ListOf(self.item)))

    def validate(self, value: object) -> list[Model] | Model:
        return self.mapping.validated(value) if isinstance(value, dict) else self._list.validate_python(value)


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


def _shape(annotation: Any) -> Shape:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        mark: Scalar | Tagged | ListOrMapping = arguments[1]
        return mark
    if origin in (Union, UnionType):
        return _shape(arguments[0])
    if origin is list:
        return ListOf(_shape(arguments[0]))
    if origin is dict:
        return MappingOf(_shape(arguments[1]))
    model: type[Model] = annotation
    return model


@cache
def attributes_of(model: type[Model]) -> dict[str, Key]:
    """Return the model's keys by the names of their attributes. Those of its bases come first."""
    annotations: dict[str, Any] = {}
    for base in reversed(model.__mro__):
        annotations |= get_annotations(base)
    return {
        name: Key(
            field.alias or name,
            _shape(annotation),
            field.description,
            field.is_required,
            field.assumed,
            field.is_detail,
        )
        for name, annotation in annotations.items()
        if isinstance(field := getattr(model, name, None), _Field)
    }


@cache
def keys_of(model: type[Model]) -> dict[str, Key]:
    return {key.name: key for key in attributes_of(model).values()}


@cache
def key_at(model: type[Model], dotted: str) -> Key:
    head, _, rest = dotted.partition(".")
    key = keys_of(model)[head]
    if not rest:
        return key
    assert isinstance(key.shape, type)
    return key_at(key.shape, rest)


@cache
def _absent(model: type[Model]) -> dict[str, Any]:
    """Return None for each attribute. Copies of an instance's own dict share its keys, and so are small."""
    blank = object.__new__(model)
    for name in attributes_of(model):
        setattr(blank, name, None)
    return vars(blank)


@cache
def _validator(model: type[Model]) -> SchemaValidator:
    return SchemaValidator(_schema(model))


def _schema(shape: Shape) -> core_schema.CoreSchema:
    if isinstance(shape, ListOf):
        return core_schema.list_schema(_schema(shape.item))
    if isinstance(shape, MappingOf):
        return core_schema.dict_schema(core_schema.str_schema(), _schema(shape.item))
    if isinstance(shape, type):
        return _model_schema(shape)
    return core_schema.no_info_plain_validator_function(shape.validate)


@cache
def _model_schema(model: type[Model]) -> core_schema.CoreSchema:
    members = {name: member for base in reversed(model.__mro__) for name, member in vars(base).items()}
    hooks = [member for member in members.values() if isinstance(member, Hook)]
    fields = {
        name: core_schema.typed_dict_field(
            _key_schema(key, [hook for hook in hooks if name in hook.names]),
            required=key.required,
            validation_alias=key.name,
        )
        for name, key in attributes_of(model).items()
    }
    schema = core_schema.no_info_after_validator_function(
        _builder(model, [hook.function for hook in hooks if hook.stage == "whole"]),
        core_schema.typed_dict_schema(fields, extra_behavior="forbid"),
    )
    if model.shorthands or model.bare_key:
        return core_schema.no_info_before_validator_function(partial(_written_out, model), schema)
    return schema


def _key_schema(key: Key, hooks: list[Hook]) -> core_schema.CoreSchema:
    schema = _schema(key.shape) if key.required else core_schema.nullable_schema(_schema(key.shape))
    for hook in hooks:
        if hook.stage == "before":
            schema = core_schema.no_info_before_validator_function(hook.function, schema)
        else:
            schema = core_schema.no_info_after_validator_function(hook.function, schema)
    return schema


def _builder(model: type[Model], checks: list[Callable[[Model], None]]) -> Callable[[dict[str, Any]], Model]:
    """Return the function that makes a model of its valid keys, and checks them against each other."""
    absent = _absent(model)

    def build(values: dict[str, Any]) -> Model:
        built = object.__new__(model)
        built.__dict__, built.typed_keys = absent | values, tuple(values)
        for check in checks:
            check(built)
        return built

    return build


def _written_out(model: type[Model], value: object) -> object:
    if not isinstance(value, str):
        return value
    return {model.bare_key: value} if model.bare_key else model.shorthands.get(value.lower(), value)
