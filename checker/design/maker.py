"""A maker of pipe as data: its catalogue, its materials, its law of friction and its pads."""

from collections.abc import Mapping
from functools import cache
from typing import Annotated, NamedTuple

from checker import catalogue
from checker.catalogue import Catalogue
from checker.design.model import Model, optional, required
from checker.design.quantities import Quantity
from checker.design.scalars import Choice, Text, Version
from checker.design.soil import LocalSoil
from checker.design.validation import validate_file
from checker.reading import read_document

MAKER_FILE = "maker.yaml"
Absorbed = Annotated[float, Quantity("40 mm", 1, 300)]


class PadLayers(Model):
    """The movement that one layer of pads absorbs. The beam model takes that value as the layer's
    thickness."""

    profile: Absorbed = required("The movement that one profile absorbs.")
    cushion: Absorbed = required("The movement that one cushion absorbs.")


class MakerFile(Model):
    """The file `maker.yaml` in a maker's folder. The name of the folder is the name of the maker."""

    maker_format: Version = required("Marks the file as a maker's file.")
    like: Annotated[str, Choice(*catalogue.BUILT_IN_MAKERS)] | None = optional(
        "The built-in maker from which this maker takes its method, its rules and any value that this file "
        "does not give.",
        assumed="generic",
    )
    method: Annotated[str, Choice("manual", "beam")] | None = optional(
        "The method that decides the results. Only a built-in maker states a method."
    )
    friction: Annotated[str, Choice("manual", "fw401")] | None = optional("The law of the soil's friction.")
    catalogue: Text | None = optional(
        "The path of the catalogue, relative to this file. The catalogue is a CSV file or a workbook."
    )
    soil: LocalSoil | None = optional("The soil values that are assumed where a design states none.")
    foam_conductivity: Annotated[float, Quantity("0.026 W/mK", 0.015, 0.05, bare=True)] | None = optional(
        "The thermal conductivity of the maker's insulation."
    )
    pads: PadLayers | None = optional(
        "The maker's layers of pads. If the maker has no layers, a design's pads need the key `absorbs`."
    )
    not_checked: Text | None = optional(
        "The maker's own conditions that no rule checks. The report adds them to the conditions of the maker "
        "in `like`."
    )


class Maker(NamedTuple):
    name: str
    # Its own name and that of the maker which it is like. The rules of both run.
    lineage: tuple[str, ...]
    method: str
    friction: str
    catalogue: Catalogue
    # By the dotted key of a pipeline.
    defaults: Mapping[str, float]
    foam_conductivity: float
    # By the kind of layer; empty where pads state what they absorb.
    pads: Mapping[str, float]
    not_checked: tuple[str, ...]

    def changed_by(self, name: str, file: MakerFile) -> "Maker":
        soil = (
            {f"soil.{key}": value for key, value in vars(file.soil).items() if value is not None}
            if file.soil
            else {}
        )
        return self._replace(
            name=name,
            lineage=(name, *self.lineage),
            method=file.method or self.method,
            friction=file.friction or self.friction,
            defaults={**self.defaults, **soil},
            foam_conductivity=file.foam_conductivity or self.foam_conductivity,
            pads=vars(file.pads) if file.pads else self.pads,
            not_checked=(*self.not_checked, *filter(None, [file.not_checked])),
        )


@cache
def built_in_maker(name: str) -> Maker:
    file = validate_file(MakerFile, read_document(str(catalogue.FOLDER / name / MAKER_FILE)))
    return Maker(name, (), "", "", catalogue.built_in_catalogue(name), {}, 0, {}, ()).changed_by(name, file)
