"""A notch's rim is an edge like any other, and loads along a rim are not lost."""

import pytest

from slabcheck.geometry.shapes import Side
from tests.floor.support import columns, read, run

BAY = {"y_spans": [6000, 6000], "column": [600, 600], "bottom": "12@150", "edge_load": 8}
L_SHAPE = {"omit": "C3", "openings": [{"x": [7250, 13250], "y": [6200, 12700]}]}


@pytest.mark.parametrize("overhang", [300, 2500])
def test_a_row_of_bays_cut_away_leaves_the_floor_that_never_had_it(overhang):
    keys = BAY | {"live": 0, "dead": 6, "drop_panel": {"size": 2400, "depth": 100}}
    halves = [{"x": [7000 + overhang, 16300], "y": y} for y in ([-300, 5000], [5000, 12300])]
    keys["overhang"] = {"east": overhang}
    plain = run(codes=None, **keys, x_spans=[7000])
    keys["overhang"] = 300
    cut = run(codes=None, **keys, x_spans=[7000, 9000], omit="C1:C3", openings=halves)
    assert cut["analysis"]["dead"]["load"] == pytest.approx(plain["analysis"]["dead"]["load"])
    for name, connection in plain["connections"].items():
        for code, check in connection["codes"].items():
            found = cut["connections"][name]["codes"][code]["utilisation"]
            assert found == pytest.approx(check["utilisation"], rel=0.01), (name, code)
    ours, theirs = (
        {name: bay["span"] for name, bay in each["slabs"].items() if bay["cantilever"]}
        for each in (cut, plain)
    )
    assert ours == theirs
    assert cut["slabs"]["B1-C2"]["span"] == 6000


def test_an_l_has_five_corner_columns_and_one_with_a_quarter_of_its_slab_missing():
    found = {name: column.connection for name, column in columns(**L_SHAPE).items()}
    corners = [name for name, each in found.items() if len(each.free_edges) == 2]
    assert corners == ["A1", "C1", "C2", "A3", "B3"]
    assert found["C2"].free_edges == {Side.EAST: 0, Side.NORTH: 0}
    assert [name for name, each in found.items() if each.openings] == ["B2"]
    assert not found["B2"].free_edges


def test_the_edge_load_follows_a_notch_but_not_a_well_or_a_stair_at_a_wall():
    holes = [{"x": [2000, 3000], "y": [2000, 3000]}, {"x": [0, 2000], "y": [8000, 9000]}]
    keys = L_SHAPE | {"openings": L_SHAPE["openings"] + holes, "walls": {"west": "simple"}}
    with_it, without = (run(**keys, edge_load=w)["analysis"]["dead"]["load"] for w in (5, None))
    # An L is as long round as the rectangle that holds it.
    assert with_it - without == pytest.approx(5 * (2 * 13.25 + 12.9))
    assert len(read(**keys, edge_load=5).loading.lines) == 5


@pytest.mark.parametrize("rim", [7250, 7255])
def test_a_line_load_stays_on_a_rim_that_the_mesh_moves_to_a_columns_face(rim):
    line = {"start": [rim, 1000], "end": [rim, 4000], "live": 10}
    result = run(openings=[{"x": [rim, 9000], "y": [1000, 4000]}], line_loads=[line], live=0)
    assert result["analysis"]["live"]["columns"] == pytest.approx(30)


def test_a_narrow_strip_on_one_row_of_columns_is_not_checked_for_punching():
    result = run(y_spans=[500], omit="A2:C2", overhang={"south": 500})
    assert "opposite sides" in result["connections"]["B1"]["codes"]["gb50010"]["reason"]
    wide = run(y_spans=[2000], omit="A2:C2", overhang={"south": 2000})
    assert wide["connections"]["B1"]["status"] == "pass"
