"""Moments are given in the plan's axes, and a turned column is checked in its own."""

from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Term, cos, sin
from slabcheck.sheet.units import Dimension

_NOISE = 1e-5
"""Of the whole moment. Codes tell bending about one axis from that about two by an exact zero."""


def in_turned_axes(sheet: Sheet, angle: float, M_x: Term, M_y: Term) -> tuple[Term, Term]:
    if not angle:
        return M_x, M_y
    sheet.assume("The steps are in the support's own axes: x, y and the compass turn with it.")
    theta = sheet.given("θ_c", angle, Dimension.ANGLE, "Direction of the support's own x axis")
    about_x, about_y = M_x * cos(theta) + M_y * sin(theta), M_y * cos(theta) - M_x * sin(theta)
    for moment in (about_x, about_y):
        moment.value *= abs(moment.value) > _NOISE * (abs(M_x.value) + abs(M_y.value))
    return (
        sheet.step("M_x,c", about_x, Dimension.MOMENT, "Moment about the support's own x axis"),
        sheet.step("M_y,c", about_y, Dimension.MOMENT, "Moment about the support's own y axis"),
    )
