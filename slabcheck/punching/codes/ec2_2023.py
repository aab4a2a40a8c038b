"""EN 1992-1-1:2023: clause 8.4."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple

from annotated_types import Interval

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint
from slabcheck.model.connection import Layout, ShearReinforcement, ShearSteel, Support
from slabcheck.model.national.ec2_2023 import Values
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import Check, check_name
from slabcheck.punching.codes.edge_moment import EdgeMoment, EdgeOptions, note_own_factor
from slabcheck.punching.codes.european import EuropeanCode
from slabcheck.punching.codes.footings import Cut
from slabcheck.punching.codes.free_edges import component, free_edges
from slabcheck.punching.codes.long_sides import (
    counted_row_area,
    longest_side,
    with_note_on_overhang,
)
from slabcheck.punching.codes.shear_rows import check_gap_between_arms, needed_steel
from slabcheck.punching.codes.top_steel import (
    StressBlock,
    check_steel_against_cracking,
    yield_stress,
)
from slabcheck.punching.geometry.plan import OpeningRule
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.sheet import OWN_VALUE
from slabcheck.sheet.term import Term, fraction, greatest, least, sqrt, within
from slabcheck.sheet.units import Dimension

STRESS, LENGTH, NONE = Dimension.STRESS, Dimension.LENGTH, Dimension.NONE


@dataclass(frozen=True)
class Options(EdgeOptions, Values):
    beta: Annotated[float, Interval(ge=1, le=10)] | None = None
    """In place of the code's own βe."""
    links: Literal["closed", "single"] | None = None
    """Closed stirrups may be thicker than single legs and open stirrups."""


class ControlSection(NamedTuple):
    """The control section, with its stress and what the concrete resists there."""

    line: Perimeter
    longest_side: float
    b_05: Term
    b_0: Term
    d_v: Term
    k_pb: Term
    tau_Ed: Term
    tau_Rdc: Term


