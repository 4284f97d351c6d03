"""Which names a rule may use on which subject, and their types."""

from collections.abc import Sequence
from importlib import import_module
from typing import NamedTuple, TypeAlias

from checker.design.kinds import ELEMENT_KINDS
from checker.design.model import ListOf, Model, Shape, keys_of
from checker.design.quantities import Quantity
from checker.design.scalars import Choice, DocumentName, Scalar, YesNo
from checker.design.sections import RULED_SECTIONS
from checker.design.vocabulary import MakerName, NeighbourKind, OwnField, Vocabulary
from checker.design.waiver import Bounds
from checker.subjects.facts import KINDS, Declared, DeclaredFact, Facts, Monthly, Query, Subject, Words
from checker.subjects.project import FieldHolder
from checker.units import Unit, unit


class Truth(NamedTuple):
    """The type of a fact that is true or false."""

    name: str = "true or false"


class Group(NamedTuple):
    """Facts behind a dot: those of a class, or the keys of a model below `prefix`."""

    facts: type[Facts] | None
    model: type[Model] | None
    prefix: str = ""
    # Whether the key in `prefix` is one that its facts may work out.
    is_worked_out: bool = False


class Many(NamedTuple):
    item: "FactType"


FactType: TypeAlias = Unit | Truth | Words | Monthly | Group | Many


class DesignKey(NamedTuple):
    """A key of the design, as a rule reaches it."""

    # The code that leads to the facts which hold it, such as `.pipeline`.
    owner: str
    dotted: str
    # Whether those facts may work out a value for it themselves.
    is_worked_out: bool
    has_default: bool
    # Whether a derived fact of the same name stands in its place, as `cover` does on a straight.
    is_hidden: bool = False

    def behind(self, code: str) -> "DesignKey":
        return self._replace(owner=code + self.owner)


class Fact(NamedTuple):
    type: FactType
    description: str
    # What to append to the holder's code: `.cover`, or `.pipeline.stated('cover')`.
    access: str
    key: DesignKey | None = None

    def behind(self, link: "Fact") -> "Fact":
        """Return the fact as it is reached through an inherited subject."""
        return self._replace(access=link.access + self.access, key=self.key and self.key.behind(link.access))


def group_of(facts: type[Facts]) -> Group:
    return Group(facts, facts.model)


def _declared_type(declared: Declared) -> FactType:
    if isinstance(declared, str):
        return unit(declared)
    if isinstance(declared, list):
        return Many(_declared_type(declared[0]))
    if isinstance(declared, Words | Monthly):
        return declared
    if isinstance(declared, type):
        return group_of(declared) if issubclass(declared, Facts) else Truth()
    return _declared_type(declared())


def _shape_type(shape: Shape) -> FactType | None:
    if isinstance(shape, Quantity):
        return shape.shown_unit
    if isinstance(shape, YesNo):
        return Truth()
    if isinstance(shape, Choice):
        return Words(shape.choices)
    if type(shape) in (Scalar, DocumentName, Bounds, MakerName):
        return Words()
    if isinstance(shape, ListOf) and (item := _shape_type(shape.item)) is not None:
        return Many(item)
    return Group(None, shape) if isinstance(shape, type) else None


def _own_fact(group: Group, name: str) -> Fact | None:
    key = keys_of(group.model).get(name) if group.model else None
    if isinstance(found := getattr(group.facts, name, None), DeclaredFact):
        hidden = DesignKey("", name, is_worked_out=True, has_default=False, is_hidden=True) if key else None
        return Fact(_declared_type(found.declared), found.description, f".{name}", hidden)
    kind = _shape_type(key.shape) if key else None
    if key is None or kind is None:
        return None
    dotted = group.prefix + name
    is_worked_out = name in group.facts.worked_out if group.facts else group.is_worked_out
    found_key = DesignKey("", dotted, is_worked_out, key.assumed is not None)
    if isinstance(kind, Group):
        return Fact(
            kind._replace(prefix=dotted + ".", is_worked_out=is_worked_out), key.description, "", found_key
        )
    reader = "listed" if isinstance(kind, Many) and isinstance(kind.item, Group) else "stated"
    return Fact(kind, key.description, f".{reader}({dotted!r})", found_key)


def _inherited(group: Group) -> list[tuple[Fact, Group]]:
    links = [_own_fact(group, name) for name in (group.facts.inherits if group.facts else ())]
    return [(link, link.type) for link in links if link and isinstance(link.type, Group)]


