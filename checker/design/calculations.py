"""The calculations and approvals that a design names. The checker sees none of them, so each is a waiver by
another name."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from checker.design.loading import Design
from checker.design.replacing import with_values
from checker.design.waiver import AcceptedCalculation
from checker.language import tr
from checker.reading import KeyPath


class _Named(NamedTuple):
    name: str
    subject: str
    # An anchor, a slab, a casing pipe or the laying.
    thing: str
    path: KeyPath


def _named(design: Design) -> Iterator[_Named]:
    for index, pipeline in enumerate(design.sections.get("pipelines", ())):
        if pipeline.laying and (name := pipeline.laying.approval):
            yield _Named(name, pipeline.id, "laying", ("pipelines", index, "laying", "approval"))
        counts = Counter[str]()
        for number, entry in enumerate(pipeline.route):
            counts[entry.type] += 1
            for keys in ((), ("slab",), ("casing_pipe",)):
                holder = vars(entry).get(keys[0]) if keys else entry
                if holder and (name := vars(holder).get("calculation")):
                    subject = f"{pipeline.id}/{entry.id or f'{entry.type}-{counts[entry.type]}'}"
                    path: KeyPath = ("pipelines", index, "route", number, *keys, "calculation")
                    yield _Named(name, subject, "".join(keys), path)


def without_calculations(design: Design, accepted: Sequence[AcceptedCalculation]) -> tuple[Design, list[str]]:
    """Return the design with only the accepted calculations, and the names of the others. A name that is
    accepted without a subject does not count if the design uses it for different kinds of thing."""
    named = list(_named(design))
    uses = Counter(name for name, _ in {(one.name, one.thing) for one in named})
    own = {(one.name, one.subject) for one in accepted if one.is_for(design.document.path)}
    refused = [
        one
        for one in named
        if (one.name, one.subject) not in own and ((one.name, None) not in own or uses[one.name] > 1)
    ]
    for one in refused:
        design.document.set_aside[one.path] = (
            tr(
                "the calculation {name} counts as a waiver, and the owner has not accepted it here",
                name=one.name,
            ),
            tr("have the owner add it to `accepted_calculations` in the config, with its `subject`."),
        )
    return with_values(design, {one.path: None for one in refused}), list(
        dict.fromkeys(one.name for one in refused)
    )
