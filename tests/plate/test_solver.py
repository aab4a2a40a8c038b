"""The plate solver against closed forms, beam theory and statics."""

import numpy as np
import pytest

from slabcheck.plate import (
    ColumnSupport,
    Grid,
    ImposedCurvature,
    Line,
    LineLoad,
    MechanismError,
    Plate,
    PointLoad,
    Pressure,
    Rectangle,
    Rigidity,
    Support,
    factorise,
    graded,
    system,
)

UNIT = Rigidity.isotropic(1.0, 0.3)
BEAM = Rigidity.isotropic(1.0, 0.0)


def uniform(a, b, n, origin=0.0):
    return Grid(origin + np.linspace(0, a, n + 1), origin + np.linspace(0, b, n + 1))


def all_round(grid, clamped=False):
    return Plate(grid, [Support(edge, clamped) for edge in grid.extent.edges])


def strip(n=8, clamped=False):
    grid = uniform(1, 0.5, n)
    return Plate(grid, [Support(edge, clamped) for edge in grid.extent.edges[:2]])


def navier(x, y, a, b, load, rigidity=UNIT):
    """The double sine series of a simply supported orthotropic plate."""
    m, n = np.arange(1, 200)[:, None] * np.pi / a, np.arange(1, 200) * np.pi / b
    d = rigidity
    stiffness = d.x * m**4 + 2 * (d.coupling + d.twist) * m**2 * n**2 + d.y * n**4
    return (4 / (a * b) * load(m, n) / stiffness * np.sin(m * x) * np.sin(n * y)).sum()


def test_deflection_converges_with_the_fourth_power_of_the_mesh():
    solutions = [
        factorise(all_round(uniform(1, 1, n)), UNIT).solve([Pressure(1)]) for n in (4, 8, 16)
    ]
    errors = [abs(s.deflection(0.5, 0.5) - 0.00406235266) for s in solutions]
    assert np.log2(np.divide(errors[:-1], errors[1:])) == pytest.approx(4, abs=0.15)


def test_clamped_square_moments_match_timoshenko():
    solution = factorise(all_round(uniform(1, 1, 32), True), UNIT).solve([Pressure(1)])
    assert solution.moments(0, 0.5).x == pytest.approx(-0.0513, rel=3e-3)
    assert solution.moments(0.5, 0.5).y == pytest.approx(0.0229, rel=3e-3)


def test_patch_off_the_grid_on_an_orthotropic_plate():
    rigidity = Rigidity(3.0, 1.0, 0.2, 0.7)
    patch = Pressure(1, Rectangle(0.13, 0.58, 0.71, 1.22))
    solution = factorise(all_round(uniform(1, 1.5, 16)), rigidity).solve([patch])

    def load(m, n):
        return (np.cos(0.13 * m) - np.cos(0.58 * m)) * (np.cos(0.71 * n) - np.cos(1.22 * n)) / m / n

    expected = navier(0.4, 0.9, 1, 1.5, load, rigidity)
    assert solution.deflection(0.4, 0.9) == pytest.approx(expected, rel=2e-4)


def test_slanting_line_load_by_reciprocity_with_a_point_load():
    plate = factorise(all_round(uniform(1, 1.5, 12)), UNIT)
    line, point = plate.solve_each([[LineLoad(2, (0.1, 0.2), (0.7, 1))], [PointLoad(1, (0.5, 1))]])
    t = (np.arange(2000) + 0.5) / 2000
    work = 2 * point.deflection(0.1 + 0.6 * t, 0.2 + 0.8 * t).mean()
    assert line.deflection(0.5, 1) == pytest.approx(work, rel=1e-6)
    assert line.reaction(plate.plate.grid.extent).force == pytest.approx(2)


def test_imposed_curvature_bends_a_simple_span_and_stresses_a_clamped_one():
    free = factorise(strip(), BEAM).solve([ImposedCurvature(2.0, 0.0)])
    assert free.deflection(0.5, 0.2) == pytest.approx(2 / 8)
    assert free.moments(0.3, 0.2).x == pytest.approx(0, abs=1e-9)
    held = factorise(strip(clamped=True), BEAM).solve([ImposedCurvature(2.0, 0.0)])
    assert held.moments(0.3, 0.2).x == pytest.approx(-2)


def test_rigidity_per_element_gives_a_stepped_beam():
    plate = strip()
    d = np.where(plate.grid.centres[0] < 0.5, 1.0, 4.0) * np.ones(plate.grid.shape)
    solution = factorise(plate, Rigidity.isotropic(d, 0.0)).solve([Pressure(1)])
    assert solution.deflection(0.5, 0.1) == pytest.approx(5 / 768 * (1 + 1 / 4))


def test_cuts_give_the_statics_of_a_beam():
    cuts = factorise(strip(), UNIT).solve([Pressure(1)]).cuts(Rectangle(0.25, 0.5, 0, 0.5))
    assert cuts["east"] == pytest.approx((0, 0.5 / 8, 0.5), abs=1e-9)
    assert cuts["west"] == pytest.approx((-0.5 / 4, 0.5 * 3 / 32, 0.5))
    assert cuts["north"] == (0, 0, 0)


