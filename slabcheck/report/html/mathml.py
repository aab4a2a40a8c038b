"""Typesets a recorded formula as MathML, with the brackets and digits of `report.formula`.

Browsers do not break a line inside a `<math>` element. So a formula is made as a list of runs,
each an element of its own, and a line may break between them.
"""

import re
from collections.abc import Iterable
from html import escape
from unicodedata import normalize

from slabcheck.report.formula import (
    ATOM,
    BINDING,
    POWER,
    PRODUCT,
    as_text,
    digits_needed,
    leaf_text,
    needs_brackets,
)
from slabcheck.report.locale import Locale
from slabcheck.report.working import results
from slabcheck.sheet.sheet import Step
from slabcheck.sheet.term import PI, Operand, Term

_LONGEST_RUN = 72
"""In characters of the formula as text. A run of this length fits the report's column."""
_SIGNS = {name: f'<mo form="infix">{sign}</mo>' for name, sign in zip("+-*/", "+−×/", strict=True)}
_INVISIBLE_TIMES = '<mo lspace="0" rspace=".14em">\u2062</mo>'
_ANGLE_FUNCTIONS = ("sin", "cos")
_ITALIC = {
    ord(normalize("NFKC", chr(code))): chr(code)
    for code in (*range(ord("𝐴"), ord("𝑧") + 1), *range(ord("𝛼"), ord("𝜔") + 1))
}

Runs = list[str]


def typeset(step: Step, locale: Locale) -> list[Runs]:
    """The sides of the equation: symbol, formula, numbers and results, without repeats."""
    sides = [[symbol(step.symbol)]]
    if step.formula is not None:
        forms = {as_text(step.formula, n): n for n in (None, digits_needed(step.formula))}
        sides += [_Setter(digits).runs(step.formula) for digits in forms.values()]
    sides += [[_number(value) + _unit(unit.label)] for value, unit in results(step, locale)]
    return sides


def elements(step: Step, locale: Locale) -> list[list[str]]:
    first, *others = typeset(step, locale)
    sides = [first, *(_after('<mo form="infix">=</mo>', runs) for runs in others)]
    return [[f"<math>{run}</math>" for run in runs] for runs in sides]


def symbol(name: str) -> str:
    base, _, subscript = escape(name.replace("'", "′")).partition("_")
    if re.fullmatch(r"[\d.]+", base):
        return f"<mn>{base}</mn>"
    if base[1:] == "′":
        base = base.translate(_ITALIC)
    if subscript.split(",")[0] == "l":
        subscript = _ITALIC[ord("l")] + subscript[1:]  # upright, F_l would pass for F_1
    # The subscript is text: set as an identifier, a single letter would slant.
    return f"<msub><mi>{base}</mi><mtext>{subscript}</mtext></msub>" if subscript else _name(base)


