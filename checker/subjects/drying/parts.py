"""The heat balance of one section of a line that is dried."""

from checker.design.drying import LineSection
from checker.methods.drying.heat_balance import HeatBalance
from checker.subjects.facts import Item, Subject, fact


class Part(Subject, kind="drying_section"):
    """A section of the line, or the whole line if it lists none. What it does not state is the job's.
    Heat and water are per metre."""

    model = LineSection
    data: LineSection

    def __init__(self, job: Item, index: int | None) -> None:
        self.job, self.assumptions, self.label, self.path = job, job.assumptions, job.label, job.path
        self.data = own = LineSection.of(
            job.data, None if index is None else (job.data.sections or [])[index]
        )
        if index is not None:
            self.label = f"{job.label}/{own.id or f'section-{index + 1}'}"
            self.path = (*job.path, "sections", index)
        self.balance = HeatBalance(self)

    def data_digest(self) -> str:
        return self.job.data_digest()

    @fact(bool)
    def buried(self) -> bool:
        """Whether the section lies in the soil."""
        return self.data.placement in (None, "buried")

    @fact("mm")
    def bore(self) -> float:
        """Inside diameter."""
        return self.balance.bore

    @fact("kg/m")
    def water(self) -> float:
        """Free and bound water."""
        return self.balance.water

    @fact("kJ/m")
    def heat_needed(self) -> float:
        """Heat that evaporates the water."""
        return self.balance.heat_needed

    @fact("kJ/m")
    def heat_stored(self) -> float:
        """Heat that the steel gives up in cooling to 0 °C."""
        return self.balance.heat_stored

    @fact("W/m")
    def inflow(self) -> float:
        """Heat that flows in from the soil."""
        return self.balance.inflow
