"""The factor β of 6.4.3, by which unbalanced moments raise the shear stress."""

from functools import partial
from operator import mul
from typing import Any

from slabcheck.geometry.edges import Edge, OpenEdges
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint, Side, unit_vector
from slabcheck.punching.codes.ec2 import german
from slabcheck.punching.codes.european import EuropeanCode
from slabcheck.punching.codes.free_edges import (
    RE_ENTRANT,
    axis_name,
    component,
    free_edges,
    overhang,
)
from slabcheck.punching.section_properties import plastic_modulus
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import (
    PI,
    Condition,
    Term,
    either,
    greatest,
    interpolated,
    least,
    sqrt,
    total,
    within,
)
from slabcheck.sheet.units import Dimension

_TABLE_6_1 = ((0.5, 1.0, 2.0, 3.0), (0.45, 0.60, 0.70, 0.80))
TITLE = "Eccentricity factor"


class FromMoments:
    """β for the moments given, on a control perimeter that lies `offset` from the face."""

    def __init__(
        self,
        calculation: EuropeanCode[Any],
        footprint: Footprint,
        line: Perimeter,
        longest_side: float,
        terms: tuple[Term, Term, Term, Term],
    ) -> None:
        self.calculation, self.footprint, self.line = calculation, footprint, line
        self.longest_side, self.edges = longest_side, free_edges(line)
        self.u_1, self.d, self.offset, self.V = terms

    def beta(self, *, add_axes: bool) -> Term:
        if self.edges:
            is_set_back = any(overhang(self.footprint, edge) > 0 for edge in self.edges)
            if is_set_back or not self.line.edges.is_square:
                return self._between_edge_and_inside()
            is_inward = _all(self._points_inwards())
            return either(is_inward, self._on_reduced_perimeter, self._axes_added)
        if not self.line.is_doubly_symmetric:
            return self._axes_added()
        if self.footprint.round:
            return self._round()
        return self._axes_added() if add_axes else self._rectangular()

    def by_german_annex(self, *, add_axes: bool) -> Term:
        """It has no reduced perimeter, and adds the two axes as vectors."""
        along_x, along_y = self._increases(*self._from_centroid())
        both = along_x + along_y if add_axes else sqrt(along_x**2 + along_y**2)
        beta = greatest(1 + both, german.LEAST_BETA)
        return self._name(beta, "6.4.3(3); DE annex")

    def _name(self, beta: Term, clause: str) -> Term:
        return self.calculation.step("β", beta, Dimension.NONE, TITLE, clause)

    def _from_centroid(self) -> tuple[Term, Term]:
        return self.calculation.eccentricities(self.line.centroid, self.V, "6.4.3(3)")

    def _share(self, symbol: str, share: float) -> Term:
        title = "Share of the moment carried in shear"
        return self.calculation.given(symbol, share, Dimension.NONE, title, "Table 6.1")

    def _modulus(self, axis: int) -> Term:
        symbol = f"W_1,{'xy'[axis]}"
        return plastic_modulus(self.calculation.sheet, symbol, self.line, axis, "(6.40)")

    def _table(self, axis: int, *, along_edge: bool = False) -> float:
        along, across = self.footprint.size[axis], self.footprint.size[1 - axis]
        return interpolated(across / (2 * along) if along_edge else along / across, *_TABLE_6_1)

    def _increase(self, axis: int, e: Term, *, along_edge: bool = False) -> Term:
        """The second term of (6.39), for an eccentricity along one axis."""
        symbol = "k_par" if along_edge else f"k_{'xy'[axis]}"
        k = self._share(symbol, self._table(axis, along_edge=along_edge))
        return k * abs(e) * self.u_1 / self._modulus(axis)

    def _increases(self, e_x: Term, e_y: Term) -> tuple[Term, Term]:
        return self._increase(0, e_x), self._increase(1, e_y)

    def _axes_added(self) -> Term:
        along_x, along_y = self._increases(*self._from_centroid())
        return self._name(1 + along_x + along_y, "(6.39)")

    def _round(self) -> Term:
        e_x, e_y = self._from_centroid()
        D = self.calculation.given(
            "D", self.footprint.x, Dimension.LENGTH, "Diameter of the support"
        )
        return self._name(1 + 0.6 * PI * sqrt(e_x**2 + e_y**2) / (D + 2 * self.offset), "(6.42)")

    def _rectangular(self) -> Term:
        e_x, e_y = self._from_centroid()
        along_x, along_y = self._increases(e_x, e_y)

        def biaxial() -> Term:
            # Programs differ on which width goes with which eccentricity, so take the worse;
            # and a second moment must never lower β.
            b_x, b_y = self.calculation.widths(self.line)
            crossed = 1.8 * sqrt((e_x / b_y) ** 2 + (e_y / b_x) ** 2)
            aligned = 1.8 * sqrt((e_x / b_x) ** 2 + (e_y / b_y) ** 2)
            return self._name(1 + greatest(crossed, aligned, along_x, along_y), "(6.43), (6.39)")

        both = (e_x.value != 0) & (e_y.value != 0)
        return either(both, biaxial, lambda: self._name(1 + along_x + along_y, "(6.39)"))

    def _points_inwards(self) -> list[Condition]:
        """For each edge."""
        M_x, M_y = self.calculation.moments_about((0.0, 0.0), self.V, "6.4.3(4)")
        rounding = 1e-9 * self.V.value
        return [component((M_y, -M_x), edge.angle).value <= rounding for edge in self.edges]

    def _on_reduced_perimeter(self) -> Term:
        reduced = self._reduced([0.0] * len(self.edges))
        if reduced.length <= 0:
            return self._axes_added()
        u_reduced = self.calculation.length("u_1*", reduced, "Reduced perimeter", "Figure 6.20")
        if len(self.edges) > 1:
            return self._name(self.u_1 / u_reduced, "(6.46)")
        along = 1 - Side.facing(self.edges[0].angle).axis
        increase = self._increase(along, self._from_centroid()[along], along_edge=True)
        return self._name(self.u_1 / u_reduced + increase, "(6.44)")

    def _between_edge_and_inside(self) -> Term:
        """Our own method. As an overhang grows, u1* grows to u1 and (6.39) takes over."""
        calculation, step = self.calculation, self.calculation.step
        flush = self._reduced([0.0] * len(self.edges))
        if flush.length <= 0:
            return self._axes_added()
        shares = [*map(self._set_back, self.edges)]
        u_flush = calculation.length("u_1*", flush, "Reduced perimeter", "Figure 6.20")
        grown, title = (
            self._reduced([t.value for t in shares]),
            "Reduced perimeter, with the overhang",
        )
        u_grown = calculation.length("u_1,t", grown, title, OWN_METHOD)
        e, slopes = self._from_centroid(), self._slopes(shares[0])
        normals = [edge.angle for edge in self.edges]
        if len(normals) > 1 and not self.line.edges.is_square:  # as a square corner's
            normals = [sum(normals) / 2 - 45, sum(normals) / 2 + 45]

        def increase(symbol: str, angle: float) -> Term:
            cos, sin = unit_vector(angle)
            slope = slopes[0 if cos else 1]
            if cos and sin:
                slope = sqrt((abs(cos) * slopes[0]) ** 2 + (abs(sin) * slopes[1]) ** 2)
            title = "Term of (6.39) in one direction, with its sign"
            return step(symbol, slope * component(e, angle), Dimension.NONE, title, "(6.39)")

        outward = [increase(f"Δβ_{n}", angle) for n, angle in enumerate(normals, 1)]
        base, at_edge = self.u_1 / u_grown, self.u_1 / u_flush
        general = 1 + total(map(abs, outward))
        if len(normals) == 1:
            along = abs(increase("Δβ_par", normals[0] + 90))
            base, at_edge, general = base + along, at_edge + along, general + along
        pairs = [*zip(shares, outward, strict=True)]
        inwards = self._points_inwards()

        def for_inward_moment() -> Term:
            blend = base + total(t * abs(term) for t, term in pairs)
            blend = step("β_t", blend, Dimension.NONE, TITLE, OWN_METHOD)
            # Only a moment that passes the centroid may make an overhang worse than none.
            beyond = base + total(t * greatest(-term, 0) for t, term in pairs)
            return least(blend, greatest(at_edge, beyond))

        def for_outward_moment() -> Term:
            """(6.39), unless it presses on a corner's edge that is too far off to matter."""
            if len(pairs) == 1:
                return general
            blend, flushness = base, []
            for (t, term), is_inward in zip(pairs, inwards, strict=True):
                blend += either(is_inward, partial(mul, t, abs(term)), partial(abs, term))
                flushness.append((1 - t.value) * (is_inward == 0))
            blend = step("β_t", blend, Dimension.NONE, TITLE, OWN_METHOD)
            title = "Share of (6.39) that an outward moment brings"
            s = calculation.given(
                "s", greatest(*flushness).value, Dimension.NONE, title, OWN_METHOD
            )
            return blend + s * (general - blend)

        beta = either(_all(inwards), for_inward_moment, for_outward_moment)
        return self._name(beta, f"(6.39), (6.44); {OWN_METHOD}")

    def _set_back(self, edge: Edge) -> Term:
        """0 at a flush edge. It is 1 once the perimeter could close, or at a re-entrant corner."""
        given, name = self.calculation.given, axis_name(edge)
        gap = given(f"o_{name}", overhang(self.footprint, edge), Dimension.LENGTH, "Overhang")
        share = gap / self.offset
        if self.line.edges.turn > 180:
            turn = given("θ", self.line.edges.turn, Dimension.ANGLE, "Turn of the perimeter")
            share = greatest(share, (turn - 180) / (RE_ENTRANT - 180))
        title = "Share of an inner column's behaviour"
        return self.calculation.step(
            f"t_{name}", within(share, 0, 1), Dimension.NONE, title, OWN_METHOD
        )

    def _slopes(self, set_back: Term) -> list[Term]:
        """k u1/W1 along x and y. Along a square edge, k runs from that of (6.44) to (6.39)'s."""
        slopes = []
        for axis, name in enumerate("xy"):
            k = self._table(axis)
            if self.line.edges.is_square and all(side.axis != axis for side in self.line.edges):
                k += (1 - set_back.value) * (self._table(axis, along_edge=True) - k)
            slopes.append(self._share(f"k_{name}", k) * self.u_1 / self._modulus(axis))
        return slopes

    def _reduced(self, shares: list[float]) -> Perimeter:
        """u1*, with such a share of the rest of each leg."""
        line = self.line
        if line.edges.is_square:
            ends = map(self._leg_end, self.edges, shares)
            edges = OpenEdges.square({Side.facing(end.angle): end.distance for end in ends})
        else:
            first, last = map(self._leg_end, line.edges.ends or (), (shares[0], shares[-1]))
            edges = OpenEdges((first, last), (), line.edges.sides, is_square=False)
        return Perimeter(line.outline, edges, line.shadows, self.longest_side)

    def _leg_end(self, edge: Edge, share: float) -> Edge:
        footprint = self.footprint
        front, back = footprint.reach(edge.angle), footprint.reach(edge.angle + 180)
        if footprint.round:
            end = (front - back) / 2
        else:
            end = least(1.5 * self.d, (back + least(front, edge.distance)) / 2).value - back
        return Edge(edge.angle, end + share * (edge.distance - end))


def _all(conditions: list[Condition]) -> Condition:
    return conditions[0] & conditions[-1]
