"""The punching checks of EN 1992-1-1:2004."""

from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Annotated, Literal, NamedTuple

from annotated_types import Interval

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint
from slabcheck.model.connection import (
    Layout,
    ShearReinforcement,
    ShearSteel,
    Support,
    SupportName,
)
from slabcheck.model.national.ec2 import Values
from slabcheck.punching.code import Check, check_name
from slabcheck.punching.codes.ec2 import beta, detailing, german
from slabcheck.punching.codes.ec2.concrete import Concrete, ShearStrength
from slabcheck.punching.codes.ec2.section import ControlSection, face_perimeter
from slabcheck.punching.codes.edge_moment import EdgeMoment, EdgeOptions, note_own_factor
from slabcheck.punching.codes.european import EuropeanCode
from slabcheck.punching.codes.long_sides import borrowed_side, counted_row_area
from slabcheck.punching.codes.top_steel import check_steel_against_cracking
from slabcheck.punching.geometry.plan import OpeningRule
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.sheet import OWN_VALUE
from slabcheck.sheet.term import Term, greatest, least, sin, sqrt, within
from slabcheck.sheet.units import Dimension
from slabcheck.strength.codes.ec2 import Ec2

STRESS, LENGTH, NONE = Dimension.STRESS, Dimension.LENGTH, Dimension.NONE


@dataclass(frozen=True)
class Options(EdgeOptions, Values):
    beta: Annotated[float, Interval(ge=1, le=10)] | None = None
    """In place of the code's own β."""
    biaxial: Literal["6.43", "sum"] = "6.43"
    """At an interior column: expression (6.43), or the terms of (6.39) for both axes added."""


class Loaded(NamedTuple):
    """A support, as all its perimeters see it."""

    support: Support
    footprint: Footprint
    d: Term
    longest_side: float


