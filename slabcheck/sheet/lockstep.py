"""Runs a calculation that is written for one item on many items at once.

Python spends far longer stepping through a formula than doing its arithmetic. So the items are
stacked into one, whose numbers are `Lanes`. The calculation runs unchanged for as long as all lanes
take the same branches. Where they would part, the items are split into groups and each group starts
again. Where it does anything that lanes do not support, its items go through one by one.
"""

import dataclasses
import math
import operator
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from enum import Enum
from functools import partial
from itertools import repeat
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from slabcheck.sheet.lanes import InSomeLanes, Lanes, LanesDivergeError, go_alone, is_uniform
from slabcheck.sheet.phrase import Phrase

Item = TypeVar("Item")
Answer = TypeVar("Answer")

_SMALLEST_GROUP = 8
_PLAIN = (type(None), str, int, float, Enum, np.generic)


def in_lockstep(
    calculate: Callable[[Item], Answer], items: Sequence[Item], stacker: "Stacker | None" = None
) -> list[Answer]:
    """The same as `[calculate(item) for item in items]`, for a function without side effects."""
    stacker = stacker or Stacker()
    answers: list[Any] = [None] * len(items)
    pending: list[tuple[list[int], Any]] = [(list(range(len(items))), None)]
    while pending:
        group, stack = pending.pop()
        members = [items[index] for index in group]
        found: Sequence[Answer] = ()
        try:
            if len(group) >= _SMALLEST_GROUP:
                stack = stacker.stacked(members) if stack is None else stack
                with np.errstate(all="call", under="ignore", call=go_alone):
                    found = _unstacked(calculate(stack), len(group))
        except LanesDivergeError as divergence:
            if len(parts := _groups(divergence.ways or ())) > 1:
                for lanes in parts:
                    is_large = len(lanes) >= _SMALLEST_GROUP
                    part = _narrowed(stack, np.array(lanes)) if is_large else None
                    pending.append(([group[lane] for lane in lanes], part))
                continue
        except Exception:
            found = ()  # Alone, each item raises what is its own to raise.
        # `type` and `is` can still tell lanes from numbers, so one item is worked alone as well.
        if not (found and agree(found[-1], calculate(members[-1]))):
            found = [*map(calculate, members)]
        for index, answer in zip(group, found, strict=True):
            answers[index] = answer
    return answers


def agree(first: Any, second: Any) -> bool:
    """Whether two answers are the same, but for rounding."""
    if isinstance(first, Phrase) and isinstance(second, Phrase):
        first, second = ((each.template, *each.details.items()) for each in (first, second))
    if isinstance(first, tuple) and isinstance(second, tuple):
        return len(first) == len(second) and all(map(agree, first, second))
    if isinstance(first, float) and isinstance(second, (float, int)):
        return math.isclose(first, second, rel_tol=1e-7, abs_tol=1e-9)
    return bool(first == second)


class _Table:
    """Each item's table, with a column for each load case. Its rows are what formulas work on."""

    def __init__(self, rows: Iterable[Any]) -> None:
        self.rows = tuple(rows)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.rows)

    def __getitem__(self, index: Any) -> Any:
        return self.rows[index] if type(index) is int else go_alone()

    __getattr__ = __bool__ = __eq__ = __hash__ = __repr__ = __array__ = go_alone


class _Unstacked:
    """Stands for a field that takes no part in comparisons, so that it cannot be read unawares."""

    __getattr__ = __bool__ = __eq__ = __hash__ = __repr__ = __iter__ = __len__ = go_alone
    __class__ = property(go_alone)


def _groups(ways: Iterable[Hashable]) -> list[list[int]]:
    lanes = defaultdict(list)
    for lane, way in enumerate(ways):
        lanes[way].append(lane)
    return [*lanes.values()]


def _require_equal(keys: Sequence[Hashable]) -> None:
    if keys.count(keys[0]) < len(keys):
        raise LanesDivergeError(keys)


