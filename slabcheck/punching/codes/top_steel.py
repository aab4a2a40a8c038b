"""What the European codes ask of the top bars in bending, where punching relies on it."""

from typing import NamedTuple

from slabcheck.model.connection import Support
from slabcheck.punching.calculation import Calculation
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Operand, Term, fraction, greatest, least, ln
from slabcheck.sheet.units import Dimension

STRESS, LENGTH, PER_WIDTH = Dimension.STRESS, Dimension.LENGTH, Dimension.STEEL_PER_WIDTH


class StressBlock(NamedTuple):
    """A rectangular block of design stress, no deeper than d/2 so that the bars yield."""

    stress: Term
    f_yd: Term
    clause: str
    longest_arm: float = 1.0
    """As a share of d."""

    def bending_resistance(self, calculation: Calculation, support: Support, axis: int) -> Term:
        """Per width, of the tension bars along an axis. Prestress acts at mid-depth."""
        given, step, name = calculation.given, calculation.step, "xy"[axis]
        connection = calculation.connection
        if connection.tension_bars and not connection.prestress:
            return self.of_bars(calculation, axis, calculation.top[axis].area, support.depths[axis])
        d = given(f"d_{name}", support.depths[axis], LENGTH, "Depth to these bars")
        if connection.tension_bars or connection.sags:
            A_s = given(f"A_s{name}", calculation.top[axis].area, PER_WIDTH, "Tension steel")
            bars = A_s * self.f_yd
        else:
            calculation.sheet.rely_on(
                "The top bars at the edge are as strong as the concrete allows. "
                "To check them, give top."
            )
            bars = self.stress * d / 2
        if not connection.prestress:
            return self._balancing(calculation, name, bars, d)
        h = given("h", support.h, LENGTH, "Overall depth")
        n = calculation.prestress(support)[axis] * h
        a = least(greatest(bars + n, 0) / self.stress, d / 2)
        a = step("a", a, LENGTH, "Depth of the compression zone")
        m_Rd, title = self.stress * a * (d - a / 2) - n * (d - h / 2), "Bending resistance"
        return step(f"m_Rd,{name}", m_Rd, Dimension.MOMENT_PER_WIDTH, title, OWN_METHOD)

    def of_bars(self, calculation: Calculation, axis: int, area: float, depth: float) -> Term:
        name = "xy"[axis]
        d = calculation.given(f"d_{name}", depth, LENGTH, "Depth to these bars")
        A_s = calculation.given(f"A_s{name}", area, PER_WIDTH, "Tension steel")
        return self._balancing(calculation, name, A_s * self.f_yd, d)

    def _balancing(self, calculation: Calculation, name: str, force: Term, d: Term) -> Term:
        step, title = calculation.step, "Depth of the compression zone"
        a = step("a", least(force / self.stress, d / 2), LENGTH, title, self.clause)
        arm = d - a / 2 if self.longest_arm == 1 else least(d - a / 2, self.longest_arm * d)
        m_Rd, title = self.stress * a * arm, "Bending resistance"
        return step(f"m_Rd,{name}", m_Rd, Dimension.MOMENT_PER_WIDTH, title, self.clause)


def yield_stress(calculation: Calculation, gamma_s: Term) -> Term:
    f_yk = calculation.given("f_yk", calculation.steel.strength, STRESS, "Yield strength")
    return calculation.step("f_yd", f_yk / gamma_s, STRESS, "Design yield strength")


def check_least_steel(
    calculation: Calculation, support: Support, ratio: Operand, clause: str, *, of_h: bool = False
) -> None:
    """The floor on the shear strength does not hold for a slab that is all but unreinforced."""
    for axis, bars, d in zip("xy", calculation.top, support.depths, strict=True):
        least_area, rule = ratio * (support.h if of_h else d), f"least_steel_{axis}"
        title = "Bottom steel" if calculation.connection.sags else "Top steel"
        calculation.sheet.at_least(rule, bars.area, least_area, PER_WIDTH, title, clause)


def check_steel_against_cracking(
    calculation: Calculation,
    support: Support,
    f_ck: Term,
    clause: str,
    factor: Operand = 0.26,
    eta: Term | None = None,
) -> None:
    """The bars must outlast the cracking moment. `eta` scales a lightweight concrete's f_ctm."""
    connection, step = calculation.connection, calculation.step
    if support.name is not connection.moment_support or connection.tension_bars is None:
        return
    if connection.prestress and least(*connection.prestress.stress).value > 0:
        calculation.sheet.rely_on(
            "The least top steel is not checked, as the tendons count towards it."
        )
        return
    ratio: Operand = 0.0013
    if connection.steel:
        calculation.sheet.heading("Least steel" if connection.sags else "Least top steel")
        f_ctm = 0.3 * f_ck ** fraction(2, 3) if f_ck.value <= 50 else 2.12 * ln(1.8 + f_ck / 10)
        f_ctm = step("f_ctm", f_ctm if eta is None else eta * f_ctm, STRESS, "Tensile strength")
        f_yk = calculation.given("f_yk", connection.steel.strength, STRESS, "Yield strength")
        ratio = greatest(factor * f_ctm / f_yk, ratio)
        ratio = step("ρ_min", ratio, Dimension.PERCENT, "Least amount", clause)
    check_least_steel(calculation, support, ratio, clause)
