"""The punching span ratio λ = ΣM / Σ(V h0), from side forces or as a floor would have it."""

from functools import cached_property
from typing import NamedTuple

from slabcheck.model.connection import Connection, SideForces, Support, SupportName
from slabcheck.model.punching_results import SpanRatioSource
from slabcheck.punching.calculation import ZERO_MOMENT_SHARE, Calculation
from slabcheck.punching.mode.loading import Loading
from slabcheck.punching.mode.panel import edge_distances, share_in_slab
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import PI, Term, greatest, least, ln, total, within
from slabcheck.sheet.units import Dimension

ZHENG = "Zheng et al. 2022"
LENGTH, NONE = Dimension.LENGTH, Dimension.NONE

FLOOR_FACTOR = 1.35
"""A rigid column in a floor draws this much more moment than a ring of load on a round plate."""

_POISSON = 0.2
_CLEAR_SPAN_SHARE = 0.15
_LEAST_SPAN_RATIO = 0.05
"""Where the moment vanishes inside the perimeter. It keeps the yield load finite."""
_EDGE_ERROR, _HEAD_AT_EDGE_ERROR = 0.35, 0.5
"""About 19 estimates in 20 are within this of the analysis of a floor."""
_TINY = 1e-9
_TITLE = "Punching span ratio"


class SpanRatio(NamedTuple):
    value: Term
    source: SpanRatioSource
    shear_span: Term | None


def span_ratio(
    calculation: Calculation, support: Support, h_0: Term, loading: Loading
) -> SpanRatio | None:
    """From the best source at hand, or None where there is none."""
    connection = calculation.connection
    a = _shear_span(calculation, support)
    if sides := [side for side in connection.sides if side.at is support.name]:
        return SpanRatio(_from_sides(calculation, sides, h_0), SpanRatioSource.SIDES, a)
    if a is None:
        return None
    source = SpanRatioSource.SHEAR_SPAN if connection.shear_span else SpanRatioSource.SPANS
    return SpanRatio(_estimated(calculation, support, a, h_0, loading), source, a)


def likely_error(own: Connection, support: Support, source: SpanRatioSource) -> float:
    """At an edge λ is a difference of large moments, so its error does not shrink with it."""
    if source is SpanRatioSource.SIDES or not has_edges(own):
        return 0.0
    return _EDGE_ERROR if support.name is SupportName.COLUMN else _HEAD_AT_EDGE_ERROR


def has_edges(own: Connection) -> bool:
    return bool(own.free_edges or own.slab_outline)


def _span(connection: Connection) -> float | None:
    """The mean, or the one that the shear span implies."""
    if connection.shear_span:
        return (connection.shear_span + sum(connection.column.size) / 4) / ZERO_MOMENT_SHARE
    return sum(connection.spans) / 2 if connection.spans else None


def _shear_span(calculation: Calculation, support: Support) -> Term | None:
    """From the support's face to zero moment. A wide support pushes that line outwards."""
    given, connection = calculation.given, calculation.connection
    if connection.shear_span and support.name is SupportName.COLUMN:
        return given("a", connection.shear_span, LENGTH, "Shear span")
    if _span(connection) is None:
        return None
    L, c = _span_and_width(calculation, support)
    a = greatest(ZERO_MOMENT_SHARE * L - c / 2, _CLEAR_SPAN_SHARE * (L - c))
    return calculation.step("a", a, LENGTH, "Shear span", OWN_METHOD) if a.value > 0 else None


def _span_and_width(calculation: Calculation, support: Support) -> tuple[Term, Term]:
    given, span = calculation.given, _span(calculation.connection)
    assert span is not None
    if calculation.connection.shear_span:
        L = given("L", span, LENGTH, "Span that the shear span implies")
    else:
        L = given("L", span, LENGTH, "Mean span")
    return L, given("c", sum(support.footprint.size) / 2, LENGTH, "Mean width of the support")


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
    return calculation.step("λ", ratio, NONE, _TITLE, ZHENG)


def _estimated(
    calculation: Calculation, support: Support, a: Term, h_0: Term, loading: Loading
) -> Term:
    """An elastic round plate, supported at zero moment, brought to the analysis of a floor."""
    step, nu, connection = calculation.step, _POISSON, calculation.connection
    C = calculation.given("C", support.footprint.perimeter, LENGTH, "Perimeter of the support")
    r_c = step("r_c", C / (2 * PI), LENGTH, "Equivalent radius", OWN_METHOD)
    r_0 = step("r_0", r_c + h_0 / 2, LENGTH, "Radius of the critical section", OWN_METHOD)
    R = step("R", r_c + a, LENGTH, "Radius to zero moment", OWN_METHOD)
    plate = (1 + nu) * ln(R / r_0) + (1 - nu) / 4 * ((r_c / r_0) ** 2 - (r_c / R) ** 2)
    moment = FLOOR_FACTOR * step("k_0", plate, NONE, "Moment factor of a round plate", OWN_METHOD)
    if has_edges(connection) or len(connection.supports) > 1:
        moment = _Corrections(calculation, support, h_0, r_0).applied(moment, loading)
    ratio = greatest(r_0 / (2 * h_0) * moment, _LEAST_SPAN_RATIO)
    return step("λ", ratio, NONE, _TITLE, OWN_METHOD)


