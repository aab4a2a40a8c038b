"""The critical shear crack theory (Muttoni 2008): a slab that has turned further punches sooner.

A moment enters as in the Model Code 2010. It concentrates the shear, and adds to the bending.
"""

from typing import NamedTuple

from slabcheck.geometry.outline import Outline
from slabcheck.model.punching_results import SpanRatioSource
from slabcheck.punching.codes.gb50010 import resistance
from slabcheck.punching.mode.panel import share_in_slab
from slabcheck.punching.mode.span_ratio import FLOOR_FACTOR, has_edges
from slabcheck.punching.mode.strengths import Strengths
from slabcheck.punching.mode.surface import Surface
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import PI, Term, Value, fraction, greatest, least, sqrt
from slabcheck.sheet.units import Dimension

MUTTONI = "Muttoni 2008"
_MODEL_CODE = "fib Model Code 2010, 7.3.5"
LENGTH, FORCE, NONE = Dimension.LENGTH, Dimension.FORCE, Dimension.NONE

USUAL_AGGREGATE, _COARSEST_AGGREGATE = 16.0, 32.0
_NEWTON_STEPS = 4
_LEAST_ROTATION = 1e-9


class Eccentricity(NamedTuple):
    """What a moment does. Each is one number, or an array with one for each load case."""

    k_e: Term
    """The share of the perimeter that is left to resist."""
    k_M: Term
    """The moment per width that it adds in the support strip, over the shear force."""


class Crack:
    """Round one support, with mean strengths."""

    def __init__(self, surface: Surface, mean: Strengths) -> None:
        self.surface, self.calculation, self.h_0 = surface, surface.calculation, surface.h_0
        calculation, footprint, h_0 = self.calculation, surface.support.footprint, self.h_0
        given, step = calculation.given, calculation.step
        rounded = Outline.rounded(footprint, surface.support.d / 2)
        line = resistance.control_perimeter(calculation.plan, surface.support, rounded)
        b_0 = calculation.length("b_0", line, "Basic control perimeter", MUTTONI)
        title = "Punching strength of a slab that has not turned"
        self.V_0 = step("V_0", 0.75 * b_0 * h_0 * sqrt(mean.f_c), FORCE, title, MUTTONI)
        self.d_g = given("d_g", self._aggregate(), LENGTH, "Aggregate size")

        a = surface.ratio.shear_span or self._shear_span_of(surface.ratio.value)
        C = given("C", footprint.perimeter, LENGTH, "Perimeter of the support")
        r_s = step("r_s", C / (2 * PI) + a, LENGTH, "Radius to zero moment", OWN_METHOD)
        E_s = given("E_s", calculation.steel.modulus, Dimension.STRESS, "Modulus of steel")
        title = "Rotation at the yield-line load"
        self.psi_y = step("ψ_y", 1.5 * r_s / h_0 * mean.f_y / E_s, NONE, title, MUTTONI)

        fan, strip = 2 * PI + C / a, 1.5 * r_s
        if has_edges(calculation.connection):
            share = share_in_slab(calculation.plan, footprint, a.value, rounded=True)
            s = given("s", share, NONE, "Share of the hogging zone within the slab")
            fan, strip = s * fan, s * strip
        if line.shadows:
            hidden = given("Δu", line.hidden_length, LENGTH, "Length hidden by openings")
            fan *= b_0 / (b_0 + hidden)
        if surface.ratio.source is SpanRatioSource.SIDES:
            fan = least(fan, FLOOR_FACTOR * surface.u_m / (surface.ratio.value * h_0))
        self.fan = step("k_y", fan, NONE, "Yield-line load over m_R", OWN_METHOD)
        self.b_s = step("b_s", strip, LENGTH, "Width of the support strip", _MODEL_CODE)
        A = given("A_1", line.area, Dimension.PLAN_AREA, "Area inside the perimeter")
        self.b_u = step("b_u", sqrt(4 * A / PI), LENGTH, "Diameter of an equal circle", _MODEL_CODE)

    def eccentricity(self, e: Term) -> Eccentricity:
        return Eccentricity(1 / (1 + e / self.b_u), e / (2 * self.b_s))

    def recorded_eccentricity(self, e: Term) -> Eccentricity:
        step, (k_e, k_M) = self.calculation.step, self.eccentricity(e)
        return Eccentricity(
            step("k_e", k_e, NONE, "Eccentricity factor", _MODEL_CODE),
            step("k_M", k_M, NONE, "Strip moment from the eccentricity, over V", _MODEL_CODE),
        )

    def bending(self, effect: Eccentricity) -> Term:
        """The resistance m_R that a unit of yield-line load takes."""
        return 1 / self.fan + effect.k_M

    def punching_load(self, V_0: Term, V_flex: Term) -> Term:
        """Where the curve of load against rotation meets the failure criterion."""
        calculation = self.calculation
        # With x = V/V_0 the two give x + β x^2.5 = 1.
        beta = (self._weakening * self.psi_y * (V_0 / V_flex) ** 1.5).value
        x = (1 + beta) ** -0.4
        for _ in range(_NEWTON_STEPS):
            x = x - (x + beta * x**2.5 - 1) / (1 + 2.5 * beta * x**1.5)
        V = calculation.given("V", x * V_0.value, FORCE, "Load that meets the next two equations")
        psi = self.psi_y * (V / V_flex) ** 1.5
        psi = calculation.step("ψ", psi, NONE, "Rotation of the slab", MUTTONI)
        title = "Load that punches at that rotation"
        return calculation.step("V_R", V_0 / (1 + self._weakening * psi), FORCE, title, MUTTONI)

    def yield_line_load_for(self, V: Value, V_0: Term) -> Term:
        """The inverse of `punching_load`. It is huge where no steel would do."""
        psi = greatest((V_0 / Term(V, "V") - 1) / self._weakening, _LEAST_ROTATION)
        return Term(V, "V") * (self.psi_y / psi) ** fraction(2, 3)

    @property
    def _weakening(self) -> Term:
        return 15 * self.h_0 / (16 + self.d_g)

    def _aggregate(self) -> float:
        """Cracks run through lightweight aggregate."""
        connection = self.calculation.connection
        if connection.concrete.lightweight:
            return 0.0
        size = USUAL_AGGREGATE if connection.aggregate is None else connection.aggregate
        counted: float = least(size, _COARSEST_AGGREGATE).value
        return counted

    def _shear_span_of(self, ratio: Term) -> Term:
        """From side forces alone. A vanishing moment earns no credit: a floor is not squat."""
        a = 3 * greatest(ratio, 0.5) * self.h_0
        return self.calculation.step("a", a, LENGTH, "Shear span", OWN_METHOD)
