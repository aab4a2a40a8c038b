"""Finds the load at which utilisation reaches 1, where resistance falls as the load grows."""

from collections.abc import Callable
from typing import Any

import numpy as np

from slabcheck.sheet.cases import in_any_case, in_every_case, where_greatest
from slabcheck.sheet.term import Array, exp

_SAMPLES = np.linspace(0, 1, 32)
_MARGIN = 0.01
_NARROWINGS = 2
_WIDEST_SEARCH = 20


def load_factor_at_failure(utilisations: Callable[[Array], Array], at_unit_load: float) -> float:
    """Try many loads at once, as load cases: it costs the formulas hardly more than one.

    The search is in logarithms, where the curve is nearly straight.
    """
    # Utilisation mostly grows at least in step with the load, which brackets the root.
    guess = -np.log(at_unit_load)
    low, high = np.minimum(guess, 0) - _MARGIN, np.maximum(guess, 0) + _MARGIN
    root: Any = low
    narrowed = 0
    for _ in range(_WIDEST_SEARCH):
        x = low + (high - low) * _SAMPLES
        y = np.log(utilisations(np.exp(x)))
        if not in_any_case(y > 0):
            high = high + 1
        elif not in_every_case((y <= 0) | (x > low)):
            low = low - 1
        else:
            high, y_high = where_greatest(y > 0, x, y)
            low, y_low = where_greatest(np.where(x < high, x, -np.inf), x, y)
            root = low - y_low * (high - low) / (y_high - y_low)
            narrowed += 1
            if narrowed == _NARROWINGS:
                break
    factor: float = exp(root).value
    return factor
