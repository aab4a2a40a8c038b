"""Each cap, floor and seldom-governing coefficient of the punching codes, by hand.

Unless a case says otherwise: a 400 × 600 inner column, h = 300, d = 250, C30/37 and 1% of B500.
"""

import math

import pytest

from tests.pinned.support import outcome
from tests.punching.support import ALL_CODES, TYPICAL, by_code, stirrups, studs

LIGHT = {"fc": 30, "density": 1800}
US = {"column": 20, "h": 10, "d": 8, "concrete": {"fc": 4000}, "V": 100}
EDGE = {"free_edges": {"west": 0}}
CORNER = {"free_edges": {"west": 0, "south": 0}}


def resistance(code, check="basic", options=None, **changes):
    return outcome(code, TYPICAL | changes, **options or {}).check(check)["resistance"]


def exactly(value):
    return pytest.approx(value, rel=1e-4)


@pytest.mark.parametrize(
    ("place", "alpha_s", "u"), [({}, 40, 9000), (EDGE, 30, 6500), (CORNER, 20, 4250)]
)
def test_the_position_factor_governs_a_large_column(place, alpha_s, u):
    keys, share = {"column": 2000, "concrete": "C45"} | place, alpha_s * 250 / u
    assert resistance("gb50010", **keys) == exactly(0.7 * 1.80 * (0.5 + share / 4))
    assert resistance("aci318", **keys) == exactly(0.75 * 36**0.5 * (0.17 + 0.083 * share))


@pytest.mark.parametrize(("h", "beta_h"), [(800, 1), (1400, 0.95), (2300, 0.9)])
def test_gb_depth_factor(h, beta_h):
    assert resistance("gb50010", h=h, d=h - 50, concrete="C30") == exactly(0.7 * beta_h * 1.43)


@pytest.mark.parametrize(
    ("concrete", "stress", "expected"),
    [
        ("C30", [1, 3], 0.7 * 1.43 + 0.25 * (850 * 1 + 650 * 3) / 1500),
        ("C30", 5, 0.7 * 1.43 + 0.25 * 3.5),
        ({"fcu": 30, "density": 1800}, 2, 0.6 * 1.43 + 0.15 * 2),
    ],
)
def test_gb_prestress(concrete, stress, expected):
    """The prestress along x crosses the two sides that are 600 + 250 long."""
    found = resistance("gb50010", concrete=concrete, prestress={"stress": stress})
    assert found == exactly(expected)


@pytest.mark.parametrize(("prestress", "factor"), [(None, 0), ({"stress": 2}, 0.25 * 2)])
def test_gb_bent_bars(prestress, factor):
    """(6.5.3-2), where bent bars have their whole f_y."""
    bars = studs(16, 12, 1, 175, 50) | {"type": "bent_bars", "angle": 30}
    keys = {"concrete": "C30", "V": 1200, "shear_reinforcement": bars, "prestress": prestress}
    steel = 0.8 * 435 * 12 * 201.06 * 0.5 / (3000 * 250)
    assert resistance("gb50010", **keys) == exactly(0.5 * 1.43 + factor + steel)


def test_aci_metric_caps():
    assert resistance("aci318", concrete={"fc": 90}) == exactly(0.75 * 0.33 * 8.3)
    slender = resistance("aci318", column=[200, 800], concrete={"fc": 25}, h=550, d=500)
    assert slender == exactly(0.75 * (2 / 3) ** 0.5 * 5 * (0.17 + 0.33 / 4))


