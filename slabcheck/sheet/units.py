"""Dimensions, and the units that files, results and formulas are written in."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

INCH = 25.4
FOOT = 12 * INCH
POUND = 4.4482216152605
KIP = 1000 * POUND
KILOGRAM_FORCE = 9.80665
PSI = POUND / INCH**2
POUND_MASS = 0.45359237


class Dimension(Enum):
    """What a number measures. Inside the program it is in N and mm, unless noted here."""

    NONE = auto()
    LENGTH = auto()
    AREA = auto()
    PLAN_AREA = auto()
    LENGTH_3 = auto()
    INERTIA = auto()
    CURVATURE = auto()
    FORCE = auto()
    LINE_LOAD = auto()
    AREA_LOAD = auto()
    MOMENT = auto()
    MOMENT_PER_WIDTH = auto()
    RIGIDITY = auto()
    BEAM_STIFFNESS = auto()
    STRESS = auto()
    STRESS_GRADIENT = auto()
    STEEL_PER_WIDTH = auto()
    PERCENT = auto()  # held as a plain ratio
    ANGLE = auto()  # degrees
    DENSITY = auto()  # kg/m³
    MASS = auto()  # kg

    # Members are singletons, and Enum's own hash is slow enough to show in a batch.
    __hash__ = object.__hash__


class Unit(NamedTuple):
    label: str
    size: float
    """One of this unit, in the program's own units."""


class Quantity(NamedTuple):
    """A number that is to be shown in the reader's units."""

    value: float
    dimension: Dimension


@dataclass(frozen=True, eq=False)
class UnitSystem:
    name: str
    units: Mapping[Dimension, Unit]

    def label(self, dimension: Dimension) -> str:
        return self.units[dimension].label

    def size(self, dimension: Dimension) -> float:
        return self.units[dimension].size

    def express(self, value: float, dimension: Dimension) -> float:
        """Turn one of the program's own numbers into this system's."""
        return value / self.units[dimension].size

    def express_or_none(self, value: float | None, dimension: Dimension) -> float | None:
        return None if value is None else self.express(value, dimension)


def _consistent(name: str, force: Unit, length: Unit, stress: str) -> UnitSystem:
    """Build the system in which formulas need no conversion factors."""

    def unit(label: str, forces: int, lengths: int) -> Unit:
        text = label.format(F=force.label, L=length.label)
        return Unit(text, force.size**forces * length.size**lengths)

    return UnitSystem(
        name,
        {
            Dimension.NONE: Unit("", 1.0),
            Dimension.LENGTH: length,
            Dimension.AREA: unit("{L}²", 0, 2),
            Dimension.PLAN_AREA: unit("{L}²", 0, 2),
            Dimension.LENGTH_3: unit("{L}³", 0, 3),
            Dimension.INERTIA: unit("{L}⁴", 0, 4),
            Dimension.CURVATURE: unit("1/{L}", 0, -1),
            Dimension.FORCE: force,
            Dimension.LINE_LOAD: unit("{F}/{L}", 1, -1),
            Dimension.AREA_LOAD: unit(stress, 1, -2),
            Dimension.MOMENT: unit("{F}·{L}", 1, 1),
            Dimension.MOMENT_PER_WIDTH: unit("{F}·{L}/{L}", 1, 0),
            Dimension.RIGIDITY: unit("{F}·{L}", 1, 1),
            Dimension.BEAM_STIFFNESS: unit("{F}·{L}²", 1, 2),
            Dimension.STRESS: unit(stress, 1, -2),
            Dimension.STRESS_GRADIENT: unit(stress + "/{L}", 1, -3),
            Dimension.STEEL_PER_WIDTH: unit("{L}²/{L}", 0, 1),
            Dimension.PERCENT: Unit("", 1.0),
            Dimension.ANGLE: Unit("°", 1.0),
            Dimension.DENSITY: Unit("kg/m³", 1.0),
            Dimension.MASS: Unit("kg", 1.0),
        },
    )


NEWTON_MM = _consistent("N, mm", Unit("N", 1.0), Unit("mm", 1.0), "MPa")
POUND_INCH = _consistent("lb, in", Unit("lb", POUND), Unit("in", INCH), "psi")

SI = UnitSystem(
    "SI",
    {
        **NEWTON_MM.units,
        Dimension.PLAN_AREA: Unit("m²", 1e6),
        Dimension.FORCE: Unit("kN", 1e3),
        Dimension.LINE_LOAD: Unit("kN/m", 1.0),
        Dimension.AREA_LOAD: Unit("kPa", 1e-3),
        Dimension.MOMENT: Unit("kN·m", 1e6),
        Dimension.MOMENT_PER_WIDTH: Unit("kN·m/m", 1e3),
        Dimension.RIGIDITY: Unit("kN·m", 1e6),
        Dimension.BEAM_STIFFNESS: Unit("kN·m²", 1e9),
        Dimension.STEEL_PER_WIDTH: Unit("mm²/m", 1e-3),
        Dimension.PERCENT: Unit("%", 0.01),
    },
)

US = UnitSystem(
    "US",
    {
        **POUND_INCH.units,
        Dimension.PLAN_AREA: Unit("ft²", FOOT**2),
        Dimension.FORCE: Unit("kip", KIP),
        Dimension.LINE_LOAD: Unit("kip/ft", KIP / FOOT),
        Dimension.AREA_LOAD: Unit("psf", POUND / FOOT**2),
        Dimension.MOMENT: Unit("kip·ft", KIP * FOOT),
        Dimension.MOMENT_PER_WIDTH: Unit("kip·ft/ft", KIP),
        Dimension.RIGIDITY: Unit("kip·ft", KIP * FOOT),
        Dimension.BEAM_STIFFNESS: Unit("kip·ft²", KIP * FOOT**2),
        Dimension.STEEL_PER_WIDTH: Unit("in²/ft", INCH**2 / FOOT),
        Dimension.PERCENT: Unit("%", 0.01),
        Dimension.DENSITY: Unit("lb/ft³", POUND_MASS / (FOOT / 1000) ** 3),
        Dimension.MASS: Unit("lb", POUND_MASS),
    },
)

FILE_UNITS = {"SI": SI, "US": US}
