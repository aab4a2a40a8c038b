"""The two-way shear checks of ACI 318-19."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal, NamedTuple

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.model.connection import (
    Position,
    ShearReinforcement,
    ShearSteel,
    Support,
    SupportName,
)
from slabcheck.model.materials import Steel, aci_lightweight_factor
from slabcheck.model.national.aci318 import Values
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.calculation import Situation
from slabcheck.punching.code import Check, PunchingCode, check_name
from slabcheck.punching.codes.aci318 import detailing, stress
from slabcheck.punching.codes.aci318.editions import edition
from slabcheck.punching.codes.aci318.top_steel import TopSteel
from slabcheck.punching.codes.heads import (
    check_beyond_rails,
    check_projection,
    loaded_aspect,
)
from slabcheck.punching.geometry.plan import OpeningRule, opening_reach
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.cases import where_greatest
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, either, greatest, least, sqrt
from slabcheck.sheet.units import POUND_INCH, PSI, Dimension, Quantity

_ALPHA_S = {Position.INTERIOR: 40, Position.EDGE: 30, Position.CORNER: 20}
_CONCRETE = "Shear strength of the concrete"
STRESS = Dimension.STRESS
_ROUNDING = 1 - 1e-9
"""A value that meets a limit exactly must still meet it after a change of units."""


@dataclass(frozen=True)
class Options(Values):
    section: Literal["318", "421.1r"] = "318"
    """Whose Jc and γv to use: the code's, or those of the guide ACI 421.1R."""
    corner: Literal["principal", "orthogonal"] = "principal"
    """Whether a corner's section has its product of inertia, or each axis is taken alone."""
    gamma_f: Literal["usual", "raised"] = "usual"
    """Whether the top steel takes the greater share of the moment that Table 8.4.2.2.4 permits."""


class ControlSection(NamedTuple):
    """A critical section, with the stresses on it."""

    support: Support
    line: Perimeter
    b_0: Term
    d: Term
    v_uv: Term
    v_u: Term
    moments: stress.Transfer | None


