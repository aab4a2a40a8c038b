"""The limit that BS 8110 and EN 1992-1-1 both put on the moment across a free edge."""

from typing import NamedTuple

from slabcheck.model.connection import Support
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.geometry.perimeter import Perimeter
from slabcheck.sheet.term import Term, least
from slabcheck.sheet.units import Dimension

LENGTH, MOMENT = Dimension.LENGTH, Dimension.MOMENT


class EdgeMomentLimit(NamedTuple):
    """M_t,max = factor × b_e d² × the concrete's strength, with b_e as the figure shows it."""

    factor: float
    clause: str
    figure: str

    def check(
        self, calculation: Calculation, support: Support, line: Perimeter, V: Term, f: Term
    ) -> None:
        """It is a matter of flexure, so it warns and leaves the verdict alone."""
        sheet, size = calculation.sheet, support.footprint.size
        moments = calculation.moments_about((0.0, 0.0), V, self.clause)
        to_edge = {side.axis: at for side, at in line.edges.items()}
        for axis, at in sorted(to_edge.items()):
            # The strip spreads from the inner face towards the edge, at 1 in 2 on each side.
            name, reach = "xy"[axis], (size[1 - axis] + size[axis] / 2 + at) / 2
            width = reach + least(reach, to_edge.get(1 - axis, reach)).value
            title = "Width that transfers moment"
            b_e = calculation.given(f"b_e,{name}", width, LENGTH, title, self.figure)
            d = calculation.given(f"d_{name}", support.depths[axis], LENGTH, "Depth to these bars")
            title = "Greatest moment that the edge can transfer"
            limit = calculation.step(
                "M_t,max", self.factor * b_e * d**2 * f, MOMENT, title, self.clause
            )
            rule, M_t = f"moment_transfer_{name}", abs(moments[1 - axis])
            title = "Moment across the edge"
            sheet.at_most(rule, M_t, limit, MOMENT, title, self.clause, mandatory=False)
