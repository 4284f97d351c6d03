"""Writes out the globs among the options, once the names of the layers are known."""

import re
from collections.abc import Collection
from pathlib import Path

from checker.importing.maps.layer_names import is_casing, is_glob, matching, neighbour_value
from checker.importing.source import Source, option, split_neighbour
from checker.problems import quoted


def _neighbours(names: Collection[str], source: Source) -> list[str]:
    """Return the values of `--neighbour-layer` with their globs written out. A layer that is named itself is
    not taken by a glob too."""
    typed = [split_neighbour(text) for text in source.settings.neighbours]
    taken = {
        name.casefold()
        for name in (*source.settings.layers, *source.settings.casings, *source.settings.roads)
    }
    taken |= {name.casefold() for name, _ in typed if not is_glob(name)}
    found = []
    for glob, value in typed:
        for name in matching(glob, names):
            if name != glob and name.casefold() in taken:
                continue
            taken.add(name.casefold())
            if not value and name.casefold() not in map(str.casefold, names) and not Path(name).exists():
                raise source.refusal(f"--neighbour-layer: {quoted(name)} is no layer or file with lines.")
            if not value and name.casefold() in map(str.casefold, names):
                if not (guess := neighbour_value(name)):
                    raise source.refusal(
                        f"The name of the layer {name} does not tell its kind. Add it, as in "
                        f"{option('--neighbour-layer', f'{name}=other_pipe')}, or narrow the glob."
                    )
                source.change(
                    "The kind is taken from the layer's name", f"{name} is {re.sub(',.*=', ' of ', guess)}"
                )
                found.append(f"{name}={guess}")
            else:
                found.append(f"{name}={value}" if value else name)
    return found


def settle_layers(names: Collection[str], with_lines: Collection[str], source: Source) -> None:
    """Write out the globs of layers in the source's settings. A chosen layer that is named for casing pipes
    holds no pipes."""
    if source.is_secondary:
        return
    settings = source.settings
    named = {split_neighbour(text)[0].casefold() for text in settings.neighbours}
    settings.casings = [name for glob in settings.casings for name in matching(glob, with_lines)]
    settings.roads = [name for glob in settings.roads for name in matching(glob, with_lines)]
    named |= {
        name.casefold() for name in (*settings.casings, *settings.roads, *settings.ground, *settings.zones)
    }
    layers = [
        name
        for glob in settings.layers
        for name in matching(glob, names)
        if name == glob or name.casefold() not in named
    ]
    pipes = [name for name in layers if not is_casing(name)] or layers or settings.layers
    settings.casings = settings.casings + [name for name in layers if name not in pipes]
    settings.layers = pipes
    settings.neighbours = _neighbours(with_lines, source)