@pytest.mark.parametrize(
    ("changes", "v_c"),
    [
        ({"concrete": {"fc": 12_000}}, 4 * 100),
        ({"column": [10, 40], "h": 33, "d": 30}, 0.5**0.5 * (2 + 4 / 4) * 4000**0.5),
        ({"column": 72}, (2 + 40 * 8 / 320) * 4000**0.5),
        ({"concrete": {"fc": 6400}, "prestress": {"stress": 600}}, 3.5 * 70 + 0.3 * 500),
        ({"column": 72, "prestress": {"stress": [126, 200]}}, 2.5 * 4000**0.5 + 0.3 * 163),
        ({"prestress": {"stress": [124, 200]}}, 4 * 4000**0.5),
    ],
)
def test_aci_inch_pound_strengths(changes, v_c):
    """Table 22.6.5.2 and 22.6.5.5."""
    assert outcome("aci318", US | changes, units="US").check()["resistance"] == exactly(0.75 * v_c)


@pytest.mark.parametrize(
    ("changes", "v_c"),
    [
        ({"concrete": {"fc": 49}, "prestress": {"stress": 4}}, 0.29 * 5.8 + 0.3 * 3.5),
        ({"column": 2250, "prestress": {"stress": 0.9}}, 0.083 * 2.5 * 30**0.5 + 0.3 * 0.9),
        ({"prestress": {"stress": 0.89}}, 0.33 * 30**0.5),
        ({"prestress": {"stress": 2, "uplift": 75}}, 0.29 * 30**0.5 + 0.3 * 2 + 0.1),
    ],
)
def test_aci_metric_prestress(changes, v_c):
    assert resistance("aci318", **changes) == exactly(0.75 * v_c)


@pytest.mark.parametrize(("kind", "v_c", "most"), [(stirrups, 0.17, 0.5), (studs, 0.25, 0.66)])
def test_aci_metric_shear_steel(kind, v_c, most):
    """f_yt is at most 420 MPa."""
    steel = kind(12, 12, 6, 100, 120, steel="B500")
    result = outcome("aci318", TYPICAL | {"V": 1500, "shear_reinforcement": steel})
    v_s = 12 * 113.097 * 420 / (3000 * 120)
    assert result.check()["resistance"] == exactly(0.75 * (v_c * 30**0.5 + v_s))
    assert result.check("max")["resistance"] == exactly(0.75 * most * 30**0.5)
    assert result.check("outer")["resistance"] == exactly(0.75 * 0.17 * 30**0.5)


K = 1 + 0.8**0.5
ETA_1 = 0.4 + 0.6 * 1800 / 2200


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"top": "3%"}, 0.12 * K * 60 ** (1 / 3)),
        ({"top": "0.15%"}, 0.035 * K**1.5 * 30**0.5),
        ({"h": 180, "d": 150}, 0.12 * 2 * 30 ** (1 / 3)),
        ({"prestress": {"stress": [4, 6]}}, 0.12 * K * 30 ** (1 / 3) + 0.1 * 0.2 * 20),
        ({"concrete": LIGHT, "top": "0.15%"}, ETA_1 * 0.028 * K**1.5 * 30**0.5),
        ({"concrete": LIGHT | {"density": 1650}}, ETA_1 * 0.1 * K * 30 ** (1 / 3)),
        ({"concrete": LIGHT | {"density": 2090}}, 0.97 * 0.1 * K * 30 ** (1 / 3)),
    ],
)
def test_ec2_shear_strength(changes, expected):
    """(6.47) and (11.6.47). η_1 is for the top of the density class."""
    assert resistance("ec2", **changes) == exactly(expected)


def test_ec2_crushing_of_lightweight_concrete():
    expected = 0.4 * 0.5 * ETA_1 * (1 - 30 / 250) * 0.85 * 20
    assert resistance("ec2", "face", concrete=LIGHT) == exactly(expected)


@pytest.mark.parametrize(("d", "kappa"), [(600, 0.0525), (700, 0.045), (900, 0.0375)])
def test_german_least_strength(d, kappa):
    found = resistance("ec2", options={"annex": "de"}, column=1000, h=d + 50, d=d, top="0.08%")
    assert found == exactly(kappa / 1.5 * (1 + (200 / d) ** 0.5) ** 1.5 * 30**0.5)


