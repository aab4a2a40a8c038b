"""A thin (Kirchhoff) plate on conforming bicubic Hermite elements, in N and mm.

    grid = Grid(graded([0, 4000], 500), graded([0, 6000], 500))
    plate = Plate(grid, supports=[Support(edge, clamped=True) for edge in grid.extent.edges])
    system = factorise(plate, Rigidity.isotropic(5e9, poisson=0.2))
    system.solve([Pressure(0.005)]).deflection(2000, 3000)

Loads and deflections are positive downward; curvatures and moments are positive when sagging.
Values given per element are arrays of `grid.shape`, indexed [along x, along y].
"""

from slabcheck.plate.old.element import Rigidity
from slabcheck.plate.old.gauges import Gauge, reaction_gauges, read_gauges, strip_gauge
from slabcheck.plate.old.grid import SIDES, Array, Grid, Index, Line, Mask, Rectangle, graded
from slabcheck.plate.old.loads import (
    ElementForces,
    Factored,
    ImposedCurvature,
    LineLoad,
    Load,
    OneOf,
    PointLoad,
    Pressure,
    Tiles,
)
from slabcheck.plate.old.solution import Cut, Peak, Reaction, Solution, Tensor, find_peak
from slabcheck.plate.old.structure import ColumnSupport, MechanismError, Plate, Support, TorsionBeam
from slabcheck.plate.old.system import System, factorise

__all__ = [
    "SIDES",
    "Array",
    "ColumnSupport",
    "Cut",
    "ElementForces",
    "Factored",
    "Gauge",
    "Grid",
    "ImposedCurvature",
    "Index",
    "Line",
    "LineLoad",
    "Load",
    "Mask",
    "MechanismError",
    "OneOf",
    "Peak",
    "Plate",
    "PointLoad",
    "Pressure",
    "Reaction",
    "Rectangle",
    "Rigidity",
    "Solution",
    "Support",
    "System",
    "Tensor",
    "Tiles",
    "TorsionBeam",
    "factorise",
    "find_peak",
    "graded",
    "reaction_gauges",
    "read_gauges",
    "strip_gauge",
]
