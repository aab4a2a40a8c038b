"""A pad's strength as a wide beam (13.2.6, 13.2.7)."""

from collections.abc import Iterator
from typing import Any

from slabcheck.model.connection import Support
from slabcheck.punching.code import Check
from slabcheck.punching.codes.aci318.editions import edition
from slabcheck.punching.codes.footings import Cut, OnGround
from slabcheck.sheet.cases import where_greatest
from slabcheck.sheet.term import Term, fraction, least
from slabcheck.sheet.units import Dimension
from slabcheck.strength.codes.aci318 import Aci318 as Strength

_CLAUSE = "Table 22.5.5.1"


def check_as_beam(code: OnGround[Any], support: Support, scale: Term) -> Iterator[Check]:
    """`scale` is φ λ √f'c. There is no size factor in a footing (13.2.6.2)."""
    k = edition(code.sheet)

    def strength(cut: Cut) -> Term:
        if code.connection.bottom:
            rho = code.step("ρ_w", cut.A_s() / cut.d, Dimension.PERCENT, "Steel ratio")
            factor, clause = least(k(8, 0.66) * rho ** fraction(1, 3), k(5, 0.42)), _CLAUSE
        else:
            _ask_for_steel(code, cut, k(8, 0.66) * scale)
            factor, clause = Term(k(2, 0.17), str(k(2, 0.17))), "ACI 318-14 22.5.5.1"
        return code.step("φv_c", factor * scale, Dimension.STRESS, "Design shear strength", clause)

    for axis in (0, 1):
        yield from code.pad.check_one_way_shear(support, axis, 1.0, strength, _CLAUSE)
    code.pad.check_bending_by(Strength, support)


def _ask_for_steel(code: OnGround[Any], cut: Cut, per_root: Term) -> None:
    """Since 2019 the strength falls with the steel ratio, so the least steel may not do."""
    areas = (cut.d * (cut.v / cut.d / per_root) ** 3).value
    needed = code.sheet.quantity(where_greatest(areas, areas)[0], Dimension.STEEL_PER_WIDTH)
    if needed.value > 0.0018 * code.connection.h:
        code.sheet.warn(
            "One-way shear needs bottom steel of at least {area} along {axis} (Table 22.5.5.1). "
            "Give bottom to have that checked: the strength shown is that of ACI 318-14.",
            area=needed,
            axis="xy"[cut.axis],
        )
