"""The punching checks of EN 1992-1-1:2004."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal, NamedTuple

from annotated_types import Interval

from slabcheck.geometry.shapes import Footprint
from slabcheck.model.connection import (
    Position,
    ShearReinforcement,
    ShearSteel,
    Support,
    SupportName,
)
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import Check, PunchingCode, check_name, gravity_combinations
from slabcheck.punching.codes.ec2 import beta, detailing
from slabcheck.punching.codes.edge_moment import EdgeMomentLimit
from slabcheck.punching.geometry.outline import Outline
from slabcheck.punching.geometry.perimeter import Perimeter
from slabcheck.punching.geometry.plan import OpeningRule
from slabcheck.sheet.term import Term, fraction, greatest, least, sin, sqrt
from slabcheck.sheet.units import Dimension

STRESS, LENGTH, NONE = Dimension.STRESS, Dimension.LENGTH, Dimension.NONE
_EDGE_MOMENT = EdgeMomentLimit(0.17, "I.1.2(5)", "Figure 9.9")
"""(6.44) and (6.46) hold for any inward moment, so only this limit of flexure warns of one."""


@dataclass(frozen=True)
class Options:
    annex: Literal["recommended", "uk"] = "recommended"
    beta: Annotated[float, Interval(ge=1, le=10)] | None = None
    """In place of the code's own β."""
    biaxial: Literal["6.43", "sum"] = "6.43"
    """At an interior column: expression (6.43), or the terms of (6.39) for both axes added."""
    k_max: Annotated[float, Interval(ge=1, le=2.5)] | None = None
    """In place of the annex's limit on what shear reinforcement may add."""


class Annex(NamedTuple):
    face_factor: float
    k_max: float
    greatest_strength: float
    clause: str


_ANNEXES = {"recommended": Annex(0.4, 1.5, 90, "3.1.2(2)"), "uk": Annex(0.5, 2.0, 50, "UK annex")}


class ControlSection(NamedTuple):
    """The basic control section, with the force on it."""

    support: Support
    line: Perimeter
    u_1: Term
    d: Term
    beta: Term
    V_Ed: Term

    def stress(self, u: Term) -> Term:
        return self.beta * self.V_Ed / (u * self.d)


