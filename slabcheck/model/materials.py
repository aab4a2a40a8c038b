"""Concrete, reinforcing steel and layers of bars, described once for every code."""

import math
from dataclasses import dataclass, field

from slabcheck.sheet.sheet import OWN_METHOD, Sheet
from slabcheck.sheet.term import Term, within
from slabcheck.sheet.units import INCH, US, Dimension

CYLINDER_TO_CUBE = 0.8
REINFORCED_CONCRETE_WEIGHT = 25e-6  # N/mm³
STEEL_MODULUS = 200_000.0
STEEL_DENSITY = 7850e-9  # kg/mm³


# ASTM A615: the nominal area in square inches, by the diameter in eighths of an inch.
US_BAR_AREAS = {3: 0.11, 4: 0.20, 5: 0.31, 6: 0.44, 7: 0.60, 8: 0.79, 9: 1.0, 10: 1.27, 11: 1.56}


@dataclass(frozen=True)
class Concrete:
    """A grade, or measured values. Only what the engineer stated is set."""

    name: str = field(compare=False)
    cube: float | None = None
    cylinder: float | None = None
    modulus: float | None = None
    measured: bool = False
    lightweight: bool = False
    density: float | None = None
    """Oven-dry, in kg/m³. Lightweight concrete always has one."""
    density_assumed: bool = False

    @property
    def has_strength(self) -> bool:
        return self.cube is not None or self.cylinder is not None

    @property
    def unit_weight(self) -> float:
        """With reinforcement and moisture, which add about 150 kg/m³ to a dry density."""
        if self.density is None:
            return REINFORCED_CONCRETE_WEIGHT
        return (self.density + 150) * 1e-8

    def cube_strength(self, sheet: Sheet, symbol: str = "f_cu") -> Term:
        if self.cube is not None:
            return sheet.given(symbol, self.cube, Dimension.STRESS, "Cube strength")
        assert self.cylinder is not None
        f_c = sheet.given("f_cyl", self.cylinder, Dimension.STRESS, "Cylinder strength")
        title = "Cube strength, converted"
        return sheet.step(symbol, f_c / CYLINDER_TO_CUBE, Dimension.STRESS, title, OWN_METHOD)

    def cylinder_strength(self, sheet: Sheet, symbol: str = "f_ck") -> Term:
        if self.cylinder is not None:
            return sheet.given(symbol, self.cylinder, Dimension.STRESS, "Cylinder strength")
        f_cu = self.cube_strength(sheet)
        title = "Cylinder strength, converted"
        return sheet.step(symbol, CYLINDER_TO_CUBE * f_cu, Dimension.STRESS, title, OWN_METHOD)


@dataclass(frozen=True)
class Steel:
    name: str
    strength: float
    """The characteristic yield strength, or the measured one."""
    modulus: float = STEEL_MODULUS
    measured: bool = False
    ribbed: bool = True


@dataclass(frozen=True)
class Bars:
    """One direction of one face. The diameter is unknown where only an area was given."""

    area: float
    """Per unit width: mm²/mm."""
    diameter: float | None = None
    spacing: float | None = None

    @classmethod
    def spaced(cls, diameter: float, spacing: float) -> "Bars":
        return cls(bar_area(diameter) / spacing, diameter, spacing)

    @classmethod
    def us(cls, size: int, spacing: float) -> "Bars":
        return cls(US_BAR_AREAS[size] * INCH**2 / spacing, size / 8 * INCH, spacing)


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def aci_lightweight_factor(w_c: Term) -> Term:
    """λ of ACI 318 19.2.4.1, whose coefficient is for a density in lb/ft³."""
    return within(0.0075 * w_c / US.size(Dimension.DENSITY), 0.75, 1)
