"""The Model Code against structuralcodes and hand derivations."""

import math
import random

import pytest
from structuralcodes.codes import mc2010 as oracle

from tests.punching.support import by_code, near, studs
from tests.verification.mc2010 import SLAB as LIPS


def random_case(seed):
    pick = random.Random(seed)
    d = pick.uniform(160, 400)
    return {
        "column": [pick.uniform(250, 3 * d), pick.uniform(250, 3 * d)],
        "h": d + 45,
        "d": d,
        "concrete": {"fc": pick.uniform(20, 65)},
        "steel": {"fy": pick.uniform(400, 550)},
        "top": [pick.uniform(4, 16) * d, pick.uniform(4, 16) * d],
        "spans": [pick.uniform(5000, 9000), pick.uniform(5000, 9000)],
        "aggregate": pick.choice([8, 16, 22, 32]),
        "position": pick.choice(["interior", "edge", "corner"]),
        "V": pick.uniform(200, 1500),
        "Mx": pick.uniform(-150, 150),
        "My": pick.uniform(-150, 150),
        "moments_about": "perimeter",
    }


def oracle_state(case, level):
    """ψ, kψ, b0, eu and bu. The oracle is given eccentricities without their sign."""
    (c_x, c_y), d, spans, V = case["column"], case["d"], case["spans"], case["V"] * 1e3
    f_cd, f_yd = case["concrete"]["fc"] / 1.5, case["steel"]["fy"] / 1.15
    b_1, area = {
        "interior": (2 * (c_x + c_y) + math.pi * d, (c_x + c_y) * d + math.pi * d**2 / 4),
        "edge": (2 * c_x + c_y + math.pi * d / 2, (c_x + c_y / 2) * d + math.pi * d**2 / 8),
        "corner": (c_x + c_y + math.pi * d / 4, (c_x + c_y) * d / 2 + math.pi * d**2 / 16),
    }[case["position"]]
    e = abs(case["My"]) * 1e6 / V, abs(case["Mx"]) * 1e6 / V
    b_u = math.sqrt(4 * (c_x * c_y + area) / math.pi)
    psi = oracle.psi_punching_level_one(*spans, f_yd, d, 200_000)
    if level == 2:
        both = []
        for axis in (0, 1):
            edge = case["position"] == "edge"
            where = case["position"] == "interior", edge and axis == 1, edge and axis == 0
            m_ed = oracle.m_ed(V, e[axis], oracle.b_s(*spans), *where, case["position"] == "corner")
            force = case["top"][axis] / 1000 * f_yd
            m_rd = force * d * (1 - force / (2 * f_cd * d))
            both.append(oracle.psi_punching_level_two(0.22 * spans[axis], f_yd, d, 2e5, m_ed, m_rd))
        psi = max(both)
    k_psi = oracle.k_psi(oracle.k_dg(case["aggregate"]), d, psi)
    return psi, k_psi, b_1 / (1 + math.hypot(*e) / b_u), math.hypot(*e), b_u


@pytest.mark.parametrize("level", [1, 2])
@pytest.mark.parametrize("seed", range(25))
def test_random_cases_agree_with_structuralcodes(seed, level):
    case = random_case(seed)
    _, k_psi, b_0, _, _ = oracle_state(case, level)
    resistance = oracle.v_rdc_punching(k_psi, b_0, case["d"], case["concrete"]["fc"])
    result = by_code("mc2010", case, level=level, edge_strip="full")
    assert result["utilisation"] == near(case["V"] * 1e3 / resistance, 1e-9)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("seed", range(10))
def test_studs_agree_with_structuralcodes(seed):
    case = random_case(seed) | {"V": 3000}
    d, f_ck, f_ywd = case["d"], case["concrete"]["fc"], case["steel"]["fy"] / 1.15
    psi, k_psi, b_0, e_u, b_u = oracle_state(case, 2)
    sigma = oracle.sigma_swd(200_000, psi, 90, 3, d, f_ywd, 12)
    V_s = oracle.v_rds_punching(f_ywd, e_u, b_u, 90, sigma, 2 * 8 * 36 * math.pi, 3e6)
    V_c = oracle.v_rdc_punching(k_psi, b_0, d, f_ck)
    V_max = oracle.v_rd_max_punching(d, f_ck, True, False, b_0, k_psi)
    case["shear_reinforcement"] = studs(12, 8, 5, 0.4 * d, 0.5 * d)
    result = by_code("mc2010", case, edge_strip="full")
    assert result.check()["utilisation"] == near(3e6 / (V_c + V_s), 1e-9)
    assert result.check("max")["utilisation"] == near(3e6 / V_max, 1e-9)


SLAB = LIPS | {"top": "1%", "V": 400}


def test_level_three_by_hand():
    # m_Rd = 2 × 434.8 × (200 − 21.74) = 155.0 kN·m/m.
    result = by_code("mc2010", SLAB | {"r_s": [1200, 1000], "strip_moments": [80, 90]}, level=3)
    assert result.step("ψ") == near(1.2 * 6 * 434.8 / 2e5 * (80 / 155.0) ** 1.5)


