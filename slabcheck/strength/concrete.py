"""The modulus and tensile strength of concrete, as each standard defines them."""

from collections.abc import Callable
from typing import NamedTuple

from slabcheck.model.gb_materials import concrete_values
from slabcheck.model.materials import Concrete, aci_lightweight_factor
from slabcheck.model.slab import Section
from slabcheck.model.status import CannotCheckError
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, either, fraction, least, ln, sqrt, within
from slabcheck.sheet.units import POUND_INCH, US, Dimension

NONE, STRESS = Dimension.NONE, Dimension.STRESS


class Properties(NamedTuple):
    E: Term
    tensile: Term
    strength: Term
    """In compression, as the standard names the grade."""


Standard = Callable[[Sheet, Concrete, str], Properties]
"""Its last argument ends each symbol, and tells the layers apart."""


def layer_tags(section: Section) -> list[str]:
    """Layers are numbered from the soffit. A single layer needs no number."""
    count = len(section.layers)
    return [str(number + 1) for number in range(count)] if count > 1 else [""]


def by_layer(sheet: Sheet, section: Section, standard: Standard) -> list[Properties]:
    for layer in section.layers:
        if not layer.concrete.has_strength:
            raise CannotCheckError("the concrete has a modulus but no strength or grade")
    layers = zip(section.layers, layer_tags(section), strict=True)
    return [standard(sheet, layer.concrete, tag) for layer, tag in layers]


def measured_modulus(sheet: Sheet, concrete: Concrete, symbol: str) -> Term | None:
    if concrete.modulus is None:
        return None
    return sheet.given(symbol, concrete.modulus, STRESS, "Modulus of the concrete, as given")


def gb50010(sheet: Sheet, concrete: Concrete, tag: str) -> Properties:
    f_cu = concrete.cube_strength(sheet, f"f_cu{tag}")
    table = concrete_values(f_cu.value)
    title = "Characteristic tensile strength"
    f_tk = sheet.given(f"f_tk{tag}", table.f_tk, STRESS, title, "GB 50010 4.1.3")
    symbol, title = f"E_c{tag}", "Modulus of the concrete"
    E = measured_modulus(sheet, concrete, symbol)
    if E is None and concrete.lightweight:
        rho = _dry_density(sheet, concrete, tag)
        E = sheet.step(symbol, 2.02 * rho * sqrt(f_cu), STRESS, title, "JGJ 12")
    if concrete.lightweight:
        sheet.unconfirmed(
            "The modulus and tensile strength of lightweight concrete follow JGJ 12,"
            " and were not checked against its text."
        )
    return Properties(
        E or sheet.given(symbol, table.E_c, STRESS, title, "GB 50010 4.1.5"), f_tk, f_cu
    )


def plastic_factor(sheet: Sheet, h: Term) -> Term:
    """GB 50010's ratio of a solid slab's flexural to its direct tensile strength."""
    gamma = (0.7 + 120 / within(h, 400, 1600)) * 1.55
    return sheet.step("γ", gamma, NONE, "Plastic factor of the section modulus", "GB 50010 7.2.4")


def aci318(sheet: Sheet, concrete: Concrete, tag: str) -> Properties:
    """On a sheet in pounds and inches, the inch-pound coefficients apply."""
    inch_pound = sheet.units is POUND_INCH
    f_c = concrete.cylinder_strength(sheet, f"f′_c{tag}")
    rupture = (7.5 if inch_pound else 0.62) * sqrt(f_c)
    modulus = (57_000 if inch_pound else 4700) * sqrt(f_c)
    if concrete.lightweight:
        w_c = _dry_density(sheet, concrete, tag)
        pcf = w_c / US.size(Dimension.DENSITY)
        factor = aci_lightweight_factor(w_c)
        title = "Factor for lightweight concrete"
        rupture = sheet.step(f"λ_{tag or 'c'}", factor, NONE, title, "ACI 318 19.2.4.1") * rupture
        modulus = (33 * pcf**1.5 if inch_pound else 0.043 * w_c**1.5) * sqrt(f_c)
    E = measured_modulus(sheet, concrete, f"E_c{tag}") or sheet.step(
        f"E_c{tag}", modulus, STRESS, "Modulus of the concrete", "ACI 318 19.2.2.1"
    )
    f_r = sheet.step(f"f_r{tag}", rupture, STRESS, "Modulus of rupture", "ACI 318 19.2.3.1")
    return Properties(E, f_r, f_c)


def ec2(sheet: Sheet, concrete: Concrete, tag: str) -> Properties:
    f_ck = concrete.cylinder_strength(sheet, f"f_ck{tag}")
    f_cm = f_ck + 8
    tensile = either(
        f_ck.value <= 50, lambda: 0.30 * f_ck ** fraction(2, 3), lambda: 2.12 * ln(1 + f_cm / 10)
    )
    modulus, clause = 22_000 * (f_cm / 10) ** 0.3, "EN 1992-1-1 Table 3.1"
    if concrete.lightweight:
        ratio = density_ratio(sheet, concrete, tag)
        tensile, modulus = tensile * lightweight_tension(ratio), modulus * ratio**2
        clause = "EN 1992-1-1 11.3"
    E = measured_modulus(sheet, concrete, f"E_cm{tag}") or sheet.step(
        f"E_cm{tag}", modulus, STRESS, "Modulus of the concrete", clause
    )
    f_ctm = sheet.step(f"f_ctm{tag}", tensile, STRESS, "Mean tensile strength", clause)
    return Properties(E, f_ctm, f_ck)


def lightweight_tension(ratio: Term) -> Term:
    """The Eurocode's η_1, from the ratio of densities."""
    return 0.4 + 0.6 * ratio


def density_ratio(sheet: Sheet, concrete: Concrete, tag: str) -> Term:
    """The ratio by which the Eurocode scales the properties of lightweight concrete."""
    return least(_dry_density(sheet, concrete, tag) / 2200, 1)


def _dry_density(sheet: Sheet, concrete: Concrete, tag: str) -> Term:
    assert concrete.density is not None
    return sheet.given(f"ρ_d{tag}", concrete.density, Dimension.DENSITY, "Oven-dry density")


def native_standard(concrete: Concrete) -> Standard:
    """The standard to which a grade belongs: C30 is Chinese, C30/37 European, f′c American."""
    if concrete.cylinder is None:
        return gb50010
    return aci318 if concrete.cube is None else ec2
