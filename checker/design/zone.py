"""A named part of the site, such as a street, for which an owner's rule may hold."""

from typing import Annotated

from checker.design.hooks import checks_whole
from checker.design.model import KeyFault, Model, optional, required
from checker.design.network import unknown_reference
from checker.design.quantities import Quantity
from checker.design.scalars import Flag, Text
from checker.design.validation import entries, listed_ids, text_at
from checker.language import tr
from checker.problems import Problem
from checker.reading import Document, Mapping

_Station = Annotated[float, Quantity("48 m", -1000, 1_000_000, bare=True)]


class Zone(Model):
    """One piece of a zone. Several entries may have the same name."""

    name: Text = required("The name of the zone, as the owner's rules write it.")
    pipeline: Text | None = optional(
        "The id of the pipeline that lies in the zone. For a polygon, name any pipeline of the network."
    )
    from_: _Station | None = optional(
        "The chainage at which the zone starts. If absent, the zone starts where the pipeline starts.",
        alias="from",
    )
    to: _Station | None = optional(
        "The chainage at which the zone ends. If absent, the zone ends where the pipeline ends."
    )
    polygon: list[list[Annotated[float, Quantity("12 m", -1e6, 1e6, bare=True)]]] | None = optional(
        "The corners of the zone, in place of chainages. Give each corner in metres east and north of the "
        "network's start."
    )
    absent: Flag | None = optional(
        "True if no pipe of this design lies in the zone. Give it in place of `pipeline`."
    )

    @checks_whole
    def _says_one_thing(self) -> None:
        has_chainage = self.from_ is not None or self.to is not None
        if bool(self.absent) == bool(self.pipeline) or (self.absent and (has_chainage or self.polygon)):
            raise KeyFault(tr("give either the `pipeline` that lies in it, or `absent: true`."), "name")
        if self.polygon is not None and (
            has_chainage or len(self.polygon) < 3 or {*map(len, self.polygon)} != {2}
        ):
            raise KeyFault(tr("give three or more corners as [east, north], and no chainages."), "polygon")
        if self.from_ is not None and self.to is not None and self.to <= self.from_:
            raise KeyFault(tr("it must lie beyond `from`."), "to")


def cross_check(root: Mapping, document: Document) -> list[Problem]:
    known = {name for name, _ in listed_ids(root.get("pipelines"), ())}
    return [
        unknown_reference(document, ("zones", index, "pipeline"), name, known, tr("pipeline"))
        for index, zone in entries(root["zones"])
        if (name := text_at(zone, "pipeline")) and name not in known
    ]
