"""Where rows of shear reinforcement lie, and how much of them a control perimeter can use."""

import math

from slabcheck.geometry.edges import OpenEdges
from slabcheck.geometry.numbers import lesser
from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint, Side
from slabcheck.model.connection import Layout, ShearReinforcement
from slabcheck.punching.geometry.plan import Plan


class Rows:
    """Rails are spread evenly over the sides where the slab has room for every row."""

    def __init__(self, plan: Plan, footprint: Footprint, steel: ShearReinforcement) -> None:
        self.footprint = footprint
        self.steel = steel
        self.bare_sides = plan.edges_cutting(Outline.rounded(footprint, steel.last))
        self.faces = [side for side in Side if side not in (*self.bare_sides, *plan.stops)]

    def line(self, distance: float) -> Perimeter:
        """The line that a radial row follows, at a distance from the face."""
        return Perimeter(Outline.rounded(self.footprint, distance), self.bare_sides)

    def tangential_spacing(self, distance: float) -> float:
        """Between neighbours in a row. In a cross, the gaps between the arms are left out."""
        if self.steel.layout is Layout.RADIAL:
            return self.line(distance).length / self.steel.per_row
        gaps = self.steel.per_row - len(self.faces)
        widths = sum(self.footprint.size[1 - side.axis] for side in self.faces)
        return widths / gaps if gaps >= len(self.faces) else widths

    def widest_gap(self, distance: float) -> float:
        """Between neighbours in a row, across the corners of a cross too."""
        diagonal = distance * math.sqrt(2) if self.steel.layout is Layout.CROSS else 0.0
        return max(self.tangential_spacing(distance), diagonal)

    def effective_share(self, perimeter: Perimeter) -> float:
        """Rails behind an opening, or on a side left open, cross no failure surface."""
        row = self.line(self.steel.first)
        edges, bare = perimeter.edges.flush_with(self.footprint), self.bare_sides
        if edges.is_square and bare.is_square:
            edges = OpenEdges.square({**edges, **bare}, bare.stops)
        elif bare.turn <= edges.turn:
            edges = bare
        shadows = () if self.steel.clear_of_openings else perimeter.shadows
        crossing = Perimeter(row.outline, edges, shadows)
        return lesser(crossing.length / row.length, 1.0)

    def rounded_outline(self, offset: float) -> Outline:
        """At an offset beyond the last row, with round corners."""
        if self.steel.layout is Layout.CROSS:
            return Outline.rounded_cross(self.footprint, self.steel.last, offset)
        return Outline.rounded(self.footprint, self.steel.last + offset)

    def polygon_outline(self, offset: float) -> Outline:
        """At an offset beyond the polygon that joins the rails' ends."""
        if self.steel.layout is Layout.CROSS:
            return Outline.mitred_cross(self.footprint, self.steel.last, offset)
        # Radial rails: the round line that is as long as their regular polygon.
        half_angle = math.pi * len(self.faces) / 4 / max(self.steel.per_row, len(self.faces))
        core = self.footprint.x / 2 if self.footprint.round else 0.0
        radius = (core + self.steel.last) * math.sin(half_angle) / half_angle
        return Outline.rounded(self.footprint, radius - core + offset)
