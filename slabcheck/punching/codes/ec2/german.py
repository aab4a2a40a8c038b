"""The rules that the German annex adds. Its plain values are in `model/national/ec2.py`."""

import math
from typing import Any

from slabcheck.geometry.perimeter import Perimeter
from slabcheck.geometry.shapes import Footprint, unit_vector
from slabcheck.model.connection import Position, ShearReinforcement, ShearSteel, Support
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import PunchingCode
from slabcheck.punching.codes.free_edges import free_edges
from slabcheck.punching.codes.long_sides import bending_length, thickness
from slabcheck.punching.codes.top_steel import StressBlock, yield_stress
from slabcheck.sheet.term import Term, greatest, least, within
from slabcheck.sheet.units import Dimension

LENGTH, NONE = Dimension.LENGTH, Dimension.NONE
LEAST_BETA = 1.1


def longest_side(code: PunchingCode[Any], support: Support, footprint: Footprint) -> float:
    """Of sides a ≥ b, b_1 = min(b, 3d) and a_1 = min(a, 2b, 6d − b_1) count. This cuts both."""
    if footprint.round:
        return math.inf
    if code.connection.wall:
        return 3 * support.d
    b, d = Term(thickness(footprint), "b"), support.d
    longest: float = least(2 * b, 6 * d - least(b, 3 * d)).value
    longest += bending_length(code.connection, support)
    if greatest(*footprint.size).value > longest:
        code.sheet.assume(
            "The German annex counts only part of a long side. The rest is given no strength."
        )
    return longest


def greatest_steel_ratio(code: PunchingCode[Any], f_cd: Term) -> Term:
    return 0.5 * f_cd / yield_stress(code, code.partial_factor("gamma_s"))


def coefficient(
    code: PunchingCode[Any], C: Term, support: Support, line: Perimeter, d: Term
) -> Term:
    """A base has that of one-way shear. Small inner columns and large round ones near it."""
    if code.connection.footing or code.connection.raft:
        return code.national("c_rd_c_one_way")
    around = support.footprint.perimeter
    u_0 = code.given("u_0", around, LENGTH, "Perimeter at the face")
    if around < 4 * d.value and line.position is Position.INTERIOR:
        share = 0.1 * u_0 / d + 0.6
    elif around > 12 * d.value and support.footprint.round:
        share = 12 * d / u_0
    else:
        return C
    reduced = within(share * C, code.national("c_rd_c_one_way"), C)
    return code.step("C_red", reduced, NONE, "Coefficient of shear strength", "6.4.4(1); DE annex")


def counted_area(code: PunchingCode[Any], steel: ShearReinforcement, A_sw: Term) -> Term:
    """The first row needs 2.5 times the steel of (6.52), and the second 1.4. All rows are alike."""
    if steel.type is ShearSteel.BENT_BARS:
        raise CannotCheckError("its rules for bent bars are not covered")
    if code.connection.raft:
        raise CannotCheckError("the German annex's rules for shear steel in a raft are not covered")
    if steel.type is ShearSteel.STUDS:
        code.sheet.assume("The German annex leaves studs to their approval: they count as links.")
    title, clause = "Extra steel that the first row needs", "6.4.5(1); DE annex"
    k_sw = code.given("k_sw", 2.5, NONE, title, clause)
    return code.step("A_sw,ef", A_sw / k_sw, Dimension.AREA, "Shear steel that counts", clause)


def check_link_diameter(code: PunchingCode[Any], steel: ShearReinforcement, d: float) -> None:
    if steel.type is ShearSteel.STIRRUPS:
        title, clause = "Diameter of the shear steel", "9.4.3(1); DE annex"
        code.sheet.at_most(
            "diameter", steel.diameter, 0.05 * d, LENGTH, title, clause, mandatory=False
        )


def check_least_moments(
    code: PunchingCode[Any], support: Support, line: Perimeter, V_Ed: Term, block: StressBlock
) -> None:
    """The top steel must resist η V_Ed per width, for the punching strength to be reached."""
    clause, title, edges = "6.4.5; DE annex", "Bending resistance", free_edges(line)
    for axis, name in enumerate("xy"):
        bars = code.connection.bar_angle + 90 * axis
        along_edge = sum(unit_vector(edge.angle - bars)[1] ** 2 for edge in edges)
        eta = 0.5 if len(edges) > 1 else 0.125 * (1 + along_edge)
        m_Ed = code.given(f"η_{name}", eta, NONE, "Least moment over the shear", clause) * V_Ed
        m_Rd, rule = block.bending_resistance(code, support, axis), f"least_moment_{name}"
        code.sheet.at_least(rule, m_Rd, m_Ed, Dimension.MOMENT_PER_WIDTH, title, clause)
