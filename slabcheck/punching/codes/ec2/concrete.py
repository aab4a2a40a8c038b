"""What the concrete resists: shear by 6.4.4(1), and crushing at the face by 6.4.5(3)."""

import math
from typing import Any, NamedTuple

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.model.connection import Support
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import PunchingCode
from slabcheck.punching.codes.ec2 import german
from slabcheck.punching.codes.footings import Cut
from slabcheck.punching.codes.top_steel import StressBlock, yield_stress
from slabcheck.sheet.term import Term, fraction, greatest, least, sqrt
from slabcheck.sheet.units import Dimension
from slabcheck.strength.codes.ec2 import Ec2, german_least_factor

STRESS, NONE = Dimension.STRESS, Dimension.NONE
_DENSITY_CLASS, _DENSEST_CLASS = 200, 2000
"""Of Table 11.1, in kg/m³."""


class ShearStrength(NamedTuple):
    v_Rdc: Term
    for_maximum: Term
    """What k_max multiplies."""
    k: Term
    rho_l: Term


class Concrete:
    def __init__(self, code: PunchingCode[Any]) -> None:
        self.code, self.is_german = code, code.options.annex == "de"
        concrete = code.connection.concrete
        self.gamma_c = code.partial_factor("gamma_c")
        self.f_ck = self.full_f_ck = concrete.cylinder_strength(code.sheet)
        if self.f_ck.value > code.options.value("greatest_strength"):
            capped = least(self.f_ck, code.national("greatest_strength"))
            self.f_ck = code.step("f_ck,v", capped, STRESS, "Strength, capped", "3.1.2(2)")
        self.eta_1 = None
        if concrete.lightweight and (density := concrete.density):
            if density <= _DENSEST_CLASS:
                density = _DENSITY_CLASS * math.ceil(density / _DENSITY_CLASS - 1e-9)
            title = "Top of the density class"
            rho = code.given("ρ_c", density, Dimension.DENSITY, title, "Table 11.1")
            eta_1 = least(0.4 + 0.6 * rho / 2200, 1)
            self.eta_1 = code.step("η_1", eta_1, NONE, "Lightweight factor", "(11.1)")

    def design_strength(self, f_ck: Term, factor: str = "alpha_cc_shear") -> Term:
        code, title = self.code, "Design strength"
        if self.eta_1 is None:
            f_cd = code.national(factor) * f_ck / self.gamma_c
            return code.step("f_cd", f_cd, STRESS, title, "(3.15)")
        f_lcd = code.national("alpha_lcc") * f_ck / self.gamma_c
        return code.step("f_lcd", f_lcd, STRESS, title, "(11.3.15)")

    def stress_block(self) -> StressBlock:
        code, f_cd = self.code, self.design_strength(self.full_f_ck, "alpha_cc")
        f_yd = yield_stress(code, code.partial_factor("gamma_s"))
        stress, clause = f_cd, "3.1.7(3)"
        if self.full_f_ck.value > 50:
            stress = (1 - (least(self.full_f_ck, 90) - 50) / 200) * f_cd
            stress = code.step("ηf_cd", stress, STRESS, "Stress in the compression zone", clause)
        return StressBlock(stress, f_yd, clause, code.options.value("lever_arm_limit"))

    def shear_strength(self, support: Support, line: Perimeter, d: Term) -> ShearStrength:
        code, step, lightweight = self.code, self.code.step, self.eta_1 is not None
        k = step("k", least(1 + sqrt(200 / d), 2), NONE, "Size factor", "6.4.4(1)")
        rho = least(code.mean_steel_ratio(support, "6.4.4(1)"), 0.02)
        C = code.national("c_lrd_c" if lightweight else "c_rd_c")
        C_min = code.national("v_l_min_factor" if lightweight else "v_min_factor")
        if self.is_german:
            rho = least(rho, german.greatest_steel_ratio(code, self.design_strength(self.f_ck)))
            C, C_min = german.coefficient(code, C, support, line, d), german_least_factor(C_min, d)
        rho = step("ρ_l", rho, Dimension.PERCENT, "Steel ratio, capped", "6.4.4(1)")
        v_min = self._least_strength(C_min, k)
        clause = "11.6.4.1" if lightweight else "(6.3N)"
        v_min = step("v_min", v_min, STRESS, "Least shear strength", clause)
        plain = greatest(self._from_steel(C, k, rho), v_min)
        title, clause = "Shear strength of the concrete", "(11.6.47)" if lightweight else "(6.47)"
        v_Rdc = step("v_Rd,c", self._with_prestress(support, plain), STRESS, title, clause)
        if self.is_german and code.connection.prestress:
            return ShearStrength(v_Rdc, least(plain, v_Rdc), k, rho)
        return ShearStrength(v_Rdc, v_Rdc, k, rho)

    def outside_steel(self, support: Support, inside: ShearStrength) -> Term:
        """The German annex allows only the strength of one-way shear there."""
        if not self.is_german:
            return inside.v_Rdc
        plain = self._from_steel(self.code.national("c_rd_c_one_way"), inside.k, inside.rho_l)
        v_Rdc, title = self._with_prestress(support, plain), "Shear strength of the concrete"
        return self.code.step("v_Rd,c,out", v_Rdc, STRESS, title, "6.4.5(4); DE annex")

    def one_way_strength(self, cut: Cut) -> Term:
        """Of a pad."""
        code = self.code
        return Ec2(code.sheet, code.options).shear_stress(
            code.connection.concrete, cut.A_s(), cut.d
        )

    def crushing_strength(self) -> Term:
        code, f_ck, title = self.code, self.f_ck, "Strength reduction for cracking"
        if self.eta_1 is None:
            nu = code.national("nu_factor") * (1 - f_ck / 250)
            nu = code.step("ν", nu, NONE, title, "(6.6N)")
        else:
            nu = code.step("ν", 0.5 * self.eta_1 * (1 - f_ck / 250), NONE, title, "(11.6.6N)")
        limit = code.national("face_factor") * nu * self.design_strength(f_ck)
        return code.step("v_Rd,max", limit, STRESS, "Crushing strength", "6.4.5(3)")

    def _from_steel(self, C: Term, k: Term, rho: Term) -> Term:
        return self._lightened(C / self.gamma_c * k * (100 * rho * self.f_ck) ** fraction(1, 3))

    def _least_strength(self, C_min: Term, k: Term) -> Term:
        return self._lightened(C_min * k**1.5 * sqrt(self.f_ck))

    def _lightened(self, strength: Term) -> Term:
        return strength if self.eta_1 is None else self.eta_1 * strength

    def _with_prestress(self, support: Support, strength: Term) -> Term:
        code = self.code
        if not code.connection.prestress:
            return strength
        is_base = code.connection.footing or code.connection.raft
        if is_base and least(*code.connection.prestress.stress).value >= 0:
            code.sheet.unused("Prestress does not count in a base: (6.50) has no term for it.")
            return strength
        sigma_x, sigma_y = code.prestress(support)
        mean = least((sigma_x + sigma_y) / 2, 0.2 * self.design_strength(self.f_ck))
        sigma_cp = code.step("σ_cp", mean, STRESS, "Mean precompression", "6.4.4(1), 6.2.2(1)")
        strength += code.national("k_1" if self.eta_1 is None else "k_2") * sigma_cp
        if strength.value <= 0:
            raise CannotCheckError("the in-plane tension leaves the concrete no shear strength")
        return strength
