"""The punching checks of GB 50010, for gravity (6.5) and for earthquake (11.9)."""

from collections.abc import Iterator
from typing import NamedTuple

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.model.connection import ShearReinforcement, ShearSteel, Support
from slabcheck.model.gb_materials import HIGHEST_GRADE, LOWEST_GRADE, concrete_values
from slabcheck.model.national.gb50010 import Values
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import Check, PunchingCode, check_name
from slabcheck.punching.codes.gb50010 import appendix_f, detailing, resistance
from slabcheck.punching.codes.heads import check_beyond_rails, panel_projection
from slabcheck.sheet.term import Term, least
from slabcheck.sheet.units import Dimension

_MAGNIFIER_BY_GRADE = {1: 1.7, 2: 1.5, 3: 1.3}


class ControlSection(NamedTuple):
    """A critical section, with the force on it."""

    line: Perimeter
    u_m: Term
    h_0: Term
    eta: Term
    load: Term


class GB50010(PunchingCode[Values]):
    id = "gb50010"
    name = "GB 50010-2010"
    label = "GB"
    Options = Values
    uses = frozenset({"top", "integrity", "seismic_grade"})
    covers_earthquake = True

    def prepare(self) -> None:
        f_cu = self.connection.concrete.cube_strength(self.sheet, "f_cu,k")
        self.f_t = self._tensile_strength(f_cu)
        if self.connection.concrete.lightweight:
            if self.connection.shear_reinforcement or self.kind.seismic:
                raise CannotCheckError(
                    "JGJ 12's rules for lightweight concrete with shear steel or earthquake "
                    "are not covered"
                )
            self.sheet.unconfirmed("Lightweight concrete takes 0.6 ft for 0.7 ft, after JGJ 12.")
        if not self.kind.has_moments:
            self.assume_concentric()
        if self.connection.openings:
            self.sheet.unconfirmed("In 6.5.2, l1 is read as an opening's radial side.")
        detailing.check_proportions(self.sheet, self.connection)
        if self.factored:
            detailing.check_grades(self.sheet, self.connection, f_cu)
            detailing.check_top_steel(self.sheet, self.connection, self.f_t)
        if self.kind.seismic:
            detailing.note_seismic_detailing(self.sheet, self.connection)
        if self.connection.integrity:
            f_y = resistance.steel_strength(self.sheet, "f_y", self.steel, factored=self.factored)
            detailing.check_integrity(self.sheet, self.connection.integrity, f_y)
        elif self.kind.seismic:
            self.sheet.warn("The integrity steel of 11.9.6 was not checked: give integrity.")

    def check_support(self, support: Support) -> Iterator[Check]:
        h_0 = self.depth(support, "h_0", "6.5.1")
        line = resistance.control_perimeter(self.plan, support)
        # 11.9.3 takes the force on the critical section, and 6.5.1 the force outside the cone.
        loaded = line if self.kind.seismic else resistance.cone(self.plan, support)
        section = self._section(support, line, h_0, loaded)
        name, steel = check_name("basic", support), support.reinforcement
        if steel is None:
            if self.kind.seismic:
                self.sheet.assume(
                    "11.9.4 has no formula for a section without shear steel: "
                    "its formula for the section outside the steel is used."
                )
            yield self._concrete_alone(name, support, section)
            return
        yield self._with_steel(name, support, steel, section)
        yield self._maximum(section)
        yield from self._outside_steel(support, steel)
        detailing.check_shear_steel(self.sheet, support, self.rows(support, steel))

    def _tensile_strength(self, f_cu: Term) -> Term:
        if not self.factored and self.connection.concrete.measured:
            return resistance.mean_tensile_strength(self.sheet, f_cu, "f_t")
        if not LOWEST_GRADE <= f_cu.value <= HIGHEST_GRADE:
            self.sheet.warn("The concrete lies outside C15 to C80, the grades of GB 50010.")
        if self.factored:
            return resistance.design_tensile_strength(self.sheet, f_cu)
        f_tk, title = concrete_values(f_cu.value).f_tk, "Characteristic tensile strength"
        return self.given("f_t", f_tk, Dimension.STRESS, title, "Table 4.1.3-2")

    def _section(
        self, support: Support, line: Perimeter, h_0: Term, loaded: Perimeter
    ) -> ControlSection:
        u_m = self.length("u_m", line, "Critical perimeter", "6.5.1")
        eta = resistance.shape_factor(self.sheet, support, line, u_m, h_0)
        load = self.net_shear("F_l", loaded, "11.9.3" if self.kind.seismic else "6.5.1")
        if self.kind.has_moments:
            load = self._equivalent_load(line, load, u_m, h_0)
        if self.options.value("importance") != 1 and not self.kind.seismic:
            gamma_0 = self.partial_factor("importance")
            load = self.step("F_d", gamma_0 * load, Dimension.FORCE, "Design force", "3.3.2")
        return ControlSection(line, u_m, h_0, eta, load)

    def _equivalent_load(self, line: Perimeter, F_l: Term, u_m: Term, h_0: Term) -> Term:
        tau = appendix_f.moment_stress(self, line, F_l, h_0)
        title = "Equivalent concentric force"
        if not self.kind.seismic:
            return self.step("F_l,eq", F_l + tau * u_m * h_0, Dimension.FORCE, title, "F.0.1")
        if self.connection.seismic_grade is None:
            raise CannotCheckError("needs {key}", key="seismic_grade")
        magnifier = _MAGNIFIER_BY_GRADE[self.connection.seismic_grade]
        k = self.given("η_vb", magnifier, Dimension.NONE, "Seismic magnifier", "11.9.3")
        return self.step("F_l,eq", F_l + k * tau * u_m * h_0, Dimension.FORCE, title, "11.9.3")

    def _concrete_alone(self, name: str, support: Support, section: ControlSection) -> Check:
        if self.kind.seismic:
            stress, prestress_factor, clause = 0.42 * self.f_t, 0.15, "11.9.4-3"
        elif self.connection.concrete.lightweight:
            beta_h = resistance.depth_factor(self.sheet, support)
            stress, prestress_factor, clause = 0.6 * beta_h * self.f_t, 0.15, "JGJ 12"
        else:
            beta_h = resistance.depth_factor(self.sheet, support)
            stress, prestress_factor, clause = 0.7 * beta_h * self.f_t, 0.25, "6.5.1-1"
            clause = "6.5.4; 6.5.1-1" if name == "outer" else clause
        force = self._concrete_force(stress, prestress_factor, support, section)
        return self._compare(name, clause, section, force)

    def _with_steel(
        self, name: str, support: Support, steel: ShearReinforcement, section: ControlSection
    ) -> Check:
        if self.kind.seismic and steel.type is ShearSteel.BENT_BARS:
            raise CannotCheckError("11.9.4 does not count bent bars in an earthquake")
        F_s = resistance.steel_force(self, support, steel, section.line, factored=self.factored)
        if self.kind.seismic:
            concrete = self._concrete_force(0.3 * self.f_t, 0.15, support, section)
            return self._compare(name, "11.9.4-2", section, concrete + F_s)
        concrete = self._concrete_force(0.5 * self.f_t, 0.25, support, section)
        return self._compare(name, "6.5.3-2", section, concrete + F_s)

    def _maximum(self, section: ControlSection) -> Check:
        self.sheet.heading("Maximum resistance")
        limit = 1.2 * self.f_t * section.eta * section.u_m * section.h_0
        return self._compare("max", "11.9.4-1" if self.kind.seismic else "6.5.3-1", section, limit)

    def _outside_steel(self, support: Support, steel: ShearReinforcement) -> Iterator[Check]:
        self.sheet.heading("Outside the shear reinforcement")
        projection, slab = panel_projection(self.connection, support), self.connection.supports[-1]
        if self.kind.seismic:
            yield check_beyond_rails(self, support, steel, self._beyond_last_row)
        elif projection is not None and 1.5 * support.d > projection + slab.d / 2:
            self.sheet.assume(
                "The section of 6.5.4 lies outside the drop panel's own, which is checked for it."
            )
        else:
            self.sheet.unconfirmed("The perimeter of 6.5.4 is taken 1.5 h0 from the face.")
            yield self._outer(support, Outline.mitred(support.footprint, 1.5 * support.d))

    def _beyond_last_row(self, support: Support, steel: ShearReinforcement) -> Check:
        return self._outer(support, self.rows(support, steel).polygon_outline(support.d / 2))

    def _outer(self, support: Support, outline: Outline) -> Check:
        h_0 = self.depth(support, "h_0", "6.5.1")
        line = resistance.control_perimeter(self.plan, support, outline)
        return self._concrete_alone("outer", support, self._section(support, line, h_0, line))

    def _concrete_force(
        self, stress: Term, prestress_factor: float, support: Support, section: ControlSection
    ) -> Term:
        if self.connection.prestress:
            stress += prestress_factor * self._precompression(support, section.line)
        return stress * section.eta * section.u_m * section.h_0

    def _precompression(self, support: Support, line: Perimeter) -> Term:
        sigma_x, sigma_y = self.prestress(support)
        title, weakest = "Mean precompression", min(sigma_x.value, sigma_y.value)
        if weakest < 0:
            raise CannotCheckError("it has no provision for in-plane tension")
        if weakest == 0:
            self.sheet.unused("Prestress in one direction alone is not counted.")
            return self.given("σ_pc,m", 0.0, Dimension.STRESS, title, "6.5.1, commentary")
        across = "Length of perimeter that this prestress crosses"
        l_x = self.given("l_x", line.projected_length(1), Dimension.LENGTH, across)
        l_y = self.given("l_y", line.projected_length(0), Dimension.LENGTH, across)
        mean = (sigma_x * l_x + sigma_y * l_y) / (l_x + l_y)
        self.sheet.at_least("prestress", mean, 1, Dimension.STRESS, title, "6.5.1", mandatory=False)
        return self.step("σ_pc,m", least(mean, 3.5), Dimension.STRESS, title, "6.5.1")

    def _compare(self, name: str, clause: str, section: ControlSection, force: Term) -> Check:
        if self.kind.seismic:
            force /= self.partial_factor("gamma_re")
        F_u = self.step("F_u", force, Dimension.FORCE, "Punching resistance", clause)
        area = section.u_m * section.h_0
        demand = self.step("τ", section.load / area, Dimension.STRESS, "Shear stress", clause)
        limit = self.step("τ_u", F_u / area, Dimension.STRESS, "Resistance as a stress", clause)
        return self.verify(name, clause, section.line, section.u_m, demand, limit)