class ACI318(PunchingCode[Options]):
    id = "aci318"
    name = "ACI 318-19"
    label = "ACI"
    Options = Options
    uses = frozenset({"top", "spans", "prestress.uplift", "prestress.eccentricity"})
    has_inch_pound_form = True

    @classmethod
    def usual_studs(cls, *, inch_pound: bool) -> Steel:
        return Steel("ASTM A1044", 51_000 * PSI if inch_pound else 350.0, measured=True)

    def run(self) -> list[Check]:
        checks = super().run()
        if self.kind.has_moments and any(c.line.position is Position.CORNER for c in checks):
            self._compare_corner_methods(checks)
        return checks

    def prepare(self) -> None:
        self.k = edition(self.sheet)
        self.phi = self.partial_factor("phi_shear")
        self.f_c = self.connection.concrete.cylinder_strength(self.sheet, "f'_c")
        if self.f_c.value < self.k(2500, 17) * _ROUNDING:
            self.sheet.warn("The concrete is weaker than 19.2.1.1 allows.")
        root = least(sqrt(self.f_c), self.k(100, 8.3))
        self.root = self.step("s_c", root, STRESS, "Root of the strength, capped", "22.6.3.1")
        self.lam = self._lightweight_factor()
        if not self.kind.has_moments:
            self.assume_concentric()
        if self.connection.prestress and min(self.connection.prestress.stress) < 0:
            raise CannotCheckError("it has no provision for in-plane tension")
        if panel := self.connection.drop_panel:
            column = self.connection.column
            check_projection(self.sheet, "drop_panel_projection", panel, column, "8.2.5")
        self.prestressed = self._is_prestressed(self.connection.h)
        self.top_steel = TopSteel(self, self.f_c, prestressed=self.prestressed)
        self.has_bonded_steel = self.prestressed and self._check_bonded_steel()
        self.proportional = self.options.gamma_f == "usual"
        self._note_unused_inputs()

    def _note_unused_inputs(self) -> None:
        """These two serve only the rules on top steel."""
        c = self.connection
        transfers = c.tension_bars and c.steel and self.kind.has_moments
        spans_count = c.tension_bars if self.prestressed else transfers and c.drop_panel
        if c.spans and not spans_count and "spans" not in c.derived_keys:
            self.sheet.unused("Not used by this code: {keys}.", keys="spans")
        if c.prestress and c.prestress.eccentricity and not (transfers and self.prestressed):
            self.sheet.unused("Not used by this code: {keys}.", keys="prestress.eccentricity")

    def check_support(self, support: Support) -> Iterator[Check]:
        support = self.thinned(support)
        d = self.depth(support, "d", "22.6.2.1")
        lambda_s = self._size_factor(d)
        section = self._section(
            support, Outline.mitred(support.footprint, support.d / 2), d, lambda_s
        )
        name = check_name("basic", support)
        if support.reinforcement:
            yield from self._with_steel(name, section, support.reinforcement, lambda_s)
        elif self._counts_prestress(support):
            yield self._compare(name, "22.6.5.5", section, self._prestressed_strength(section))
        else:
            v_c = self._concrete_strength(section, lambda_s, self.k(4, 0.33), "Table 22.6.5.2")
            yield self._compare(name, "22.6.5.2", section, v_c)
        self._check_top_steel(section, lambda_s)

    def _compare_corner_methods(self, checks: list[Check]) -> None:
        """The code leaves the method open, so say where the other one gives the other verdict."""
        sheet = Sheet(units=self.sheet.units)
        other = ACI318(
            Situation(self.connection, self.plan, self.actions, self.kind, sheet, self.factored)
        )
        principal = self.options.corner == "principal"
        other.options = replace(self.options, corner="orthogonal" if principal else "principal")
        ours, theirs = _utilisation(checks), _utilisation(PunchingCode.run(other))
        if _fails(self.sheet, ours) != _fails(sheet, theirs):
            self.sheet.warn(
                "options.aci318.corner decides the verdict. The utilisation is {principal} with "
                'the product of inertia ("principal"), and {orthogonal} with each axis alone '
                '("orthogonal").',
                principal=Quantity(ours if principal else theirs, Dimension.NONE),
                orthogonal=Quantity(theirs if principal else ours, Dimension.NONE),
            )

    def _size_factor(self, d: Term) -> Term:
        lambda_s = least(sqrt(2 / (1 + d / self.k(10, 250))), 1)
        return self.step("λ_s", lambda_s, Dimension.NONE, "Size factor", "22.5.5.1.3")

    def _lightweight_factor(self) -> Term:
        concrete, title = self.connection.concrete, "Lightweight factor"
        if not concrete.lightweight or concrete.density is None:
            return self.given("λ", 1.0, Dimension.NONE, title, "19.2.4")
        w_c = self.given("w_c", concrete.density, Dimension.DENSITY, "Density")
        return self.step("λ", aci_lightweight_factor(w_c), Dimension.NONE, title, "19.2.4")

    def _section(
        self, support: Support, outline: Outline, d: Term, lambda_s: Term | None = None
    ) -> ControlSection:
        """`lambda_s` is given for the section next to a support, where γf may be raised."""
        reach = opening_reach(support, outline, 4 * support.h)
        shadows = self.plan.shadows(OpeningRule(support.footprint, reach))
        line = self.plan.perimeter(outline, shadows)
        b_0 = self.length("b_0", line, "Critical perimeter", "22.6.4")
        V_u = self.net_shear("V_u", line, "8.4.4.2")
        v_uv = self.step("v_uv", V_u / (b_0 * d), STRESS, "Shear stress", "8.4.4.2.1")
        section = ControlSection(support, line, b_0, d, v_uv, v_uv, None)
        if not self.kind.has_moments:
            return section
        alone = self.options.corner == "orthogonal" and line.position is Position.CORNER
        method = stress.Method(self.options.section == "421.1r", alone)
        raise_share = None
        if lambda_s is not None and self._may_raise_share(support):
            v_c = self._concrete_strength(section, lambda_s, self.k(4, 0.33), "Table 22.6.5.2")
            title = "Shear stress without moments, over the concrete's strength"
            usage = self.step("r_v", v_uv / (self.phi * v_c), Dimension.NONE, title, "8.4.2.2.4")
            raise_share = partial(self.top_steel.raised_share, support, line, usage)
        moments = stress.moment_transfer(self, line, V_u, method, raise_share)
        v_u = stress.greatest_stress(self, line, v_uv, moments, d, method)
        return section._replace(v_u=v_u, moments=moments)

    def _may_raise_share(self, support: Support) -> bool:
        if self.options.gamma_f == "usual" or support.name is not self.connection.moment_support:
            return False
        has_bars = self.connection.tension_bars is not None and self.connection.steel is not None
        if has_bars and not self.prestressed and self.options.section == "318":
            return True
        self.sheet.unused(
            'γf is not raised: that needs top and steel, no prestress, and section = "318".'
        )
        return False

    def _position_factor(self, section: ControlSection) -> Term:
        alpha_s = _ALPHA_S[section.line.position]
        return self.given("α_s", alpha_s, Dimension.NONE, "Position factor", "22.6.5.3")

    def _concrete_strength(
        self, section: ControlSection, lambda_s: Term, cap: float, clause: str
    ) -> Term:
        k, aspect = self.k, loaded_aspect(section.support.footprint, section.line)
        beta = self.given("β", aspect, Dimension.NONE, "Long side over short")
        by_perimeter = (
            k(2, 0.17) + k(1, 0.083) * self._position_factor(section) * section.d / section.b_0
        )
        v_c = (
            lambda_s
            * self.lam
            * self.root
            * least(cap, k(2, 0.17) + k(4, 0.33) / beta, by_perimeter)
        )
        return self.step("v_c", v_c, STRESS, _CONCRETE, clause)

    def _is_prestressed(self, h: float) -> bool:
        """Whether a section this thick has the least precompression of 8.6.2.1 both ways."""
        if self.connection.prestress is None:
            return False
        weakest = least(*self.connection.prestress.stress).value * self.connection.h / h
        return bool(self.sheet.units.express(weakest, STRESS) >= self.k(125, 0.9) * _ROUNDING)

    def _check_bonded_steel(self) -> bool:
        connection = self.connection
        if connection.tension_bars is None:
            self.sheet.warn("The bonded steel of 8.6.2.3 was not checked: give top and spans.")
            return True
        (support,) = (s for s in connection.supports if s.name is connection.moment_support)
        return self.top_steel.check_bonded_steel(support)

    def _meets_prestress_conditions(self, support: Support) -> bool:
        """Those of 22.6.5.4."""
        size, clear = support.footprint.size, 4 * self.connection.h * _ROUNDING
        gaps = (at - size[side.axis] / 2 for side, at in self.plan.edges.items())
        return (
            self.has_bonded_steel
            and self._is_prestressed(support.h)
            and all(gap >= clear for gap in gaps)
        )

    def _counts_prestress(self, support: Support) -> bool:
        counts = self._meets_prestress_conditions(support)
        if self.connection.prestress and not counts:
            self.sheet.unused(
                "Prestress is not counted: it is too low, the bonded steel is too light, or the "
                "support is within 4h of an edge (22.6.5.4)."
            )
        return counts

    def _prestressed_strength(self, section: ControlSection) -> Term:
        assert self.connection.prestress is not None
        k, b_0, d, clause = self.k, section.b_0, section.d, "22.6.5.5"
        sigma_x, sigma_y = self.prestress(section.support)
        f_pc = least((sigma_x + sigma_y) / 2, k(500, 3.5))
        f_pc = self.step("f_pc", f_pc, STRESS, "Mean precompression", clause)
        # The uplift is given for the column's section, and is not known farther out.
        at_column = section.support.name is SupportName.COLUMN
        uplift = self.connection.prestress.uplift if at_column else 0.0
        V_p = self.given("V_p", uplift, Dimension.FORCE, "Uplift of the tendons")
        factor = least(k(3.5, 0.29), k(1, 0.083) * (1.5 + self._position_factor(section) * d / b_0))
        root = least(sqrt(self.f_c), k(70, 5.8))
        v_c = factor * self.lam * root + 0.3 * f_pc + V_p / (b_0 * d)
        return self.step("v_c", v_c, STRESS, _CONCRETE, clause)

    def _with_steel(
        self, name: str, section: ControlSection, steel: ShearReinforcement, lambda_s: Term
    ) -> Iterator[Check]:
        if steel.type is ShearSteel.BENT_BARS:
            raise CannotCheckError("it has no provision for bent bars in two-way shear")
        if self.connection.prestress:
            self.sheet.unused("With shear steel, Table 22.6.6.1 gives no credit for prestress.")
        k, rows = self.k, self.rows(section.support, steel)
        studs = steel.type is ShearSteel.STUDS
        v_s, v_s_min = self._steel_strength(section, rows)
        if studs:
            title = "Shear strength of the steel"
            self.sheet.at_least("minimum_amount", v_s, v_s_min, STRESS, title, "22.6.8.3")
            v_c = self._concrete_strength(section, lambda_s, k(3, 0.25), "Table 22.6.6.1")
        elif v_s.value >= v_s_min.value:
            v_c = self.step("v_c", k(2, 0.17) * self.lam * self.root, STRESS, _CONCRETE, "22.6.6.2")
        else:
            v_c = self._reduced_strength(lambda_s)
        yield self._compare(name, "22.6.1.3", section, v_c + v_s)

        self.sheet.heading("Maximum resistance")
        limit = (k(8, 0.66) if studs else k(6, 0.5)) * sqrt(self.f_c)
        yield self._compare("max", "Table 22.6.6.3", section, limit)
        detailing.check_shear_steel(self, rows, section.d, self._widest_spacing(section, studs))

        self.sheet.heading("Outside the shear reinforcement")
        yield check_beyond_rails(self, section.support, steel, self._outside_steel)

    def _outside_steel(self, support: Support, steel: ShearReinforcement) -> Check:
        d = self.depth(support, "d", "22.6.2.1")
        outer = self._section(support, self.rows(support, steel).polygon_outline(support.d / 2), d)
        if (
            outer.moments
            and outer.line.position is Position.CORNER
            and self.options.section == "318"
        ):
            self.sheet.warn(
                "The code's γv is very severe on a corner's outer section. ACI 421.1R was written "
                'for it: set options.aci318.section = "421.1r".'
            )
        v_c = self._reduced_strength(self._size_factor(d))
        return self._compare("outer", "22.6.4.2", outer, v_c)

    def _steel_strength(self, section: ControlSection, rows: Rows) -> tuple[Term, Term]:
        steel = rows.steel
        clause = "22.6.8.2" if steel.type is ShearSteel.STUDS else "22.6.7.2"
        A_v = self.row_area("A_v", rows, section.line)
        f_yw = self.given("f_y,w", self._shear_steel_strength(steel), STRESS, "Yield strength")
        f_yt = least(f_yw, self.k(60_000, 420))
        f_yt = self.step("f_yt", f_yt, STRESS, "Strength of the shear steel", "22.6.3.2")
        s = self.given("s", steel.spacing, Dimension.LENGTH, "Spacing of rows")
        v_s = A_v * f_yt / (section.b_0 * s)
        v_s = self.step("v_s", v_s, STRESS, "Shear strength of the steel", clause)
        v_s_min = self.k(2, 0.17) * sqrt(self.f_c)
        return v_s, self.step("v_s,min", v_s_min, STRESS, "Least amount", "22.6.6.2, 22.6.8.3")

    def _shear_steel_strength(self, steel: ShearReinforcement) -> float:
        usual = self.usual_studs(inch_pound=self.sheet.units is POUND_INCH).strength
        if (
            steel.type is not ShearSteel.STUDS
            or steel.steel_stated
            or steel.steel.strength <= usual
        ):
            return steel.steel.strength
        self.sheet.assume(
            "The studs yield at {strength}, as ASTM A1044 asks. Give shear_reinforcement.steel "
            "for another grade.",
            strength=Quantity(usual, STRESS),
        )
        return usual

    def _reduced_strength(self, lambda_s: Term) -> Term:
        v_c = self.k(2, 0.17) * lambda_s * self.lam * self.root
        return self.step("v_c", v_c, STRESS, _CONCRETE, "Table 22.6.6.1")

    def _widest_spacing(self, section: ControlSection, studs: bool) -> Term:
        d = section.d
        if not studs:
            return d / 2
        lightly_loaded = section.v_u.value <= (self.phi * self.k(6, 0.5) * sqrt(self.f_c)).value
        wide = lightly_loaded | self._meets_prestress_conditions(section.support)
        return either(wide, lambda: 0.75 * d, lambda: d / 2)

    def _check_top_steel(self, section: ControlSection, lambda_s: Term) -> None:
        connection, support, top = self.connection, section.support, self.top_steel
        if connection.tension_bars is None or connection.steel is None:
            if section.moments:
                self.sheet.warn(
                    "The moment carried in flexure (8.4.2.2) was not checked: give top and steel."
                )
            if not self.prestressed:
                self.sheet.warn(
                    "The least top steel of 8.6.1.2 was not checked: give top and steel."
                )
            return
        self.sheet.heading("Top steel")
        if not self.prestressed:
            if support.name is SupportName.COLUMN:
                top.check_shrinkage_steel()
            threshold = self.phi * self.k(2, 0.17) * lambda_s * self.lam * self.root
            alpha_s = self._position_factor(section)
            needed = 5 * section.v_uv * section.b_0 / (self.phi * alpha_s * top.f_y)
            top.check_minimum_steel(support, needed, section.v_uv.value > threshold.value)
        if section.moments and support.name is connection.moment_support:
            if section.line.shadows:
                self.sheet.assume("Top bars that an opening cuts are replaced beside it (8.5.4.2).")
            for axis in range(2):
                top.check_transfer(support, section.line, axis, section.moments.in_flexure(axis))

    def _compare(self, name: str, clause: str, section: ControlSection, v_n: Term) -> Check:
        limit = self.step("φv_n", self.phi * v_n, STRESS, "Design shear strength", clause)
        return self.verify(name, clause, section.line, section.b_0, section.v_u, limit)


def _utilisation(checks: list[Check]) -> float:
    ratios = greatest(*(check.demand / check.resistance for check in checks)).value
    worst: float = where_greatest(ratios, ratios)[0]
    return worst


def _fails(sheet: Sheet, utilisation: float) -> bool:
    return bool(utilisation > 1) or any(rule.fails for rule in sheet.rules)