@pytest.mark.parametrize(
    ("changes", "C"),
    [
        ({"column": 240}, 0.18 * (0.1 * 960 / 250 + 0.6)),
        ({"column": 260}, 0.18),
        ({"column": 120}, 0.15),
        ({"column": None, "column_diameter": 1000}, 0.18 * 12 * 250 / (1000 * math.pi)),
    ],
)
def test_german_coefficient(changes, C):
    found = resistance("ec2", options={"annex": "de"}, **changes)
    assert found == exactly(C / 1.5 * K * 30 ** (1 / 3))


@pytest.mark.parametrize(
    ("changes", "d_dg"),
    [({"aggregate": 32}, 40), ({"aggregate": 8}, 24), ({"concrete": {"fc": 64}}, 16 + 14.0625)],
)
def test_ec2_2023_roughness(changes, d_dg):
    """8.2.1(4): above 60 MPa the aggregate counts by (60/f_ck)²."""
    f_ck = changes.get("concrete", {"fc": 30})["fc"]
    k_pb = 3.6 * (1 - 2000 / (2000 + 250 * math.pi)) ** 0.5
    expected = 0.6 / 1.4 * k_pb * (f_ck * d_dg / 250) ** (1 / 3)
    assert resistance("ec2_2023", spans=None, **changes) == exactly(expected)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"column": 150, "top": "0.5%"}, 0.6 / 1.4 * 2.5 * (15 * 32 / 250) ** (1 / 3)),
        ({"column": 150, "top": "3%"}, 0.5 / 1.4 * 30**0.5),
        ({"column": None, "column_diameter": 4000}, 0.6 / 1.4 * (30 * 32 / 250) ** (1 / 3)),
    ],
)
def test_ec2_2023_bounds_on_the_gradient_and_the_strength(changes, expected):
    assert resistance("ec2_2023", spans=None, steel=None, **changes) == exactly(expected)


@pytest.mark.parametrize(
    ("changes", "percent", "size", "f_cu"),
    [
        ({"top": "3.5%"}, 3, 1.6**0.25, 37),
        ({"concrete": "C50/60"}, 1, 1.6**0.25, 40),
        ({"h": 2500, "d": 2400}, 1, 0.67, 37),
    ],
)
def test_bs_bounds_of_table_3_8(changes, percent, size, f_cu):
    expected = 0.79 / 1.25 * size * (percent * f_cu / 25) ** (1 / 3)
    assert resistance("bs8110", **changes) == exactly(expected)


@pytest.mark.parametrize(
    ("f_cu", "light", "limit"), [(36, False, 4.8), (50, False, 5), (36, True, 3.78), (50, True, 4)]
)
def test_bs_crushing(f_cu, light, limit):
    concrete = {"fcu": f_cu} | ({"density": 1800} if light else {})
    assert resistance("bs8110", "face", concrete=concrete) == exactly(limit)


@pytest.mark.parametrize(
    ("changes", "f_ck", "k_dg"),
    [
        ({"spans": [6000, 7000]}, 30, 1),
        ({"aggregate": 32}, 30, 0.75),
        ({"concrete": {"fc": 70}}, 70, 1),
        ({"concrete": {"fc": 71}}, 71, 2),
        ({"concrete": LIGHT}, 30, 2),
    ],
)
def test_model_code_level_1_takes_the_longer_span_and_the_aggregate(changes, f_ck, k_dg):
    psi_d = 1.5 * 0.22 * 7000 * 500 / 1.15 / 200_000
    expected = f_ck**0.5 / 1.5 / (1.5 + 0.9 * k_dg * psi_d)
    assert resistance("mc2010", options={"level": 1}, **changes) == exactly(expected)


