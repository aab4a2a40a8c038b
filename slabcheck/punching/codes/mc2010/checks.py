"""The punching checks of the fib Model Code 2010."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from annotated_types import Interval

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.model.connection import Position, ShearReinforcement, ShearSteel, Support
from slabcheck.model.national.mc2010 import Values
from slabcheck.punching.code import Check, PunchingCode, check_name
from slabcheck.punching.codes.edge_moment import EdgeMoment, EdgeOptions
from slabcheck.punching.codes.long_sides import counted_row_area, longest_side, outer_perimeter
from slabcheck.punching.codes.mc2010 import detailing
from slabcheck.punching.codes.mc2010.rotation import Rotation
from slabcheck.punching.codes.top_steel import StressBlock, check_steel_against_cracking
from slabcheck.punching.geometry.plan import OpeningRule
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import PI, Term, cos, greatest, least, sin, sqrt
from slabcheck.sheet.units import Dimension

STRESS, LENGTH, NONE = Dimension.STRESS, Dimension.LENGTH, Dimension.NONE
_APPROXIMATE_K_E = {Position.INTERIOR: 0.90, Position.EDGE: 0.70, Position.CORNER: 0.65}
_BOND_STRENGTH = 3.0


@dataclass(frozen=True)
class Options(EdgeOptions, Values):
    level: Literal[1, 2, 3] | None = None
    """Left out, it is the highest level that the inputs allow."""
    k_e: Annotated[float, Interval(ge=0.1, le=1)] | None = None
    """In place of the approximate value, where no moment is given."""
    k_sys: Annotated[float, Interval(ge=1, le=2.8)] | None = None
    """Left out: 2.8 for closely spaced studs, and 2.0 for other shear reinforcement."""
    edge_strip: Literal["narrow", "full"] = "narrow"
    """Whether the support strip narrows to b_sr at an edge."""


class ControlSection(NamedTuple):
    """A shear-resisting control section, with the force on it."""

    line: Perimeter
    b_0: Term
    d_v: Term
    k_e: Term
    V_Ed: Term
    e_u: tuple[Term, Term]


class ModelCode2010(PunchingCode[Options]):
    id = "mc2010"
    name = "fib Model Code 2010"
    label = "MC10"
    Options = Options
    uses = frozenset(
        {"top", "spans", "r_s", "aggregate", "strip_moments", "prestress.eccentricity"}
    )

    def prepare(self) -> None:
        level = self._level()
        self.proportional = level == 1
        self.gamma_c = self.partial_factor("gamma_c")
        self.gamma_s = self.partial_factor("gamma_s")
        self.f_ck = self.connection.concrete.cylinder_strength(self.sheet)
        if self.f_ck.value > 120:
            title = "Cylinder strength"
            self.sheet.at_most("strength", self.f_ck, 120, STRESS, title, "5.1.2", mandatory=False)
        f_cd = self.step("f_cd", self.f_ck / self.gamma_c, STRESS, "Design strength", "7.2.3.1")
        f_yk = self.given("f_yk", self.steel.strength, STRESS, "Yield strength")
        f_yd = self.step("f_yd", f_yk / self.gamma_s, STRESS, "Design yield strength", "7.2.3.2")
        k_dg = greatest(32 / (16 + self._aggregate()), 0.75)
        self.k_dg = self.step("k_dg", k_dg, NONE, "Aggregate factor", "7.3-62")
        narrow = self.options.edge_strip == "narrow"
        self.rotation = Rotation(self, level, f_cd, f_yd, narrow_at_edges=narrow)
        self.block = StressBlock(f_cd, f_yd, "7.2.3.1")

    def check_support(self, support: Support) -> Iterator[Check]:
        thinned = self.thinned(support)
        self.longest_side = longest_side(self.connection, thinned)
        line = self._basic_perimeter(thinned)
        yield from self._check_punching(thinned, line)
        EdgeMoment(self, self.options, support, line).check_equilibrium(lambda: self.block)
        check_steel_against_cracking(self, support, self.f_ck, "7.13.5.2")

    def _check_punching(self, support: Support, line: Perimeter) -> Iterator[Check]:
        d = self.depth(support, "d_v", "7.3.5.2")
        section = self._section(line, d)
        psi = self.rotation.at(support, section.line, d, section.V_Ed, section.e_u)
        k_psi = least(1 / (1.5 + 0.9 * self.k_dg * psi * d), 0.6)
        k_psi = self.step("k_ψ", k_psi, NONE, "Rotation factor", "7.3-63")
        v_Rdc = k_psi * sqrt(self.f_ck) / self.gamma_c
        v_Rdc = self.step("v_Rd,c", v_Rdc, STRESS, "Shear strength of the concrete", "7.3-61")
        name, steel = check_name("basic", support), support.reinforcement
        if steel is None:
            yield self._compare(name, "7.3-61", section, v_Rdc)
            return
        rows = self.rows(support, steel)
        yield self._with_steel(name, section, rows, psi, v_Rdc)
        yield self._maximum(section, steel, k_psi)
        yield self._outside_steel(section, rows, v_Rdc)
        detailing.check_shear_steel(self, rows, support.d)

    def _level(self) -> int:
        connection, level = self.connection, self.options.level
        if level is None:
            analysed = connection.zero_moment_radii and self.kind.has_strip_moments
            level = 1 if connection.top is None else 3 if analysed else 2
            self.sheet.assume(
                "Level {level} applies: the highest that the inputs allow.", level=level
            )
        if level == 1 and (connection.top or connection.prestress):
            self.sheet.unused(
                "The rotation of level I takes no account of the top steel or of prestress."
            )
        if level < 3 and self.kind.has_strip_moments:
            self.sheet.unused("Only level III uses strip_moments.")
        return level

    def _aggregate(self) -> Term:
        if self.connection.concrete.lightweight or self.f_ck.value > 70:
            self.sheet.unconfirmed(
                "Cracks run through lightweight aggregate, and through any above C70: dg = 0."
            )
            return self.given("d_g", 0.0, LENGTH, "Aggregate size")
        return self.aggregate_size("d_g")

    def _basic_perimeter(self, support: Support) -> Perimeter:
        d = support.d
        shadows = self.plan.shadows(OpeningRule(support.footprint, 5.5 * d))
        if self.connection.openings:
            self.sheet.unconfirmed("Openings count within 5 dv of the control perimeter.")
        longest = self.longest_side
        if not support.footprint.round and greatest(*support.footprint.size).value > longest:
            self.sheet.unconfirmed("Of each straight side, at most 3 dv counts.")
        outline = Outline.rounded(support.footprint, d / 2)
        return self.plan.perimeter(outline, shadows, longest_side=longest)

    def _section(self, line: Perimeter, d_v: Term) -> ControlSection:
        step, title = self.step, "Eccentricity factor"
        b_1 = self.length("b_1", line, "Basic control perimeter", "7.3.5.2")
        V_Ed = self.net_shear("V_Ed", line, "7.3.5.2")
        A = self.given("A_1", line.area, Dimension.PLAN_AREA, "Area inside the perimeter")
        b_u = step("b_u", sqrt(4 * A / PI), LENGTH, "Diameter of an equal circle", "7.3.5.2")
        if self.kind.has_moments:
            if self.options.k_e is not None:
                self.sheet.unused("The option k_e is not used, as moments were given.")
            e_x, e_y = self.eccentricities(line.centroid, V_Ed, "7.3.5.2")
            k_e = step("k_e", 1 / (1 + sqrt(e_x**2 + e_y**2) / b_u), NONE, title, "7.3-59")
        else:
            k_e = self._approximate_k_e(line.position)
            implied = b_u * (1 / k_e - 1)
            e_x = e_y = step("e_u", implied, LENGTH, "Eccentricity that k_e implies", OWN_METHOD)
        b_0 = step("b_0", k_e * b_1, LENGTH, "Shear-resisting perimeter", "7.3-58")
        return ControlSection(line, b_0, d_v, k_e, V_Ed, (e_x, e_y))

    def _approximate_k_e(self, position: Position) -> Term:
        if self.options.k_e is not None:
            return self.given("k_e", self.options.k_e, NONE, "Eccentricity factor")
        self.assume_simplified_factor()
        return self.given("k_e", _APPROXIMATE_K_E[position], NONE, "Eccentricity factor", "7.3.5.2")

    def _with_steel(
        self, name: str, section: ControlSection, rows: Rows, psi: Term, v_Rdc: Term
    ) -> Check:
        given, step, steel, d = self.given, self.step, rows.steel, section.d_v
        self.sheet.unconfirmed(
            "Rows count from 0.35 dv to dv, with a bond strength of 3 MPa. The outer perimeter "
            "and the detailing rules were not read in the Model Code itself."
        )
        A_row = counted_row_area(self, rows, section.line, self.longest_side)
        crossing = steel.rows_between(0.35 * d.value, d.value)
        n_r = given("n_r", crossing, NONE, "Rows that cross the shear crack", "7.3.5.3")
        A_sw = step("ΣA_sw", n_r * A_row, Dimension.AREA, "Shear steel that counts", "7.3.5.3")
        f_ywk = given("f_ywk", steel.steel.strength, STRESS, "Yield strength")
        f_ywd = step("f_ywd", f_ywk / self.gamma_s, STRESS, "Design yield strength", "7.2.3.2")
        E_s = given("E_s", steel.steel.modulus, STRESS, "Modulus of steel")
        f_bd = given("f_bd", _BOND_STRENGTH if steel.steel.ribbed else 0.0, STRESS, "Bond strength")
        phi = given("φ_w", steel.diameter, LENGTH, "Diameter of the shear steel")
        alpha = given("α", steel.angle, Dimension.ANGLE, "Angle to the slab")
        sigma = E_s * psi / 6 * (sin(alpha) + cos(alpha)) * (sin(alpha) + f_bd * d / (f_ywd * phi))
        sigma = step("σ_swd", least(sigma, f_ywd), STRESS, "Stress in the shear steel", "7.3-65")
        V_Rds = A_sw * section.k_e * sigma * sin(alpha)
        V_Rds = step("V_Rd,s", V_Rds, Dimension.FORCE, "Force in the shear steel", "7.3-64")
        at_yield, title = A_sw * section.k_e * f_ywd, "Yield force of the shear steel"
        half = 0.5 * section.V_Ed
        self.sheet.at_least("minimum_amount", at_yield, half, Dimension.FORCE, title, "7.3-68")
        v_Rd = v_Rdc + V_Rds / (section.b_0 * d)
        v_Rd = step("v_Rd", v_Rd, STRESS, "Shear strength with the steel", "7.3-60")
        return self._compare(name, "7.3-60", section, v_Rd)

    def _maximum(self, section: ControlSection, steel: ShearReinforcement, k_psi: Term) -> Check:
        self.sheet.heading("Maximum resistance")
        system = self.options.k_sys or self._system_factor(steel, section.d_v.value)
        k_sys = self.given(
            "k_sys", system, NONE, "Most that shear steel may multiply by", "7.3.5.3"
        )
        limit = least(k_sys * k_psi, 1) * sqrt(self.f_ck) / self.gamma_c
        limit = self.step("v_Rd,max", limit, STRESS, "Greatest shear strength", "7.3-69")
        return self._compare("max", "7.3-69", section, limit)

    def _system_factor(self, steel: ShearReinforcement, d: float) -> float:
        if steel.type is not ShearSteel.STUDS:
            return 2.0
        self.sheet.unconfirmed(
            "Studs earn k_sys = 2.8 with a first row within 0.5 dv and rows within 0.6 dv."
        )
        if steel.first > 0.5 * d + 1e-6 or steel.spacing > 0.6 * d + 1e-6:
            return 2.0
        self.sheet.assume("The studs' heads are at least three times their shank.")
        return 2.8

    def _outside_steel(self, inner: ControlSection, rows: Rows, v_Rdc: Term) -> Check:
        self.sheet.heading("Outside the shear reinforcement")
        d_out = self.outer_depth(inner.d_v, "7.3.5.5")
        reach = rows.steel.last + 5.5 * inner.d_v.value
        openings = OpeningRule(rows.footprint, reach)
        line = outer_perimeter(self.plan, rows, d_out.value, openings, self.longest_side)
        return self._compare("outer", "7.3.5.5", self._section(line, d_out), v_Rdc)

    def _compare(self, name: str, clause: str, section: ControlSection, strength: Term) -> Check:
        v_Ed = section.V_Ed / (section.b_0 * section.d_v)
        v_Ed = self.step("v_Ed", v_Ed, STRESS, "Shear stress", clause)
        return self.verify(name, clause, section.line, section.b_0, v_Ed, strength)
