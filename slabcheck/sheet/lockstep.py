"""Runs a calculation that is written for one item on many items at once.

Python spends far longer stepping through a formula than doing its arithmetic. So the items are
stacked into one, whose numbers are `Lanes`: arrays with a lane for each item. The calculation runs
unchanged for as long as all lanes take the same branches. Where they would part, or where it needs
a true number, the items are split into groups and each group starts again. A small group runs item
by item, so the answers are always those of the plain calculation.
"""

import dataclasses
import operator
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any, NoReturn, TypeVar

import numpy as np
from numpy.typing import NDArray

from slabcheck.sheet.phrase import Phrase

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_SMALLEST_GROUP = 6
_ELEMENTWISE = (np.where, np.interp)


def in_lockstep(calculate: Callable[[Item], Answer], items: Sequence[Item]) -> list[Answer]:
    """The same as `[calculate(item) for item in items]`, for a function without side effects."""
    answers: list[Any] = [None] * len(items)
    pending: list[tuple[list[int], Any]] = [(list(range(len(items))), None)]
    while pending:
        group, stack = pending.pop()
        members = [items[index] for index in group]
        found: Iterable[Answer] = map(calculate, members)
        try:
            if len(group) >= _SMALLEST_GROUP:
                stack = _stacked(members) if stack is None else stack
                with suppress(FloatingPointError), np.errstate(all="raise", under="ignore"):
                    found = _unstacked(calculate(stack), len(group))
        except _LanesDiverge as divergence:
            for lanes in divergence.groups():
                part = _narrowed(stack, lanes) if len(lanes) >= _SMALLEST_GROUP else None
                pending.append(([group[lane] for lane in lanes], part))
            continue
        for index, answer in zip(group, found, strict=True):
            answers[index] = answer
    return answers


class _LanesDiverge(BaseException):
    """The lanes go different ways. It is no `Exception`, so that no calculation catches it."""

    def __init__(self, ways: Iterable[Hashable]) -> None:
        self.ways = ways

    def groups(self) -> Iterable[list[int]]:
        lanes = defaultdict(list)
        for lane, way in enumerate(self.ways):
            lanes[way].append(lane)
        return lanes.values()


def _operator(operation: Callable[[Any, Any], Any], *, reflected: bool = False) -> Any:
    def apply(self: "Lanes", other: Any) -> Any:
        if type(other) is Lanes:
            other = other.array
        elif not isinstance(other, (float, int, np.ndarray, np.generic)):
            return NotImplemented
        return Lanes(operation(other, self.array) if reflected else operation(self.array, other))

    return apply


