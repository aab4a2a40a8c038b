"""The code's numbers in its two editions. They are rounded apart, so neither is converted."""

from typing import NamedTuple

from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import POUND_INCH


class Coefficients(NamedTuple):
    """The inch-pound edition. The multipliers of √f'c are named for their value in it."""

    one: float = 1
    two: float = 2
    three: float = 3
    three_and_half: float = 3.5
    four: float = 4
    six: float = 6
    eight: float = 8
    least_strength: float = 2500
    root_cap: float = 100
    prestressed_root_cap: float = 70
    least_prestress: float = 125
    greatest_prestress: float = 500
    shear_steel_cap: float = 60_000
    flexural_steel_cap: float = 80_000
    size_depth: float = 10
    stirrup_depth: float = 6


INCH_POUND = Coefficients()
METRIC = Coefficients(
    one=0.083,
    two=0.17,
    three=0.25,
    three_and_half=0.29,
    four=0.33,
    six=0.5,
    eight=0.66,
    least_strength=17,
    root_cap=8.3,
    prestressed_root_cap=5.8,
    least_prestress=0.9,
    greatest_prestress=3.5,
    shear_steel_cap=420,
    flexural_steel_cap=550,
    size_depth=250,
    stirrup_depth=150,
)


def coefficients_for(sheet: Sheet) -> Coefficients:
    return INCH_POUND if sheet.units is POUND_INCH else METRIC
