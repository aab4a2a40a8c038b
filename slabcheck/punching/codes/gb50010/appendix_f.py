"""Appendix F: the concentric force that is equivalent to a force with unbalanced moments."""

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.section_properties import second_moment
from slabcheck.sheet.term import Term, fraction, sqrt
from slabcheck.sheet.units import Dimension


def moment_stress(calculation: Calculation, line: Perimeter, F_l: Term, h_0: Term) -> Term:
    """τ_unb,max: the greatest stress that the two moments add on the perimeter."""
    given, step, sheet = calculation.given, calculation.step, calculation.sheet
    if line.second_moments.xy:
        sheet.assume("Appendix F takes each axis alone: the product of inertia is left out.")
    if line.shadows or not line.outline.is_rectangle:
        sheet.assume("Appendix F is written for plain rectangles: I_c is integrated on this line.")

    M_x, M_y = calculation.moments_about(line.centroid, F_l, "F.0.1")
    b_x, b_y = calculation.widths(line)
    title = "Share of the moment carried in shear"
    alpha_x = step("α_0x", _shear_share(b_y, b_x), Dimension.NONE, title, "F.0.2")
    alpha_y = step("α_0y", _shear_share(b_x, b_y), Dimension.NONE, title, "F.0.2")

    title = "Second moment of the section"
    I_x = step("I_cx", h_0 * second_moment(sheet, line, 1), Dimension.INERTIA, title, "F.0.2")
    I_y = step("I_cy", h_0 * second_moment(sheet, line, 0), Dimension.INERTIA, title, "F.0.2")

    east, north = line.peak((alpha_y * M_y / I_y).value, -(alpha_x * M_x / I_x).value)
    a_x = given("a_x", east, Dimension.LENGTH, "Most stressed point, east of the centroid")
    a_y = given("a_y", north, Dimension.LENGTH, "Most stressed point, north of the centroid")
    tau = alpha_y * M_y * a_x / I_y - alpha_x * M_x * a_y / I_x
    return step("τ_unb,max", tau, Dimension.STRESS, "Stress from the moments", "F.0.1")


def _shear_share(a_t: Term, a_m: Term) -> Term:
    return 1 - 1 / (1 + fraction(2, 3) * sqrt(a_t / a_m))