def _both_ways(operation: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    return _operator(operation), _operator(operation, reflected=True)


class Lanes:
    """A number for each item, in an array of one column; or of a column for each load case."""

    __slots__ = ("array",)

    def __init__(self, array: NDArray[Any]) -> None:
        self.array = array

    __add__, __radd__ = _both_ways(operator.add)
    __sub__, __rsub__ = _both_ways(operator.sub)
    __mul__, __rmul__ = _both_ways(operator.mul)
    __truediv__, __rtruediv__ = _both_ways(operator.truediv)
    __mod__, __rmod__ = _both_ways(operator.mod)
    __pow__, __rpow__ = _both_ways(operator.pow)
    __and__, __rand__ = _both_ways(operator.and_)
    __or__, __ror__ = _both_ways(operator.or_)
    __lt__, __gt__ = _both_ways(operator.lt)
    __le__, __ge__ = _both_ways(operator.le)
    __eq__, __ne__ = _operator(operator.eq), _operator(operator.ne)
    __hash__ = object.__hash__

    def __neg__(self) -> "Lanes":
        return Lanes(-self.array)

    def __abs__(self) -> "Lanes":
        return Lanes(abs(self.array))

    def __bool__(self) -> bool:
        if self.array.shape[1] > 1:
            self._disband()
        count = np.count_nonzero(self.array)
        if 0 < count < len(self.array):
            raise _LanesDiverge((self.array[:, 0] != 0).tolist())
        return bool(count)

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        if method != "__call__" or ufunc.signature or options:
            self._disband()
        return Lanes(ufunc(*map(_array_of, inputs)))

    def __array_function__(self, function: Any, _: Any, inputs: Any, options: Any) -> Any:
        if function not in _ELEMENTWISE or options:
            self._disband()
        return Lanes(function(*map(_array_of, inputs)))

    def _disband(self, *_: Any, **__: Any) -> NoReturn:
        """For whatever cannot be done lane by lane."""
        raise _LanesDiverge(range(len(self.array)))

    __float__ = __int__ = __round__ = __format__ = __array__ = _disband


def _array_of(value: Any) -> Any:
    return value.array if type(value) is Lanes else value


def _require_equal(keys: Sequence[Hashable]) -> None:
    if keys.count(keys[0]) < len(keys):
        raise _LanesDiverge(keys)


def _stacked(values: Sequence[Any]) -> Any:
    """One value of the same build as all these, with lanes where their numbers differ."""
    first = values[0]
    if len(set(map(id, values))) == 1 and not isinstance(first, np.ndarray):
        return first
    _require_equal([*map(type, values)])
    if isinstance(first, float):
        return first if values.count(first) == len(values) else Lanes(np.array(values)[:, None])
    if isinstance(first, np.ndarray):
        _require_equal([value.shape for value in values])
        # A table has a column for each load case. Its rows are what formulas work on.
        return tuple(Lanes(row) for row in np.array(values).transpose(1, 0, 2))
    if isinstance(first, dict):
        _require_equal([*map(tuple, values)])
        return {key: _stacked([value[key] for value in values]) for key in first}
    if isinstance(first, tuple):
        _require_equal([*map(len, values)])
        return _like(first)(map(_stacked, zip(*values, strict=True)))
    if dataclasses.is_dataclass(first):
        return _stacked_records(values)
    _require_equal(values)
    return first


def _stacked_records(records: Sequence[Any]) -> Any:
    """A field that takes no part in comparisons is blanked, so that it cannot be read unawares."""
    fields = {
        field.name: _stacked([*map(operator.attrgetter(field.name), records)])
        if field.compare
        else None
        for field in dataclasses.fields(records[0])
    }
    return type(records[0])(**fields)


def _narrowed(stack: Any, lanes: list[int]) -> Any:
    """The stack of some of its items. Picking lanes is much quicker than stacking again."""
    if type(stack) is Lanes:
        array = stack.array.take(lanes, axis=0)
        shared = array.shape[1] == 1 and (array == array[0]).all()
        return array.item(0) if shared else Lanes(array)
    if isinstance(stack, dict):
        return {key: _narrowed(value, lanes) for key, value in stack.items()}
    if isinstance(stack, tuple):
        return _like(stack)(_narrowed(part, lanes) for part in stack)
    if dataclasses.is_dataclass(stack):
        record: Any = type(stack)
        names = [field.name for field in dataclasses.fields(stack)]
        return record(**{name: _narrowed(getattr(stack, name), lanes) for name in names})
    return stack


def _unstacked(value: Any, count: int) -> list[Any]:
    if type(value) is Lanes:
        return list(value.array.reshape(count).tolist())
    if isinstance(value, Phrase) and value.details:
        rows = _unstacked(tuple(value.details.values()), count)
        if rows[0] is not rows[-1]:
            return [
                Phrase(value.template, **dict(zip(value.details, r, strict=True))) for r in rows
            ]
    elif isinstance(value, tuple):
        columns = [_unstacked(part, count) for part in value]
        if any(column[0] is not part for column, part in zip(columns, value, strict=True)):
            return list(map(_like(value), zip(*columns, strict=True)))
    return [value] * count


def _like(example: tuple[Any, ...]) -> Callable[[Iterable[Any]], Any]:
    """Builds plain and named tuples alike."""
    return partial(tuple.__new__, type(example))
