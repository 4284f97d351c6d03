"""Things that have facts: the keys of their model, and values derived once on demand."""

from collections.abc import Callable, Mapping
from functools import cache
from typing import Any, ClassVar, NamedTuple, TypeAlias, TypeVar, cast

from checker.design.digest import digest
from checker.design.model import Model, attribute_name
from checker.design.required_values import Assumptions, Sourced
from checker.gaps import Gap
from checker.lazy import Lazy, derived
from checker.reading import KeyPath

T = TypeVar("T")
F = TypeVar("F", bound=Callable[..., object])
# The facts that lead to a subject which many others share.
SHARED_HOLDERS = ("pipeline", "project")


class Monthly(NamedTuple):
    """Twelve values in a unit, from January."""

    unit: str


class Words(NamedTuple):
    """A text; one of `choices`, if there are any."""

    choices: tuple[str, ...] = ()


# A unit, `bool`, words, months, a class of facts, or a list that holds one of these.
# A class that is defined further down in its module is given as `lambda: Class`.
Declared: TypeAlias = "str | type[bool | Facts] | Words | Monthly | list[Declared] | Callable[[], Declared]"


class DeclaredFact:
    """What a rule and the reference know of a fact."""

    declared: Declared
    compute: Callable[[Any], Any]

    @property
    def description(self) -> str:
        return " ".join((self.compute.__doc__ or "").split())


class _DerivedFact(derived[Any], DeclaredFact):
    def __init__(self, compute: Callable[[Any], Any], declared: Declared) -> None:
        super().__init__(compute)
        self.declared = declared


class _FetchedFact(property, DeclaredFact):
    def __init__(self, compute: Callable[[Any], Any], declared: Declared) -> None:
        super().__init__(compute)
        self.compute, self.declared = compute, declared


def fact(declared: Declared) -> Callable[[Callable[[Any], T]], derived[T]]:
    """Return a decorator that makes a method a derived value that rules may use. The method's docstring is
    its entry in the reference."""
    return lambda compute: _DerivedFact(compute, declared)


def fetched(declared: Declared) -> Callable[[Callable[[Any], T]], derived[T]]:
    """Declare a fact whose value is not kept, because it is quicker to fetch again than to keep."""
    return lambda compute: cast(Any, _FetchedFact(compute, declared))


def preset(declared: Declared, description: str) -> Any:
    """Return a fact that is set when its subject is built."""

    def unset(instance: object) -> None:
        raise AttributeError(description)

    unset.__doc__ = description
    return fact(declared)(unset)


class Query(NamedTuple):
    """The signature of a method that rules may call on a subject, as in `next('valve')`."""

    # Units, `text`, `subject`, or first of all `kinds`: one or more quoted words that name kinds of thing.
    takes: tuple[str, ...]
    # Or `one` or `many` of those kinds.
    gives: Declared
    # For each such word, its kind of subject.
    words: Mapping[str, str] = {}
    # Whether a subject that inherits the facts of this one has it too.
    is_inherited: bool = False


def query(spec: Query) -> Callable[[F], F]:
    """Return a decorator that lets rules call a method. The method's docstring is its entry in the
    reference."""

    def marked(method: F) -> F:
        vars(method)["query"] = spec
        return method

    return marked


@cache
def _attributes(dotted: str) -> tuple[str, ...]:
    return tuple(map(attribute_name, dotted.split(".")))


def _value_at(data: Any, dotted: str) -> Any:
    """Return the value of a dotted key in a model; None if it, or a mapping on the way, is absent."""
    for name in _attributes(dotted):
        if (data := data.__dict__.get(name)) is None:
            break
    return data


class Facts(Sourced, Lazy):
    """A holder of facts: the keys of its model, and derived values. The methods that take a dotted key serve
    compiled rules, whose keys are checked against `model`. Python code reads `data` and calls `need`, so that
    mypy checks it."""

    # The model whose keys are facts, and the facts whose own facts are visible here too.
    model: ClassVar[type[Model] | None] = None
    inherits: ClassVar[tuple[str, ...]] = ()
    # Names by which `sets` reaches a mapping whose key differs from one subject to the next.
    stand_ins: ClassVar[Mapping[str, type[Model]]] = {}
    # The keys for which a class has its own `stated`, `has` or `default_of`. Rules read others directly.
    worked_out: ClassVar[tuple[str, ...]] = ()

    def stand_for(self, source: Sourced) -> None:
        self.data, self.label, self.path = source.data, source.label, source.path
        self.assumptions = source.assumptions

    def stated(self, key: str) -> Any:
        """Return the value of a dotted key, or its default. Raise `Missing` if there is neither."""
        value = _value_at(self.data, key)
        return self.need(value, key) if value is None else value

    def has(self, key: str) -> bool:
        """Whether `stated` would give a value."""
        return _value_at(self.data, key) is not None or self.default_of(key) is not None

    def is_typed(self, key: str) -> bool:
        """Whether the key stands in the design, even with an empty value."""
        parent, _, name = key.rpartition(".")
        holder = _value_at(self.data, parent) if parent else self.data
        return holder is not None and attribute_name(name) in holder.typed_keys

    def listed(self, key: str) -> list["Facts"]:
        """Return the mappings in a list, as facts."""
        return [Entry(item, self, key, index) for index, item in enumerate(self.stated(key))]


