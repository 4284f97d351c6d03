"""What a design states, by meaning: a tree of plain entries that units, comments, layout and `defaults` do
not change."""

from collections.abc import Callable, Iterable, Mapping
from functools import cache, lru_cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.design.loading import Design
from checker.design.model import ListOf, Model, Shape, attribute_name, keys_of
from checker.design.quantities import Allowance, Quantity
from checker.design.sections import SECTIONS
from checker.reading import KeyPath
from checker.subjects.study import Study

if TYPE_CHECKING:
    from checker.design.levels import Survey

Point = tuple[float, float]
# The key under which an entry has the hash of the file that it names.
CONTENT = "content"


class Entry(NamedTuple):
    """The design, or one item of a list in it."""

    # As reports name it.
    label: str
    # Its `type`, or else the key of its list.
    kind: str
    # As typed; empty if it is named by its place.
    id: str
    # By dotted key, each in the unit in which it is usually shown.
    values: dict[str, str]
    lists: dict[str, list["Entry"]]
    # Where it lies in plan, in metres, and the first pipeline of the network in whose plan that is.
    points: tuple[Point, ...] = ()
    network: str = ""


def _quantity(value: float, shape: Quantity) -> str:
    symbol = shape.unit.symbol.replace("EUR", "").replace("deg", "°")
    return f"{value / shape.unit.factor + 0:.9g}" + (symbol if symbol in ("", "°") else f" {symbol}")


def _text(value: Any, shape: Shape) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, Allowance):
        return f"{value.amount * 100:.9g} %" if value.is_share else f"{value.amount * 1000:.9g} mm"
    if isinstance(value, list):
        return (
            "["
            + ", ".join(_text(one, shape.item if isinstance(shape, ListOf) else shape) for one in value)
            + "]"
        )
    if isinstance(value, float):
        return _quantity(value, shape) if isinstance(shape, Quantity) else f"{value:.9g}"
    return str(value)


@cache
def _writers(model: type[Model]) -> dict[str, tuple[str, Callable[[Any], str]]]:
    """Return each attribute's key, and what writes its value. Most values repeat."""
    found: dict[str, tuple[str, Callable[[Any], str]]] = {}
    for key in keys_of(model).values():
        write = partial(_text, shape=key.shape)
        found[attribute_name(key.name)] = (
            key.name,
            lru_cache(4096)(write) if isinstance(key.shape, Quantity) else write,
        )
    return found


def _rows(label: str, survey: "Survey") -> dict[str, list[Entry]]:
    """Return the rows of a profile's file, as if they were typed."""

    def entry(kind: str, at: float, metres: Mapping[str, float | None], /, **words: object) -> Entry:
        values = {key: f"{one:.9g} m" for key, one in {"at": at, **metres}.items() if one is not None}
        values |= {key: str(one) for key, one in words.items() if one}
        return Entry(f"{label}/{kind}-at-{at:g}", kind, "", values, {})

    levels = [
        entry(
            "levels",
            row.at,
            {
                "ground": row.ground,
                row.face: row.pipe,
                **dict(row.others),
                "radius": row.bend.radius if row.bend else None,
            },
            bend=row.bend and row.bend.bend,
        )
        for row in survey.rows
    ]
    crossings = [
        entry(
            "crossings",
            one.at,
            {one.face or "level": one.level, "diameter": one.diameter},
            kind=one.kind,
            voltage=one.voltage and f"{one.voltage:g} V",
        )
        for one in survey.crossings
    ]
    return {"levels": levels, "crossings": crossings}


