"""The two-way shear checks of ACI 318-19."""

from collections.abc import Callable, Iterator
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
from slabcheck.model.national import parameter
from slabcheck.model.national.aci318 import Values
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.calculation import Situation
from slabcheck.punching.code import Check, PunchingCode, check_name
from slabcheck.punching.codes.aci318 import detailing, drift, footing, stress
from slabcheck.punching.codes.aci318.editions import edition
from slabcheck.punching.codes.aci318.top_steel import TopSteel
from slabcheck.punching.codes.heads import (
    check_beyond_rails,
    check_projection,
    loaded_aspect,
)
from slabcheck.punching.codes.rivals import WithRivals, possible_perimeters
from slabcheck.punching.geometry.features import Feature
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
    excess_to_span: Literal["frame", "finite_element"] | None = None
    """The engineer states that the span takes what 6.6.5 redistributes from an edge column."""
    drift: float | None = parameter("Δ_x/h_sx", "Storey drift ratio", "18.14.5", 0.0, (0, 0.1))
    """For design: the greater of the storeys above and below."""


class ControlSection(NamedTuple):
    """A critical section, with the stresses on it."""

    support: Support
    line: Perimeter
    b_0: Term
    d: Term
    v_uv: Term
    v_u: Term
    moments: stress.Transfer | None


