"""What several codes ask alike of capitals and drop panels."""

from slabcheck.geometry.shapes import Footprint, Side
from slabcheck.model.connection import Head
from slabcheck.punching.geometry.perimeter import Perimeter
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import least
from slabcheck.sheet.units import Dimension


def loaded_aspect(footprint: Footprint, line: Perimeter) -> float:
    """The long side over the short, of what is left of a head where the slab's edges cut it."""
    sizes = list(footprint.size)
    for side in Side:
        if side in line.edges:
            half = footprint.size[side.axis] / 2
            sizes[side.axis] = half + least(half, line.edges[side]).value
    return Footprint(sizes[0], sizes[1]).aspect


def check_projection(sheet: Sheet, name: str, head: Head, inner: Footprint, clause: str) -> None:
    """A head should contain the 45° cone. This only warns: the section beyond it is checked."""
    projection = least(head.footprint.x - inner.x, head.footprint.y - inner.y) / 2
    title = "Projection of the head, against its depth"
    sheet.at_least(name, projection, head.depth, Dimension.LENGTH, title, clause, mandatory=False)
