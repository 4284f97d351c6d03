"""The facts of a drying job's hold. Where it has several gauges, each fact is that of the worst."""

from contextlib import suppress
from typing import TYPE_CHECKING, cast

from checker.design.attachment import Attachment
from checker.design.drying import DryingJob, Verification
from checker.design.required_values import or_blank
from checker.gaps import Gap, Missing, OutOfRange
from checker.language import joined, tr
from checker.lazy import derived
from checker.problems import quoted
from checker.subjects.facts import Facts, Item, Words, fact
from checker.units import unit
from checker.units.display import show

if TYPE_CHECKING:
    from checker.design.logs.clock import Doubt
    from checker.design.logs.recording import Recording
    from checker.methods.drying.curve import Curve
    from checker.methods.drying.shapes import Sequel, Surroundings

_CAUSES = Words(("vented", "leak", "water", "ice", "steady", "moisture", "unknown"))
# The share of the hold, at its end, in which a plateau is looked for.
_TAIL = 0.25
_MOST_NAMED = 5


class Gauge(Facts):
    """One gauge of a hold. Its curve is judged without single impossible readings, and once it has evened
    out with the rest of the line."""

    def __init__(self, curve: "Curve", hold: "Hold") -> None:
        self.curve, self.hold, self.label = curve, hold, curve.name

    @fact(Words())
    def where(self) -> str:
        """The words "at" and the gauge's header, after a space; nothing if the log has one column of
        pressures."""
        return tr(" at {name}", name=quoted(self.label)) if len(self.hold.recording.channels) > 1 else ""

    @fact("Pa")
    def first(self) -> float:
        """The pressure at the start."""
        return self.curve.first

    @fact("Pa")
    def last(self) -> float:
        """The pressure at the end."""
        return self.curve.last

    @fact("Pa")
    def rise(self) -> float:
        """The largest rise from any reading to a later one."""
        return self.curve.rise

    @fact("Pa")
    def step(self) -> float:
        """The least change of pressure that the gauge can show; zero for typed readings."""
        return 0.0 if self.curve.is_typed else self.curve.step

    @fact("Pa")
    def uncertainty(self) -> float:
        """The uncertainty of the difference of two readings, from the gauge's steps and noise."""
        return self.curve.uncertainty

    @fact("Pa/h")
    def quickening(self) -> float:
        """The rate of the rise at the end, if that is over twice the rate before; else zero."""
        return self.curve.quickening

    @fact(_CAUSES)
    def cause(self) -> str:
        """The cause that the shape of the gauge's rise points to."""
        from checker.methods.drying.shapes import cause_of

        return cause_of(self.curve, self.hold.surroundings.saturation)

    @fact("Pa")
    def plateau_low(self) -> float:
        """The lowest pressure in the last quarter of the hold."""
        return self.curve.level(_TAIL)[0]

    @fact("Pa")
    def plateau_high(self) -> float:
        """The highest pressure in the last quarter of the hold."""
        return self.curve.level(_TAIL)[1]

    @fact("h")
    def frozen_time(self) -> float:
        """The time for which the gauge repeats one value, though it scattered just before."""
        return self.curve.freeze.duration if self.curve.freeze else 0.0

    @fact(bool)
    def ends_frozen(self) -> bool:
        """Whether the gauge stays frozen on one value to the end of the hold."""
        return bool(self.curve.freeze and self.curve.freeze.lasts_to_the_end)

    @fact(bool)
    def is_constant(self) -> bool:
        """Whether the gauge does not move in the hold, though it has fine steps or jumped to that value."""
        return self.curve.is_constant

    @fact(bool)
    def ignores_the_pump(self) -> bool:
        """Whether the gauge had its last value already while the pump ran."""
        return self.curve.ignores_the_pump

    @fact("Pa")
    def pumped_back(self) -> float:
        """The sum of the falls of pressure that neither noise nor cooling explains; zero for typed
        readings."""
        return self.curve.pumped_back

    @derived
    def sequel(self) -> "Sequel":
        from checker.methods.drying.shapes import sequel_of

        return sequel_of(self.curve, self.hold.surroundings.saturation)

    @fact("Pa")
    def later_rise(self) -> float:
        """The largest rise of pressure after `until` and before any venting, in as long a time as the hold
        took."""
        return self.sequel.rise

    @fact("Pa")
    def later_pressure(self) -> float:
        """The highest pressure after `until` and before any venting."""
        return self.sequel.highest

    @fact(bool)
    def later_shows_water(self) -> bool:
        """Whether the pressure levels off between the triple point and saturation, after `until` and before
        any venting."""
        return self.sequel.is_water