class ACI318(WithRivals[Options]):
    id = "aci318"
    name = "ACI 318-19"
    label = "ACI"
    Options = Options
    covers = frozenset(Feature)
    uses = frozenset({"top", "bottom", "spans", "prestress.uplift", "prestress.eccentricity"})
    has_inch_pound_form = True
    covers_earthquake = True

    @classmethod
    def usual_studs(cls, *, inch_pound: bool) -> Steel:
        return Steel("ASTM A1044", 51_000 * PSI if inch_pound else 350.0, measured=True)

    def run(self) -> list[Check]:
        checks = super().run()
        if self.kind.has_moments and any(c.line.position is Position.CORNER for c in checks):
            self._compare_corner_methods(checks)
        return checks

    def prepare(self) -> None:
        if self.kind.seismic and not (self.connection.footing or self.connection.raft):
            if self.options.drift is None:
                raise CannotCheckError("a seismic load case needs options.aci318.drift")
            self.sheet.rely_on("The slab is not part of the lateral system: 18.4.5 is not checked.")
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
        c = self.connection
        if c.drop_panel and not c.footing:
            name = "drop_panel_projection"
            check_projection(self.sheet, name, c.drop_panel, c.column, "8.2.5", c)
        if c.wall:
            self.note_wall_section()
        self.prestressed = self._is_prestressed(c.h)
        self.top_steel = TopSteel(self, self.f_c, prestressed=self.prestressed)
        # 8.6.2.3 and the credit that rests on it are for a slab that hogs over a column.
        self.over_column = not (c.wall or c.sags)
        self.has_bonded_steel = self.prestressed and self.over_column and self._check_bonded_steel()
        self.proportional = self.options.gamma_f == "usual" and not c.raft
        self._note_unused_inputs()
        if c.footing or c.raft:
            d = self.given("d_min", least(*c.depths).value, Dimension.LENGTH, "Effective depth")
            title = "Effective depth"
            self.sheet.at_least(
                "footing_depth", d, self.k(6, 150), Dimension.LENGTH, title, "13.3.1.2"
            )
        if c.footing:
            self.pad  # noqa: B018 - it writes the ground's pressure

    def _note_unused_inputs(self) -> None:
        """These serve only the rules on tension steel."""
        c = self.connection
        transfers = self.kind.has_moments and not c.footing
        bonded = c.tension_bars and self.over_column
        spans_count = bonded if self.prestressed else transfers and c.drop_panel
        if c.spans and not spans_count and "spans" not in c.derived_keys:
            self.sheet.unused("Not used by this code: {keys}.", keys="spans")
        tendons_count = transfers and c.tension_bars and self.prestressed
        if c.prestress and c.prestress.eccentricity and not tendons_count:
            self.sheet.unused("Not used by this code: {keys}.", keys="prestress.eccentricity")
        bottom_counts = c.sags or (transfers and (c.free_edges or c.slab_outline))
        if c.bottom and not bottom_counts and "bottom" not in c.derived_keys:
            self.sheet.unused("Not used by this code: {keys}.", keys="bottom")

    def check_support(self, support: Support) -> Iterator[Check]:
        if not self.connection.footing:
            yield from self._check_two_way(self.thinned(support))
            return
        # A section that leaves the pad is no longer two-way.
        if self.pad.room(Outline.mitred(support.footprint, support.d / 2)) > 0:
            yield from self._check_two_way(support)
        yield from footing.check_as_beam(self, support, self.phi * self.lam * self.root)

    def _check_two_way(self, support: Support) -> Iterator[Check]:
        d = self.depth(support, "d", "22.6.2.1")
        lambda_s = self._size_factor(d)
        lines = self._perimeters(support, Outline.mitred(support.footprint, support.d / 2))
        shortest = self._section(support, lines[0], d, lambda_s)

        def worst(name: str, clause: str, strength: Callable[[ControlSection], Term]) -> Check:
            def check(line: Perimeter) -> Check:
                is_shortest = line is lines[0]
                section = shortest if is_shortest else self._section(support, line, d, lambda_s)
                return self._compare(name, clause, section, strength(section))

            return self.worst_perimeter(lines, check)

        name, k = check_name("basic", support), self.k
        if steel := support.reinforcement:
            rows, studs = self._rows_that_count(support, steel), steel.type is ShearSteel.STUDS
            yield worst(name, "22.6.1.3", partial(self._reinforced_strength, rows, lambda_s))
            self.sheet.heading("Maximum resistance")
            limit = (k(8, 0.66) if studs else k(6, 0.5)) * sqrt(self.f_c)
            yield worst("max", "Table 22.6.6.3", lambda _: limit)
            detailing.check_shear_steel(self, rows, d, self._widest_spacing(shortest, studs))
            self.sheet.heading("Outside the shear reinforcement")
            yield check_beyond_rails(self, support, steel, self._outside_steel)
        elif self._counts_prestress(support):
            yield worst(name, "22.6.5.5", self._prestressed_strength)
        else:
            yield worst(
                name,
                "22.6.5.2",
                lambda at: self._concrete_strength(at, lambda_s, k(4, 0.33), "Table 22.6.5.2"),
            )
        if not self.connection.footing:
            self._check_top_steel(shortest, lambda_s)
        if drift.applies(self):
            self._check_drift(shortest, lambda_s)

    def _check_drift(self, section: ControlSection, lambda_s: Term) -> None:
        self.sheet.heading("Storey drift")
        support = section.support
        if self._meets_prestress_conditions(support):
            v_c = self._prestressed_strength(section, with_uplift=False)
        else:
            v_c = self._concrete_strength(section, lambda_s, self.k(4, 0.33), "Table 22.6.5.2")
        usage = self._gravity_usage(section, v_c, "18.14.5.1")
        if drift.needs_shear_steel(self, support, usage, prestressed=self.prestressed):
            assert support.reinforcement
            v_s, _ = self._steel_strength(section, self.rows(support, support.reinforcement))
            drift.check_shear_steel(self, support, v_s, self.f_c)

    def _gravity_usage(self, section: ControlSection, v_c: Term, clause: str) -> Term:
        title = "Shear stress without moments, over the concrete's strength"
        return self.step("r_v", section.v_uv / (self.phi * v_c), Dimension.NONE, title, clause)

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
        if self.connection.footing or self.connection.raft:
            return self.given("λ_s", 1.0, Dimension.NONE, "Size factor", "13.2.6.2")
        lambda_s = least(sqrt(2 / (1 + d / self.k(10, 250))), 1)
        return self.step("λ_s", lambda_s, Dimension.NONE, "Size factor", "22.5.5.1.3")

    def _lightweight_factor(self) -> Term:
        concrete, title = self.connection.concrete, "Lightweight factor"
        if not concrete.lightweight or concrete.density is None:
            return self.given("λ", 1.0, Dimension.NONE, title, "19.2.4")
        w_c = self.given("w_c", concrete.density, Dimension.DENSITY, "Density")
        return self.step("λ", aci_lightweight_factor(w_c), Dimension.NONE, title, "19.2.4")

    def _perimeters(self, support: Support, outline: Outline) -> list[Perimeter]:
        reach = opening_reach(support, outline, 4 * support.h)
        shadows = self.plan.shadows(OpeningRule(support.footprint, reach))
        return possible_perimeters(self.plan, outline, shadows)

    def _section(
        self, support: Support, line: Perimeter, d: Term, lambda_s: Term | None = None
    ) -> ControlSection:
        """`lambda_s` is given for the section next to a support, where γf may be raised."""
        b_0 = self.length("b_0", line, "Critical perimeter", "22.6.4")
        V_u = self.net_of_ground("V_u", line, "8.4.4.2")
        v_uv = self.step("v_uv", V_u / (b_0 * d), STRESS, "Shear stress", "8.4.4.2.1")
        section = ControlSection(support, line, b_0, d, v_uv, v_uv, None)
        if not self.kind.has_moments:
            return section
        alone = self.options.corner == "orthogonal" and line.position is Position.CORNER
        method = stress.Method(self.options.section == "421.1r", alone)
        raise_share = None
        if lambda_s is not None and self._may_raise_share(support):
            v_c = self._concrete_strength(section, lambda_s, self.k(4, 0.33), "Table 22.6.5.2")
            usage = self._gravity_usage(section, v_c, "8.4.2.2.4")
            raise_share = partial(self.top_steel.raised_share, support, line, usage)
        moments = stress.moment_transfer(self, line, V_u, method, raise_share)
        v_u = stress.greatest_stress(self, line, v_uv, moments, d, method)
        return section._replace(v_u=v_u, moments=moments)

    def _may_raise_share(self, support: Support) -> bool:
        if self.options.gamma_f == "usual" or support.name is not self.connection.moment_support:
            return False
        if self.connection.wall or self.connection.footing or self.plan.rim:
            self.sheet.unused("γf is not raised at a wall, a pad or an edge that is not square.")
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
        footprint, clear = support.footprint, 4 * self.connection.h * _ROUNDING
        gaps = [at - footprint.reach(side.angle) for side, at in self.plan.edges.items()]
        if slab := self.connection.slab_outline:
            gaps.append(slab.shape().boundary.distance(footprint.polygon.shape()))
        return (
            self.has_bonded_steel
            and self._is_prestressed(support.h)
            and all(gap >= clear for gap in gaps)
        )

    def _counts_prestress(self, support: Support) -> bool:
        counts = self._meets_prestress_conditions(support)
        if self.connection.prestress and not self.over_column:
            self.sheet.unused("Prestress is counted only where the slab hogs over a column.")
        elif self.connection.prestress and not counts:
            self.sheet.unused(
                "Prestress is not counted: it is too low, the bonded steel is too light, or the "
                "support is within 4h of an edge (22.6.5.4)."
            )
        return counts

    def _prestressed_strength(self, section: ControlSection, *, with_uplift: bool = True) -> Term:
        assert self.connection.prestress is not None
        k, b_0, d, clause = self.k, section.b_0, section.d, "22.6.5.5"
        sigma_x, sigma_y = self.prestress(section.support)
        f_pc = least((sigma_x + sigma_y) / 2, k(500, 3.5))
        f_pc = self.step("f_pc", f_pc, STRESS, "Mean precompression", clause)
        # The uplift is given for the column's section, and is not known farther out.
        at_column = section.support.name is SupportName.COLUMN
        uplift = self.connection.prestress.uplift if at_column and with_uplift else 0.0
        V_p = self.given("V_p", uplift, Dimension.FORCE, "Uplift of the tendons")
        factor = least(k(3.5, 0.29), k(1, 0.083) * (1.5 + self._position_factor(section) * d / b_0))
        root = least(sqrt(self.f_c), k(70, 5.8))
        v_c = factor * self.lam * root + 0.3 * f_pc + V_p / (b_0 * d)
        return self.step("v_c", v_c, STRESS, _CONCRETE, clause)

    def _rows_that_count(self, support: Support, steel: ShearReinforcement) -> Rows:
        if steel.type is ShearSteel.BENT_BARS:
            raise CannotCheckError("it has no provision for bent bars in two-way shear")
        if self.connection.footing:
            raise CannotCheckError("shear steel in a pad footing is not covered")
        if self.connection.prestress:
            self.sheet.unused("With shear steel, Table 22.6.6.1 gives no credit for prestress.")
        return self.rows(support, steel)

    def _reinforced_strength(self, rows: Rows, lambda_s: Term, section: ControlSection) -> Term:
        k, studs = self.k, rows.steel.type is ShearSteel.STUDS
        v_s, v_s_min = self._steel_strength(section, rows)
        if studs:
            title = "Shear strength of the steel"
            self.sheet.at_least("minimum_amount", v_s, v_s_min, STRESS, title, "22.6.8.3")
            v_c = self._concrete_strength(section, lambda_s, k(3, 0.25), "Table 22.6.6.1")
        elif v_s.value >= v_s_min.value:
            v_c = self.step("v_c", k(2, 0.17) * self.lam * self.root, STRESS, _CONCRETE, "22.6.6.2")
        else:
            v_c = self._reduced_strength(lambda_s)
        return v_c + v_s

    def _outside_steel(self, support: Support, steel: ShearReinforcement) -> Check:
        d = self.depth(support, "d", "22.6.2.1")
        outline = self.rows(support, steel).polygon_outline(support.d / 2)
        lines = self._perimeters(support, outline)
        return self.worst_perimeter(lines, partial(self._outer_check, support, d))

    def _outer_check(self, support: Support, d: Term, line: Perimeter) -> Check:
        outer = self._section(support, line, d)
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
        self.sheet.rely_on(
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
        has_bars, key = connection.tension_bars is not None, self.tension_key
        if not (has_bars and connection.steel):
            if section.moments:
                self.sheet.warn(
                    "The moment carried in flexure (8.4.2.2) was only held against the most steel "
                    "that the code permits: give {key} and steel.",
                    key=key,
                )
            if not self.prestressed:
                self.sheet.warn(
                    "The least steel of 8.6.1.2 was not checked: give {key} and steel.", key=key
                )
            if not (has_bars or section.moments):
                return
        self.sheet.heading("Bottom steel" if connection.sags else "Top steel")
        if has_bars and not self.prestressed:
            if support.name is SupportName.COLUMN:
                top.check_shrinkage_steel()
            threshold = self.phi * self.k(2, 0.17) * lambda_s * self.lam * self.root
            alpha_s = self._position_factor(section)
            needed = 5 * section.v_uv * section.b_0 / (self.phi * alpha_s * top.f_y)
            top.check_minimum_steel(support, needed, section.v_uv.value > threshold.value)
        if section.moments and support.name is connection.moment_support:
            if section.line.shadows:
                self.sheet.rely_on(
                    "Top bars that an opening cuts are replaced beside it (8.5.4.2)."
                )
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
