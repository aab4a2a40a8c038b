"""EN 1992-1-1:2004: bending (6.1), shear without links (6.2.2), and a slab's bars (9.3.1)."""

from slabcheck.model.materials import Bars, Concrete, Steel
from slabcheck.model.national.ec2 import Values
from slabcheck.model.slab import Face
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, fraction, greatest, least, sqrt, within
from slabcheck.sheet.units import Dimension
from slabcheck.strength import concrete as properties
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


class Ec2(StrengthCode):
    id = "ec2"
    table = Values
    notation = Notation("d", "λx", "M_Ed", "M_Rd", "V_Ed", "V_Rd,c")
    clauses = Clauses("6.1", "5.5(4)", "6.2.2(1)", "9.3.1.1(1)")
    shear_offset = 1.0
    punching_reach = 2.0
    gathering = Gathering(True, "9.4.1(2)", mandatory=True)
    two_bars_clause = "9.4.1(3)"

    def block(self, concrete: Concrete, steel: Steel) -> Block:
        sheet = self.sheet
        f_ck = concrete.cylinder_strength(sheet)
        f_ck = least(f_ck, 90) if f_ck.value > 90 else f_ck
        alpha = self._national("alpha_lcc" if concrete.lightweight else "alpha_cc")
        strength, title = alpha * f_ck / self._national("gamma_c"), "Design compressive strength"
        stress = sheet.step("f_cd", strength, STRESS, title, "(3.15)")
        f_yk = sheet.given("f_yk", steel.strength, STRESS, "Yield strength")
        title = "Design strength of the steel"
        f_yd = sheet.step("f_yd", f_yk / self._national("gamma_s"), STRESS, title, "3.2.7")
        depth, strain, k_1 = Term(0.8, "0.8"), Term(0.0035, "0.0035"), 0.44
        if f_ck.value > 50:
            title = "Stress of the block over the strength"
            stress = sheet.step("η", 1 - (f_ck - 50) / 200, NONE, title, "(3.22)") * stress
            depth, k_1 = 0.8 - (f_ck - 50) / 400, 0.54
            strain = 0.0026 + 0.035 * ((90 - f_ck) / 100) ** 4
        if concrete.lightweight:
            strain = strain * self._eta_1(concrete)
        lam = sheet.step("λ", depth, NONE, "Depth of the block over the neutral axis", "3.1.7(3)")
        eps_cu = sheet.step("ε_cu", strain, NONE, "Ultimate strain of the concrete", "Table 3.1")
        title = "Greatest depth of the neutral axis, over the effective depth"
        ductile = (1 - Term(k_1, f"{k_1}")) / (1.25 * (0.6 + 0.0014 / eps_cu))
        xi = sheet.step("ξ_lim", ductile, NONE, title, "5.5(4)")
        capped = self.values.value("lever_arm_limit") < 1
        return Block(
            stress, lam * xi, f_yd, None, self._national("lever_arm_limit") if capped else None
        )

    def shear_stress(self, concrete: Concrete, steel: Term, d: Term) -> Term:
        sheet, light = self.sheet, concrete.lightweight
        f_ck = concrete.cylinder_strength(sheet)
        if f_ck.value > self.values.value("greatest_strength"):
            f_ck = self._national("greatest_strength")
        k = sheet.step("k", least(1 + sqrt(200 / d), 2), NONE, "Size factor", "6.2.2(1)")
        ratio, title = least(steel / d, 0.02), "Tension steel ratio"
        rho = sheet.step("ρ_l", ratio, Dimension.PERCENT, title, "6.2.2(1)")
        C = self._national("c_lrd_c" if light else "c_rd_c_one_way") / self._national("gamma_c")
        C_min = self._national("v_l_min_factor" if light else "v_min_factor")
        if getattr(self.values, "annex", "") == "de":
            C_min = german_least_factor(C_min, d)
        stress = greatest(C * k * (100 * rho * f_ck) ** fraction(1, 3), C_min * k**1.5 * sqrt(f_ck))
        return self._eta_1(concrete) * stress if light else stress

    def plain_strength(self, concrete: Concrete) -> Term:
        return 0.8 * 0.7 * self._f_ctm(concrete) / self._national("gamma_c")  # 12.3.1

    def least_steel(self, face: Face, role: Role) -> Term:
        f_yk = self.sheet.given("f_yk", face.section.steel.strength, STRESS, "Yield strength")
        cracking = self._national("least_steel_factor") * self._f_ctm(concretes(face)[-1]) / f_yk
        area = greatest(cracking, 0.0013) * self.sheet.given(
            "d", face.depth, LENGTH, "Effective depth"
        )
        return self.sheet.step("A_s,min", area, STEEL, "Least steel", "(9.1N)")

    def limit_steel(self, face: Face, area: Term) -> None:
        most = 0.04 * self.thickness(face)
        self.sheet.at_most("greatest_steel", area, most, STEEL, "Steel area", "9.2.1.1(3)")

    def limit_spacing(self, face: Face, role: Role, spacing: Term) -> None:
        """The closer limit is for the greatest moments, and annexes differ on it."""
        h = self.thickness(face)
        self.gap_rule(face, spacing, "8.2(2)")
        widest = least(3 * h, 400)
        self.spacing_rule(spacing, widest, "9.3.1.1(3)", mandatory=True)
        if spacing.value <= widest.value and role is not Role.FOOTING:
            self.spacing_rule(spacing, least(2 * h, 250), "9.3.1.1(3)", mandatory=False)

    def distribution_steel(self, face: Face, main: Bars) -> tuple[Term, Term, str]:
        A_main = self.sheet.given("A_s,main", main.area, STEEL, "Main steel")
        widest = least(3.5 * self.thickness(face), 450)
        widest = self.sheet.step("s_max", widest, LENGTH, "Greatest spacing", "9.3.1.1(3)")
        return 0.2 * A_main, widest, "9.3.1.1"

    def _national(self, name: str) -> Term:
        return self.values.given(self.sheet, name)

    def _f_ctm(self, concrete: Concrete) -> Term:
        strength = properties.ec2(Sheet(), concrete, "").tensile.value
        return self.sheet.given("f_ctm", strength, STRESS, "Mean tensile strength", "Table 3.1")

    def _eta_1(self, concrete: Concrete) -> Term:
        factor = properties.lightweight_tension(properties.density_ratio(self.sheet, concrete, ""))
        return self.sheet.step("η_1", factor, NONE, "Lightweight factor", "(11.1)")


def german_least_factor(C_min: Term, d: Term) -> Term:
    """In the German annex, κ of v_min falls from 0.0525 at d = 600 to 0.0375 at 800."""
    return C_min * within(0.0525 - 0.015 * (d - 600) / 200, 0.0375, 0.0525) / 0.0525
