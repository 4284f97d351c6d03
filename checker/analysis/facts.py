"""Things that have facts: the keys of their model, and values derived once on demand."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from operator import attrgetter
from typing import Any, ClassVar, Generic, NamedTuple, Self, TypeAlias, TypeVar, overload

from checker.design.model import Model, attribute_name, key_at, keys_of
from checker.design.scalars import Scalar
from checker.gaps import Gap, Missing
from checker.reading import KeyPath

T = TypeVar("T")


class Link(NamedTuple):
    """Names a class of facts as `module:Class` below `checker.analysis`, without importing it."""

    target: str


class Monthly(NamedTuple):
    """Twelve values in a unit, from January."""

    unit: str


class Words(NamedTuple):
    """A text; one of `choices`, if there are any."""

    choices: tuple[str, ...] = ()


# A unit, `bool`, words, months, other facts, or a list that holds one of these.
Declared: TypeAlias = "str | type[bool] | Words | Monthly | Link | list[Any]"


class Study:
    """What the subjects of one design share."""

    def __init__(self) -> None:
        # For each key and the value assumed for it: the subjects, in order.
        self.assumptions: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
        self.pipelines: dict[str, Any] = {}
        self.seasons: dict[str, Any] = {}


class derived(Generic[T]):
    """Like `cached_property`, but a gap is remembered too, which keeps the analysis linear."""

    def __init__(self, compute: Callable[[Any], T]) -> None:
        self.compute = compute
        self.declared: Declared | None = None
        self.description = " ".join((compute.__doc__ or "").split())

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type) -> T: ...
    def __get__(self, instance: Any, owner: type) -> "T | Self":
        if instance is None:
            return self
        if instance.gaps and self.name in instance.gaps:
            raise instance.gaps[self.name].with_traceback(None)
        try:
            value = self.compute(instance)
        except Gap as gap:
            instance.gaps = (instance.gaps or {}) | {self.name: gap}
            raise
        setattr(instance, self.name, value)
        return value


def fact(declared: Declared) -> Callable[[Callable[[Any], T]], derived[T]]:
    """A derived value that rules may use. Its docstring is its entry in the reference."""

    def declare(compute: Callable[[Any], T]) -> derived[T]:
        descriptor = derived(compute)
        descriptor.declared = declared
        return descriptor

    return declare


def preset(declared: Declared, description: str) -> Any:
    """A fact that is set when its subject is built."""

    def unset(instance: object) -> None:
        raise AttributeError(description)

    unset.__doc__ = description
    return fact(declared)(unset)


@cache
def _getter(dotted: str) -> Callable[[Any], Any]:
    return attrgetter(".".join(map(attribute_name, dotted.split("."))))


@cache
def _default(model: type[Model], dotted: str) -> tuple[str, Any] | None:
    key = key_at(model, dotted)
    return (
        (key.assumed, key.shape.read(key.assumed)) if key.assumed and isinstance(key.shape, Scalar) else None
    )


@cache
def _expected(model: type[Model], dotted: str) -> str:
    key = key_at(model, dotted)
    if isinstance(key.shape, type):
        return f"with {', '.join(keys_of(key.shape))}" + "".join(
            f"; or {word}" for word in key.shape.shorthands
        )
    return key.shape.expected if isinstance(key.shape, Scalar) else ""


class Facts:
    # The model whose keys are facts, and the facts whose own facts are visible here too.
    model: ClassVar[type[Model] | None] = None
    inherits: ClassVar[tuple[str, ...]] = ()
    # How a missing key is named: `pipe.` for the keys of a pipe.
    key_prefix = ""
    gaps: dict[str, Gap] | None = None

    data: Any
    label: str
    path: KeyPath
    study: Study

    def peek(self, key: str) -> Any:
        """The value of a dotted key as typed, or None."""
        try:
            return _getter(key)(self.data)
        except AttributeError:
            return None

    def stated(self, key: str) -> Any:
        """The value of a dotted key, or its default. Raises `Missing` if there is neither."""
        try:
            value = _getter(key)(self.data)
        except AttributeError:
            value = None
        if value is not None:
            return value
        default = _default(self.data.__class__, key)
        if default is None:
            raise self.missing(key)
        self.assume(key, default[0])
        return default[1]

    def has(self, key: str) -> bool:
        """Whether `stated` would give a value."""
        return self.peek(key) is not None or _default(self.data.__class__, key) is not None

    def is_typed(self, key: str) -> bool:
        """Whether the key stands in the design, even with an empty value."""
        parent, _, name = key.rpartition(".")
        holder = self.peek(parent) if parent else self.data
        if holder is None:
            return False
        return (
            getattr(holder, attribute_name(name)) is not None
            or attribute_name(name) in holder.__pydantic_fields_set__
        )

    def number(self, key: str) -> float:
        value: float = self.stated(key)
        return value

    def missing(self, key: str, hint: str = "") -> Missing:
        return Missing(
            self.key_prefix + key,
            self.label,
            (*self.path, *key.split(".")),
            hint,
            _expected(self.data.__class__, key),
        )

    def assume(self, key: str, value: str) -> None:
        self.study.assumptions[self.key_prefix + key, value][self.label] = None

    def listed(self, key: str) -> list["Facts"]:
        """The mappings in a list, as facts."""
        path = (*self.path, *key.split("."))
        return [Entry(item, self, (*path, index), key) for index, item in enumerate(self.stated(key))]


class Entry(Facts):
    """One mapping in a list that belongs to a subject."""

    def __init__(self, data: Model, owner: Facts, path: KeyPath, key: str) -> None:
        self.data, self.label, self.path, self.study = data, owner.label, path, owner.study
        self.key_prefix = f"{owner.key_prefix}{key}[{path[-1]}]."


KINDS: dict[str, type["Subject"]] = {}


class Subject(Facts):
    """Something that results are about. It is of its own kind and of the kinds of its base classes."""

    kinds: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls, kind: str = "") -> None:
        if kind:
            KINDS[kind] = cls
        cls.kinds = tuple(name for name, other in KINDS.items() if issubclass(cls, other))


def numerous(cls: type[T]) -> type[T]:
    """For subjects by the thousand. CPython shares attribute names among instances only if it meets them
    early, and facts are set late; showing them on a first instance saves a tenth of a run's memory."""
    first = object.__new__(cls)
    for name in dir(cls):
        if isinstance(getattr(cls, name), derived):
            setattr(first, name, None)
    return cls


class Item(Subject):
    """An entry with an id, in one of the design's lists."""

    def __init__(self, data: Any, path: KeyPath, study: Study) -> None:
        self.data, self.label, self.path, self.study = data, data.id, path, study
