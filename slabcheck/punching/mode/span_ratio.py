"""The punching span ratio λ = ΣM / Σ(V h0), and the shear span that it is estimated from."""

from typing import NamedTuple

from slabcheck.model.connection import SideForces, Support, SupportName
from slabcheck.model.punching_results import SpanRatioSource
from slabcheck.punching.calculation import ZERO_MOMENT_SHARE, Calculation
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import PI, Term, greatest, ln, total
from slabcheck.sheet.units import Dimension

ZHENG = "Zheng et al. 2022"
LENGTH = Dimension.LENGTH

_POISSON = 0.2
_CLEAR_SPAN_SHARE = 0.15
_FLOOR_FACTOR, _HEAD_EXPONENT = 1.35, 0.4
_LEAST_SPAN_RATIO = 0.05
"""Where the moment vanishes inside the perimeter. It keeps the yield load finite."""
_TITLE = "Punching span ratio"


class SpanRatio(NamedTuple):
    value: Term
    source: SpanRatioSource
    shear_span: Term | None


def span_ratio(calculation: Calculation, support: Support, h_0: Term) -> SpanRatio | None:
    """From the best source at hand, or None where there is none."""
    connection = calculation.connection
    a = _shear_span(calculation, support)
    if sides := [side for side in connection.sides if side.at is support.name]:
        return SpanRatio(_from_sides(calculation, sides, h_0), SpanRatioSource.SIDES, a)
    if a is None:
        return None
    ratio = _from_circular_plate(calculation, support, a, h_0)
    source = SpanRatioSource.SHEAR_SPAN if connection.shear_span else SpanRatioSource.SPANS
    if source is SpanRatioSource.SPANS:
        ratio = _floor_factor(calculation, support, h_0) * ratio
    ratio = greatest(ratio, _LEAST_SPAN_RATIO)
    return SpanRatio(calculation.step("λ", ratio, Dimension.NONE, _TITLE, OWN_METHOD), source, a)


def _floor_factor(calculation: Calculation, support: Support, h_0: Term) -> Term:
    """In a floor a stiff column draws more moment than a ring of load does, and a head more still.

    It is fitted to the floor analysis: see docs/floor.md.
    """
    title, slab = "Factor from a round plate to a floor", calculation.connection.supports[-1]
    if support.name is slab.name:
        return calculation.given("k_f", _FLOOR_FACTOR, Dimension.NONE, title, OWN_METHOD)
    d = calculation.given("d", slab.d, LENGTH, "Effective depth beyond the heads")
    factor = _FLOOR_FACTOR * (h_0 / d) ** _HEAD_EXPONENT
    return calculation.step("k_f", factor, Dimension.NONE, title, OWN_METHOD)


def _shear_span(calculation: Calculation, support: Support) -> Term | None:
    """From the support's face to zero moment. A wide support pushes that line outwards."""
    given, connection = calculation.given, calculation.connection
    if connection.shear_span and support.name is SupportName.COLUMN:
        return given("a", connection.shear_span, LENGTH, "Shear span")
    if connection.shear_span:
        radius = connection.shear_span + sum(connection.column.size) / 4
        L = given("L", radius / ZERO_MOMENT_SHARE, LENGTH, "Span that the shear span implies")
    elif connection.spans:
        L = given("L", sum(connection.spans) / 2, LENGTH, "Mean span")
    else:
        return None
    c = given("c", sum(support.footprint.size) / 2, LENGTH, "Mean width of the support")
    a = greatest(ZERO_MOMENT_SHARE * L - c / 2, _CLEAR_SPAN_SHARE * (L - c))
    return calculation.step("a", a, LENGTH, "Shear span", OWN_METHOD) if a.value > 0 else None


def _from_sides(calculation: Calculation, sides: list[SideForces], h_0: Term) -> Term:
    given, moments, products = calculation.given, [], []
    for number, side in enumerate(sides, 1):
        moments.append(given(f"M_{number}", side.M, Dimension.MOMENT, "Hogging moment on a side"))
        V = given(f"V_{number}", side.V, Dimension.FORCE, "Shear on that side")
        depth = h_0
        if side.depth is not None:
            depth = given(f"h_0,{number}", side.depth, LENGTH, "Effective depth")
        products.append(V * depth)
    ratio = greatest(total(moments) / total(products), _LEAST_SPAN_RATIO)
    return calculation.step("λ", ratio, Dimension.NONE, _TITLE, ZHENG)


def _from_circular_plate(calculation: Calculation, support: Support, a: Term, h_0: Term) -> Term:
    """An elastic plate, simply supported at the line of zero moment and loaded on a ring."""
    step, nu = calculation.step, _POISSON
    C = calculation.given("C", support.footprint.perimeter, LENGTH, "Perimeter of the support")
    r_c = step("r_c", C / (2 * PI), LENGTH, "Equivalent radius", OWN_METHOD)
    r_0 = step("r_0", r_c + h_0 / 2, LENGTH, "Radius of the critical section", OWN_METHOD)
    R = step("R", r_c + a, LENGTH, "Radius to zero moment", OWN_METHOD)
    moment = (1 + nu) * ln(R / r_0) + (1 - nu) / 4 * ((r_c / r_0) ** 2 - (r_c / R) ** 2)
    return r_0 / (2 * h_0) * moment
