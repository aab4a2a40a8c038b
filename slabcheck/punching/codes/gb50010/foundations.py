"""Pad footings (6.5.5; GB 50007 8.2.8 and 8.2.9), and the factors of a raft (GB 50007 8.4)."""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

from slabcheck.geometry.outline import Outline
from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint, Pair
from slabcheck.model.connection import Position, Support
from slabcheck.punching.calculation import Calculation
from slabcheck.punching.code import Check
from slabcheck.punching.codes.footings import Cut, OnGround
from slabcheck.punching.codes.heads import loaded_aspect
from slabcheck.sheet.term import Term, least, within
from slabcheck.sheet.units import Dimension
from slabcheck.strength.codes.gb50010 import Gb50010 as Strength

LENGTH, NONE = Dimension.LENGTH, Dimension.NONE
PAD, RAFT, CORE = "6.5.5; GB 50007 8.2.8", "GB 50007 8.4.7", "GB 50007 8.4.8"
SMALLEST_CORE = 2000
"""A support on a raft that is this wide both ways is taken for a core."""
_MAGNIFIER = {Position.EDGE: 1.1, Position.CORNER: 1.2}


class ConeSide(NamedTuple):
    """The worst side of the cone in a pad, with the ground's force outside it."""

    line: Perimeter
    a_m: Term
    F_l: Term


def as_rectangle(footprint: Footprint) -> Footprint:
    """A circle stands as the square with the same perimeter."""
    if not footprint.round:
        return footprint
    side = math.pi / 4 * footprint.x
    return Footprint(side, side, centre=footprint.centre)


def worst_side(code: OnGround[Any], support: Support, h_0: Term) -> ConeSide:
    """Of a centred rectangle, whose cone lies within the pad."""
    given, step, size = code.given, code.step, code.pad.footing.size
    footprint = as_rectangle(support.footprint)
    if support.footprint.round:
        code.sheet.assume("A round support on a pad stands as the square with the same perimeter.")

    def area_per_width(axis: int) -> float:
        e, g = _beyond_cone(size, footprint, support.d, axis)
        a_t = footprint.size[1 - axis]
        return float(_loaded_area(Term(a_t + 2 * support.d, "a_b"), e, g).value / (a_t + support.d))

    axis = max((0, 1), key=area_per_width)
    code.sheet.heading("The worse side of the cone, along {axis}", axis="xy"[axis])
    a_t = given("a_t", footprint.size[1 - axis], LENGTH, "Top of the cone's side")
    a_b = step("a_b", a_t + 2 * h_0, LENGTH, "Foot of the cone's side", PAD)
    a_m = step("a_m", (a_t + a_b) / 2, LENGTH, "Mean width of the cone's side", PAD)
    ahead, beside = _beyond_cone(size, footprint, support.d, axis)
    e = given("l_e", ahead.value, LENGTH, "From the cone's foot to the pad's end")
    g = given("l_g", beside.value, LENGTH, "From the cone's foot to the pad's side")
    title = "Area of ground that loads this side"
    A_l = step("A_l", _loaded_area(a_b, e, g), Dimension.PLAN_AREA, title, PAD)
    F_l = step("F_l", code.pad.peak * A_l, Dimension.FORCE, "Shear force", PAD)
    return ConeSide(Perimeter(Outline.mitred(footprint, support.d / 2), {}), a_m, F_l)


def _beyond_cone(pad: Pair, footprint: Footprint, h_0: float, axis: int) -> tuple[Term, Term]:
    gaps = [Term((pad[way] - footprint.size[way]) / 2 - h_0, "l") for way in (axis, 1 - axis)]
    return gaps[0], gaps[1]


def _loaded_area(a_b: Term, e: Term, g: Term) -> Term:
    """Between the lines at 45° from the cone's corners, as far as the pad goes."""
    return e * a_b + least(e, g) * (2 * e - least(e, g))


def check_one_way_shear(code: OnGround[Any], support: Support) -> Iterator[Check]:
    """At the support's face, with γ0 taken off the resistance."""
    rules = Strength(code.sheet, code.options)

    def strength(cut: Cut) -> Term:
        limit = rules.shear_stress(code.connection.concrete, Term(0.0, "A_s"), cut.d)
        if code.options.value("importance") != 1:
            limit /= code.partial_factor("importance")
        title = "Resistance as a stress"
        return code.step("τ_u", limit, Dimension.STRESS, title, "GB 50007 8.2.9")

    for axis in (0, 1):
        yield from code.pad.check_one_way_shear(support, axis, 0.0, strength, "GB 50007 8.2.9")


def raft_factor(calculation: Calculation, support: Support, line: Perimeter, *, core: bool) -> Term:
    """In place of η. A column on a raft has no η2."""
    aspect = within(loaded_aspect(support.footprint, line), 2.0, 4.0).value
    beta_s = calculation.given("β_s", aspect, NONE, "Long side over short, from 2 to 4", RAFT)
    eta = 0.4 + 1.2 / beta_s
    if core:
        eta_c = calculation.given("η_c", 1.25, NONE, "Factor for a core", CORE)
        return calculation.step("η", least(eta, 1 / eta_c), NONE, "Shape factor", CORE)
    return calculation.step("η", eta, NONE, "Shape factor", RAFT)


def magnified_at_edge(calculation: Calculation, line: Perimeter, F_l: Term) -> Term:
    if calculation.connection.wall or line.position is Position.INTERIOR:
        return F_l
    title = "Factor for an edge or a corner of a raft"
    k_e = calculation.given("k_e", _MAGNIFIER[line.position], NONE, title, RAFT)
    return calculation.step("F_l,e", k_e * F_l, Dimension.FORCE, "Shear force", RAFT)
