"""The live loads of GB 55001 on a garage roof, and GB 50009's reduction for soil cover."""

import math
from enum import StrEnum

from slabcheck.sheet.term import interpolated

SPREAD_ANGLE = 35
_KPA = 1e-3
_SHORT_SPANS = (3000, 6000)

# GB 50009 Table B.0.2: by equivalent depth, for spans of 3, 4, 5 and 6 m.
_COVER_FACTORS = {
    0: (1.00, 1.00, 1.00, 1.00),
    500: (0.95, 0.96, 0.99, 1.00),
    1000: (0.88, 0.93, 0.98, 1.00),
    1500: (0.79, 0.83, 0.93, 1.00),
    2000: (0.67, 0.72, 0.81, 0.92),
    2500: (0.57, 0.62, 0.70, 0.81),
    3000: (0.48, 0.54, 0.61, 0.71),
}


class NamedLoad(StrEnum):
    CARS = "cars"
    FIRE_ENGINE = "fire engine"
    CONSTRUCTION = "construction"
    ROOF_GARDEN = "roof garden"

    @property
    def quasi_permanent(self) -> float:
        return _TABLE[self][2]

    @property
    def clause(self) -> str:
        return _TABLE[self][3]

    def pressure(self, span: float | None, cover: float = 0.0) -> float:
        """`span` is the shorter one of a two-way slab, and None for a one-way slab."""
        load = interpolated(span or 0.0, _SHORT_SPANS, _TABLE[self][:2]) * _KPA
        return load * cover_factor(span, cover) if self is NamedLoad.FIRE_ENGINE and span else load


# In kPa at each of the short spans, the quasi-permanent share, and the clause.
_TABLE = {
    NamedLoad.CARS: (4.0, 2.5, 0.6, "GB 55001 Table 4.2.3"),
    NamedLoad.FIRE_ENGINE: (35.0, 20.0, 0.0, "GB 55001 Table 4.2.3; GB 50009 Table B.0.2"),
    NamedLoad.CONSTRUCTION: (5.0, 5.0, 0.0, "GB 55001 4.2.13"),
    NamedLoad.ROOF_GARDEN: (3.0, 3.0, 0.5, "GB 55001 Table 4.2.8"),
}


def cover_factor(span: float, cover: float) -> float:
    depth = 1.43 * cover * math.tan(math.radians(SPREAD_ANGLE))
    by_depth = [
        interpolated(span, (3000, 4000, 5000, 6000), row) for row in _COVER_FACTORS.values()
    ]
    return interpolated(depth, list(_COVER_FACTORS), by_depth)