class Eurocode2004(PunchingCode[Options]):
    id = "ec2"
    name = "EN 1992-1-1:2004"
    label = "EC2"
    Options = Options
    combinations = gravity_combinations(1.35, 1.5)
    uses = frozenset({"top"})

    def prepare(self) -> None:
        self.annex, concrete = _ANNEXES[self.options.annex], self.connection.concrete
        self.gamma_c = self.safety_factor("γ_c", 1.5, "Partial factor", "Table 2.1N")
        self.f_ck = self.full_f_ck = concrete.cylinder_strength(self.sheet)
        if self.f_ck.value > self.annex.greatest_strength:
            capped, title = least(self.f_ck, self.annex.greatest_strength), "Strength, capped"
            self.f_ck = self.step("f_ck,v", capped, STRESS, title, self.annex.clause)
        self.eta_1 = None
        if concrete.lightweight and concrete.density:
            self.sheet.unconfirmed("η1 of (11.1) is taken as 0.4 + 0.6 ρ/2200.")
            rho = self.given("ρ_c", concrete.density, Dimension.DENSITY, "Density")
            eta_1 = least(0.4 + 0.6 * rho / 2200, 1)
            self.eta_1 = self.step("η_1", eta_1, NONE, "Lightweight factor", "(11.1)")

    def check_support(self, support: Support) -> Iterator[Check]:
        section = self._section(support)
        v_Ed = self.step("v_Ed", section.stress(section.u_1), STRESS, "Shear stress", "(6.38)")
        v_Rdc = self._concrete_strength(support, section.d)
        name = check_name("basic", support)
        if support.reinforcement:
            yield from self._with_steel(name, section, support.reinforcement, v_Ed, v_Rdc)
        else:
            yield self.verify(name, "6.4.4(1)", section.line, section.u_1, v_Ed, v_Rdc)
        if support.name is not SupportName.DROP_PANEL:
            yield self._at_face(section)
        at_transfer = support.name is self.connection.moment_support
        uses_moments = self.kind.has_moments and self.options.beta is None
        if uses_moments and section.line.edges and at_transfer:
            self.sheet.heading("Moment across the edge")
            _EDGE_MOMENT.check(self, support, section.line, section.V_Ed, self.f_ck)

    def _section(self, support: Support) -> ControlSection:
        d = self.depth(support, "d", "(6.32)")
        footprint = self._loaded_area(support)
        shadows = self.plan.shadows(OpeningRule(support.footprint, 6 * support.d, widen=True))
        line = self.plan.perimeter(Outline.rounded(footprint, 2 * support.d), shadows)
        u_1 = self.length("u_1", line, "Basic control perimeter", "6.4.2")
        # Clause 6.4 allows no relief for load inside u1, so only that on the support is deducted.
        V_Ed = self.net_shear(
            "V_Ed", self.plan.area(Outline.rounded(support.footprint, 0)), "6.4.3"
        )
        if self.options.beta is not None:
            self.note_moments_replaced()
            factor = self.given("β", self.options.beta, NONE, beta.TITLE)
        elif self.kind.has_moments:
            moments = beta.FromMoments(self, footprint, line, u_1, d, V_Ed)
            factor = moments.beta(add_axes=self.options.biaxial == "sum")
        else:
            factor = beta.simplified(self, line.position)
        return ControlSection(support, line, u_1, d, factor, V_Ed)

    def _loaded_area(self, support: Support) -> Footprint:
        """Away from edges, a short rectangular head counts as the circle of (6.34) and (6.35)."""
        footprint = support.footprint
        if footprint.round or not self._is_short_head(support):
            return footprint
        if self.plan.perimeter(Outline.rounded(footprint, 2 * support.d)).edges:
            return footprint
        self.sheet.unconfirmed(
            "A head counts as short where it projects less than twice its depth."
        )
        l_1 = self.given("l_1", min(footprint.size), LENGTH, "Short side of the head")
        l_2 = self.given("l_2", max(footprint.size), LENGTH, "Long side of the head")
        radius = least(0.56 * sqrt(l_1 * l_2), 0.69 * l_1)
        radius = self.step("r_H", radius, LENGTH, "Equivalent radius", "(6.34), (6.35)")
        return Footprint(2 * radius.value, 2 * radius.value, round=True)

    def _is_short_head(self, support: Support) -> bool:
        for inner, head in pairwise(self.connection.supports):
            if head.name is support.name:
                (x, y), (inner_x, inner_y) = head.footprint.size, inner.footprint.size
                return bool(greatest(x - inner_x, y - inner_y).value / 2 < 2 * (inner.h - head.h))
        return False

    def _concrete_strength(self, support: Support, d: Term) -> Term:
        step, f_ck, eta_1 = self.step, self.f_ck, self.eta_1
        k = step("k", least(1 + sqrt(200 / d), 2), NONE, "Size factor", "6.4.4(1)")
        rho = least(self.mean_steel_ratio(support, "6.4.4(1)"), 0.02)
        rho = step("ρ_l", rho, Dimension.PERCENT, "Steel ratio, capped", "6.4.4(1)")
        root, title = (100 * rho * f_ck) ** fraction(1, 3), "Least shear strength"
        if eta_1 is None:
            v_min = step("v_min", 0.035 * k**1.5 * sqrt(f_ck), STRESS, title, "(6.3N)")
            v_Rdc, k_1, clause = greatest(0.18 / self.gamma_c * k * root, v_min), 0.1, "(6.47)"
        else:
            v_min = step("v_min", 0.028 * eta_1 * k**1.5 * sqrt(f_ck), STRESS, title, "11.6.4.1")
            v_Rdc = greatest(0.15 / self.gamma_c * k * eta_1 * root, v_min)
            k_1, clause = 0.08, "(11.6.47)"
        if self.connection.prestress:
            sigma_x, sigma_y = self.prestress(support)
            mean = least((sigma_x + sigma_y) / 2, 0.2 * f_ck / self.gamma_c)
            v_Rdc += k_1 * step("σ_cp", mean, STRESS, "Mean precompression", "6.4.4(1), 6.2.2(1)")
            if v_Rdc.value <= 0:
                raise CannotCheckError("the in-plane tension leaves the concrete no shear strength")
        return step("v_Rd,c", v_Rdc, STRESS, "Shear strength of the concrete", clause)

    def _with_steel(
        self, name: str, section: ControlSection, steel: ShearReinforcement, v_Ed: Term, v_Rdc: Term
    ) -> Iterator[Check]:
        given, step = self.given, self.step
        support, line, u_1, d = section[:4]
        rows = self.rows(support, steel)
        A_sw = self.row_area("A_sw", rows, line)
        f_ywk = given("f_ywk", steel.steel.strength, STRESS, "Yield strength")
        f_eff = least(
            250 + 0.25 * d, f_ywk / self.safety_factor("γ_s", 1.15, "Partial factor", "Table 2.1N")
        )
        f_eff = step("f_ywd,ef", f_eff, STRESS, "Strength of the shear steel", "6.4.5(1)")
        alpha = given("α", steel.angle, Dimension.ANGLE, "Angle to the slab")
        carried = 1.5 * self._rows_per_depth(steel, d) * A_sw * f_eff * sin(alpha) / (u_1 * d)
        title = "Shear strength with the steel"
        v_Rdcs = step("v_Rd,cs", 0.75 * v_Rdc + carried, STRESS, title, "(6.52)")
        yield self.verify(name, "6.4.5(1)", line, u_1, v_Ed, v_Rdcs)

        self.sheet.heading("Maximum resistance")
        k_max = self.options.k_max or self.annex.k_max
        k = given("k_max", k_max, NONE, "Most that shear steel may multiply by", "6.4.5(1)")
        limit = step("v_Rd,lim", k * v_Rdc, STRESS, "Greatest shear strength", "(6.52)")
        yield self.verify("max", "6.4.5(1)", line, u_1, v_Ed, limit)

        self.sheet.heading("Outside the shear reinforcement")
        outline = rows.rounded_outline(1.5 * support.d)
        reach = greatest(6 * support.d, steel.last + 1.5 * support.d).value
        shadows = self.plan.shadows(OpeningRule(support.footprint, reach, widen=True))
        outer = self.plan.perimeter(outline, shadows, longest_gap=2 * support.d)
        if outer.outline.corner[1:]:
            self.sheet.unconfirmed("A gap between the arms counts d from each side (Figure 6.22).")
        u_out = self.length("u_out", outer, "Outer perimeter", "6.4.5(4)")
        v_out = step("v_Ed,out", section.stress(u_out), STRESS, "Shear stress", "(6.54)")
        yield self.verify("outer", "6.4.5(4)", outer, u_out, v_out, v_Rdc)
        detailing.check_shear_steel(self, support, rows, self.full_f_ck)

    def _rows_per_depth(self, steel: ShearReinforcement, d: Term) -> Term:
        if steel.type is ShearSteel.BENT_BARS and steel.rows == 1:
            return self.given("n_d", 0.67, NONE, "Rows within one depth", "6.4.5(1)")
        s_r = self.given("s_r", steel.spacing, LENGTH, "Spacing of rows")
        # (6.52) counts the rows within 1.5d: a short zone must not be credited with more.
        if steel.rows * steel.spacing < 1.5 * d.value * (1 - 1e-9):
            self.sheet.assume("The shear steel stops short of 1.5d, so only its own rows count.")
            return self.given("n_r", steel.rows, NONE, "Number of rows") / 1.5
        return d / s_r

    def _at_face(self, section: ControlSection) -> Check:
        self.sheet.heading("At the face")
        step, f_ck, line = self.step, self.f_ck, section.line
        face = Perimeter(Outline.rounded(section.support.footprint, 0), line.edges, line.shadows)
        u_0 = self._face_perimeter(section, face)
        v_Ed = step("v_Ed,0", section.stress(u_0), STRESS, "Shear stress", "(6.53)")
        title = "Strength reduction for cracking"
        if self.eta_1 is None:
            nu = step("ν", 0.6 * (1 - f_ck / 250), NONE, title, "(6.6N)")
            f_cd = step("f_cd", f_ck / self.gamma_c, STRESS, "Design strength", "(3.15)")
        else:
            nu = step("ν", 0.5 * self.eta_1 * (1 - f_ck / 250), NONE, title, "(11.6.6N)")
            f_cd = step("f_lcd", 0.85 * f_ck / self.gamma_c, STRESS, "Design strength", "(11.3.15)")
        limit = self.annex.face_factor * nu * f_cd
        limit = step("v_Rd,max", limit, STRESS, "Crushing strength", "6.4.5(3)")
        return self.verify(check_name("face", section.support), "6.4.5(3)", face, u_0, v_Ed, limit)

    def _face_perimeter(self, section: ControlSection, face: Perimeter) -> Term:
        title, clause = "Perimeter at the face", "6.4.5(3)"
        if face.position is Position.INTERIOR:
            u_0 = self.length("u_0", face, title, clause)
        else:
            u_0 = self._face_at_edge(section, face)
            if face.hidden_length > 0:
                u_0 -= self.given("Δu", face.hidden_length, LENGTH, "Length hidden by openings")
            u_0 = self.step("u_0", u_0, LENGTH, title, clause)
        if u_0.value <= 0:
            raise CannotCheckError("openings hide nearly all of the control perimeter")
        return u_0

    def _face_at_edge(self, section: ControlSection, face: Perimeter) -> Term:
        footprint, d = section.support.footprint, section.d
        as_square = math.pi / 4 if footprint.round else 1.0
        sizes = [as_square * min(c, w) for c, w in zip(footprint.size, face.widths, strict=True)]
        across = next(iter(face.edges)).axis
        c_1 = self.given("c_1", sizes[across], LENGTH, "Side of the support across the edge")
        c_2 = self.given("c_2", sizes[1 - across], LENGTH, "Its other side")
        if face.position is Position.EDGE:
            return least(c_2 + 3 * d, c_2 + 2 * c_1)
        return least(3 * d, c_1 + c_2)