@pytest.mark.parametrize(
    ("first", "spacing", "k_sys"), [(125, 150, 2.8), (126, 150, 2.0), (125, 151, 2.0)]
)
def test_model_code_studs_earn_more_only_when_close(first, spacing, k_sys):
    steel = studs(12, 16, 4, first, spacing, layout="radial")
    k_psi = 1 / (1.5 + 0.9 * 1.5 * 0.22 * 7000 * 500 / 1.15 / 200_000)
    found = resistance("mc2010", "max", {"level": 1}, V=1500, shear_reinforcement=steel)
    assert found == exactly(k_sys * k_psi * 30**0.5 / 1.5)


def test_model_code_caps_under_a_small_rotation():
    """k_ψ is at most 0.6, and k_sys k_ψ at most 1."""
    keys = {"spans": None, "r_s": 500, "top": "3%", "h": 650, "d": 600}
    assert resistance("mc2010", V=300, **keys) == exactly(0.6 * 30**0.5 / 1.5)
    steel = studs(12, 16, 4, 250, 300, layout="radial")
    found = resistance("mc2010", "max", V=5000, shear_reinforcement=steel, **keys)
    assert found == exactly(30**0.5 / 1.5)


@pytest.mark.parametrize(
    ("code", "reach"),
    (dict.fromkeys(ALL_CODES, 1500) | {"aci318": 1200, "mc2010": 125 + 1250}).items(),
)
def test_how_near_an_opening_must_be_to_count(code, reach):
    """6d from the face; in ACI 4h; in the Model Code 5d from the perimeter."""

    def perimeter(gap):
        hole = {"x": [200 + gap, 600 + gap], "y": [-200, 200]}
        return outcome(code, TYPICAL | {"openings": [hole]}).check()["perimeter"]

    whole = outcome(code, TYPICAL).check()["perimeter"]
    assert perimeter(reach - 5) < perimeter(reach + 5) == pytest.approx(whole)


PAD = {"footing": {"size": [3000, 3000]}, "column": 500, "h": 500, "d": 400, "V": 1000}
PAD |= {"top": None, "spans": None}


@pytest.mark.parametrize(
    ("code", "changes", "expected"),
    [
        ("ec2_2023", {"bottom": "2%"}, 0.9 * 0.66 / 1.4 * (2 * 30 * 32 / 400) ** (1 / 3)),
        ("bs8110", {"bottom": "3.5%"}, 0.79 / 1.25 * (3 * 37 / 25) ** (1 / 3)),
    ],
)
def test_one_way_shear_of_a_heavily_reinforced_pad(code, changes, expected):
    assert resistance(code, "one_way_x", **PAD | changes) == exactly(expected)


@pytest.mark.parametrize(
    ("code", "concrete", "stress", "f_yd", "percent"),
    [
        ("ec2_2023", "C30/37", 0.85 * 20, 500 / 1.15, 1),
        ("ec2_2023", "C60/75", (40 / 60) ** (1 / 3) * 0.85 * 40, 500 / 1.15, 1),
        ("ec2_2023", "C30/37", 0.85 * 20, 500 / 1.15, 3),
        ("bs8110", "C30/37", 0.67 * 37 / 1.5, 0.95 * 460, 1),
        ("bs8110", "C30/37", 0.67 * 37 / 1.5, 0.95 * 460, 0.2),
    ],
)
def test_the_stress_block_of_a_pad(code, concrete, stress, f_yd, percent):
    """The block is at most d/2 deep, and BS 8110's lever arm at most 0.95d."""
    a = min(percent * 4 * f_yd / stress, 200)
    arm = min(400 - a / 2, 380 if code == "bs8110" else 400)
    result = outcome(code, TYPICAL | PAD | {"concrete": concrete, "bottom": f"{percent}%"})
    assert result.rule("pad_bending_x")["maximum"] == exactly(3000 * stress * a * arm / 1e6)


