"""Columns so close that one perimeter may run round them all."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from slabcheck.floor.analysis import Analysis, side_forces
from slabcheck.floor.columns import as_actions, case_names, choices_for, uplift
from slabcheck.floor.groups import close_groups
from slabcheck.floor.surroundings import placed
from slabcheck.geometry.shapes import Footprint, Point, Polygon
from slabcheck.model.connection import Layout, SupportName
from slabcheck.model.floor import Region
from slabcheck.model.floor_results import ColumnForces, OtherConnection
from slabcheck.model.loads import Actions, LoadCases, LoadKind, as_table
from slabcheck.plate import Array
from slabcheck.sheet.sheet import Sheet

_ROUNDNESS = 5.0


def hull_of(shapes: Sequence[Region]) -> tuple[Footprint, Point]:
    """The shortest line round them, from its centroid."""
    shape = shapely.union_all(shapes).convex_hull.simplify(_ROUNDNESS)
    hull = Polygon.through(shape.boundary.coords)
    x, y = hull.centroid
    return Footprint.of(hull.moved((-x, -y))), (x, y)


def together(
    analysis: Analysis, columns: Sequence[ColumnForces], reactions: Array
) -> Iterator[OtherConnection]:
    """`reactions` are the plate's, by [case, column]."""
    shapes = [each.column.outline.shape() for each in columns]
    for group in close_groups(shapes, [each.connection.supports[-1].d for each in columns]):
        members = [columns[number] for number in group]
        footprint, at = hull_of([shapes[number] for number in group])
        forces = reactions[:, group].copy()
        forces[..., 1:] += forces[..., :1] * np.subtract([m.column.at for m in members], at)
        yield _joint(analysis, members, footprint, at, as_actions(forces.sum(axis=1)))


def _joint(
    analysis: Analysis,
    members: Sequence[ColumnForces],
    footprint: Footprint,
    at: Point,
    forces: Array,
) -> OtherConnection:
    """It has the slab of the weakest, and no head."""
    own = [member.connection for member in members]
    weakest = min(own, key=lambda c: (sum(c.depths), sum(bars.area for bars in c.top or ())))
    notes = Sheet()
    notes.assume("These columns are within 4 d of one another, so one perimeter runs round them.")
    first, *others = (each.supports[-1].reinforcement for each in own)
    steel = None
    if first and all(other == first for other in others):
        # The outer halves of the two end columns' rows make one whole row.
        steel = replace(first, around=SupportName.COLUMN, layout=Layout.RADIAL)
        notes.assume("The shear reinforcement of one column is counted on that perimeter.")
    elif any(each.shear_reinforcement for each in own):
        notes.assume("The shear reinforcement of each is not counted on that perimeter.")
    x, y = np.max([each.spans or (0, 0) for each in own], axis=0).tolist()
    connection = replace(
        analysis.floor.blank,
        id="+".join(each.id for each in own),
        column=footprint,
        h=weakest.h,
        depths=weakest.depths,
        top=weakest.top,
        steel=weakest.steel,
        shear_reinforcement=steel,
        spans=(max(x, 2 * footprint.x), max(y, 2 * footprint.y)),
        derived_keys=("spans",),
    )
    connection = placed(analysis.floor, connection, at)
    cases = analysis.split(forces)
    choices, least = choices_for(cases, connection)
    dead = as_table([Actions(*cases.dead)] * len(choices))
    live = as_table([Actions(*choice.readings) for choice in choices])
    shape = footprint.polygon.moved(at).shape()
    surface = shape.buffer(connection.supports[0].d / 2, join_style="mitre")
    cuts = analysis.loaded.across(Polygon.through(surface.exterior.coords).sides)
    connection = replace(
        connection,
        loads=(LoadCases(case_names(len(choices)), LoadKind(has_moments=True), dead, live),),
        sides=tuple(side_forces(cuts, slice(None), SupportName.COLUMN)),
        notes=connection.notes + notes.notes,
    )
    bands = analysis.layout.bands_near(shape, 0)
    arrangements = tuple(analysis.arrangement(choice, at, bands) for choice in choices)
    return OtherConnection(at, connection, arrangements, uplift(least))
