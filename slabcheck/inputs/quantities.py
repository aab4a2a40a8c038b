"""Numbers with or without a unit, and the ranges in which they make sense."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from slabcheck.inputs.errors import BadValueError
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.units import (
    FOOT,
    INCH,
    KILOGRAM_FORCE,
    KIP,
    NEWTON_MM,
    POUND,
    POUND_INCH,
    PSI,
    SI,
    US,
    Dimension,
    UnitSystem,
)

_NUMBER_AND_UNIT = re.compile(r"([+-]?(?:\d[\d.,]*|\.\d+)(?:e[+-]?\d+)?)\s*(.*)", re.I | re.S)
_FRACTION_OF_AN_INCH = re.compile(r'(?:(\d{1,3})[ -])?(\d\d?)/(2|4|8|16)\s*(in|")', re.I)

_UNSEEN = str.maketrans("\xa0\u202f\u3000", "   ", "\u200b")

_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": 1e3, "in": INCH, '"': INCH, "ft": FOOT, "'": FOOT}
_FORCES = {"N": 1.0, "kN": 1e3, "MN": 1e6, "lb": POUND, "lbf": POUND, "kip": KIP, "kips": KIP}
_FORCES |= dict.fromkeys(("tonf", "tf", "t", "tonne", "tonnes", "吨", "吨力"), 1e3 * KILOGRAM_FORCE)
_FORCES |= dict.fromkeys(("kgf", "kg", "公斤", "千克力"), KILOGRAM_FORCE) | {"牛": 1.0, "千牛": 1e3}
_LENGTHS |= {"毫米": 1.0, "厘米": 10.0, "米": 1e3}
_STRESSES = {"Pa": 1e-6, "kPa": 1e-3, "MPa": 1.0, "GPa": 1e3, "psi": PSI, "ksi": 1e3 * PSI}
_STRESSES |= {"psf": PSI / 144, "ksf": 1e3 * PSI / 144}

SLIPPED_SPAN = 1300.0
"""What a span of 50 ft or 13 m comes to, if its feet are read as inches or its cm as mm."""


def ask_for_unit(units: UnitSystem) -> Phrase:
    example = "24 ft" if units is US else "8.1 m"
    return Phrase(
        'Bare lengths are in {unit}: add the unit, as in "{example}"',
        unit=units.label(Dimension.LENGTH),
        example=example,
    )


def plain(text: str) -> str:
    """Full-width forms, superscripts and typographic minus signs become ordinary ones."""
    return unicodedata.normalize("NFKC", text).replace("−", "-").strip()


def tidy(text: str) -> str:
    """A name keeps its letters. What cannot be seen is evened out, so that alike ones match."""
    if text.isascii():
        return text.strip()
    return unicodedata.normalize("NFC", text).translate(_UNSEEN).strip()


def _spelling(unit: str) -> str:
    return re.sub(r"[\s·⋅•*.^-]", "", plain(unit)).lower()


@cache
def _known_units(dimension: Dimension) -> dict[str, float]:
    def compound(pattern: str, power: int) -> dict[str, float]:
        return {
            pattern.format(F=force, L=length): newtons * millimetres**power
            for force, newtons in _FORCES.items()
            for length, millimetres in _LENGTHS.items()
        }

    areas = {f"{name}2": size**2 for name, size in _LENGTHS.items()}
    stresses = _STRESSES | compound("{F}/{L}2", -2)
    moments = compound("{F}{L}", 1) | compound("{L}{F}", 1)
    moments |= dict.fromkeys(("k-ft", "ft-k"), KIP * FOOT) | {"k-in": KIP * INCH}
    units = {
        Dimension.NONE: {"%": 0.01},
        Dimension.LENGTH: _LENGTHS,
        Dimension.AREA: areas,
        Dimension.PLAN_AREA: areas,
        Dimension.FORCE: _FORCES | {"k": KIP},
        Dimension.LINE_LOAD: compound("{F}/{L}", -1) | {"plf": POUND / FOOT, "klf": KIP / FOOT},
        Dimension.MOMENT: moments,
        Dimension.RIGIDITY: moments,
        Dimension.MOMENT_PER_WIDTH: compound("{F}{L}/{L}", 0),
        Dimension.BEAM_STIFFNESS: compound("{F}{L}2", 2),
        Dimension.STRESS: stresses,
        Dimension.AREA_LOAD: stresses,
        Dimension.STEEL_PER_WIDTH: {"cm2/m": 0.1},
        Dimension.ANGLE: {"deg": 1.0},
        Dimension.DENSITY: {"pcf": US.size(Dimension.DENSITY)},
    }
    systems = (NEWTON_MM, POUND_INCH, SI, US)
    sizes = {s.label(dimension): s.size(dimension) for s in systems}
    named = (*sizes.items(), *units.get(dimension, {}).items())
    return {_spelling(name): size for name, size in named}


def unit_size(unit: str, dimension: Dimension) -> float | None:
    """One of a written unit in N and mm, or None if it is not a unit of that dimension."""
    return _known_units(dimension).get(_spelling(unit))


def read_number(text: str) -> float:
    """A decimal comma is accepted where it cannot be a thousands separator."""
    if re.fullmatch(r"[+-]?[1-9]\d{0,2},\d{3}", text):
        fault = Phrase('"{text}" could have a decimal comma or a thousands comma', text=text)
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        raise BadValueError(
            "{fault}. Write {whole} or {decimal}", fault=fault, whole=whole, decimal=decimal
        )
    if re.fullmatch(r"[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", text):
        text = text.replace(",", "")
    try:
        return float(text.replace(",", "."))
    except ValueError:
        raise BadValueError('"{text}" is not a number', text=text) from None


def split_unit(text: str) -> tuple[float, str]:
    if match := _FRACTION_OF_AN_INCH.fullmatch(plain(text)):
        return int(match[1] or 0) + int(match[2]) / int(match[3]), match[4]
    match = _NUMBER_AND_UNIT.fullmatch(plain(text))
    if not match:
        fault = Phrase('"{text}" is not a number', text=text)
        raise BadValueError("{fault}. Write one, with or without a unit", fault=fault)
    return read_number(match[1]), match[2]


def read_quantity(raw: object, dimension: Dimension, units: UnitSystem) -> float:
    """A bare number in the file's units, or text with its own unit, as N and mm."""
    size: float | None = units.size(dimension)
    if isinstance(raw, str):
        number, unit = split_unit(raw)
        size = unit_size(unit, dimension) if unit else size
    elif isinstance(raw, int | float) and not isinstance(raw, bool):
        number = raw if abs(raw) < 1e100 else math.inf
    else:
        fault = Phrase("must be a number")
        raise BadValueError("{fault}. Write one, with or without a unit", fault=fault)
    if size is None:
        label = units.label(dimension)
        remedy = (
            Phrase("Use {label}, for example", label=label)
            if label
            else Phrase("Leave the unit out")
        )
        fault = Phrase('"{text}" has the wrong kind of unit, or an unknown one', text=str(raw))
        raise BadValueError("{fault}. {remedy}", fault=fault, remedy=remedy)
    if not math.isfinite(number * size):
        fault = Phrase("must be a finite number")
        raise BadValueError("{fault}. Look for a fault where it was worked out", fault=fault)
    return number * size


