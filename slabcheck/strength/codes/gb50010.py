"""GB 50010: bending (6.2.10), shear without stirrups (6.3.3), and a slab's bars (9.1)."""

from collections.abc import Sequence

from slabcheck.model.gb_materials import concrete_values, steel_design_strength
from slabcheck.model.materials import Bars, Concrete, Steel
from slabcheck.model.national.gb50010 import Values
from slabcheck.model.slab import Face
from slabcheck.sheet.sheet import OWN_METHOD, Sheet
from slabcheck.sheet.term import Term, greatest, interpolated, least, within
from slabcheck.strength.codes.common import (
    LENGTH,
    NONE,
    STEEL,
    STRESS,
    Block,
    Clauses,
    Gathering,
    Notation,
    Role,
    StrengthCode,
    concretes,
)

_GRADES = (50, 80)
"""The factors of the stress block fall in a straight line between these."""


class Gb50010(StrengthCode):
    id = "gb50010"
    table = Values
    notation = Notation("h_0", "x", "M", "M_u", "V", "V_u")
    clauses = Clauses("6.2.10", "6.2.7", "6.3.3", "GB 55008 4.4.6")
    shear_offset = 0.0
    punching_reach = 0.5
    gathering = Gathering(False, "11.9.5", mandatory=False)  # it binds in seismic design only

    def design_effect(self, effect: Term) -> Term:
        return self.values.given(self.sheet, "importance") * effect

    def block(self, concrete: Concrete, steel: Steel) -> Block:
        sheet = self.sheet
        f_cu = concrete.cube_strength(sheet)
        table, title = concrete_values(f_cu.value), "Design compressive strength"
        f_c = sheet.given("f_c", table.f_c, STRESS, title, "4.1.4")
        alpha, beta, strain = (
            interpolated(f_cu.value, _GRADES, ends)
            for ends in ((1.0, 0.94), (0.8, 0.74), (0.0033, 0.0030))
        )
        if concrete.lightweight:
            sheet.unconfirmed(
                "Lightweight concrete takes a stress block of 0.75 the depth to the neutral axis,"
                " and 0.6 ft for 0.7 ft in shear, after JGJ 12."
            )
            alpha, beta = interpolated(f_cu.value, (40, 60), (1.0, 0.96)), beta - 0.05
        alpha_1 = sheet.given("α_1", alpha, NONE, "Stress of the block over the strength", "6.2.6")
        beta_1 = sheet.given("β_1", beta, NONE, "Depth of the block over the neutral axis", "6.2.6")
        eps_cu = sheet.given("ε_cu", strain, NONE, "Ultimate strain of the concrete", "6.2.1")
        f_y = self._f_y(steel)
        E_s = sheet.given("E_s", steel.modulus, STRESS, "Modulus of the steel")
        title = "Greatest depth of the block, over the effective depth"
        xi_b = sheet.step("ξ_b", beta_1 / (1 + f_y / (E_s * eps_cu)), NONE, title, "6.2.7")
        return Block(alpha_1 * f_c, xi_b, f_y)

    def shear_stress(self, concrete: Concrete, steel: Term, d: Term) -> Term:
        size = (800 / within(d, 800, 2000)) ** 0.25
        beta_h = self.sheet.step("β_h", size, NONE, "Size factor", "6.3.3")
        return (0.6 if concrete.lightweight else 0.7) * beta_h * self._f_t(concrete)

    def plain_strength(self, concrete: Concrete) -> Term:
        return 0.55 * self._f_t(concrete)  # D.2.2

    def least_steel(self, face: Face, role: Role) -> Term:
        steel = face.section.steel
        relieved = steel.strength >= 500 and role in (Role.ONE_WAY, Role.TWO_WAY)
        if role is Role.FOOTING:
            ratio = Term(0.0015, "0.0015")
        else:
            f_t, f_y = self._f_t(concretes(face)[-1]), self._f_y(steel)
            ratio = greatest(0.0015 if relieved else 0.002, 0.45 * f_t / f_y)
        area = ratio * self.thickness(face)
        return self.sheet.step("A_s,min", area, STEEL, "Least steel", self.clauses.least_steel)

    def limit_slab(self, face: Face, role: Role) -> None:
        """A flat slab and a pad get these rules from the punching check."""
        if role in (Role.FLAT_SLAB, Role.FOOTING):
            return
        h, thinnest = face.section.h, 80 if role is Role.TWO_WAY else 60
        self.sheet.at_least("slab_thickness", h, thinnest, LENGTH, "Thickness", "Table 9.1.2")
        f_cu = min(concrete.cube_strength(Sheet()).value for concrete in concretes(face))
        warn_of_grades(self.sheet, f_cu, [face.section.steel])

    def limit_spacing(self, face: Face, role: Role, spacing: Term) -> None:
        """The clause only advises. Far beyond it, the bars no longer act as a layer."""
        h = self.thickness(face)
        if spacing.value > (widest := greatest(3 * h, 450)).value:
            self.spacing_rule(spacing, widest, OWN_METHOD, mandatory=True)
        self.spacing_rule(
            spacing, 200 if h.value <= 150 else least(1.5 * h, 250), "9.1.3", mandatory=False
        )

    def distribution_steel(self, face: Face, main: Bars) -> tuple[Term, Term, str]:
        A_main = self.sheet.given("A_s,main", main.area, STEEL, "Main steel")
        widest = self.sheet.given("s_max", 250, LENGTH, "Greatest spacing", "9.1.7")
        return greatest(0.15 * A_main, 0.0015 * self.thickness(face)), widest, "9.1.7"

    def _f_t(self, concrete: Concrete) -> Term:
        table = concrete_values(concrete.cube_strength(self.sheet).value)
        return self.sheet.given("f_t", table.f_t, STRESS, "Design tensile strength", "4.1.4")

    def _f_y(self, steel: Steel) -> Term:
        strength = steel_design_strength(steel.strength)
        return self.sheet.given("f_y", strength, STRESS, "Design strength of the steel", "4.2.3")


def warn_of_grades(
    sheet: Sheet, f_cu: float, steels: Sequence[Steel], *, prestressed: bool = False
) -> None:
    """These only warn, as an existing building may rightly have the older grades."""
    if f_cu < 25:
        sheet.warn("New work needs concrete of at least C25 (GB 55008 2.0.2).")
    if f_cu < 30 and (prestressed or any(steel.strength >= 500 for steel in steels)):
        sheet.warn(
            "With prestress or 500 MPa bars, new work needs concrete of at least C30 "
            "(GB 55008 2.0.2)."
        )
    if any(not steel.measured and steel.strength == 335 for steel in steels):
        sheet.warn("HRB335 is withdrawn from the 2024 edition. Use it for existing work only.")
