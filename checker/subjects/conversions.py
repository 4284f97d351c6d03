"""Losses, savings and the investment of a conversion."""

from collections.abc import Iterator
from typing import Any

from checker.design import conversion
from checker.design.digest import digest
from checker.design.loading import Design
from checker.methods.conversion import monthly_loss, price_of, require_whole
from checker.subjects.facts import Entry, Item, Monthly, Words, fact, preset
from checker.subjects.study import Study


class Conversion(Item, kind="conversion"):
    """The replacement of one network by another. Losses and savings are for one year."""

    model = conversion.Conversion
    data: conversion.Conversion
    study: Study
    currency: str = preset(Words(), "The currency in which the conversion's prices are typed.")

    def data_digest(self) -> str:
        names = [*(self.data.old.pipelines or ()), *(self.data.new.pipelines or ())]
        return digest(self.data, [self.study.input_digests[name].whole for name in names])

    @fact(Monthly("GJ"))
    def old_monthly(self) -> list[float]:
        """The heat lost by the old network's pipelines in each month."""
        names = self.need(self.data.old.pipelines or None, "old.pipelines")
        return monthly_loss(self.study.network, self.study.heat, names)

    @fact(Monthly("GJ"))
    def new_monthly(self) -> list[float]:
        """The heat lost by the new network's pipelines in each month."""
        names = self.need(self.data.new.pipelines or None, "new.pipelines")
        require_whole(self.study.network, names, self.data.old.pipelines or ())
        return monthly_loss(self.study.network, self.study.heat, names)

    @fact("GJ")
    def old_loss(self) -> float:
        """The yearly heat loss of the old network."""
        stated = self.data.old.yearly_loss
        return sum(self.old_monthly) if stated is None else stated

    @fact("GJ")
    def new_loss(self) -> float:
        """The yearly heat loss of the new network."""
        stated = self.data.new.yearly_loss
        return sum(self.new_monthly) if stated is None else stated

    @fact("currency")
    def total_investment(self) -> float:
        """The sum of `investment`."""
        expenses = self.need(self.data.investment or None, "investment")
        return sum(price_of(Entry(item, self, "investment", index)) for index, item in enumerate(expenses))


def subjects(design: Design, study: Study) -> Iterator[Conversion]:
    root: Any = design.document.root
    for index, data in enumerate(design.sections["conversions"]):
        item = Conversion(data, ("conversions", index), study.assumptions)
        item.study = study
        item.currency = next((name for name, _ in conversion.currencies(root["conversions"][index])), "money")
        yield item
