"""The slab's rotation ψ, which opens the critical shear crack (7.3.5.4)."""

from slabcheck.geometry.edges import Edge
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint, unit_vector
from slabcheck.model.connection import Position, Support, SupportName
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.codes.free_edges import free_edges, width
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, fraction, greatest, least, sqrt
from slabcheck.sheet.units import Dimension

LENGTH, PER_WIDTH = Dimension.LENGTH, Dimension.MOMENT_PER_WIDTH


class Rotation:
    """Holds what is the same at every support: the materials and the radii r_s."""

    def __init__(
        self, calculation: Calculation, level: int, f_cd: Term, f_yd: Term, *, narrow_at_edges: bool
    ) -> None:
        self.calculation, self.level, self.narrow_at_edges = calculation, level, narrow_at_edges
        self.f_cd, self.f_yd = f_cd, f_yd
        connection = calculation.connection
        if level == 3 and not (connection.zero_moment_radii and calculation.kind.has_strip_moments):
            raise CannotCheckError("level III needs r_s and strip_moments from an elastic analysis")
        self.E_s = calculation.given(
            "E_s", calculation.steel.modulus, Dimension.STRESS, "Modulus of steel"
        )
        radii = calculation.zero_moment_radii("r_s", "7.3.5.4")
        if radii is None:
            raise CannotCheckError("needs {key}", key="spans")
        self.radii = radii
        if connection.spans and not connection.zero_moment_radii:
            aspect, title = Footprint(*connection.spans).aspect, "Long span over short"
            if aspect > 2:
                calculation.sheet.at_most(
                    "span_aspect", aspect, 2, Dimension.NONE, title, "7.3.5.4", mandatory=False
                )

    def at(self, support: Support, line: Perimeter, d: Term, V: Term, e: tuple[Term, Term]) -> Term:
        step, title = self.calculation.step, "Rotation of the slab"
        if self.level == 1:
            psi = 1.5 * greatest(*self.radii) / d * self.f_yd / self.E_s
            return step("ψ", psi, Dimension.NONE, title, "7.3-70")
        b_s = self._strip_width()
        both = [self._along(axis, support, line, d, V, e[axis], b_s) for axis in (0, 1)]
        return step("ψ", greatest(*both), Dimension.NONE, "Governing rotation", "7.3.5.4")

    def _along(
        self, axis: int, support: Support, line: Perimeter, d: Term, V: Term, e: Term, b_s: Term
    ) -> Term:
        calculation, name, r_s = self.calculation, "xy"[axis], self.radii[axis]
        b_sr = self._edge_strip_width(axis, support, line, b_s)
        if self.level == 3:
            strip = (calculation.actions.strip_x, calculation.actions.strip_y)[axis]
            title = "Mean moment in the support strip"
            m_Ed = abs(calculation.given(f"m_Ed,{name}", strip, PER_WIDTH, title))
            factor, clause = 1.2, "7.3-78"
            if line.edges:
                r_s = greatest(r_s, 0.67 * b_sr)
        else:
            m_Ed = self._strip_moment(axis, line, V, e, b_sr)
            factor, clause = 1.5, "7.3-75"
        ratio = self._moment_ratio(axis, support, m_Ed)
        psi = factor * r_s / d * self.f_yd / self.E_s * ratio**1.5
        return calculation.step(f"ψ_{name}", psi, Dimension.NONE, "Rotation of the slab", clause)

    def _strip_width(self) -> Term:
        calculation, spans = self.calculation, self.calculation.connection.spans
        b_s = 1.5 * sqrt(self.radii[0] * self.radii[1])
        if spans:
            b_s = least(
                b_s, calculation.given("L_min", least(*spans).value, LENGTH, "Shorter span")
            )
        return calculation.step("b_s", b_s, LENGTH, "Width of the support strip", "7.3-76")

    def _edge_strip_width(self, axis: int, support: Support, line: Perimeter, b_s: Term) -> Term:
        edges, footprint = free_edges(line), support.footprint
        if not (edges and self.narrow_at_edges):
            return b_s
        calculation = self.calculation
        calculation.sheet.unconfirmed(
            "At an edge the support strip narrows to b_sr (Figure 7.3-28)."
        )
        first, *others = (footprint.reach(edge.angle + 180) + edge.distance for edge in edges)
        c_1 = calculation.given("c_1", first, LENGTH, "From the edge to the inner face")
        second = others[0] if others else width(footprint, edges[0].angle + 90)
        c_2 = calculation.given("c_2", second, LENGTH, "The same, along the edge")
        b_sr = c_1 + c_2
        if not others:
            b_sr = self._by_direction(axis, edges[0], c_2 + 2 * c_1, c_1 / 2 + b_s / 2)
        title, symbol = "Width of the support strip", f"b_sr,{'xy'[axis]}"
        return calculation.step(symbol, least(b_sr, b_s), LENGTH, title, "Figure 7.3-28")

    def _strip_moment(self, axis: int, line: Perimeter, V: Term, e: Term, b_s: Term) -> Term:
        eighth, edges = fraction(1, 8), free_edges(line)
        if line.position is Position.CORNER or self.calculation.connection.wall:
            share, clause = greatest(eighth + abs(e) / b_s, fraction(1, 2)), "7.3-74"
        elif line.position is Position.INTERIOR:
            share, clause = eighth + abs(e) / (2 * b_s), "7.3-71"
        else:
            share, clause = greatest(eighth + abs(e) / (2 * b_s), fraction(1, 4)), "7.3-72"
            if edges and (crossing := self._crossing(axis, edges[0])):
                share = self._by_direction(axis, edges[0], eighth + abs(e) / b_s, share)
                clause = "7.3-73" if crossing == 1 else "7.3-72, 7.3-73"
        title = "Mean moment in the support strip"
        return self.calculation.step(f"m_Ed,{'xy'[axis]}", V * share, PER_WIDTH, title, clause)

    def _crossing(self, axis: int, edge: Edge) -> float:
        """1 for bars that run square to the edge, and 0 for those along it."""
        return unit_vector(edge.angle - self.calculation.connection.bar_angle)[axis] ** 2

    def _by_direction(self, axis: int, edge: Edge, across: Term, along: Term) -> Term:
        share = self._crossing(axis, edge)
        if share in (0, 1):
            return across if share else along
        self.calculation.sheet.assume(
            "Bars skew to the edge take values between those across and along it (own method)."
        )
        return share * across + (1 - share) * along

    def _moment_ratio(self, axis: int, support: Support, m_Ed: Term) -> Term:
        calculation, name = self.calculation, "xy"[axis]
        area, title = calculation.top[axis].area, "Tension steel"
        A_s = calculation.given(f"A_s{name}", area, Dimension.STEEL_PER_WIDTH, title)
        d = calculation.given(f"d_{name}", support.depths[axis], LENGTH, "Depth to these bars")
        if calculation.connection.prestress:
            m_Rd, m_Pd = self._prestressed_moments(axis, support, A_s * self.f_yd, d)
            ratio = greatest((m_Ed - m_Pd) / (m_Rd - m_Pd), 0)
        else:
            m_Rd = A_s * self.f_yd * (d - least(A_s * self.f_yd / self.f_cd, d) / 2)
            m_Rd = calculation.step(
                f"m_Rd,{name}", m_Rd, PER_WIDTH, "Bending resistance", "7.3.5.4"
            )
            ratio = m_Ed / m_Rd
        if support.name is SupportName.DROP_PANEL:
            # The strip moment peaks at the column, well inside this section: level I bounds it.
            return least(ratio, 1)
        title, rule = "Mean moment in the support strip", f"flexure_{name}_{support.name}"
        calculation.sheet.at_most(rule, m_Ed, m_Rd, PER_WIDTH, title, "7.3.5.4", mandatory=False)
        return ratio

    def _prestressed_moments(
        self, axis: int, support: Support, bar_force: Term, d: Term
    ) -> tuple[Term, Term]:
        """Bending resistance and decompression moment, with no rise in the tendons' stress."""
        calculation, name = self.calculation, "xy"[axis]
        given, step, connection = calculation.given, calculation.step, calculation.connection
        assert connection.prestress is not None
        h = given("h", support.h, LENGTH, "Overall depth")
        force = calculation.prestress(support)[axis] * h
        n = step(f"n_{name}", force, Dimension.LINE_LOAD, "Prestressing force per width")
        above = connection.prestress.eccentricity + (support.h - connection.h) / 2
        e_p = given("e_p", above, LENGTH, "Height of the tendons above mid-depth")
        x = least((bar_force + n) / self.f_cd, d)
        x = step(f"x_{name}", x, LENGTH, "Depth of the compression zone", OWN_METHOD)
        m_Rd = bar_force * (d - x / 2) + n * (h / 2 + e_p - x / 2)
        m_Rd = step(f"m_Rd,{name}", m_Rd, PER_WIDTH, "Bending resistance", OWN_METHOD)
        m_Pd = step(f"m_Pd,{name}", n * (h / 6 + e_p), PER_WIDTH, "Decompression moment", "7.3-77")
        if x.value <= 0 or m_Rd.value <= max(m_Pd.value, 0):
            raise CannotCheckError("the top steel is too light for the in-plane force")
        return m_Rd, m_Pd