class Entry(Facts):
    """One mapping in a list that belongs to a subject."""

    def __init__(self, data: Model, owner: Facts, key: str, index: int) -> None:
        self.data, self.label, self.assumptions = data, owner.label, owner.assumptions
        self.path, self.key_prefix = (
            (*owner.path, *key.split("."), index),
            f"{owner.key_prefix}{key}[{index}].",
        )


class Fault(NamedTuple):
    """The way in which a subject fails one rule."""

    # Of the limit.
    share: float
    # Whether `check fix` writes what the rule asks for.
    is_detail: bool


class Remedy(NamedTuple):
    """The result of a search for a fix."""

    # In words; empty if nothing has helped.
    change: str = ""
    # What is left to do afterwards.
    remark: str = ""
    # The failing subjects as they are with the change.
    changed: Mapping["Subject", "Subject"] = {}
    # Those of its values that are details, by where they are typed.
    details: Mapping[KeyPath, str | list[str]] = {}


# By the id of each rule that a subject fails.
Faults: TypeAlias = Mapping[str, Fault]
# It gets the open faults of a place, what judges any subject, and whether to change nothing but details.
Remedying: TypeAlias = Callable[[Mapping["Subject", Faults], Callable[["Subject"], Faults], bool], Remedy]

KINDS: dict[str, type["Subject"]] = {}


class SharedValues(dict[Any, Any]):
    """What has been worked out once for a subject. A key that is not there yet is called with the subject."""

    def __init__(self, subject: "Subject") -> None:
        self.subject = subject
        self.gaps: dict[object, Gap] = {}

    def __missing__(self, function: Callable[["Subject"], T]) -> T:
        return self.keep(function, function, self.subject)

    def keep(self, key: object, compute: Callable[..., T], *arguments: object) -> T:
        """Compute the value of a key and return it. A gap is kept too, and raised each time."""
        if key in self.gaps:
            raise self.gaps[key].with_traceback(None)
        try:
            value = self[key] = compute(*arguments)
        except Gap as gap:
            self.gaps[key] = gap
            raise
        return value


class Subject(Facts):
    """Something that results are about. It is of its own kind and of the kinds of its base classes."""

    kinds: ClassVar[tuple[str, ...]] = ()

    def __init_subclass__(cls, kind: str = "") -> None:
        super().__init_subclass__()
        if kind:
            KINDS[kind] = cls
        cls.kinds = tuple(name for name, other in KINDS.items() if issubclass(cls, other))

    def path_of(self, key: str) -> KeyPath | None:
        """Return the path at which a dotted key of the subject is typed; None if the subject has no such
        thing."""
        return (*self.path, *key.split("."))

    def doubt(self, holds: Callable[["Subject"], object]) -> Gap | None:
        """Return the reason why the subject's facts are the worst of several trials, if `holds` is true in
        one of them. Return None otherwise."""
        return None

    @derived
    def shared_values(self) -> "SharedValues":
        return SharedValues(self)

    def kept(self, key: object, compute: Callable[[], T]) -> T:
        """Return what `compute` gave, or raise what it raised, when this key was first asked for."""
        found: T = (
            self.shared_values[key] if key in self.shared_values else self.shared_values.keep(key, compute)
        )
        return found

    def remedying(self) -> Remedying | None:
        """Return the function that tries fixes for the findings whose place is this subject; None if nothing
        can be tried."""
        return None

    def data_digest(self) -> str:
        """Return a digest of the design's data on which the subject's results can rest."""
        return digest(self.data)


class Item(Subject):
    """An entry with an id, in one of the design's lists."""

    def __init__(self, data: Any, path: KeyPath, assumptions: Assumptions) -> None:
        self.data, self.label, self.path, self.assumptions = data, data.id, path, assumptions
