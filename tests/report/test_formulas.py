"""Every printed formula, worked with its printed numbers, gives its printed result."""

import random
import re

import pytest

from slabcheck.deflection.codes import CODES as DEFLECTION_CODES
from slabcheck.punching.codes import CODES as PUNCHING_CODES
from slabcheck.report.formula import written
from slabcheck.report.html import mathml
from slabcheck.report.locale import Locale
from slabcheck.report.working import result_text
from slabcheck.sheet.sheet import Sheet, Step
from slabcheck.sheet.term import Term, greatest, sqrt
from slabcheck.sheet.units import Dimension
from tests.report.cases import CASES, NAMES, OWN, report_of
from tests.report.reading import mathml_sides, mathml_value, text_value, unit_of

# The numbers must give the result within 0.05%, and that is then rounded to four digits.
ROUNDING = 1.1e-3

POWERS = str.maketrans("²³⁴", "234")
INCH, POUND = 25.4, 4.4482216
SIZES = {"N": 1, "kN": 1e3, "lb": POUND, "kip": 1e3 * POUND, "%": 0.01, "": 1, "1": 1}
SIZES |= {"mm": 1, "m": 1e3, "in": INCH, "ft": 12 * INCH, "kg": 1, "MPa": 1, "kPa": 1e-3}
SIZES |= {"psi": POUND / INCH**2, "psf": POUND / (12 * INCH) ** 2}


def size_of(unit):
    if unit == "lb/ft³":
        return 0.45359237 / (12 * INCH) ** 3
    size = 1.0
    for sign, name, power in re.findall(r"([·/]?)([^·/²³⁴]+)([²³⁴]?)", unit):
        size *= SIZES[name] ** (int(power.translate(POWERS) or 1) * (-1 if sign == "/" else 1))
    return size


def faults_in(step, locale, known):
    printed = float(re.match(r"-?[\d.]+(e-?\d+)?", result_text(step, locale))[0])
    markup = "".join(run for side in mathml.elements(step, locale) for run in side)
    _, *sides = mathml_sides(markup)
    readings = {"value": step.value}
    if len(result_text(step, locale).split(" = ")) == 2:
        other = sides.pop()
        ratio = size_of(unit_of(other)) / size_of(unit_of(sides[-1]))
        readings["in the file's unit"] = mathml_value(other) * ratio
    readings["MathML result"] = mathml_value(sides[-1])
    try:
        if formula := written(step):
            readings["text in numbers"] = text_value(formula.numbers)
            readings["MathML in numbers"] = mathml_value(sides[-2])
            readings["text in symbols"] = text_value(formula.symbols, known)
            readings["MathML in symbols"] = mathml_value(sides[0], known)
    except KeyError as error:
        yield f"{step.symbol} uses {error}, which was not given before it"
    for name, value in readings.items():
        if value != pytest.approx(printed, rel=ROUNDING, abs=1e-30):
            yield f"{step.symbol} = {formula}: {name} gives {value}, not {printed}"


def symbols_in(term):
    if isinstance(term, Term):
        if not term.operands:
            yield term.name.replace("'", "′"), float(term.value)
        for operand in term.operands:
            yield from symbols_in(operand)


def steps_of(section):
    return [entry for entry in section.entries if isinstance(entry, Step)]


@pytest.mark.parametrize(("path", "units"), CASES, ids=NAMES)
def test_every_printed_formula_gives_its_printed_result(path, units):
    report, faults, seen = report_of(path, units), {}, set()
    locale = Locale(report.settings.units)
    for item in report.items:
        for section in item.sections():
            above = set()
            for step in steps_of(section):
                if (identity := (step.symbol, step.title, step.value)) not in seen:
                    seen.add(identity)
                    # Only a symbol that stands above, with this value, can be looked up.
                    known = dict(used := above.intersection(symbols_in(step.formula)))
                    assert len(known) == len(used), f"{step.symbol}: a symbol has two values"
                    for fault in faults_in(step, locale, known):
                        faults[fault] = f"{item.id}, {locale.say(section.title)}: {fault}"
                above.add((step.symbol.replace("'", "′"), step.value))
    assert len(seen) > 50
    assert not faults, "\n".join(faults.values())


@pytest.mark.parametrize("units", ["SI", "US"])
def test_those_formulas_reach_every_code_and_feature(units):
    locale = Locale()
    sections = [s for path in OWN for i in report_of(path, units).items for s in i.sections()]
    worked = " ".join(locale.say(section.title) for section in sections if steps_of(section))
    for code in (*PUNCHING_CODES.values(), *DEFLECTION_CODES.values()):
        assert code.name in worked
    symbols = {step.symbol for section in sections for step in steps_of(section)}
    assert {"A_svu", "A_sbu", "σ_pc,m", "γ_RE", "Δu", "J_xy", "v_Rd,cs", "B_s2"} <= symbols


def random_term(chance, known, depth):
    if depth == 0:
        name = f"x_{len(known)}"
        known[name] = chance.choice([-1, 1, 1]) * 10 ** chance.uniform(-8, 9)
        return Term(known[name], name)
    a, b = (random_term(chance, known, chance.randrange(depth)) for _ in range(2))
    forms = (
        lambda: a + b,
        lambda: a - b,
        lambda: a * b,
        lambda: a / b,
        lambda: -a,
        lambda: a**2,
        lambda: 2.5 * a,
        lambda: a * -3,
        lambda: sqrt(abs(a)),
        lambda: greatest(a, b),
    )
    return chance.choice(forms)()


def test_brackets_hold_in_any_nesting_of_signs_powers_and_long_lines():
    chance = random.Random(7)
    for _ in range(300):
        sheet, known = Sheet(recording=True), {}
        term = random_term(chance, known, 7) / random_term(chance, known, 3)
        sheet.step("y", term, Dimension.NONE, "")
        assert not list(faults_in(sheet.entries[0], Locale(), known))


def test_a_dropped_bracket_would_be_caught():
    assert text_value("(1 + 2) × 3") == 9
    assert text_value("1 + 2 × 3") == 7
    assert text_value("−2^2") == -4
    (unbracketed,) = mathml_sides(
        "<math><msup><mrow><mo>−</mo><mn>2</mn></mrow><mn>2</mn></msup></math>"
    )
    assert mathml_value(unbracketed) == -4


def test_near_equal_numbers_get_the_digits_that_their_difference_needs():
    sheet = Sheet(recording=True)
    sheet.step("e", Term(1.000123, "a") - Term(1.0, "b"), Dimension.NONE, "")
    assert written(sheet.entries[0]).numbers == "1.000123 − 1"