def test_largest_deflection_of_a_propped_cantilever():
    grid = uniform(1, 0.5, 16)
    west, east, *_ = grid.extent.edges
    plate = Plate(grid, [Support(west), Support(east, clamped=True)])
    peak = factorise(plate, BEAM).solve([Pressure(1)]).largest_deflection()
    assert (peak.value, peak.x) == pytest.approx((0.00541612, 0.42154), rel=5e-4)


def test_results_do_not_depend_on_the_origin():
    near, far = (
        factorise(all_round(uniform(4000, 5000, 8, origin), True), UNIT).solve([Pressure(1)])
        for origin in (0, 1e7)
    )
    assert far.largest_deflection().value == pytest.approx(near.largest_deflection().value)


def floor(rigid, axial):
    """Two by two bays on 400 mm columns, with an opening."""
    centres = (200, 6200, 11200)
    lines = graded([c + r for c in centres for r in (-200, 200)] + [3000, 4000, 5800, 6600], 700)
    grid = Grid(lines, lines)
    solid = np.ones(grid.shape, dtype=bool)
    solid[grid.cells(Rectangle(3000, 4000, 3000, 5800))] = False
    columns = [
        ColumnSupport(Rectangle(x - 200, x + 200, y - 200, y + 200), axial, 5e10, 8e10, rigid)
        for x in centres
        for y in centres
    ]
    plate = Plate(grid, columns=columns, solid=solid)
    return factorise(plate, Rigidity.isotropic(4e10, 0.2)).solve([Pressure(0.01)])


@pytest.mark.parametrize(("rigid", "axial"), [(True, np.inf), (True, 1e6), (False, 1e6)])
def test_columns_balance_the_load_and_obey_their_springs(rigid, axial):
    solution = floor(rigid, axial)
    areas = [column.area for column in solution.plate.columns]
    force, m_x, _ = np.array([solution.reaction(area) for area in areas]).T
    whole, opening = 0.01 * 11400**2, 0.01 * 1000 * 2800
    assert force.sum() == pytest.approx(whole - opening, rel=1e-9)
    arms = [area.centre[0] for area in areas]
    assert force @ arms + m_x.sum() == pytest.approx(whole * 5700 - opening * 3500, rel=1e-9)

    at = (np.arange(200) - 99.5) * 2
    w = solution.deflection(200 + at[:, None], 6200 + at)
    assert w.mean() == pytest.approx(force[1] / axial, rel=1e-4, abs=1e-9)
    assert np.polyfit(at, w.mean(axis=1), 1)[0] == pytest.approx(m_x[1] / 5e10, rel=1e-4)
    assert np.isnan(solution.deflection(3500, 4000))
    assert np.isfinite(solution.deflection(3000, 4000))


def test_cuts_round_a_column_balance_its_reaction():
    solution = floor(True, np.inf)
    for area in (Rectangle(5800, 6600, 5800, 6600), Rectangle(0, 3000, 4000, 6600)):
        cuts = solution.cuts(area).values()
        inside = 0.01 * np.prod(area.size)
        shear = sum(cut.shear for cut in cuts)
        assert shear + inside == pytest.approx(solution.reaction(area).force, rel=1e-9)


def test_sparse_and_banded_factors_agree(monkeypatch):
    banded = floor(False, 1e6).displacements
    monkeypatch.setattr(system, "_MOST_BANDED_ELEMENTS", 0)
    assert floor(False, 1e6).displacements == pytest.approx(banded, abs=1e-8)


def test_corner_supported_square():
    grid = uniform(1, 1, 16)
    corners = [Support(Line(x, x, y, y)) for x in (0, 1) for y in (0, 1)]
    solution = factorise(Plate(grid, corners), UNIT).solve([Pressure(1)])
    assert solution.deflection(0.5, 0.5) == pytest.approx(0.0255, rel=1e-3)


def test_mechanisms_are_refused():
    grid = uniform(1, 1, 4)
    west = grid.extent.edges[0]
    severed = np.ones(grid.shape, dtype=bool)
    severed[2] = False
    for plate in (
        Plate(grid),
        Plate(grid, [Support(west)]),
        Plate(grid, [Support(west, clamped=True)], solid=severed),
        Plate(grid, columns=[ColumnSupport(Rectangle(0.25, 0.5, 0.25, 0.5), bending_x=1.0)]),
    ):
        with pytest.raises(MechanismError):
            factorise(plate, UNIT)


def test_graded_lines_keep_breaks_sizes_and_symmetry():
    lines = graded([0, 300, 700, 1000], 100, fine=[(0, 10), (1000, 10)])
    assert {0, 300, 700, 1000} <= set(lines)
    assert np.diff(lines).max() <= 100 + 1e-9
    assert np.diff(lines)[0] < 15
    assert lines == pytest.approx(1000 - lines[::-1])
