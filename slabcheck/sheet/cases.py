"""Questions about all load cases, of values that hold a number for each or one for them all."""

from typing import Any

import numpy as np

from slabcheck.sheet.lanes import Lanes


def in_any_case(condition: Any) -> bool:
    return bool(flag_of_any_case(condition))


def flag_of_any_case(condition: Any) -> Any:
    """Of each connection in a batch, which stays together until the flag is tested."""
    if type(condition) is Lanes:
        return Lanes(np.any(condition.array, axis=1, keepdims=True))
    return np.count_nonzero(condition) > 0


def in_every_case(condition: Any) -> bool:
    return not in_any_case(condition == 0)


def greatest_case(key: Any) -> Any:
    """The number of the first load case that has the greatest key."""
    if type(key) is Lanes:
        return Lanes(key.array.argmax(axis=1, keepdims=True))
    return key.argmax().item() if isinstance(key, np.ndarray) else 0


def where_greatest(key: Any, *values: Any) -> tuple[Any, ...]:
    """Each value as it is in the load case that has the greatest key."""
    case = greatest_case(key)
    if type(case) is Lanes:
        return tuple(_in_cases(value, case.array[:, 0]) for value in values)
    return tuple(_in_case(value, case) for value in values)


def _in_case(value: Any, case: int) -> Any:
    if type(value) is Lanes:
        return _in_cases(value, np.full(len(value.array), case))
    if isinstance(value, (np.ndarray, np.generic)):
        return np.asarray(value).item(case if value.ndim else 0)
    return value


def _in_cases(value: Any, cases: Any) -> Any:
    if type(value) is np.ndarray and value.size > 1:
        return Lanes(value[cases, None])
    if type(value) is Lanes and value.array.shape[1] > 1:
        return Lanes(value.array[np.arange(len(cases)), cases, None])
    return value if type(value) is Lanes else _in_case(value, 0)
