"""What the design states, from its models, so that a new key appears by itself."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import groupby
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.design import route
from checker.design.conversion import currencies
from checker.design.levels import FACES
from checker.design.loading import Design
from checker.design.model import ListOf, Model, Shape, attribute_name, keys_of
from checker.design.quantities import Allowance, Quantity
from checker.design.scalars import Choice
from checker.language import capitalised, counted, joined, number, term, tr
from checker.reading import KeyPath
from checker.reporting.schedule_cells import Row, Schedule, amount_text, dimension_headings, dimensions
from checker.reporting.wording import some_of
from checker.units import unit
from checker.units.display import show

if TYPE_CHECKING:
    from checker.subjects.pipelines.route import Pipeline

_MOST_ITEMS, _MOST_NAMES, _MOST_LEVELS = 24, 8, 100
# Where a key's name alone would mislead.
_LABELS = {
    ("Origin", "bearing"): tr("bearing from north"),
    ("Pipeline", "flow"): tr("drawn at its end"),
    ("Flow", "volume"): tr("volume flow"),
    ("Flow", "mass"): tr("mass flow"),
    ("Soil", "friction"): tr("friction coefficient"),
    ("LocalSoil", "friction"): tr("friction coefficient"),
}
_IN_COLUMNS = ("length", "cover", "cover_end", "rise", "neighbours")
_ELSEWHERE = ("pipelines", "waivers")


class Entry(NamedTuple):
    """A titled block of input data. Each row is a key with its lines."""

    title: str
    rows: list[tuple[str, list[str]]]


class Step(NamedTuple):
    """One element of a route. `figures` are a straight's length, cover and rise."""

    name: str
    chainage: float
    figures: tuple[str, ...]
    stated: str


def _text(value: Any, shape: Shape) -> str:
    if isinstance(value, Model):
        return joined("; ", (_keyed(*item) for item in _stated(value))) or "–"
    if isinstance(value, list) and isinstance(shape, ListOf):
        if len(value) > _MOST_ITEMS and isinstance(value[0], Model) and not hasattr(value[0], "id"):
            return counted(len(value), "row")
        return joined(tr(", "), (_nested(item, shape.item) for item in value)) or "–"
    if isinstance(value, bool):
        return tr("yes") if value else tr("no")
    if isinstance(value, float) and isinstance(shape, Quantity):
        return show(value, shape.shown_unit, digits=6 if abs(value) < 1e5 else 10)
    if isinstance(value, Allowance):
        return show(value.amount, unit("%" if value.is_share else "mm"), digits=6)
    if value == "parallel" and isinstance(shape, Choice) and "crossing" in shape.choices:
        return tr("alongside")
    return term(value) if isinstance(shape, Choice) else str(value)


def _nested(value: Any, shape: Shape) -> str:
    if isinstance(value, route.Pads) and value.length == 0 and not value.layers:
        return "– " + tr("none")
    return "(" + _text(value, shape) + ")" if isinstance(value, Model) else _text(value, shape)


def _keyed(name: str, value: Any, shape: Shape) -> str:
    return (
        name
        + (" " if isinstance(shape, Quantity) or isinstance(value, Model) else ": ")
        + _nested(value, shape)
    )


def _stated(data: Model, without: Collection[str] = ()) -> Iterator[tuple[str, Any, Shape]]:
    for key in sorted(keys_of(type(data)).values(), key=lambda key: key.name != "id"):
        if key.name not in without and (value := getattr(data, attribute_name(key.name))) is not None:
            name = _LABELS.get((type(data).__name__, key.name)) or term(key.name)
            yield "DN" if key.name == "dn" else name, value, key.shape


def _lines(value: Any, shape: Shape) -> list[str]:
    if isinstance(shape, ListOf) and 0 < len(value) <= _MOST_ITEMS and isinstance(value[0], Model):
        return [_text(item, shape.item) for item in value]
    return [_text(value, shape)]


