"""The slab's outer edges, which follow its notches."""

from collections.abc import Collection, Iterator, Sequence
from itertools import groupby, pairwise

from slabcheck.geometry.shapes import Pair, Rectangle, Side
from slabcheck.model.floor import SLIVER


def outer_edges(
    extent: Rectangle, openings: Sequence[Rectangle], closed: Collection[Side]
) -> Iterator[tuple[Pair, Pair]]:
    """From end to end. A `closed` side is left out, and an opening against it is no notch."""
    notches = _notches(extent, openings, closed)
    stops = [sorted({at for area in (extent, *notches) for at in area[axis]}) for axis in (0, 1)]

    def point(axis: int, at: float, across: float) -> Pair:
        return (across, at) if axis else (at, across)

    def is_slab(point: Pair) -> bool:
        return extent.holds(point) and not any(notch.holds(point) for notch in notches)

    for axis in (0, 1):
        lines, pieces = stops[axis], list(pairwise(stops[1 - axis]))
        middles = [(a + b) / 2 for a, b in pairwise([lines[0] - 1, *lines, lines[-1] + 1])]
        left_out = [extent.edge(side) for side in closed if side.axis == axis]
        for at, either_side in zip(lines, pairwise(middles), strict=True):
            is_edge = {
                piece: sum(is_slab(point(axis, m, sum(piece) / 2)) for m in either_side) == 1
                for piece in pieces
            }
            for found, group in groupby(pieces, is_edge.get):
                if found and at not in left_out:
                    run = list(group)
                    yield point(axis, at, run[0][0]), point(axis, at, run[-1][1])


def _notches(
    extent: Rectangle, openings: Sequence[Rectangle], closed: Collection[Side]
) -> list[Rectangle]:
    """The openings that reach an edge, by themselves or through one another."""
    inside = [opening.within(extent) for opening in openings]
    sides = [side for side in Side if side not in closed]
    notches = [o for o in inside if any(abs(o.edge(s) - extent.edge(s)) < SLIVER for s in sides)]
    for notch in notches:  # which grows as it goes
        notches += [o for o in inside if o not in notches and o.gap_to(notch) < SLIVER]
    return notches