def test_level_three_names_what_it_lacks():
    result = by_code("mc2010", SLAB, level=3)
    assert result["status"] == "not_checked"
    assert "strip_moments" in result["reason"]


def test_the_strip_narrows_at_an_edge():
    result = by_code("mc2010", SLAB | {"position": "edge", "My": 100})
    assert result.step("b_sr,x") == near(3 * 260)


def test_prestress_by_hand():
    # n = 500 N/mm: m_Pd = 500 × (250/6 + 60); x = 68.48; m_Rd = 869.6 × 165.76 + 500 × 150.76.
    keys = SLAB | {"V": 800, "Mx": 0, "prestress": {"stress": 2, "eccentricity": 60}}
    ratio = (100_000 - 50_833) / (219_525 - 50_833)
    assert by_code("mc2010", keys).step("ψ") == near(0.021522 * ratio**1.5)


@pytest.mark.parametrize(
    ("first", "spacing", "k_sys"), [(100, 120, 2.8), (110, 120, 2.0), (100, 150, 2.0)]
)
def test_only_close_studs_earn_the_higher_maximum(first, spacing, k_sys):
    keys = SLAB | {"V": 800, "shear_reinforcement": studs(12, 12, 4, first, spacing)}
    assert by_code("mc2010", keys).step("k_sys", "max") == k_sys


def test_studs_too_thick_for_the_slab_warn():
    keys = SLAB | {"V": 600, "shear_reinforcement": studs(20, 12, 4, 80, 100)}
    assert by_code("mc2010", keys).rule("diameter")["maximum"] == 16


def test_rails_along_the_middle_of_a_wall_do_not_count():
    # Of the 4520 of faces, 2 × 260 + 2 × 600 count. Two rows cross the crack.
    steel = studs(12, 24, 4, 80, 100, layout="cross")
    keys = SLAB | {"column": [260, 2000], "cover": 20, "V": 900, "shear_reinforcement": steel}
    result = by_code("mc2010", keys)
    assert result.step("ΣA_sw") == near(2 * 24 * 113.1 * 1720 / 4520)
    assert result.step("b_1", "outer") == near(1720 + 180 * math.pi + 4 * 380 * math.sqrt(2))


def test_the_outer_perimeter_by_hand():
    # dv,out = 180, at x = 130 + 480 + 90. The opening is over 5 dv from the first perimeter.
    keys = SLAB | {"V": 700, "cover": 20, "shear_reinforcement": studs(12, 12, 5, 80, 100)}
    keys["openings"] = [{"x": [1400, 1600], "y": [-200, 200]}]
    result = by_code("mc2010", keys, level=1)
    outer = result.check("outer")
    assert result.step("b_1") == near(1040 + 200 * math.pi, 1e-9)
    assert outer["demand"] == near(700e3 / (0.9 * (1040 + 1140 * math.pi - 200) * 180), 1e-9)
    assert outer["resistance"] == near(0.227 * math.sqrt(30) / 1.5)


def test_a_drop_panel_by_hand():
    # Of a side, 600 + 2 (870 − 400) counts. The thin slab yields, so ψ is that of level I.
    result = by_code("mc2010", SLAB | {"V": 1500, "drop_panel": {"size": 2000, "depth": 150}})
    check = result.check("basic_drop_panel")
    assert check["perimeter"] == near(0.9 * (4 * 1540 + 200 * math.pi), 1e-9)
    assert check["resistance"] == near(0.227 * math.sqrt(30) / 1.5)


def test_the_sign_of_an_eccentricity_does_not_matter():
    keys = SLAB | {"position": "edge", "moments_about": "perimeter"}
    inward, outward = (by_code("mc2010", keys | {"My": moment}) for moment in (40, -40))
    assert outward.step("k_e") < 1
    assert outward["utilisation"] == near(inward["utilisation"], 1e-9)


@pytest.mark.parametrize("spans", [[8000, 5000], [5000, 8000]])
def test_the_longer_span_sets_the_rotation(spans):
    psi = 1.5 * 0.22 * 8000 / 200 * 434.78 / 2e5
    assert by_code("mc2010", SLAB | {"spans": spans}, level=1).step("ψ") == near(psi, 1e-4)
    # At level II both strips carry V/8 = 50 of their 155.0 kN·m/m.
    result = by_code("mc2010", SLAB | {"spans": spans, "Mx": 0})
    assert result.step("ψ") == near(psi * (50 / 155.0) ** 1.5, 1e-3)


@pytest.mark.parametrize(("r_s", "counted"), [(400, 0.67 * 600), (1200, 1200)])
def test_at_an_edge_level_three_takes_the_greater_radius(r_s, counted):
    # b_sr is the lesser of 3 × 260 and 1.5 r_s. So 0.67 b_sr is 402, and then 523.
    keys = SLAB | {"position": "edge", "r_s": r_s, "strip_moments": [80, 10]}
    psi = 1.2 * counted / 200 * 434.78 / 2e5 * (80 / 155.01) ** 1.5
    assert by_code("mc2010", keys, level=3).step("ψ") == near(psi, 5e-4)
