"""Both solvers against closed forms, beam theory and statics, and against each other."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pytest

from slabcheck.geometry.shapes import Polygon, Rectangle
from slabcheck.plate import (
    FOR_FORCES,
    BeamStiffener,
    LineLoad,
    OneOf,
    Plate,
    PointLoad,
    Pressure,
    Rigidity,
    Tiles,
    WallSupport,
    Zone,
    analyse,
    factorise,
    panel_mesh,
)
from slabcheck.plate.meshing import rectangles
from slabcheck.plate.triangulation import triangulate
from tests.plate import plans
from tests.plate.plans import Q, column, flat_slab, on_walls, regular, slab

A, WIDTH = 6000.0, 2000.0
BEAM = Rigidity.isotropic(1.0, 0.0)
SQUARE = Rectangle((0, A), (0, A)).corners


@pytest.fixture(params=["rectangles", "triangles"])
def solver(request):
    if request.param == "triangles":
        return lambda plate: factorise(triangulate(plate, FOR_FORCES))
    return lambda plate: factorise(rectangles(plate, FOR_FORCES.refined(2)))


def strip(fixed=(False, False), **more):
    walls = [WallSupport([(x, 0), (x, WIDTH)], f) for x, f in zip((0, A), fixed, strict=True)]
    return Plate(Rectangle((0, A), (0, WIDTH)), 200, BEAM, walls=walls, **more)


def navier(x, y, load, d):
    """The double sine series of a simply supported orthotropic square."""
    m, n = np.arange(1, 200)[:, None] * np.pi / A, np.arange(1, 200) * np.pi / A
    stiffness = d.x * m**4 + 2 * (d.coupling + d.twist) * m**2 * n**2 + d.y * n**4
    return (4 / A**2 * load(m, n) / stiffness * np.sin(m * x) * np.sin(n * y)).sum()


def test_rectangles_converge_with_the_fourth_power_of_the_mesh():
    mesh, errors = panel_mesh(on_walls(SQUARE), 4), []
    for _ in range(3):
        w = factorise(mesh).solve([Pressure(1)]).deflection(A / 2, A / 2)
        mesh, errors = mesh.halved(), [*errors, abs(w / A**4 - 0.00406235266)]
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx(4, abs=0.15)


def test_clamped_square_matches_timoshenko(solver):
    solution = solver(on_walls(SQUARE, fixed=True)).solve([Pressure(1)])
    assert solution.largest_deflection().value / A**4 == pytest.approx(0.00126532, rel=2e-3)
    assert solution.moments(0, A / 2).x / A**2 == pytest.approx(-0.0513, rel=0.02)
    assert solution.moments(A / 2, A / 2).y / A**2 == pytest.approx(0.0229, rel=0.02)


@pytest.mark.parametrize(
    ("corners", "factor"),
    [
        ([(0, 0), (A, 0), (A + A * 0.75**0.5, A / 2), (A * 0.75**0.5, A / 2)], 0.000408),
        (regular(3, 2 * A / 3), 1 / 972),
        (regular(32, A), 0.0637019),
        (regular(96, A), 0.0637019),
    ],
)
def test_rhombus_triangle_and_circle_on_simple_supports(corners, factor):
    solution = analyse(on_walls(corners)).solve([Pressure(1)])
    assert solution.largest_deflection().value / A**4 == pytest.approx(factor, rel=0.01)


@pytest.mark.skipif(not plans.REFERENCES.exists(), reason="the reference floors are not shipped")
@pytest.mark.parametrize("name", ["L", "beams"])
def test_reference_floors(name):
    plate, floor = plans.reference_floor(name)
    solution = analyse(plate).solve([Pressure(Q)])
    V, My, Mx = (solution.columns / [1e3, 1e6, -1e6]).T
    expected = np.array([[c["V"], c["Mx"], c["My"]] for c in floor["columns"]]).T
    assert np.abs(V / expected[0] - 1).max() < 0.005
    assert (np.hypot(Mx - expected[1], My - expected[2]) < 0.02 * np.hypot(*expected[1:])).all()
    assert solution.walls.sum() / 1e3 == pytest.approx(floor["to_walls"], rel=0.005)
    sag = floor["greatest_deflection"]["w"]
    assert solution.largest_deflection().value == pytest.approx(sag, rel=0.01)


def test_a_patch_on_an_orthotropic_plate_whole_or_in_two_triangles(solver):
    rigidity, patch = Rigidity(3.0, 1.0, 0.2, 0.7), Rectangle((780, 3480), (2260, 5320))
    system = solver(replace(on_walls(SQUARE), rigidity=rigidity))
    halves = [Polygon.through(patch.corners[:3]), Polygon.through((patch.corners * 2)[2:5])]
    whole, parts = system.solve_each([[Pressure(1, patch)], [Pressure(1, h) for h in halves]])

    def load(m, n):
        return (np.cos(780 * m) - np.cos(3480 * m)) * (np.cos(2260 * n) - np.cos(5320 * n)) / m / n

    assert whole.deflection(2400, 3600) == pytest.approx(
        navier(2400, 3600, load, rigidity), rel=2e-3
    )
    assert parts.deflection(2400, 3600) == pytest.approx(whole.deflection(2400, 3600), rel=1e-6)


def test_loads_beside_the_plate_are_dropped_and_those_on_a_rim_are_kept(solver):
    system = solver(strip(openings=[Rectangle((2000, 3000), (500, 1500))]))
    corner = Polygon.through(
        [(-99, -99), (900, -99), (900, 300), (300, 300), (300, 900), (-99, 900)]
    )
    cases = {
        Pressure(1): A * WIDTH - 1e6,
        Pressure(1, corner): 900**2 - 600**2,
        Tiles(1, [(1500, 2500), (5000, 7000)], [(0, 1000)]): 2e6 - 500**2,
        LineLoad(1, (-500, 1000), (4000, 1000)): 3000,
        LineLoad(1, (2000, 505), (3000, 505)): 1000,
        PointLoad(1, (2500, 1000)): 0,
    }
    found = system.read([*cases])
    assert found.load == pytest.approx([*cases.values()])
    assert found.walls.sum(axis=1) == pytest.approx(found.load)


def test_slanting_line_load_by_reciprocity_with_a_point_load(solver):
    cases = [[LineLoad(2, (600, 1200), (3600, 5200))], [PointLoad(1, (3000, 4000))]]
    line, point = solver(on_walls(SQUARE)).solve_each(cases)
    t = (np.arange(2000) + 0.5) / 2000
    work = 2 * 5000 * point.deflection(600 + 3000 * t, 1200 + 4000 * t).mean()
    assert line.deflection(3000, 4000) == pytest.approx(work, rel=1e-6)


def test_imposed_curvature_bends_a_simple_span_and_stresses_a_clamped_one(solver):
    free, held = (
        system.solve([], np.outer([2.0, 0.0, 0.0], np.ones(system.size)))
        for system in (solver(strip()), solver(strip((True, True))))
    )
    assert free.deflection(A / 2, 400) == pytest.approx(2 * A**2 / 8)
    assert free.moments(1800, 400).x == pytest.approx(0, abs=1e-6)
    assert held.moments(1800, 400).x == pytest.approx(-2)


def test_a_zone_gives_a_stepped_beam(solver):
    zone = Zone(Rectangle((A / 2, 2 * A), (-A, A)), Rigidity.isotropic(4.0, 0.0))
    solution = solver(strip(zones=[zone])).solve([Pressure(1)])
    assert solution.deflection(A / 2, 200) / A**4 == pytest.approx(5 / 768 * 1.25, rel=1e-3)
    assert solution.moments([A / 2 - 1, A / 2 + 1], 900).x == pytest.approx(A**2 / 8, rel=0.01)


def test_beams_bend_with_the_slab(solver):
    edges = [[(0, y), (A, y)] for y in (0, WIDTH)]
    system = solver(strip(beams=[BeamStiffener(line, EI=WIDTH) for line in edges]))
    # With each part's load in proportion to its stiffness, all three bend as one.
    solution = system.solve([Pressure(1), *(LineLoad(WIDTH, *line) for line in edges)])
    assert solution.deflection(A / 2, 700) / A**4 == pytest.approx(5 / 384, rel=1e-3)


def test_an_edge_beam_twists_as_the_series_says(solver):
    """One half sine wave of load on a simply supported square, with a beam on two sides."""
    k, GJ = np.pi / A, A / 2
    beams = [BeamStiffener([(x, 0), (x, A)], GJ=GJ, held=True) for x in (0, A)]
    edges = np.linspace(0, A, 41)
    loads = [
        Pressure(np.sin(k * (a + b) / 2), Rectangle((0, A), (a, b))) for a, b in pairwise(edges)
    ]
    solution = solver(replace(on_walls(SQUARE), beams=beams)).solve(loads)
    # Lévy: k⁴ w = (1 + a cosh kx + b kx sinh kx) sin ky; at the edges w = 0 and D w″ = −GJ k² w′.
    t = k * A / 2
    cosh, sinh, spring = np.cosh(t), np.sinh(t), GJ * k
    turning = [cosh + spring * sinh, 2 * cosh + t * sinh + spring * (sinh + t * cosh)]
    a, _ = np.linalg.solve([[cosh, t * sinh], turning], [-1, 0])
    assert solution.deflection(A / 2, A / 2) == pytest.approx((1 + a) / k**4, rel=3e-3)


def test_a_choice_of_loads_gives_the_worst_deflection_at_each_point(solver):
    system, left, right = solver(strip()), PointLoad(1, (1500, 0)), PointLoad(1, (4500, 0))
    worst = system.solve([OneOf([left, right]), OneOf([Pressure(-1)])])
    each = system.read([left, right], points=[(1000, 0), (5000, 0)]).deflections
    assert worst.deflection([1000, 5000], 0) == pytest.approx(each.max(axis=0))


@pytest.mark.parametrize("x", [[0, 700, 1234.5], [300, 2500, 3500], [-500, 100], [5900, A]])
def test_a_raster_reads_as_its_points_do_also_in_an_opening_or_beside_the_plate(x):
    plate = strip(openings=[Rectangle((2000, 3000), (500, 1500))])
    choices = [OneOf([PointLoad(force, (at, 0))]) for force, at in ((1, 1500), (-1, 4500))]
    solution = factorise(rectangles(plate, FOR_FORCES)).solve(choices)
    x, y = np.array(x)[:, None], np.linspace(0, WIDTH, 60)
    one_by_one = solution.deflection(*np.broadcast_arrays(x, y))
    assert solution.deflection(x, y) == pytest.approx(one_by_one, rel=1e-9, nan_ok=True)


def test_a_whole_triangle_takes_the_forces_that_quadrature_gives():
    mesh = triangulate(strip(), FOR_FORCES)
    by_quadrature = mesh.integrals(np.arange(mesh.size), mesh.outlines)
    assert mesh.unit_forces == pytest.approx(by_quadrature, abs=1e-3)


def test_cases_solved_beforehand_read_as_the_others_do():
    system = factorise(rectangles(strip(), FOR_FORCES))
    cases = [PointLoad(force, (1000 * force, 0)) for force in (1, 2, 3)]
    found = system.read(cases[2:], first=[*system.batches(cases[:2])])
    assert found.load == pytest.approx([1, 2, 3])
    assert found.walls[:, 1] == pytest.approx([1 / 6, 4 / 6, 9 / 6])


def test_forces_across_lines_are_those_of_a_beam(solver):
    solution = solver(strip((False, True))).solve([Pressure(1)])
    whole = solution.across([[(1234, -50), (1234, WIDTH)], [(A, 0), (A, WIDTH)]])
    assert whole.length == pytest.approx(WIDTH, rel=1e-3)
    assert whole.shear / WIDTH == pytest.approx([3 * A / 8 - 1234, -5 * A / 8], rel=1e-4)
    moments = [1234 * (3 * A / 8 - 1234 / 2), -(A**2) / 8]
    assert whole.bending / WIDTH == pytest.approx(moments, rel=1e-3)
    skew = solution.across([[(700, 400), (1700, 1400)]])
    mean = 3 * A / 8 * 1200 - (1700**3 - 700**3) / 6000
    assert skew.shear == pytest.approx(1000 * (3 * A / 8 - 1200), rel=0.02)
    assert [*skew.bending, *skew.twist] == pytest.approx([mean * 1000 / 2**0.5] * 2, rel=0.01)


def test_a_closed_line_balances_its_column_and_both_solvers_agree():
    ring = Rectangle.centred((7500, 7500), (940, 940)).polygon
    lines = [
        [*shape.corners, shape.corners[0]]
        for shape in (ring, ring.moved((-7500, -7500)).turned(30).moved((7500, 7500)))
    ]
    plate = flat_slab(2, openings=[Rectangle((2000, 4000), (9000, 12000))], lines=lines[:1])
    load = [Pressure(Q), Pressure(Q, Rectangle((0, 6000), (0, 9000)))]
    found = [
        factorise(mesher(plate, FOR_FORCES)).solve(load) for mesher in (rectangles, triangulate)
    ]
    for solution in found:
        inside = solution.columns[4, 0] - Q * ring.area
        assert solution.across(lines).shear == pytest.approx(inside, rel=1e-5)
    a, b = (solution.columns for solution in found)
    assert a[:, 0] == pytest.approx(b[:, 0], rel=3e-3)
    assert a[:, 1:] == pytest.approx(b[:, 1:], abs=0.01 * np.abs(a[:, 1:]).max())
    a, b = (solution.across([*pairwise(lines[0])]) for solution in found)
    assert a.shear == pytest.approx(b.shear, rel=0.03)
    assert a.bending == pytest.approx(b.bending, rel=0.02)


def test_a_turned_column_obeys_its_springs():
    own = column((4000, 3000), (900, 300), 30)._replace(axial=1e6)
    plate = replace(on_walls(SQUARE), rigidity=slab(200), columns=[own])
    solution = analyse(plate).solve([Pressure(Q)])
    axes = np.array([[0.75**0.5, 0.5], [-0.5, 0.75**0.5]])
    level, slopes = (
        solution.deflection(4000, 3000),
        solution.deflection(*(own.centre + 100 * axes).T),
    )
    ((force, *moments),) = solution.columns
    assert force == pytest.approx(1e6 * level)
    assert axes @ moments == pytest.approx(own.bending * (slopes - level) / 100)
