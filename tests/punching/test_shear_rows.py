"""Rules for rows of shear steel that the European codes share, by hand."""

import math

import pytest

from tests.punching.support import by_code, near, stirrups, studs

SLAB = {"column": 400, "h": 250, "d": 210, "concrete": "C30/37", "steel": "B500"}
SLAB |= {"top": "16@150", "spans": 7000}
EUROPEAN = ("ec2", "ec2_2023", "bs8110", "mc2010")


def with_steel(code, V, steel, **keys):
    return by_code(code, SLAB | {"V": V, "shear_reinforcement": steel} | keys)


@pytest.mark.parametrize(
    ("code", "V", "per_row", "spacing"),
    [
        ("ec2", 680, 14, 150),
        ("ec2_2023", 600, 14, 150),
        ("bs8110", 600, 14, 150),
        ("mc2010", 520, 14, 100),
    ],
)
def test_surplus_rows_never_fail_a_slab(code, V, per_row, spacing):
    results = [
        with_steel(code, V, studs(12, per_row, rows, 100, spacing)) for rows in (3, 4, 5, 14)
    ]
    assert [result["status"] for result in results[1:]] == ["pass"] * 3
    assert results[-1].says("rows suffice")


def test_a_row_that_is_needed_is_bound_by_the_spacing():
    # With 12 rails the third row, at 400, is 343 apart; and two rows would leave u_out too short.
    result = with_steel("ec2", 680, studs(12, 12, 4, 100, 150))
    assert result.rule("tangential_spacing")["value"] == near((1600 + 800 * math.pi) / 12, 1e-9)
    assert (result["status"], result["utilisation"] < 1) == ("fail", True)


@pytest.mark.parametrize(("code", "reach"), [("ec2", 400), ("ec2_2023", 400), ("mc2010", 250)])
def test_the_gap_between_the_arms_of_a_cross_warns(code, reach):
    rule = with_steel(code, 700, studs(12, 12, 5, 100, 150, layout="cross")).rule("arm_gap")
    assert (rule["value"], rule["maximum"]) == near((reach * math.sqrt(2), 315), 1e-9)
    assert not rule["mandatory"]


@pytest.mark.parametrize("code", EUROPEAN)
def test_a_thin_slab_takes_no_shear_steel(code):
    keys = {"column": 300, "h": 150, "d": 115, "top": "12@100", "spans": 4500}
    result = with_steel(code, 300, stirrups(8, 16, 5, 50, 80, layout="radial"), **keys)
    assert result["status"] == "fail"
    assert result.broken & {"thickness", "depth"}


@pytest.mark.parametrize("code", EUROPEAN)
def test_steel_that_stands_clear_of_an_opening_counts_in_full(code):
    steel, symbol = studs(12, 12, 5, 100, 150), "A_sw" if code == "ec2" else "A_row"
    hole = [{"x": [1000, 1400], "y": [-250, 250]}]
    clear = with_steel(code, 700, steel | {"clear_of_openings": True}, openings=hole)
    assert clear.step(symbol) == near(12 * 36 * math.pi, 1e-9)
    # The tangents hide 2 × 300/4 of the first row, which is 1600 + 200π long.
    share = 1 - 150 / (1600 + 200 * math.pi)
    assert with_steel(code, 700, steel, openings=hole).step(symbol) == near(
        share * clear.step(symbol)
    )


@pytest.mark.parametrize("code", EUROPEAN)
def test_rails_that_run_past_a_drop_panel_leave_the_slab_to_its_concrete(code):
    keys = {"drop_panel": {"size": 1000, "depth": 100}}
    bare = by_code(code, SLAB | keys | {"V": 1100}).check("basic_drop_panel")
    result = with_steel(code, 1100, studs(12, 24, 8, 130, 130, around="column"), **keys)
    assert result.check("basic_drop_panel")["utilisation"] == bare["utilisation"] > 1
