"""Arithmetic without branches, so that connections of different sizes can be worked together."""

import math
from collections.abc import Callable
from typing import Any, cast

import numpy as np

from slabcheck.sheet.lanes import Lanes


def _lanewise(of_numbers: Callable[..., float], of_lanes: Any) -> Callable[..., float]:
    def apply(*values: Any) -> Any:
        return of_lanes(*values) if Lanes in map(type, values) else of_numbers(*values)

    return apply


lesser = _lanewise(min, np.minimum)
greater = _lanewise(max, np.maximum)
choose = _lanewise(lambda condition, then, otherwise: then if condition else otherwise, np.where)
sin, cos = _lanewise(math.sin, np.sin), _lanewise(math.cos, np.cos)
acos, atan2 = _lanewise(math.acos, np.arccos), _lanewise(math.atan2, np.arctan2)
hypot = _lanewise(math.hypot, np.hypot)


def held(value: float, low: float, high: float) -> float:
    return lesser(greater(value, low), high)


def for_any(condition: Any) -> bool:
    """Whether it holds for any connection. Only for skipping work that would change nothing."""
    return cast(bool, condition.array.any() if type(condition) is Lanes else condition)
