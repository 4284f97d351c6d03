"""The heat that a conversion's two networks lose, and the money that it costs."""

from collections.abc import Collection, Iterable, Mapping

from checker.design.conversion import Expense
from checker.design.required_values import Sourced
from checker.gaps import OutOfRange
from checker.language import tr
from checker.methods.heat.lines import LineLoss
from checker.network.graph import Network
from checker.network.lines import Line


def monthly_loss(network: Network, losses: Mapping[Line, LineLoss], names: Iterable[str]) -> list[float]:
    """Return the heat that the named pipelines lose together in each month, in J."""
    months = zip(*(losses[network.lines[name]].monthly for name in names), strict=True)
    return [sum(month) for month in months]


def require_whole(network: Network, new: Collection[str], old: Collection[str]) -> None:
    """Raise `OutOfRange` if the new network leaves out a branch, which would flatter the payback."""
    listed = {*new, *old}
    for line in network.downstream(network.lines[name] for name in new):
        if line.id not in listed:
            raise OutOfRange(
                tr("the branch {id} is in neither network", id=line.id), tr("add it to `new.pipelines`")
            )


def price_of(entry: Sourced) -> float:
    """Return what one entry of the investment costs, in the design's currency."""
    item: Expense = entry.data
    if item.length is not None or item.price_per_length is not None:
        return entry.need(item.length, "length") * entry.need(item.price_per_length, "price_per_length")
    if item.power is not None or item.price_per_power is not None:
        return entry.need(item.power, "power") * entry.need(item.price_per_power, "price_per_power")
    return entry.need(item.cost, "cost")
