"""The noise of a gauge, and a curve without it. Pressures are in Pa and times in seconds."""

import math

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
# The median deviation of a normal distribution, in standard deviations.
_MEDIAN_DEVIATION = 0.6745
# Readings are averaged until their noise is below this, but at least so many points stay.
_QUIET, _FEWEST_POINTS = 0.1, 100
# A spike has neighbours this near, and stands out by so many deviations.
_NEAR, _STANDING_OUT = 3600.0, 8.0
_FEWEST_READINGS = 10


def scatter_of(values: Array, order: int = 2) -> float:
    """Return the standard deviation about a smooth curve, in the unit of `values`, from the differences of
    that order."""
    if len(values) < order + 4:
        return 0.0
    spread = math.sqrt(math.comb(2 * order, order))
    return float(np.median(np.abs(np.diff(values, order)))) / _MEDIAN_DEVIATION / spread


def scatter_on_a_slope(values: Array) -> float:
    """Return the scatter, in Pa, at the last value of a curve that may bend sharply, as when the pump
    runs."""
    orders = [order for order in (2, 3, 4) if len(values) >= order + 4]
    found = (min(scatter_of(values, one), scatter_of(np.log(values), one) * values[-1]) for one in orders)
    return float(min(found, default=0.0))


def step_of(values: Array, digit: float) -> float:
    """Return the gauge's step, in Pa: the last digit, or more where the readings mostly repeat and then
    jump."""
    changes = np.abs(np.diff(values))
    jumps = changes[changes > 1e-9]
    is_stepped = len(changes) >= _FEWEST_READINGS and 0 < len(jumps) <= 0.7 * len(changes)
    # A single large jump is a rise, not a step.
    return (
        max(digit, float(jumps.min()))
        if is_stepped and jumps.min() < min(len(jumps), 2) * 0.1 * np.median(values)
        else digit
    )


def round_step(values: Array) -> float:
    """Return the largest power of ten, up to 10 Pa, of which typed readings are all multiples."""
    return next(
        (step for step in (10.0, 1.0, 0.1) if np.allclose(values / step, np.round(values / step))), 0.0
    )


def spikes_in(times: Array, values: Array, noise: float) -> NDArray[np.intp]:
    """Return the indices of readings that leave two neighbours which agree. A line cannot go there and
    back."""
    if len(values) < _FEWEST_READINGS:
        return np.array([], dtype=np.intp)
    before, own, after = values[:-2], values[1:-1], values[2:]
    away = np.minimum(np.abs(own - before), np.abs(own - after))
    is_spike = away > _STANDING_OUT * noise + 4 * np.abs(after - before) + 0.02 * before
    gaps = np.diff(times)
    found = np.flatnonzero(is_spike & (np.maximum(gaps[:-1], gaps[1:]) <= _NEAR)) + 1
    # Many of them are no accidents: a pump may cut in and out.
    return found if len(found) <= max(2, len(values) // 100) else found[:0]


def smoothed(times: Array, values: Array, scatter: float) -> tuple[Array, Array, float]:
    """Return the mean times and pressures of a dense and noisy log, in s and Pa, with the scatter that is
    left. A sparse log stays as it is."""
    count = min(math.ceil((scatter / _QUIET) ** 2), len(values) // _FEWEST_POINTS)
    if count < 3:
        return times, values, scatter
    starts = np.linspace(0, len(values), len(values) // count, endpoint=False).astype(int)
    sizes = np.diff(starts, append=len(values))
    middles, means = np.add.reduceat(times, starts) / sizes, np.add.reduceat(values, starts) / sizes

    def end(own: slice, at: float) -> float:
        """Return the pressure at one end, in Pa, from a fitted line. A mean would cut off what the curve does
        in its first and last moments."""
        if times[own][0] == times[own][-1]:
            return float(values[own].mean())
        return float(np.polyfit(times[own] - at, values[own], 1)[1])

    ends = end(slice(count), times[0]), end(slice(-count, None), times[-1])
    return (
        np.concatenate([times[:1], middles, times[-1:]]),
        np.concatenate([ends[:1], means, ends[1:]]),
        scatter / math.sqrt(count),
    )


def largest_rise(values: Array) -> float:
    """Return the largest rise from any value to a later one, in Pa."""
    return float((values - np.minimum.accumulate(values)).max())


def sum_of_falls(values: Array, least: float) -> float:
    """Return the sum of all falls by more than `least`, in Pa, each from a peak to the trough after it."""
    if largest_rise(-values) <= least:
        return 0.0
    total, peak, trough = 0.0, float(values[0]), float(values[0])
    for value in values.tolist():
        if peak - trough > least and value - trough > least:
            total, peak, trough = total + peak - trough, value, value
        elif value > peak:
            peak = trough = value
        trough = min(trough, value)
    return total + (peak - trough) * (peak - trough > least)
