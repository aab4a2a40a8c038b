"""The moment that a slab can hand to a column across a free edge.

The punching formulas are blind to it, wholly or in part, so it has rules of its own.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any, Literal

from slabcheck.geometry.edges import Edge
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import unit_vector
from slabcheck.model.connection import Support
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.codes.european import EuropeanCode
from slabcheck.punching.codes.free_edges import axis_name, component, free_edges, overhang, width
from slabcheck.punching.codes.top_steel import StressBlock
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, greatest, least, total
from slabcheck.sheet.units import Dimension

LENGTH, MOMENT = Dimension.LENGTH, Dimension.MOMENT
LEAST_SHARE = {"frame": 0.5, "finite_element": 0.7}
"""Of an analysis's edge moment, what the column must still take: BS 8110, 3.7.4.3."""


@dataclass(frozen=True, kw_only=True)
class EdgeOptions:
    excess_to_span: Literal["frame", "finite_element"] | None = None
    """The span is designed for what an edge cannot transfer. It names the moments' analysis."""
    edge_beam: bool = False
    """A beam along the edge, designed for torsion, takes the moment to the column."""


def note_own_factor(calculation: Calculation, line: Perimeter) -> None:
    """The engineer's factor replaces the moments in the shear stress, but not at the edge."""
    if not free_edges(line):
        calculation.note_moments_replaced()
    elif calculation.kind.has_moments:
        calculation.sheet.unused(
            "The moments count only for their transfer at the edge, as their factor was given."
        )


