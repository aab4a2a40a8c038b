"""The code checks on a model of several bays and sections, as a floor uses them."""

import numpy as np
import pytest

from slabcheck.deflection.checks import check_bays
from slabcheck.deflection.codes import CODES
from slabcheck.deflection.engine import check_slab
from slabcheck.deflection.regions import Regions
from slabcheck.deflection.service import Bay, ServiceModel, Strips
from slabcheck.model.project import Settings
from slabcheck.plate import (
    ColumnSupport,
    Grid,
    Line,
    Plate,
    Pressure,
    Rectangle,
    Rigidity,
    Support,
    factorise,
    graded,
)
from tests.deflection.panels import KPA, mat, panel, service, solid

L = 5000.0
THIN, THICK = (solid(h, bottom=mat(12, 150, 25), top=mat(12, 100, 25)) for h in (160, 220))


def model(plate, sections, zones, strips):
    return ServiceModel(
        plate, sections, zones, strips, [], [Pressure(7 * KPA)], [Pressure(3 * KPA)], 0.4
    )


@pytest.mark.parametrize("code", CODES)
def test_each_bay_has_its_own_section_and_limit(code):
    """A clamped wall parts two spans, so each must act as a panel on its own."""
    grid = Grid(graded([0, L, 2.2 * L], L / 16, [(L, 40)]), np.linspace(0, 1000, 5))
    supports = [Support(Line(x, x, 0, 1000), clamped=x == L) for x in (0, L, 2.2 * L)]
    zones = np.broadcast_to(grid.centres[0] > L, grid.shape).astype(np.intp)
    strips = (Strips((0, L, 2.2 * L)), Strips((0, 1000)))
    bays = [Bay(Rectangle(0, L, 0, 1000), L), Bay(Rectangle(L, 2.2 * L, 0, 1000), 1.2 * L)]
    found = check_bays(
        model(Plate(grid, supports), [THIN, THICK], zones, strips), bays, CODES[code]
    )
    for check, span, section in zip(found, (L, 1.2 * L), (THIN, THICK), strict=True):
        alone = check_slab(
            panel((span, 1000), "scff", section, service(7, 3)), Settings((code,))
        ).codes[code]
        assert check.total == pytest.approx(alone.total, rel=0.02)
        assert check.utilisation == pytest.approx(alone.utilisation, rel=0.02)


def test_averaged_strips_carry_the_static_moment_of_a_bay_on_columns():
    lines = graded([0, 300, L / 4, L / 2, 3 * L / 4, L - 300, L], 300)
    grid, ends = Grid(lines, lines), ((0, 300), (L - 300, L))
    plate = Plate(grid, columns=[ColumnSupport(Rectangle(*x, *y)) for x in ends for y in ends])
    strips = Strips((0, L), (L / 4, 3 * L / 4), averaged=True)
    section = solid(200, poisson=0.0)
    regions = Regions(
        model(plate, [section], np.zeros(grid.shape, dtype=np.intp), (strips, strips))
    )
    moments, _ = regions.measure(
        factorise(plate, Rigidity.isotropic(1e10, 0.0)).solve([Pressure(1.0)])
    )
    _, sagging_along_x = next(regions.within(grid.extent))
    static = L * (L / 2 * (L / 2 - 150) - L**2 / 8)
    assert moments[sagging_along_x] @ [L / 4, L / 2, L / 4] == pytest.approx(static, rel=5e-3)
