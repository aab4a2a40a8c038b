"""The punching checks of GB 50010, for gravity (6.5) and for earthquake (11.9), and of GB 50007."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.model.connection import Position, ShearReinforcement, ShearSteel, Support
from slabcheck.model.gb_materials import HIGHEST_GRADE, LOWEST_GRADE, concrete_values
from slabcheck.model.national.gb50010 import Values
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import Check, check_name
from slabcheck.punching.codes.gb50010 import appendix_f, detailing, foundations, resistance
from slabcheck.punching.codes.heads import check_beyond_rails, panel_projection
from slabcheck.punching.codes.rivals import WithRivals
from slabcheck.punching.geometry.features import Feature
from slabcheck.sheet.term import Term, least
from slabcheck.sheet.units import Dimension
from slabcheck.strength.codes.gb50010 import Gb50010 as Strength

_MAGNIFIER_BY_GRADE = {1: 1.7, 2: 1.5, 3: 1.3}


@dataclass(frozen=True)
class Options(Values):
    on_raft: Literal["by_size", "column", "core"] = "by_size"
    """Whether what stands on a raft is a column (GB 50007 8.4.7) or a core (8.4.8)."""


class ControlSection(NamedTuple):
    """A critical section, with the force on it."""

    line: Perimeter
    u_m: Term
    h_0: Term
    eta: Term
    load: Term


class GB50010(WithRivals[Options]):
    id = "gb50010"
    name = "GB 50010-2010"
    label = "GB"
    Options = Options
    covers = frozenset(Feature)
    uses = frozenset({"top", "integrity", "seismic_grade"})
    covers_earthquake = True
    slights_size_effect = True

    def prepare(self) -> None:
        connection = self.connection
        if self.kind.seismic and (connection.footing or connection.raft):
            self.sheet.assume("A foundation is checked as under gravity, with no gain from γ_RE.")
            self.kind = self.kind._replace(seismic=False)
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
        if connection.wall:
            self.note_wall_section()
        detailing.check_proportions(self.sheet, connection)
        if self.factored:
            detailing.check_grades(self.sheet, connection, f_cu)
            if not (connection.footing and connection.steel):  # Its bending covers that.
                detailing.check_tension_steel(self, self.f_t)
        is_joint = self.kind.seismic and not (connection.wall or connection.sags)
        if is_joint:
            detailing.note_seismic_detailing(self.sheet, connection)
        if connection.integrity:
            f_y = resistance.steel_strength(self.sheet, "f_y", self.steel, factored=self.factored)
            detailing.check_integrity(self.sheet, connection.integrity, f_y)
        elif is_joint:
            self.sheet.warn("The integrity steel of 11.9.6 was not checked: give integrity.")
        if connection.raft:
            self._prepare_raft()
        if connection.footing:
            self.pad  # noqa: B018 - it writes the ground's pressure

    def _prepare_raft(self) -> None:
        self.proportional = False
        self.sheet.unconfirmed("GB 50007 8.4.7 and 8.4.8 are recalled, and fit one worked example.")
        self.is_core = self.options.on_raft == "core"
        if self.options.on_raft == "by_size" and not self.connection.wall:
            self.is_core = bool(
                least(*self.connection.column.size).value >= foundations.SMALLEST_CORE
            )
            if self.is_core:
                self.sheet.rely_on(
                    "A support this wide is taken for a core (GB 50007 8.4.8). If it is a column, "
                    'set options.gb50010.on_raft = "column".'
                )

    def check_support(self, support: Support) -> Iterator[Check]:
        h_0 = self.depth(support, "h_0", "6.5.1")
        if self.connection.footing:
            yield from self._check_pad(support, h_0)
        else:
            yield from self._check_slab(support, h_0)

    def _check_pad(self, support: Support, h_0: Term) -> Iterator[Check]:
        if support.reinforcement or self.connection.prestress:
            self.sheet.unused("Shear steel and prestress are not counted in a pad.")
        shape = foundations.as_rectangle(support.footprint)
        holds_cone = self.pad.room(Outline.mitred(shape, support.d)) > 1e-6
        if holds_cone and shape.is_plain:
            line, a_m, F_l = foundations.worst_side(self, support, h_0)
            section = ControlSection(line, a_m, h_0, Term(1.0, "1"), self._design_force(F_l))
            force = self._concrete_stress(support) * a_m * h_0
            yield self._compare(check_name("basic", support), foundations.PAD, section, force)
        else:
            if holds_cone:
                self.sheet.assume("6.5.5 is for rectangles: this shape is checked as in a slab.")
                yield from self._check_slab(support._replace(reinforcement=None), h_0)
            yield from foundations.check_one_way_shear(self, support)
        self.pad.check_bending_by(Strength, support)

    def _check_slab(self, support: Support, h_0: Term) -> Iterator[Check]:
        outline = Outline.mitred(support.footprint, support.d / 2)
        lines = resistance.control_perimeters(self.plan, support, outline)
        shortest = self._inner_section(support, lines[0], h_0)

        def on(line: Perimeter) -> ControlSection:
            return shortest if line is lines[0] else self._inner_section(support, line, h_0)

        name, steel = check_name("basic", support), support.reinforcement
        if steel is None:
            if self.kind.seismic:
                self.sheet.assume(
                    "11.9.4 has no formula for a section without shear steel: "
                    "its formula for the section outside the steel is used."
                )
            yield self.worst_perimeter(lines, lambda u: self._concrete_alone(name, support, on(u)))
            return
        yield self.worst_perimeter(lines, lambda u: self._with_steel(name, support, steel, on(u)))
        self.sheet.heading("Maximum resistance")
        yield self.worst_perimeter(lines, lambda u: self._maximum(on(u)))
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

    def _inner_section(self, support: Support, line: Perimeter, h_0: Term) -> ControlSection:
        """6.5.1 takes the force outside the cone; 11.9.3 and a raft's edge, that on the line."""
        at_raft_edge = self.connection.raft and line.position is not Position.INTERIOR
        on_section = self.kind.seismic or at_raft_edge or self.connection.from_above
        loaded = line if on_section else resistance.cone(self.plan, support)
        return self._section(support, line, h_0, loaded)

    def _section(
        self, support: Support, line: Perimeter, h_0: Term, loaded: Perimeter
    ) -> ControlSection:
        u_m = self.length("u_m", line, "Critical perimeter", "6.5.1")
        eta = self._shape_factor(support, line, u_m, h_0)
        load = net = self.net_of_ground("F_l", loaded, "11.9.3" if self.kind.seismic else "6.5.1")
        if self.connection.raft:
            load = foundations.magnified_at_edge(self, line, net)
        if self.kind.has_moments:
            tau = appendix_f.moment_stress(self, line, net, h_0)
            load = self._equivalent_load(load, tau, u_m, h_0)
        return ControlSection(line, u_m, h_0, eta, self._design_force(load))

    def _shape_factor(self, support: Support, line: Perimeter, u_m: Term, h_0: Term) -> Term:
        """A raft with shear steel is checked by 6.5.3, and so has that clause's η as well."""
        if not self.connection.raft:
            return resistance.shape_factor(self.sheet, support, line, u_m, h_0)
        eta = foundations.raft_factor(self, support, line, core=self.is_core)
        if support.reinforcement is None:
            return eta
        eta_r = self.given("η_r", eta.value, Dimension.NONE, "Shape factor", foundations.RAFT)
        eta = least(eta_r, resistance.shape_factor(self.sheet, support, line, u_m, h_0))
        return self.step("η", eta, Dimension.NONE, "Governing factor", "6.5.3")

    def _design_force(self, load: Term) -> Term:
        if self.options.value("importance") == 1 or self.kind.seismic:
            return load
        gamma_0 = self.partial_factor("importance")
        return self.step("F_d", gamma_0 * load, Dimension.FORCE, "Design force", "3.3.2")

    def _equivalent_load(self, F_l: Term, tau: Term, u_m: Term, h_0: Term) -> Term:
        title = "Equivalent concentric force"
        if not self.kind.seismic:
            return self.step("F_l,eq", F_l + tau * u_m * h_0, Dimension.FORCE, title, "F.0.1")
        if self.connection.seismic_grade is None:
            raise CannotCheckError("needs {key}", key="seismic_grade")
        magnifier = _MAGNIFIER_BY_GRADE[self.connection.seismic_grade]
        k = self.given("η_vb", magnifier, Dimension.NONE, "Seismic magnifier", "11.9.3")
        return self.step("F_l,eq", F_l + k * tau * u_m * h_0, Dimension.FORCE, title, "11.9.3")

    def _concrete_stress(self, support: Support) -> Term:
        factor = 0.6 if self.connection.concrete.lightweight else 0.7
        return factor * resistance.depth_factor(self.sheet, support) * self.f_t

    def _concrete_alone(self, name: str, support: Support, section: ControlSection) -> Check:
        if self.kind.seismic:
            stress, prestress_factor, clause = 0.42 * self.f_t, 0.15, "11.9.4-3"
        elif self.connection.concrete.lightweight:
            stress, prestress_factor, clause = self._concrete_stress(support), 0.15, "JGJ 12"
        else:
            stress, prestress_factor, clause = self._concrete_stress(support), 0.25, "6.5.1-1"
            if name == "outer":
                clause = "6.5.4; 6.5.1-1"
            elif self.connection.raft:
                clause = foundations.CORE if self.is_core else foundations.RAFT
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

        def check(line: Perimeter) -> Check:
            return self._concrete_alone("outer", support, self._section(support, line, h_0, line))

        lines = resistance.control_perimeters(self.plan, support, outline)
        return self.worst_perimeter(lines, check)

    def _concrete_force(
        self, stress: Term, prestress_factor: float, support: Support, section: ControlSection
    ) -> Term:
        if self.connection.prestress and not self.connection.footing:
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
        if self.connection.bar_angle:
            along, stresses = (
                "Prestress along the support's own axis",
                (sigma_x.value, sigma_y.value),
            )
            sigma_x = self.given("σ_x′", self.along_axis(stresses, 0), Dimension.STRESS, along)
            sigma_y = self.given("σ_y′", self.along_axis(stresses, 1), Dimension.STRESS, along)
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
