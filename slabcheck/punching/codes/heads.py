"""What several codes ask alike of capitals and drop panels."""

from dataclasses import replace

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint, Side
from slabcheck.model.connection import Connection, Head, ShearReinforcement, Support, SupportName
from slabcheck.punching.calculation import Calculation
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import least, within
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


def thickness_with_panel(connection: Connection) -> float:
    return connection.h + (connection.drop_panel.depth if connection.drop_panel else 0)


def panel_projection(connection: Connection, support: Support) -> float | None:
    """How far a drop panel reaches beyond a support that lies within it."""
    panel, inner = connection.drop_panel, support.footprint
    if panel is None or support.name is SupportName.DROP_PANEL:
        return None
    projection: float = least(panel.footprint.x - inner.x, panel.footprint.y - inner.y).value / 2
    return projection


def beyond_rails(
    calculation: Calculation, support: Support, steel: ShearReinforcement
) -> tuple[Support, ShearReinforcement]:
    """The depth of a section at d/2 outside shear steel, and the rows that it lies outside.

    A drop panel counts only as far as the section stays within it. Rows that would carry the
    section into the thinner slab are left out where that gives the larger section.
    """
    projection = panel_projection(calculation.connection, support)
    if projection is None or steel.last + support.d / 2 <= projection:
        return support, steel
    slab = calculation.connection.supports[-1]

    def depth(rails: ShearReinforcement) -> float:
        d: float = within(2 * (projection - rails.last), slab.d, support.d).value
        return d

    def area(rails: ShearReinforcement) -> float:
        outline = calculation.rows(support, rails).polygon_outline(depth(rails) / 2)
        return calculation.plan.perimeter(outline).length * depth(rails)

    counted = max((replace(steel, rows=rows) for rows in range(steel.rows, 0, -1)), key=area)
    calculation.sheet.assume(
        "The shear steel nears or passes the drop panel's rim. Outside its first {rows} rows, "
        "the section has only the depth that the slab has there.",
        rows=counted.rows,
    )
    loss = support.d - depth(counted)
    depths = (support.depths[0] - loss, support.depths[1] - loss)
    return support._replace(h=support.h - loss, depths=depths), counted
