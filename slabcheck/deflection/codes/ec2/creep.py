"""Final creep and shrinkage to EN 1992-1-1, 3.1.4 and Annex B, for cement of class N."""

from slabcheck.model.materials import Concrete
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, exp, fraction, interpolated, least, sqrt
from slabcheck.sheet.units import Dimension
from slabcheck.strength.concrete import density_ratio

NONE = Dimension.NONE

# Table 3.3: k_h by the notional size.
_SIZE_FACTORS = {100: 1.0, 200: 0.85, 300: 0.75, 500: 0.70}


def creep_coefficient(
    sheet: Sheet, concrete: Concrete, tag: str, f_ck: Term, h_0: Term, RH: Term, t_0: Term
) -> Term:
    f_cm = f_ck + 8
    alpha = least(35 / f_cm, 1)
    drying = (1 - RH / 100) / (0.1 * h_0 ** fraction(1, 3))
    humidity = (1 + drying * alpha**0.7) * alpha**0.2 if alpha.value < 1 else 1 + drying
    phi_RH = sheet.step(f"φ_RH{tag}", humidity, NONE, "Effect of humidity on creep", "B.3")
    phi, clause = phi_RH * 16.8 / sqrt(f_cm) / (0.1 + t_0**0.2), "B.2"
    if concrete.lightweight:
        phi, clause = phi * density_ratio(Sheet(), concrete, tag) ** 2, "11.3.3"
        phi = phi * 1.3 if f_ck.value < 20 else phi
    return sheet.step(f"φ_{tag or '∞'}", phi, NONE, "Creep coefficient", clause)


def shrinkage_strain(
    sheet: Sheet, concrete: Concrete, tag: str, f_ck: Term, h_0: Term, RH: Term
) -> Term:
    basic = 0.85 * 660 * exp(-0.12 * (f_ck + 8) / 10) * 1.55 * (1 - (RH / 100) ** 3) / 1e6
    basic = sheet.step(f"ε_cd,0{tag}", basic, NONE, "Basic drying shrinkage", "B.11")
    size = interpolated(h_0.value, list(_SIZE_FACTORS), list(_SIZE_FACTORS.values()))
    drying = sheet.given("k_h", size, NONE, "Factor for the notional size", "Table 3.3") * basic
    if concrete.lightweight:
        drying = drying * (1.5 if f_ck.value < 20 else 1.2)
    strain = drying + 2.5 * (f_ck - 10) / 1e6
    return sheet.step(f"ε_cs{tag}", strain, NONE, "Drying and autogenous shrinkage", "3.1.4(6)")