class _Setter:
    """In symbols, or with `digits` in numbers."""

    def __init__(self, digits: int | None) -> None:
        self.digits = digits

    def runs(self, operand: Operand) -> Runs:
        if not isinstance(operand, Term) or not operand.operands:
            return [self._leaf(operand)]
        name, operands = operand.name, operand.operands
        if name == "neg":
            fraction = isinstance(operands[0], Term) and self._stacks(operands[0])
            inner = self.runs(operands[0]) if fraction else self._part(operands[0], POWER)
            runs = _after('<mo form="prefix">−</mo>', inner)
        elif name == "^":
            base = _row(self._part(operands[0], ATOM))
            runs = [f"<msup>{base}{self._exponent(operands[1])}</msup>"]
        elif self._stacks(operand):
            runs = [f"<mfrac>{''.join(_row(self.runs(inner)) for inner in operands)}</mfrac>"]
        elif name in _SIGNS:
            runs = self._binary(operand)
        else:
            runs = self._function(operand)
        return runs if self._width(operand) > _LONGEST_RUN else ["".join(runs)]

    def _leaf(self, leaf: Operand) -> str:
        text = leaf_text(leaf, self.digits)
        is_symbol = isinstance(leaf, Term) and (self.digits is None or leaf is PI)
        return symbol(text) if is_symbol else _number(text)

    def _width(self, operand: Operand) -> int:
        if isinstance(operand, Term) and operand.operands and operand.name == "/":
            return max(map(self._width, operand.operands))
        if isinstance(operand, Term) and operand.operands:
            return sum(self._width(inner) + 3 for inner in operand.operands) - 2
        text = leaf_text(operand, self.digits)
        return len(text) + 3 * ("e" in text and self.digits is not None)

    def _stacks(self, term: Term) -> bool:
        """A fraction too wide for a line is written with a slash, so that it can break."""
        return bool(term.operands) and term.name == "/" and self._width(term) <= _LONGEST_RUN

    def _part(self, inner: Operand, loosest: int, *, follows_sign: bool = False) -> Runs:
        runs = self.runs(inner)
        stands_alone = loosest <= PRODUCT and isinstance(inner, Term) and self._stacks(inner)
        if stands_alone or not needs_brackets(inner, loosest, self.digits, follows_sign):
            return runs
        return _fenced(runs)

    def _binary(self, term: Term) -> Runs:
        name, (left, right), level = term.name, term.operands, BINDING[term.name]
        before = self._part(left, level)
        if name == "/":
            after = _fenced(self.runs(right))
        else:
            after = self._part(right, level + (name == "-"), follows_sign=True)
        # Symbols stand side by side, as in the codes. A number always follows a sign.
        first = re.sub("<[^>]+>", "", after[0])[0]
        breaks = self._width(term) > _LONGEST_RUN
        tacit = name == "*" and self.digits is None and not (first.isdigit() or breaks)
        return before + _after(_INVISIBLE_TIMES if tacit else _SIGNS[name], after)

    def _exponent(self, power: Operand) -> str:
        if isinstance(power, Term) and power.name == "/":
            top, bottom = (_row(self._part(inner, ATOM)) for inner in power.operands)
            return _row([top, '<mo lspace="0" rspace="0">/</mo>', bottom])
        return _row(self.runs(power))

    def _function(self, term: Term) -> Runs:
        inside, *others = map(self.runs, term.operands)
        if term.name == "sqrt" and len(inside) == 1:
            return [f"<msqrt>{inside[0]}</msqrt>"]
        if term.name == "abs":
            return _fenced(inside, "||")
        if term.name in _ANGLE_FUNCTIONS and self.digits and inside[0].endswith("</mn>"):
            inside[0] += _unit("°")
        for runs in others:
            inside = [*inside[:-1], f"{inside[-1]}<mo>,</mo>", *runs]
        if self._width(term) <= _LONGEST_RUN:
            inside = ["".join(inside)]
        return _after(_name("√" if term.name == "sqrt" else term.name), _fenced(inside))


def _name(name: str) -> str:
    return f"<mi>{name}</mi>"


def _number(text: str) -> str:
    if text.startswith("-"):
        return f'<mo form="prefix">−</mo>{_number(text[1:])}'
    mantissa, _, power = text.partition("e")
    if not power:
        return f"<mn>{text}</mn>"
    scale = f"<msup><mn>10</mn><mn>{power.replace('-', '−')}</mn></msup>"
    return f'<mn>{mantissa}</mn><mo lspace="0" rspace="0">×</mo>{scale}'


def _unit(label: str) -> str:
    gap = "" if label in ("%", "°") else "\u00a0"
    return f"<mtext>{gap}{label}</mtext>" if label else ""


def _row(runs: Iterable[str]) -> str:
    return f"<mrow>{''.join(runs)}</mrow>"


def _after(sign: str, runs: Runs) -> Runs:
    return [sign + runs[0], *runs[1:]]


def _fenced(runs: Runs, fences: str = "()") -> Runs:
    """Brackets grow only round a fraction or a root, and only if both are on one line."""
    tall = len(runs) == 1 and ("<mfrac>" in runs[0] or "<msqrt>" in runs[0])
    fixed = "" if tall else ' stretchy="false"'
    opening, closing = (f"<mo{fixed}>{fence}</mo>" for fence in fences)
    if len(runs) == 1:
        return [_row([opening, *runs, closing])]
    return [opening + runs[0], *runs[1:-1], runs[-1] + closing]
