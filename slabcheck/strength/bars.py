"""Choosing a layer of bars that can be ordered and built."""

import math
from collections.abc import Callable, Iterable
from typing import TypeVar

from slabcheck.model.deflection_results import DeflectionCheck
from slabcheck.model.materials import Bars
from slabcheck.model.strength_results import SectionCheck
from slabcheck.sheet.units import INCH

Key = TypeVar("Key")

_DIAMETERS, _SPACINGS = (8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 32), (100, 125, 150, 175, 200)
_US_SIZES, _US_SPACINGS = range(3, 11), (4, 5, 6, 7, 8, 9, 10, 12)
_LEAST_SHEAR_STEP = 1.1


class BarChoice:
    """Within every code's spacing, and no thicker than an eighth of the slab."""

    def __init__(self, h: float, *, inch_pound: bool) -> None:
        if inch_pound:
            every = [Bars.us(size, s * INCH) for size in _US_SIZES for s in _US_SPACINGS]
        else:
            every = [Bars.spaced(size, s) for size in _DIAMETERS for s in _SPACINGS]
        thickest, widest = max(h / 8, 10), max(2 * h, 102)
        fitting = (b for b in every if (b.diameter or 0) <= thickest and (b.spacing or 0) <= widest)
        self._sets = sorted(fitting, key=lambda bars: (round(bars.area, 9), bars.diameter))

    def at_least(self, area: float) -> Bars:
        """Or else the heaviest, whose checks will say what is in the way."""
        return next((bars for bars in self._sets if bars.area >= area), self._sets[-1])


def wanted_areas(
    verdicts: Iterable[DeflectionCheck], key_of: Callable[[SectionCheck], Key]
) -> dict[Key, float]:
    """The most steel that any check of each set of bars asks for. Infinite where none would do."""
    areas: dict[Key, float] = {}
    for verdict in verdicts:
        for check in verdict.strength.checks if verdict.strength else ():
            if check.name == "bending":
                area = math.inf if check.wanted is None else check.wanted
            elif (excess := check.utilisation or 0) > 1:
                # Where steel adds to the strength in shear at all, it does so by its cube root.
                area = check.provided * max(excess**3, _LEAST_SHEAR_STEP)
            else:
                continue
            areas[key_of(check)] = max(area, areas.get(key_of(check), 0.0))
    return areas