class _Corrections:
    """For heads and free edges, fitted to analysed floors. See docs/evidence.md."""

    def __init__(self, calculation: Calculation, support: Support, h_0: Term, r_0: Term) -> None:
        self.h_0, self.r_0 = h_0, r_0
        self.calculation, self.connection = calculation, calculation.connection
        self.support, self.is_head = support, support.name is not SupportName.COLUMN
        self.L, self.c = _span_and_width(calculation, support)

    def applied(self, moment: Term, loading: Loading) -> Term:
        step, supports = self.calculation.step, self.connection.supports
        stiffening = None
        if len(supports) > 1:
            depths = self._bending_depths()
            stiffening = 1 - (depths[supports[-1].name] / depths[SupportName.COLUMN]) ** 3
            title = "Share of the stiffness that the heads give"
            stiffening = step("k_h", stiffening, NONE, title, OWN_METHOD)
            if self.support.name is not supports[-1].name:
                moment *= (depths[self.support.name] / depths[supports[-1].name]) ** 0.6
            if self.is_head:
                moment += 0.52 * stiffening - 1.08 * self.c / self.L
        if has_edges(self.connection):
            moment += self._at_free_edges(stiffening, loading)
        return moment

    def _bending_depths(self) -> dict[SupportName, Term]:
        """Just outside each support. A capital tapers, so half of its depth counts."""
        capital, depths = self.connection.capital, {}
        for number, support in enumerate(self.connection.supports, 1):
            tapered = capital.depth / 2 if capital and support.name is SupportName.COLUMN else 0.0
            depths[support.name] = self.calculation.given(
                f"d_{number}", support.d - tapered, LENGTH, "Depth in bending, outside a support"
            )
        return depths

    def _at_free_edges(self, stiffening: Term | None, loading: Loading) -> Term:
        """The slab that is missing lowers the hogging, and the column's moment restores it."""
        calculation, column = self.calculation, self.connection.column
        reach = greatest(self.L / 2 - sum(column.size) / 4, 0).value
        missing = 1 - share_in_slab(calculation.plan, column, reach, rounded=False)
        t = calculation.given("t", missing, NONE, "Share of the panel beyond the free edges")
        lever = self._lever(t, loading.usual_eccentricity())
        if self.is_head:
            assert stiffening
            change = 2 * self.L / self.r_0 * self._arm_round_a_head(t, lever, stiffening)
        else:
            change = 14 * lever - 3.95 * t + 0.36
            change = t * (change - 0.9 * stiffening if stiffening else change)
        return calculation.step("k_t", change, NONE, "Correction for the free edges", OWN_METHOD)

    def _arm_round_a_head(self, t: Term, lever: Term, stiffening: Term) -> Term:
        """The change in ΣM/ΣV, over L. By statics the inner face keeps the column's moment, less
        the shear times its distance from the column; a longer span across the edge sags more."""
        reach = (self.c + self.h_0) / (2 * self.L)
        lost = stiffening * (0.97 * reach - 0.1) + 0.29 * (t + self._span_across() - 1)
        return lever * (0.85 * t + 1.3 * self.c_c / self.L) - t * lost

    def _span_across(self) -> Term:
        """Each edge counts by the slab that it cuts off. Held to the range of the fitted floors."""
        connection, ratio = self.connection, 1.0
        if connection.spans and not connection.shear_span:
            (L_x, L_y), L, longer, cut = connection.spans, self.L.value, 0.0, _TINY
            for distance, across_x in edge_distances(self.calculation.plan):
                share = greatest(0.5 - distance / L, 0).value
                longer = longer + share * ((across_x * L_x + (1 - across_x) * L_y) / L - 1)
                cut = cut + share
            ratio = within(1 + longer / cut, 0.88, 1.12).value
        title = "Span across the free edges, over the mean"
        return self.calculation.given("k_L", ratio, NONE, title)

    @cached_property
    def c_c(self) -> Term:
        width = sum(self.connection.column.size) / 2
        return self.calculation.given("c_c", width, LENGTH, "Mean width of the column")

    def _lever(self, t: Term, eccentricity: float | None) -> Term:
        """The column's moment under gravity load, over V L."""
        given, step = self.calculation.given, self.calculation.step
        if eccentricity is None:
            h = given("h", self.connection.h, LENGTH, "Overall depth")
            title = "Stiffness of the column over the slab's"
            K = step("K", self.c_c**4 / (h**3 * self.L), NONE, title, OWN_METHOD)
            lever = 0.33 * t * K / (K + 0.25)
        else:
            e = given("e_c", eccentricity, LENGTH, "Eccentricity from the column's centre")
            # No column draws more under gravity load. The rest is allowed for as a moment.
            lever = least(e / self.L, 0.36 * t)
        return step("k_c", lever, NONE, "Moment of the column, over V L", OWN_METHOD)
