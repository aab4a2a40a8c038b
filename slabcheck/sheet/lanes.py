"""A number for each of many items, which behaves as each item's own number would, or gives up.

Arithmetic and comparisons are done for all lanes at once. Whatever else Python can ask of a number
is answered only where the lanes agree, and otherwise raises `LanesDivergeError`.
"""

import math
import operator
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from functools import lru_cache, wraps
from typing import Any, NoReturn, TypeVar

import numpy as np
from numpy.typing import NDArray

T = TypeVar("T")


class LanesDivergeError(BaseException):
    """The lanes go different ways. It is no `Exception`, so that no calculation catches it."""

    def __init__(self, ways: Iterable[Hashable] | None = None) -> None:
        self.ways = ways
        """Of each lane. None where every item must go alone."""


def go_alone(*_: Any, **__: Any) -> NoReturn:
    raise LanesDivergeError


def _operand(value: Any) -> Any:
    if type(value) is Lanes:
        return value.array
    # An array of one axis has a number for each load case, and the lanes share it.
    if np.ndim(value) > 1 or isinstance(value, (list, tuple)):
        go_alone()
    return value


def _is_flag(value: Any) -> bool:
    return type(value) is bool or (type(value) is not float and np.result_type(value).kind == "b")


def _operators(operation: Callable[[Any, Any], Any], *, of_flags: bool = False) -> tuple[Any, Any]:
    """The method and its reflection. Python counts flags as 0 and 1, where NumPy does not."""

    def apply(self: "Lanes", other: Any, reflected: bool = False) -> Any:
        if type(other) is Lanes:
            other = other.array
        elif not isinstance(other, (float, int)):
            if not isinstance(other, (np.ndarray, np.generic)):
                return NotImplemented
            other = _operand(other)
        own = self.array
        if (
            not of_flags
            and own.dtype.kind == "b"
            and (_is_flag(other) or operation is operator.pow)
        ):
            go_alone()
        return Lanes(operation(other, own) if reflected else operation(own, other))

    return apply, lambda self, other: apply(self, other, True)


def _where_agreed(function: Any) -> Any:
    return lambda self, *arguments: function(self.agreed(), *arguments)


class Lanes:
    """A row for each item, in an array of one column; or of a column for each load case."""

    __slots__ = ("array",)

    def __init__(self, array: NDArray[Any]) -> None:
        self.array = array

    __add__, __radd__ = _operators(operator.add)
    __sub__, __rsub__ = _operators(operator.sub)
    __mul__, __rmul__ = _operators(operator.mul)
    __truediv__, __rtruediv__ = _operators(operator.truediv)
    __floordiv__, __rfloordiv__ = _operators(operator.floordiv)
    __mod__, __rmod__ = _operators(operator.mod)
    __pow__, __rpow__ = _operators(operator.pow)
    __and__, __rand__ = _operators(operator.and_, of_flags=True)
    __or__, __ror__ = _operators(operator.or_, of_flags=True)
    __xor__, __rxor__ = _operators(operator.xor, of_flags=True)
    __lt__, __gt__ = _operators(operator.lt, of_flags=True)
    __le__, __ge__ = _operators(operator.le, of_flags=True)
    __eq__ = _operators(operator.eq, of_flags=True)[0]
    __ne__ = _operators(operator.ne, of_flags=True)[0]

    __float__, __int__ = map(_where_agreed, (float, int))
    __index__, __round__, __repr__ = map(_where_agreed, (operator.index, round, repr))
    __format__, __floor__, __ceil__ = map(_where_agreed, (format, math.floor, math.ceil))

    __array__ = __iter__ = __len__ = __getitem__ = __setitem__ = __invert__ = __pos__ = go_alone
    __trunc__ = __divmod__ = __rdivmod__ = __matmul__ = __rmatmul__ = __reduce_ex__ = go_alone

    def agreed(self) -> Any:
        """The one number that all lanes hold."""
        if self.array.shape[1] > 1:
            go_alone()
        column = self.array[:, 0]
        if not is_uniform(column):
            raise LanesDivergeError(map(repr, column.tolist()))
        return column.item(0)

    def __hash__(self) -> NoReturn:
        """Even where the lanes agree: a cache would keep them, and hand them to another item."""
        self.agreed()
        go_alone()

    def __neg__(self) -> "Lanes":
        return self * -1  # type: ignore[no-any-return]

    def __abs__(self) -> "Lanes":
        return Lanes(abs(self.array * 1))

    def __bool__(self) -> bool:
        if self.array.shape[1] > 1:
            go_alone()
        count = np.count_nonzero(self.array)
        if 0 < count < len(self.array):
            raise LanesDivergeError((self.array[:, 0] != 0).tolist())
        return bool(count)

    @property  # type: ignore[misc]
    def __class__(self) -> type:
        """So that `isinstance` answers as it would of one item's number."""
        return np.ndarray if self.array.shape[1] > 1 else type(self.array.item(0))

    def __getattr__(self, name: str) -> NoReturn:
        if name.startswith("__"):
            raise AttributeError(name)
        go_alone()

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if method != "__call__" or ufunc.signature or ufunc.nout > 1 or options:
            go_alone()
        return Lanes(ufunc(*map(_operand, inputs)))

    def __array_function__(self, function: Any, _: Any, inputs: Any, options: Any) -> Any:
        if function is np.where and len(inputs) == 3:
            return Lanes(np.where(*map(_operand, inputs)))
        if function is np.interp and inputs[0] is self and not options:
            return Lanes(np.interp(self.array, *map(np.asarray, inputs[1:])))
        go_alone()


@dataclass(frozen=True, eq=False)
class InSomeLanes:
    """In a tuple of distinct parts, one that only the items whose flag is set get."""

    flags: Lanes
    value: Any


def is_uniform(numbers: NDArray[Any]) -> bool:
    """To the last bit, as 0.0 and -0.0 have different bearings."""
    return numbers.tobytes() == numbers[:1].tobytes() * len(numbers)


def cached_for_numbers(function: Callable[[float], T]) -> Callable[[float], T]:
    """Lanes pass the cache by, as it would part them."""
    cached = lru_cache(maxsize=64)(function)
    return wraps(function)(lambda x: cached(x) if type(x) in (float, int) else function(x))


def cache_key(value: Any) -> Hashable:
    """For keeping what was worked out from a value. Hashing lanes would part them."""
    if type(value) is Lanes:
        return value.array.tobytes()
    return tuple(map(cache_key, value)) if isinstance(value, tuple) else value
