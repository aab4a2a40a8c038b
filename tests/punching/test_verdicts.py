"""Loads, materials, and how the codes' results add up to a verdict."""

import pytest

from tests.punching.support import TYPICAL, by_code, near, run, typical

UNFACTORED = TYPICAL | {"V": None, "dead": {"V": 300}, "live": {"V": 100}}


@pytest.mark.parametrize(
    ("code", "symbol", "force"),
    [
        ("gb50010", "F_l", 540),
        ("aci318", "V_u", 520),
        ("ec2", "V_Ed", 555),
        ("ec2_2023", "V_Ed", 555),
        ("bs8110", "V_t", 580),
        ("mc2010", "V_Ed", 555),
    ],
)
def test_each_code_factors_dead_and_live_its_own_way(code, symbol, force):
    assert by_code(code, UNFACTORED).step(symbol) == near(force * 1e3, 1e-9)


def test_dead_load_alone_governs_in_aci_when_the_live_load_is_small():
    assert by_code("aci318", UNFACTORED | {"live": {"V": 20}})["load"] == "1.4D"


def test_a_live_moment_that_relieves_the_dead_one_is_left_off():
    loads = {"dead": {"V": 300, "My": 200}, "live": {"V": 10, "My": -100}}
    assert by_code("gb50010", UNFACTORED | loads)["load"] == "1.3D"


@pytest.mark.parametrize(("self_weight", "dead"), [(None, 10 + 7.5), (False, 10)])
def test_area_loads_on_a_tributary_area(self_weight, dead):
    keys = {"dead": 10, "live": 4, "tributary_area": [7000, 6000], "self_weight": self_weight}
    q = 1.3 * dead + 1.5 * 4
    result = by_code("gb50010", UNFACTORED | keys)
    assert result.step("F_l") == near(q * (42 - 0.9 * 1.1) * 1e3, 1e-9)


@pytest.mark.parametrize(
    ("concrete", "cube", "cylinder"),
    [("C30", 30, 24), ("C30/37", 37, 30), ({"fc": 32}, 40, 32), ({"fcu": 40}, 40, 32)],
)
def test_one_concrete_serves_every_code(concrete, cube, cylinder):
    keys = TYPICAL | {"concrete": concrete}
    assert by_code("gb50010", keys).step("f_cu,k") == near(cube)
    assert by_code("bs8110", keys).step("f_cu") == near(cube)
    assert by_code("ec2", keys).step("f_ck") == near(cylinder)
    assert by_code("aci318", keys).step("f'_c") == near(cylinder)


def test_a_code_that_lacks_an_input_names_it():
    codes = run([TYPICAL | {"top": None, "spans": None}])[0]["codes"]
    assert (codes["ec2"]["status"], codes["ec2"]["reason"]) == ("not_checked", "needs top")
    assert codes["mc2010"]["reason"] == "needs spans"


@pytest.mark.parametrize(
    ("design_code", "changes", "status"),
    [
        ("gb50010", {"V": 800, "top": "0.4%"}, "pass"),
        (None, {"V": 800, "top": "0.4%"}, "fail"),
        ("ec2", {"V": 300, "top": None}, "not_checked"),
        (None, {"V": 300, "top": None}, "pass"),
    ],
)
def test_the_verdict(design_code, changes, status):
    assert run([TYPICAL | changes], design_code=design_code)[0]["status"] == status


@pytest.mark.parametrize(("gravity", "status"), [(300, "not_checked"), (3000, "fail")])
def test_an_unchecked_seismic_case_is_never_a_pass_and_hides_no_failure(gravity, status):
    loads = [{"V": gravity}, {"V": 200, "My": 50, "seismic": True}]
    keys = TYPICAL | {"V": None, "load": loads, "seismic_grade": 2}
    assert run([keys], design_code="ec2")[0]["status"] == status


def test_a_perimeter_of_one_straight_leg_is_not_checked():
    opening = {"x": [300, 2000], "y": [-300, 2000]}
    codes = typical(column=600, position="corner", openings=[opening], Mx=-20, My=20)["codes"]
    assert [codes[code]["status"] for code in ("gb50010", "aci318")] == ["not_checked"] * 2
    assert "openings hide" in codes["aci318"]["reason"]
