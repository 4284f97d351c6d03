"""What the packs in force add to the words of a design. It is settled before the design is read."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple

from checker.catalogue import BUILT_IN_MAKERS, DEFAULT_MAKER
from checker.design.kinds import ELEMENT_KINDS
from checker.design.maker import Maker, built_in_maker
from checker.design.scalars import Choice, Scalar
from checker.language import joined, tr

FIELD_HOLDERS = ("project", "pipeline", "trench", "neighbour", "element", *ELEMENT_KINDS)


class OwnField(NamedTuple):
    """A key such as `x-tag` that a pack declares."""

    name: str
    holders: frozenset[str]
    shape: Scalar
    help: str

    def stands_on(self, holder: str) -> bool:
        """Return whether the field may stand on this kind of holder. A loop carries the fields of its bends
        and straights."""
        kinds = {holder, "element"} if holder in ELEMENT_KINDS else {holder}
        return not self.holders.isdisjoint(kinds | {"bend", "straight"} if holder == "u_loop" else kinds)


class Vocabulary(NamedTuple):
    fields: Sequence[OwnField] = ()
    # Each with what it means.
    neighbour_kinds: Mapping[str, str] = {}
    # Those that a config adds or changes, and the names that it allows; None allows all.
    makers: Mapping[str, Maker] = {}
    allowed_makers: Sequence[str] | None = None
    # Where the rules or the config are at fault: any kind and any maker may then be theirs.
    is_unknown: bool = False

    @property
    def maker_names(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys((*BUILT_IN_MAKERS, *self.makers)))

    def maker(self, name: str | None) -> Maker:
        """Return the maker of that name. For None or a name that is not known, return the default maker."""
        name = name if name and name in self.maker_names else DEFAULT_MAKER
        return self.makers.get(name) or built_in_maker(name)


_in_force = ContextVar[Vocabulary | None]("vocabulary", default=None)


def in_force() -> Vocabulary:
    return _in_force.get() or Vocabulary()


@contextmanager
def using(vocabulary: Vocabulary) -> Iterator[None]:
    """Put a vocabulary in force within the block. The models are built once, so their validators ask for it
    here."""
    token = _in_force.set(vocabulary)
    try:
        yield
    finally:
        _in_force.reset(token)


class NeighbourKind(Choice):
    """The kind of a neighbour: a built-in choice, or a kind that a pack adds."""

    def _widened(self) -> Choice:
        return Choice(*self.choices, *in_force().neighbour_kinds)

    def read(self, text: str) -> str:
        return text if text in self.choices or in_force().is_unknown else self._widened().read(text)

    def json_schema(self) -> dict[str, object]:
        return self._widened().json_schema()


class MakerName(Scalar):
    expected = tr("a maker such as generic")

    def read(self, text: str) -> str:
        try:
            return text if in_force().is_unknown else Choice(*in_force().maker_names).read(text)
        except ValueError as error:
            hint = tr("`generic` is pipe of any make; `check init maker` starts a catalogue.")
            raise type(error)(joined(" ", (error.args[0], hint))) from None

    def json_schema(self) -> dict[str, object]:
        return Choice(*in_force().maker_names).json_schema()