_FOUND: dict[tuple[Group, str], Fact | None] = {}


def find_fact(group: Group, name: str) -> Fact | None:
    if (group, name) not in _FOUND:
        _FOUND[group, name] = _search(group, name)
    return _FOUND[group, name]


def _search(group: Group, name: str) -> Fact | None:
    if own := _own_fact(group, name):
        return own
    for link, parent in _inherited(group):
        if found := find_fact(parent, name):
            return found.behind(link)
    return None


def _holders_of(group: Group) -> list[str]:
    """Return the names under which packs declare fields for the group."""
    from checker.design import route

    if group.model is None or not (group.prefix or (group.facts and issubclass(group.facts, FieldHolder))):
        return []
    if not issubclass(group.model, route.Element):
        return [group.model.__name__.lower()]
    return [
        name
        for name, kind in ELEMENT_KINDS.items()
        if kind.subject and issubclass(getattr(route, kind.model), group.model)
    ]


def find_field(group: Group, name: str, fields: Sequence[OwnField]) -> Fact | None:
    """Return the fact for a pack's own field; None if the group has no such field. In a rule, the field
    `x-steel-grade` is `x_steel_grade`."""
    holders = _holders_of(group)
    for field in fields:
        if field.name.replace("-", "_") == name and any(map(field.stands_on, holders)):
            kind = _shape_type(field.shape)
            assert kind is not None
            return Fact(
                kind,
                field.help,
                f".own_field({group.prefix + field.name!r}, {str.__str__(field.shape.expected)!r})",
            )
    for link, parent in _inherited(group):
        if found := find_field(parent, name, fields):
            return found.behind(link)
    return None


def with_kinds(fact: Fact, group: Group, name: str, vocabulary: Vocabulary) -> Fact:
    """Return the fact with the choices that a pack adds."""
    key = keys_of(group.model).get(name) if group.model else None
    if key and isinstance(key.shape, NeighbourKind):
        return fact._replace(type=Words((*key.shape.choices, *vocabulary.neighbour_kinds)))
    return fact


class Call(NamedTuple):
    query: Query
    description: str
    # What to append to the holder's code, before the arguments.
    access: str

    def type_for(self, words: Sequence[str]) -> FactType | None:
        """Return the type of the call's result; None if the words name kinds that have no facts in common."""
        if self.query.gives not in ("one", "many"):
            return _declared_type(self.query.gives)
        kinds = [find_kind(self.query.words[word]) or Subject for word in words]
        if not (shared := [name for name in kinds[0].kinds if all(name in own.kinds for own in kinds)]):
            return None
        group = group_of(max((KINDS[name] for name in shared), key=lambda own: len(own.kinds)))
        return Many(group) if self.query.gives == "many" else group


def own_calls(facts: type[Facts] | None) -> dict[str, Call]:
    methods = ((name, getattr(facts, name, None)) for name in (dir(facts) if facts else ()))
    return {
        name: Call(spec, " ".join((method.__doc__ or "").split()), f".{name}")
        for name, method in methods
        if isinstance(spec := getattr(method, "query", None), Query)
    }


def calls_of(group: Group) -> dict[str, Call]:
    project = _own_fact(group, "project")
    links = _inherited(group) + (
        [(project, project.type)] if project and isinstance(project.type, Group) else []
    )
    return {
        name: call._replace(access=link.access + call.access)
        for link, parent in links
        for name, call in calls_of(parent).items()
        if call.query.is_inherited
    } | own_calls(group.facts)


def own_names(group: Group) -> list[str]:
    names = [*(keys_of(group.model) if group.model else ()), *(dir(group.facts) if group.facts else ())]
    return sorted({name for name in names if _own_fact(group, name)})


def all_names(group: Group) -> list[str]:
    return own_names(group) + [name for _, parent in _inherited(group) for name in all_names(parent)]


def find_kind(name: str) -> type[Subject] | None:
    """Return the class of a kind of subject, or None if there is none. The sections are imported in turn
    until one has the kind."""
    for section in RULED_SECTIONS:
        if name in KINDS:
            break
        import_module(f"checker.subjects.{section}")
    return KINDS.get(name)


def section_of(kind: str) -> str:
    return (find_kind(kind) or Subject).__module__.split(".")[2]


def all_kinds() -> dict[str, type[Subject]]:
    """Return the class of every kind of subject by its name, in the order of the sections."""
    find_kind("")
    return dict(sorted(KINDS.items(), key=lambda item: (RULED_SECTIONS.index(section_of(item[0])), item[0])))
