"""One gauge during a hold. Pressures are in Pa, and times in seconds since the pump stopped."""

import math
from typing import NamedTuple

import numpy as np

from checker.design.logs.clock import JUST_BEFORE
from checker.design.logs.recording import Channel, Recording
from checker.gaps import OutOfRange
from checker.language import tr
from checker.lazy import Lazy, derived
from checker.methods.drying.scatter import (
    Array,
    largest_rise,
    round_step,
    scatter_of,
    scatter_on_a_slope,
    smoothed,
    spikes_in,
    step_of,
    sum_of_falls,
)

# Of the pressure: what a day's change of temperature moves a shut line, about 4 K.
_THERMAL = 0.015
# The last parts of a hold, as shares of it, in which a rise may quicken.
_ENDS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.35)
# Equal readings count as frozen if chance gives them less often than e to this power.
_UNLIKELY = -16.0
_RUNS_TO_TRY, _READINGS_BEFORE = 5, 30


class Freeze(NamedTuple):
    start: float
    duration: float
    lasts_to_the_end: bool


class Curve(Lazy):
    def __init__(self, channel: Channel, recording: Recording, *, is_typed: bool = False) -> None:
        self.name, self.is_typed = channel.name, is_typed
        times, values = np.array(recording.times, dtype=float), np.array(channel.pressures, dtype=float)
        times, values = times[known := ~np.isnan(values)], values[known]
        held = (times >= 0) & (times <= recording.end)
        self.earlier = values[times < 0]
        self.later = times[times > recording.end], values[times > recording.end]
        self.times, self.values = times[held], values[held]
        if not len(self.values):
            raise OutOfRange(tr("{name} has no reading in the hold", name=self.name))
        before = times[times < 0]
        if (
            len(before)
            and before[-1] >= -JUST_BEFORE
            and self.times[0] > 0
            and self.earlier[-1] < self.values[0]
        ):
            self.times, self.values = (
                np.insert(self.times, 0, 0.0),
                np.insert(self.values, 0, self.earlier[-1]),
            )
        self.step = round_step(self.values) if is_typed else step_of(self.values, channel.step)
        self.scatter = scatter_of(self.values)
        spikes = spikes_in(self.times, self.values, self.scatter + self.step / 2)
        # The times of the readings that are passed over.
        self.dropouts = sorted([time for _, time in channel.dropouts] + self.times[spikes].tolist())
        self.times, self.values = np.delete(self.times, spikes), np.delete(self.values, spikes)
        self.end = max([float(self.times[-1]), *self.dropouts])
        # The rows of a log seldom fall on the very minute of `until`.
        if len(self.later[0]) and self.later[0][0] - self.end <= max(JUST_BEFORE, 1.01 * self.longest_gap):
            self.end = recording.end
        self.smooth_times, self.smooth, self.noise = smoothed(self.times, self.values, self.scatter)
        # Until when it evens out with the rest of the line; the curve is judged from then on.
        self.evened = 0.0

    @property
    def duration(self) -> float:
        return float(self.times[-1] - self.times[0])

    def at(self, time: float) -> float:
        return float(np.interp(time, self.smooth_times, self.smooth))

    def after(self, time: float) -> Array:
        """Return the pressures of the smooth curve from its last point at or before that time, in Pa."""
        return self.smooth[max(int(np.searchsorted(self.smooth_times, time, "right")) - 1, 0) :]

    @derived
    def judged(self) -> Array:
        if len(self.values) < 2:
            raise OutOfRange(tr("one reading shows no rise"), tr("log the pressure over the whole period"))
        return self.after(self.evened)

    @property
    def first(self) -> float:
        return float(self.after(self.evened)[0])

    @property
    def last(self) -> float:
        return float(self.smooth[-1])

    @property
    def uncertainty(self) -> float:
        """The uncertainty of the difference of two points, in Pa."""
        return self.step * (not self.is_typed) + 4 * self.noise

    def _largest(self, sign: int) -> float:
        """Return the largest rise, or with a `sign` of -1 the largest fall, in Pa. Averaging must not hide a
        brief excursion."""
        raw = self.values[self.times >= self.evened]
        found = max(
            largest_rise(sign * self.judged), largest_rise(sign * raw) - 12 * self.scatter - self.step
        )
        return round(found, 9)

    @derived
    def rise(self) -> float:
        """The largest rise from any point to a later one, in Pa. What evens out early is replaced by the
        later rate."""
        skipped = max(self.evened - self.times[0], 0.0)
        if not skipped:
            return self._largest(1)
        return (self._largest(1) + 2 * self.noise) * float(self.duration / (self.duration - skipped))

    @derived
    def fall(self) -> float:
        return self._largest(-1)

    @derived
    def pumped_back(self) -> float:
        """The sum of the falls that neither noise nor a day's cooling explains, in Pa."""
        least = 2 * self.uncertainty + 2 * _THERMAL * self.first
        return 0.0 if self.is_typed else sum_of_falls(self.judged, least)

    @property
    def longest_gap(self) -> float:
        return float(np.diff(self.times).max(initial=0.0))

    @derived
    def quickening(self) -> float:
        """The rate at the end, in Pa/s, if it is over twice that before by more than noise explains; else
        zero."""
        end, found = float(self.smooth_times[-1]), 0.0
        clear = 6 * self.noise + 1.5 * self.step + _THERMAL * self.last
        for share in _ENDS if len(self.judged) > 2 else ():
            length = max(share * self.duration, end - float(self.smooth_times[-2]))
            start = max(end - 5 * length, self.evened, float(self.times[0]))
            if end - length > start:
                rise = self.last - self.at(end - length)
                before = max(self.at(end - length) - self.at(start), 0.0) / (end - length - start)
                if length and rise - 2 * before * length > clear:
                    found = max(found, rise / length)
        return found

    def level(self, share: float) -> tuple[float, float]:
        """Return the lowest and the highest pressure in the last `share` of the hold, in Pa."""
        tail = self.after(self.times[-1] - share * self.duration)
        return float(tail.min()), float(tail.max())

    @derived
    def freeze(self) -> Freeze | None:
        """The longest row of equal readings that the scatter just before it makes too unlikely; None if there
        is none, or the readings are typed."""
        if self.is_typed:
            return None
        values = np.concatenate([self.earlier, self.values])
        starts = np.flatnonzero(np.diff(values, prepend=math.nan) != 0)
        counts, found = np.diff(starts, append=len(values)), []
        for run in {*np.argsort(counts)[-_RUNS_TO_TRY:].tolist(), len(starts) - 1}:
            first, last = starts[run] - len(self.earlier), starts[run] + counts[run] - 1 - len(self.earlier)
            scatter = scatter_on_a_slope(values[max(starts[run] - _READINGS_BEFORE, 0) : starts[run] + 1])
            step = max(self.step, 1e-6)
            if (
                last > 0
                and scatter >= step
                and (counts[run] - 1) * math.log(0.4 * step / scatter) < _UNLIKELY
            ):
                start = float(self.times[max(first, 0)])
                found.append(Freeze(start, float(self.times[last]) - start, last == len(self.values) - 1))
        return max(found, key=lambda one: one.duration * (1 + 3 * one.lasts_to_the_end), default=None)

    @property
    def is_constant(self) -> bool:
        """Whether the gauge does not move in the hold, though it has fine steps or jumped to that value, as
        to the end of its range."""
        late = self.values[self.times >= min(self.times[0] + 0.1 * self.duration, self.evened or math.inf)]
        if self.is_typed or len(late) < 12 or np.ptp(late):
            return False
        other = self.values[self.values != late[0]]
        return bool(self.step <= 0.002 * self.last or (len(other) and late[0] - other[-1] >= 5 * self.step))

    @property
    def ignores_the_pump(self) -> bool:
        """Whether the gauge had its last value already while the pump ran, as a set point has."""
        return len(self.earlier) >= 3 and bool(np.all(self.earlier == self.last))
