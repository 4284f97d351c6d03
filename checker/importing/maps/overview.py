"""The layers of a drawing with a guess at each, for a user who has chosen none."""

import math
import re
from collections import Counter, defaultdict
from itertools import pairwise
from typing import NamedTuple

from checker.design.profiles.crossings import mentioned_kind
from checker.importing.maps import layer_names
from checker.importing.maps.features import Drawing, Feature
from checker.importing.maps.projection import METRES_TO_A_DEGREE
from checker.importing.source import Source, option
from checker.language import counted
from checker.problems import InputError


class LayerRow(NamedTuple):
    name: str
    content: str
    guess: str


class LayersNeeded(InputError):
    """The input error that no layer is chosen, with a guess at each layer. `options` are those that the
    guesses stand for; there are none if no layer looks like the pipes'."""

    def __init__(self, refusal: InputError, rows: list[LayerRow], options: list[str]) -> None:
        super().__init__(refusal.problems)
        self.rows, self.options = rows, options


def _length(line: Feature, drawing: Drawing) -> float:
    """Return a line's length in m, near enough to tell layers apart."""
    ways = [(a.point, b.point - a.point) for part in line.parts for a, b in pairwise(part)]
    if not drawing.is_cad and all(
        abs(at.real) <= 180 and abs(at.imag) <= 90 and abs(way) < 0.2 for at, way in ways
    ):
        ways = [(at, complex(way.real * math.cos(math.radians(at.imag)), way.imag)) for at, way in ways]
        return METRES_TO_A_DEGREE * sum(abs(way) for _, way in ways)
    return (drawing.unit or 1) * sum(abs(way) for _, way in ways)


def _guess(name: str, has_lines: bool, has_fittings: bool) -> tuple[str, str]:
    """Return the guess in words, and the flag that takes the layer so."""
    if has_lines and layer_names.is_casing(name):
        return "casing pipes", "--casing-layer"
    if has_lines and layer_names.is_new_pipe(name):
        return (
            ("the return, which needs no option", "") if layer_names.is_return(name) else ("pipes", "--layer")
        )
    if has_lines and (value := layer_names.neighbour_value(name)):
        return f"neighbours: {value}", "--neighbour-layer"
    if has_fittings and layer_names.may_be_ours(name):
        return "fittings", "--layer"
    return ("roads", "--road-layer") if mentioned_kind(name) == "road" else ("not known, and not read", "")


def _as_globs(chosen: list[str], names: list[str]) -> list[str]:
    """Return the chosen layers, with one glob for those that differ only in a last number."""
    globs = {name: re.sub(r"\d+$", "*", name) for name in chosen}
    sets = {glob: set(layer_names.matching(glob, names)) for glob in globs.values()}
    return list(
        dict.fromkeys(
            glob if len(sets[glob]) > 1 and sets[glob] <= globs.keys() else name
            for name, glob in globs.items()
        )
    )


def _crs_options(drawings: list[Drawing], pipes: list[str], source: Source) -> list[str]:
    if source.settings.crs or source.settings.coordinates or any(drawing.crs for drawing in drawings):
        return []
    for drawing in drawings:
        for line in (one for one in drawing.features if one.layer in pipes and one.parts):
            point = line.parts[0][0].point * (drawing.unit or 1)
            near, far = sorted((abs(point.real), abs(point.imag)))
            if 1.5e5 < near < 9.1e5 < far < 1.35e6 and point.real * point.imag > 0:
                return ["--crs EPSG:5513" if abs(point.real) == far else "--crs EPSG:5514"]
    return []


def layers_needed(
    refusal: InputError, drawings: list[Drawing], lines: Counter[str], source: Source
) -> LayersNeeded:
    """Return the refusal with the overview of the layers. `lines` counts the lines on each layer."""
    lengths: dict[str, float] = defaultdict(float)
    blocks: dict[str, Counter[str]] = defaultdict(Counter)
    hidden = {name: why for drawing in drawings for name, why in drawing.hidden_layers.items()}
    for drawing in drawings:
        for one in drawing.features:
            lengths[one.layer] += _length(one, drawing) if one.shape == "line" else 0
            if drawing.is_cad and "block" in one.properties:
                blocks[one.layer][one.properties["block"]] += 1
    names, rows = sorted({*lines, *blocks} - {""}), []
    chosen: dict[str, list[str]] = {
        "--layer": [],
        "--casing-layer": [],
        "--road-layer": [],
        "--neighbour-layer": [],
    }
    for name in names:
        has_fittings = any(layer_names.fitting_type(block, source.settings.blocks) for block in blocks[name])
        guess, flag = (
            (hidden[name], "")
            if name in hidden
            else _guess(name, lengths[name] > 0 or not has_fittings, has_fittings)
        )
        content = [f"{lengths[name]:.0f} m"] * bool(lengths[name]) or [counted(lines[name], "line")] * (
            not blocks[name]
        )
        content += [counted(blocks[name].total(), "block")] * bool(blocks[name])
        rows.append(LayerRow(name, ", ".join(content), guess))
        chosen.get(flag, []).append(name)
    options = _crs_options(drawings, chosen["--layer"], source)
    options += [option("--layer", glob) for glob in _as_globs(chosen["--layer"], names)]
    options += [option(flag, name) for flag in ("--casing-layer", "--road-layer") for name in chosen[flag]]
    for name in chosen["--neighbour-layer"]:
        options.append(option("--neighbour-layer", f"{name}={layer_names.neighbour_value(name)}"))
    return LayersNeeded(refusal, rows, options if any(row.guess == "pipes" for row in rows) else [])
