"""The strengths that the failure-mode method works with: likely ones, and design ones."""

from typing import NamedTuple

from slabcheck.model.gb_materials import concrete_values
from slabcheck.model.materials import CYLINDER_TO_CUBE, Concrete, Steel
from slabcheck.punching.codes.gb50010 import resistance
from slabcheck.sheet.sheet import OWN_METHOD, Sheet
from slabcheck.sheet.term import Term
from slabcheck.sheet.units import Dimension

STRESS = Dimension.STRESS


class Strengths(NamedTuple):
    f_c: Term
    f_t: Term
    f_y: Term
    factored: bool


def mean_strengths(sheet: Sheet, concrete: Concrete, steel: Steel) -> Strengths:
    """What the materials probably have. A measured strength is taken as it is."""
    title = "Mean cylinder strength"
    f_cm = concrete.cylinder_strength(sheet, "f_cm" if concrete.measured else "f_ck")
    if not concrete.measured:
        f_cm = sheet.step("f_cm", f_cm + 8, STRESS, title, "EN 1992-1-1 Table 3.1")
    f_cu = sheet.step("f_cu,m", f_cm / CYLINDER_TO_CUBE, STRESS, "Mean cube strength", OWN_METHOD)
    f_tm = resistance.mean_tensile_strength(sheet, f_cu, "f_tm")
    f_ym = sheet.given(
        "f_ym" if steel.measured else "f_yk", steel.strength, STRESS, "Yield strength"
    )
    if not steel.measured:
        f_ym = sheet.step("f_ym", 1.1 * f_ym, STRESS, "Mean yield strength", OWN_METHOD)
    return Strengths(f_cm, f_tm, f_ym, factored=False)


def design_strengths(sheet: Sheet, concrete: Concrete, steel: Steel) -> Strengths:
    """Those of GB 50010, whose punching formula the method builds on."""
    f_cu = concrete.cube_strength(sheet, "f_cu,k")
    f_c = concrete_values(f_cu.value).f_c
    return Strengths(
        sheet.given("f_c", f_c, STRESS, "Design strength", "Table 4.1.4-1"),
        resistance.design_tensile_strength(sheet, f_cu),
        resistance.steel_strength(sheet, "f_y", steel, factored=True),
        factored=True,
    )
