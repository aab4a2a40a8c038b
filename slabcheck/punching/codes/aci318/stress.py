"""The shear stress on a critical section that carries unbalanced moments (8.4.4.2)."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.model.connection import Position
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.section_properties import product_moment, second_moment
from slabcheck.sheet.term import Term, cos, fraction, greatest, sin, sqrt
from slabcheck.sheet.units import Dimension

_GUIDE = "ACI 421.1R"
_SHARE = "Share of the moment carried in shear"


class Transfer(NamedTuple):
    """The moments about the section's centroid, and the parts of them that shear carries."""

    M_x: Term
    M_y: Term
    in_shear_x: Term
    in_shear_y: Term

    def in_flexure(self, axis: int) -> Term:
        """For the bars along an axis: positive where it presses on the east or the north."""
        return self.in_shear_x - self.M_x if axis else self.M_y - self.in_shear_y


class Method(NamedTuple):
    guide: bool
    """J and γv are those of ACI 421.1R."""
    each_axis_alone: bool


def moment_transfer(
    calculation: Calculation,
    line: Perimeter,
    V_u: Term,
    method: Method,
    raise_share: Callable[[int, Term, Term], Term] | None = None,
) -> Transfer:
    """`raise_share` turns the axis of the bars, their moment and γf into a greater γf."""
    M_x, M_y = calculation.moments_about(line.centroid, V_u, "8.4.4.2.2")
    if method.guide and line.position is Position.CORNER and not method.each_axis_alone:
        in_x, in_y = _on_principal_axes(calculation, line, M_x, M_y)
    else:
        gamma_x, gamma_y = _shares(calculation, line, guide=method.guide)
        if raise_share:
            gamma_x = 1 - raise_share(1, -M_x, 1 - gamma_x)
            gamma_y = 1 - raise_share(0, M_y, 1 - gamma_y)
        in_x, in_y = gamma_x * M_x, gamma_y * M_y
    title = "Moment carried in shear"
    in_x = calculation.step("M_vx", in_x, Dimension.MOMENT, title, "8.4.4.2.2")
    in_y = calculation.step("M_vy", in_y, Dimension.MOMENT, title, "8.4.4.2.2")
    return Transfer(M_x, M_y, in_x, in_y)


def greatest_stress(
    calculation: Calculation,
    line: Perimeter,
    v_uv: Term,
    moments: Transfer,
    d: Term,
    method: Method,
) -> Term:
    """The largest in magnitude: at a free edge the stress may reverse, and still governs."""
    g_x, g_y = _stress_slopes(calculation, line, moments, d, method)
    high, low = line.peak(g_x.value, g_y.value), line.peak(-g_x.value, -g_y.value)
    size = calculation.sheet.units.size(Dimension.LENGTH)
    stresses = [abs(v_uv.value + (g_x.value * x + g_y.value * y) / size) for x, y in (high, low)]
    reverses = stresses[1] > stresses[0]
    east, north = np.where(reverses, low[0], high[0]), np.where(reverses, low[1], high[1])
    x = calculation.given("x", east, Dimension.LENGTH, "Most stressed point, east of the centroid")
    y = calculation.given(
        "y", north, Dimension.LENGTH, "Most stressed point, north of the centroid"
    )
    v_u = abs(v_uv + g_x * x + g_y * y)
    return calculation.step("v_u", v_u, Dimension.STRESS, "Greatest shear stress", "8.4.4.2.3")


def _share(ratio: Term) -> Term:
    return 1 - 1 / (1 + fraction(2, 3) * sqrt(ratio))


def _guide_share(along: Term, across: Term) -> Term:
    return _share(greatest(along / across - 0.2, 0))