def _entry(title: str, data: Model) -> Entry:
    rows = [(capitalised(name), _lines(value, shape)) for name, value, shape in _stated(data, ("id",))]
    return Entry(capitalised(title) + (f": {data.id}" if hasattr(data, "id") else ""), rows)


def equipment(design: Design) -> Iterator[Entry]:
    """Yield the entries of every section but the pipelines and the waivers."""
    for name, section in design.sections.items():
        if name == "plant":
            yield from (_entry(kind, item) for kind, items, _ in _stated(section) for item in items)
        elif name == "conversions":
            root = design.document.root
            assert isinstance(root, dict)
            for item, typed in zip(section, root[name], strict=True):
                entry = _entry(term("conversion"), item)
                yield entry._replace(
                    rows=[(tr("Currency"), [sign]) for sign, _ in currencies(typed)[:1]] + entry.rows
                )
        elif name not in _ELSEWHERE:
            yield from (
                _entry(term(name), item) for item in (section if isinstance(section, list) else [section])
            )


def conditions(pipelines: list["Pipeline"]) -> Entry:
    """Return the entry with the conditions of all pipelines. What they share is said once."""
    found: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for pipeline in pipelines:
        for name, value, shape in _stated(
            pipeline.data, ("id", "system", "pipe", "return_pipe", "route", "levels")
        ):
            found[name][_text(value, shape)].append(pipeline.label)

    def line(text: str, names: list[str]) -> str:
        return text if len(names) == len(pipelines) else text + " [" + some_of(names, _MOST_NAMES) + "]"

    rows = []
    for name, values in found.items():
        lines = [line(*value) for value in values.items()]
        rows.append((capitalised(name), lines if len(lines) <= 3 else [joined(" · ", lines)]))
    return Entry(tr("Conditions"), rows)


