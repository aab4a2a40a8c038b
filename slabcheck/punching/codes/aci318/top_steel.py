"""What ACI 318 asks of the tension steel: least amounts, and the moment it must carry."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import FAR, Side
from slabcheck.model.connection import Position, Support
from slabcheck.punching.code import PunchingCode
from slabcheck.punching.codes.aci318.editions import edition
from slabcheck.punching.codes.heads import thickness_with_panel
from slabcheck.sheet.cases import in_any_case, where_greatest
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Condition, Term, Value, either, greatest, least, within
from slabcheck.sheet.units import Dimension

LENGTH, PER_WIDTH = Dimension.LENGTH, Dimension.STEEL_PER_WIDTH
MOMENT, NONE, STRESS = Dimension.MOMENT, Dimension.NONE, Dimension.STRESS
_RAISED = "Table 8.4.2.2.4"
_SHORTEST_SPAN = 20
"""In thicknesses. Hardly a prestressed slab has less, so it stands in for spans not given."""
_ACROSS = 0.55
"""Bars cross a skew edge where their cosine with its normal is greater."""


class TopSteel:
    """The bars over one column, or under one that presses from above.

    An axis is the direction that they run in. Where the bars or their grade are not given, they
    are the most that the code counts: what fails then would fail with any.
    """

    def __init__(self, code: PunchingCode[Any], f_c: Term, *, prestressed: bool) -> None:
        self.code, self.f_c, self.prestressed = code, f_c, prestressed
        self.connection, self.sheet, self.k = code.connection, code.sheet, edition(code.sheet)
        self.given, self.step = code.given, code.step
        self._resistances: dict[int, tuple[Term, Term]] = {}

    @cached_property
    def f_y(self) -> Term:
        if self.connection.steel is None:
            most = self.k(80_000, 550) * self.sheet.units.size(STRESS)
            return self.given("f_y", most, STRESS, "Yield strength, capped", OWN_METHOD)
        f_y = self.given("f_y,s", self.code.steel.strength, STRESS, "Yield strength")
        capped = least(f_y, self.k(80_000, 550))
        return self.step("f_y", capped, STRESS, "Yield strength, capped", OWN_METHOD)

    def check_shrinkage_steel(self) -> None:
        h = self.given("h", thickness_with_panel(self.connection), LENGTH, "Overall depth")
        A_s = self._lighter_way()
        self._require("shrinkage_steel", A_s, 0.0018 * h, "8.6.1.1")
        for axis in range(2):
            self._check_spacing(axis, least(2 * h, self.k(18, 450)), "8.7.2.2")

    def check_minimum_steel(self, support: Support, needed: Term, applies: Condition) -> None:
        """8.6.1.2: enough top steel that the slab does not yield, and punch early."""
        if in_any_case(applies):
            limit = self.step("A_s,min", needed, PER_WIDTH, "Least tension steel", "8.6.1.2")
            limit = Term(limit.value * applies, limit.name)
            name = f"minimum_steel_{support.name}"
            # For a raft, 13.3.4.4 names only 8.6.1.1.
            A_s, binds = self._lighter_way(), not self.connection.raft
            self._require(name, A_s, limit, "8.6.1.2", mandatory=binds)

    def check_bonded_steel(self, support: Support) -> bool:
        """8.6.2.3 and 8.7.5.3, in a prestressed slab. False where either is broken."""
        before, spans = len(self.sheet.rules), self.connection.spans
        if spans is None:
            self.sheet.warn(
                "The bonded steel of 8.6.2.3 was only checked for spans of 20h: give spans."
            )
            spans = (_SHORTEST_SPAN * self.connection.h,) * 2
        area = greatest(*(self._frame_area(across, spans[across]) for across in range(2))).value
        A_cf = self.given("A_cf", area, Dimension.AREA, "Section of the wider design strip")
        for axis, name in enumerate("xy"):
            b, title = self._width(support, axis), "Least tension steel"
            self._check_spacing(axis, least(b / 3, self.k(12, 300)), "8.7.5.3")
            needed = self.step(f"A_s{name},min", 0.00075 * A_cf / b, PER_WIDTH, title, "8.6.2.3")
            A_s = self._area(axis)
            self._require(f"bonded_steel_{name}", A_s, needed, "8.6.2.3")
        return all(rule.met for rule in self.sheet.rules[before:])

    def check_transfer(self, support: Support, line: Perimeter, axis: int, M_f: Term) -> None:
        """8.5.1.1(b). M_f is positive where it presses on the east or the north side."""
        M_n, strain = self._resistance(support, axis)
        name, title = f"flexural_transfer_{'xy'[axis]}", "Moment carried in flexure"
        M_f = self.step(f"M_f,{'xy'[axis]}", M_f, MOMENT, title, "8.4.2.2.2")
        reverses = _reverses(line, axis, M_f)
        if self.connection.bottom and not self.connection.sags and in_any_case(reverses):
            hogging, sagging = M_n, self._bottom_resistance(support, axis)
            M_n = either(reverses, lambda: sagging, lambda: hogging)
        else:
            self._warn_of_reversal(support, axis, abs(M_f.value) * reverses)
        if self.code.options.excess_to_span and not self.connection.sags:
            M_f = self._redistributed(axis, M_f, strain, inward=_reverses(line, axis, -M_f))
        self.sheet.at_most(name, abs(M_f), M_n, MOMENT, title, "8.4.2.2.3, 8.5.1.1")

    def _redistributed(self, axis: int, M_f: Term, strain: Term, *, inward: Condition) -> Term:
        """Only the bars are relieved: the shear stress keeps the whole moment."""
        if not in_any_case(inward) or strain.value < 0.0075:
            return M_f
        self.sheet.rely_on(
            "As stated, the span is designed for the moment that 6.6.5 redistributes from the edge."
        )
        title = "Share of the moment that is redistributed"
        share = self.step("δ", least(10 * strain, 0.2), Dimension.PERCENT, title, "6.6.5.3")
        less = either(inward, lambda: M_f * (1 - share), lambda: M_f)
        return self.step(f"M_r,{'xy'[axis]}", less, MOMENT, "Moment carried in flexure", "6.6.5.1")

    def _warn_of_reversal(self, support: Support, axis: int, moments: Value) -> None:
        # Every slab has 0.0018 h at its other face, so only a greater need is worth a word.
        h, d = self.connection.h, self.code.along_axis(self.connection.depths, axis)
        least_steel = 0.0018 * h * 0.95 * d * self._clipped_width(support, axis)
        held = least_steel * self.sheet.quantity(self.f_y, STRESS).value * self._phi.value
        (worst,) = where_greatest(moments, moments)
        if (moment := self.sheet.quantity(worst, MOMENT)).value <= held:
            return
        if self.connection.sags:
            self.sheet.warn(
                "A hogging moment of {moment} crosses the edge. Check the top steel within "
                "b_slab for it (8.5.1.1): here it is taken to be like the bottom steel.",
                moment=moment,
            )
        else:
            self.sheet.warn(
                "A sagging moment of {moment} crosses the edge. Give bottom to have it checked "
                "(8.5.1.1): here the bottom steel is taken to be like the top steel.",
                moment=moment,
            )

    def raised_share(
        self, support: Support, line: Perimeter, usage: Term, axis: int, M: Term, gamma_f: Term
    ) -> Term:
        """γf of Table 8.4.2.2.4, as far as the bars carry it. `usage` is v_uv/(φ v_c)."""
        if line.position is Position.CORNER:
            most_usage, spare_strain, most = 0.5, 0.003, Term(1.0, "1")
        elif any(side.axis == axis for side in line.edges):
            most_usage, spare_strain, most = 0.75, 0.003, Term(1.0, "1")
        else:
            most_usage, spare_strain, most = 0.4, 0.008, least(1.25 * gamma_f, 1)
        M_n, strain = self._resistance(support, axis)
        allowed = (usage.value <= most_usage) & (_reverses(line, axis, M) == 0)
        if strain.value < self._yield_strain.value + spare_strain:
            return gamma_f
        raised = either(
            allowed, lambda: within(M_n / greatest(abs(M), M_n), gamma_f, most), lambda: gamma_f
        )
        title = "Share of the moment carried in flexure, raised"
        return self.code.step(f"γ_f{'yx'[axis]}", raised, NONE, title, _RAISED)

    @cached_property
    def _phi(self) -> Term:
        return self.code.partial_factor("phi_flexure")

    @cached_property
    def _yield_strain(self) -> Term:
        if self.connection.steel is None:
            return self.given("ε_ty", 0.002, NONE, "Yield strain", "21.2.2.1")
        E_s = self.given("E_s", self.code.steel.modulus, STRESS, "Modulus of the steel")
        return self.step("ε_ty", self.f_y / E_s, NONE, "Yield strain", "21.2.2.1")

    @cached_property
    def _beta_1(self) -> Term:
        k = self.k
        beta_1 = within(0.85 - 0.05 * (self.f_c - k(4000, 28)) / k(1000, 7), 0.65, 0.85)
        return self.step("β_1", beta_1, NONE, "Depth of the stress block, as a share", "22.2.2.4.3")

    def _resistance(self, support: Support, axis: int) -> tuple[Term, Term]:
        """φMn within b_slab, and the strain in the bars."""
        if axis not in self._resistances:
            b, d = self._width(support, axis), self._depth(support, axis)
            A_s = self._area(axis) if self.connection.tension_bars else None
            M_n, strain = self._bending(axis, b, d, A_s, at_top=not self.connection.sags)
            if A_s and self.connection.steel and not self.prestressed:
                # It only warns: compression steel, which is not counted, would raise the strain.
                limit, title = self._yield_strain + 0.003, "Strain in the tension steel"
                self.sheet.at_least(
                    "tension_controlled", strain, limit, NONE, title, "8.3.3.1", mandatory=False
                )
            self._resistances[axis] = M_n, strain
        return self._resistances[axis]

    def _bottom_resistance(self, support: Support, axis: int) -> Term:
        """The bottom bars stay in the slab, so a drop panel adds no depth."""
        assert self.connection.bottom
        name, (along_x, along_y) = "xy"[axis], self.connection.bottom
        area = self.code.along_axis((along_x.area, along_y.area), axis)
        A_s = self.given(f"A′_s{name}", area, PER_WIDTH, "Bottom steel")
        b, d = self._width(support, axis), self._slab_depth(axis)
        return self._bending(axis, b, d, A_s, at_top=False)[0]

    def _bending(
        self, axis: int, b: Term, d: Term, A_s: Term | None, *, at_top: bool
    ) -> tuple[Term, Term]:
        name, step, block = "xy"[axis], self.step, 0.85 * self.f_c
        strain = least_strain = self._yield_strain + 0.003
        # More steel than this is not tension-controlled, and so is not counted.
        a_max, clause = self._beta_1 * d * 0.003 / (least_strain + 0.003), "8.3.3.1"
        a, title = a_max, "Depth of the stress block"
        if A_s:
            pull = A_s * self.f_y
            if self.prestressed:
                P, d_p = self._tendons(axis, d, at_top=at_top)
                mean_depth = (pull * d + P * d_p) / (pull + P)
            a = (pull + P if self.prestressed else pull) / block
            a = step(f"a_{name}", a, LENGTH, title, "22.2.2.4")
            strain = 0.003 * (self._beta_1 * d / a - 1)
            strain = step(f"ε_t,{name}", strain, NONE, "Strain in the tension steel", "22.2.2.1")
            d = mean_depth if self.prestressed else d
        if not A_s or a.value > a_max.value:
            a = step("a_max", a_max, LENGTH, title, clause)
        title = "Bending resistance of the bars in that width"
        M_n = step(f"φM_n,{name}", self._phi * b * block * a * (d - a / 2), MOMENT, title, "22.2")
        return M_n, strain

    def _tendons(self, axis: int, d: Term, *, at_top: bool) -> tuple[Term, Term]:
        """Their force per width, and their distance from the face that d is measured from."""
        connection, name = self.connection, "xy"[axis]
        assert connection.prestress is not None
        self.sheet.assume(
            "In moment transfer the tendons are evenly spread, and keep their effective force. "
            "Count banded tendons as further top steel."
        )
        force = self.code.along_axis(connection.prestress.stress, axis) * connection.h
        P = self.given(f"P_{name}", force, Dimension.LINE_LOAD, "Force in the tendons")
        rise = connection.prestress.eccentricity * (1 if at_top else -1)
        gap = self.code.along_axis(connection.depths, axis) - connection.h / 2 - rise
        return P, d - self.given(f"Δd_{name}", gap, LENGTH, "From the bars to the tendons")

    def _slab_depth(self, axis: int) -> Term:
        depth = self.code.along_axis(self.connection.depths, axis)
        return self.given(f"d_{'xy'[axis]}", depth, LENGTH, "Depth to these bars")

    def _depth(self, support: Support, axis: int) -> Term:
        connection, name = self.connection, "xy"[axis]
        d = self._slab_depth(axis)
        if (panel := connection.drop_panel) is None:
            return d
        depth = self.given("h_d", panel.depth, LENGTH, "Depth of the drop panel")
        title = "Depth with as much of the drop panel as counts"
        if self.prestressed:
            return self.step(f"d_f,{name}", d + depth, LENGTH, title, "22.2")
        sides = [side for side in Side if side.axis == axis]
        if not panel.footprint.is_plain:  # A side that ends at a free edge has no span beyond it.
            edges, rim = self.code.plan.edges, panel.footprint.reach
            sides = [s for s in sides if rim(s.angle) + 5 < edges.get(s, FAR)] or sides
        size = 2 * least(*(panel.footprint.reach(side.angle) for side in sides)).value
        spans = connection.spans
        if panel.depth < connection.h / 4 - 1e-6 or (spans and size < spans[axis] / 3 - 1e-6):
            self.sheet.assume(
                "The drop panel is smaller than 8.2.4 asks, so it adds no depth in flexure."
            )
            return d
        outer, inner = panel.footprint.reach, support.footprint.reach
        reach = least(*(outer(side.angle) - inner(side.angle) for side in sides)).value
        l_d = self.given(f"l_d,{name}", reach, LENGTH, "Projection of the drop panel")
        return self.step(f"d_f,{name}", d + least(depth, l_d / 4), LENGTH, title, "8.5.2.2")

    def _area(self, axis: int) -> Term:
        if self.connection.bar_angle:
            self.sheet.assume(
                "Skew bars count by the square of their cosine with the moment's span."
            )
        area = self.code.along_axis((self.code.top[0].area, self.code.top[1].area), axis)
        return self._given_area(f"A_s{'xy'[axis]}", area)

    def _given_area(self, symbol: str, area: float) -> Term:
        title = "Bottom steel" if self.connection.sags else "Top steel"
        return self.given(symbol, area, PER_WIDTH, title)

    def _require(
        self, name: str, A_s: Term, needed: Term, clause: str, *, mandatory: bool = True
    ) -> None:
        title = "Bottom steel" if self.connection.sags else "Top steel"
        self.sheet.at_least(name, A_s, needed, PER_WIDTH, title, clause, mandatory=mandatory)

    def _lighter_way(self) -> Term:
        area = least(*(bars.area for bars in self.code.top)).value
        return self._given_area("A_s", area)

    def _check_spacing(self, axis: int, widest: Term, clause: str) -> None:
        if spacing := self.code.top[axis].spacing:
            name = f"{self.code.tension_key}_spacing"
            s = spacing / self.sheet.units.size(LENGTH)
            self.sheet.at_most(name, s, widest, LENGTH, "Spacing of the tension bars", clause)

    def _width(self, support: Support, axis: int) -> Term:
        width, title = self._clipped_width(support, axis), "Width that transfers moment"
        return self.given(f"b_slab,{'xy'[axis]}", width, LENGTH, title, "8.4.2.2.3")

    def _clipped_width(self, support: Support, axis: int) -> float:
        connection, panel = self.connection, self.connection.drop_panel

        def reach(angle: float) -> float:
            far: float = support.footprint.reach(angle) + 1.5 * thickness_with_panel(connection)
            if panel:
                far = least(far, panel.footprint.reach(angle) + 1.5 * connection.h).value
            return far

        return self._within_slab(1 - axis, reach)

    def _frame_area(self, across: int, span: float) -> float:
        area = self.connection.h * self._within_slab(across, lambda _: span / 2)
        if panel := self.connection.drop_panel:
            area += panel.depth * self._within_slab(across, panel.footprint.reach)
        return area

    def _within_slab(self, across: int, reach: Callable[[float], float]) -> float:
        """The width of a band that reaches so far in each direction, or to a free edge."""
        edges, sides = self.code.plan.edges, (side for side in Side if side.axis == across)
        return sum(least(reach(side.angle), edges.get(side, FAR)).value for side in sides)


def _reverses(line: Perimeter, axis: int, M: Term) -> Condition:
    """A moment that presses on a free edge stretches the other face of the slab behind it."""
    if not line.edges.is_square:
        outward = line.edges.outward[axis]
        return abs(outward) > _ACROSS and outward * M.value > 0
    reverses: Condition = False
    for side in line.edges:
        if side.axis == axis:
            reverses = reverses | (side.sign * M.value > 0)
    return reverses
