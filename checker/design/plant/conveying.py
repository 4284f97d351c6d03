"""A pneumatic conveyor with two blow tanks that empty in turn."""

from typing import Annotated

from checker.design.hooks import checks_whole
from checker.design.model import KeyFault, Model, optional, required
from checker.design.quantities import Density, MassFlow, Percentage, Pressure, Quantity, Temperature
from checker.design.scalars import Text
from checker.language import tr

MaterialFlow = Annotated[float, Quantity("150 t/h", 0.001, 10_000)]


class Compressors(Model):
    """All compressors together."""

    flow: MassFlow | None = optional("The mass flow of air that the compressors deliver.")
    power: Annotated[float, Quantity("174 kW", 0.1, 100_000)] | None = optional("Shaft power under load.")
    idle_power: Percentage | None = optional(
        "The power when idling, as a share of `power`. It is usually 20 to 40 %."
    )


class Conveyor(Model):
    """High-pressure conveying of bulk material."""

    id: Text = required("Name in reports.")
    throughput: MaterialFlow | None = optional("The mass flow of the material that is conveyed.")
    filling_rate: MaterialFlow | None = optional("The rate at which a tank is filled.")
    switching_time: Percentage | None = optional(
        "The time for closing, venting and opening, as a share of the emptying time."
    )
    pressure: Annotated[float, Pressure("2.5 at", 0.01, 50, gauge=True)] | None = optional(
        "The gauge pressure in the tank."
    )
    mixing_ratio: Annotated[float, Quantity("50", 0.1, 1000)] | None = optional(
        "Mass of material per mass of air."
    )
    bulk_density: Density | None = optional("The bulk density of the loose material.")
    particle_density: Density | None = optional("The density of the material's grains.")
    air_temperature: Temperature | None = optional("The temperature of the air at the tank's inlet.")
    compressors: Compressors | None = optional("All compressors together.")
    max_energy: Annotated[float, Quantity("1.2 kWh/t", 0, 1000)] | None = optional(
        "The most energy per mass of material that is accepted."
    )

    @checks_whole
    def _grains_are_denser(self) -> None:
        if self.bulk_density and self.particle_density and self.bulk_density > self.particle_density:
            raise KeyFault(tr("loose material cannot be denser than its grains."), "bulk_density")
