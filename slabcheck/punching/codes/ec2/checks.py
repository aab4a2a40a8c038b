"""The punching checks of EN 1992-1-1:2004."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal, NamedTuple

from annotated_types import Interval

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint
from slabcheck.model.connection import (
    Layout,
    Position,
    ShearReinforcement,
    ShearSteel,
    Support,
    SupportName,
)
from slabcheck.model.national.ec2 import Values
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import Check, PunchingCode, check_name
from slabcheck.punching.codes.ec2 import beta, detailing, german
from slabcheck.punching.codes.ec2.concrete import Concrete, ShearStrength
from slabcheck.punching.codes.edge_moment import EdgeMoment, EdgeOptions, note_own_factor
from slabcheck.punching.codes.long_sides import counted_row_area, warn_of_wall
from slabcheck.punching.codes.top_steel import check_steel_against_cracking
from slabcheck.punching.geometry.plan import OpeningRule
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.sheet import OWN_VALUE
from slabcheck.sheet.term import Term, greatest, least, sin, sqrt
from slabcheck.sheet.units import Dimension

STRESS, LENGTH, NONE = Dimension.STRESS, Dimension.LENGTH, Dimension.NONE


@dataclass(frozen=True)
class Options(EdgeOptions, Values):
    beta: Annotated[float, Interval(ge=1, le=10)] | None = None
    """In place of the code's own β."""
    biaxial: Literal["6.43", "sum"] = "6.43"
    """At an interior column: expression (6.43), or the terms of (6.39) for both axes added."""


class ControlSection(NamedTuple):
    """The basic control section, with the force on it."""

    support: Support
    line: Perimeter
    u_1: Term
    d: Term
    beta: Term
    V_Ed: Term
    longest_side: float

    def stress(self, u: Term) -> Term:
        return self.beta * self.V_Ed / (u * self.d)


