"""The punching checks of the fib Model Code 2010."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Literal, NamedTuple

from annotated_types import Interval

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shadows import Shadow
from slabcheck.model.connection import ShearReinforcement, ShearSteel, Support
from slabcheck.model.national.mc2010 import Values
from slabcheck.punching.code import Check, check_name
from slabcheck.punching.codes.edge_moment import EdgeMoment, EdgeOptions
from slabcheck.punching.codes.european import EuropeanCode
from slabcheck.punching.codes.footings import Cut
from slabcheck.punching.codes.free_edges import component
from slabcheck.punching.codes.long_sides import (
    counted_row_area,
    longest_side,
    with_note_on_overhang,
)
from slabcheck.punching.codes.mc2010 import detailing
from slabcheck.punching.codes.mc2010.rotation import Rotation
from slabcheck.punching.codes.top_steel import StressBlock, check_steel_against_cracking
from slabcheck.punching.geometry.plan import OpeningRule
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import PI, Term, cos, greatest, least, sin, sqrt
from slabcheck.sheet.units import Dimension

STRESS, LENGTH, NONE = Dimension.STRESS, Dimension.LENGTH, Dimension.NONE
_APPROXIMATE_K_E = {
    "interior": 0.9,
    "edge": 0.7,
    "corner": 0.65,
    "wall_end": 0.7,
    "wall_corner": 0.75,
}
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


class ModelCode2010(EuropeanCode[Options]):
    id = "mc2010"
    name = "fib Model Code 2010"
    label = "MC10"
    Options = Options
    uses = frozenset(
        {"top", "bottom", "spans", "r_s", "aggregate", "strip_moments", "prestress.eccentricity"}
    )

    def run(self) -> list[Check]:
        checks = super().run()
        lacks_level_two = self.connection.from_above or self.connection.wall
        if (
            lacks_level_two
            and self.rotation.level == 1
            and any(in_any_case(check.demand > check.resistance) for check in checks)
        ):
            self.sheet.warn(
                "It fails at level I, which takes the bars as yielding and is only a first check. "
                "Level III may pass: give r_s and strip_moments from an elastic analysis."
            )
        return checks

    def prepare(self) -> None:
        level = self._level()
        if level > 1 or self.connection.footing:
            self.proportional = False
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
        d = self.depth(thinned, "d_v", "7.3.5.2")

        def check(line: Perimeter) -> Iterator[Check]:
            yield from self._check_punching(thinned, line, d)
            EdgeMoment(self, support, line).check_equilibrium(lambda: self.block)

        outline = Outline.rounded(support.footprint, thinned.d / 2)
        if self.fits(outline):
            shadows = self._shadows(thinned)
            yield from self.on_worst_perimeter(check, outline, shadows, self.longest_side)
        if self.connection.footing:
            for axis in (0, 1):
                yield from self.pad.check_one_way_shear(support, axis, 1.0, self._one_way, "7.3.3")
            self.pad.check_bending(support, partial(self.block.of_bars, self), "7.2.3.1")
        check_steel_against_cracking(self, support, self.f_ck, "7.13.5.2")

    def _one_way(self, cut: Cut) -> Term:
        """Level II, over d though the code takes it over z."""
        z = self.step("z", 0.9 * cut.d, LENGTH, "Lever arm", "7.3.3.1")
        strain = (cut.m() / z + cut.v) / (2 * self.rotation.E_s * cut.A_s())
        strain = self.step("ε_x", strain, NONE, "Strain at mid-depth", "7.3-16")
        k_v = 0.4 / (1 + 1500 * strain) * 1300 / (1000 + self.k_dg * z)
        k_v = self.step("k_v", k_v, NONE, "Coefficient of shear strength", "7.3-21")
        v_Rdc = k_v * least(sqrt(self.f_ck), 8) / self.gamma_c * z / cut.d
        return self.step("v_Rd,c", v_Rdc, STRESS, "Shear strength of the concrete", "7.3-17")

    def _check_punching(self, support: Support, line: Perimeter, d: Term) -> Iterator[Check]:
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
        yield from self._outside_steel(section, rows, v_Rdc)
        if not self.is_rival:
            detailing.check_shear_steel(self, rows, support.d)

    def _level(self) -> int:
        connection, level = self.connection, self.options.level
        if level is None:
            analysed = connection.zero_moment_radii and self.kind.has_strip_moments
            level = 1 if connection.tension_bars is None else 3 if analysed else 2
            if level == 2 and (connection.from_above or connection.wall):
                self.sheet.rely_on(
                    "Level II has no strip moment for a wall or a load from above, so level I "
                    "applies. For level III, give r_s and strip_moments."
                )
                return 1
            self.sheet.assume(
                "Level {level} applies: the highest that the inputs allow.", level=level
            )
        if level == 1 and (connection.tension_bars or connection.prestress):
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

    def _shadows(self, support: Support) -> tuple[Shadow, ...]:
        if self.connection.openings:
            self.sheet.unconfirmed("Openings count within 5 dv of the control perimeter.")
        if not support.footprint.round:
            is_long = greatest(*support.footprint.size).value > self.longest_side
            self.sheet.where(is_long).unconfirmed("Of each straight side, at most 3 dv counts.")
        return self.plan.shadows(OpeningRule(support.footprint, 5.5 * support.d))

    def _section(self, line: Perimeter, d_v: Term) -> ControlSection:
        step, title = self.step, "Eccentricity factor"
        b_1 = self.length("b_1", line, "Basic control perimeter", "7.3.5.2")
        V_Ed = self.net_of_ground("V_Ed", line, "7.3.5.2")
        A = self.given("A_1", line.area, Dimension.PLAN_AREA, "Area inside the perimeter")
        b_u = step("b_u", sqrt(4 * A / PI), LENGTH, "Diameter of an equal circle", "7.3.5.2")
        is_approximate = self._is_approximate()
        if is_approximate:
            k_e = self._approximate_k_e(line)
            implied = b_u * (1 / k_e - 1)
            e_x = e_y = step("e_u", implied, LENGTH, "Eccentricity that k_e implies", OWN_METHOD)
        if self.is_eccentric(line) or not is_approximate:
            e = self._along_bars(self.eccentricities(line.centroid, V_Ed, "7.3.5.2"))
            refined = 1 / (1 + sqrt(e[0] ** 2 + e[1] ** 2) / b_u)
            if is_approximate:
                refined, e = (
                    least(refined, k_e),
                    (greatest(abs(e[0]), e_x), greatest(abs(e[1]), e_y)),
                )
            k_e, (e_x, e_y) = step("k_e", refined, NONE, title, "7.3-59"), e
        b_0 = step("b_0", k_e * b_1, LENGTH, "Shear-resisting perimeter", "7.3-58")
        return ControlSection(line, b_0, d_v, k_e, V_Ed, (e_x, e_y))

    def _is_approximate(self) -> bool:
        if self.options.k_e is None:
            return self.takes_simplified_factor()
        if self.kind.has_moments and not self.connection.wall:
            self.sheet.unused("The option k_e is not used, as moments were given.")
            return False
        return True

    def _approximate_k_e(self, line: Perimeter) -> Term:
        if self.options.k_e is not None:
            return self.given("k_e", self.options.k_e, NONE, "Eccentricity factor")
        if self.connection.wall:
            self.sheet.unconfirmed("k_e is 0.75 at a wall's corner. Its end takes an edge's 0.7.")
        k_e = _APPROXIMATE_K_E[self.place(line)]
        return self.given("k_e", k_e, NONE, "Eccentricity factor", "7.3.5.2")

    def _along_bars(self, e: tuple[Term, Term]) -> tuple[Term, Term]:
        if not (angle := self.connection.bar_angle):
            return e
        title = "Eccentricity along these bars"
        return (
            self.step("e_u,x", component(e, angle), LENGTH, title),
            self.step("e_u,y", component(e, angle + 90), LENGTH, title),
        )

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
        self.sheet.rely_on("The studs' heads are at least three times their shank.")
        return 2.8

    def _outside_steel(self, inner: ControlSection, rows: Rows, v_Rdc: Term) -> list[Check]:
        self.sheet.heading("Outside the shear reinforcement")
        d_out = self.outer_depth(inner.d_v, "7.3.5.5")
        reach = rows.steel.last + 5.5 * inner.d_v.value
        return self.on_worst_perimeter(
            lambda line: [self._compare("outer", "7.3.5.5", self._section(line, d_out), v_Rdc)],
            rows.rounded_outline(d_out.value / 2),
            self.plan.shadows(OpeningRule(rows.footprint, reach)),
            self.longest_side,
            longest_gap=3 * d_out.value,
        )

    def _compare(self, name: str, clause: str, section: ControlSection, strength: Term) -> Check:
        v_Ed = section.V_Ed / (section.b_0 * section.d_v)
        v_Ed = self.step("v_Ed", v_Ed, STRESS, "Shear stress", clause)
        check = self.verify(name, clause, section.line, section.b_0, v_Ed, strength)
        return with_note_on_overhang(self, check)