@dataclass(frozen=True)
class Measure:
    """A quantity whose size lies between `least` and `greatest`, in N and mm.

    The limits are wide. They catch a wrong unit, and do not judge a design.
    """

    dimension: Dimension
    least: float
    greatest: float
    zero: bool = False
    signed: bool = False

    def __call__(self, raw: object, units: UnitSystem) -> float:
        # Most values are bare numbers within range, and a building has many thousands.
        if type(raw) is float or (type(raw) is int and abs(raw) < 1e100):
            value = raw * units.size(self.dimension)
            if self.least <= value <= self.greatest and value > 0:
                return value
        value = read_quantity(raw, self.dimension, units)
        if value == 0 and (self.zero or self.signed):
            return 0.0
        if value <= 0 and not self.signed:
            fault = (
                Phrase("cannot be negative, and is {text}", text=str(raw))
                if self.zero
                else Phrase("must be more than zero, and is {text}", text=str(raw))
            )
            remedy = Phrase("Give its size, without a sign") if value else Phrase("Correct it")
            raise BadValueError("{fault}. {remedy}", fault=fault, remedy=remedy)
        if not self.least <= abs(value) <= self.greatest:
            raise BadValueError(self._out_of_range(value, units))
        return value

    def _out_of_range(self, value: float, units: UnitSystem) -> Phrase:
        number, label = units.express(value, self.dimension), units.label(self.dimension)
        small = abs(value) < self.least
        limit = units.express(self.least if small else self.greatest, self.dimension)
        shown, allowed = (f"{n:g} {label}".strip() for n in (number, float(f"{limit:.4g}")))
        fault = (
            Phrase("{shown} is too small (the least is {allowed})", shown=shown, allowed=allowed)
            if small
            else Phrase(
                "{shown} is too large (the most is {allowed})", shown=shown, allowed=allowed
            )
        )
        if unit := self._likely_unit(abs(number), units):
            return Phrase(
                '{fault}. If you meant {unit}, write "{number} {unit}"',
                fault=fault,
                unit=unit,
                number=f"{number:g}",
            )
        return Phrase("{fault}. Check its unit", fault=fault)

    def _likely_unit(self, number: float, units: UnitSystem) -> str | None:
        if self.dimension is Dimension.NONE:
            return "%" if self.greatest <= 1 < number <= 100 * self.greatest else None
        slips = _LIKELY_SLIPS.get((self.dimension, units.name), ())
        if slips == ("m", "cm") and number > _MOST_METRES:
            slips = slips[::-1]
        sizes = {unit: number * _known_units(self.dimension)[unit.lower()] for unit in slips}
        return next((u for u, size in sizes.items() if self.least <= size <= self.greatest), None)


_MOST_METRES = 12
"""A greater bare length was more likely meant in cm."""
_LIKELY_SLIPS = {
    (Dimension.LENGTH, "SI"): ("m", "cm"),
    (Dimension.LENGTH, "US"): ("ft", "mm"),
    (Dimension.FORCE, "SI"): ("N",),
    (Dimension.FORCE, "US"): ("lb",),
    (Dimension.STRESS, "SI"): ("psi", "GPa"),
    (Dimension.STRESS, "US"): ("ksi", "MPa"),
}
