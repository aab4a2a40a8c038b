"""What a plan may look like, and what is refused."""

import math
from dataclasses import replace

import numpy as np
import pytest

from slabcheck.geometry.shapes import Polygon, Rectangle, turned
from slabcheck.plate import (
    BeamStiffener,
    Plate,
    PlateError,
    Pressure,
    WallSupport,
    Zone,
    analyse,
    mesh_of,
)
from slabcheck.plate.triangles import Triangles
from tests.plate.plans import Q, column, flat_slab, slab

OUTLINE = [(0, 0), (9000, 0), (8000, 6000), (0, 7000)]
COLUMNS = [(200, 200), (8200, 600), (7300, 5400)]
OPENING = [(4000, 0), (5000, 0), (5000, 900), (4000, 900)]


def plan(angle=0, shift=(0, 0), order=1, gap=0.0):
    """With a column, a wall, a beam, a zone and an opening, each `gap` from the slab's edge."""

    def placed(points, by=(0, 0)):
        return [np.add(turned(np.add(at, by), angle), shift).tolist() for at in points][::order]

    return Plate(
        Polygon.through(placed(OUTLINE)),
        220,
        slab(220),
        [Polygon.through(placed(OPENING, (0, gap)))],
        [Zone(Polygon.through(placed([(0, 2000), (3000, 2000), (0, 5000)], (gap, 0))), slab(300))],
        [column(at, (400, 400), angle) for at in placed(COLUMNS, (gap, gap))],
        [WallSupport(placed([(0, 4000), (0, 6500), (2000, 6500)], (gap, 0)))],
        [BeamStiffener(placed([(0, 200), (0, 4000)], (gap, 0)), 1e14, 3e13)],
    )


def forces(plate):
    solution = analyse(plate).solve([Pressure(Q)])
    return np.append(solution.columns[:, 0], solution.walls)


@pytest.fixture(scope="module")
def usual():
    return forces(plan())


def test_neither_the_origin_nor_the_order_of_the_input_matters(usual):
    assert forces(plan(shift=(4e8, 3e9))) == pytest.approx(usual, rel=1e-6)
    assert forces(plan(order=-1))[[2, 1, 0, 3]] == pytest.approx(usual, rel=1e-6)


def test_turning_the_plan_changes_only_the_mesh(usual):
    assert forces(plan(angle=37)) == pytest.approx(usual, rel=3e-3)


@pytest.mark.parametrize("gap", [0.01, -3, 3])
def test_a_sliver_of_slab_is_closed(usual, gap):
    assert forces(plan(gap=gap)) == pytest.approx(usual, rel=5e-3)


def test_a_wall_just_inside_the_edge_is_not_clamped_by_it():
    def sag(inset):
        walls = [WallSupport([(x, 0), (x, 2000)]) for x in (0, 6000)]
        outline = Polygon.through(
            [(-inset, 0), (6000, 0), (6000, 2000), (3000, 2001), (-inset, 2000)]
        )
        solution = analyse(Plate(outline, 200, slab(200, 0), walls=walls)).solve([Pressure(Q)])
        return solution.largest_deflection().value

    assert sag(12) == pytest.approx(5 * Q * 6000**4 / 384 / slab(200, 0).x, rel=2e-3)


@pytest.mark.parametrize("drift", [9, 100])
def test_lines_that_part_at_a_very_small_angle(drift):
    """A wall drifts in from one edge, and a zone of the same rigidity from the other."""
    walls = [WallSupport([(0, 0), (drift, 12000)]), WallSupport([(4000, 0), (4000, 12000)])]
    zone = Zone(Polygon.through([(2000, 0), (4000, 0), (4000 - drift, 12000)]), slab(200, 0))
    plate = Plate(Rectangle((0, 4000), (0, 12000)), 200, slab(200, 0), (), [zone], walls=walls)
    solution = analyse(plate).solve([Pressure(Q)])
    beam = 5 * Q * (4000 - drift / 2) ** 4 / 384 / slab(200, 0).x
    assert solution.deflection(2000, 6000) == pytest.approx(beam, rel=0.01)
    assert solution.walls.sum() == pytest.approx(Q * 4000 * 12000, rel=1e-5)


def test_only_a_plan_on_a_grid_gets_rectangles():
    assert not isinstance(mesh_of(flat_slab(2)), Triangles)
    assert isinstance(mesh_of(flat_slab(2, scatter=300)), Triangles)


GRID = flat_slab(1)
SLOT = Rectangle((2000, 5000), (3000, 3002))
MOAT = [Rectangle((x, x + 200), (2000, 4200)) for x in (2000, 4000)]
MOAT += [Rectangle((2000, 4200), (y, y + 200)) for y in (2000, 4000)]
LINE = [WallSupport([(0, 3000), (7500, 3000)])]


@pytest.mark.parametrize(
    "skew", [[], [Polygon.through([(5000, 5000), (6000, 5000), (5000, 6000)])]]
)
@pytest.mark.parametrize(
    ("change", "words", "place"),
    [
        ({"columns": []}, "cannot stand", (3750, 3750)),
        ({"columns": [], "walls": LINE}, "cannot stand", (3750, 3750)),
        (
            {"columns": [c._replace(bending=(0, 0)) for c in GRID.columns[:2]]},
            "cannot stand",
            (3750, 3750),
        ),
        ({"openings": MOAT}, "cannot stand", (3100, 3100)),
        ({"openings": [SLOT]}, "sliver", (3500, 3000)),
        ({"columns": [*GRID.columns, column((400, 0))]}, "overlap", (200, 0)),
        ({"columns": [*GRID.columns, column((9000, 0))]}, "no slab over", (9000, 0)),
        ({"walls": [WallSupport([(9000, 0), (9000, 900)])]}, "misses", (9000, 0)),
    ],
)
def test_what_cannot_be_solved_is_refused_with_its_place(change, words, place, skew):
    plate = replace(GRID, **change)
    with pytest.raises(PlateError, match=words) as raised:
        analyse(replace(plate, openings=[*plate.openings, *skew]))
    assert math.dist(raised.value.place, place) < 1500


def test_a_plate_that_is_too_large_is_refused_before_it_is_meshed():
    with pytest.raises(PlateError, match="too large"):
        mesh_of(flat_slab(40))


def test_a_solution_that_is_out_of_balance_is_refused():
    system = analyse(GRID)
    spoilt = replace(system, _solve=lambda forces: 1.001 * system._solve(forces))
    with pytest.raises(PlateError, match="do not balance"):
        spoilt.solve([Pressure(Q)])
