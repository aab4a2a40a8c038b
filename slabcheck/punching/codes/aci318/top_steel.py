"""What ACI 318 asks of the top steel at a column: least amounts, and the moment it must carry."""

from functools import cached_property
from typing import Any

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Side
from slabcheck.model.connection import Position, Support
from slabcheck.punching.code import PunchingCode
from slabcheck.punching.codes.aci318.editions import edition
from slabcheck.punching.codes.heads import thickness_with_panel
from slabcheck.sheet.cases import in_any_case, where_greatest
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Condition, Term, either, greatest, least, within
from slabcheck.sheet.units import Dimension

LENGTH, PER_WIDTH = Dimension.LENGTH, Dimension.STEEL_PER_WIDTH
MOMENT, NONE, STRESS = Dimension.MOMENT, Dimension.NONE, Dimension.STRESS
_TOP, _RAISED = "Top steel", "Table 8.4.2.2.4"


class TopSteel:
    """The bars over one column. An axis is the direction that they run in."""

    def __init__(self, code: PunchingCode[Any], f_c: Term, *, prestressed: bool) -> None:
        self.code, self.f_c, self.prestressed = code, f_c, prestressed
        self.connection, self.sheet, self.k = code.connection, code.sheet, edition(code.sheet)
        self.given, self.step = code.given, code.step
        self._resistances: dict[int, tuple[Term, Term]] = {}

    @cached_property
    def f_y(self) -> Term:
        f_y = self.given("f_y,s", self.code.steel.strength, STRESS, "Yield strength")
        capped = least(f_y, self.k(80_000, 550))
        return self.step("f_y", capped, STRESS, "Yield strength, capped", OWN_METHOD)

    def check_shrinkage_steel(self) -> None:
        h = self.given("h", thickness_with_panel(self.connection), LENGTH, "Overall depth")
        A_s = self._lighter_way()
        self.sheet.at_least("shrinkage_steel", A_s, 0.0018 * h, PER_WIDTH, _TOP, "8.6.1.1")
        for axis in range(2):
            self._check_spacing(axis, least(2 * h, self.k(18, 450)), "8.7.2.2")

    def check_minimum_steel(self, support: Support, needed: Term, applies: Condition) -> None:
        """8.6.1.2: enough top steel that the slab does not yield, and punch early."""
        if in_any_case(applies):
            limit = self.step("A_s,min", needed, PER_WIDTH, "Least top steel", "8.6.1.2")
            limit = Term(limit.value * applies, limit.name)
            name = f"minimum_steel_{support.name}"
            self.sheet.at_least(name, self._lighter_way(), limit, PER_WIDTH, _TOP, "8.6.1.2")

    def check_bonded_steel(self, support: Support) -> bool:
        """8.6.2.3 and 8.7.5.3, in a prestressed slab. False where either is broken."""
        before, spans = len(self.sheet.rules), self.connection.spans
        if spans is None:
            self.sheet.warn("The bonded steel of 8.6.2.3 was not checked: give top and spans.")
        else:
            area = greatest(*(self._frame_area(across, spans[across]) for across in range(2))).value
            A_cf = self.given("A_cf", area, Dimension.AREA, "Section of the wider design strip")
        for axis, name in enumerate("xy"):
            b = self._width(support, axis)
            self._check_spacing(axis, least(b / 3, self.k(12, 300)), "8.7.5.3")
            if spans:
                needed = 0.00075 * A_cf / b
                needed = self.step(
                    f"A_s{name},min", needed, PER_WIDTH, "Least top steel", "8.6.2.3"
                )
                rule = f"bonded_steel_{name}"
                self.sheet.at_least(rule, self._area(axis), needed, PER_WIDTH, _TOP, "8.6.2.3")
        return all(rule.met for rule in self.sheet.rules[before:])

    def check_transfer(self, support: Support, line: Perimeter, axis: int, M_f: Term) -> None:
        """8.5.1.1(b). M_f is positive where it presses on the east or the north side."""
        M_n, _ = self._resistance(support, axis)
        name, title = f"flexural_transfer_{'xy'[axis]}", "Moment carried in flexure"
        M_f = self.step(f"M_f,{'xy'[axis]}", M_f, MOMENT, title, "8.4.2.2.2")
        self.sheet.at_most(name, abs(M_f), M_n, MOMENT, title, "8.4.2.2.3, 8.5.1.1")
        sagging = abs(M_f.value) * _sags(line, axis, M_f)
        # Every slab has 0.0018 h at the bottom, so only a greater need is worth a word.
        h, d = self.connection.h, self.connection.depths[axis]
        least_steel = 0.0018 * h * 0.95 * d * self._clipped_width(support, axis)
        held = least_steel * self.sheet.quantity(self.f_y, STRESS).value * self._phi.value
        (worst,) = where_greatest(sagging, sagging)
        if (moment := self.sheet.quantity(worst, MOMENT)).value > held:
            self.sheet.warn(
                "A sagging moment of {moment} crosses the edge. Check the bottom steel within "
                "b_slab for it (8.5.1.1): here it is taken to be like the top steel.",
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
        allowed = (usage.value <= most_usage) & (_sags(line, axis, M) == 0)
        if strain.value < self._yield_strain.value + spare_strain:
            return gamma_f
        raised = either(
            allowed, lambda: within(M_n / greatest(abs(M), M_n), gamma_f, most), lambda: gamma_f
        )
        title = "Share of the moment carried in flexure, raised"
        return self.step(f"γ_f{'yx'[axis]}", raised, NONE, title, _RAISED)

    @cached_property
    def _phi(self) -> Term:
        return self.code.partial_factor("phi_flexure")

    @cached_property
    def _yield_strain(self) -> Term:
        E_s = self.given("E_s", self.code.steel.modulus, STRESS, "Modulus of the steel")
        return self.step("ε_ty", self.f_y / E_s, NONE, "Yield strain", "21.2.2.1")

    @cached_property
    def _beta_1(self) -> Term:
        k = self.k
        beta_1 = within(0.85 - 0.05 * (self.f_c - k(4000, 28)) / k(1000, 7), 0.65, 0.85)
        return self.step("β_1", beta_1, NONE, "Depth of the stress block, as a share", "22.2.2.4.3")

    def _resistance(self, support: Support, axis: int) -> tuple[Term, Term]:
        """φMn within b_slab, and the strain in the bars."""
        if axis in self._resistances:
            return self._resistances[axis]
        name, step = "xy"[axis], self.step
        b, d = self._width(support, axis), self._depth(support, axis)
        pull = self._area(axis) * self.f_y
        moment_about_soffit = pull * d
        if self.prestressed:
            P, d_p = self._tendons(axis, d)
            pull, moment_about_soffit = pull + P, moment_about_soffit + P * d_p
        block = 0.85 * self.f_c
        a = step(f"a_{name}", pull / block, LENGTH, "Depth of the stress block", "22.2.2.4")
        strain = 0.003 * (self._beta_1 * d / a - 1)
        title = "Strain in the top steel"
        strain = step(f"ε_t,{name}", strain, NONE, title, "22.2.2.1")
        least_strain = self._yield_strain + 0.003
        if strain.value >= least_strain.value:
            M_n = b * (moment_about_soffit - pull * a / 2)
        else:
            # More steel than this is not tension-controlled, and so is not counted.
            a_max = self._beta_1 * d * 0.003 / (least_strain + 0.003)
            a_max = step("a_max", a_max, LENGTH, "Depth of the stress block", "8.3.3.1")
            M_n = b * block * a_max * (moment_about_soffit / pull - a_max / 2)
        if not self.prestressed:
            # It only warns: bottom steel, which is not known, would raise the strain.
            self.sheet.at_least(
                "tension_controlled", strain, least_strain, NONE, title, "8.3.3.1", mandatory=False
            )
        title = "Bending resistance of the top steel in that width"
        M_n = step(f"φM_n,{name}", self._phi * M_n, MOMENT, title, "22.2")
        self._resistances[axis] = M_n, strain
        return M_n, strain

    def _tendons(self, axis: int, d: Term) -> tuple[Term, Term]:
        """Their force per width, and their height above the soffit that d is measured from."""
        connection, name = self.connection, "xy"[axis]
        assert connection.prestress is not None
        self.sheet.assume(
            "In moment transfer the tendons are evenly spread, and keep their effective force. "
            "Count banded tendons as further top steel."
        )
        force = connection.prestress.stress[axis] * connection.h
        P = self.given(f"P_{name}", force, Dimension.LINE_LOAD, "Force in the tendons")
        drop = connection.depths[axis] - connection.h / 2 - connection.prestress.eccentricity
        return P, d - self.given(f"Δd_{name}", drop, LENGTH, "Depth of the tendons below the bars")

    def _depth(self, support: Support, axis: int) -> Term:
        connection, name = self.connection, "xy"[axis]
        d = self.given(f"d_{name}", connection.depths[axis], LENGTH, "Depth to these bars")
        if (panel := connection.drop_panel) is None:
            return d
        depth = self.given("h_d", panel.depth, LENGTH, "Depth of the drop panel")
        title = "Depth with as much of the drop panel as counts"
        if self.prestressed:
            return self.step(f"d_f,{name}", d + depth, LENGTH, title, "22.2")
        size, spans = panel.footprint.size[axis], connection.spans
        if panel.depth < connection.h / 4 - 1e-6 or (spans and size < spans[axis] / 3 - 1e-6):
            self.sheet.assume(
                "The drop panel is smaller than 8.2.4 asks, so it adds no depth in flexure."
            )
            return d
        reach = (size - support.footprint.size[axis]) / 2
        l_d = self.given(f"l_d,{name}", reach, LENGTH, "Projection of the drop panel")
        return self.step(f"d_f,{name}", d + least(depth, l_d / 4), LENGTH, title, "8.5.2.2")

    def _area(self, axis: int) -> Term:
        return self.given(f"A_s{'xy'[axis]}", self.code.top[axis].area, PER_WIDTH, _TOP)

    def _lighter_way(self) -> Term:
        area = least(*(bars.area for bars in self.code.top)).value
        return self.given("A_s", area, PER_WIDTH, _TOP)

    def _check_spacing(self, axis: int, widest: Term, clause: str) -> None:
        if spacing := self.code.top[axis].spacing:
            s = spacing / self.sheet.units.size(LENGTH)
            self.sheet.at_most("top_spacing", s, widest, LENGTH, "Spacing of the top bars", clause)

    def _width(self, support: Support, axis: int) -> Term:
        width, title = self._clipped_width(support, axis), "Width that transfers moment"
        return self.given(f"b_slab,{'xy'[axis]}", width, LENGTH, title, "8.4.2.2.3")

    def _clipped_width(self, support: Support, axis: int) -> float:
        connection, across = self.connection, 1 - axis
        reach = support.footprint.size[across] / 2 + 1.5 * thickness_with_panel(connection)
        if panel := connection.drop_panel:
            reach = least(reach, panel.footprint.size[across] / 2 + 1.5 * connection.h).value
        return self._within_slab(across, reach)

    def _frame_area(self, across: int, span: float) -> float:
        area = self.connection.h * self._within_slab(across, span / 2)
        if panel := self.connection.drop_panel:
            area += panel.depth * self._within_slab(across, panel.footprint.size[across] / 2)
        return area

    def _within_slab(self, across: int, reach: float) -> float:
        """The width of a band that reaches so far each side of the column, or to a free edge."""
        edges, sides = self.code.plan.edges, (side for side in Side if side.axis == across)
        return sum(least(reach, edges.get(side, reach)).value for side in sides)


def _sags(line: Perimeter, axis: int, M: Term) -> Condition:
    """A moment that presses on a free edge stretches the bottom of the slab behind it."""
    sags: Condition = False
    for side in line.edges:
        if side.axis == axis:
            sags = sags | (side.sign * M.value > 0)
    return sags