class EdgeMoment:
    """Of one support. Moments are about the column's centre, and positive inwards."""

    def __init__(self, code: EuropeanCode[Any], support: Support, line: Perimeter) -> None:
        self.calculation, self.options, self.support = code, code.options, support
        is_due = support.name is code.connection.moment_support and not code.is_rival
        self.edges = free_edges(line) if is_due else ()

    def check_effective_width(
        self,
        block: Callable[[], StressBlock],
        factor: float,
        strength: Term,
        clauses: tuple[str, str, str],
        column_strip: float | None = None,
    ) -> None:
        """M_t,max = factor × b_e d² × strength, and the bars within b_e.

        The clauses are those of that limit, of the bars and of b_e.
        """
        calculation, (of_limit, of_bars, of_width) = self.calculation, clauses
        for edge in self._edges_to_check():
            name, inward = axis_name(edge), self._inward(edge, of_limit)
            M_t = self._to_transfer(inward)
            b_e = self._width(edge, 0.5, of_width, column_strip)
            depth = sum(share * self.support.depths[axis] for axis, share in self._shares(edge))
            d = calculation.given(f"d_{name}", depth, LENGTH, "Depth to these bars")
            limit, title = (
                factor * b_e * d**2 * strength,
                "Greatest moment that the edge can transfer",
            )
            limit = calculation.step("M_t,max", limit, MOMENT, title, of_limit)
            rule, title = f"moment_transfer_{name}", "Moment across the edge"
            calculation.sheet.at_most(rule, M_t, limit, MOMENT, title, of_limit)
            # Without `steel` the bars cannot be checked, which must not hide this failure.
            undecided = in_any_case(M_t.value > 0) and not in_any_case(M_t.value > limit.value)
            if calculation.connection.steel or undecided:
                self._check_bars(edge, M_t, self._bars(edge, b_e, block()), of_bars)
            self._check_outward(edge, inward, b_e, block, of_bars)

    def check_equilibrium(self, block: Callable[[], StressBlock]) -> None:
        """Where the code has no limit: the bars that cross a 45° yield line from the inner face."""
        calculation = self.calculation
        for edge in self._edges_to_check():
            inward = self._inward(edge, OWN_METHOD)
            M_t = self._to_transfer(inward)
            if not in_any_case(M_t.value > 0):
                continue
            b_e = self._width(edge, 1.0, OWN_METHOD)
            V = calculation.given(
                "V", calculation.actions.V, Dimension.FORCE, "Force on the column"
            )
            inner_face = self.support.footprint.reach(edge.angle + 180)
            x = calculation.given("x_f", inner_face, LENGTH, "From the axis to the inner face")
            at_face = least(V * x, greatest(inward, 0))
            self._check_bars(edge, M_t, self._bars(edge, b_e, block()) + at_face, OWN_METHOD)
            self._check_outward(edge, inward, b_e, block, OWN_METHOD)

    def _edges_to_check(self) -> tuple[Edge, ...]:
        sheet = self.calculation.sheet
        if not self.edges:
            return ()
        if self.options.edge_beam:
            sheet.rely_on(
                "As stated, an edge beam designed for torsion takes the moment across the edge."
            )
            return ()
        if not self.calculation.kind.has_moments:
            sheet.rely_on("To check that the edge can transfer its moment, give Mx and My.")
            return ()
        sheet.heading("Moment across the edge")
        return self.edges

    def _inward(self, edge: Edge, clause: str) -> Term:
        calculation = self.calculation
        V = calculation.given("V", calculation.actions.V, Dimension.FORCE, "Force on the column")
        M_x, M_y = calculation.moments_about((0.0, 0.0), V, clause)
        return component((M_y, -M_x), edge.angle + 180)

    def _check_outward(
        self, edge: Edge, inward: Term, b_e: Term, block: Callable[[], StressBlock], clause: str
    ) -> None:
        """With no overhang to hang from, it puts the slab's other face in tension."""
        code, connection = self.calculation, self.calculation.connection
        if overhang(self.support.footprint, edge) >= self.support.d:
            return
        outward = inward.value < -1e-6 * code.actions.V
        if connection.sags:
            code.sheet.where(outward).rely_on(
                "An outward moment at the edge needs top bars like the bottom ones."
            )
        elif not (connection.bottom and connection.steel):
            code.sheet.where(outward).rely_on(
                "An outward moment at the edge needs bottom bars. "
                "They are taken to equal the top bars."
            )
        elif in_any_case(outward):
            code.uses_bottom, stress_block, bars = True, block(), connection.bottom
            m_Rd = self._across(
                edge, lambda i: stress_block.of_bars(code, i, bars[i].area, connection.depths[i])
            )
            rule, title = f"moment_bottom_{axis_name(edge)}", "Outward moment, on the bottom bars"
            code.sheet.at_most(rule, -inward, b_e * m_Rd, MOMENT, title, clause)

    def _to_transfer(self, inward: Term) -> Term:
        """Only an inward moment can be shed: an overhang has no span to take it."""
        calculation, analysis, M_t = self.calculation, self.options.excess_to_span, abs(inward)
        if analysis:
            calculation.sheet.rely_on(
                "As stated, the span is designed for the moment that the edge cannot transfer. "
                "The edge must still take {percent}% of it (BS 8110, 3.7.4.3).",
                percent=round(100 * LEAST_SHARE[analysis]),
            )
            M_t = greatest(LEAST_SHARE[analysis] * inward, -inward)
        return calculation.step("M_t", M_t, MOMENT, "Moment across the edge")

    def _width(self, edge: Edge, spread: float, clause: str, strip: float | None = None) -> Term:
        """It spreads to each side from the inner face to the edge, as far as there is slab."""
        given, footprint = self.calculation.given, self.support.footprint
        along = width(footprint, edge.angle + 90)
        c_2 = given("c_2", along, LENGTH, "Side of the support along the edge")
        y = footprint.reach(edge.angle + 180) + edge.distance
        reach = c_2 / 2 + spread * given("y", y, LENGTH, "From the edge to the inner face")
        if strip is not None:
            reach = least(reach, given("b_cs", strip, LENGTH, "Width of the column strip") / 2)
        b_e = 2 * reach
        for other in self.edges:
            if other is not edge:
                z = along / 2 + overhang(footprint, other)
                b_e = reach + least(reach, given("z", z, LENGTH, "From the other edge to the axis"))
        title = "Width that transfers moment"
        return self.calculation.step(f"b_e,{axis_name(edge)}", b_e, LENGTH, title, clause)

    def _shares(self, edge: Edge) -> list[tuple[int, float]]:
        """Of the bars along x and y, in a yield line that runs along the edge."""
        direction = unit_vector(edge.angle - self.calculation.connection.bar_angle)
        return [(axis, part**2) for axis, part in enumerate(direction) if part]

    def _across(self, edge: Edge, resistance: Callable[[int], Term]) -> Term:
        if len(shares := self._shares(edge)) == 1:
            return resistance(shares[0][0])
        return total(share * resistance(axis) for axis, share in shares)

    def _bars(self, edge: Edge, b_e: Term, block: StressBlock) -> Term:
        return b_e * self._across(
            edge, partial(block.bending_resistance, self.calculation, self.support)
        )

    def _check_bars(self, edge: Edge, M_t: Term, resistance: Term, clause: str) -> None:
        title = "Moment that the bars at the edge can transfer"
        M_Rd = self.calculation.step("M_Rd", resistance, MOMENT, title, clause)
        title = (
            "Moment across the edge, on its bottom bars"
            if self.calculation.connection.sags
            else "Moment across the edge, on its top bars"
        )
        rule = f"moment_bars_{axis_name(edge)}"
        self.calculation.sheet.at_most(rule, M_t, M_Rd, MOMENT, title, clause)
