"""Grades and bars, as engineers write them on drawings."""

import re
from functools import lru_cache
from typing import NamedTuple

from slabcheck.inputs.errors import BadValueError, with_remedy
from slabcheck.inputs.quantities import Measure, plain, split_unit
from slabcheck.model.materials import US_BAR_AREAS, Bars, Concrete, Steel
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import INCH, PSI, SI, Dimension, Quantity, UnitSystem

CONCRETE_STRENGTH = Measure(Dimension.STRESS, 5, 200)
STEEL_STRENGTH = Measure(Dimension.STRESS, 150, 2000)
BAR_DIAMETER = Measure(Dimension.LENGTH, 3, 60)
_BAR_SPACING = Measure(Dimension.LENGTH, 25, 1000)
_STEEL_PER_WIDTH = Measure(Dimension.STEEL_PER_WIDTH, 0.05, 100)
_STEEL_RATIOS = (0.0002, 0.1)

USUAL_LIGHTWEIGHT_DENSITY = 1600.0

# A drawing's letters, and the codes that CAD fonts use for the same symbols.
_GRADE_BY_MARK = {"A": "HPB300", "B": "HRB335", "C": "HRB400", "D": "HRB500"}
_GRADE_BY_MARK |= {f"%%{130 + i}": grade for i, grade in enumerate(_GRADE_BY_MARK.values())}

# Only in these units is a bare strength sure to be a cylinder's.
_IN_PSI = re.compile(r"[\d.,]+(PSI|KSI)")

_BARS = re.compile(
    r"(?:#(?P<size>\d{1,2})"
    r"|(?P<mark>%%13[0-3]|%%C|[ABCDHTΦØ⌀∅Ф]?)(?P<diameter>[\d.,]+(?:MM|IN)?)(?:/(?P<other>\d+))?)"
    r"[@-](?P<spacing>[\d.,]+(?:MM|CM|IN|\")?)(?:C/C|O\.?C\.?)?"
)


@lru_cache
def read_concrete_grade(text: str) -> Concrete:
    name = plain(text).upper().replace(" ", "")
    if _IN_PSI.fullmatch(name):
        return Concrete(text.strip(), None, CONCRETE_STRENGTH(text, SI))
    match = re.fullmatch(r"(L?)C(\d+(?:\.\d+)?)(?:/(\d+))?", name)
    if not match:
        raise BadValueError(
            '"{text}" is not a grade. Write "C30" (cube), "C30/37", "LC30", {{ fc = 30 }} '
            "(cylinder) or {{ fcu = 40 }}",
            text=text,
        )
    first = CONCRETE_STRENGTH(match[2], SI)
    cylinder, cube = (first, CONCRETE_STRENGTH(match[3], SI)) if match[3] else (None, first)
    if cylinder and not 0.7 <= cylinder / cube <= 0.95:
        raise BadValueError(
            '"{text}" is not a class. Write cylinder then cube strength, as "C30/37"', text=text
        )
    if not match[1]:
        return Concrete(name, cube, cylinder)
    density = USUAL_LIGHTWEIGHT_DENSITY
    return Concrete(name, cube, cylinder, lightweight=True, density=density, density_assumed=True)


def note_assumed_density(notes: Sheet, concrete: Concrete) -> None:
    if concrete.density_assumed and concrete.density:
        density = Quantity(concrete.density, Dimension.DENSITY)
        notes.rely_on("The lightweight concrete's density is {density}.", density=density)


@lru_cache
def read_steel_grade(text: str) -> Steel:
    name = plain(text).upper().replace(" ", "")
    if match := re.fullmatch(r"(?:GRADE|GR\.?)(\d{2,3})", name):
        grade = int(match[1])
        if grade > 120:
            return Steel(f"Grade {grade}", STEEL_STRENGTH(grade, SI))
        return Steel(f"Grade {grade}", STEEL_STRENGTH(grade * 1e3 * PSI, SI), 29e6 * PSI)
    match = re.fullmatch(r"(HPB|HRBF?|RRB|B)(\d{3})[ABCE]?", name)
    if not match:
        raise BadValueError(
            '"{text}" is not a grade. Write "HRB400", "B500", "Grade 60" or {{ fy = 500 }}',
            text=text,
        )
    strength = STEEL_STRENGTH(match[2], SI)
    if match[1] == "HPB":
        return Steel(name, strength, 210_000.0, ribbed=False)
    return Steel(name, strength)


class WrittenBars(NamedTuple):
    """Bars or an area per width; or a ratio, which waits for the depth."""

    bars: Bars | None = None
    ratio: float = 0.0
    steel: Steel | None = None
    """The grade that the bars' letter stands for."""

    def at_depth(self, d: float) -> Bars:
        return self.bars or Bars(self.ratio * d)


