"""The moment that a slab can hand to a column across a free edge.

The punching formulas are blind to it, wholly or in part, so it has rules of its own.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Side
from slabcheck.model.connection import Support
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.codes.top_steel import StressBlock
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, greatest, least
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
    if not line.edges:
        calculation.note_moments_replaced()
    elif calculation.kind.has_moments:
        calculation.sheet.unused(
            "The moments count only for their transfer at the edge, as their factor was given."
        )


class EdgeMoment:
    """Of one support. Moments are about the column's centre, and positive inwards."""

    def __init__(
        self, calculation: Calculation, options: EdgeOptions, support: Support, line: Perimeter
    ) -> None:
        self.calculation, self.options, self.support = calculation, options, support
        self.edges = line.edges if support.name is calculation.connection.moment_support else {}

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
        for side in self._sides_to_check(of_limit):
            name, M_t = "xy"[side.axis], self._to_transfer(self._inward(side, of_limit))
            b_e = self._width(side, 0.5, of_width, column_strip)
            depth = self.support.depths[side.axis]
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
                self._check_bars(side, M_t, self._bars(side, b_e, block()), of_bars)

    def check_equilibrium(self, block: Callable[[], StressBlock]) -> None:
        """Where the code has no limit: the bars that cross a 45° yield line from the inner face."""
        calculation = self.calculation
        for side in self._sides_to_check(OWN_METHOD):
            inward = self._inward(side, OWN_METHOD)
            M_t = self._to_transfer(inward)
            if not in_any_case(M_t.value > 0):
                continue
            b_e = self._width(side, 1.0, OWN_METHOD)
            V = calculation.given(
                "V", calculation.actions.V, Dimension.FORCE, "Force on the column"
            )
            size = self.support.footprint.size[side.axis]
            c = calculation.given("c_1", size, LENGTH, "Side of the support across the edge")
            at_face = least(V * c / 2, greatest(inward, 0))
            self._check_bars(side, M_t, self._bars(side, b_e, block()) + at_face, OWN_METHOD)

    def _sides_to_check(self, clause: str) -> list[Side]:
        sheet = self.calculation.sheet
        if not self.edges:
            return []
        if self.options.edge_beam:
            sheet.assume(
                "As stated, an edge beam designed for torsion takes the moment across the edge."
            )
            return []
        if not self.calculation.kind.has_moments:
            sheet.assume("To check that the edge can transfer its moment, give Mx and My.")
            return []
        sheet.heading("Moment across the edge")
        return sorted(self.edges, key=lambda side: side.axis)

    def _inward(self, side: Side, clause: str) -> Term:
        calculation = self.calculation
        V = calculation.given("V", calculation.actions.V, Dimension.FORCE, "Force on the column")
        M_x, M_y = calculation.moments_about((0.0, 0.0), V, clause)
        eastwards_or_northwards = -M_x if side.axis else M_y
        inward = -eastwards_or_northwards if side.sign > 0 else eastwards_or_northwards
        overhang = self.edges[side] - self.support.footprint.size[side.axis] / 2
        if overhang < self.support.d and in_any_case(inward.value < -1e-6 * V.value):
            calculation.sheet.assume(
                "An outward moment at the edge needs bottom bars. "
                "They are taken to equal the top bars."
            )
        return inward

    def _to_transfer(self, inward: Term) -> Term:
        """Only an inward moment can be shed: an overhang has no span to take it."""
        calculation, analysis, M_t = self.calculation, self.options.excess_to_span, abs(inward)
        if analysis:
            calculation.sheet.assume(
                "As stated, the span is designed for the moment that the edge cannot transfer. "
                "The edge must still take {percent}% of it (BS 8110, 3.7.4.3).",
                percent=round(100 * LEAST_SHARE[analysis]),
            )
            M_t = greatest(LEAST_SHARE[analysis] * inward, -inward)
        return calculation.step("M_t", M_t, MOMENT, "Moment across the edge")

    def _width(self, side: Side, spread: float, clause: str, strip: float | None = None) -> Term:
        """It spreads to each side from the inner face to the edge, as far as there is slab."""
        given, size = self.calculation.given, self.support.footprint.size
        c_2 = given("c_2", size[1 - side.axis], LENGTH, "Side of the support along the edge")
        y = size[side.axis] / 2 + self.edges[side]
        reach = c_2 / 2 + spread * given("y", y, LENGTH, "From the edge to the inner face")
        if strip is not None:
            reach = least(reach, given("b_cs", strip, LENGTH, "Width of the column strip") / 2)
        width = 2 * reach
        for other, at in self.edges.items():
            if other.axis != side.axis:
                width = reach + least(
                    reach, given("z", at, LENGTH, "From the other edge to the axis")
                )
        title = "Width that transfers moment"
        return self.calculation.step(f"b_e,{'xy'[side.axis]}", width, LENGTH, title, clause)

    def _bars(self, side: Side, b_e: Term, block: StressBlock) -> Term:
        return b_e * block.bending_resistance(self.calculation, self.support, side.axis)

    def _check_bars(self, side: Side, M_t: Term, resistance: Term, clause: str) -> None:
        title = "Moment that the bars at the edge can transfer"
        M_Rd = self.calculation.step("M_Rd", resistance, MOMENT, title, clause)
        rule, title = f"moment_bars_{'xy'[side.axis]}", "Moment across the edge, on its top bars"
        self.calculation.sheet.at_most(rule, M_t, M_Rd, MOMENT, title, clause)
