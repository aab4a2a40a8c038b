"""The deflection of a part of a slab, measured from supports that sag themselves."""

import numpy as np
import shapely

from slabcheck.deflection.service import Bay
from slabcheck.model.deflection_results import Surface
from slabcheck.plate import Array, Solution


def sag_of(solution: Solution, bay: Bay) -> Surface:
    """Below the nearest point of its one datum line, or the chord between its two.

    The difference is taken for each load, as the one that is worst for a support is another.
    """
    if not bay.datum:
        return solution.deflection

    def surface(x: Array, y: Array) -> Array:
        points = np.stack(np.broadcast_arrays(x, y), axis=-1).astype(float)
        flat = points.reshape(-1, 2)
        ties = [shapely.shortest_line(line, shapely.points(flat)) for line in bay.datum]
        weights = 1 / (shapely.length(ties) + 1e-6)
        feet = (_by_case(solution, shapely.get_coordinates(each)[::2]) for each in ties)
        shares = zip(weights / weights.sum(axis=0), feet, strict=True)
        level = sum(share[:, None] * np.nan_to_num(w) for share, w in shares)
        _, greatest = solution.bounds(_by_case(solution, flat) - level)
        return greatest.round(6).reshape(points.shape[:-1])  # on the datum itself, exactly 0

    return surface


def _by_case(solution: Solution, points: Array) -> Array:
    """NaN where there is no plate."""
    elements = solution.mesh.locate(points)
    found, on = np.full((len(points), solution.cases.shape[1]), np.nan), elements >= 0
    if on.any():
        found[on] = solution.mesh.deflection_matrix(elements[on], points[on]) @ solution.cases
    return found
