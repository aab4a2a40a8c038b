"""BS 8110-1:1997: clauses 3.7.6 and 3.7.7."""

import math
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Annotated, NamedTuple

from annotated_types import Interval

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shadows import Shadow
from slabcheck.model.connection import Layout, ShearSteel, Support, SupportName
from slabcheck.model.national.bs8110 import Values
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import Check, check_name
from slabcheck.punching.codes.bs8110.capital import effective_head
from slabcheck.punching.codes.bs8110.shear_force import effective_shear
from slabcheck.punching.codes.edge_moment import EdgeMoment, EdgeOptions
from slabcheck.punching.codes.european import EuropeanCode
from slabcheck.punching.codes.footings import Cut
from slabcheck.punching.codes.long_sides import borrowed_side
from slabcheck.punching.codes.shear_rows import needed_steel
from slabcheck.punching.codes.top_steel import StressBlock, check_least_steel
from slabcheck.punching.geometry.plan import OpeningRule
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, fraction, greatest, interpolated, least, sin, sqrt
from slabcheck.sheet.units import Dimension

STRESS, LENGTH, NONE = Dimension.STRESS, Dimension.LENGTH, Dimension.NONE
_LEAST_STEEL_STRESS = 0.4
_WIDEST_RIM = 0.5
"""In depths, from the last row to the perimeter of a zone that it reinforces. Usually 0.25."""


@dataclass(frozen=True)
class Options(EdgeOptions, Values):
    shear_factor: Annotated[float, Interval(ge=1, le=10)] | None = None
    """Veff/Vt, in place of the code's own."""
    depth_factor_floor: Annotated[float, Interval(ge=0.67, le=1)] = 0.67
    """The least (400/d)^(1/4) without links. Some programs use 1."""


class Zone(NamedTuple):
    """A failure zone, 1.5d wide, with the stress on its outer perimeter."""

    line: Perimeter
    u: Term
    d: Term
    v: Term


