"""Writes a drying job whose log has a week at one reading a second, with two gauges and a temperature."""

import math
import random
import sys
from datetime import datetime, timedelta
from pathlib import Path

_DESIGN = """design_format: 1
drying:
  - id: G
    pipe: {dn: 300, outside_diameter: 323.9, wall: 6.3}
    length: 2500
    coating: pe
    soil_temperature: 10
    free_water: 400 ml/m
    mode: cyclic
    target_dew_point: -20
    pump_speed: 2500 m3/h
    planned_duration: 300 h
    verification: {period: 168 h, allowed_rise: 20 Pa, log: {file: week.csv, pump_stopped: 1.6.2026 8:00}}
"""


def write_week(folder: Path) -> None:
    chance, start = random.Random(1), datetime(2026, 6, 1, 8)
    with (folder / "week.csv").open("w", encoding="utf-8") as file:
        file.write("Datum;Čas;Tlak u vývěvy [mbar];Tlak na konci [mbar];Teplota [°C]\n")
        for second in range(7 * 86_400 + 1):
            level = 0.88 - 0.05 * math.expm1(-second / 50_000)
            values = (
                f"{chance.gauss(level, 0.01):.4f};{chance.gauss(level, 0.01):.4f};{chance.gauss(10, 0.1):.1f}"
            )
            file.write(f"{start + timedelta(seconds=second):%d.%m.%Y;%H:%M:%S};{values.replace('.', ',')}\n")
    (folder / "week.yaml").write_text(_DESIGN, encoding="utf-8")


if __name__ == "__main__":
    write_week(Path(sys.argv[1]))
