"""The failure surface round one support: the loads at which it yields, and punches."""

import math
from typing import NamedTuple

import numpy as np

from slabcheck.model.connection import Support
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.codes.gb50010 import resistance
from slabcheck.punching.geometry.outline import Outline
from slabcheck.punching.mode.span_ratio import ZHENG, SpanRatio
from slabcheck.punching.mode.strengths import Strengths
from slabcheck.sheet.cases import where_greatest
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, fraction, greatest, least, sqrt
from slabcheck.sheet.units import Dimension

FORCE, NONE = Dimension.FORCE, Dimension.NONE

_GREATEST_INDEX = 0.5
"""Of ρ fy/fc with design strengths: more steel than this would not yield."""


class Capacities(NamedTuple):
    omega: Term
    m_R: Term
    V_p: Term
    V_y: Term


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
        self.rho = calculation.step("ρ", (rho_x + rho_y) / 2, Dimension.PERCENT, "Mean steel ratio")

    def capacities(self, strengths: Strengths) -> Capacities:
        step, h_0 = self.calculation.step, self.h_0
        tag = "d" if strengths.factored else "m"
        omega = self.rho * strengths.f_y / strengths.f_c
        omega = step(f"ω_{tag}", omega, NONE, "Reinforcement index", ZHENG)
        m_R = self.rho * strengths.f_y * h_0**2 * (1 - least(omega, 1) / 2)
        m_R = step(f"m_R,{tag}", m_R, Dimension.MOMENT_PER_WIDTH, "Bending resistance", OWN_METHOD)
        V_y = m_R * self.u_m / (self.ratio.value * h_0)
        V_y = step(f"V_y,{tag}", V_y, FORCE, "Load that yields the top steel", OWN_METHOD)
        title = "Load that punches, with the size effect"
        V_p = step(f"V_p,{tag}", self._punching_load(strengths), FORCE, title, OWN_METHOD)
        return Capacities(omega, m_R, V_p, V_y)

    def _punching_load(self, strengths: Strengths) -> Term:
        section = strengths.f_t * self.eta * self.u_m * self.h_0
        factor = 0.6 if self.calculation.connection.concrete.lightweight else 0.7
        plain, steel = factor * self.size_factor * section, self.support.reinforcement
        if steel is None:
            return plain
        F_s = resistance.steel_force(
            self.calculation, self.support, steel, self.line, factored=strengths.factored
        )
        return greatest(plain, least(0.5 * self.size_factor * section + F_s, 1.2 * section))

    def critical_span_ratio(self, mean: Capacities) -> Term:
        calculation, title = self.calculation, "Critical span ratio"
        if calculation.connection.critical_span_ratio is not None:
            return calculation.given(
                "λ_cr", calculation.connection.critical_span_ratio, NONE, title
            )
        ratio = 0.8 * mean.m_R * self.u_m / (mean.V_p * self.h_0)
        return calculation.step("λ_cr", ratio, NONE, title, OWN_METHOD)

    def design_load(self) -> Term:
        """The greatest of any load case, less the area load inside the cone."""
        actions, area = (
            self.calculation.actions,
            resistance.cone_area(self.calculation.plan, self.support),
        )
        forces = np.maximum(actions.V - actions.q * area, 0.0)
        (force,) = where_greatest(forces, forces)
        return self.calculation.given("F_l", force, FORCE, "Greatest design shear force")

    def steel_to_carry(self, load: Term, design: Strengths) -> float:
        """The top steel per width that brings V_y up to a load; infinite where none would."""
        step, h_0 = self.calculation.step, self.h_0
        mu = load * self.ratio.value / (design.f_c * self.u_m * h_0)
        if mu.value > _GREATEST_INDEX * (1 - _GREATEST_INDEX / 2):
            return math.inf
        mu = step("μ", mu, NONE, "Moment at that load, over fc h0²", OWN_METHOD)
        area = (1 - sqrt(1 - 2 * mu)) * design.f_c * h_0 / design.f_y
        title = "Top steel that would not yield"
        needed: float = step("A_s,req", area, Dimension.STEEL_PER_WIDTH, title, OWN_METHOD).value
        return needed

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