class BS8110(EuropeanCode[Options]):
    id = "bs8110"
    name = "BS 8110-1:1997"
    label = "BS"
    Options = Options
    uses = frozenset({"top", "bottom", "spans"})

    def prepare(self) -> None:
        if self.connection.prestress:
            raise CannotCheckError("it has no provision for punching of prestressed slabs")
        self.sheet.unconfirmed(
            "Clause numbers, Veff from moments, the face limit, the link rules and Mt,max were "
            "not read in the standard itself."
        )
        self.gamma_m = self.partial_factor("gamma_m")
        self.f_cu = self.connection.concrete.cube_strength(self.sheet)

    def check_support(self, support: Support) -> Iterator[Check]:
        real = support
        if support.name is SupportName.CAPITAL:
            support = effective_head(self, support)
        self.longest_side = borrowed_side(self, support)
        d = self.depth(support, "d", "3.7.7.4")
        rho_x, rho_y = self.steel_ratios(support)
        rho = least((rho_x + rho_y) / 2, 0.03)
        rho = self.step("ρ", rho, Dimension.PERCENT, "Steel ratio, capped", "Table 3.8")
        outline, shadows = self._drawn(support, 1.5)
        if support.reinforcement:
            yield from self._with_links(support, d, self.rows(support, support.reinforcement), rho)
        elif self.fits(outline):
            name = check_name("basic", support)
            yield from self._in_zone(lambda z: [self._without_links(name, z, rho)], support, d, 1.5)
        if (self.connection.footing or self.connection.raft) and not support.reinforcement:
            self._warn_of_steep_crack(support, d, rho)
        if support.name is not SupportName.DROP_PANEL:
            self.sheet.heading("At the face")
            yield from self.on_worst_perimeter(
                lambda line: [self._at_face(support, line, d)], outline, shadows
            )
        if self.connection.footing:
            for axis in (0, 1):
                yield from self.pad.check_one_way_shear(real, axis, 1.0, self._one_way, "3.11.3.3")
            self.pad.check_bending(
                real, lambda *bars: self._stress_block().of_bars(self, *bars), "3.4.4.4"
            )
        if support.name is self.connection.moment_support:
            self._check_top_steel(support, self.plan.perimeter(outline, shadows))

    def _warn_of_steep_crack(self, support: Support, d: Term, rho: Term) -> None:
        """High ground pressure makes a nearer perimeter worse. The standard does not ask for it."""
        outline, shadows = self._drawn(support, 0.75)
        if self.connection.footing and self.pad.room(outline) < 0:
            return
        self.sheet.heading("Near the column, at 0.75d")
        v = self._zone(support, d, self.plan.perimeter(outline, shadows)).v
        limit = (
            1.5
            / Term(0.75, "0.75")
            * self._concrete_strength(d, rho, self.options.depth_factor_floor)
        )
        rule, title = check_name("near_perimeter", support), "Shear stress at 0.75d"
        self.sheet.at_most(rule, v, limit, STRESS, title, "3.7.7.4", mandatory=False)

    def _one_way(self, cut: Cut) -> Term:
        rho = least(cut.A_s() / cut.d, 0.03)
        rho = self.step("ρ", rho, Dimension.PERCENT, "Steel ratio, capped", "Table 3.8")
        return self._concrete_strength(cut.d, rho, self.options.depth_factor_floor)

    def _check_top_steel(self, support: Support, line: Perimeter) -> None:
        spans, steel = self.connection.spans, self.connection.steel
        strip = least(*spans).value / 2 if spans else None
        at_edge = line.edges and self.kind.has_moments
        if spans and not at_edge and "spans" not in self.connection.derived_keys:
            self.sheet.unused("Not used by this code: {keys}.", keys="spans")
        clauses = "3.7.4.2", "3.7.4.2", "Figure 3.13"
        edge = EdgeMoment(self, support, line)
        edge.check_effective_width(self._stress_block, 0.15, self.f_cu, clauses, strip)
        ratio = interpolated(steel.strength, (250, 460), (0.0024, 0.0013)) if steel else 0.0013
        check_least_steel(self, support, ratio, "3.12.5.3", of_h=True)

    def _stress_block(self) -> StressBlock:
        stress, title = (
            0.67 * self.f_cu / self.partial_factor("gamma_c"),
            "Stress in the compression zone",
        )
        stress = self.step("f_cd", stress, STRESS, title, "3.4.4.4")
        f_y = least(self.given("f_y", self.steel.strength, STRESS, "Yield strength"), 460)
        f_yd = self.partial_factor("steel_factor") * f_y
        f_yd = self.step("f_yd", f_yd, STRESS, "Design yield strength", "3.4.4.4")
        return StressBlock(stress, f_yd, "3.4.4.4", longest_arm=0.95)

    def _drawn(self, support: Support, depths: float) -> tuple[Outline, tuple[Shadow, ...]]:
        shadows = self.plan.shadows(OpeningRule(support.footprint, max(6, depths) * support.d))
        return Outline.square(support.footprint, depths * support.d), shadows

    def _in_zone(
        self, check: Callable[[Zone], Iterable[Check]], support: Support, d: Term, depths: float
    ) -> list[Check]:
        return self.on_worst_perimeter(
            lambda line: check(self._zone(support, d, line)), *self._drawn(support, depths)
        )

    def _zone(self, support: Support, d: Term, line: Perimeter) -> Zone:
        u = self.length("u", line, "Critical perimeter", "3.7.7.6")
        if self.longest_side < math.inf:
            sides = Outline.square(support.footprint, 0)
            whole, counted = (
                Perimeter(sides, line.edges, longest_side=n) for n in (math.inf, self.longest_side)
            )
            title = "Length of the long sides that does not count"
            lost = self.given("Δu_l", whole.length - counted.length, LENGTH, title, OWN_METHOD)
            u = self.step("u_ef", u - lost, LENGTH, "Critical perimeter", OWN_METHOD)
            if u.value <= 0:
                raise CannotCheckError("openings hide nearly all of the control perimeter")
        v = effective_shear(self, support, line, line) / (u * d)
        return Zone(line, u, d, self.step("v", v, STRESS, "Shear stress", "3.7.7.3"))

    def _concrete_strength(self, d: Term, rho: Term, depth_floor: float) -> Term:
        size = greatest((400 / d) ** fraction(1, 4), depth_floor)
        size = self.step("k_d", size, NONE, "Size factor", "Table 3.8")
        grade = (least(self.f_cu, 40) / 25) ** fraction(1, 3)
        v_c = 0.79 / self.gamma_m * (100 * rho) ** fraction(1, 3) * size * grade
        title = "Shear strength of the concrete"
        if self.connection.concrete.lightweight:
            self.sheet.unconfirmed("Lightweight concrete follows BS 8110-2: 0.8 vc.")
            return self.step("v_c", 0.8 * v_c, STRESS, title, "Table 3.8; Part 2, 5.4")
        return self.step("v_c", v_c, STRESS, title, "Table 3.8")

    def _without_links(self, name: str, zone: Zone, rho: Term) -> Check:
        v_c = self._concrete_strength(zone.d, rho, self.options.depth_factor_floor)
        return self.verify(name, "3.7.7.4", zone.line, zone.u, zone.v, v_c)

    def _with_links(self, support: Support, d: Term, rows: Rows, rho: Term) -> Iterator[Check]:
        """Zones follow at 0.75d, up to the first that has too little steel to count."""
        self._check_detailing(support, rows)
        v_c = self._concrete_strength(d, rho, depth_floor=1)
        yield from self._in_zone(partial(self._first_zone, support, rows, v_c), support, d, 1.5)
        for number in count(2):
            depths = 0.75 * (number + 1)
            self.sheet.heading("Zone {number}, out to {depths} d", number=number, depths=depths)
            if not self._is_reinforced(support, d, rows, depths):
                break
            check = partial(self._further_zone, f"zone_{number}", rows, v_c, depths)
            yield from self._in_zone(check, support, d, depths)
        yield from self._in_zone(
            lambda z: [self._without_links("outer", z, rho)], support, d, depths
        )

    def _first_zone(self, support: Support, rows: Rows, v_c: Term, zone: Zone) -> Iterator[Check]:
        v_s, title = self._steel_stress(zone.line, zone.d, rows, 1.5), "Shear strength of the steel"
        self.sheet.at_least("minimum_amount", v_s, _LEAST_STEEL_STRESS, STRESS, title, "3.7.7.5")
        yield self._reinforced(check_name("basic", support), zone, v_c, v_s)
        self._check_first_row(zone, rows, v_c, v_s)

        self.sheet.heading("Maximum resistance")
        limit = self.step("v_lim", 2 * v_c, STRESS, "Greatest shear strength", "3.7.7.5")
        yield self.verify("max", "3.7.7.5", zone.line, zone.u, zone.v, limit)

    def _further_zone(
        self, name: str, rows: Rows, v_c: Term, depths: float, zone: Zone
    ) -> list[Check]:
        return [
            self._reinforced(name, zone, v_c, self._steel_stress(zone.line, zone.d, rows, depths))
        ]

    def _is_reinforced(self, support: Support, d: Term, rows: Rows, depths: float) -> bool:
        falls_short = rows.steel.last < (depths - _WIDEST_RIM) * support.d - 1e-6
        if falls_short or _rings(rows, support.d, depths) < _least_rings(rows):
            return False
        line = self.plan.perimeter(*self._drawn(support, depths))
        with self.on_rough_paper():
            v_s = self._steel_stress(line, d, rows, depths)
        return bool(v_s.value >= _LEAST_STEEL_STRESS)

    def _steel_stress(self, line: Perimeter, d: Term, rows: Rows, depths: float) -> Term:
        """The rows are spread along the whole line, whatever counts of a long side."""
        steel, given = rows.steel, self.given
        A_row = self.row_area("A_row", rows, line)
        n_r = given("n_r", _rings(rows, d.value, depths), NONE, "Rows within the zone")
        f_yv = least(given("f_y,w", steel.steel.strength, STRESS, "Yield strength"), 460)
        f_yv = self.step("f_yv", f_yv, STRESS, "Strength of the shear steel", "3.4.5.1")
        k_s = self.partial_factor("steel_factor")
        alpha = given("α", steel.angle, Dimension.ANGLE, "Angle to the slab")
        v_s = k_s * f_yv * n_r * A_row * sin(alpha) / (Term(line.length, "u") * d)
        return self.step("v_s", v_s, STRESS, "Shear strength of the steel", "3.7.7.5")

    def _reinforced(self, name: str, zone: Zone, v_c: Term, v_s: Term) -> Check:
        # Equations 29a and 29b, solved for v. They meet at 1.6 vc.
        v_R = least(v_c + v_s, (v_c + v_s / 5) / 0.7, 2 * v_c)
        v_R = self.step("v_R", v_R, STRESS, "Shear strength with the steel", "eq. 29a, 29b")
        return self.verify(name, "3.7.7.5", zone.line, zone.u, zone.v, v_R)

    def _check_first_row(self, zone: Zone, rows: Rows, v_c: Term, v_s: Term) -> None:
        rings, v = _rings(rows, zone.d.value, 1.5), zone.v
        if rings < 3 or rows.steel.type is ShearSteel.BENT_BARS:
            return
        needed = greatest(v - v_c, 5 * (0.7 * v - v_c), _LEAST_STEEL_STRESS)
        share, title = v_s / rings / needed, "First row's share of the shear steel needed"
        rule, clause = "minimum_amount_first_row", "3.7.7.6"
        self.sheet.at_least(rule, share, 0.4, Dimension.PERCENT, title, clause, mandatory=False)

    def _check_detailing(self, support: Support, rows: Rows) -> None:
        sheet, steel, d, clause = self.sheet, rows.steel, support.d, "3.7.7.6"
        title = "Slab thickness with shear steel"
        sheet.at_least("thickness", support.h, 200, LENGTH, title, "3.7.7.5")
        rings = _rings(rows, d, 1.5)
        sheet.at_least("rows", rings, _least_rings(rows), NONE, "Rows within the zone", clause)
        if steel.type is ShearSteel.BENT_BARS:
            title, least_reach = "Angle to the slab", d / 2
            sheet.at_least("least_angle", steel.angle, 45, Dimension.ANGLE, title, "3.4.5.6")
        else:
            least_reach = (1.5 - _WIDEST_RIM) * d
            from_real_face = (self.connection.shear_reinforcement or steel).first
            sheet.at_most("first_row", from_real_face, d / 2, LENGTH, "First row", clause)
            sheet.at_most("spacing", steel.spacing, 0.75 * d, LENGTH, "Spacing of rows", clause)
        title = "Reach of the shear steel"
        sheet.at_least("extent", steel.last, least_reach, LENGTH, title, OWN_METHOD)
        if steel.type is ShearSteel.STUDS:
            sheet.assume("BS 8110 does not mention studs: they are counted as links.")
        if steel.layout is Layout.CROSS:
            sheet.assume(
                "BS 8110 wants links all round, so the gaps between the arms of a cross count "
                'as spacing. For rings of links, set layout = "radial".'
            )
        needed = needed_steel(self, rows, lambda at: rows.widest_gap(at) / (1.5 * d))
        gap = rows.widest_gap(needed.last)
        sheet.at_most("tangential_spacing", gap, 1.5 * d, LENGTH, "Spacing along a row", clause)

    def _at_face(self, support: Support, line: Perimeter, d: Term) -> Check:
        outline = Outline.rounded(support.footprint, 0)
        # With slab behind the column, the sides run on to the edge until closing is shorter.
        edges = self.plan.perimeter(outline).edges
        face = Perimeter(outline, edges, line.shadows, self.longest_side)
        if face.length <= 0:
            raise CannotCheckError("openings hide nearly all of the control perimeter")
        u_0 = self.length("u_0", face, "Perimeter at the face", "3.7.7.2")
        v = effective_shear(self, support, face, line) / (u_0 * d)
        v = self.step("v_0", v, STRESS, "Shear stress", "3.7.7.2, eq. 27")
        factor, cap = (0.63, 4) if self.connection.concrete.lightweight else (0.8, 5)
        limit = least(factor * sqrt(self.f_cu), cap)
        if not self.factored:
            limit = 1.25 * limit
        limit = self.step("v_max", limit, STRESS, "Crushing strength", "3.7.7.2")
        return self.verify(check_name("face", support), "3.7.7.2", face, u_0, v, limit)


def _rings(rows: Rows, d: float, depths: float) -> int:
    """A row on a zone's inner edge belongs to the zone before."""
    return rows.steel.rows_between((depths - 1.5) * d + 1e-3, depths * d)


def _least_rings(rows: Rows) -> int:
    return 1 if rows.steel.type is ShearSteel.BENT_BARS else 2