class Eurocode2004(EuropeanCode[Options]):
    id = "ec2"
    name = "EN 1992-1-1:2004"
    label = "EC2"
    Options = Options
    uses = frozenset({"top", "bottom"})

    def prepare(self) -> None:
        self.concrete, self.is_german = Concrete(self), self.options.annex == "de"
        if self.is_german:
            self.sheet.unconfirmed(
                "The German annex was not read itself. Its rules beyond the shear strength "
                "of an inner column are recalled."
            )

    def check_support(self, support: Support) -> Iterator[Check]:
        d, footprint = self.depth(support, "d", "(6.32)"), self._loaded_area(support)
        if self.is_german:
            longest = german.longest_side(self, support, footprint)
        else:
            longest = borrowed_side(self, support)
        loaded, connection = Loaded(support, footprint, d, longest), self.connection
        if connection.footing:
            yield from self._check_pad(loaded)
        elif connection.raft and not connection.wall:
            yield from self._search(loaded, 2 * support.d)
            yield from self._on_sections(self._check_rest, loaded, 2 * support.d)
        else:
            yield from self._on_sections(self._check_slab, loaded, 2 * support.d)

    def _on_sections(
        self,
        check: Callable[[ControlSection], Iterable[Check]],
        loaded: Loaded,
        offset: float,
        *,
        relieved: bool = False,
    ) -> list[Check]:
        support = loaded.support
        return self.on_worst_perimeter(
            lambda line: check(self._section(loaded, line, offset, relieved=relieved)),
            Outline.rounded(loaded.footprint, offset),
            self.plan.shadows(OpeningRule(support.footprint, 6 * support.d, widen=True)),
            loaded.longest_side,
        )

    def _check_slab(self, section: ControlSection) -> Iterator[Check]:
        strength = yield from self._check_section(section)
        yield from self._check_rest(section, strength)

    def _search(self, loaded: Loaded, reach: float) -> list[Check]:
        """6.4.4(2): nearer the column the concrete is stronger, and the ground relieves less."""
        return self.at_worst_distance(
            lambda a: self._on_sections(self._check_section, loaded, a, relieved=True), reach
        )

    def _check_pad(self, loaded: Loaded) -> Iterator[Check]:
        support, pad = loaded.support, self.pad
        reach = within(pad.room(Outline.rounded(support.footprint, 0)), 1, 2 * support.d).value
        yield from self._search(loaded, reach)
        if not self.is_german:
            self.sheet.heading("At the face")
            yield from self._on_sections(lambda section: [self._at_face(section)], loaded, reach)
        for axis in (0, 1):
            strength = self.concrete.one_way_strength
            yield from pad.check_one_way_shear(support, axis, 1.0, strength, "6.2.2(1)")
        pad.check_bending_by(Ec2, support)

    def _check_section(self, section: ControlSection) -> Generator[Check, None, ShearStrength]:
        support, line, u_1, d = section[:4]
        clause = "(6.38)" if section.a is None else "(6.51)"
        v_Ed = self.step("v_Ed", section.stress(u_1), STRESS, "Shear stress", clause)
        strength, clause = self.concrete.shear_strength(support, line, d), "6.4.4(1)"
        if section.a is not None:
            v_Rd, title = strength.v_Rdc * 2 * d / section.a, "Shear strength near the column"
            v_Rd, clause = self.step("v_Rd", v_Rd, STRESS, title, "(6.50)"), "6.4.4(2)"
            strength = strength._replace(v_Rdc=v_Rd, for_maximum=v_Rd)
        name = check_name("basic", support)
        if support.reinforcement:
            yield from self._with_steel(name, section, support.reinforcement, v_Ed, strength)
        else:
            yield self.verify(name, clause, line, u_1, v_Ed, strength.v_Rdc)
        return strength

    def _check_rest(
        self, section: ControlSection, strength: ShearStrength | None = None
    ) -> Iterator[Check]:
        """Outside the shear steel, at the face, and the rules."""
        support = section.support
        if support.reinforcement:
            rows = self.rows(support, support.reinforcement)
            strength = strength or self.concrete.shear_strength(support, section.line, section.d)
            yield self._outside_steel(section, rows, strength)
            if not self.is_rival:
                detailing.check_shear_steel(self, support, rows, self.concrete.full_f_ck)
        if support.name is not SupportName.DROP_PANEL and not self.is_german:
            self.sheet.heading("At the face")
            yield self._at_face(section)
        if support.name is self.connection.moment_support and not self.is_rival:
            self._check_top_steel(section)

    def _check_top_steel(self, section: ControlSection) -> None:
        support, line, concrete = section.support, section.line, self.concrete
        if any(gap < support.d for gap in self.connection.free_edges.values()):
            self.sheet.assume("The free edge has the edge bars of 9.3.1.4, as 6.4.2(5) requires.")
        clauses = "I.1.2(5)", "9.4.2", "Figure 9.9"
        edge = EdgeMoment(self, support, line)
        edge.check_effective_width(concrete.stress_block, 0.17, concrete.full_f_ck, clauses)
        factor = self.options.value("least_steel_factor")
        check_steel_against_cracking(
            self, support, concrete.full_f_ck, "9.3.1.1(1)", factor, concrete.eta_1
        )
        if self.is_german:
            german.check_least_moments(self, support, line, section.V_Ed, concrete.stress_block())

    def _section(
        self, loaded: Loaded, line: Perimeter, offset: float, *, relieved: bool
    ) -> ControlSection:
        (support, footprint, d, longest), a = loaded, None
        if relieved:
            title = "Distance of the worst perimeter from the face"
            a = self.given("a", offset, LENGTH, title, "6.4.4(2)")
        u_1 = self.length("u_1", line, "Basic control perimeter", "6.4.2")
        if relieved:
            V_Ed = self.net_of_ground("V_Ed", line, "(6.48)")
        elif self.connection.sags:
            V_Ed = self.without_relief("V_Ed", line)
        else:
            # Clause 6.4 allows no relief for load inside u1: only that on the support is deducted.
            face = self.plan.enclosure(Outline.rounded(support.footprint, 0))
            V_Ed = self.net_of_ground("V_Ed", face, "6.4.3")

        def from_moments() -> Term:
            reach = Term(offset, "a") if self.connection.footing or relieved else 2 * d
            moments = beta.FromMoments(self, footprint, line, longest, (u_1, d, reach, V_Ed))
            method = moments.by_german_annex if self.is_german else moments.beta
            return method(add_axes=self.options.biaxial == "sum")

        if self.options.beta is not None:
            note_own_factor(self, line)
            factor = self.given("β", self.options.beta, NONE, beta.TITLE, OWN_VALUE)
        else:
            factor = self.eccentricity_factor(
                line, lambda: self.national(f"beta_{self.place(line)}"), from_moments
            )
        return ControlSection(support, line, u_1, d, factor, V_Ed, longest, a)

    def _loaded_area(self, support: Support) -> Footprint:
        """Away from edges, a short rectangular head counts as the circle of (6.34) and (6.35)."""
        footprint = support.footprint
        if footprint.round or not self._is_short_head(support):
            return footprint
        if not footprint.is_plain or footprint.aspect > 4 or self.connection.footing:
            return footprint
        if self.plan.perimeter(Outline.rounded(footprint, 2 * support.d)).edges:
            return footprint
        l_1 = self.given("l_1", min(footprint.size), LENGTH, "Short side of the head")
        l_2 = self.given("l_2", max(footprint.size), LENGTH, "Long side of the head")
        radius = least(0.56 * sqrt(l_1 * l_2), 0.69 * l_1)
        radius = self.step("r_H", radius, LENGTH, "Equivalent radius", "(6.34), (6.35)")
        return Footprint(2 * radius.value, 2 * radius.value, round=True)

    def _is_short_head(self, support: Support) -> bool:
        for inner, head in pairwise(self.connection.supports):
            if head.name is support.name:
                (x, y), (inner_x, inner_y) = head.footprint.size, inner.footprint.size
                return bool(greatest(x - inner_x, y - inner_y).value / 2 < 2 * (inner.h - head.h))
        return False

    def _with_steel(
        self,
        name: str,
        section: ControlSection,
        steel: ShearReinforcement,
        v_Ed: Term,
        strength: ShearStrength,
    ) -> Iterator[Check]:
        given, step = self.given, self.step
        support, line, u_1, d = section[:4]
        rows = self.rows(support, steel)
        A_sw = counted_row_area(self, rows, line, section.longest_side, "A_sw")
        if self.is_german:
            A_sw = german.counted_area(self, steel, A_sw)
        elif steel.type is ShearSteel.STUDS:
            self.sheet.assume("Studs count as links. Their approval may differ (6.4.5(5)).")
        f_ywk = given("f_ywk", steel.steel.strength, STRESS, "Yield strength")
        f_eff = least(250 + 0.25 * d, f_ywk / self.partial_factor("gamma_s"))
        f_eff = step("f_ywd,ef", f_eff, STRESS, "Strength of the shear steel", "6.4.5(1)")
        alpha = given("α", steel.angle, Dimension.ANGLE, "Angle to the slab")
        carried = self._rows_crossed(steel, section) * A_sw * f_eff * sin(alpha) / (u_1 * d)
        title = "Shear strength with the steel"
        v_Rdcs = step("v_Rd,cs", 0.75 * strength.v_Rdc + carried, STRESS, title, "(6.52)")
        yield self.verify(name, "6.4.5(1)", line, u_1, v_Ed, v_Rdcs)

        self.sheet.heading("Maximum resistance")
        limit = self.national("k_max") * strength.for_maximum
        limit = step("v_Rd,lim", limit, STRESS, "Greatest shear strength", "(6.52)")
        yield self.verify("max", "6.4.5(1)", line, u_1, v_Ed, limit)

    def _outside_steel(self, section: ControlSection, rows: Rows, strength: ShearStrength) -> Check:
        self.sheet.heading("Outside the shear reinforcement")
        support, d = section.support, section.support.d
        beyond = self.national("k_out").value * d
        reach = greatest(6 * d, rows.steel.last + beyond).value
        shadows = self.plan.shadows(OpeningRule(support.footprint, reach, widen=True))
        outer = self.plan.perimeter(
            rows.rounded_outline(beyond),
            shadows,
            longest_side=section.longest_side,
            longest_gap=2 * d,
        )
        if rows.steel.layout is Layout.CROSS:
            self.sheet.unconfirmed("A gap between the arms counts d from each side (Figure 6.22).")
        u_out = self.length("u_out", outer, "Outer perimeter", "6.4.5(4)")
        v_out = section.stress(u_out)
        if self.connection.raft and not self.connection.wall:
            V_out = self.net_of_ground("V_Ed,out", outer, "(6.48)")
            v_out = (V_out + (section.beta - 1) * section.V_Ed) / (u_out * section.d)
        v_out = self.step("v_Ed,out", v_out, STRESS, "Shear stress", "(6.54)")
        v_Rdc = self.concrete.outside_steel(support, strength)
        return self.verify("outer", "6.4.5(4)", outer, u_out, v_out, v_Rdc)

    def _rows_crossed(self, steel: ShearReinforcement, section: ControlSection) -> Term:
        rows = 1.5 * self._rows_per_depth(steel, section.d)
        if section.a is None:
            return rows
        self.sheet.assume("In a raft, a steeper crack crosses fewer rows, as a/2d (own method).")
        return rows * section.a / (2 * section.d)

    def _rows_per_depth(self, steel: ShearReinforcement, d: Term) -> Term:
        if steel.type is ShearSteel.BENT_BARS and steel.rows == 1:
            return self.given("n_d", 0.67, NONE, "Rows within one depth", "6.4.5(1)")
        s_r = self.given("s_r", steel.spacing, LENGTH, "Spacing of rows")
        # (6.52) counts the rows within 1.5d: a short zone must not be credited with more.
        if steel.rows * steel.spacing < 1.5 * d.value * (1 - 1e-9):
            self.sheet.assume("The shear steel stops short of 1.5d, so only its own rows count.")
            return self.given("n_r", steel.rows, NONE, "Number of rows") / 1.5
        return d / s_r

    def _at_face(self, section: ControlSection) -> Check:
        step, line, footprint = self.step, section.line, section.support.footprint
        face = Perimeter(
            Outline.rounded(footprint, 0), line.edges, line.shadows, section.longest_side
        )
        u_0 = face_perimeter(self, section, face)
        v_Ed = step("v_Ed,0", section.stress(u_0), STRESS, "Shear stress", "(6.53)")
        limit = self.concrete.crushing_strength()
        return self.verify(check_name("face", section.support), "6.4.5(3)", face, u_0, v_Ed, limit)
