"""A vacuum drying job on a buried gas line."""

from itertools import pairwise
from typing import Annotated

from checker.design.attachment import Attachment
from checker.design.hooks import checks_whole, prepares
from checker.design.model import KeyFault, Model, attributes_of, optional, required
from checker.design.quantities import (
    AmbientTemperature,
    Conductivity,
    Diameter,
    Duration,
    NominalSize,
    Pressure,
    Quantity,
    RouteLength,
    Wall,
    fits_dn,
)
from checker.design.required_values import or_blank
from checker.design.scalars import Choice, DocumentName, Flag, Text
from checker.design.validation import duplicate_ids, entries, listed_ids
from checker.language import tr
from checker.problems import InputError, Problem
from checker.reading import Document, KeyPath, Mapping

AbsolutePressure = Annotated[float, Pressure("0.8 kPa", 1e-6, 110, gauge=False)]


class GasPipe(Model):
    """The steel pipe. No catalogue applies to gas lines."""

    dn: NominalSize | None = optional("Nominal size.")
    outside_diameter: Diameter | None = optional("Outside diameter of the steel.")
    wall: Wall | None = optional("The wall thickness of the steel pipe.")

    @checks_whole
    def _possible(self) -> None:
        diameter = self.outside_diameter
        if diameter and self.wall and 2 * self.wall >= diameter:
            raise KeyFault(tr("the wall reaches beyond the radius of the pipe."), "wall")
        if diameter and self.dn and not fits_dn(diameter, self.dn):
            raise KeyFault(
                tr("a pipe of {diameter:g} mm is not DN {dn}.", diameter=diameter * 1000, dn=self.dn),
                "outside_diameter",
            )


class Reading(Model):
    """One reading of the gauge with the pump off."""

    time: Duration = required("The time since the pump was stopped.")
    pressure: AbsolutePressure = required("Absolute pressure.")


class Log(Model):
    """A logger's file, CSV or XLSX. Write times here in the same form as in the file."""

    file: Text | None = optional(
        "The path of the file, relative to the design. The file must lie in the design's repository or "
        "folder."
    )
    pump_stopped: Text | None = optional("When the hold began, such as 24.10.2026 16:00.")
    until: Text | None = optional("When the hold ended, if the logger kept recording after that.")
    unit: Text | None = optional(
        "The unit of the absolute pressure, such as mbar, if the file names no unit."
    )
    time_column: Text | None = optional(
        "The header of the time column, if the checker does not find that column by itself."
    )
    pressure_column: Text | None = optional(
        "The header or number of a pressure column, if the checker does not find that column by itself. "
        "Naming one column does not exclude the others."
    )
    ignore_columns: dict[str, Text] | None = optional(
        "The columns that are not gauges of the line. Give the header or number of each, with the reason. "
        "Reports show these columns."
    )
    date_order: Annotated[str, Choice("day_first", "month_first", "year_first")] | None = optional(
        "The order of day, month and year in dates with slashes or dashes. Give it if two orders fit the "
        "dates."
    )
    time_format: Annotated[str, Choice("hh:mm", "mm:ss")] | None = optional(
        "The meaning of a time in two parts: hours and minutes, or minutes and seconds."
    )
    sheet: Text | None = optional("The name of the sheet, if the workbook has several logs.")

    @prepares("ignore_columns")
    @staticmethod
    def _reasons_given(columns: object) -> object:
        if isinstance(columns, str | list):
            raise ValueError(
                tr("give each column with its reason, as in `{{Pump inlet: outside the valve}}`.")
            )
        for name, reason in columns.items() if isinstance(columns, dict) else ():
            if DocumentName().read(str(reason or "")) is None:
                raise KeyFault(tr("give the reason why this column is left out."), name)
        return columns


class Verification(Model):
    """The pause that shows whether the line is dry or merely frozen."""

    period: Duration | None = optional("Planned length of the pause.")
    allowed_rise: Annotated[float, Quantity("20 Pa", 0, 100_000)] | None = optional("Allowed pressure rise.")
    readings: list[Reading] | None = optional("The readings of the gauge, once the job is done.")
    log: Log | None = optional("A logger's file, in place of `readings`.")

    @checks_whole
    def _readings_in_order(self) -> None:
        if self.readings and self.log:
            raise KeyFault(tr("give `readings` or `log`, not both."), "log")
        for index, (earlier, later) in enumerate(pairwise(self.readings or ()), start=1):
            if later.time <= earlier.time:
                raise KeyFault(
                    tr("each reading must be later than the one before."), "readings", index, "time"
                )