class _Outliner:
    def __init__(self, design: Design, study: Study, digests: Mapping[str, str]) -> None:
        self.attachments, self.digests = design.attachments, digests
        self.fields: dict[KeyPath, dict[str, str]] = {}
        for path, (field, value) in design.fields.items():
            key, holder = (
                ("trench." + field.name, path[:-2]) if path[-2] == "trench" else (field.name, path[:-1])
            )
            self.fields.setdefault(holder, {})[key] = _text(value, field.shape)
        self.labels: dict[KeyPath, str] = {}
        self.points: dict[KeyPath, list[Point]] = {}
        self.networks: dict[KeyPath, str] = {}
        if "pipelines" in design.sections:
            self._place(study)

    def _place(self, study: Study) -> None:
        for line in study.network.lines.values():
            self.fields.setdefault(line.conditions.path, {})["maker"] = line.conditions.maker.name
            self.networks[line.conditions.path] = study.network.root_of(line).id
            for element in line.elements:
                if (points := self.points.get(element.path)) is None:
                    points = self.points[element.path] = []
                    self.labels[element.path] = element.label
                for pose in (element.start, getattr(element, "end", element.start)):
                    if [point := (round(pose.place[0], 2), round(pose.place[1], 2))] != points[-1:]:
                        points.append(point)

    def _label(self, data: Model, name: str, path: KeyPath, owner: str) -> str:
        if label := self.labels.get(path):
            return label.rpartition("-")[0] if getattr(data, "type", "") == "u_loop" else label
        if path[0] == "waivers":
            return "{subject}:{rule}".format_map(vars(data))
        if path[0] == "zones":
            return str(vars(data)["name"])
        if path[-2] == "levels":
            name = f"levels-at-{vars(data)['at']:g}"
        name = name or f"{str(path[-2]).removesuffix('s')}-{int(path[-1]) + 1}"
        return f"{owner}/{name}" if owner else name

    def gather(
        self,
        items: Iterable[tuple[str, Any, Callable[[Any], str]]],
        path: KeyPath,
        into: Entry,
        prefix: str = "",
    ) -> None:
        values, lists = into.values, into.lists
        for key, value, write in items:
            if isinstance(value, Model):
                self.gather(stated := _stated(value), (*path, key), into, f"{prefix}{key}.")
                self._attach((*path, key), into, f"{prefix}{key}.")
                # An empty mapping can ask for a check.
                if not stated:
                    values[prefix + key] = "{}"
            elif isinstance(value, list) and value and isinstance(value[0], Model):
                lists[prefix + key] = [
                    self.entry(one, (*path, key, index), into.label) for index, one in enumerate(value)
                ]
            elif prefix or key not in ("id", "type"):
                values[prefix + key] = write(value)

    def _attach(self, path: KeyPath, into: Entry, prefix: str) -> None:
        if attachment := self.attachments.get(path):
            if path[0] == "pipelines":
                into.lists.update(_rows(into.label, attachment.content))
            else:
                into.values[prefix + CONTENT] = self.digests[attachment.path][:12]

    def entry(self, data: Model, path: KeyPath, owner: str) -> Entry:
        own = vars(data)
        name, kind = own.get("id") or "", own.get("type") or str(path[-2])
        label, points = self._label(data, name, path, owner), tuple(self.points.get(path, ()))
        found = Entry(
            label, kind, label if path[0] == "waivers" else name, {}, {}, points, self.networks.get(path, "")
        )
        self.gather(_stated(data), path, found)
        found.values.update(self.fields.get(path, ()))
        return found


def _stated(data: Model) -> list[tuple[str, Any, Callable[[Any], str]]]:
    writers = _writers(type(data))
    return [
        (writers[name][0], value, writers[name][1]) for name, value in vars(data).items() if value is not None
    ]


def outline_of(design: Design, study: Study, digests: Mapping[str, str]) -> Entry:
    """Return the outline of a design, as a tree of entries. `digests` has the hash of each file that the
    design names."""
    found = Entry("", "design", "", {f"project.{key}": text for key, text in design.project.items()}, {})
    sections = [(key, design.sections[key], str) for key in SECTIONS if design.sections.get(key)]
    (outliner := _Outliner(design, study, digests)).gather(sections, (), found)
    found.values.update(
        (f"project.{key}", text) for key, text in outliner.fields.get(("project",), {}).items()
    )
    return found