class Hold(Item):
    data: DryingJob
    log: Attachment | None = None
    surroundings: "derived[Surroundings]"

    @property
    def verification(self) -> Verification:
        return or_blank(self.data.verification, Verification)

    @fact(bool)
    def has_log(self) -> bool:
        """Whether the verification has the key `readings` or `log`."""
        return any(key in self.verification.typed_keys for key in ("readings", "log"))

    def _gap_of(self, doubt: "Doubt") -> Gap:
        """Return the gap for a doubt about the log. A draft may lack a key, but not be excused a gauge that
        cannot be read."""
        if doubt.key in ("file", "ignore_columns"):
            return OutOfRange(doubt.reason, doubt.fix)
        gap: Missing = self.missing(f"verification.log.{doubt.key}", doubt.fix)
        gap.reason = doubt.reason
        return gap

    @derived
    def recording(self) -> "Recording":
        from checker.design.logs.recording import Channel, Recording

        if "log" in self.verification.typed_keys and not self.verification.readings:
            if self.log is None:
                raise self.missing("verification.log.file")
            if self.log.content is None:
                raise self.missing("verification.log.pump_stopped")
            if doubt := self.log.content.doubt_of_time:
                raise self._gap_of(doubt)
            return cast(Recording, self.log.content)
        typed = self.need(self.verification.readings or None, "verification.readings")
        channel = Channel(tr("readings"), [reading.pressure for reading in typed])
        return Recording([reading.time for reading in typed], typed[-1].time, [channel])

    @fact([Gauge])
    def gauges(self) -> list[Gauge]:
        """The columns of pressure that are judged, or the typed readings."""
        from checker.methods.drying.curve import Curve
        from checker.methods.drying.shapes import even_out

        recording = self.recording
        curves = [
            Curve(one, recording, is_typed=self.log is None) for one in recording.channels if not one.left_out
        ]
        if not curves:
            raise next(map(self._gap_of, recording.doubts), None) or OutOfRange(
                tr("no column of the log is a gauge of the line"), tr("export the measured pressure")
            )
        with suppress(Gap):
            even_out(curves, self.surroundings)
        return [Gauge(curve, self) for curve in curves]

    @fact(bool)
    def all_columns_read(self) -> bool:
        """True if every column that may be a pressure is judged or left out for a reason. Otherwise it has no
        value, and says why."""
        for doubt in self.recording.doubts:
            raise self._gap_of(doubt)
        return True

    @fact(Words())
    def gauge_names(self) -> str:
        """The headers of the hold's gauges."""
        return joined("; ", (one.label for one in self.gauges))

    @fact(Words())
    def left_out(self) -> str:
        """The columns of pressure that are not judged, each with the reason."""
        return joined(
            "; ", (one.name + " (" + one.left_out + ")" for one in self.recording.channels if one.left_out)
        )

    @fact(Words())
    def dropouts(self) -> str:
        """The times of the single impossible readings that are passed over, or nothing."""
        found = [show(time, unit("h")) + one.where for one in self.gauges for time in one.curve.dropouts]
        return joined("; ", found[:_MOST_NAMED] + ["…"] * (len(found) > _MOST_NAMED))

    @fact(Gauge)
    def rising(self) -> Gauge:
        """The gauge with the largest rise. One that is coarser than another may tip over by a step."""
        own = (one for one in self.gauges if one is self.finest or one.rise > one.step * (1 + 1e-6))
        return max(own, key=lambda one: one.rise)

    @fact(Gauge)
    def falling(self) -> Gauge:
        """The gauge that ends lowest beside its start."""
        return min(self.gauges, key=lambda one: (one.last + one.uncertainty) / one.first)

    @fact(Gauge)
    def starting(self) -> Gauge:
        """The gauge that starts highest."""
        return max(self.gauges, key=lambda one: one.first)

    @fact(Gauge)
    def shortest(self) -> Gauge:
        """The gauge whose readings span least."""
        return min(self.gauges, key=lambda one: one.curve.end - one.curve.times[0])

    @fact(Gauge)
    def sparsest(self) -> Gauge:
        """The gauge with the longest gap."""
        return max(self.gauges, key=lambda one: one.curve.longest_gap)

    @fact(Gauge)
    def sawing(self) -> Gauge:
        """The gauge that is pumped back most."""
        return max(self.gauges, key=lambda one: one.pumped_back)

    @fact(Gauge)
    def finest(self) -> Gauge:
        """The gauge with the smallest step, of those that are not frozen if there are any."""
        return min(self.gauges, key=lambda one: (one.ends_frozen or one.is_constant, one.step))

    @fact(Gauge)
    def quickest(self) -> Gauge:
        """The gauge whose rise quickens most at the end."""
        return max(self.gauges, key=lambda one: one.quickening)

    @fact(Gauge)
    def liveliest(self) -> Gauge:
        """The gauge that is frozen least."""
        return min(self.gauges, key=lambda one: (one.is_constant, one.ends_frozen, one.frozen_time))

    @fact(Gauge)
    def stillest(self) -> Gauge:
        """The gauge that is frozen most."""
        return max(
            self.gauges,
            key=lambda one: (
                one.is_constant and not one.ignores_the_pump,
                one.frozen_time * (1 + 3 * one.ends_frozen),
                one.is_constant,
            ),
        )

    @fact(Gauge)
    def rising_later(self) -> Gauge:
        """The gauge that rises most after `until`; first those that show water."""
        return max(self.gauges, key=lambda one: (one.later_shows_water, one.later_rise))

    @fact("Pa")
    def log_resolution(self) -> float:
        """The step of the finest gauge in a logger's file; zero for typed readings."""
        return self.finest.step

    @fact("h")
    def logged_time(self) -> float:
        """The time from the first reading to the last."""
        return min(one.curve.end - float(one.curve.times[0]) for one in self.gauges)

    @fact("min")
    def log_delay(self) -> float:
        """The time from the pump's stop to the first reading."""
        return max(float(one.curve.times[0]) for one in self.gauges)

    @fact("h")
    def longest_gap(self) -> float:
        """The longest time between two readings."""
        return max(one.curve.longest_gap for one in self.gauges)

    @fact("Pa")
    def first_pressure(self) -> float:
        """The pressure at the first reading, or once the line has evened out."""
        return self.starting.first

    @fact("Pa")
    def last_pressure(self) -> float:
        """The pressure at the last reading."""
        return max(one.last for one in self.gauges)

    @fact("Pa")
    def highest_pressure(self) -> float:
        """The highest pressure of any reading."""
        return max(float(one.curve.values.max()) for one in self.gauges)

    @fact("Pa")
    def largest_rise(self) -> float:
        """The largest rise from any reading to a later one."""
        return self.rising.rise

    @fact("Pa")
    def largest_fall(self) -> float:
        """The largest fall from any reading to a later one."""
        return max(one.curve.fall for one in self.gauges)
