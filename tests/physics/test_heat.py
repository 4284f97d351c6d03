import math

import fluids
import ht
import numpy as np
import pytest
from pytest import approx
from scipy.sparse import coo_array, diags
from scipy.sparse.linalg import spsolve

from checker.gaps import OutOfRange
from checker.physics import conversion, exchanger, flow, heat_loss, water
from tests.helpers import THIRD_PARTY, checked, design, end, needs_shared, result, straight, table


def heat_of(**keys):
    file = checked(design([end("A"), straight("S", 10), end("B")], **keys))
    return file.extras.subjects("straight")[0].heat


@pytest.mark.parametrize(
    "row", table("single-pipes.csv"), ids=lambda row: f"{row['dn']}-{row['insulation_class']}"
)
def test_printed_resistance_and_conductance(row):
    # The table holds for an axis 0.5 m deep. The casings' walls were fitted to it, so the next test has
    # the outside value.
    heat = heat_of(
        pipe={"dn": row["dn"], "insulation_class": row["insulation_class"]},
        cover=f"{500 - float(row['casing_diameter_mm']) / 2} mm",
        soil={"conductivity": 1.5},
        temperature={"supply": 90, "return": 70, "ground": 10},
    )
    assert heat.pipe_resistance == approx(float(row["printed_rp_mK_per_W"]), rel=0.006)
    assert heat.loss / 140 == approx(float(row["printed_g_W_per_mK"]), rel=0.005)


def by_finite_volumes(bore, diameter, casing, casing_wall, spacing, depth):
    """The loss of one of two pipes that are 1 K warmer than the ground, in W/m, from a grid over half the
    trench. Steel, foam, casing and soil have 52, 0.026, 0.43 and 1.5 W/mK; the surface has 0.0685 m²K/W."""

    def edges(middle):
        near = np.arange(-0.55 * casing, 0.55 * casing, casing / 200)
        far = 0.55 * casing + np.cumsum(casing / 200 * 1.12 ** np.arange(70))
        found = middle + np.concatenate([-far[::-1], near, far])
        return np.concatenate([[0], found[found > 0]])

    xs, ys = edges(spacing / 2), edges(depth)
    dx, dy = np.diff(xs)[:, None], np.diff(ys)[None, :]
    radius = np.hypot(xs[:-1, None] + dx / 2 - spacing / 2, ys[None, :-1] + dy / 2 - depth)
    limits = [bore / 2, diameter / 2, casing / 2 - casing_wall, casing / 2]
    k = np.select([radius < one for one in limits], [1e5, 52, 0.026, 0.43], 1.5)
    cells = np.arange(k.size).reshape(k.shape)
    across, down = dx / 2 / k / dy, dy / 2 / k / dx
    first = np.concatenate([cells[:-1].ravel(), cells[:, :-1].ravel()])
    second = np.concatenate([cells[1:].ravel(), cells[:, 1:].ravel()])
    links = 1 / np.concatenate([(across[:-1] + across[1:]).ravel(), (down[:, :-1] + down[:, 1:]).ravel()])
    matrix = coo_array((links, (first, second)), shape=(k.size, k.size))
    matrix, surface = (matrix + matrix.T).tocsc(), np.zeros(k.shape)
    surface[:, 0] = 1 / (down[:, 0] + 0.0685 / dx[:, 0])
    source = (radius == radius.min()).ravel() * 1.0
    warmth = spsolve((diags(matrix.sum(axis=0) + surface.ravel()) - matrix).tocsc(), source / source.sum())
    return 1 / warmth.max()


@pytest.mark.parametrize(
    ("dn", "shape"),
    [
        (50, (0.0545, 0.0603, 0.125, 0.003)),
        (100, (0.1071, 0.1143, 0.2, 0.0032)),
        (300, (0.3127, 0.3239, 0.45, 0.0052)),
    ],
)
def test_a_buried_pair_against_a_field_solution(dn, shape):
    spacing = shape[2] + 0.2
    heat = heat_of(
        pipe={"dn": dn, "insulation_class": 1, "casing_wall": shape[3] * 1000},
        trench={"centre_spacing": f"{spacing} m"},
        soil={"conductivity": 1.5},
        temperature={"supply": 90, "return": 70, "ground": 10},
    )
    assert heat.loss == approx(140 * by_finite_volumes(*shape, spacing, 0.7 + shape[2] / 2), rel=0.015)


@pytest.mark.parametrize(
    "row", table("ppr-pipes.csv"), ids=lambda row: f"{row['casing']}-{row['outside_diameter_mm']}"
)
def test_printed_ppr_resistance(row):
    placement = "buried" if row["casing"] == "pe" else "above_ground"
    heat = heat_of(system="ppr", pipe={"dn": row["outside_diameter_mm"]}, placement=placement)
    assert heat.pipe_resistance == approx(float(row["printed_rp_mK_per_W"]), rel=0.006)


@needs_shared
def test_twin_against_modesto():
    rows = table("modesto_Twin200Compound1000.csv", THIRD_PARTY, ";")[:11]
    for row in ({key: float(text) for key, text in row.items()} for row in rows):
        # Its table takes the inner radius, at the true distance between the centres.
        shape = row["Di"], row["Dcc"] + row["Do"] - row["Di"], row["Dc"], 0.8 + row["Dc"] / 2
        assert heat_loss.twin_resistance(*shape, 0.027, 1.8) == approx(row["Rs"], abs=0.0006)


