"""What holds the pipe against the pressure that opens a bellows."""

from checker.methods.manual.layout import Layout
from checker.network.elements import Anchor, Bellows, Node


def _friction_beside(layout: Layout, bellows: Node, side: str) -> float | None:
    """Return the soil friction on one side of a bellows, in N, up to where the pipe turns or ends; None if an
    anchor comes first. Another bellows passes the thrust on."""
    node, total = bellows, 0.0
    while isinstance(node, Bellows):
        run = layout.run_after[node] if side == "after" else layout.run_before[node]
        node = run.end if side == "after" else run.start
        if isinstance(node, Anchor):
            run.conditions.require_bends()
            return None
        total += sum(piece.force for piece in run.pieces)
    return total


def holding_friction(layout: Layout, bellows: Node) -> float | None:
    """Return the soil friction, in N, that holds a bellows against the pressure. Anchored sides are ignored,
    and the smaller force counts. Return None if both sides are anchored."""
    sides = [_friction_beside(layout, bellows, side) for side in ("before", "after")]
    return min((force for force in sides if force is not None), default=None)
