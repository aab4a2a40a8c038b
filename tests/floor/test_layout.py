"""The rule for bays, spans and strips."""

import numpy as np
import pytest
import shapely

from slabcheck.floor.layout import Layout
from slabcheck.floor.loading import live_parts
from slabcheck.floor.strips import Strips
from tests.floor.support import NO_GRID, columns, plan_of_grid, random_plan, read


def spans(**keys):
    return {bay.id: round(bay.span) for bay in Layout(read(**keys)).bays}


def box(x, y):
    return [[x[0], y[0]], [x[1], y[0]], [x[1], y[1]], [x[0], y[1]]]


@pytest.mark.parametrize("seed", range(3))
def test_the_bays_of_any_plan_cover_its_slab_once_and_so_do_the_loaded_areas(seed):
    layout = Layout(floor := read(**random_plan(seed, 4)))
    bays = [bay.area for bay in layout.bays if not bay.cantilever]
    for areas in (bays, [band.area for band in layout.bands]):
        assert (floor.slab - shapely.union_all(areas)).area < 1e-7 * floor.slab.area
        assert sum((area & floor.slab).area for area in areas) == pytest.approx(floor.slab.area)


def test_a_grid_has_its_own_bays_with_a_wall_a_short_span_and_a_column_left_out():
    found = spans(x_spans=[7000, 900, 5000], walls={"west": "simple"}, omit="D3")
    assert found == {
        **{"A1-B2": 7000, "B1-C2": 6000, "C1-D2": 6000},
        **{"A2-B3": 7000, "B2-C3": 6500, "C2-D3": 6500},
    }


def test_a_grid_keeps_its_bays_at_any_angle():
    keys = {"overhang": {"all": 300, "east": 1800}}
    expected = sorted(spans(**keys).values())
    for angle in (7, 20, 45, 58, 77):
        assert sorted(spans(**plan_of_grid(angle, **keys)).values()) == expected


def test_a_slab_between_walls_spans_the_short_way():
    outline = box((0, 12000), (0, 4000))
    room = [{"line": [*outline, outline[0]], "thickness": 200}]
    corridor = [{"line": line, "thickness": 200} for line in (outline[:2], outline[2:])]
    for walls in (room, corridor):
        assert [*spans(**NO_GRID, outline=outline, wall_lines=walls).values()] == [4000]


def test_a_slab_on_one_wall_or_one_row_of_columns_is_checked_as_cantilevers():
    outline = box((0, 6000), (-1500, 2000))
    wall = {"line": [[0, 0], [6000, 0]], "thickness": 200, "fixed": True}
    assert spans(**NO_GRID, outline=outline, wall_lines=[wall]) == {"W1/all": 2000}
    row = [{"centre": [x, 0]} for x in (300, 5700)]
    assert spans(**NO_GRID, outline=outline, columns=row) == {
        **{"C1-C2": 5400, "C1/S": 1500, "C2/S": 1500, "C1/N": 2000, "C2/N": 2000}
    }


@pytest.mark.parametrize("centres", [[0], [-1500, 1500]])
def test_the_two_sides_of_a_single_row_are_loaded_by_turns(centres):
    """4 kPa on one side of 6 m by 2 m turns the row by 48 kN·m."""
    row = [{"centre": [x, 0]} for x in centres]
    found = columns(**NO_GRID, outline=box((-3000, 3000), (-2000, 2000)), columns=row).values()
    greatest = sum(column.connection.loads[0].live[1].max() for column in found)
    assert greatest >= 0.999 * 48e6


def test_a_column_strip_is_a_quarter_of_the_shorter_span_to_each_side():
    strips = Strips(Layout(read(x_spans=[6000] * 2, y_spans=[4000, 8000], overhang=500)))
    by_name = {span.name: span for span in strips.spans}
    assert by_name["A2-B2"].column_strip == (1500, 1000)
    assert by_name["A2-B2"].design_strip == (4000, 2000)
    assert by_name["A1-B1"].column_strip == pytest.approx((1000, 500))
    assert strips.cap(strips.layout.floor.columns[4]).bounds == ((4500, 7500), (3000, 5500))
    y = np.array([2900.0, 3100, 5400, 5600])
    west, east = (strips.parts(0, np.full(4, x), y) for x in (4000.0, 8000.0))
    assert len({*west[0]}) == 3 and west[0][1] == west[0][2]
    assert {*west[0]}.isdisjoint(east[0]) and (west[1] == east[1]).all()


def test_a_large_grid_needs_no_more_load_cases_than_a_small_one():
    layout = Layout(read(x_spans=[6000] * 9, y_spans=[6000] * 7, overhang=2000))
    assert len(live_parts(layout, 5)) == 25


def test_a_column_in_a_wall_does_not_turn_a_diagonal_into_the_span():
    lines = [[0, 0], [30_000, 0]], [[0, 7000], [14_000, 7000]], [[15_200, 7000], [30_000, 7000]]
    floor = read(
        **NO_GRID,
        outline=[[-200, -200], [30_000, -200], [30_000, 7200], [-200, 7200]],
        wall_lines=[{"line": line, "thickness": 200} for line in lines],
        columns=[{"centre": [0, 7000]}],
    )
    assert [bay.span for bay in Layout(floor).bays] == pytest.approx([7000] * 3, rel=0.01)
