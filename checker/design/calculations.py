"""The calculations that a design names. The checker sees none of them, so each is a waiver by another
name."""

from collections.abc import Container, Iterator

from checker.design.loading import Design
from checker.design.replacing import with_values
from checker.language import tr
from checker.reading import KeyPath


def _named(design: Design) -> Iterator[tuple[KeyPath, str]]:
    for index, pipeline in enumerate(design.sections.get("pipelines", ())):
        for number, entry in enumerate(pipeline.route):
            own = vars(entry)
            for keys, holder in (
                ((), entry),
                (("slab",), own.get("slab")),
                (("casing_pipe",), own.get("casing_pipe")),
            ):
                if holder and (name := vars(holder).get("calculation")):
                    yield ("pipelines", index, "route", number, *keys, "calculation"), name


def without_calculations(design: Design, accepted: Container[str]) -> tuple[Design, list[str]]:
    """Return the design with only the accepted ones, and the names of the others."""
    refused = {path: name for path, name in _named(design) if name not in accepted}
    for path, name in refused.items():
        design.document.set_aside[path] = (
            tr("the calculation {name} counts as a waiver, and the owner has not accepted it", name=name),
            tr("have the owner add it to `accepted_calculations` in the config."),
        )
    return with_values(design, dict.fromkeys(refused)), list(dict.fromkeys(refused.values()))
