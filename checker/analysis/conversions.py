"""Losses, savings and the investment of a conversion."""

from collections.abc import Iterator
from typing import Any

from checker.analysis.facts import Facts, Item, Monthly, Study, Words, fact, preset
from checker.analysis.pipelines.layout import downstream
from checker.design import conversion
from checker.design.loading import Design
from checker.gaps import OutOfRange


class Conversion(Item, kind="conversion"):
    """The replacement of one network by another. Losses and savings are for one year."""

    model = conversion.Conversion
    currency: str = preset(Words(), "In which its prices are typed.")

    def monthly(self, key: str) -> list[float]:
        names = self.stated(f"{key}.pipelines")
        if not names:
            raise self.missing(f"{key}.pipelines")
        named = [self.study.pipelines[name] for name in names]
        listed = set(self.peek("old.pipelines") or ()) | set(self.peek("new.pipelines") or ())
        # A branch left out of the new network would flatter the payback.
        for pipeline in downstream(named) if key == "new" else ():
            if pipeline.label not in listed:
                raise OutOfRange(
                    f"the branch {pipeline.label} is in neither network", "add it to `new.pipelines`"
                )
        return [sum(month) for month in zip(*(pipeline.heat.monthly for pipeline in named), strict=True)]

    @fact(Monthly("GJ"))
    def old_monthly(self) -> list[float]:
        """Heat lost by the old network's pipelines."""
        return self.monthly("old")

    @fact(Monthly("GJ"))
    def new_monthly(self) -> list[float]:
        """Heat lost by the new network's pipelines."""
        return self.monthly("new")

    @fact("GJ")
    def old_loss(self) -> float:
        """Of the old network."""
        return (
            sum(self.old_monthly) if self.peek("old.yearly_loss") is None else self.number("old.yearly_loss")
        )

    @fact("GJ")
    def new_loss(self) -> float:
        """Of the new network."""
        return (
            sum(self.new_monthly) if self.peek("new.yearly_loss") is None else self.number("new.yearly_loss")
        )

    @fact("currency")
    def total_investment(self) -> float:
        """The sum of `investment`."""
        if not self.stated("investment"):
            raise self.missing("investment")
        return sum(map(_price, self.listed("investment")))


def _price(expense: Facts) -> float:
    for amount in ("length", "power"):
        if expense.peek(amount) is not None or expense.peek(f"price_per_{amount}") is not None:
            return expense.number(amount) * expense.number(f"price_per_{amount}")
    return expense.number("cost")


def subjects(design: Design, study: Study) -> Iterator[Conversion]:
    root: Any = design.document.root
    for index, data in enumerate(design.sections["conversions"]):
        item = Conversion(data, ("conversions", index), study)
        item.currency = next((name for name, _ in conversion.currencies(root["conversions"][index])), "money")
        yield item
