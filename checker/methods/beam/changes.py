"""What a fix changes in a design, as far as the model can try it."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple

from checker.design import route
from checker.network.elements import Bend, Element, Node, Segment
from checker.network.lines import Line


class Side(NamedTuple):
    """The arm `before` or `after` a bend. The branch of a tee is after it."""

    fitting: Node
    name: str

    @property
    def pads(self) -> route.Pads | None:
        """The pads on this arm as the design states them; None if it states none."""
        stated = getattr(self.fitting.data, "pads", None)
        found: route.Pads | None = getattr(stated, self.name, None) if self.is_of_a_bend else stated
        return found

    @property
    def is_of_a_bend(self) -> bool:
        return isinstance(self.fitting, Bend)

    @property
    def key(self) -> str:
        """The key under which this arm's pads are typed."""
        return f"pads.{self.fitting.pad_key(self.name)}" if isinstance(self.fitting, Bend) else "pads"


class Change(NamedTuple):
    """A change to the design that the model can try. All lengths are in metres."""

    pads: Mapping[Side, route.Pads] = {}
    # Other keys of fittings, such as `radius`.
    keys: Mapping[Element, Mapping[str, float | str]] = {}
    # How far from the start of a segment.
    anchors: Mapping[Segment, float] = {}
    # By how much.
    longer: Mapping[Segment, float] = {}

    def pads_on(self, side: Side) -> route.Pads | None:
        return self.pads.get(side, side.pads)

    def moved(self, chainage: float, line: Line) -> float:
        """Return where a chainage of the design lies once the arms are longer, in m."""
        own = (
            one for one in self.longer if one.conditions is line.conditions and one.end_chainage <= chainage
        )
        return chainage + sum(self.longer[one] for one in own)

    def _data_of(self, node: Node) -> route.Element:
        new: dict[str, Any] = dict(self.keys.get(node, {}))
        before, after = Side(node, "before"), Side(node, "after")
        if isinstance(node, Bend) and (before in self.pads or after in self.pads):
            new["pads"] = route.BendPads(before=self.pads_on(before), after=self.pads_on(after))
        elif after in self.pads:
            new["pads"] = self.pads[after]
        return node.data.replaced(new) if new else node.data

    def applied_to(self, element: Segment | Node, index: int, line: Line) -> Segment | Node:
        """Return a changed copy of the element, which has this index."""
        start = element.start._replace(chainage=self.moved(element.chainage, line))
        if isinstance(element, Node):
            return replace(element, index=index, start=start, data=self._data_of(element))
        end = element.end._replace(chainage=self.moved(element.end_chainage, line))
        length = element.length + self.longer.get(element, 0)
        return replace(element, index=index, start=start, end=end, length=length)
