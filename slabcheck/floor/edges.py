"""Where the slab ends, as seen from a column: at its outline, or at the rim of a long opening."""

from collections.abc import Iterable

from slabcheck.geometry.shapes import Pair, Side
from slabcheck.model.floor import SLIVER, Floor, FloorColumn

_RUN_PAST = 6.0
"""In slab thicknesses: a rim that runs this far past a support is longer than its perimeters."""


def free_edge(floor: Floor, column: FloorColumn, side: Side) -> float | None:
    """Its place along the side's axis. None where a wall comes first."""
    axis, across, sign = side.axis, 1 - side.axis, side.sign
    end = floor.outer_line(side) if side in floor.walls else floor.extent.edge(side)
    window = column.outline.grown(_RUN_PAST * floor.section.h).within(floor.extent)[across]
    rims = (opening[axis][sign < 0] for opening in floor.openings)
    for rim in sorted(rims, key=lambda rim: sign * rim):
        if sign * column.at[axis] < sign * rim < sign * end:
            beyond = rim + sign * SLIVER
            ranges = (o[across] for o in floor.openings if o[axis][0] <= beyond <= o[axis][1])
            if _together_cover(ranges, window):
                return rim
    return None if side in floor.walls else end


def _together_cover(ranges: Iterable[Pair], window: Pair) -> bool:
    reached = window[0]
    for low, high in sorted(ranges):
        if low < reached + SLIVER:
            reached = max(reached, high)
    return reached > window[1] - SLIVER
