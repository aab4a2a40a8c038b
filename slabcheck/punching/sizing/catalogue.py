"""The sizes that can be ordered and built, in metric and in US practice."""

import math
from typing import NamedTuple

from slabcheck.model.materials import Bars
from slabcheck.sheet.units import INCH, PSI


class Catalogue(NamedTuple):
    stud_diameters: tuple[float, ...]
    stirrup_diameters: tuple[float, ...]
    spacing_step: float
    depth_step: float
    column_step: float
    panel_step: float
    strength_step: float
    top_bars: tuple[Bars, ...]
    """From the lightest to the heaviest."""

    def spacing_below(self, limit: float) -> float:
        return math.floor(limit / self.spacing_step + 1e-9) * self.spacing_step


def _by_area(bars: list[Bars]) -> tuple[Bars, ...]:
    return tuple(sorted(bars, key=lambda b: (round(b.area, 9), b.diameter)))


METRIC = Catalogue(
    stud_diameters=(10, 12, 14, 16, 20, 25),
    stirrup_diameters=(6, 8, 10, 12, 14, 16),
    spacing_step=5,
    depth_step=10,
    column_step=50,
    panel_step=100,
    strength_step=5,
    top_bars=_by_area(
        [
            Bars.spaced(diameter, spacing)
            for diameter in (10, 12, 14, 16, 18, 20, 22, 25, 28, 32)
            for spacing in (100, 125, 150, 200)
        ]
    ),
)

US_CUSTOMARY = Catalogue(
    stud_diameters=tuple(eighths / 8 * INCH for eighths in (3, 4, 5, 6)),
    stirrup_diameters=tuple(eighths / 8 * INCH for eighths in (3, 4, 5)),
    spacing_step=INCH / 4,
    depth_step=INCH / 2,
    column_step=2 * INCH,
    panel_step=4 * INCH,
    strength_step=500 * PSI,
    top_bars=_by_area(
        [Bars.us(size, inches * INCH) for size in range(4, 11) for inches in (4, 5, 6, 8, 10, 12)]
    ),
)
