"""The factor β of 6.4.3, by which unbalanced moments raise the shear stress."""

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint, Side
from slabcheck.model.connection import Position
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.codes.ec2 import german
from slabcheck.punching.section_properties import plastic_modulus
from slabcheck.sheet.term import PI, Condition, Term, either, greatest, interpolated, least, sqrt
from slabcheck.sheet.units import Dimension

_TABLE_6_1 = ((0.5, 1.0, 2.0, 3.0), (0.45, 0.60, 0.70, 0.80))
TITLE = "Eccentricity factor"


class FromMoments:
    """β for the moments given, on the basic control perimeter."""

    def __init__(
        self,
        calculation: Calculation,
        footprint: Footprint,
        line: Perimeter,
        u_1: Term,
        d: Term,
        V: Term,
    ) -> None:
        self.calculation, self.footprint, self.line = calculation, footprint, line
        self.u_1, self.d, self.V = u_1, d, V

    def beta(self, *, add_axes: bool) -> Term:
        if self.line.edges:
            return either(self._points_inwards(), self._on_reduced_perimeter, self._axes_added)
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

    def _increase(self, axis: int, e: Term, aspect: float, symbol: str = "") -> Term:
        """The second term of (6.39), for an eccentricity along one axis."""
        given, name = self.calculation.given, "xy"[axis]
        share, title = interpolated(aspect, *_TABLE_6_1), "Share of the moment carried in shear"
        k = given(symbol or f"k_{name}", share, Dimension.NONE, title, "Table 6.1")
        W = plastic_modulus(self.calculation.sheet, f"W_1,{name}", self.line, axis, "(6.40)")
        return k * abs(e) * self.u_1 / W

    def _increases(self, e_x: Term, e_y: Term) -> tuple[Term, Term]:
        aspect = self.footprint.x / self.footprint.y
        return self._increase(0, e_x, aspect), self._increase(1, e_y, 1 / aspect)

    def _axes_added(self) -> Term:
        along_x, along_y = self._increases(*self._from_centroid())
        return self._name(1 + along_x + along_y, "(6.39)")

    def _round(self) -> Term:
        e_x, e_y = self._from_centroid()
        D = self.calculation.given(
            "D", self.footprint.x, Dimension.LENGTH, "Diameter of the support"
        )
        return self._name(1 + 0.6 * PI * sqrt(e_x**2 + e_y**2) / (D + 4 * self.d), "(6.42)")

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

    def _points_inwards(self) -> Condition:
        M_x, M_y = self.calculation.moments_about((0.0, 0.0), self.V, "6.4.3(4)")
        towards = (M_y.value, -M_x.value)
        rounding = 1e-9 * self.V.value
        inwards: Condition = True
        for side in self.line.edges:
            inwards = inwards & (side.sign * towards[side.axis] <= rounding)
        return inwards

    def _on_reduced_perimeter(self) -> Term:
        calculation, line = self.calculation, self.line
        reduced = Perimeter(line.outline, {s: self._leg_end(s) for s in line.edges}, line.shadows)
        if reduced.length <= 0:
            return self._axes_added()
        u_reduced = calculation.length("u_1*", reduced, "Reduced perimeter", "Figure 6.20")
        beta, clause = self.u_1 / u_reduced, "(6.46)"
        if line.position is Position.EDGE:
            (edge,) = line.edges
            along, size = 1 - edge.axis, self.footprint.size
            e_par = self._from_centroid()[along]
            beta += self._increase(along, e_par, size[edge.axis] / (2 * size[along]), "k_par")
            clause = "(6.44)"
        if not self._is_set_back():
            return self._name(beta, clause)
        # u1* is blind to the size of the moment, which a set-back column takes as an inner one.
        along_x, along_y = self._increases(*self._from_centroid())
        return self._name(greatest(beta, 1 + along_x + along_y), f"{clause}, (6.39)")

    def _is_set_back(self) -> bool:
        """6.4.2(5) calls a support near an edge where it is less than d from it."""
        size, edges = self.footprint.size, self.line.edges
        return any(at - size[side.axis] / 2 >= self.d.value for side, at in edges.items())

    def _leg_end(self, side: Side) -> float:
        """Where a leg of u1* stops, from the column's centre towards that side."""
        half = self.footprint.size[side.axis] / 2
        straight = 0.0 if self.footprint.round else half
        in_slab = half + min(half, self.line.edges[side])
        end: float = (least(1.5 * self.d, in_slab / 2, straight) - straight).value
        return end
