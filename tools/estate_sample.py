"""Writes the two drawings and the profile of the made-up estate in `samples/estate`. Needs the extra
`test`."""

import cmath
import math
from pathlib import Path

import openpyxl
from ezdxf.filemanagement import new

FOLDER = Path(__file__).parent.parent / "samples" / "estate"
# In S-JTSK, with the first street running 20° north of east.
_ORIGIN, _TURN = complex(-742310, -1046520), cmath.rect(1, math.radians(20))
_LINES: dict[str, list[list[complex]]] = {
    "HEAT_DN125": [[0, 12, 12 + 42j, 20 + 42j, 20 + 78j, 64 + 78j]],
    "HEAT_DN80": [[64 + 78j, 70 + 78j, 70 + 118j, 77 + 118j]],
    "HEAT_DN40": [[12 + 24j, 6 + 24j, 6 + 33j, 33j], [70 + 100j, 75 + 100j, 75 + 108j]],
}
# In the second revision, the first house connection is 3 m further along the main, and ends 1 m later.
_REVISED = _LINES | {"HEAT_DN40": [[12 + 27j, 6 + 27j, 6 + 36j, -1 + 36j], _LINES["HEAT_DN40"][1]]}
# Chainage in km, ground, axis, and a crossing with the level of its underside.
_PROFILE = (
    (0.000, 284.60, 283.50, None, None),
    (0.012, 284.75, 283.65, None, None),
    (0.0245, None, None, "kabel VN 22 kV", 284.50),
    (0.036, 285.30, 284.20, None, None),
    (0.054, 285.70, 284.60, None, None),
    (0.062, 285.75, 284.65, None, None),
    (0.070, 285.80, 284.70, None, None),
    (0.077, 285.82, 284.10, None, None),
    (0.080, None, None, "kanalizace DN 300", 284.55),
    (0.084, 285.85, 284.10, None, None),
    (0.091, 285.90, 284.80, None, None),
    (0.098, 285.95, 284.85, None, None),
    (0.120, 285.90, None, None, None),
    (0.148, 286.20, 285.15, None, None),
    (0.188, 285.60, 284.55, None, None),
    (0.195, 285.55, 284.50, None, None),
)


def write_plan(name: str, layers: dict[str, list[list[complex]]]) -> None:
    drawing = new("R2000", units=6)
    for layer, lines in layers.items():
        drawing.layers.add(layer)
        for line in lines:
            points = (_ORIGIN + point * _TURN for point in line)
            rounded = [(round(point.real, 3), round(point.imag, 3)) for point in points]
            drawing.modelspace().add_lwpolyline(rounded, dxfattribs={"layer": layer})
    drawing.saveas(FOLDER / name)


def write_profile() -> None:
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.append(["Podélný profil hlavního řadu"])
    sheet.append(["Staničení [km]", "Kóta terénu", "Kóta osy potrubí", "Křížení", "Spodní hrana křížení"])
    for row in _PROFILE:
        sheet.append(row)
    book.save(FOLDER / "profile.xlsx")


if __name__ == "__main__":
    write_plan("plan.dxf", _LINES)
    write_plan("plan-2.dxf", _REVISED)
    write_profile()
