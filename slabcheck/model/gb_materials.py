"""The material tables of GB 50010, chapter 4. Values between grades are interpolated."""

from typing import NamedTuple

from slabcheck.sheet.lanes import cached_for_numbers
from slabcheck.sheet.term import interpolated, least


class ConcreteValues(NamedTuple):
    f_ck: float
    f_tk: float
    f_c: float
    f_t: float
    E_c: float


# Tables 4.1.3, 4.1.4 and 4.1.5, by cube strength.
_CONCRETE = {
    15: ConcreteValues(10.0, 1.27, 7.2, 0.91, 22_000),
    20: ConcreteValues(13.4, 1.54, 9.6, 1.10, 25_500),
    25: ConcreteValues(16.7, 1.78, 11.9, 1.27, 28_000),
    30: ConcreteValues(20.1, 2.01, 14.3, 1.43, 30_000),
    35: ConcreteValues(23.4, 2.20, 16.7, 1.57, 31_500),
    40: ConcreteValues(26.8, 2.39, 19.1, 1.71, 32_500),
    45: ConcreteValues(29.6, 2.51, 21.1, 1.80, 33_500),
    50: ConcreteValues(32.4, 2.64, 23.1, 1.89, 34_500),
    55: ConcreteValues(35.5, 2.74, 25.3, 1.96, 35_500),
    60: ConcreteValues(38.5, 2.85, 27.5, 2.04, 36_000),
    65: ConcreteValues(41.5, 2.93, 29.7, 2.09, 36_500),
    70: ConcreteValues(44.5, 2.99, 31.8, 2.14, 37_000),
    75: ConcreteValues(47.4, 3.05, 33.8, 2.18, 37_500),
    80: ConcreteValues(50.2, 3.11, 35.9, 2.22, 38_000),
}
LOWEST_GRADE, HIGHEST_GRADE = min(_CONCRETE), max(_CONCRETE)

# Table 4.2.3-1: design strength by characteristic strength.
_STEEL = {300: 270, 335: 300, 400: 360, 500: 435}


@cached_for_numbers
def concrete_values(cube_strength: float) -> ConcreteValues:
    """Above C80 the values of C80 apply. Below C15 they fall in proportion, on the safe side."""
    share = least(cube_strength / LOWEST_GRADE, 1.0).value
    grades = list(_CONCRETE)
    columns = zip(*_CONCRETE.values(), strict=True)
    return ConcreteValues(*(share * interpolated(cube_strength, grades, c) for c in columns))


@cached_for_numbers
def steel_design_strength(f_yk: float) -> float:
    """Outside the table, the ratio of its nearest grade applies."""
    ratios = [design / grade for grade, design in _STEEL.items()]
    return f_yk * interpolated(f_yk, list(_STEEL), ratios)
