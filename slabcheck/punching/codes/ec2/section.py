"""A control section, and the perimeter u0 at the face that goes with it (6.4.5(3))."""

import math
from typing import Any, NamedTuple

from slabcheck.geometry.edges import CLOSED, OpenEdges
from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.model.connection import (
    Support,
)
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.codes.european import EuropeanCode
from slabcheck.punching.codes.free_edges import free_edges, overhang, width
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, least, within
from slabcheck.sheet.units import Dimension

LENGTH, NONE = Dimension.LENGTH, Dimension.NONE


class ControlSection(NamedTuple):
    """A control section, with the force on it."""

    support: Support
    line: Perimeter
    u_1: Term
    d: Term
    beta: Term
    V_Ed: Term
    longest_side: float
    a: Term | None
    """From the face, where the ground relieves it. Otherwise it lies at 2d."""

    def stress(self, u: Term) -> Term:
        return self.beta * self.V_Ed / (u * self.d)


def face_perimeter(code: EuropeanCode[Any], section: ControlSection, face: Perimeter) -> Term:
    title, clause = "Perimeter at the face", "6.4.5(3)"
    if not free_edges(face):
        footprint, longest = section.support.footprint, section.longest_side
        if face.edges:
            # At a re-entrant corner, legs out to the edges may be longer than the face they skip.
            ways = face.edges.flush_with(footprint), OpenEdges.square({}, face.edges.stops)
            lines = (Perimeter(face.outline, edges, face.shadows, longest) for edges in ways)
            face = min(lines, key=lambda line: line.length)
        u_0 = code.length("u_0", face, title, clause)
    else:
        u_0 = _face_at_edge(code, section, face)
        if face.hidden_length > 0:
            u_0 -= code.given("Δu", face.hidden_length, LENGTH, "Length hidden by openings")
        u_0 = code.step("u_0", u_0, LENGTH, title, clause)
    if u_0.value <= 0:
        raise CannotCheckError("openings hide nearly all of the control perimeter")
    return u_0


def _face_at_edge(code: EuropeanCode[Any], section: ControlSection, face: Perimeter) -> Term:
    footprint, d, edges = section.support.footprint, section.d, free_edges(face)
    as_square = math.pi / 4 if footprint.round else 1.0
    sizes = []
    for angle in (edges[0].angle, edges[0].angle + 90):
        cuts = (
            least(overhang(footprint, e), 0).value for e in edges if (e.angle - angle) % 180 == 0
        )
        side = least(width(footprint, angle) + sum(cuts), section.longest_side).value
        sizes.append(as_square * side)
    c_1 = code.given("c_1", sizes[0], LENGTH, "Side of the support across the edge")
    c_2 = code.given("c_2", sizes[1], LENGTH, "Its other side")
    u_0 = least(c_2 + 3 * d, c_2 + 2 * c_1) if len(edges) == 1 else least(3 * d, c_1 + c_2)
    if not footprint.is_plain or not face.edges.is_square:  # its bounds overstate its faces
        flush = Perimeter(face.outline, face.edges.flush_with(footprint))
        u_0 = least(u_0, code.given("u_f", flush.length, LENGTH, "Perimeter at the face"))
    if not any(overhang(footprint, edge) > 0 for edge in edges):
        return u_0
    return u_0 + _growth_at_face(code, section, u_0)


def _growth_at_face(code: EuropeanCode[Any], section: ControlSection, flush: Term) -> Term:
    """Our own method: u0 grows to the whole periphery as u1 grows to the closed perimeter."""
    line, footprint = section.line, section.support.footprint
    now, shortest, closed = (
        Perimeter(line.outline, edges).length
        for edges in (line.edges, line.edges.flush_with(footprint), CLOSED)
    )
    title = "Share of an inner column's behaviour"
    share = within((now - shortest) / (closed - shortest), 0, 1).value
    t = code.given("t_0", share, NONE, title, OWN_METHOD)
    whole = Perimeter(Outline.rounded(footprint, 0), CLOSED, longest_side=section.longest_side)
    return t * (code.given("u_c", whole.length, LENGTH, "Periphery of the support") - flush)
