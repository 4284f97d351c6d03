"""What the shape of a curve tells: that the line evens out, that water or a leak raises it, or that it was
vented. Pressures are in Pa, and times in seconds."""

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from checker.design.required_values import Sourced
from checker.gaps import Gap
from checker.methods.drying.curve import Curve
from checker.methods.drying.heat_balance import HeatBalance, target_pressure
from checker.methods.drying.scatter import Array, largest_rise, scatter_of, smoothed, spikes_in
from checker.physics.drying import TRIPLE_POINT, evening_time
from checker.physics.water import saturation_pressure

# A line evens out within this share of the hold or this time. A long one takes five of its time constants,
# up to a quarter of the hold.
_EARLY_SHARE, _EARLY, _CONSTANTS, _LONGEST_SHARE = 0.1, 7200.0, 5, 0.25
# Evening out changes the pressure by at most this factor, and by at least this share.
_MOST_EVENING, _CLEAR = 2.5, 0.05
# Of the saturation pressure at the warmest place: what water cannot exceed, with the gauge's error.
_BEYOND_WATER = 1.25
# In Pa/s. Gas that is let in raises the pressure faster.
_VENTING, _SAME_RATE = 0.05, 0.7
# In seconds: how long it takes to open a valve and pass the pressure of water.
_OPENING = 300.0
# A curve has levelled off at this share of its fastest rate.
_FLAT = 0.2
_AIR = 50e3


class Surroundings(NamedTuple):
    # The saturation pressure at the warmest place.
    saturation: float
    target: float
    # How fast a difference of pressure along the line dies away; zero if that is not known.
    time_constant: float


def surroundings_of(
    job: Sourced, sections: Sequence[HeatBalance], buried: Sequence[HeatBalance]
) -> Surroundings:
    """Return what a hold's curves are judged against. Without the line's length, it evens out at once."""
    warmest, constant = max(one.soil_temperature for one in buried), 0.0
    with suppress(Gap):
        length = sum(one.length for one in sections)
        constant = evening_time(length, min(one.bore for one in sections), target_pressure(job))
    return Surroundings(saturation_pressure(max(warmest, 0)), target_pressure(job), constant)


def _evening_time(curve: Curve, window: float, target: float) -> float:
    """Return the time at which a curve has evened out, in s, if it changes early, then hardly at all, and
    lies below the target. Return zero otherwise."""
    inside = curve.smooth_times[curve.smooth_times <= window]
    if len(inside) < 2 or len(inside) > len(curve.smooth) - 2:
        return 0.0
    late, first = curve.after(inside[-1]), float(curve.smooth[0])
    early = abs(late[0] - first)
    is_dominant = early > max(abs(late[-1] - late[0]), curve.uncertainty + _CLEAR * first)
    is_dry = (
        late[0] <= min(target, 0.8 * TRIPLE_POINT) and 1 / _MOST_EVENING <= late[0] / first <= _MOST_EVENING
    )
    # A peak on the way would be a pump that cut in again.
    way = curve.smooth[: len(inside)] * np.sign(late[0] - first)
    is_direct = largest_rise(-way) <= 0.1 * early + 2 * curve.uncertainty
    return float(inside[-1]) if is_dominant and is_dry and is_direct else 0.0


def even_out(curves: Sequence[Curve], around: Surroundings) -> None:
    """Set when each curve has evened out. One that falls might have the pump still running, so it needs
    another that rises, or a line that is long enough."""
    for curve in curves:
        own = min(_CONSTANTS * around.time_constant, _LONGEST_SHARE * curve.duration)
        window = max(min(_EARLY_SHARE * curve.duration, _EARLY), own)
        rises = (
            other.at(window) - other.smooth[0] > other.uncertainty + _CLEAR * other.smooth[0]
            for other in curves
        )
        curve.evened = _evening_time(curve, window if any(rises) else own, around.target)


def _levels_off(times: Array, values: Array) -> bool:
    """Return whether a curve rises little in the last tenth of its time, beside its fastest tenth."""
    rises = np.diff(np.interp(np.linspace(times[0], times[-1], 11), times, values))
    return bool(rises[-1] <= _FLAT * rises.max())