def read_bars(raw: object, units: UnitSystem) -> WrittenBars:
    return _read_bars(raw if isinstance(raw, str | int | float) else None, units)


@lru_cache(maxsize=1024, typed=True)
def _read_bars(raw: str | float | None, units: UnitSystem) -> WrittenBars:
    text = plain(raw) if isinstance(raw, str) else ""
    if text.endswith("%"):
        return WrittenBars(ratio=_read_percentage(text))
    if re.search(r"@|^[^\d+-].*-", text):
        return _read_bar_sets(text, units)
    try:
        return WrittenBars(Bars(_STEEL_PER_WIDTH(raw, units)))
    except ValueError as error:
        label = units.label(Dimension.STEEL_PER_WIDTH)
        raise with_remedy(
            error,
            'Write bars as "16@150", a percentage as "0.8%", or an area in {label}',
            label=label,
        ) from None


def _read_percentage(text: str) -> float:
    percent, unit = split_unit(text)
    if unit != "%" or not 0 < percent <= 10:
        raise BadValueError(
            '"{text}" is not a steel ratio. Write one up to 10%, such as "0.8%"', text=text
        )
    if percent < 0.05:
        raise BadValueError(
            '"{text}" looks like a ratio. As a percentage, write "{percent}%"',
            text=text,
            percent=f"{100 * percent:g}",
        )
    return percent / 100


def _read_bar_sets(text: str, units: UnitSystem) -> WrittenBars:
    """Sets joined by + lie in one layer, as added bars do over a column."""
    sets = [_read_bar_set(part, units) for part in text.upper().replace(" ", "").split("+")]
    grades = {grade for _, grade in sets if grade}
    if len(grades) > 1:
        raise BadValueError('"{text}" mixes steel grades. Give the area of one grade', text=text)
    steel = read_steel_grade(grades.pop()) if grades else None
    if len(sets) == 1:
        return WrittenBars(sets[0][0], steel=steel)
    area = sum(bars.area for bars, _ in sets)
    diameter = max(bars.diameter or 0 for bars, _ in sets)
    spacing = 1 / sum(1 / bars.spacing for bars, _ in sets if bars.spacing)
    return WrittenBars(Bars(area, diameter, spacing), steel=steel)


def _read_bar_set(text: str, units: UnitSystem) -> tuple[Bars, str | None]:
    match = _BARS.fullmatch(text)
    if not match:
        raise BadValueError(
            '"{text}" is not a set of bars. Write diameter@spacing, as "C16@150"', text=text
        )
    if match["size"]:
        if int(match["size"]) not in US_BAR_AREAS:
            raise BadValueError("#{text} is not a slab bar. Use #3 to #11", text=match["size"])
        return Bars.us(int(match["size"]), _BAR_SPACING(match["spacing"], units)), None
    units = SI if match["mark"] else units
    spacing = _BAR_SPACING(match["spacing"], units)
    diameters = [BAR_DIAMETER(size, units) for size in match.group("diameter", "other") if size]
    area = sum(Bars.spaced(diameter, spacing).area for diameter in diameters) / len(diameters)
    return Bars(area, max(diameters), spacing), _GRADE_BY_MARK.get(match["mark"])


def steel_of(bars: tuple[WrittenBars, ...], stated: Steel | None) -> Steel | None:
    """The stated steel, or the one that the bars' letters name. The two must agree."""
    named = [written.steel for written in bars if written.steel]
    steel = stated or (named[0] if named else None)
    for other in named:
        if steel and not steel.measured and other.strength != steel.strength:
            raise BadValueError(
                "the bars' letter means {name}, but the steel is {other}. Change one, or leave "
                "the letter out",
                name=other.name,
                other=steel.name,
            )
    return steel


def steel_ratio_fault(ratio: float) -> Phrase | None:
    low, high = _STEEL_RATIOS
    return (
        None
        if low <= ratio <= high
        else Phrase("is a steel ratio of {ratio}. Check it and its unit", ratio=f"{ratio:.3%}")
    )


def write_bars(bars: Bars, steel: Steel, units: UnitSystem) -> str:
    """A letter keeps the grade, where only the bars' letters gave it. Mixed bars become an area."""
    area = f"{units.express(bars.area, Dimension.STEEL_PER_WIDTH) * (1 + 1e-5):.6g}"
    if not (bars.diameter and bars.spacing):
        return area
    size = round(8 * bars.diameter / INCH)
    if size in US_BAR_AREAS and bars == Bars.us(size, bars.spacing):
        return f"#{size}@{units.express(bars.spacing, Dimension.LENGTH):g}"
    if bars != Bars.spaced(bars.diameter, bars.spacing):
        return area
    marks = (mark for mark, grade in _GRADE_BY_MARK.items() if grade == steel.name)
    return f"{next(marks, '' if units is SI else 'Φ')}{bars.diameter:g}@{bars.spacing:g}"
