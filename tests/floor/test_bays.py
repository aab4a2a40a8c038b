"""The long-term deflection of a floor's bays and cantilevers."""

import numpy as np
import pytest

from slabcheck.deflection.checks import check_bays
from slabcheck.deflection.codes import CODES
from slabcheck.deflection.engine import check_slab
from slabcheck.deflection.service import Bay
from slabcheck.floor.layout import Layout
from slabcheck.floor.service import service_model
from slabcheck.floor.strips import Strips
from slabcheck.model.project import Settings
from slabcheck.model.slab import Loading
from slabcheck.plate import FOR_DEFLECTION
from tests.deflection.panels import panel
from tests.floor.support import plan_of_grid, read, run

BARS = {"bottom": "12@150"}


def totals(code="gb50010", **keys):
    bays = run(codes=[code], **BARS | keys)["slabs"]
    return {name: bay["codes"][code]["total"] for name, bay in bays.items()}


@pytest.mark.parametrize("code", CODES)
def test_a_cantilever_from_a_fixed_wall_is_the_one_that_deflect_checks(code):
    keys = {"x_spans": [4000], "y_spans": [6000], "overhang": {"west": 2600}, "top": "14@150"}
    keys |= BARS | {"walls": {"west": "fixed"}}
    ours = run(codes=[code], **keys)["slabs"]["A/W"]
    section = read(**keys).section
    alone = panel((2600, 6400), "fcff", section, Loading(2e-3, 4e-3, section.weight, 0.5))
    theirs = check_slab(alone, Settings((code,))).codes[code]
    assert ours["cantilever"] and ours["span"] == 2600
    assert ours["codes"][code]["total"] == pytest.approx(theirs.total, rel=0.05)
    assert ours["codes"][code]["limit"] == pytest.approx(theirs.governing.limit.value)


def test_each_column_of_a_cantilever_is_checked_and_the_edge_between_them_with_its_bay():
    bays = run(**BARS, overhang={"east": 2500, "north": 2000})["slabs"]
    cantilevers = {name: bay["span"] for name, bay in bays.items() if bay["cantilever"]}
    expected = {"C1/E": 2500, "C2/E": 2500, "C3/E": 2500, "A3/N": 2000, "B3/N": 2000, "C3/N": 2000}
    assert cantilevers == pytest.approx(expected | {"C3/NE": np.hypot(2500, 2000)})
    assert (bays["B2-C3"]["x"], bays["B2-C3"]["span"]) == ([7000, 15500], 6500)


@pytest.mark.parametrize("code", CODES)
def test_patterned_load_sags_further_than_load_on_every_bay(code):
    keys = {"x_spans": [6500] * 3, "y_spans": [4000], "live": 6, "column_stiffness": 0.1}
    patterned, whole = totals(code, **keys), totals(code, **keys, patterned=False)
    assert patterned["B1-C2"] > 1.05 * whole["B1-C2"]


def test_a_passing_load_counts_where_a_code_asks_for_the_full_load_only():
    engine = {"vehicles": [{"weight": 200, "size": [5000, 2500]}]}
    heap = {"patches": [{"between": ["A1", "B2"], "live": 8, "quasi_permanent": 0}]}
    usual, live = totals(), totals("aci318")
    for keys in (engine, heap):
        assert totals(**keys) == pytest.approx(usual)
        assert totals("aci318", **keys)["A1-B2"] > 1.2 * live["A1-B2"]
    engine["vehicles"][0]["quasi_permanent"] = 0.5
    assert totals(**engine)["A1-B2"] > 1.1 * usual["A1-B2"]


def test_what_softens_or_stiffens_a_floor_moves_its_sag_the_right_way():
    usual = totals()["A1-B2"]
    assert totals(omit="B2")["A1-B2"] > 2 * usual
    assert totals(middle_top="10@200")["A1-B2"] > usual
    assert totals(columns=[{"at": "B2", "top": "10@200"}])["A1-B2"] > usual
    assert totals(drop_panel={"size": [2200, 2200], "depth": 130})["A1-B2"] < 0.8 * usual


def test_a_floor_that_is_skew_to_its_bars_cracks_and_sags_no_less():
    square, skew = (max(totals("ec2", **plan_of_grid(angle)).values()) for angle in (0, 45))
    assert skew > 0.95 * square


def test_halving_the_mesh_moves_a_cracked_bay_little():
    strips = Strips(Layout(floor := read(**BARS)))
    coarse, fine = (
        check_bays(service_model(strips, each), [Bay(floor.extent, 7000)], CODES["gb50010"])[
            0
        ].total
        for each in (FOR_DEFLECTION, FOR_DEFLECTION.refined(2))
    )
    assert coarse == pytest.approx(fine, rel=0.03)


def test_a_design_code_without_a_deflection_check_leaves_the_bays_unchecked():
    header = {"design_code": "mc2010"}
    for bay in run(header, None, **BARS)["slabs"].values():
        assert (bay["status"], bay["codes"]) == ("not_checked", {})
        assert "deflection_code" in bay["reason"]
    named = run(header | {"deflection_code": "gb50010", "codes": ["mc2010"]}, None, **BARS)
    assert {bay["status"] for bay in named["slabs"].values()} == {"pass"}


def test_without_bottom_bars_the_floor_does_not_pass():
    result = run(live=0, dead=0)
    assert {connection["status"] for connection in result["connections"].values()} == {"pass"}
    assert result["status"] == "not_checked"


def test_a_bay_that_is_all_opening_is_no_bay_and_one_open_at_its_centre_still_is():
    corner = {"x": [7250, 13250], "y": [6200, 12700]}
    well = {"x": [2500, 4500], "y": [2000, 4000]}
    bays = run(**BARS, openings=[corner, well], omit="C3")["slabs"]
    assert bays["A1-B2"]["elastic"]["centre"] is None
    assert bays["A1-B2"]["codes"]["gb50010"]["total"] > bays["A1-B2"]["elastic"]["max"] > 0
    whole = {"x": [7000, 13250], "y": [6000, 12700]}
    assert "B2-C3" not in run(openings=[whole], omit="B2:C3")["slabs"]
