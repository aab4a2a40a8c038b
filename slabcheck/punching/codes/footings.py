"""What all codes share at a pad or a raft: the ground's pressure, and the pad's strength."""

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.pieces import Line
from slabcheck.geometry.shapes import Footprint, Side, turned, unit_vector
from slabcheck.model.connection import Support
from slabcheck.model.materials import Bars
from slabcheck.model.slab import BarLayer, Face, Layer, Section
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import Check, OptionsT, PunchingCode, check_name
from slabcheck.punching.geometry.ground import Ground, room_on
from slabcheck.sheet.cases import in_any_case, in_every_case
from slabcheck.sheet.sheet import OWN_METHOD
from slabcheck.sheet.term import Term, Value, greatest, sqrt
from slabcheck.sheet.units import Dimension
from slabcheck.strength.codes.common import Role, StrengthCode

LENGTH, FORCE, MOMENT = Dimension.LENGTH, Dimension.FORCE, Dimension.MOMENT
_LEAST_NET_SHARE = 0.001
"""Of V. Formulas divide by the net force, which a wide perimeter may bring to nothing."""
_FARTHEST_CUT = 0.9
"""Of the pad's projection. A stocky pad has no section farther out."""


class OnGround(PunchingCode[OptionsT]):
    """A code that lets the ground's pressure inside a perimeter relieve it."""

    @cached_property
    def pad(self) -> "Pad":
        """The first use writes the pressure on the sheet, so make it in `prepare`."""
        self._moment_origin = (0.0, 0.0)  # The ground bears the column's whole moment.
        return Pad(self)

    def net_of_ground(self, symbol: str, inside: Perimeter, clause: str) -> Term:
        """The force that crosses a perimeter, at any kind of support."""
        connection = self.connection
        if not (connection.sags or connection.wall):
            return self.net_shear(symbol, inside, clause)
        if connection.wall or connection.from_above:
            return self.without_relief(symbol, inside)
        V = self.without_relief("V", inside)
        if connection.footing:
            force = self.pad.ground.force_inside(inside)
            relief = self.given("ΔV", force, FORCE, "Force of the ground inside the perimeter")
        else:
            relief = self._force_on_raft(inside)
        net = greatest(V - relief, _LEAST_NET_SHARE * V)
        net = self.step(symbol, net, FORCE, "Shear force", clause)
        self._deductions[net] = V - net, inside
        return net

    def without_relief(self, symbol: str, inside: Perimeter) -> Term:
        """At a wall, or under a column. An area load then presses the same way as the column."""
        connection, has_q = self.connection, in_any_case(self.actions.q != 0)
        if connection.wall and (has_q or connection.raft):
            self.sheet.unused("No load or pressure is deducted at a wall: V crosses its section.")
        elif has_q and not connection.from_above:
            self.sheet.unused("q is not used on a foundation, whose net pressure is deducted.")
        elif has_q:
            V = self.given("V", self.actions.V, FORCE, "Force on the column")
            q = self.given("q", self.actions.q, Dimension.AREA_LOAD, "Area load")
            A = self.given("A_q", inside.area, Dimension.PLAN_AREA, "Area inside the perimeter")
            return self.step(symbol, V + q * A, FORCE, "Shear force", OWN_METHOD)
        return self.given(symbol, self.actions.V, FORCE, "Force on the column")

    @cached_property
    def _area_at_column(self) -> float:
        connection = self.connection
        return self.plan.area(Outline.rounded(connection.column, min(connection.depths) / 2))

    def _force_on_raft(self, inside: Perimeter) -> Term:
        assert self.connection.raft
        self.sheet.rely_on("Only the raft's punching is checked: not bearing, settlement or piles.")
        pressure, title = self.connection.raft.pressure, "Net pressure of the ground"
        if in_every_case(pressure * self._area_at_column >= self.actions.V):
            raise CannotCheckError("the ground's pressure at the column exceeds V: check both")
        p = self.given("p", pressure, Dimension.AREA_LOAD, title)
        area, _ = self.plan.loaded(inside)
        A = self.given("A_p", area, Dimension.PLAN_AREA, "Area inside the perimeter")
        return self.step("ΔV", p * A, FORCE, "Force of the ground inside the perimeter")


class Cut(NamedTuple):
    """A section right across a pad, with what the bars that cross it amount to."""

    axis: int
    d: Term
    A_s: Callable[[], Term]
    """Per width. It asks for `bottom`, which not every code needs."""
    v: Term
    m: Callable[[], Term]
    """The shear and the moment, per width."""