def test_exchange_in_a_twin_against_two_cylinders_in_one_medium():
    exact = 1 / (2 * ht.conduction.S_isothermal_pipe_to_isothermal_pipe(0.06, 0.06, 0.09) * 0.026)
    assert heat_loss.twin_insulation(0.06, 0.03, 0.2, 0.026, 0)[1] == approx(exact, rel=0.015)


def test_layer_against_ht():
    assert heat_loss.layer_resistance(0.1, 0.19, 0.03) == approx(ht.conduction.R_cylinder(0.1, 0.19, 0.03, 1))


def test_soil_against_ht():
    exact = 1 / (1.5 * ht.conduction.S_isothermal_pipe_to_plane(0.2, 0.8 + 0.0685 * 1.5))
    assert heat_loss.soil_resistance(0.8, 0.2, 1.5) == approx(exact, rel=0.002)


def test_still_air_balances_at_the_surface():
    outside = heat_loss.air_resistance(1.5, 0.3, 100, 0)
    at_surface = 100 * outside / (outside + 1.5)
    assert 1 / (outside * math.pi * 0.3) == approx(1.19 * (at_surface / 0.3) ** 0.25)


def test_a_breath_of_wind_never_loses_less_than_still_air():
    assert heat_loss.air_resistance(1.5, 0.3, 100, 0.01) == approx(heat_loss.air_resistance(1.5, 0.3, 100, 0))


def test_decree_u_value():
    text = design([end("A"), straight("S", 10), end("B")], soil={"kind": "rock"})
    expected = math.pi / (math.log(114.3 / 107.1) / 104 + math.log(193.6 / 114.3) / 0.052 + 0.42 / 0.1936)
    assert result(checked(text, packs=["cz-193-2007"]), "cz-u-value", "main/S").actual.value == approx(
        expected
    )


@pytest.mark.parametrize("reynolds", [500, 2400, 1e4, 1e6, 1e8])
@pytest.mark.parametrize("roughness", [0, 3e-4, 0.02])
def test_friction_factor_against_fluids(reynolds, roughness):
    assert flow.friction_factor(reynolds, roughness) == approx(
        fluids.friction_factor(reynolds, roughness), rel=1e-8
    )


def test_gas_pressure_against_fluids():
    density = flow.gas_density(8e5, 20, 287)
    drop = flow.pressure_gradient(0.8, density, 1.8e-5, 0.1, 3e-5) * 2000
    factor = fluids.friction_factor(4 * 0.8 / (math.pi * 0.1 * 1.8e-5), 3e-4)
    expected = fluids.isothermal_gas(rho=density, fd=factor, P1=8e5, L=2000, D=0.1, m=0.8)
    assert flow.expanded_pressure(8e5, drop, 20, 20) == approx(expected, rel=0.001)


def test_water_against_the_verification_values_of_if97():
    assert 1 / water.liquid(26.85, 3e6).density == approx(0.100215168e-2, rel=1e-6)
    assert water.liquid(226.85, 3e6).heat_capacity == approx(4655.80682, rel=1e-6)
    assert water.saturation_pressure(226.85) == approx(2.63889776e6, rel=1e-6)
    assert water.steam(426.85, 3500).enthalpy == approx(3335.68375e3, rel=1e-6)


@pytest.mark.parametrize(
    "call",
    [lambda: water.liquid(-5), lambda: water.steam(100, 1e6), lambda: water.saturation_temperature(3e7)],
)
def test_water_out_of_range_gives_no_number(call):
    with pytest.raises(OutOfRange):
        call()


@pytest.mark.parametrize(
    ("temperatures", "printed"), [((130, 70, 55, 70), 32.46), ((130, 57, 55, 70), 17.05)]
)
def test_mean_difference(temperatures, printed):
    assert (
        exchanger.log_mean_difference(*temperatures)
        == approx(ht.LMTD(*temperatures))
        == approx(printed, abs=0.005)
    )


def test_exchanger_areas():
    assert exchanger.exchanger_area(300e3, 2020.2, 32.46) == approx(4.58, abs=0.006)
    assert exchanger.exchanger_area(300e3, 2750, 17.05) == approx(6.39, abs=0.01)


@pytest.mark.parametrize(
    ("mass_flow", "channels", "viscosity", "at_wall", "capacity", "conductivity", "expected", "vendor"),
    [
        (0.976, 34, 0.302e-3, 0.392e-3, 4211, 0.6767, (782, 4279), (797, 4560)),
        (4.777, 35, 0.450e-3, 0.402e-3, 4187, 0.6567, (2496, 10_962), (2550, 12_300)),
    ],
)
def test_films_of_the_vendors_sheet(
    mass_flow, channels, viscosity, at_wall, capacity, conductivity, expected, vendor
):
    reynolds = exchanger.channel_reynolds(mass_flow, channels, 0.243, viscosity)
    prandtl = viscosity * capacity / conductivity
    film = exchanger.film_coefficient(reynolds, prandtl, viscosity / at_wall, conductivity, 0.003)
    assert (reynolds, film) == approx(expected, rel=0.001)
    assert (reynolds, film) == approx(vendor, rel=0.11)


def test_saving():
    assert conversion.fuel_saving(22_336.93e9, 1.2778, 5.6e-9) == approx(159_835.92, abs=0.01)
