"""The sections of a design. Section `x` has its model here, its subjects in `checker.subjects.x`
and its rules in `rules/x/`."""

from importlib import import_module
from typing import NamedTuple

from checker.design.model import Model


class Section(NamedTuple):
    module: str
    model_name: str
    is_list: bool
    # A key that its entries have beside `id`, by which a design without its marker is known: other tools
    # use the same section names, but not so. Empty for a section that only serves another.
    telltale: str
    description: str

    @property
    def model(self) -> type[Model]:
        model: type[Model] = getattr(import_module(f"checker.design.{self.module}"), self.model_name)
        return model


SECTIONS = {
    "pipelines": Section("pipeline", "Pipeline", True, "route", "Heat pipelines and their routes."),
    "seasons": Section("season", "Season", True, "", "Monthly temperatures, for yearly heat losses."),
    "zones": Section("zone", "Zone", True, "", "Named parts of the site, for an owner's rules."),
    "detection": Section("detection", "Detection", False, "", "The leak-detection system."),
    "exchangers": Section(
        "exchanger", "Exchanger", True, "primary", "Plate heat exchangers, water to water."
    ),
    "conversions": Section(
        "conversion", "Conversion", True, "old", "Replacements of one network by another."
    ),
    "drying": Section("drying", "DryingJob", True, "pipe", "Vacuum drying jobs on gas lines."),
    "plant": Section("plant", "Plant", False, "id", "Plant checked by methods from 1959."),
    "waivers": Section("waiver", "Waiver", True, "", "Findings that someone with authority has accepted."),
}
# They have subjects and rules like a section, but every design has them.
DERIVED_SECTIONS = ("project", "review")
RULED_SECTIONS = (*SECTIONS, *DERIVED_SECTIONS)
