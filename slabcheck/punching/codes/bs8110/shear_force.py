"""The effective shear force of 3.7.6."""

from typing import Any

from slabcheck.geometry.edges import Edge
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.pieces import polyline
from slabcheck.geometry.shapes import dot, unit_vector
from slabcheck.model.connection import Position, Support
from slabcheck.punching.codes.edge_moment import note_own_factor
from slabcheck.punching.codes.european import EuropeanCode
from slabcheck.punching.codes.free_edges import axis_name, component, free_edges
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, greatest
from slabcheck.sheet.units import Dimension

LENGTH, MOMENT = Dimension.LENGTH, Dimension.MOMENT
_SIMPLIFIED = {Position.INTERIOR: 1.15, Position.EDGE: 1.4, Position.CORNER: 1.25}


def effective_shear(
    code: EuropeanCode[Any], support: Support, section: Perimeter, line: Perimeter
) -> Term:
    """On a section, at a support whose edges are those that `line` runs to."""
    V_t, title = code.net_of_ground("V_t", section, "3.7.6"), "Effective shear force"
    if code.options.shear_factor is not None:
        note_own_factor(code, line)
        return code.step("V_eff", code.options.shear_factor * V_t, Dimension.FORCE, title)
    simplified = _SIMPLIFIED[line.position]
    factor = code.eccentricity_factor(
        line,
        lambda: Term(simplified, str(simplified)),
        lambda: _from_moments(code, support, section, line, V_t),
    )
    clause = "3.7.6"
    if code.kind.has_moments:
        clause = "3.7.6.2, eq. 25" if line.position is Position.INTERIOR else "3.7.6.3, eq. 26"
    return code.step("V_eff", V_t * factor, Dimension.FORCE, title, clause)


def _from_moments(
    code: EuropeanCode[Any], support: Support, section: Perimeter, line: Perimeter, V_t: Term
) -> Term:
    """Of a moment across an edge, the factor 1.25 covers only the usual, inward sense."""
    edges, centre = free_edges(line), support.footprint.centre
    for edge in edges:  # across an edge, the moment is that about the column
        centre = Edge(edge.angle, 0.0).foot(centre)
    M_x, M_y = code.moments_about(centre if len(edges) < 2 else (0.0, 0.0), V_t, "3.7.6")
    normals = [edge.angle for edge in edges] or [0.0]
    directions = normals if len(edges) > 1 else [normals[0], normals[0] + 90]
    terms = []
    for number, angle in enumerate(directions):
        M = component((M_y, -M_x), angle)
        if number < len(edges):
            M = _outward(code, M, axis_name(edges[number]))
        x = code.given(
            f"x_{number + 1}",
            _extent(section, angle + 90),
            LENGTH,
            "Side of the perimeter along the axis of bending",
        )
        terms.append(1.5 * abs(M) / (V_t * x))
    return (1 if line.position is Position.INTERIOR else 1.25) + greatest(*terms)


def _outward(code: EuropeanCode[Any], M: Term, across: str) -> Term:
    code.sheet.assume("An inward moment across an edge is covered by the factor 1.25.")
    symbol, title = (
        "M_x,out" if across == "y" else "M_y,out",
        "Part of the moment that presses on the free edge",
    )
    outward = code.step(symbol, greatest(M, 0), MOMENT, title, OWN_METHOD)
    if in_any_case(outward.value > 0):
        code.sheet.assume("3.7.6.3 has no outward moment: it is put through eq. 26.")
    return outward


def _extent(line: Perimeter, angle: float) -> float:
    if angle % 90 == 0 and line.edges.is_square and line.outline.is_doubly_symmetric:
        return line.widths[int(angle % 180 != 0)]
    along = [dot(at, unit_vector(angle)) for piece in line.unbroken for at in polyline(piece)]
    return max(along) - min(along)
