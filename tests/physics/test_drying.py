"""Every figure in the tables of Buryan and Brynychová."""

import pytest

from checker.physics import drying
from tests.helpers import table

ROWS = table("vacuum-drying.csv")
FIGURES = [(row, column) for row in ROWS for column in list(row)[6:] if row[column]]


def computed(row):
    diameter, wall = float(row["outside_diameter_mm"]) / 1000, float(row["wall_mm"]) / 1000
    bore, soil = diameter - 2 * wall, float(row["soil_C"])
    needed = drying.evaporation_heat(
        drying.water_in_line(float(row["free_water_ml_per_m"]) * 1e-6, 30e-6, bore)
    )
    stored = drying.stored_heat(bore, wall, soil)
    # The article prints negative times where there is no ice; ours are then zero.
    sign, shortfall = (1, needed - stored) if needed > stored else (-1, stored - needed)
    values = {"evaporation_kJ": needed / 1e3, "stored_kJ": stored / 1e3}
    values["melt_kJ"] = sign * drying.melt_heat(shortfall) / 1e3
    for coating in ("bitumen", "pe", "pe_concrete"):
        values[f"inflow_W_{coating}"] = inflow = drying.heat_inflow(diameter, coating, soil)
        values[f"evaporation_h_{coating}"] = sign * drying.evaporation_time(shortfall, inflow) / 3600
        values[f"melt_h_{coating}"] = sign * drying.melt_time(shortfall, inflow) / 3600
    return values


def test_all_222_figures_are_there():
    assert len(FIGURES) == 222


@pytest.mark.parametrize(("row", "column"), FIGURES, ids=[f"{r['tables']}-{r['dn']}-{c}" for r, c in FIGURES])
def test_figure(row, column):
    last_digit = 10 ** -len(row[column].partition(".")[2])
    assert computed(row)[column] == pytest.approx(float(row[column]), rel=0.005, abs=last_digit)


def test_no_ice_takes_no_time():
    assert drying.melt_time(-1000, 7) == drying.evaporation_time(-1000, 7) == 0