class Eurocode2023(EuropeanCode[Options]):
    id = "ec2_2023"
    name = "EN 1992-1-1:2023"
    label = "EC23"
    Options = Options
    uses = frozenset({"top", "bottom", "spans", "r_s", "aggregate", "prestress.eccentricity"})

    def prepare(self) -> None:
        connection = self.connection
        if connection.concrete.lightweight:
            raise CannotCheckError("its Annex M, for lightweight concrete, is not covered")
        if connection.openings or any(connection.free_edges.values()):
            self.sheet.unconfirmed("Openings and overhangs follow the rules of the 2004 edition.")
        self.gamma_V = self.partial_factor("gamma_v")
        self.gamma_S = self.partial_factor("gamma_s")
        self.f_ck = connection.concrete.cylinder_strength(self.sheet)
        if self.f_ck.value > 100:
            title = "Cylinder strength"
            self.sheet.at_most("strength", self.f_ck, 100, STRESS, title, "5.1.3", mandatory=False)
        D_lower = self.aggregate_size("D_lower")
        if D_lower.value < 8:
            raise CannotCheckError("aggregate under 8 mm is outside its scope")
        roughness = D_lower * (60 / self.f_ck) ** 2 if self.f_ck.value > 60 else D_lower
        d_dg = least(16 + roughness, 40)
        self.d_dg = self.step("d_dg", d_dg, LENGTH, "Roughness of the crack", "8.2.1(4)")
        self.radii = self._zero_moment_radii()

    def _zero_moment_radii(self) -> tuple[Term, Term] | None:
        """They can only raise the resistance, so 0.22 L is not stretched to an oblong bay."""
        spans = self.connection.spans
        if self.connection.from_above and not self.connection.zero_moment_radii:
            if spans:
                self.sheet.unused("Not used by this code: {keys}.", keys="spans")
            return None
        if spans and not self.connection.zero_moment_radii and Footprint(*spans).aspect > 2:
            self.sheet.unused("The spans are not used, as one is more than twice the other.")
            return None
        return self.zero_moment_radii("a_p", "8.4.3(3)")

    def check_support(self, support: Support) -> Iterator[Check]:
        thinned = self.thinned(support)
        d_v, longest = self.depth(thinned, "d_v", "(8.91)"), longest_side(self.connection, thinned)

        def check(line: Perimeter) -> Iterator[Check]:
            section, name = self._section(thinned, d_v, line, longest), check_name("basic", support)
            if support.reinforcement:
                rows = self.rows(support, support.reinforcement)
                yield from self._with_steel(name, section, rows, support.h)
            else:
                yield self._compare(name, "8.4.3", section, self._or_minimum(section))
            EdgeMoment(self, support, line).check_equilibrium(self._stress_block)

        outline = Outline.rounded(support.footprint, thinned.d / 2)
        if self.fits(outline):
            shadows = self.plan.shadows(OpeningRule(support.footprint, 6 * thinned.d, widen=True))
            yield from self.on_worst_perimeter(check, outline, shadows, longest)
        if self.connection.footing:
            for axis in (0, 1):
                yield from self.pad.check_one_way_shear(support, axis, 1.0, self._one_way, "8.2.2")
            self.pad.check_bending(
                support, lambda *bars: self._stress_block().of_bars(self, *bars), "8.1.2"
            )
        check_steel_against_cracking(self, support, self.f_ck, "12.2(2)")

    def _one_way(self, cut: Cut) -> Term:
        """Over d, though the code takes the stress over z = 0.9d."""
        root = (100 * cut.A_s() / cut.d * self.f_ck * self.d_dg / cut.d) ** fraction(1, 3)
        tau = 0.66 / self.gamma_V * root
        if self.connection.steel:
            tau = greatest(tau, self._least_strength(cut.d))
        return 0.9 * self.step("τ_Rd,c", tau, STRESS, "Shear strength of the concrete", "(8.27)")

    def _stress_block(self) -> StressBlock:
        eta_cc = least((40 / self.f_ck) ** fraction(1, 3), 1)
        f_cd = eta_cc * self.national("k_tc") * self.f_ck / self.partial_factor("gamma_c")
        f_cd = self.step("f_cd", f_cd, STRESS, "Design strength", "5.1.6(1)")
        return StressBlock(f_cd, yield_stress(self, self.gamma_S), "8.1.2")

    def _section(
        self, support: Support, d_v: Term, line: Perimeter, longest: float
    ) -> ControlSection:
        step, footprint, outline, inside = self.step, support.footprint, line.outline, line
        b_05 = self.length("b_0,5", line, "Basic control perimeter", "8.4.2")
        if (self.connection.footing or self.connection.raft) and not support.reinforcement:
            self.sheet.unconfirmed(
                "The ground's pressure is deducted out to 0.67 dv from the face."
            )
            inside = self.plan.enclosure(Outline.rounded(footprint, 0.67 * support.d))
        V_Ed = self.net_of_ground("V_Ed", inside, "8.4.2")
        tau_Ed = self._beta(line, V_Ed) * V_Ed / (b_05 * d_v)
        tau_Ed = step("τ_Ed", tau_Ed, STRESS, "Shear stress", "(8.92)")

        # The gradient of the shear is that of the whole slab, whatever openings hide.
        face = Perimeter(Outline.rounded(footprint, 0), line.edges, longest_side=longest)
        b_0 = self.length("b_0", face, "Perimeter at the face", "8.4.3(1)")
        whole = b_05
        if line.hidden_length > 0:
            uncut = Perimeter(outline, line.edges, longest_side=longest)
            whole = self.length("b_0,5,all", uncut, "Perimeter without openings", "8.4.2")
        gradient = step("g", greatest(1 - b_0 / whole, 0.01), NONE, "Shear gradient", "(8.96)")
        k_pb = within(3.6 * sqrt(gradient), 1, 2.5)
        k_pb = step("k_pb", k_pb, NONE, "Gradient factor", "(8.96)")
        if self.connection.prestress:
            k_pp = self._prestress_factor(support, d_v, gradient)
            tau_Rdc = self._concrete_strength(support, d_v, k_pb * k_pp)
            # Compression keeps the crack narrow, so it also leaves the shear steel less strained.
            k_pb = k_pb * greatest(k_pp, 1)
        else:
            tau_Rdc = self._concrete_strength(support, d_v, k_pb)
        return ControlSection(line, longest, b_05, b_0, d_v, k_pb, tau_Ed, tau_Rdc)

    def _beta(self, line: Perimeter, V_Ed: Term) -> Term:
        if self.options.beta is not None:
            note_own_factor(self, line)
            return self.given("β_e", self.options.beta, NONE, "Eccentricity factor", OWN_VALUE)
        return self.eccentricity_factor(
            line,
            lambda: self.national(f"beta_{self.place(line)}"),
            lambda: self._refined_beta(line, V_Ed),
        )

    def _refined_beta(self, line: Perimeter, V_Ed: Term) -> Term:
        step, title = self.step, "Eccentricity factor"
        e = self.eccentricities(line.centroid, V_Ed, "Table 8.3")
        normals = [edge.angle for edge in free_edges(line)]
        if not normals:
            e_b = sqrt(e[0] ** 2 + e[1] ** 2)
        elif len(normals) == 1:
            e_b = 0.5 * abs(component(e, normals[0])) + abs(component(e, normals[0] + 90))
        else:
            e_b = 0.27 * (abs(component(e, normals[0])) + abs(component(e, normals[1])))
        e_b = step("e_b", e_b, LENGTH, "Equivalent eccentricity", "Table 8.3")
        b_x, b_y = self.widths(line)
        return step(
            "β_e", greatest(1 + 1.1 * e_b / sqrt(b_x * b_y), 1.05), NONE, title, "Table 8.3"
        )

    def _concrete_strength(self, support: Support, d_v: Term, k_pb: Term) -> Term:
        rho_l, length = self.mean_steel_ratio(support, "(8.95)"), d_v
        if self.radii:
            a_p = greatest(sqrt(self.radii[0] * self.radii[1]), d_v)
            a_p = self.step("a_p", a_p, LENGTH, "Distance to zero moment", "(8.98)")
            length = least(sqrt(a_p * d_v / 8), d_v)
            length = self.step("a_pd", length, LENGTH, "Depth, allowing for a short span", "(8.97)")
        root = (100 * rho_l * self.f_ck * self.d_dg / length) ** fraction(1, 3)
        tau = least(0.6 / self.gamma_V * k_pb * root, 0.5 / self.gamma_V * sqrt(self.f_ck))
        return self.step("τ_Rd,c", tau, STRESS, "Shear strength of the concrete", "(8.94)")

    def _prestress_factor(self, support: Support, d: Term, gradient: Term) -> Term:
        assert self.connection.prestress is not None
        height, title = self.connection.prestress.eccentricity, "Prestress factor"
        e_p = self.given("e_p", height, LENGTH, "Height of the tendons above mid-depth")
        factors = []
        for axis, sigma in zip("xy", self.prestress(support), strict=True):
            gain = 0.47 * abs(sigma) / (gradient * sqrt(self.f_ck))
            k_N = sqrt(1 + gain * (1 + 6 * e_p / d)) if sigma.value >= 0 else 1 / sqrt(1 + gain)
            factors.append(self.step(f"k_pp,{axis}", k_N, NONE, title, "(8.99) to (8.103)"))
        return self.step("k_pp", sqrt(factors[0] * factors[1]), NONE, title, "(8.102)")

    def _or_minimum(self, section: ControlSection) -> Term:
        """Below τRdc,min no further check is needed, so it is a floor to the resistance."""
        if self.connection.steel is None or self.connection.prestress:
            return section.tau_Rdc
        tau = greatest(section.tau_Rdc, self._least_strength(section.d_v))
        return self.step("τ_Rd", tau, STRESS, "Design shear strength", "(8.87)")

    def _least_strength(self, d: Term) -> Term:
        f_yk = self.given("f_yk", self.steel.strength, STRESS, "Yield strength")
        floor = 11 / self.gamma_V * sqrt(self.f_ck * self.d_dg / (f_yk / self.gamma_S * d))
        return self.step("τ_Rdc,min", floor, STRESS, "Least shear strength", "(8.20)")

    def _with_steel(
        self, name: str, section: ControlSection, rows: Rows, h: float
    ) -> Iterator[Check]:
        steel, d_v = rows.steel, section.d_v
        if steel.type is ShearSteel.BENT_BARS:
            raise CannotCheckError("its rules for bent bars are not covered")
        self.proportional = False
        yield self._compare(name, "8.4.4", section, self._strength_with_steel(section, rows))

        self.sheet.heading("Maximum resistance")
        base = self.national("eta_sys_studs" if steel.type is ShearSteel.STUDS else "eta_sys_links")
        eta_sys = greatest(base + 0.63 * (section.b_0 / d_v) ** fraction(1, 4), 1)
        title = "Most that shear steel may multiply by"
        eta_sys = self.step("η_sys", eta_sys, NONE, title, "(8.110), (8.111)")
        limit = eta_sys * section.tau_Rdc
        limit = self.step("τ_Rd,max", limit, STRESS, "Greatest shear strength", "(8.109)")
        yield self._compare("max", "8.4.4", section, limit)

        yield self._outside_steel(section, rows)
        if not self.is_rival:
            self._check_detailing(rows, d_v.value, h)

    def _strength_with_steel(self, section: ControlSection, rows: Rows) -> Term:
        given, step, steel, d_v = self.given, self.step, rows.steel, section.d_v
        A_row = counted_row_area(self, rows, section.line, section.longest_side)
        s_0 = given("s_0", steel.first, LENGTH, "First row")
        s_1 = given("s_1", steel.spacing, LENGTH, "Spacing of rows")
        s_r = step("s_r", greatest(s_0 + s_1 / 2, s_1), LENGTH, "Spacing of rows", "8.4.4(1)")
        rho_w = A_row / (s_r * section.b_05)
        rho_w = step("ρ_w", rho_w, Dimension.PERCENT, "Ratio of shear steel", "(8.107)")
        f_ywk = given("f_ywk", steel.steel.strength, STRESS, "Yield strength")
        rho_min = 0.08 * sqrt(self.f_ck) / f_ywk
        rho_min = step("ρ_w,min", rho_min, Dimension.PERCENT, "Least amount", "(12.4)")
        title = "Ratio of shear steel"
        self.sheet.at_least("minimum_amount", rho_w, rho_min, Dimension.PERCENT, title, "(12.4)")
        f_ywd = step("f_ywd", f_ywk / self.gamma_S, STRESS, "Design yield strength", "5.2.4")
        phi = given("φ_w", steel.diameter, LENGTH, "Diameter of the shear steel")
        eta_c = step("η_c", section.tau_Rdc / section.tau_Ed, NONE, "Concrete's share", "(8.105)")
        eta_s = d_v / (150 * phi) + sqrt(15 * self.d_dg / d_v) / (eta_c * section.k_pb) ** 1.5
        eta_s = step("η_s", least(eta_s, 0.8), NONE, "Steel's share", "(8.106)")
        # Below τRd,c the steel is idle, and ηc above 1 would credit the concrete with too much.
        tau = least(eta_c, 1) * section.tau_Rdc + eta_s * rho_w * f_ywd
        tau = greatest(tau, rho_w * f_ywd)
        return step("τ_Rd,cs", tau, STRESS, "Shear strength with the steel", "(8.104)")

    def _outside_steel(self, section: ControlSection, rows: Rows) -> Check:
        self.sheet.heading("Outside the shear reinforcement")
        d_out = self.outer_depth(section.d_v, "(8.108)")
        reach = rows.steel.last + 6 * section.d_v.value
        openings = OpeningRule(rows.footprint, reach, widen=True)
        line = self.plan.perimeter(
            rows.rounded_outline(d_out.value / 2),
            self.plan.shadows(openings),
            longest_side=section.longest_side,
            longest_gap=3 * d_out.value,
        )
        b_out = self.length("b_0,5,out", line, "Outer perimeter", "8.4.4(7)")
        # (8.112) solved for the stress at b0,5 that this outer perimeter allows.
        allowed = section.tau_Rdc * d_out / section.d_v * sqrt(b_out / section.b_05)
        title = "Stress that the outer perimeter allows"
        allowed = self.step("τ_Rd,out", allowed, STRESS, title, "(8.112)")
        check = self.verify("outer", "8.4.4(7)", line, b_out, section.tau_Ed, allowed)
        return with_note_on_overhang(self, check)

    def _check_detailing(self, rows: Rows, d: float, h: float) -> None:
        sheet, steel, clause = self.sheet, rows.steel, "12.5.1"
        sheet.unconfirmed("The detailing rules of 12.5.1 were not read in the standard itself.")
        title = "Slab thickness with shear steel"
        sheet.at_least("thickness", h, 200, LENGTH, title, "12.4.2(2)")
        sheet.at_least("rows", steel.rows, 2, NONE, "Number of rows", clause)
        sheet.at_most("first_row", steel.first, d / 2, LENGTH, "First row", clause)
        sheet.at_least(
            "nearest_row", steel.first, 0.3 * d, LENGTH, "First row", clause, mandatory=False
        )
        sheet.at_most("spacing", steel.spacing, 0.75 * d, LENGTH, "Spacing of rows", clause)
        if self.connection.raft:
            title = "Spacing of rows"
            sheet.at_most(
                "base_spacing", steel.spacing, d / 2, LENGTH, title, clause, mandatory=False
            )
        needed = needed_steel(
            self, rows, lambda at: rows.tangential_spacing(at) / (1.5 * d if at <= 2 * d else 3 * d)
        )
        gap = rows.tangential_spacing(needed.last_within(2 * d))
        sheet.at_most("tangential_spacing", gap, 1.5 * d, LENGTH, "Spacing along a row", clause)
        check_gap_between_arms(sheet, rows, needed.last_within(2 * d), d, clause)
        if steel.layout is Layout.RADIAL:
            last, title = rows.tangential_spacing(needed.last), "Spacing along the last row"
            sheet.at_most("outer_tangential_spacing", last, 3 * d, LENGTH, title, clause)
        self._check_diameter(steel, d)

    def _check_diameter(self, steel: ShearReinforcement, d: float) -> None:
        size, links, clause = sqrt(d / 200), self.options.links, "(12.7) to (12.9)"
        is_stud, title = steel.type is ShearSteel.STUDS, "Diameter of the shear steel"
        thickest = (16 if is_stud else 10 if links == "single" else 11) * size
        self.sheet.at_most("diameter", steel.diameter, thickest, LENGTH, title, clause)
        if links is None and not is_stud and 10 * size.value < steel.diameter <= thickest.value:
            self.sheet.warn(
                "Links this thick must be closed stirrups, not single legs (12.5.1). "
                'If they are, set links = "closed".'
            )

    def _compare(self, name: str, clause: str, section: ControlSection, strength: Term) -> Check:
        check = self.verify(name, clause, section.line, section.b_05, section.tau_Ed, strength)
        return with_note_on_overhang(self, check)
