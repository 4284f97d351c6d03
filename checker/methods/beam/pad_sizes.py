"""The next pads to try. The rules judge them; these figures only guide the search."""

import math
from collections.abc import Iterator

from checker.design import route
from checker.methods.beam.changes import Change, Side
from checker.methods.beam.figures import Across
from checker.methods.beam.node_positions import pad_thickness
from checker.methods.beam.sites import Site
from checker.methods.beam.window import Tried
from checker.physics.buried import free_arm

# In metres: what bare soil takes, less a margin for the difference between a window and the whole.
_BARE = 0.0048
# The manual allows no more.
_MOST_LAYERS = 2
# In metres, for a maker without layers: the steps in which pads are offered, and the most. Both are ours.
_STEP, _THICKEST = 0.01, 0.12
# Pads let the pipe move further.
_RESERVE = 1.15


def _moving(site: Site, tried: Tried) -> Iterator[tuple[Side, Across, float]]:
    """Yield each arm that needs pads, with its movements and the length over which it bends, in m."""
    for side in site.sides:
        across = tried.figures.across(tried.stand_ins[side.fitting], side.name)
        if across.sideways > _BARE and (arm := site.arm(side)):
            yield side, across, free_arm("steel", arm[0].pipe.outside_diameter, across.sideways, 90)


def _at_least(change: Change, site: Site, side: Side, length: float, thickness: float) -> Change:
    """Return the change with pads of at least this length and thickness on one arm. Pads never shrink, as the
    manual may need them, and they end with their arm."""
    old = change.pads_on(side) or route.Pads()
    room = sum(one.length + change.longer.get(one, 0) for one in site.arm(side))
    length = max(min(math.ceil(length * 10), math.floor(room * 10 + 1e-6)) / 10, old.length or 0, 0.1)
    layers, absorbs, kinds = old.layers, old.absorbs, side.fitting.conditions.maker.pads
    if not kinds:
        absorbs = max(math.ceil(min(thickness, _THICKEST) / _STEP - 1e-9) * _STEP, absorbs or 0)
    elif min(thickness, _MOST_LAYERS * kinds["cushion"]) > sum(kinds[layer] for layer in layers or ()):
        layers = ["cushion"] * max(
            math.ceil(min(thickness / kinds["cushion"], _MOST_LAYERS)), len(layers or ())
        )
    if (length, layers, absorbs) == (old.length, old.layers, old.absorbs):
        return change
    new = old.replaced({"length": length, "layers": layers, "absorbs": absorbs})
    return change._replace(pads={**change.pads, **dict.fromkeys(site.sharing_pads(side), new)})


def _length(change: Change, side: Side) -> float:
    pads = change.pads_on(side)
    return pads.length or 0.0 if pads and pad_thickness(pads, side.fitting) else 0.0


def fitted(site: Site, tried: Tried) -> Change:
    """Return the change with pads that take the movements of its trial."""
    change = tried.change
    for side, across, bending in _moving(site, tried):
        if across.sideways > across.pads or across.beyond_pads > _BARE:
            longer = _length(tried.change, side) * (1.2 if across.beyond_pads > _BARE else 1)
            change = _at_least(change, site, side, max(longer, bending), _RESERVE * across.sideways)
    return change


def softened(site: Site, tried: Tried, *, is_thickest: bool) -> Change:
    """Return the change with longer pads on each arm that moves."""
    change = tried.change
    for side, across, bending in _moving(site, tried):
        thickness = math.inf if is_thickest else _RESERVE * across.sideways
        length = 1.5 * max(_length(tried.change, side), bending)
        change = _at_least(change, site, side, length, thickness)
    return change
