"""ACI 318-19: flexure (22.2), one-way shear (22.5), and a slab's bars (7.6, 7.7, 8.6, 8.7)."""

from slabcheck.model.materials import Bars, Concrete, Steel, aci_lightweight_factor
from slabcheck.model.national.aci318 import Values
from slabcheck.model.slab import Face
from slabcheck.sheet.term import Term, fraction, least, sqrt, within
from slabcheck.sheet.units import NEWTON_MM, POUND_INCH, Dimension, UnitSystem
from slabcheck.strength.codes.common import (
    LENGTH,
    NONE,
    STEEL,
    STRESS,
    Block,
    Clauses,
    Notation,
    Role,
    StrengthCode,
)


class Aci318(StrengthCode):
    id = "aci318"
    table = Values
    notation = Notation("d", "a", "M_u", "φM_n", "V_u", "φV_c")
    clauses = Clauses("22.2.2", "7.3.3.1; 8.3.3.1", "Table 22.5.5.1", "7.6.1.1; 8.6.1.1")
    must_be_ductile = True
    shear_offset = 1.0
    punching_reach = 1.0
    drop_slope = 0.25  # 8.5.2.2
    two_bars_clause = "8.7.4.2.2"

    @staticmethod
    def units(inch_pound: bool) -> UnitSystem:
        return POUND_INCH if inch_pound else NEWTON_MM

    def block(self, concrete: Concrete, steel: Steel) -> Block:
        sheet = self.sheet
        f_c = concrete.cylinder_strength(sheet, "f′_c")
        falling = 0.85 - 0.05 * (f_c - self._either(28, 4000)) / self._either(7, 1000)
        title = "Depth of the block over the neutral axis"
        beta_1 = sheet.step("β_1", within(falling, 0.65, 0.85), NONE, title, "Table 22.2.2.4.3")
        f_y = self._f_y(steel)
        E_s = sheet.given("E_s", steel.modulus, STRESS, "Modulus of the steel")
        title = "Least steel strain of a tension-controlled section"
        eps_t = sheet.step("ε_t,min", f_y / E_s + 0.003, NONE, title, "Table 21.2.2")
        deepest = beta_1 * 0.003 / (0.003 + eps_t)
        return Block(0.85 * f_c, deepest, f_y, self.values.given(sheet, "phi_flexure"))

    def shear_stress(self, concrete: Concrete, steel: Term, d: Term) -> Term:
        sheet = self.sheet
        size = least(sqrt(2 / (1 + self._either(0.004, 0.1) * d)), 1)
        lambda_s = sheet.step("λ_s", size, NONE, "Size factor", "22.5.5.1.3")
        rho = sheet.step("ρ_w", steel / d, Dimension.PERCENT, "Tension steel ratio")
        share = least(
            self._either(0.66, 8) * lambda_s * rho ** fraction(1, 3), self._either(0.42, 5)
        )
        return self.values.given(sheet, "phi_shear") * share * self._root_strength(concrete)

    def plain_strength(self, concrete: Concrete) -> Term:
        return 0.6 * self._either(0.42, 5) * self._root_strength(concrete)  # 14.5.2.1

    def least_steel(self, face: Face, role: Role) -> Term:
        area = 0.0018 * self.thickness(face)
        return self.sheet.step("A_s,min", area, STEEL, "Least steel", self.clauses.least_steel)

    def limit_spacing(self, face: Face, role: Role, spacing: Term) -> None:
        h, most = self.thickness(face), self._either(450, 18)
        self.gap_rule(face, spacing, "25.2.1")
        if role not in (Role.ONE_WAY, Role.CANTILEVER):
            self.spacing_rule(spacing, least(2 * h, most), "8.7.2.2", mandatory=True)
            return
        self.spacing_rule(spacing, least(3 * h, most), "7.7.2.3", mandatory=True)
        assert face.tension
        cover = face.tension.centre - (face.tension.bars.diameter or 0) / 2
        c_c = self.sheet.given("c_c", cover, LENGTH, "Cover to the bars")
        ratio = self._either(280, 40_000) / (fraction(2, 3) * self._f_y(face.section.steel))
        widest = least(self._either(380, 15) * ratio - 2.5 * c_c, self._either(300, 12) * ratio)
        title = "Greatest spacing for the control of cracks"
        widest = self.sheet.step("s_max", widest, LENGTH, title, "Table 24.3.2")
        self.spacing_rule(spacing, widest, "Table 24.3.2", mandatory=False)

    def distribution_steel(self, face: Face, main: Bars) -> tuple[Term, Term, str]:
        """The bars of the other face count towards the steel for shrinkage and temperature."""
        h = self.thickness(face)
        area = 0.0018 * h
        if other := face.compression:
            title = "Steel at the compression face"
            area -= least(self.sheet.given("A′_s", other.bars.area, STEEL, title), area)
        return area, least(5 * h, self._either(450, 18)), "24.4.3"

    def _either(self, metric: float, inch_pound: float) -> float:
        return inch_pound if self.sheet.units is POUND_INCH else metric

    def _f_y(self, steel: Steel) -> Term:
        """Table 20.2.2.4(a) counts no more than 690 MPa."""
        return self.sheet.given("f_y", min(steel.strength, 690.0), STRESS, "Yield strength")

    def _root_strength(self, concrete: Concrete) -> Term:
        sheet = self.sheet
        root = least(sqrt(concrete.cylinder_strength(sheet, "f′_c")), self._either(8.3, 100))
        if not (concrete.lightweight and concrete.density):
            return root
        w_c = sheet.given("w_c", concrete.density, Dimension.DENSITY, "Oven-dry density")
        title = "Factor for lightweight concrete"
        return sheet.step("λ", aci_lightweight_factor(w_c), NONE, title, "19.2.4.1") * root
