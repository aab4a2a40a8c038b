"""The inch-pound and metric editions round their numbers apart, so neither is converted."""

from collections.abc import Callable

from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import POUND_INCH


def edition(sheet: Sheet) -> Callable[[float, float], float]:
    """`k(4, 0.33)` is 4 on a sheet in inches and psi, and 0.33 on one in mm and MPa."""
    return lambda inch_pound, metric: inch_pound if sheet.units is POUND_INCH else metric