class Layer(Model):
    """One layer of a coating."""

    thickness: Annotated[float, Quantity("0.4 mm", 0.001, 500)] = required("Thickness of the layer.")
    conductivity: Conductivity = required(
        "The thermal conductivity of the layer. It is about 0.3 W/mK for epoxy."
    )


class _Pipework(Model):
    pipe: GasPipe | None = optional("The steel pipe.")
    length: RouteLength | None = optional("Length of the line or section.")
    placement: Annotated[str, Choice("buried", "above_ground")] | None = optional(
        "Where the line lies. If absent, the line is buried."
    )
    coating_layers: list[Layer] | None = optional("The layers of the coating, in place of `coating`.")
    coating: Annotated[str, Choice("bitumen", "pe", "pe_concrete")] | None = optional("Coating of the pipe.")
    soil_temperature: AmbientTemperature | None = optional("The temperature of the soil around the line.")
    free_water: Annotated[float, Quantity("1000 ml/m", 0, 2_000_000)] | None = optional(
        "Water left lying in the line."
    )
    bound_water: Annotated[float, Quantity("30 ml/m2", 0, 5000)] | None = optional(
        "Water film on the wall.", assumed="30 ml/m2"
    )

    @property
    def steel(self) -> GasPipe:
        return or_blank(self.pipe, GasPipe)

    @checks_whole
    def _one_coating(self) -> None:
        if self.coating and self.coating_layers:
            raise KeyFault(tr("give `coating` or `coating_layers`, not both."), "coating_layers")


class LineSection(_Pipework):
    """A part of the line. A key that is absent takes its value from the job. Only `length` is not taken from
    the job."""

    id: Text | None = optional("The name in reports. If absent, it is `section-<n>`.")

    @classmethod
    def of(cls, job: "DryingJob", own: "LineSection | None") -> "LineSection":
        values = {key: getattr(job, key) for key in attributes_of(_Pipework)}
        if own:
            values["length"] = None
            if own.coating or own.coating_layers:
                values |= {"coating": None, "coating_layers": None}
            values |= {key: value for key, value in vars(own).items() if value is not None}
        return cls(**values)


class DryingJob(_Pipework):
    """Drying one line under high vacuum."""

    id: Text = required("Name in reports.")
    sections: list[LineSection] | None = optional(
        "The parts of the line that differ from each other. The part that dries slowest decides."
    )
    target_dew_point: Annotated[float, Quantity("-20 °C", -80, 40, bare=True)] | None = optional(
        "The dew point to reach, in place of `target_pressure`. Below 0 °C, it is the dew point over ice."
    )
    pigged: Flag | None = optional("Whether pigs have pushed the water out.")
    mode: Annotated[str, Choice("cyclic", "continuous")] | None = optional(
        "Whether the pump runs with pauses or without them."
    )
    target_pressure: AbsolutePressure | None = optional("Absolute pressure to pump down to.")
    pump_speed: Annotated[float, Quantity("1500 m3/h", 0.1, 1_000_000)] | None = optional(
        "The suction speed of the pump."
    )
    planned_duration: Duration | None = optional(
        "The planned duration of the whole job, including its verification."
    )
    verification: Verification | None = optional("The final pause and its log.")


def cross_check(root: Mapping, document: Document) -> list[Problem]:
    return [
        problem
        for index, job in entries(root["drying"])
        for problem in duplicate_ids(document, listed_ids(job.get("sections"), ("drying", index, "sections")))
    ]


def attachments(
    jobs: list[DryingJob], document: Document, problems: list[Problem]
) -> dict[KeyPath, Attachment]:
    found: dict[KeyPath, Attachment] = {}
    for index, job in enumerate(jobs):
        if (log := job.verification and job.verification.log) and log.file:
            from checker.design.logs.hold import Settings, read_hold

            place = ("drying", index, "verification", "log")
            try:
                found[place] = read_hold(Settings(**vars(log)), document, place)
            except InputError as error:
                problems += error.problems
    return found
