"""Appendix F: the concentric force that is equivalent to a force with unbalanced moments."""

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.model.connection import Position
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.section_properties import product_moment, second_moment
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, fraction, sqrt
from slabcheck.sheet.units import Dimension


def moment_stress(calculation: Calculation, line: Perimeter, F_l: Term, h_0: Term) -> Term:
    """τ_unb,max: the greatest stress that the two moments add on the perimeter."""
    given, step, sheet = calculation.given, calculation.step, calculation.sheet
    # F.0.3 is written for the axes of a rectangle. Another shape has none that would serve.
    is_plain = line.outline.is_doubly_symmetric and line.edges.is_square
    is_skew = not is_plain and line.position is not Position.CORNER and line.second_moments.xy
    if line.second_moments.xy and not is_skew:
        sheet.assume("Appendix F takes each axis alone: the product of inertia is left out.")
    if line.shadows or not line.outline.is_rectangle:
        sheet.assume("Appendix F is written for plain rectangles: I_c is integrated on this line.")

    M_x, M_y = calculation.moments_about(line.centroid, F_l, "F.0.1")
    b_x, b_y = calculation.widths(line)
    title = "Share of the moment carried in shear"
    alpha_x = step("α_0x", _shear_share(b_y, b_x), Dimension.NONE, title, "F.0.2")
    alpha_y = step("α_0y", _shear_share(b_x, b_y), Dimension.NONE, title, "F.0.2")

    I_x, I_y = _inertia(calculation, line, 1, h_0), _inertia(calculation, line, 0, h_0)
    M_x, M_y = alpha_x * M_x, alpha_y * M_y
    if is_skew:
        I_xy = h_0 * product_moment(sheet, line)
        I_xy = step("I_cxy", I_xy, Dimension.INERTIA, "Product of inertia", OWN_METHOD)
        title, share = "Moment carried in shear", 1 - I_xy**2 / (I_x * I_y)
        M_x, M_y = (
            step("M_vx", (M_x + M_y * I_xy / I_y) / share, Dimension.MOMENT, title, OWN_METHOD),
            step("M_vy", (M_y + M_x * I_xy / I_x) / share, Dimension.MOMENT, title, OWN_METHOD),
        )

    east, north = line.peak((M_y / I_y).value, -(M_x / I_x).value)
    a_x = given("a_x", east, Dimension.LENGTH, "Most stressed point, east of the centroid")
    a_y = given("a_y", north, Dimension.LENGTH, "Most stressed point, north of the centroid")
    tau = M_y * a_x / I_y - M_x * a_y / I_x
    return step("τ_unb,max", tau, Dimension.STRESS, "Stress from the moments", "F.0.1")


def _inertia(calculation: Calculation, line: Perimeter, axis: int, h_0: Term) -> Term:
    """For a stress that varies along an axis. Only a raft's has the terms in h0³."""
    inertia, clause = h_0 * second_moment(calculation.sheet, line, axis), "F.0.2"
    if calculation.connection.raft:
        title, legs = "Length of the legs that run this way", line.projected_length(axis)
        inertia += h_0**3 / 12 * calculation.given(f"l_{'xy'[axis]}", legs, Dimension.LENGTH, title)
        clause = "GB 50007 P.0.1"
    title = "Second moment of the section"
    return calculation.step(f"I_c{'yx'[axis]}", inertia, Dimension.INERTIA, title, clause)


def _shear_share(a_t: Term, a_m: Term) -> Term:
    return 1 - 1 / (1 + fraction(2, 3) * sqrt(a_t / a_m))