def _is_water(times: Array, values: Array, saturation: float) -> bool:
    return 0.9 * TRIPLE_POINT <= values[-1] <= _BEYOND_WATER * saturation and _levels_off(times, values)


def before_venting(times: Array, values: Array, saturation: float) -> int:
    """Return how many readings come before gas is let in. That takes the line beyond what water can."""
    if not len(beyond := np.flatnonzero(values > 2 * saturation)):
        return len(values)
    index = crossing = max(int(beyond[0]), 1)
    rates = np.diff(values) / np.maximum(np.diff(times), 1e-3)
    if rates[crossing - 1] < _VENTING and values.max() < _AIR:
        return len(values)
    # The readings before it may be on the way up: at the same rate, or while the valve opens.
    while index > 1 and rates[index - 2] >= max(_SAME_RATE * rates[crossing - 1], _VENTING):
        index -= 1
    start = times[index] - _OPENING if index == crossing else times[max(index - 1, 0)]
    while index > 1 and times[index - 1] >= start and rates[index - 2] > 0:
        index -= 1
    return index


def cause_of(curve: Curve, saturation: float) -> str:
    """Return the word for what the rise of a curve points to."""
    times, values = curve.smooth_times, curve.smooth
    if (
        values.max() >= _AIR
        and values[0] < _AIR
        and curve.at(times[-1] - curve.duration / 2) < 2 * saturation
    ):
        return "vented"
    if values.max() > _BEYOND_WATER * saturation:
        return "leak"
    if len(values) < 4:
        return "unknown"
    if _is_water(times, values, saturation):
        return "water"
    if curve.quickening:
        return "ice"
    # The line may even out first.
    late = curve.after(times[0] + _EARLY_SHARE * curve.duration)
    own, slack = times[-len(late) :], 3 * curve.noise + curve.step
    line = np.polyval(np.polyfit(own, late, 1), own)
    if (
        line[-1] - line[0] > max(2 * slack, 0.1 * np.ptp(values))
        and np.abs(late - line).max() <= 0.06 * np.ptp(late) + slack
    ):
        return "steady"
    return (
        "moisture"
        if _levels_off(times, values) and values[-1] >= values.max() - curve.uncertainty
        else "unknown"
    )


class Sequel(NamedTuple):
    """The course of a gauge's pressure after the hold, up to any venting."""

    # The largest in as long a time as the hold took.
    rise: float = 0.0
    highest: float = 0.0
    is_water: bool = False
    # When gas was let in; None if it was not.
    vented: float | None = None


def sequel_of(curve: Curve, saturation: float) -> Sequel:
    times, values = curve.later
    if not len(times):
        return Sequel()
    times, values = np.insert(times, 0, curve.times[-1]), np.insert(values, 0, curve.last)
    spikes = spikes_in(times, values, curve.scatter + curve.step / 2)
    times, values = np.delete(times, spikes), np.delete(values, spikes)
    count = max(before_venting(times, values, saturation), 1)
    vented = float(times[count - 1]) if count < len(times) else None
    times, values, _ = smoothed(
        times[:count], values[:count], min(scatter_of(values[:count]), 2 * curve.scatter)
    )
    earlier = np.interp(times - curve.duration, times, values)
    rise = float(np.minimum(values - earlier, values - np.minimum.accumulate(values)).max())
    rise = max(rise, largest_rise(values) * min(1.0, curve.duration / max(times[-1] - times[0], 1.0)))
    top = int(np.flatnonzero(values >= 0.98 * values.max())[-1]) + 1
    # A single jump may as well be venting, to the end of the gauge's range.
    rising = values[:top]
    is_gradual = np.any((rising > values[0] + 0.1 * np.ptp(values)) & (rising < 0.95 * values.max()))
    is_water = bool(is_gradual) and _is_water(times[:top], rising, saturation)
    return Sequel(rise, float(values.max()), is_water, vented)
