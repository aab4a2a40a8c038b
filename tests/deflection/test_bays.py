"""The code checks on a model of several bays and sections, as a floor uses them."""

import pytest

from slabcheck.deflection.checks import check_bays
from slabcheck.deflection.codes import CODES
from slabcheck.deflection.engine import check_slab
from slabcheck.deflection.regions import Regions
from slabcheck.deflection.service import Bay, ServiceModel, StraightStrips
from slabcheck.geometry.shapes import Rectangle
from slabcheck.model.project import Settings
from slabcheck.plate import (
    FOR_FORCES,
    ColumnSupport,
    Plate,
    Pressure,
    Rigidity,
    WallSupport,
    factorise,
)
from slabcheck.plate.meshing import rectangles
from slabcheck.plate.triangulation import triangulate
from tests.deflection.panels import KPA, mat, panel, service, solid

L, ANY = 5000.0, Rigidity.isotropic(1e10, 0.0)
THIN, THICK = (solid(h, bottom=mat(12, 150, 25), top=mat(12, 100, 25)) for h in (160, 220))


def model(mesh, sections, zones, strips):
    return ServiceModel(
        mesh, sections, zones, strips, [], [Pressure(7 * KPA)], [Pressure(3 * KPA)], 0.4
    )


@pytest.mark.parametrize("code", CODES)
def test_each_bay_has_its_own_section_and_limit(code):
    """A clamped wall parts two spans, so each must act as a panel on its own."""
    first, second = Rectangle((0, L), (0, 1000)), Rectangle((L, 2.2 * L), (0, 1000))
    walls = [WallSupport([(x, 0), (x, 1000)], fixed=x == L) for x in (0, L, 2.2 * L)]
    plate = Plate(Rectangle((0, 2.2 * L), (0, 1000)), 160, ANY, walls=walls)
    strips = (StraightStrips(0, (0, L, 2.2 * L)), StraightStrips(1, (0, 1000)))
    both = model(rectangles(plate, FOR_FORCES.refined(3)), [THIN, THICK], [(second, 1)], strips)
    found = check_bays(both, [Bay(first, L), Bay(second, 1.2 * L)], CODES[code])
    for check, span, section in zip(found, (L, 1.2 * L), (THIN, THICK), strict=True):
        alone = check_slab(
            panel((span, 1000), "scff", section, service(7, 3)), Settings((code,))
        ).codes[code]
        assert check.total == pytest.approx(alone.total, rel=0.02)
        assert check.utilisation == pytest.approx(alone.utilisation, rel=0.02)


@pytest.mark.parametrize("mesher", [rectangles, triangulate])
def test_averaged_strips_carry_the_static_moment_of_a_bay_on_columns(mesher):
    bay, ends, borders = Rectangle((0, L), (0, L)), ((0, 300), (L - 300, L)), (L / 4, 3 * L / 4)
    columns = [ColumnSupport(Rectangle(x, y)) for x in ends for y in ends]
    lines = [[(0, y), (L, y)] for y in borders] + [[(L / 2, 0), (L / 2, L)]]
    mesh = mesher(Plate(bay, 200, ANY, columns=columns, lines=lines), FOR_FORCES.refined(2))
    strips = tuple(StraightStrips(axis, (0, L), borders, averaged=True) for axis in (0, 1))
    regions = Regions(model(mesh, [solid(200, poisson=0.0)], (), strips))
    moments, _ = regions.measure(factorise(mesh).solve([Pressure(1.0)]))
    _, sagging_along_x = next(regions.within(bay))
    static = L * (L / 2 * (L / 2 - 150) - L**2 / 8)
    assert moments[sagging_along_x] @ [L / 4, L / 2, L / 4] == pytest.approx(static, rel=5e-3)
