"""Writes a recorded formula as text: once in symbols, and once in numbers that add up."""

import math
import operator
import re
from collections.abc import Callable
from typing import Any, NamedTuple

from slabcheck.report.locale import number
from slabcheck.sheet import term as functions
from slabcheck.sheet.sheet import Step
from slabcheck.sheet.term import PI, Operand, Term, value_of

SUM, PRODUCT, SIGN, POWER, ATOM = range(5)
BINDING = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "neg": SIGN, "^": POWER}

_SIGNS = {"+": " + ", "-": " − ", "*": " × ", "/": " / ", "^": "^"}
_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
    "abs": abs,
    "min": min,
    "max": max,
}
_CONSTANT_DIGITS = 7
_MEASURED_DIGITS = 5
"""For a bare number that no code printed, such as the length of an arc."""
_AGREEMENT = 5e-4


class Written(NamedTuple):
    symbols: str
    numbers: str


def written(step: Step) -> Written | None:
    """None for a given value."""
    if step.formula is None:
        return None
    return Written(as_text(step.formula), as_text(step.formula, digits_needed(step.formula)))


def digits_needed(formula: Term) -> int:
    """The fewest, from four up, with which the printed numbers give the printed result."""
    for digits in range(4, 13):
        try:
            result = _evaluate(formula, digits)
        except (ArithmeticError, ValueError, TypeError):
            continue
        if not isinstance(result, complex) and math.isclose(
            result, formula.value, rel_tol=_AGREEMENT
        ):
            return digits
    return 17


def leaf_text(leaf: Operand, digits: int | None) -> str:
    """A constant, or a symbol; with `digits`, the symbol's value."""
    if not isinstance(leaf, Term):
        whole = number(leaf, _CONSTANT_DIGITS)
        return whole if float(whole) == leaf else number(leaf, max(digits or 0, _MEASURED_DIGITS))
    return leaf.name if digits is None or leaf is PI else number(float(leaf.value), digits)


def binding(operand: Operand, digits: int | None) -> int:
    """How tightly an operand holds together, which decides where brackets go."""
    if isinstance(operand, Term) and operand.operands:
        return BINDING.get(operand.name, ATOM)
    text = leaf_text(operand, digits)
    is_number = digits is not None or not isinstance(operand, Term)
    return SIGN if is_number and (text[0] == "-" or "e" in text) else ATOM


def needs_brackets(
    operand: Operand, loosest: int, digits: int | None, follows_sign: bool = False
) -> bool:
    """Where it holds too loosely for its place, or where two signs would meet."""
    if binding(operand, digits) < loosest:
        return True
    return follows_sign and as_text(operand, digits).startswith("−")


def as_text(operand: Operand, digits: int | None = None) -> str:
    if not isinstance(operand, Term) or not operand.operands:
        return re.sub("^-", "−", leaf_text(operand, digits))

    def part(inner: Operand, loosest: int, *, follows_sign: bool = False) -> str:
        text = as_text(inner, digits)
        return f"({text})" if needs_brackets(inner, loosest, digits, follows_sign) else text

    name, operands = operand.name, operand.operands
    if name == "neg":
        return f"−{part(operands[0], POWER)}"
    if name == "^":
        return f"{part(operands[0], ATOM)}^{part(operands[1], ATOM)}"
    if name in _SIGNS:
        level = BINDING[name]
        right = part(operands[1], level + 1 if name in "-/" else level, follows_sign=True)
        return part(operands[0], level) + _SIGNS[name] + right
    inside = ", ".join(as_text(inner, digits) for inner in operands)
    return f"{'√' if name == 'sqrt' else name}({inside})"


def _evaluate(operand: Operand, digits: int) -> Any:
    if operand is PI:
        return PI.value
    if not isinstance(operand, Term) or not operand.operands:
        return float(leaf_text(operand, digits))
    values = [_evaluate(inner, digits) for inner in operand.operands]
    operation = _OPERATIONS.get(operand.name) or getattr(functions, operand.name)
    return value_of(operation(*values))
