"""A thin (Kirchhoff) plate of any outline, in N and mm. Its mesh is its own affair.

    outline = Rectangle((0, 4000), (0, 6000))
    walls = [WallSupport(side, fixed=True) for side in outline.polygon.sides]
    plate = Plate(outline, 150, Rigidity.isotropic(5e9, poisson=0.2), walls=walls)
    analyse(plate).solve([Pressure(0.005)]).deflection(2000, 3000)

Loads and deflections are positive downward; curvatures and moments are positive when sagging.
"""

from slabcheck.plate.arrays import Array, Index, Mask
from slabcheck.plate.cuts import Cuts
from slabcheck.plate.fineness import FOR_DEFLECTION, FOR_FORCES, Fineness
from slabcheck.plate.gridlines import panel_mesh
from slabcheck.plate.loads import (
    Cases,
    Factored,
    LineLoad,
    Load,
    OneOf,
    Patches,
    PointLoad,
    Pressure,
    Tiles,
)
from slabcheck.plate.mesh import Mesh
from slabcheck.plate.meshing import analyse, mesh_of
from slabcheck.plate.plan import (
    BeamStiffener,
    ColumnSupport,
    Line,
    Plate,
    PlateError,
    Rigidity,
    Shape,
    WallSupport,
    Zone,
)
from slabcheck.plate.rectangles import Rectangles as PanelMesh
from slabcheck.plate.solution import Peak, Samples, Solution, Tensor
from slabcheck.plate.strips import StripMoments
from slabcheck.plate.system import Readings, System, factorise

__all__ = [
    "FOR_DEFLECTION",
    "FOR_FORCES",
    "Array",
    "BeamStiffener",
    "Cases",
    "ColumnSupport",
    "Cuts",
    "Factored",
    "Fineness",
    "Index",
    "Line",
    "LineLoad",
    "Load",
    "Mask",
    "Mesh",
    "OneOf",
    "PanelMesh",
    "Patches",
    "Peak",
    "Plate",
    "PlateError",
    "PointLoad",
    "Pressure",
    "Readings",
    "Rigidity",
    "Samples",
    "Shape",
    "Solution",
    "StripMoments",
    "System",
    "Tensor",
    "Tiles",
    "WallSupport",
    "Zone",
    "analyse",
    "factorise",
    "mesh_of",
    "panel_mesh",
]