def pipes(pipelines: list["Pipeline"]) -> Schedule:
    lengths: dict[Row, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for pipeline in pipelines:
        for size in pipeline.line.pipes:
            length = sum(segment.length for segment in pipeline.line.segments if segment.pipe is size)
            for pipe, name in (
                (size, pipeline.label),
                (size.returning, tr("return of {id}", id=pipeline.label)),
            ):
                if pipe:
                    others = _stated(pipe.data, ("dn", "outside_diameter", "wall", "casing_diameter"))
                    details = joined("; ", (_keyed(*item) for item in others))
                    lengths[(*dimensions(pipe), details)][name] += length
    rows: list[Row] = [
        (
            *size,
            joined("; ", (name + number(f" ({round(length, 2):g}\xa0m)") for name, length in own.items())),
        )
        for size, own in lengths.items()
    ]
    return Schedule(tr("Pipes"), (*dimension_headings(), tr("Further data"), tr("Pipelines")), rows)


def _as_typed(pipelines: list["Pipeline"]) -> Iterator[tuple[str, float, route.Element]]:
    """Yield each entry of a route with its name and its chainage in m: a loop as one, and nothing that is
    derived."""
    for pipeline in pipelines:
        typed = (element for element in pipeline.line.elements if element.path[-2] == "route")
        for index, parts in groupby(typed, key=lambda element: element.path[-1]):
            first, data = next(parts), pipeline.data.route[int(index)]
            yield (
                first.label.rpartition("-")[0] if data.type == "u_loop" else first.label,
                first.start.station,
                data,
            )


def _details(data: route.Element, *without: str) -> str:
    return joined("; ", (_keyed(*item) for item in _stated(data, ("id", "type", *without))))


def own_fields(design: Design, pipelines: list["Pipeline"]) -> Schedule:
    """The values of the packs' fields. Those that are alike share a row."""
    labels: dict[KeyPath, str] = {("project",): term("project")}
    for pipeline in pipelines if design.fields else ():
        labels |= {one.path: one.label for one in reversed(pipeline.line.elements)} | {
            pipeline.path: pipeline.label
        }
        labels |= {one.path: one.label for straight in pipeline.straights for one in straight.neighbours}
    holders: dict[Row, list[str]] = defaultdict(list)
    for path, (field, value) in design.fields.items():
        text = value if isinstance(value, str) else _text(value, field.shape)
        holders[field.name, field.help, text].append(labels.get(path[:-1]) or labels[path[:2]])
    rows = [(*row, some_of(names, _MOST_NAMES)) for row, names in holders.items()]
    return Schedule(tr("The owner's fields"), (tr("Key"), tr("What"), tr("Value"), tr("For")), rows)


def _figures(straight: route.Straight) -> tuple[str, ...]:
    covers = dict.fromkeys(
        (straight.cover, straight.cover_end) if straight.cover_end is not None else (straight.cover,)
    )
    texts = (
        "…".join("" if one is None else amount_text(one) for one in own)
        for own in ([straight.length], covers, [straight.rise])
    )
    return tuple(map(number, texts))


def routes(pipelines: list["Pipeline"]) -> dict[str, list[Step]]:
    """Return the elements of each route, by pipeline. Each has all that it states but for its pads and
    neighbours."""
    found: dict[str, list[Step]] = {}
    for pipeline in pipelines:
        for label, at, data in _as_typed([pipeline]):
            name = label.removeprefix(f"{pipeline.label}/")
            if isinstance(data, route.Straight):
                step = Step(name, round(at, 2), _figures(data), _details(data, *_IN_COLUMNS))
            elif isinstance(data, route.Bend):
                words = [term("bend"), number(f"{data.angle:g}°"), *[term(data.turn or "")] * bool(data.turn)]
                step = Step(
                    name,
                    round(at, 2),
                    (),
                    joined("; ", filter(None, [joined(" ", words), _details(data, "angle", "turn", "pads")])),
                )
            else:
                step = Step(
                    name,
                    round(at, 2),
                    (),
                    joined("; ", filter(None, [term(data.type), _details(data, "pads")])),
                )
            found.setdefault(pipeline.label, []).append(step)
    return found


def neighbours(pipelines: list["Pipeline"]) -> Schedule:
    """Return the schedule of neighbours, in which those that are alike share a row. Each straight is named
    with the neighbour's id and its place on it."""
    places: dict[Row, list[str]] = defaultdict(list)
    for label, _, data in _as_typed(pipelines):
        for one in getattr(data, "neighbours", None) or ():
            own = [*[one.id] * bool(one.id), *([] if one.at is None else [number(f"{one.at:g}\xa0m")])]
            layout = tr("alongside") if one.layout == "parallel" else term(one.layout or "–")
            stated = joined("; ", (_keyed(*item) for item in _stated(one, ("id", "kind", "layout", "at"))))
            places[term(one.kind or "–"), layout, stated].append(
                label + (" (" + joined(", ", own) + ")") * bool(own)
            )
    rows: list[Row] = [(*row, joined("; ", own)) for row, own in places.items()]
    return Schedule(
        capitalised(term("neighbours")),
        (tr("Kind"), capitalised(term("layout")), tr("As stated"), tr("Places")),
        rows,
    )


def levels(pipelines: list["Pipeline"]) -> Schedule:
    """Return the schedule of the rows of levels, as they are given. A long survey shows only its first rows,
    as a hash names it whole."""
    rows: list[Row] = []
    for pipeline in pipelines:
        own = pipeline.line.profile.survey.rows if pipeline.line.profile else ()
        for row in own[:_MOST_LEVELS]:
            notes = [term(row.face)] * (row.face != "axis" and row.pipe is not None)
            notes += (
                [_keyed(*item) for item in _stated(row.bend, ("at", "ground", *FACES))] if row.bend else []
            )
            rows.append((pipeline.label, row.at, row.ground, row.pipe, joined("; ", notes)))
        if len(own) > _MOST_LEVELS:
            rows.append(
                (
                    pipeline.label,
                    None,
                    None,
                    None,
                    tr("Further rows: {count}.", count=len(own) - _MOST_LEVELS),
                )
            )
    headings = (tr("Pipeline"), tr("Chainage, m"), tr("Ground, m"), tr("Pipe level, m"), tr("As stated"))
    return Schedule(tr("Levels"), headings, rows)
