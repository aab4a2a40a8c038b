"""The UK and German annexes to EN 1992-1-1:2004, and an engineer's own national values."""

import math

import pytest

from tests.punching.support import by_code, near, stirrups, studs

SLAB = {"column": 400, "h": 250, "d": 210, "concrete": "C30/37", "steel": "B500", "top": "1%"}
SLAB |= {"V": 400}
K = 1 + math.sqrt(200 / 210)
V_RDC = 0.12 * K * 30 ** (1 / 3)


def german(**keys):
    return by_code("ec2", SLAB | keys, annex="de")


def test_the_first_german_row_needs_two_and_a_half_times_the_steel():
    result = german(V=700, shear_reinforcement=stirrups(12, 16, 4, 100, 150, layout="radial"))
    carried = 1.5 * 16 * 113.1 / 2.5 * 302.5 / (150 * (1600 + 840 * math.pi))
    assert result.check()["resistance"] == near(0.75 * V_RDC + carried, 1e-4)
    assert result.rule("diameter")["maximum"] == near(10.5)
    assert [check["name"] for check in result["checks"]] == ["basic", "max", "outer"]


@pytest.mark.parametrize(
    ("keys", "share"),
    [
        ({"column": 210}, 1),
        ({"column": 157.5}, 0.9),
        ({"column": 105}, 0.15 / 0.18),
        ({"column": 157.5, "position": "edge"}, 1),
        ({"column": None, "column_diameter": 2800 / math.pi}, 0.9),
    ],
)
def test_the_german_coefficient_falls_for_small_and_large_columns(keys, share):
    assert german(**keys).check()["resistance"] == near(share * V_RDC, 1e-9)


def test_german_limits_on_the_steel_ratio_and_the_least_strength():
    assert german(concrete="C20/25", top="2%").step("ρ_l") == near(0.5 * 11.333 / 434.78)
    for d, kappa in ((600, 0.0525), (700, 0.045), (900, 0.0375)):
        v_min = kappa / 1.5 * (1 + math.sqrt(200 / d)) ** 1.5 * math.sqrt(30)
        assert german(d=d, h=d + 50, column=900).step("v_min") == near(v_min, 1e-9)


@pytest.mark.parametrize(
    ("column", "sides"), [([300, 900], 300 + 600), ([500, 900], 500 + 760), ([900, 900], 1260)]
)
def test_the_german_perimeter_of_a_long_column(column, sides):
    assert german(column=column).check()["perimeter"] == near(2 * sides + 840 * math.pi, 1e-9)


def test_german_beta_from_moments():
    W_1 = 1.5 * 400**2 + 4 * 400 * 210 + 16 * 210**2 + 2 * math.pi * 210 * 400
    assert german(Mx=1).step("β") == 1.1
    beta = 1 + 0.6 * 250 * (1600 + 840 * math.pi) / W_1
    assert german(Mx=60, My=80).step("β") == near(beta, 1e-9)


def test_the_german_annex_has_no_reduced_perimeter():
    small, large = (german(position="edge", My=moment).step("β") for moment in (200, 300))
    assert large > 1.2 * small


@pytest.mark.parametrize(
    ("position", "moments"), [("interior", (50, 50)), ("edge", (50, 100)), ("corner", (200, 200))]
)
def test_german_least_moments(position, moments):
    result = german(position=position)
    assert tuple(result.rule(f"least_moment_{a}")["minimum"] for a in "xy") == near(moments)
    # 913 N/mm over a block 53.7 deep.
    assert result.rule("least_moment_x")["value"] == near(167.2)


def test_prestress_does_not_raise_the_german_maximum():
    steel = studs(12, 16, 4, 100, 150)
    result = german(V=900, prestress={"stress": 2}, shear_reinforcement=steel)
    assert result.check("max")["resistance"] == near(1.4 * V_RDC, 1e-9)


@pytest.mark.parametrize(("rows", "broken"), [(2, {"extent"}), (4, set())])
def test_uk_shear_steel_reaches_one_and_a_half_depths(rows, broken):
    keys = SLAB | {"top": "16@150", "V": 530, "shear_reinforcement": studs(10, 14, rows, 70, 100)}
    result = by_code("ec2", keys, annex="uk")
    assert (result.broken, result.rule("extent")["minimum"]) == (broken, 315)
    assert result.says("UK annex")
    assert by_code("ec2", keys)["status"] == "pass"


@pytest.mark.parametrize(
    ("code", "options", "ratio"),
    [
        ("ec2", {"gamma_c": 1.2}, 1.2 / 1.5),
        ("ec2", {"c_rd_c": 0.2}, 0.18 / 0.2),
        ("ec2", {"beta_interior": 1.38}, 1.2),
        ("ec2_2023", {"gamma_v": 1.75}, 1.25),
        ("ec2_2023", {"beta_interior": 1.38}, 1.2),
        ("bs8110", {"gamma_m": 1.5}, 1.2),
        ("mc2010", {"gamma_c": 1.2, "level": 1}, 0.8),
    ],
)
def test_an_own_value_takes_the_place_of_the_table_s(code, options, ratio):
    keys, level = SLAB | {"spans": 7000}, {"level": 1} if code == "mc2010" else {}
    own, usual = by_code(code, keys, **options), by_code(code, keys, **level)
    assert own.check()["utilisation"] == near(ratio * usual.check()["utilisation"], 1e-9)