class Stacker:
    """Stacks items that are tuples, and keeps their records' stacks for the next calculation."""

    def __init__(self) -> None:
        self._kept: dict[tuple[int, ...], tuple[Sequence[Any], Any]] = {}

    def stacked(self, items: Sequence[Any]) -> Any:
        return _stacked(items, self._part)

    def _part(self, values: Sequence[Any]) -> Any:
        if not dataclasses.is_dataclass(values[0]):
            return _stacked(values)
        if (key := tuple(map(id, values))) not in self._kept:
            # The values are kept as well, so that no others can take their ids.
            try:
                self._kept[key] = values, _stacked(values)
            except LanesDivergeError as divergence:
                self._kept[key] = values, divergence.with_traceback(None)
        stack = self._kept[key][1]
        if isinstance(stack, LanesDivergeError):
            raise LanesDivergeError(stack.ways)
        return stack


def _stacked(values: Sequence[Any], part: Callable[[Sequence[Any]], Any] | None = None) -> Any:
    """One value of the same build as all these, with lanes where their numbers differ."""
    first = values[0]
    if all(map(operator.is_, values, repeat(first))) and not isinstance(first, np.ndarray):
        return first
    _require_equal([*map(type, values)])
    if isinstance(first, float):
        numbers = np.array(values)
        return first if is_uniform(numbers) else Lanes(numbers[:, None])
    if isinstance(first, np.ndarray):
        _require_equal([value.shape for value in values])
        return _Table(map(Lanes, np.array(values).transpose(1, 0, 2)))
    if isinstance(first, dict):
        _require_equal([*map(tuple, values)])
        return {key: _stacked([value[key] for value in values]) for key in first}
    if isinstance(first, tuple):
        _require_equal([*map(len, values)])
        return _like(first)(map(part or _stacked, zip(*values, strict=True)))
    if dataclasses.is_dataclass(first) and not isinstance(first, type):
        return type(first)(**{f.name: _stacked_field(f, values) for f in dataclasses.fields(first)})
    _require_equal(values)
    return first


def _stacked_field(field: dataclasses.Field[Any], records: Sequence[Any]) -> Any:
    values = [*map(operator.attrgetter(field.name), records)]
    if field.compare:
        return _stacked(values)
    # Nothing can stand in for None under `is`.
    _require_equal([*map(operator.is_, values, repeat(None))])
    return None if values[0] is None else _Unstacked()


def _narrowed(stack: Any, lanes: NDArray[np.intp]) -> Any:
    """The stack of some of its items. Picking lanes is much quicker than stacking again."""
    if type(stack) is _Unstacked:
        return stack
    if type(stack) is Lanes:
        array = stack.array.take(lanes, axis=0)
        return array.item(0) if is_uniform(array) else Lanes(array)
    if type(stack) is _Table:
        return _Table(Lanes(row.array.take(lanes, axis=0)) for row in stack)
    if isinstance(stack, dict):
        return {key: _narrowed(value, lanes) for key, value in stack.items()}
    if isinstance(stack, tuple):
        return _like(stack)(_narrowed(part, lanes) for part in stack)
    if dataclasses.is_dataclass(stack) and not isinstance(stack, type):
        names = (field.name for field in dataclasses.fields(stack))
        return type(stack)(**{name: _narrowed(getattr(stack, name), lanes) for name in names})
    return stack


def _unstacked(value: Any, count: int) -> list[Any]:
    """An answer is made of numbers, text, phrases and tuples: anything else could hide lanes."""
    if type(value) is Lanes:
        return list(value.array.reshape(count).tolist())
    if type(value) is tuple and InSomeLanes in map(type, value):
        parts = zip(*(_where_present(part, count) for part in value), strict=True)
        return [tuple(dict.fromkeys(sum(own, ()))) for own in parts]
    if isinstance(value, Phrase):
        rows = _unstacked(tuple(value.details.values()), count)
        if rows[0] is not rows[-1]:
            return [
                Phrase(value.template, **dict(zip(value.details, r, strict=True))) for r in rows
            ]
    elif isinstance(value, tuple):
        columns = [_unstacked(part, count) for part in value]
        if any(column[0] is not part for column, part in zip(columns, value, strict=True)):
            return list(map(_like(value), zip(*columns, strict=True)))
    elif not isinstance(value, _PLAIN):
        go_alone()
    return [value] * count


def _where_present(part: Any, count: int) -> list[tuple[Any, ...]]:
    flags, value = (part.flags, part.value) if type(part) is InSomeLanes else (True, part)
    return [(own,) if flag else () for flag, own in _unstacked((flags, value), count)]


def _like(example: tuple[Any, ...]) -> Callable[[Iterable[Any]], Any]:
    """Builds plain and named tuples alike."""
    return partial(tuple.__new__, type(example))