class Pad:
    """A rigid pad. A capital on it is a step."""

    def __init__(self, code: PunchingCode[Any]) -> None:
        assert code.connection.footing
        self.code, self.footing, sheet = code, code.connection.footing, code.sheet
        if code.connection.openings:
            raise CannotCheckError("an opening in a pad footing is not covered")
        sheet.heading("Pressure under the pad")
        sheet.rely_on(
            "The pad is rigid, and centred on the column. Bearing, settlement and pile caps are "
            "not checked."
        )
        V = code.given("V", code.actions.V, FORCE, "Force on the column")
        L_x, L_y = (self._size(axis) for axis in (0, 1))
        title = "Net pressure of the ground"
        self.mean = self.peak = code.step("p", V / (L_x * L_y), Dimension.AREA_LOAD, title)
        e: tuple[Value, ...] = (0.0, 0.0)
        if code.kind.has_moments:
            e = tuple(
                e.value * sheet.units.size(LENGTH) for e in code.eccentricities((0, 0), V, "")
            )
        self.ground = Ground(self.footing, code.actions.V, *e)
        if code.kind.has_moments:
            title = "Greatest pressure of the ground"
            self.peak = code.given("p_max", self.ground.peak, Dimension.AREA_LOAD, title)
        if in_any_case(self.ground.contact < 1 - 1e-9):
            title = "Share of the pad that bears on the ground"
            code.given("k_c", self.ground.contact, Dimension.PERCENT, title)
            sheet.assume("Part of the pad lifts off the ground, which takes no tension.")

    def room(self, outline: Outline) -> float:
        """From an outline to the pad's nearest edge: negative where it leaves the pad."""
        return room_on(self.footing, outline)

    def check_one_way_shear(
        self,
        support: Support,
        axis: int,
        offset: float,
        strength: Callable[[Cut], Term],
        clause: str,
    ) -> Iterator[Check]:
        """At `offset` depths from the support's face, on the worse side. `strength` is a stress."""
        code, name = self.code, "xy"[axis]
        depth = self._across(axis, support.depths)
        cuts = {
            side: face + min(offset * depth, _FARTHEST_CUT * projection)
            for side, face, projection in self._projections(support, axis)
        }
        if not cuts:
            return
        code.sheet.heading("One-way shear of the pad, along {axis}", axis=name)
        forces = {side: self.ground.force_beyond(side, at) for side, at in cuts.items()}
        side = max(cuts, key=lambda side: np.max(forces[side]))
        code.given("x_v", cuts[side], LENGTH, "From the column's centre to the section", clause)
        title = "Force of the ground beyond the section"
        V = code.given("V_1", greatest(*forces.values()).value, FORCE, title)
        d = code.given(f"d_{name}", depth, LENGTH, "Depth to these bars")
        B = self._size(1 - axis)
        b = self._stepped_width(support, axis, offset, B, d)

        def steel() -> Term:
            area = self._across(axis, [bars.area for bars in code.top], power=4) * (B / b).value
            return code.given(f"A_s{name}", area, Dimension.STEEL_PER_WIDTH, "Bottom steel")

        v = code.step("v_1", V / (b * d), Dimension.STRESS, "Shear stress", clause)
        limit = strength(Cut(axis, d, steel, V / b, lambda: self._moment_beyond(cuts) / b))
        line = _Across(side, cuts[side], self.footing.size[1 - axis])
        yield code.verify(check_name(f"one_way_{name}", support), clause, line, b, v, limit)

    def check_bending_by(self, strength: type[StrengthCode], support: Support) -> None:
        """With the code's least steel and spacing, on the pad's own thickness."""
        rules = strength(self.code.sheet, self.code.options)

        def resistance(axis: int, area: float, depth: float) -> Term:
            if support.name is self.code.connection.supports[-1].name:
                bars = self.code.top[axis]
                rules.check_main_bars(self._face(support, bars, support.depths[axis]), Role.FOOTING)
            return rules.bending(self._face(support, Bars(area), depth))

        self.check_bending(support, resistance, rules.clauses.bending, rules.design_effect)

    def check_bending(
        self,
        support: Support,
        resistance: Callable[[int, float, float], Term],
        clause: str,
        design_effect: Callable[[Term], Term] = lambda effect: effect,
    ) -> None:
        """At the support's face. `resistance` is per width, by axis, steel area and depth."""
        code, connection = self.code, self.code.connection
        if not connection.bottom:
            code.sheet.warn("The pad's bending is not checked: give bottom and steel.")
            return
        for axis, name in enumerate("xy"):
            faces = {side: face for side, face, _ in self._projections(support, axis)}
            if not faces:
                continue
            code.sheet.heading("Bending of the pad, along {axis}", axis=name)
            M = design_effect(self._moment_beyond(faces))
            # Under a step, all the pad's bars pull against the step's width of concrete.
            whole, width = self.footing.size[1 - axis], self._top_width(support, axis)
            area = self._across(axis, [bars.area for bars in code.top]) * whole / width
            m_Rd = resistance(axis, area, self._across(axis, support.depths))
            b = code.given("b", width, LENGTH, "Width of the compression zone")
            M_R = code.step("M_R", b * m_Rd, MOMENT, "Bending resistance", clause)
            rule = check_name(f"pad_bending_{name}", support)
            code.sheet.at_most(rule, M, M_R, MOMENT, "Moment in the pad", clause)

    def _size(self, axis: int) -> Term:
        return self.code.given(
            f"L_{'xy'[axis]}", self.footing.size[axis], LENGTH, "Side of the pad"
        )

    def _projections(self, support: Support, axis: int) -> Iterator[tuple[Side, float, float]]:
        """Each side on which the pad passes the support, with the face's place and by how much."""
        footprint = support.footprint
        for side in Side:
            face = footprint.reach(side.angle)
            if footprint.round:  # as the square of equal area
                face -= footprint.x / 2 - sqrt(footprint.area).value / 2
            if side.axis == axis and (projection := self.footing.size[axis] / 2 - face) > 1:
                yield side, face, projection

    def _across(self, axis: int, pair: Any, power: int = 2) -> float:
        """Of the bars both ways, what acts along one of the pad's axes."""
        cos, sin = unit_vector(self.code.connection.bar_angle)
        if sin:
            self.code.sheet.rely_on(
                "The bars are skew to the pad. If they run with its sides, give bar_angle."
            )
        return float(pair[axis] * cos**power + pair[1 - axis] * sin**power)

    def _step_on(self, support: Support) -> Support | None:
        supports = self.code.connection.supports
        names = [each.name for each in supports]
        return next(iter(supports[names.index(support.name) + 1 :]), None)

    def _top_width(self, support: Support, axis: int) -> float:
        step = self._step_on(support)
        return step.footprint.size[1 - axis] if step else self.footing.size[1 - axis]

    def _stepped_width(self, support: Support, axis: int, offset: float, B: Term, d: Term) -> Term:
        """Of the rectangle as deep as the support's section, and as large as the stepped one."""
        if (step := self._step_on(support)) is None:
            return B
        given, pad = self.code.given, self.code.connection.supports[-1]
        d_p = given("d_p", self._across(axis, pad.depths), LENGTH, "Depth beside the step")
        # The crack from the support's face must not leave the step before it reaches the pad.
        run = offset * (support.d - pad.d)
        ends = (side.angle for side in Side if side.axis == axis)
        is_cut = all(support.footprint.reach(a) + run <= step.footprint.reach(a) for a in ends)
        b_s = given("b_s", is_cut * step.footprint.size[1 - axis], LENGTH, "Width of the step cut")
        width = b_s + (B - b_s) * d_p / d
        return self.code.step("b", width, LENGTH, "Mean width of the section", OWN_METHOD)

    def _moment_beyond(self, cuts: dict[Side, float]) -> Term:
        moments = []
        for side, at in cuts.items():
            size = max(self.footing.size)
            beyond = Footprint(size, size, centre=turned((at + size / 2, 0), side.angle))
            M_x, M_y = self.ground.moments_inside(Perimeter(Outline.rounded(beyond, 0), {}))
            about_centre = side.sign * (-M_x if side.axis else M_y)
            moments.append(about_centre - at * self.ground.force_beyond(side, at))
        title = "Moment of the ground beyond the section"
        return self.code.given("M_1", greatest(*moments).value, MOMENT, title)

    def _face(self, support: Support, bars: Bars, depth: float) -> Face:
        layer = BarLayer(bars, support.h - depth)
        layers = (Layer(support.h, self.code.connection.concrete),)
        return Face(Section(layers, self.code.steel, bottom=(layer, layer)), 0, sagging=True)


class _Across(Perimeter):
    """A straight section, for the result and the drawing."""

    def __init__(self, side: Side, at: float, width: float) -> None:
        super().__init__(Outline.rounded(Footprint(2 * at, width), 0), {})
        start, end = (turned((at, along), side.angle) for along in (-width / 2, width / 2))
        self.pieces = self.whole = self.unbroken = [Line(*start, *end)]
        self.length = width
