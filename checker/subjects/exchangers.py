"""Plate exchangers and their two sides."""

from collections.abc import Iterator

from checker.design import exchanger
from checker.design.exchanger import Circuit
from checker.design.loading import Design
from checker.lazy import derived
from checker.methods.exchanger import HeatTransfer, heat_capacity
from checker.subjects.facts import Item, Subject, fact, preset
from checker.subjects.study import Study


class Exchanger(Item, kind="exchanger"):
    """A plate exchanger."""

    model = exchanger.Exchanger
    data: exchanger.Exchanger
    primary: "Side" = preset(lambda: Side, "The hot side.")
    secondary: "Side" = preset(lambda: Side, "The cold side.")

    @derived
    def transfer(self) -> HeatTransfer:
        return HeatTransfer(self, self.primary, self.secondary)

    @fact("K")
    def mean_difference(self) -> float:
        """The logarithmic mean difference in counter-flow."""
        return self.transfer.mean_difference

    @fact("W/m2K")
    def coefficient(self) -> float:
        """The heat transfer coefficient U with fouling: from the vendor's clean value, or else from the
        plates."""
        return self.transfer.coefficient

    @fact("m2")
    def needed_area(self) -> float:
        """The area needed for the duty, with fouling."""
        return self.transfer.needed_area

    @fact("")
    def plate_count(self) -> float:
        """The number of plates: as stated, or else one more than the channels of both sides."""
        return self.transfer.plate_count

    @fact("m2")
    def area(self) -> float:
        """The area that passes heat: as stated, or else that of all plates but the two at the ends."""
        return self.transfer.area


class Side(Subject, kind="exchanger_side"):
    """The primary or the secondary side of an exchanger."""

    model = Circuit
    data: Circuit
    inherits = ("exchanger",)
    exchanger: Exchanger = preset(Exchanger, "The exchanger.")

    def __init__(self, owner: Exchanger, data: Circuit, key: str) -> None:
        self.exchanger, self.data, self.assumptions = owner, data, owner.assumptions
        self.label, self.path = f"{owner.label}/{key}", (*owner.path, key)

    def data_digest(self) -> str:
        return self.exchanger.data_digest()

    @fact("J/kgK")
    def heat_capacity(self) -> float:
        """The heat capacity of this side's water at its mean temperature."""
        return heat_capacity(self)

    @fact("W/m2K")
    def film(self) -> float:
        """The heat transfer coefficient from this side's water to the plate, whose temperature is taken to
        lie midway between the two sides."""
        return self.exchanger.transfer.film(self)


def subjects(design: Design, study: Study) -> Iterator[Subject]:
    for index, data in enumerate(design.sections["exchangers"]):
        item = Exchanger(data, ("exchangers", index), study.assumptions)
        item.primary, item.secondary = (
            Side(item, data.primary, "primary"),
            Side(item, data.secondary, "secondary"),
        )
        yield from (item, item.primary, item.secondary)
