"""Which features are the pipes, and what their attributes say."""

import re
from collections import Counter
from collections.abc import Sequence

from checker.importing.cells import Cell, as_text, find_columns, read_cells, where_filter
from checker.importing.columns import PIPE_KEYS
from checker.importing.drafts import ELEMENT_KEYS
from checker.importing.link import LOAD_KEYS
from checker.importing.maps.features import Drawing, Feature
from checker.importing.maps.globs import settle_layers
from checker.importing.maps.overview import layers_needed
from checker.importing.source import Row, Source, option, other_layers
from checker.language import counted
from checker.problems import quoted
from checker.reporting.wording import some_of

_OF_LINES = (
    *PIPE_KEYS,
    *(key for key in ELEMENT_KEYS["straight"] if key != "rise"),
    *LOAD_KEYS,
    *("id", "pipeline", "from", "to", "roughness", "is_aerial", "is_supply", "in_service"),
)


def cell(value: object) -> Cell:
    return value if isinstance(value, float) else "" if value is None else str(value)


def _line_counts(drawings: list[Drawing]) -> Counter[str]:
    counts: Counter[str] = Counter()
    for drawing in drawings:
        counts.update(drawing.line_counts or (one.layer for one in drawing.features if one.shape == "line"))
    return counts


def layer_options(drawings: list[Drawing], flag: str = "--layer", suffix: str = "") -> str:
    hidden = {name: f", {why}" for drawing in drawings for name, why in drawing.hidden_layers.items()}
    return some_of(
        (
            f"{option(flag, name + suffix)} ({counted(count, 'line')}{hidden.get(name, '')})"
            for name, count in _line_counts(drawings).most_common()
            if name
        ),
        30,
    )


def on_layers(drawings: list[Drawing], source: Source) -> list[Feature]:
    """The lines on the layers of the pipes."""
    if not any(drawing.is_cad for drawing in drawings):
        settle_layers(names := list(_line_counts(drawings)), names, source)
    wanted = {name.casefold() for name in source.settings.layers}
    hidden = {name.casefold() for drawing in drawings for name in drawing.hidden_layers}
    layers = {name.casefold() for name in _line_counts(drawings)}
    features = [feature for drawing in drawings for feature in drawing.features]
    left_out = "".join(f" {what}: {some_of(places)}." for what, places in source.changes.items())
    if not layers:
        raise source.refusal(f"The file holds no LineString or other line.{left_out}")
    # A layer without lines may hold the blocks that have them.
    holders = {one.layer.casefold() for one in features if "block" in one.properties}
    if unknown := sorted(wanted - layers - holders):
        raise source.refusal(
            f"There are no lines on a layer {quoted(unknown[0])}.{left_out} "
            f"Choose from: {layer_options(drawings)}"
        )
    if not wanted and len(wanted := layers - hidden - other_layers(source.settings)) != 1:
        refusal = source.refusal(f"Say which layers hold the pipes: {layer_options(drawings)}")
        raise layers_needed(refusal, drawings, _line_counts(drawings), source)
    own = [feature for feature in features if feature.layer.casefold() in wanted]
    refuse_unread(own, source)
    if others := sum(feature.shape in ("area", "empty") and not feature.holder for feature in own):
        source.notes.append(f"{others} feature(s) that are not lines are left out.")
    if not (lines := [feature for feature in own if feature.shape == "line"]):
        raise source.refusal(
            f"No line is left on the chosen layers.{left_out} Choose from: {layer_options(drawings)}"
        )
    return lines


def refuse_unread(features: list[Feature], source: Source) -> None:
    for feature in features:
        if feature.shape.isupper():
            source.fault(
                feature.number,
                f"a {feature.shape} on {quoted(feature.layer)} cannot be read. Explode it into lines.",
            )
    source.stop_on_faults()


def rows_of(features: list[Feature], source: Source, keys: Sequence[str] = _OF_LINES) -> dict[int, Row]:
    """Return the attributes, as rows by number, of the features that `--where`, `is_supply` and `in_service`
    leave."""
    headers = list(dict.fromkeys(name for feature in features for name in feature.properties))
    table: list[tuple[int, Sequence[Cell]]] = [
        (number, [cell(feature.properties.get(header)) for header in headers])
        for number, feature in {feature.number: feature for feature in features}.items()
    ]
    table = where_filter(table, headers, source)
    rows = {row.number: row for row in read_cells(table, find_columns(headers, source, keys), source)}
    for feature in features:
        if feature.number in rows and (
            size := re.search(r"(?i)(?<![a-z])DN[ _-]?(\d{2,4})\b", feature.layer.replace("_", " "))
        ):
            rows[feature.number].values.setdefault("dn", size[1])
            source.change("The size is taken from the layer's name", feature.layer)
    return rows


def telling_apart(first: list[Feature], second: list[Feature]) -> list[str]:
    """The options that would choose one group and not the other."""
    groups = [{feature.layer for feature in group} for group in (first, second)]
    if groups[0].isdisjoint(groups[1]):
        return [" ".join(option("--layer", name) for name in sorted(group)) for group in groups]
    for name in first[0].properties:
        values = [
            {as_text(cell(feature.properties.get(name))) for feature in group} for group in (first, second)
        ]
        is_label = not any(char.isdigit() for own in values for value in own for char in value)
        if all(len(own) == 1 for own in values) and values[0] != values[1] and is_label:
            return [option("--where", f"{name}={own.pop()}") for own in values]
    return []