def _shares(calculation: Calculation, line: Perimeter, *, guide: bool) -> tuple[Term, Term]:
    b_x, b_y = calculation.widths(line)
    across_edge = {side.axis for side in line.edges} if guide and line.edges.is_square else set()

    def share(symbol: str, axis: int, b_1: Term, b_2: Term) -> Term:
        if axis in across_edge:
            return calculation.step(symbol, _guide_share(b_1, b_2), Dimension.NONE, _SHARE, _GUIDE)
        return calculation.step(symbol, _share(b_1 / b_2), Dimension.NONE, _SHARE, "8.4.4.2.2")

    return share("γ_vx", 1, b_y, b_x), share("γ_vy", 0, b_x, b_y)


def _on_principal_axes(
    calculation: Calculation, line: Perimeter, M_x: Term, M_y: Term
) -> tuple[Term, Term]:
    """Axis 1 is the one along which the corner section spreads most."""
    given, step = calculation.given, calculation.step
    xx, yy, xy = line.second_moments
    angle = math.atan2(2 * xy, xx - yy) / 2
    theta = given("θ", math.degrees(angle), Dimension.ANGLE, "Direction of principal axis 1")
    title = "Width of the perimeter along this axis"
    l_1 = given("l_1", _extent(line, angle), Dimension.LENGTH, title)
    l_2 = given("l_2", _extent(line, angle + math.pi / 2), Dimension.LENGTH, title)
    gamma_1 = given("γ_v1", 0.4, Dimension.NONE, _SHARE, _GUIDE)
    gamma_2 = step("γ_v2", _guide_share(l_2, l_1), Dimension.NONE, _SHARE, _GUIDE)
    title = "Moment whose stress varies along this axis"
    M_1 = step("M_1", M_y * cos(theta) - M_x * sin(theta), Dimension.MOMENT, title, _GUIDE)
    M_2 = step("M_2", -M_y * sin(theta) - M_x * cos(theta), Dimension.MOMENT, title, _GUIDE)
    return (
        -gamma_1 * M_1 * sin(theta) - gamma_2 * M_2 * cos(theta),
        gamma_1 * M_1 * cos(theta) - gamma_2 * M_2 * sin(theta),
    )


def _extent(line: Perimeter, angle: float) -> float:
    u, v = math.cos(angle), math.sin(angle)
    (x_1, y_1), (x_0, y_0) = line.peak(u, v), line.peak(-u, -v)
    return float((x_1 - x_0) * u + (y_1 - y_0) * v)


def _second_moment(
    calculation: Calculation, line: Perimeter, axis: int, d: Term, *, guide: bool
) -> Term:
    """For a stress that varies along an axis."""
    J = d * second_moment(calculation.sheet, line, axis)
    if not guide:
        title, legs = "Length of the legs that run this way", line.projected_length(axis)
        J += d**3 / 12 * calculation.given(f"l_{'xy'[axis]}", legs, Dimension.LENGTH, title)
    title, clause = "Second moment of the section", _GUIDE if guide else "R8.4.4.2.3"
    return calculation.step(f"J_{'yx'[axis]}", J, Dimension.INERTIA, title, clause)


def _stress_slopes(
    calculation: Calculation, line: Perimeter, moments: Transfer, d: Term, method: Method
) -> tuple[Term, Term]:
    J_x = _second_moment(calculation, line, 1, d, guide=method.guide)
    J_y = _second_moment(calculation, line, 0, d, guide=method.guide)
    M_x, M_y = moments.in_shear_x, moments.in_shear_y
    if line.second_moments.xy and not method.each_axis_alone:
        J_xy = d * product_moment(calculation.sheet, line)
        J_xy = calculation.step("J_xy", J_xy, Dimension.INERTIA, "Product of inertia", _GUIDE)
        determinant = J_x * J_y - J_xy**2
        g_x, g_y = (M_y * J_x + M_x * J_xy) / determinant, -(M_x * J_y + M_y * J_xy) / determinant
    else:
        g_x, g_y = M_y / J_y, -M_x / J_x
    slope = Dimension.STRESS_GRADIENT
    return (
        calculation.step("g_x", g_x, slope, "Rise of the stress eastwards", "8.4.4.2.3"),
        calculation.step("g_y", g_y, slope, "Rise of the stress northwards", "8.4.4.2.3"),
    )
