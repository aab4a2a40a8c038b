"""A pad's strength as a wide beam (13.2.6, 13.2.7)."""

from collections.abc import Iterator
from typing import Any

from slabcheck.model.connection import Support
from slabcheck.model.status import CannotCheckError
from slabcheck.punching.code import Check
from slabcheck.punching.codes.aci318.editions import edition
from slabcheck.punching.codes.footings import Cut, OnGround
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.term import Term, fraction, least
from slabcheck.sheet.units import Dimension
from slabcheck.strength.codes.aci318 import Aci318 as Strength

_CLAUSE = "Table 22.5.5.1"


def check_as_beam(code: OnGround[Any], support: Support, scale: Term) -> Iterator[Check]:
    """`scale` is φ λ √f'c. There is no size factor in a footing (13.2.6.2)."""
    k = edition(code.sheet)

    def strength(cut: Cut) -> Term:
        A_s = cut.A_s() if code.connection.bottom else _least_steel(code, cut, k(8, 0.66) * scale)
        rho = code.step("ρ_w", A_s / cut.d, Dimension.PERCENT, "Steel ratio")
        factor = least(k(8, 0.66) * rho ** fraction(1, 3), k(5, 0.42))
        return code.step("φv_c", factor * scale, Dimension.STRESS, "Design shear strength", _CLAUSE)

    for axis in (0, 1):
        yield from code.pad.check_one_way_shear(support, axis, 1.0, strength, _CLAUSE)
    code.pad.check_bending_by(Strength, support)


def _least_steel(code: OnGround[Any], cut: Cut, per_root: Term) -> Term:
    """Since 2019 the strength falls with the steel ratio, so the least steel may not do."""
    h = code.given("h", code.connection.h, Dimension.LENGTH, "Overall depth")
    A_s = code.step("A_s", 0.0018 * h, Dimension.STEEL_PER_WIDTH, "Bottom steel", "7.6.1.1")
    areas = (cut.d * (cut.v / cut.d / per_root) ** 3).value
    if in_any_case(areas > A_s.value):
        raise CannotCheckError("needs {key}", key="bottom")
    code.sheet.assume("With no bottom given, one-way shear counts on the least steel alone.")
    return A_s
