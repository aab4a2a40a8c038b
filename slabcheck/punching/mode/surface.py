"""The failure surface round one support: the loads at which it yields, and punches."""

import math
from typing import Any, NamedTuple

import numpy as np

from slabcheck.geometry.outline import Outline
from slabcheck.model.connection import Support
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.codes.gb50010 import resistance
from slabcheck.punching.mode.span_ratio import ZHENG, SpanRatio
from slabcheck.punching.mode.strengths import Strengths
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Operand, Term, Value, fraction, greatest, least, sqrt
from slabcheck.sheet.units import Dimension

FORCE, NONE = Dimension.FORCE, Dimension.NONE

YIELD_MARGIN = 1.08
"""Of V_y. In the tests, bending took part where the punching load was above this."""
_GREATEST_INDEX = 0.5
"""Of ρ fy/fc: more steel than this would not yield."""


class Capacities(NamedTuple):
    strengths: Strengths
    omega: Term
    m_R: Term
    V_p: Term
    V_y: Term
    """Under concentric load."""
    unreduced: Term
    """V_p without the size effect."""
    steel_gain: Term | None
    """What shear steel multiplies that by."""


class Surface:
    """It lies at h0/2 from the support, as GB 50010's critical perimeter does."""

    def __init__(
        self, calculation: Calculation, support: Support, h_0: Term, ratio: SpanRatio
    ) -> None:
        self.calculation, self.support, self.h_0, self.ratio = calculation, support, h_0, ratio
        self.line = resistance.control_perimeter(calculation.plan, support)
        self.u_m = calculation.length("u_m", self.line, "Critical perimeter", "6.5.1")
        self.eta = resistance.shape_factor(calculation.sheet, support, self.line, self.u_m, h_0)
        size = (150 / greatest(h_0, 150)) ** fraction(4, 9)
        self.size_factor = calculation.step("β_h0", size, NONE, "Size factor", f"{ZHENG} (29)")
        rho_x, rho_y = calculation.steel_ratios(support)
        # A fan of yield lines takes the geometric mean: heavy bars one way cannot make up for none.
        self.rho = calculation.step("ρ", sqrt(rho_x * rho_y), Dimension.PERCENT, "Mean steel ratio")

    def capacities(self, strengths: Strengths) -> Capacities:
        step, h_0 = self.calculation.step, self.h_0
        tag = "d" if strengths.factored else "m"
        omega = self.rho * strengths.f_y / strengths.f_c
        omega = step(f"ω_{tag}", omega, NONE, "Reinforcement index", ZHENG)
        m_R = self.rho * strengths.f_y * h_0**2 * (1 - least(omega, 1) / 2)
        m_R = step(f"m_R,{tag}", m_R, Dimension.MOMENT_PER_WIDTH, "Bending resistance", OWN_METHOD)
        V_y = m_R * self.u_m / (self.ratio.value * h_0)
        V_y = step(f"V_y,{tag}", V_y, FORCE, "Load that yields the top steel", OWN_METHOD)
        section = strengths.f_t * self.eta * self.u_m * h_0
        F_s = None
        if steel := self.support.reinforcement:
            F_s = resistance.steel_force(
                self.calculation, self.support, steel, self.line, factored=strengths.factored
            )
        V_p = self._punching_load(section, self.size_factor, F_s)
        V_p = step(f"V_p,{tag}", V_p, FORCE, "Load that punches, with the size effect", OWN_METHOD)
        unreduced = self._punching_load(section, 1, F_s)
        gain = unreduced / self._punching_load(section, 1, None) if F_s else None
        return Capacities(strengths, omega, m_R, V_p, V_y, unreduced, gain)

    def _punching_load(self, section: Term, size: Operand, F_s: Term | None) -> Term:
        factor = 0.6 if self.calculation.connection.concrete.lightweight else 0.7
        plain = factor * size * section
        if F_s is None:
            return plain
        return greatest(plain, least(0.5 * size * section + F_s, 1.2 * section))

    def critical_span_ratio(self, mean: Capacities) -> Term:
        calculation, title = self.calculation, "Critical span ratio"
        if calculation.connection.critical_span_ratio is not None:
            return calculation.given(
                "λ_cr", calculation.connection.critical_span_ratio, NONE, title
            )
        ratio = YIELD_MARGIN * mean.m_R * self.u_m / (mean.V_p * self.h_0)
        return calculation.step("λ_cr", ratio, NONE, title, OWN_METHOD)

    def steel_for(self, m_R: Value, strengths: Strengths) -> Any:
        """The top steel per width that has this resistance; infinite where none would."""
        f_c, h_0 = strengths.f_c.value, self.h_0.value
        omega = 1 - np.sqrt(np.maximum(1 - 2 * m_R / (f_c * h_0**2), 0.0))
        return np.where(omega > _GREATEST_INDEX, math.inf, omega * f_c * h_0 / strengths.f_y.value)

    def direct_capacity(self, design: Strengths) -> Term:
        """On a vertical plane at the face, by analogy with a composite beam's flange."""
        calculation, h_0 = self.calculation, self.h_0
        face = Outline.rounded(self.support.footprint, 0)
        line = resistance.control_perimeter(calculation.plan, self.support, face)
        u_0 = calculation.length("u_0", line, "Perimeter at the face", "")
        calculation.sheet.unconfirmed(
            "Direct punching has no accepted formula. The capacity is an analogy, and counts "
            "top bars that bending has already stressed."
        )
        stress = least(0.7 * design.f_t + 0.8 * self.rho * design.f_y, 0.25 * design.f_c)
        title = "Direct-punching capacity, by analogy"
        return calculation.step("V_dp", stress * u_0 * h_0, FORCE, title, "GB 50017-2017 14.6.3")
