"""Every entry of the material tables and of the national values, against its source."""

import math

import pytest

from slabcheck.model.gb_materials import concrete_values, steel_design_strength
from slabcheck.model.materials import Bars, Concrete
from slabcheck.model.national import aci318, bs8110, ec2, ec2_2023, gb50010, mc2010
from slabcheck.sheet.units import INCH

# GB 50010 Tables 4.1.3 to 4.1.5, from C15 to C80, in rows as the standard prints them.
GB_ROWS = {
    "f_ck": "10.0 13.4 16.7 20.1 23.4 26.8 29.6 32.4 35.5 38.5 41.5 44.5 47.4 50.2",
    "f_tk": "1.27 1.54 1.78 2.01 2.20 2.39 2.51 2.64 2.74 2.85 2.93 2.99 3.05 3.11",
    "f_c": "7.2 9.6 11.9 14.3 16.7 19.1 21.1 23.1 25.3 27.5 29.7 31.8 33.8 35.9",
    "f_t": "0.91 1.10 1.27 1.43 1.57 1.71 1.80 1.89 1.96 2.04 2.09 2.14 2.18 2.22",
    "E_c": "2.20 2.55 2.80 3.00 3.15 3.25 3.35 3.45 3.55 3.60 3.65 3.70 3.75 3.80",
}


@pytest.mark.parametrize("name", GB_ROWS)
def test_gb_concrete(name):
    printed = [float(entry) * (1e4 if name == "E_c" else 1) for entry in GB_ROWS[name].split()]
    assert [getattr(concrete_values(C), name) for C in range(15, 85, 5)] == pytest.approx(printed)


def test_gb_concrete_below_the_table_falls_in_proportion():
    assert concrete_values(10).f_t == pytest.approx(0.91 * 10 / 15)


def test_gb_steel():
    found = [steel_design_strength(grade) for grade in (300, 335, 400, 500)]
    assert found == pytest.approx([270, 300, 360, 435])


@pytest.mark.parametrize(
    ("size", "diameter"), [*((n, n / 8) for n in range(3, 9)), (9, 1.128), (10, 1.27), (11, 1.41)]
)
def test_an_american_bar_has_the_area_of_its_astm_diameter(size, diameter):
    area = round(math.pi * diameter**2 / 4, 2)
    assert Bars.us(size, INCH).area == pytest.approx(area * INCH)
    assert Bars.us(size, INCH).diameter == pytest.approx(diameter * INCH, rel=0.025)


def test_the_weight_of_reinforced_concrete():
    """EN 1992-1-1 Table 11.1: class 1.8 weighs 1950 kg/m³ with its bars."""
    assert Concrete("").unit_weight == pytest.approx(25e-6)
    assert Concrete("", lightweight=True, density=1800).unit_weight == pytest.approx(19.5e-6)


EUROPEAN = {"dead_factor": 1.35, "live_factor": 1.5, "gamma_c": 1.5, "gamma_s": 1.15}
BETAS = {"beta_interior": 1.15, "beta_edge": 1.4, "beta_corner": 1.5}
BETAS |= {"beta_wall_end": 1.4, "beta_wall_corner": 1.2}
EC2 = EUROPEAN | BETAS | {"alpha_cc": 1, "alpha_cc_shear": 1, "alpha_lcc": 0.85}
EC2 |= {"c_rd_c": 0.18, "c_rd_c_one_way": 0.18, "v_min_factor": 0.035, "k_1": 0.1}
EC2 |= {"c_lrd_c": 0.15, "v_l_min_factor": 0.028, "k_2": 0.08, "greatest_strength": 90}
EC2 |= {"nu_factor": 0.6, "face_factor": 0.4, "k_max": 1.5, "k_out": 1.5, "lever_arm_limit": 1}
EC2 |= {"crack_width_mild": 0.4, "least_steel_factor": 0.26}
UK = {"alpha_cc": 0.85, "greatest_strength": 50, "face_factor": 0.5, "k_max": 2}
UK |= {"lever_arm_limit": 0.95, "crack_width_mild": 0.3}
DE = {"alpha_cc": 0.85, "alpha_cc_shear": 0.85, "alpha_lcc": 0.75, "greatest_strength": 100}
DE |= {"c_rd_c_one_way": 0.15, "k_max": 1.4, "beta_interior": 1.1, "beta_wall_end": 1.35}
EC2_2023 = {"gamma_v": 1.4, "k_tc": 0.85, "eta_sys_studs": 0.7, "eta_sys_links": 0.5}
BS = {"dead_factor": 1.4, "live_factor": 1.6, "gamma_m": 1.25, "gamma_c": 1.5, "steel_factor": 0.95}
GB = {"dead_factor": 1.3, "live_factor": 1.5, "importance": 1, "gamma_re": 0.85}


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (ec2.Values(), EC2),
        (ec2.Values(annex="uk"), EC2 | UK),
        (ec2.Values(annex="de"), EC2 | DE),
        (ec2_2023.Values(), EUROPEAN | BETAS | EC2_2023),
        (mc2010.Values(), EUROPEAN),
        (bs8110.Values(), BS),
        (gb50010.Values(), GB),
        (aci318.Values(), {"phi_shear": 0.75, "phi_flexure": 0.9}),
    ],
)
def test_national_values(table, expected):
    assert {name: table.value(name) for name in expected} == expected


def test_load_combinations():
    assert list(map(tuple, aci318.Values().combinations)) == [(1.2, 1.6), (1.4, 0)]
    assert list(map(tuple, ec2.Values().combinations)) == [(1.35, 1.5), (1.35, 0), (1, 1.5)]
