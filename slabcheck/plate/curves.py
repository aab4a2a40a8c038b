"""A curved wall that is given as many short straight pieces.

A thin plate on a polygon of simple supports does not tend to the plate on the curve as the sides
get shorter (Babuška's paradox): the kinks clamp it. So its supports are put back on the curve.
"""

import math

import numpy as np
import shapely

from slabcheck.plate.arrays import Array, Index, dot, norm, to_the_right
from slabcheck.plate.plan import Plate
from slabcheck.plate.snapping import KINK, turns

_STRAIGHT = math.radians(0.05)
_MOST_BULGE = 0.5  # of the thickness


def offsets_to_curves(plate: Plate, points: Array) -> tuple[Index, Array]:
    """Those of the points that lie on such a wall, and the step from each to the curve."""
    lines = shapely.MultiLineString([wall.line for wall in plate.walls if not wall.fixed])
    pieces, angles = [np.empty((0, 2, 2))], [np.empty(0)]
    for part in shapely.get_parts(shapely.line_merge(lines)):
        line = shapely.get_coordinates(shapely.simplify(part, 1e-3 * plate.sliver))
        turn = turns(line)
        ends = np.column_stack([turn[:-1], turn[1:]])
        # The first and last pieces of an arc follow their one gentle end.
        is_gentle = (np.abs(ends) > _STRAIGHT) & (np.abs(ends) < KINK)
        angle = (ends * is_gentle).sum(axis=1) / is_gentle.sum(axis=1).clip(min=1) / 2
        bulge = np.abs(angle) * norm(np.diff(line, axis=0)) / 4
        curved = is_gentle.any(axis=1) & (bulge < _MOST_BULGE * plate.thickness)
        if is_gentle.all(axis=1).any():
            pieces.append(np.stack([line[:-1], line[1:]], axis=1)[curved])
            angles.append(angle[curved])
    ends, angle = np.vstack(pieces), np.concatenate(angles)
    tree = shapely.STRtree(np.asarray(shapely.linestrings(ends)))
    point, piece = tree.query_nearest(shapely.points(points), plate.sliver, all_matches=False)
    start, run = ends[piece, 0], ends[piece, 1] - ends[piece, 0]
    share = (dot(points[point] - start, run) / dot(run, run)).clip(0, 1)
    return point, (angle[piece] * share * (1 - share))[:, None] * to_the_right(run)
