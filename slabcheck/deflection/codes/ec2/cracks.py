"""EN 1992-1-1, 7.3.4: the width of cracks under the quasi-permanent load."""

from slabcheck.deflection.codes import common
from slabcheck.deflection.codes.ec2.stiffness import Law, Materials
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, greatest, least
from slabcheck.sheet.units import Dimension

LENGTH, NONE = Dimension.LENGTH, Dimension.NONE


def crack_width(sheet: Sheet, law: Law, short_term: Materials, moment: Term) -> Term:
    """`law` is that of a cracked face after creep."""
    face, shape, state = law.face, law.shape, law.cracked
    assert state
    assert shape.tension
    assert face.tension
    (A_s, d), h, x = shape.tension, shape.h, state.x
    sigma = law.section.steel_stress(moment, state)
    depth, title = least(2.5 * (h - d), (h - x) / 3, h / 2), "Depth of the effective tension area"
    h_ef = sheet.step("h_c,ef", depth, LENGTH, title, "7.3.2(3)")
    title = "Steel ratio of the effective tension area"
    rho = sheet.step("ρ_p,eff", A_s / h_ef, Dimension.PERCENT, title, "(7.10)")
    layer, E_s = face.layer_order[-1], short_term.E_s
    stiffening = 0.4 * short_term.tensile[layer] / rho * (1 + E_s / short_term.moduli[layer] * rho)
    strain, title = greatest(sigma - stiffening, 0.6 * sigma) / E_s, "Strain of steel less concrete"
    strain = sheet.step("Δε", strain, NONE, title, "(7.9)")

    phi = common.bar_diameter(sheet, face, "φ_s")
    c = sheet.step("c", h - d - phi / 2, LENGTH, "Cover to the bars")
    if (face.tension.bars.spacing or 0) > 5 * (h - d).value:
        spacing, clause = 1.3 * (h - x), "(7.14)"
    else:
        k_1 = 0.8 if face.section.steel.ribbed else 1.6
        spacing, clause = 3.4 * c + 0.425 * phi * k_1 * 0.5 / rho, "(7.11)"
    s_r = sheet.step("s_r,max", spacing, LENGTH, "Greatest spacing of cracks", clause)
    return sheet.step("w_k", s_r * strain, LENGTH, "Greatest crack width", "(7.8)")
