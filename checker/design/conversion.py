"""The replacement of one network by another."""

import re
from typing import Annotated

from checker.design.hooks import checks_whole
from checker.design.model import KeyFault, Model, optional, required
from checker.design.network import unknown_reference
from checker.design.quantities import Power, Quantity, RouteLength
from checker.design.scalars import Text
from checker.design.validation import entries, listed_ids, text_at
from checker.language import tr
from checker.problems import Problem, quoted
from checker.reading import Document, KeyPath, Mapping

_CURRENCIES = {"€": "EUR", "EUR": "EUR", "Kč": "CZK", "CZK": "CZK"}
_PRICES = ("cost", "price_per_length", "price_per_power")


class Network(Model):
    """A network, given by its pipelines or by a known heat loss."""

    pipelines: list[Text] | None = optional(
        "The ids of the network's pipelines. Each pipeline needs a `season`."
    )
    yearly_loss: Annotated[float, Quantity("800 GJ", 0, 1e9)] | None = optional(
        "The yearly heat loss of the network, in place of `pipelines`."
    )

    @checks_whole
    def _only_one(self) -> None:
        if self.pipelines is not None and self.yearly_loss is not None:
            raise ValueError(tr("give `pipelines` or `yearly_loss`, not both."))


class Expense(Model):
    """One part of the investment: a `cost`, a length with its price, or a power with its price."""

    item: Text | None = optional("The name of the item that is bought.")
    cost: Annotated[float, Quantity("5000 EUR", 0, 1e12)] | None = optional("A lump sum, in EUR or CZK.")
    length: RouteLength | None = optional("Length of pipe.")
    price_per_length: Annotated[float, Quantity("76.92 EUR/m", 0, 1e7)] | None = optional(
        "The price of the pipe per unit of length."
    )
    power: Power | None = optional("Power of exchangers.")
    price_per_power: Annotated[float, Quantity("3.38 EUR/kW", 0, 1e7)] | None = optional(
        "The price of the exchangers per unit of power."
    )

    @checks_whole
    def _priced_once(self) -> None:
        ways = [(self.cost,), (self.length, self.price_per_length), (self.power, self.price_per_power)]
        if sum(any(value is not None for value in way) for way in ways) > 1:
            raise KeyFault(tr("price an item in one way: by cost, by length or by power."))


class Conversion(Model):
    """The replacement of one network by another. The fuel that the new network saves is compared with the
    price of that network."""

    id: Text = required("Name in reports.")
    old: Network = required("The network that is given up.")
    new: Network = required("The network that replaces the old one.")
    fuel_per_heat: Annotated[float, Quantity("1.28", 0.1, 5)] | None = optional(
        "The fuel energy that is burnt per unit of heat lost."
    )
    fuel_price: Annotated[float, Quantity("5.6 EUR/GJ", 0, 100_000)] | None = optional(
        "The price of the fuel per unit of energy, in EUR or CZK."
    )
    investment: list[Expense] | None = optional("All the items that are bought.")
    max_payback: Annotated[float, Quantity("5 years", 0, 100)] | None = optional(
        "The longest payback time that is accepted."
    )


def currencies(conversion: Mapping) -> list[tuple[str, KeyPath]]:
    """The currency of each price as typed, with the way to it."""
    prices: list[tuple[str | None, KeyPath]] = [(text_at(conversion, "fuel_price"), ("fuel_price",))]
    for index, expense in entries(conversion.get("investment")):
        prices += [(text_at(expense, key), ("investment", index, key)) for key in _PRICES]
    signs = [(re.search("|".join(_CURRENCIES), text or ""), path) for text, path in prices]
    return [(_CURRENCIES[sign[0]], path) for sign, path in signs if sign]


def cross_check(root: Mapping, document: Document) -> list[Problem]:
    pipelines = {name for name, _ in listed_ids(root.get("pipelines"), ())}
    problems = []
    for index, conversion in entries(root["conversions"]):
        base: KeyPath = ("conversions", index)
        typed = currencies(conversion)
        for currency, path in typed:
            if currency != typed[0][0]:
                message = tr(
                    "`{path}` is in {currency}, but another in {typed}. Use one currency.",
                    path=path[-1],
                    currency=currency,
                    typed=typed[0][0],
                )
                problems.append(document.problem(message, base + path))
        seen = set()
        for key in ("old", "new"):
            names = conversion[key].get("pipelines") if isinstance(conversion.get(key), Mapping) else None
            for position, name in enumerate(names if isinstance(names, list) else []):
                place = (*base, key, "pipelines", position)
                if isinstance(name, str) and (name := name.strip()) in seen:
                    problems.append(
                        document.problem(
                            tr("`pipelines`: {name} is counted twice.", name=quoted(name)), place
                        )
                    )
                elif isinstance(name, str):
                    seen.add(name)
                    if name not in pipelines:
                        problems.append(unknown_reference(document, place, name, pipelines, tr("pipeline")))
    return problems
