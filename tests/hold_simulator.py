"""A hold of a gas line, simulated. It shares no code with the checker. Pressures are in Pa, times in
hours."""

import math
import random
from typing import NamedTuple


def saturation(temperature):
    """Magnus's formula, over ice below 0 °C."""
    slope, offset = (17.62, 243.12) if temperature >= 0 else (22.46, 272.62)
    return 611.2 * math.exp(slope * temperature / (offset + temperature))


class Hold(NamedTuple):
    hours: float = 24
    minutes_apart: float = 10
    start: float = 85
    soil: float = 10
    # Over the whole hold.
    leak: float = 0
    # What the wall gives off in all, and its time constant.
    desorption: tuple = (3, 4)
    # What the far end adds at the gauge, likewise.
    evening: tuple = (0, 0.1)
    # The time constant with which free water raises the pressure to saturation; None for a dry line.
    water: float | None = None
    # Until then the water is ice, and gives off nothing. It then stands at the triple point for a while.
    thaw: float = 0
    melting: float = 0
    # Of the temperature in a day, in K.
    swing: float = 0
    noise: float = 0.3
    step: float = 0.1
    dropouts: int = 0
    seed: int = 0

    def pressure(self, time):
        gas = self.start + self.leak * time / self.hours
        gas += sum(
            amount * -math.expm1(-time / constant) for amount, constant in (self.desorption, self.evening)
        )
        gas *= 1 + self.swing / 2 / 283 * math.sin(2 * math.pi * time / 24 + self.seed)
        if self.water is None or time <= self.thaw:
            return gas
        wet, melted = time - self.thaw, max(time - self.thaw - self.melting, 0)
        over_ice = max(saturation(0) - gas, 0) * -math.expm1(-wet / self.water)
        return gas + over_ice + (saturation(self.soil) - saturation(0)) * -math.expm1(-melted / self.water)

    def readings(self):
        chance, count = random.Random(self.seed), round(self.hours * 60 / self.minutes_apart)
        times = [self.hours * index / count for index in range(count + 1)]
        values = [
            round((self.pressure(time) + chance.gauss(0, self.noise)) / self.step) * self.step
            for time in times
        ]
        for index in chance.sample(range(2, count - 1, 3), self.dropouts):
            values[index] = chance.choice((0, 0, 9999, 3))
        return list(zip(times, values, strict=True))


def log_text(*holds, headers=("P [Pa]",)):
    rows = (
        ";".join([f"{readings[0][0] * 3600:.0f}", *(f"{value:.2f}" for _, value in readings)])
        for readings in zip(
            *(hold.readings() if isinstance(hold, Hold) else hold for hold in holds), strict=True
        )
    )
    return "\n".join([";".join(["Time [s]", *headers]), *rows]) + "\n"


def random_hold(seed, kind):
    """For a target of 103 Pa and an allowed rise of 20 Pa."""
    chance = random.Random(seed)
    hours, step = chance.choice((6, 12, 24, 48)), chance.choice((0.01, 0.1, 0.1, 1, 1, 2, 5))
    evening = chance.choice((0, 0, chance.uniform(10, 35)))
    hold = Hold(
        hours,
        chance.choice((1, 5, 10, 15, 30)),
        chance.uniform(50, 92) - evening / 2 if not evening else chance.uniform(35, 92 - evening),
        chance.uniform(6, 15),
        chance.uniform(0, 4),
        (chance.uniform(0, 8), chance.uniform(0.1, 0.5) * hours),
        (evening, chance.uniform(0.03, 0.15)),
        swing=chance.uniform(0, 3),
        noise=chance.choice((0, 0.1, 0.3, 0.5, 1, 1.5)),
        step=step,
        dropouts=chance.choice((0, 0, 0, 1)),
        seed=seed,
    )
    if kind == "leak":
        return hold._replace(leak=20 * (1 + 10 ** chance.uniform(-2, 2)))
    if kind == "water":
        return hold._replace(water=10 ** chance.uniform(-1.5, 1.7))
    if kind == "ice":
        thaw = chance.uniform(0.05, 0.98) * hours
        return hold._replace(
            water=10 ** chance.uniform(-1, 1), thaw=thaw, melting=chance.uniform(0, 2 * hours)
        )
    return hold