class Eurocode2004(PunchingCode[Options]):
    id = "ec2"
    name = "EN 1992-1-1:2004"
    label = "EC2"
    Options = Options
    uses = frozenset({"top"})

    def prepare(self) -> None:
        self.concrete, self.is_german = Concrete(self), self.options.annex == "de"
        if self.is_german:
            self.sheet.unconfirmed(
                "The German annex was not read itself. Its rules beyond the shear strength "
                "of an inner column are recalled."
            )
        else:
            warn_of_wall(self)

    def check_support(self, support: Support) -> Iterator[Check]:
        section = self._section(support)
        v_Ed = self.step("v_Ed", section.stress(section.u_1), STRESS, "Shear stress", "(6.38)")
        strength = self.concrete.shear_strength(support, section.line, section.d)
        name = check_name("basic", support)
        if support.reinforcement:
            yield from self._with_steel(name, section, support.reinforcement, v_Ed, strength)
        else:
            yield self.verify(name, "6.4.4(1)", section.line, section.u_1, v_Ed, strength.v_Rdc)
        if support.name is not SupportName.DROP_PANEL and not self.is_german:
            yield self._at_face(section)
        if support.name is self.connection.moment_support:
            self._check_top_steel(section)

    def _check_top_steel(self, section: ControlSection) -> None:
        support, line, concrete = section.support, section.line, self.concrete
        if any(overhang < support.d for overhang in self.connection.free_edges.values()):
            self.sheet.assume("The free edge has the edge bars of 9.3.1.4, as 6.4.2(5) requires.")
        clauses = "I.1.2(5)", "9.4.2", "Figure 9.9"
        edge = EdgeMoment(self, self.options, support, line)
        edge.check_effective_width(concrete.stress_block, 0.17, concrete.full_f_ck, clauses)
        factor = self.options.value("least_steel_factor")
        check_steel_against_cracking(
            self, support, concrete.full_f_ck, "9.3.1.1(1)", factor, concrete.eta_1
        )
        if self.is_german:
            german.check_least_moments(self, support, line, section.V_Ed, concrete.stress_block())

    def _section(self, support: Support) -> ControlSection:
        d = self.depth(support, "d", "(6.32)")
        footprint = self._loaded_area(support)
        longest = german.longest_side(self, support, footprint) if self.is_german else math.inf
        shadows = self.plan.shadows(OpeningRule(support.footprint, 6 * support.d, widen=True))
        outline = Outline.rounded(footprint, 2 * support.d)
        line = self.plan.perimeter(outline, shadows, longest_side=longest)
        u_1 = self.length("u_1", line, "Basic control perimeter", "6.4.2")
        # Clause 6.4 allows no relief for load inside u1, so only that on the support is deducted.
        face = self.plan.enclosure(Outline.rounded(support.footprint, 0))
        V_Ed = self.net_shear("V_Ed", face, "6.4.3")
        if self.options.beta is not None:
            note_own_factor(self, line)
            factor = self.given("β", self.options.beta, NONE, beta.TITLE, OWN_VALUE)
        elif not self.kind.has_moments:
            self.assume_simplified_factor()
            factor = self.national(f"beta_{line.position}")
        else:
            moments = beta.FromMoments(self, footprint, line, u_1, d, V_Ed)
            add_axes = self.options.biaxial == "sum"
            factor = (
                moments.by_german_annex(add_axes=add_axes)
                if self.is_german
                else moments.beta(add_axes=add_axes)
            )
        return ControlSection(support, line, u_1, d, factor, V_Ed, longest)

    def _loaded_area(self, support: Support) -> Footprint:
        """Away from edges, a short rectangular head counts as the circle of (6.34) and (6.35)."""
        footprint = support.footprint
        if footprint.round or not self._is_short_head(support):
            return footprint
        if self.plan.perimeter(Outline.rounded(footprint, 2 * support.d)).edges:
            return footprint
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

    def _with_steel(
        self,
        name: str,
        section: ControlSection,
        steel: ShearReinforcement,
        v_Ed: Term,
        strength: ShearStrength,
    ) -> Iterator[Check]:
        given, step = self.given, self.step
        support, line, u_1, d = section[:4]
        rows = self.rows(support, steel)
        A_sw = counted_row_area(self, rows, line, section.longest_side, "A_sw")
        if self.is_german:
            A_sw = german.counted_area(self, steel, A_sw)
        elif steel.type is ShearSteel.STUDS:
            self.sheet.assume("Studs count as links. Their approval may differ (6.4.5(5)).")
        f_ywk = given("f_ywk", steel.steel.strength, STRESS, "Yield strength")
        f_eff = least(250 + 0.25 * d, f_ywk / self.partial_factor("gamma_s"))
        f_eff = step("f_ywd,ef", f_eff, STRESS, "Strength of the shear steel", "6.4.5(1)")
        alpha = given("α", steel.angle, Dimension.ANGLE, "Angle to the slab")
        carried = 1.5 * self._rows_per_depth(steel, d) * A_sw * f_eff * sin(alpha) / (u_1 * d)
        title = "Shear strength with the steel"
        v_Rdcs = step("v_Rd,cs", 0.75 * strength.v_Rdc + carried, STRESS, title, "(6.52)")
        yield self.verify(name, "6.4.5(1)", line, u_1, v_Ed, v_Rdcs)

        self.sheet.heading("Maximum resistance")
        limit = self.national("k_max") * strength.for_maximum
        limit = step("v_Rd,lim", limit, STRESS, "Greatest shear strength", "(6.52)")
        yield self.verify("max", "6.4.5(1)", line, u_1, v_Ed, limit)

        yield self._outside_steel(section, rows, strength)
        detailing.check_shear_steel(self, support, rows, self.concrete.full_f_ck)

    def _outside_steel(self, section: ControlSection, rows: Rows, strength: ShearStrength) -> Check:
        self.sheet.heading("Outside the shear reinforcement")
        support, d = section.support, section.support.d
        beyond = self.national("k_out").value * d
        reach = greatest(6 * d, rows.steel.last + beyond).value
        shadows = self.plan.shadows(OpeningRule(support.footprint, reach, widen=True))
        outer = self.plan.perimeter(
            rows.rounded_outline(beyond),
            shadows,
            longest_side=section.longest_side,
            longest_gap=2 * d,
        )
        if rows.steel.layout is Layout.CROSS:
            self.sheet.unconfirmed("A gap between the arms counts d from each side (Figure 6.22).")
        u_out = self.length("u_out", outer, "Outer perimeter", "6.4.5(4)")
        v_out = self.step("v_Ed,out", section.stress(u_out), STRESS, "Shear stress", "(6.54)")
        v_Rdc = self.concrete.outside_steel(support, strength)
        return self.verify("outer", "6.4.5(4)", outer, u_out, v_out, v_Rdc)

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
        step, line = self.step, section.line
        face = Perimeter(Outline.rounded(section.support.footprint, 0), line.edges, line.shadows)
        u_0 = self._face_perimeter(section, face)
        v_Ed = step("v_Ed,0", section.stress(u_0), STRESS, "Shear stress", "(6.53)")
        limit = self.concrete.crushing_strength()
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
