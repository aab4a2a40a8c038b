"""How much of a capital counts (3.7.1.3)."""

from dataclasses import replace
from typing import Any

from slabcheck.geometry.shapes import Footprint, Polygon, Side
from slabcheck.model.connection import Support
from slabcheck.punching.codes.european import EuropeanCode
from slabcheck.sheet.term import greatest, least
from slabcheck.sheet.units import Dimension

LENGTH = Dimension.LENGTH


def effective_head(code: EuropeanCode[Any], head: Support) -> Support:
    """A capital counts up to 45° over all but 40 mm of its depth. Its rows stay in place."""
    capital, column = code.connection.capital, code.connection.column
    assert capital is not None
    if not (column.is_plain and head.footprint.is_plain):
        return _within_cone(head, column.grown(max(capital.depth - 40, 0)))
    d_h, sizes = code.given("d_h", capital.depth, LENGTH, "Depth of the head"), []
    for axis, inner, outer in zip("xy", column.size, head.footprint.size, strict=True):
        l_c = code.given(f"l_c,{axis}", inner, LENGTH, "Column size")
        l_h = least(
            code.given(f"l_h0,{axis}", outer, LENGTH, "Size of the head"),
            l_c + 2 * greatest(d_h - 40, 0),
        )
        sizes.append(
            code.step(f"l_h,{axis}", l_h, LENGTH, "Effective size of the head", "3.7.1.3").value
        )
    x, y = sizes
    steel, lost = (
        head.reinforcement,
        greatest(head.footprint.x - x, head.footprint.y - y).value / 2,
    )
    return head._replace(
        footprint=Footprint(x, y, round=head.footprint.round and bool(x == y)),
        reinforcement=steel and replace(steel, first=steel.first + lost),
    )


def _within_cone(head: Support, cone: Footprint) -> Support:
    """What counts of a capital of any shape."""
    common = head.footprint.polygon.shape() & cone.polygon.shape()
    footprint = Footprint.of(Polygon.hull(common.convex_hull.exterior.coords))
    lost = max(head.footprint.reach(s.angle) - footprint.reach(s.angle) for s in Side)
    steel = head.reinforcement and replace(
        head.reinforcement, first=head.reinforcement.first + lost
    )
    return head._replace(footprint=footprint, reinforcement=steel)
