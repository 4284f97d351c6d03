"""Finds the values that a design types in place of a default or of the catalogue's."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from checker.design.loading import Design
from checker.design.maker import Maker
from checker.design.model import Model, key_at
from checker.design.quantities import Quantity
from checker.design.required_values import default_of
from checker.reading import KeyPath
from checker.units.display import show

if TYPE_CHECKING:
    from checker.design.pipe import Pipe
    from checker.design.pipeline import Pipeline

# Those that a calculation assumes. A default such as `rise` or `make` says what is built, and is not among
# them.
_OF_SOIL = ("soil.density", "soil.friction", "soil.friction_angle", "soil.bearing")
_OF_A_PIPELINE = (*_OF_SOIL, "allowable_stress", "emissivity", "roughness")
# Each dimension, with the keys that can state it.
_DIMENSIONS = {
    "outside_diameter": ("outside_diameter", "inside_diameter"),
    "wall": ("wall", "inside_diameter"),
    "casing_diameter": ("casing_diameter", "insulation_thickness"),
    "casing_wall": ("casing_wall",),
}
# Of a dimension: what rounding explains, as 114 mm for 114.3 mm.
_ROUNDING = 0.01


class Override(NamedTuple):
    owner: str
    key: str
    # Where it is typed.
    path: KeyPath
    typed: str
    usual: str
    # What makes the design usual again.
    restoring: Mapping[KeyPath, object]


def _shown(model: type[Model], key: str, value: float) -> str:
    shape = key_at(model, key).shape
    assert isinstance(shape, Quantity)
    return show(value, shape.shown_unit, digits=6)


def _override(
    data: Model, owner: str, path: KeyPath, key: str, usual: float | None = None
) -> Iterator[Override]:
    """Yield the override of a key, if its typed value is not the usual one. Without `usual`, the key's
    default is the usual value."""
    typed: Any = data
    for name in key.split("."):
        typed = typed and getattr(typed, name)
    if typed is None:
        return
    if usual is None:
        default = default_of(type(data), key)
        assert default
        usual = default[1]
    if not math.isclose(typed, usual):
        own, model = (*path, *key.split(".")), type(data)
        yield Override(owner, key, own, _shown(model, key, typed), _shown(model, key, usual), {own: usual})


def _of_dimensions(
    pipe: "Pipe", pipeline: "Pipeline", maker: Maker, owner: str, path: KeyPath
) -> Iterator[Override]:
    """Yield an override for each dimension of a pipe that departs from the catalogue. Without an insulation
    class, a casing departs only if it is smaller than that of every class."""
    from checker.design.pipe import Pipe, dimensions
    from checker.network.conditions import usual_placement

    system, is_buried = pipeline.system, usual_placement(pipeline) == "buried"
    known = dimensions(pipe, system, is_buried, maker.catalogue)
    size: dict[str, Any] = (
        {"outside_diameter": known.outside_diameter} if system == "ppr" else {"dn": known.dn}
    )
    listed = dimensions(
        Pipe(**size, insulation_class=pipe.insulation_class or 1),
        system,
        is_buried,
        maker.catalogue,
    )
    is_smaller = (known.casing_diameter or 0) < (listed.casing_diameter or 0) * (1 - _ROUNDING)
    may_be_any_class = system != "ppr" and not pipe.insulation_class and not is_smaller
    for name, keys in _DIMENSIONS.items():
        typed, usual = getattr(known, name), getattr(listed, name)
        key = next((key for key in keys if getattr(pipe, key) is not None), None)
        if not (key and typed and usual) or math.isclose(typed, usual, rel_tol=_ROUNDING):
            continue
        if name.startswith("casing") and may_be_any_class:
            continue
        # The bore stands for either of two dimensions.
        kept = ("outside_diameter", "wall") * (pipe.inside_diameter is not None)
        restoring: dict[KeyPath, object] = {(*path, own): getattr(listed, own) for own in kept}
        restoring |= {(*path, own): None for own in keys[1:]} | {(*path, name): usual}
        yield Override(
            owner,
            f"{path[-1]}.{name}",
            (*path, key),
            _shown(Pipe, name, typed),
            _shown(Pipe, name, usual),
            restoring,
        )


def _of_pipes(
    holder: Any, before: "Pipe", pipeline: "Pipeline", maker: Maker, owner: str, path: KeyPath
) -> Iterator[Override]:
    """Yield the overrides in the `pipe` and `return_pipe` of `holder`, which is a pipeline or a reducer.
    `before` is the pipe that leads to it."""
    for key in ("pipe", "return_pipe"):
        if pipe := getattr(holder, key):
            if any(getattr(pipe, own) is not None for keys in _DIMENSIONS.values() for own in keys):
                yield from _of_dimensions(pipe.after(before), pipeline, maker, owner, (*path, key))
            if pipeline.system != "site_insulated":
                yield from _override(
                    holder, owner, path, f"{key}.insulation_conductivity", maker.foam_conductivity
                )


def _of_pipeline(pipeline: "Pipeline", maker: Maker, path: KeyPath) -> Iterator[Override]:
    for key in _OF_A_PIPELINE:
        yield from _override(pipeline, pipeline.id, path, key, maker.defaults.get(key))
    if pipeline.loss_surcharge is not None:
        from checker.methods.heat.lines import SURCHARGES
        from checker.network.conditions import usual_placement

        for one in _override(
            pipeline, pipeline.id, path, "loss_surcharge", SURCHARGES[usual_placement(pipeline)]
        ):
            # The usual value differs from one straight to the next.
            yield one._replace(restoring={one.path: None})
    if (
        pipeline.pipes == 1
        and pipeline.medium in (None, "water")
        and getattr(pipeline.temperature, "return_", None)
    ):
        yield Override(pipeline.id, "pipes", (*path, "pipes"), "1", "2", {(*path, "pipes"): None})
    pipe, counts = pipeline.pipe, defaultdict[str, int](int)
    yield from _of_pipes(pipeline, pipe, pipeline, maker, pipeline.id, path)
    entries: list[Any] = pipeline.route
    for index, entry in enumerate(entries):
        counts[kind := entry.type] += 1
        if kind == "reducer" or (kind == "straight" and entry.local_soil):
            owner, own = f"{pipeline.id}/{entry.id or f'{kind}-{counts[kind]}'}", (*path, "route", index)
            if kind == "reducer":
                yield from _of_pipes(entry, pipe, pipeline, maker, owner, own)
                pipe = entry.pipe.after(pipe)
            else:
                yield from (
                    one
                    for key in _OF_SOIL
                    for one in _override(entry, owner, own, f"local_{key}", maker.defaults.get(key))
                )


def overrides_of(design: Design) -> Iterator[Override]:
    sections = design.sections
    for index, pipeline in enumerate(sections.get("pipelines", ())):
        yield from _of_pipeline(pipeline, design.vocabulary.maker(pipeline.maker), ("pipelines", index))
    for index, job in enumerate(sections.get("drying", ())):
        yield from _override(job, job.id, ("drying", index), "bound_water")
        for number, part in enumerate(job.sections or ()):
            yield from _override(
                part, f"{job.id}/{part.id}", ("drying", index, "sections", number), "bound_water"
            )
    for index, plant in enumerate(getattr(sections.get("plant"), "hot_water", None) or ()):
        yield from _override(plant, plant.id, ("plant", "hot_water", index), "room_temperature")
