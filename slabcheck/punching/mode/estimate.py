"""The likeliest failure load: the crack theory, less its bias in tests. See docs/evidence.md."""

from typing import NamedTuple

from slabcheck.model.connection import Connection
from slabcheck.punching.mode.crack import Crack, Eccentricity
from slabcheck.punching.mode.surface import Capacities
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, Value, greatest, least, within
from slabcheck.sheet.units import Dimension

FORCE, NONE = Dimension.FORCE, Dimension.NONE

PUNCHING_FACTOR = 1.14
"""The mean of V_test over the crack theory's load. Few tests are deep, so it fades with depth."""
FLEXURAL_MARGIN = 1.3
"""What hardening and membrane action add to the yield-line load of lightly reinforced specimens."""


class Estimate(NamedTuple):
    """The load is the lesser of the two before it."""

    punching: Term
    flexure: Term
    load: Term
    yield_line: Term


class Estimator:
    def __init__(self, crack: Crack, mean: Capacities) -> None:
        self.crack, self.m_R, self.step = crack, mean.m_R, crack.calculation.step
        bias = 1 + (PUNCHING_FACTOR - 1) * within((300 - crack.h_0) / 100, 0, 1)
        self.bias = self.step("k_b", bias, NONE, "Tests over the crack theory", OWN_METHOD)
        self.V_0 = crack.surface.eta * crack.V_0
        if mean.steel_gain:
            self.V_0 *= self.step("k_s", mean.steel_gain, NONE, "Gain from shear steel", "6.5.3")

    def at(self, effect: Eccentricity) -> Estimate:
        V_flex = self.m_R / self.crack.bending(effect)
        V_flex = self.step("V_flex", V_flex, FORCE, "Yield-line load", OWN_METHOD)
        title = "Punching strength of a slab that has not turned"
        V_0 = self.step("V_0,e", effect.k_e * self.V_0, FORCE, title, OWN_METHOD)
        punching = self.bias * self.crack.punching_load(V_0, V_flex)
        flexure, title = FLEXURAL_MARGIN * V_flex, "Best-estimate failure load"
        load = self.step("V_est", least(punching, flexure), FORCE, title, OWN_METHOD)
        return Estimate(punching, flexure, load, V_flex)

    def resistance_for(self, punching: Value, flexure: Value, effect: Eccentricity) -> Term:
        """The inverse of `at`: the m_R that brings both of its loads up to these."""
        V_flex = self.crack.yield_line_load_for(punching / self.bias.value, effect.k_e * self.V_0)
        return greatest(V_flex, flexure / FLEXURAL_MARGIN) * self.crack.bending(effect)


def why_no_estimate(connection: Connection) -> Phrase | None:
    """What would change the load by more than its scatter, and is not in the theory as used."""
    if connection.shear_reinforcement:
        return _SHEAR_STEEL
    if connection.prestress:
        return _PRESTRESS
    return _LIGHTWEIGHT if connection.concrete.lightweight else None


_SHEAR_STEEL = Phrase("not calibrated for shear reinforcement")
_PRESTRESS = Phrase("not calibrated for prestress")
_LIGHTWEIGHT = Phrase("not calibrated for lightweight concrete")
