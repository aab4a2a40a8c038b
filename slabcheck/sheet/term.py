"""Arithmetic that remembers its formula, so that a report can show what was computed.

A term's value is one number, or an array with a number for each load case.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from operator import add
from typing import Any, TypeAlias, Union, cast

import numpy as np
from numpy.typing import NDArray

from slabcheck.sheet.cases import in_any_case, in_every_case

Array: TypeAlias = NDArray[np.float64]
Value: TypeAlias = float | Array
Condition: TypeAlias = bool | np.bool_ | NDArray[np.bool_]
Operand: TypeAlias = Union["Term", float]

_NUMBERS = frozenset({float, int, np.float64})


class Term:
    """A value with the operation that gave it. A leaf has no operands: `name` is its symbol."""

    __slots__ = ("name", "operands", "value")
    __array_ufunc__ = None  # NumPy's scalars must defer to the operators below

    def __init__(self, value: Any, name: str, operands: tuple[Operand, ...] = ()) -> None:
        self.value = value
        self.name = name
        self.operands = operands

    def __add__(self, other: Operand) -> "Term":
        return Term(self.value + value_of(other), "+", (self, other))

    def __radd__(self, other: float) -> "Term":
        return Term(other + self.value, "+", (other, self))

    def __sub__(self, other: Operand) -> "Term":
        return Term(self.value - value_of(other), "-", (self, other))

    def __rsub__(self, other: float) -> "Term":
        return Term(other - self.value, "-", (other, self))

    def __mul__(self, other: Operand) -> "Term":
        return Term(self.value * value_of(other), "*", (self, other))

    def __rmul__(self, other: float) -> "Term":
        return Term(other * self.value, "*", (other, self))

    def __truediv__(self, other: Operand) -> "Term":
        return Term(self.value / value_of(other), "/", (self, other))

    def __rtruediv__(self, other: float) -> "Term":
        return Term(other / self.value, "/", (other, self))

    def __pow__(self, other: Operand) -> "Term":
        return Term(self.value ** value_of(other), "^", (self, other))

    def __rpow__(self, other: float) -> "Term":
        return Term(other**self.value, "^", (other, self))

    def __neg__(self) -> "Term":
        return Term(-self.value, "neg", (self,))

    def __abs__(self) -> "Term":
        return Term(abs(self.value), "abs", (self,))

    def __repr__(self) -> str:
        return f"Term({self.value!r}, {self.name!r})"


PI = Term(math.pi, "π")


def value_of(operand: Operand) -> Any:
    return operand.value if isinstance(operand, Term) else operand


def fraction(numerator: float, denominator: float) -> Term:
    """A constant that prints as a fraction, such as the exponent 1/3."""
    return Term(numerator / denominator, "/", (numerator, denominator))


def _function(
    name: str, of_number: Callable[[float], float], of_array: Callable[[Array], Any]
) -> Callable[[Operand], Term]:
    def apply(operand: Operand) -> Term:
        x = value_of(operand)
        return Term(of_number(x) if type(x) in _NUMBERS else of_array(x), name, (operand,))

    return apply


sqrt = _function("sqrt", math.sqrt, np.sqrt)
exp = _function("exp", math.exp, np.exp)
ln = _function("ln", math.log, np.log)
sinh = _function("sinh", math.sinh, np.sinh)
cosh = _function("cosh", math.cosh, np.cosh)
tanh = _function("tanh", math.tanh, np.tanh)

# Angles are in degrees, as engineers write them.
sin = _function("sin", lambda x: math.sin(math.radians(x)), lambda x: np.sin(np.radians(x)))
cos = _function("cos", lambda x: math.cos(math.radians(x)), lambda x: np.cos(np.radians(x)))
atan = _function("atan", lambda x: math.degrees(math.atan(x)), lambda x: np.degrees(np.arctan(x)))


def _extreme(
    name: str, of_numbers: Callable[[list[float]], float], of_arrays: np.ufunc
) -> Callable[..., Term]:
    def apply(*operands: Operand) -> Term:
        values = [value_of(operand) for operand in operands]
        for value in values:
            if type(value) not in _NUMBERS:
                return Term(reduce(of_arrays, values), name, operands)
        return Term(of_numbers(values), name, operands)

    return apply


least = _extreme("min", min, np.minimum)
greatest = _extreme("max", max, np.maximum)


def total(terms: Iterable[Term]) -> Term:
    """Unlike `sum`, it puts no zero in front of the formula."""
    return reduce(add, terms)


def within(operand: Operand, low: Operand, high: Operand) -> Term:
    return least(greatest(operand, low), high)


def interpolated(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """From a table, holding its first and last values beyond its ends."""
    found: Any = np.interp(x, xs, ys)
    return float(found) if type(found) in _NUMBERS else cast(float, found)


def either(condition: Condition, then: Callable[[], Term], otherwise: Callable[[], Term]) -> Term:
    """Choose a formula for each load case. One that no case needs is not worked out."""
    if in_every_case(condition):
        return then()
    if not in_any_case(condition):
        return otherwise()
    first, second = then(), otherwise()
    return Term(np.where(condition, first.value, second.value), "either", (first, second))
