"""The likeliest failure load: our own fit to laboratory tests, described in docs/evidence.md."""

from typing import NamedTuple

from slabcheck.model.connection import Connection
from slabcheck.model.punching_results import SpanRatioSource
from slabcheck.punching.mode.surface import Capacities, Surface
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import PI, Term, least, sqrt
from slabcheck.sheet.units import Dimension

FORCE = Dimension.FORCE

PUNCHING_FACTOR = 2.16
"""In √MPa. It makes the mean of V_test over the punching term 1."""
FLEXURAL_MARGIN = 1.3
"""What hardening and membrane action add to the yield-line load of lightly reinforced specimens."""
_LEAST_UNPROPPED_RATIO = 0.5


class Estimate(NamedTuple):
    """The load is the lesser of the other two."""

    punching: float
    flexure: float
    load: float


def best_estimate(surface: Surface, f_c: Term, mean: Capacities) -> Estimate:
    step, h_0, V_y = surface.calculation.step, surface.h_0, mean.V_y
    ratio, source, a = surface.ratio
    if source is not SpanRatioSource.SHEAR_SPAN and ratio.value < _LEAST_UNPROPPED_RATIO:
        # Squat specimens gain from a strut to their line of support, which a floor does not have.
        title = "Load that yields the top steel, with λ taken as 0.5"
        V_y = step("V_y,e", V_y * ratio / _LEAST_UNPROPPED_RATIO, FORCE, title, OWN_METHOD)
    V_c = (
        PUNCHING_FACTOR
        * surface.eta
        * h_0
        * sqrt(surface.u_m / (1 + h_0 / 100))
        * (f_c * V_y) ** 0.25
    )
    V_c = step("V_c,e", V_c, FORCE, "Load that punches, allowing for bending", OWN_METHOD)
    V_flex = V_y
    if a is not None:
        perimeter = surface.support.footprint.perimeter
        C = surface.calculation.given("C", perimeter, Dimension.LENGTH, "Perimeter of the support")
        V_flex = step("V_flex", mean.m_R * (2 * PI + C / a), FORCE, "Yield-line load", OWN_METHOD)
    V_f = FLEXURAL_MARGIN * V_flex
    V_est = step("V_est", least(V_c, V_f), FORCE, "Best-estimate failure load", OWN_METHOD)
    return Estimate(V_c.value, V_f.value, V_est.value)


def why_no_estimate(connection: Connection) -> Phrase | None:
    """What would change the load by more than its scatter, and is in none of the tests."""
    if connection.free_edges:
        return _FREE_EDGE
    if connection.shear_reinforcement:
        return _SHEAR_STEEL
    if connection.prestress:
        return _PRESTRESS
    return _LIGHTWEIGHT if connection.concrete.lightweight else None


_FREE_EDGE = Phrase("not calibrated for a free edge")
_SHEAR_STEEL = Phrase("not calibrated for shear reinforcement")
_PRESTRESS = Phrase("not calibrated for prestress")
_LIGHTWEIGHT = Phrase("not calibrated for lightweight concrete")
