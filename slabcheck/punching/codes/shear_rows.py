"""What the European codes ask alike of the spacing along rows of shear reinforcement."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from slabcheck.model.connection import Layout, ShearReinforcement
from slabcheck.punching.calculation import Situation
from slabcheck.punching.code import PunchingCode
from slabcheck.punching.geometry.rows import Rows
from slabcheck.sheet.cases import in_any_case
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.term import Operand, value_of
from slabcheck.sheet.units import Dimension

_ROUNDING = 1 + 1e-9
_OF_TOP_STEEL = ("moment", "least_steel", "least_moment")


def needed_steel(
    code: PunchingCode[Any], rows: Rows, excess: Callable[[float], Operand]
) -> ShearReinforcement:
    """The rows that the rules of spacing bind: all, but for outer ones that the slab can spare.

    `excess` is a row's spacing over its limit, by its distance from the face.
    """
    steel = rows.steel
    kept = next(
        (n for n, at in enumerate(steel.distances) if value_of(excess(at)) > _ROUNDING), None
    )
    if kept is None:
        return steel
    if kept < 2 or not _passes_with(code, kept):
        return steel
    code.sheet.assume(
        "The first {rows} rows suffice, so the rules of spacing do not bind the rest.", rows=kept
    )
    return replace(steel, rows=kept)


def _passes_with(code: PunchingCode[Any], rows: int) -> bool:
    assert code.connection.shear_reinforcement is not None
    steel = replace(code.connection.shear_reinforcement, rows=rows)
    connection, sheet = replace(code.connection, shear_reinforcement=steel), Sheet()
    situation = Situation(connection, code.plan, code.actions, code.kind, sheet, code.factored)
    checks = [check for check in type(code)(situation).run() if check.support is steel.around]
    if any(in_any_case(check.demand > check.resistance) for check in checks):
        return False
    return not any(rule.fails for rule in sheet.rules if not rule.name.startswith(_OF_TOP_STEEL))


def check_gap_between_arms(
    sheet: Sheet, rows: Rows, distance: float, d: float, clause: str
) -> None:
    """It only warns: the codes draw such a cross, and cut its outer perimeter for the gaps."""
    if rows.steel.layout is Layout.CROSS:
        gap, title = rows.widest_gap(distance), "Gap between the arms of the cross"
        sheet.at_most("arm_gap", gap, 1.5 * d, Dimension.LENGTH, title, clause, mandatory=False)