@pytest.mark.parametrize(("f_ck", "eta"), [(50, 1), (54, 0.98), (100, 0.8)])
def test_ec2_stress_block_at_an_edge(f_ck, eta):
    """b_e = 600 + 400 by Figure 9.9, and M_t,max = 0.17 b_e d² f_ck."""
    result = outcome("ec2", TYPICAL | EDGE | {"concrete": {"fc": f_ck}, "My": 100})
    force = 2.5 * 500 / 1.15
    bars = force * (250 - force / (2 * eta * f_ck / 1.5)) / 1e3
    assert result.rule("moment_bars_x")["maximum"] == exactly(bars)
    assert result.rule("moment_transfer_x")["maximum"] == exactly(0.17 * 62.5 * f_ck)


@pytest.mark.parametrize(
    ("f_c", "beta_1", "f_y", "counted"), [(21, 0.85, 420, 420), (42, 0.75, 690, 550)]
)
def test_aci_moment_transfer_in_metric(f_c, beta_1, f_y, counted):
    """b_slab = 600 + 3h, and the bars should be tension-controlled."""
    keys = {"concrete": {"fc": f_c}, "steel": {"fy": f_y}, "My": 50}
    result, force = outcome("aci318", TYPICAL | keys), 2.5 * counted
    a = force / (0.85 * f_c)
    moment = 0.9 * 1500 * force * (250 - a / 2) / 1e6
    assert result.rule("flexural_transfer_x")["maximum"] == exactly(moment)
    strain = result.rule("tension_controlled")
    assert strain["value"] == exactly(0.003 * (beta_1 * 250 / a - 1))
    assert (strain["minimum"], strain["mandatory"]) == (exactly(counted / 2e5 + 0.003), False)


@pytest.mark.parametrize(("share", "applies"), [(0.99, False), (1.01, True)])
def test_aci_least_steel_begins_at_a_stress_of_0_17_roots(share, applies):
    """8.6.1.2: A_s,min = 5 v_uv b_0/(φ α_s f_y) for each unit of width."""
    v_uv = share * 0.75 * 0.17 * 30**0.5
    rules = outcome("aci318", TYPICAL | {"V": v_uv * 750})["rules"]
    found = [rule["minimum"] for rule in rules if rule["name"] == "minimum_steel_column"]
    assert found == exactly([5 * v_uv * 3000 / (0.75 * 40 * 500) * 1e3] * applies)


@pytest.mark.parametrize(
    ("prestress", "usage", "limit"),
    [(0, 0.4, 0.015), (0, 0.8, 0.005), (2, 0.4, 0.02), (2, 0.8, 0.01)],
)
def test_aci_drift_limits(prestress, usage, limit):
    """18.14.5.1."""
    v_c = 0.29 * 30**0.5 + 0.3 * prestress if prestress else 0.33 * 30**0.5
    keys = {
        "V": usage * 0.75 * v_c * 750,
        "prestress": {"stress": prestress} if prestress else None,
    }
    assert outcome("aci318", TYPICAL | keys, drift=0.01).rule("drift")["maximum"] == exactly(limit)


@pytest.mark.parametrize(
    ("place", "e_b", "widths"),
    [({}, 500, 650 * 850), (EDGE, 0.5 * 300 + 400, 525 * 850), (CORNER, 0.27 * 700, 525 * 725)],
)
def test_ec2_2023_refined_beta(place, e_b, widths):
    """Table 8.3, with eccentricities of 300 and 400 from the perimeter's centroid."""
    keys = TYPICAL | place | {"Mx": -240, "My": 180, "moments_about": "perimeter"}
    assert by_code("ec2_2023", keys).step("β_e") == exactly(1 + 1.1 * e_b / widths**0.5)


@pytest.mark.parametrize(
    ("place", "k_e", "factor"), [({}, 0.9, 1.15), (EDGE, 0.7, 1.4), (CORNER, 0.65, 1.25)]
)
def test_the_simplified_factors(place, k_e, factor):
    assert by_code("mc2010", TYPICAL | place).step("k_e") == k_e
    assert by_code("bs8110", TYPICAL | place).step("V_eff") == exactly(600e3 * factor)
