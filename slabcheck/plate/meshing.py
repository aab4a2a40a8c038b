"""The choice between the two kinds of element, and what neither can mesh."""

import numpy as np

from slabcheck.plate.fineness import FOR_FORCES, Fineness, require_room
from slabcheck.plate.gridlines import floor_lines, is_square_to_the_axes
from slabcheck.plate.mesh import Mesh
from slabcheck.plate.plan import Plate, PlateError, as_shapely, bounds_of
from slabcheck.plate.rectangles import Rectangles
from slabcheck.plate.structure import touching_columns
from slabcheck.plate.system import System, factorise

# Every line of a grid runs across the whole plate. Beyond so many nodes, triangles cost less.
_NODES_TO_A_PLATE, _NODES_TO_A_SUPPORT = 4000, 400


def analyse(plate: Plate) -> System:
    """Meshed and factorised. Raises `PlateError` for a plate that cannot be solved."""
    return factorise(mesh_of(plate))


def mesh_of(plate: Plate, fineness: Fineness = FOR_FORCES) -> Mesh:
    _require_columns_apart(plate)
    _require_no_slits(plate)
    # Beside a beam, rectangles would have to be far finer than they are at columns alone.
    if not plate.beams and is_square_to_the_axes(plate):
        x, y = (floor_lines(plate, axis, FOR_FORCES) for axis in (0, 1))
        supports = len(plate.columns) + len(plate.walls)
        if len(x) * len(y) <= _NODES_TO_A_PLATE + _NODES_TO_A_SUPPORT * supports:
            return rectangles(plate, fineness)
    from slabcheck.plate.triangulation import triangulate

    return triangulate(plate, fineness)


def rectangles(plate: Plate, fineness: Fineness) -> Rectangles:
    x, y = (floor_lines(plate, axis, fineness) for axis in (0, 1))
    require_room(4 * len(x) * len(y))
    return Rectangles.between(plate, x, y, plate.sliver)


def _require_columns_apart(plate: Plate) -> None:
    import shapely

    shapes = np.array([as_shapely(column.shape) for column in plate.columns], dtype=object)
    for a, b in shapely.STRtree(shapes).query(shapes, "dwithin", plate.sliver).T:
        if a != b:
            raise touching_columns(shapely.shortest_line(shapes[a], shapes[b]).coords[0])


def _require_no_slits(plate: Plate) -> None:
    """The mesh would close a gap as thin as a sliver, and so join what is apart."""
    import shapely

    for opening in plate.openings:
        if min(bounds_of(opening).size) <= 0 or not as_shapely(opening).is_valid:
            raise PlateError(
                "has an outline that crosses itself, near ({x}, {y})", bounds_of(opening).centre
            )
    slab = shapely.make_valid(as_shapely(plate.outline)) - shapely.union_all(
        [*map(as_shapely, plate.openings)]
    )
    half = plate.sliver / 2
    closed = slab.buffer(half, join_style="mitre").buffer(-1.01 * half, join_style="mitre")
    for gap in shapely.get_parts(closed - slab):
        if gap.length > 4 * plate.thickness:
            raise PlateError(
                "has a gap at ({x}, {y}) that is only a sliver wide. Widen it, or close it",
                gap.representative_point().coords[0],
            )
