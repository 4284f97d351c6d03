"""The options of an import by their flags: from the command line, a config, or the record of the last
import."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any

from checker.design.vocabulary import Vocabulary
from checker.importing.maps.layer_names import BLOCK_TYPES
from checker.importing.source import Settings, split_levels, split_neighbour
from checker.problems import InputError, Problem, choices_hint, quoted

Options = dict[str, Any]


def _known(word: str | None, known: tuple[str, ...], flag: str) -> str | None:
    if word and word not in known:
        raise InputError([Problem(f"Unknown {flag} {quoted(word)}.{choices_hint(word, known)}")])
    return word


def _pairs(typed: list[str] | None, flag: str) -> dict[str, str]:
    if odd := [pair for pair in typed or () if "=" not in pair]:
        raise InputError([Problem(f"{flag} {quoted(odd[0])} needs the form KEY=VALUE.")])
    return {key.strip(): value.strip() for key, _, value in (pair.partition("=") for pair in typed or ())}


def settings_of(options: Options, vocabulary: Vocabulary) -> Settings:
    given, blocks = options.get, _pairs(options.get("block"), "--block")
    return Settings(
        columns=_pairs(given("column"), "--column"),
        units=_pairs(given("unit"), "--unit"),
        decimal=_known(given("decimal"), ("comma", "point"), "--decimal"),
        sheet=given("sheet"),
        roots=given("root", []),
        system=given("system"),
        coordinates=_known(given("coordinates"), ("metres", "lonlat"), "--coordinates"),
        snap=given("snap", Settings.snap),
        crs=given("crs"),
        layers=given("layer", []),
        where=_pairs(given("where"), "--where"),
        neighbours=given("neighbour_layer", []),
        ignored=given("ignore_column", []),
        defaults=given("defaults"),
        ends=_known(given("ends"), ("wall_entry", "anchor", "open_end"), "--ends"),
        tees=_known(given("tees"), ("elevated", "parallel", "in_plane"), "--tees"),
        levels=given("levels", []),
        levels_sheet=given("levels_sheet"),
        keeps_direction=given("keep_direction", False),
        ground=given("ground_layer", []),
        ignores_heights=given("no_heights", False),
        zones=given("zone_layer", []),
        roads=given("road_layer", []),
        casings=given("casing_layer", []),
        blocks={name: _known(kind, BLOCK_TYPES, "type in --block") or "" for name, kind in blocks.items()},
        vocabulary=vocabulary,
    )


def _with_files(options: Options, moved: Callable[[str], str]) -> Options:
    """Return the options with `moved` applied to the path of each file. A name among the layers is a file
    only if there is one."""

    def layer(name: str) -> str:
        return moved(name) if Path(name).suffix and any(map(os.path.exists, (name, moved(name)))) else name

    def levels(text: str) -> str:
        pipeline, path = ("", text) if os.path.exists(moved(text)) else split_levels(text)  # noqa: PTH110
        return f"{pipeline}=" * bool(pipeline) + moved(path)

    def neighbour(text: str) -> str:
        name, value = split_neighbour(text)
        return layer(name) + f"={value}" * bool(value)

    ways: dict[str, Callable[[str], str]] = dict.fromkeys(
        ("ground_layer", "zone_layer", "casing_layer", "road_layer"), layer
    )
    ways |= {"levels": levels, "neighbour_layer": neighbour}
    lists = {key: list(map(way, options[key])) for key, way in ways.items() if key in options}
    return options | lists | {key: moved(options[key]) for key in ("defaults",) if key in options}


def read_in(options: Options, file: str) -> Options:
    """Return options that a file keeps, with their paths as seen from the working folder."""
    return _with_files(options, lambda path: str(Path(file).parent / path.replace("\\", "/")))


def kept_in(options: Options, file: str) -> Options:
    """Return the options for a file to keep, with their paths as seen from its folder."""

    def relative(path: str) -> str:
        try:
            return Path(os.path.relpath(path, Path(file).parent)).as_posix()
        except ValueError:
            # On another drive.
            return str(Path(path).resolve())

    return _with_files(options, relative)
