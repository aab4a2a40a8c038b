"""A table's cells, and the numbers in them, with either decimal mark."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Literal

from slabcheck.inputs.errors import BadValueError
from slabcheck.inputs.quantities import plain, tidy
from slabcheck.sheet.phrase import Phrase

Cell = str | float
"""Only a workbook holds numbers as such."""
Row = Sequence[Cell]
Rows = Iterator[tuple[int, Row]]
"""Each with its number in the file."""
Mark = Literal[".", ","]

UNCALCULATED = "\0formula"
STALE = "\0stale formula"
ALL_ZERO = "\0formula of 0"
_RECALCULATE = Phrase(
    "Recalculate the whole workbook (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in LibreOffice), then "
    "save it"
)
UNTRUSTED = {
    UNCALCULATED: Phrase(
        "is a formula with no saved value. {recalculate}", recalculate=_RECALCULATE
    ),
    STALE: Phrase(
        "is a formula whose value may be stale, as the workbook's calculation is manual. Set it "
        "to automatic. {recalculate}",
        recalculate=_RECALCULATE,
    ),
    ALL_ZERO: Phrase(
        "is a formula, and every formula on the sheet holds 0, as if never calculated. "
        "{recalculate}. If 0 is right, write 0",
        recalculate=_RECALCULATE,
    ),
}
"""What stands for a formula whose value cannot be used, and why."""

_ERROR = re.compile(r"#(?:[A-ZÀ-Ý/0_¡¿]+[!?]|N/[AD]|NV)|Err:\d{3}")
_COMMENT = re.compile(r"\s*#(?![\w.-]+\s*$)")  # "#12" and "#B2" may be ids

_OTHER = {".": ",", ",": "."}
_DIGITS = re.compile(r"(?:\d|[.,](?=\d))(?:[\d.,]|[ '’](?=\d{3}(?!\d)))*")
_ACCOUNTANTS_MINUS = re.compile(r"\(\d[\d.,]*\)|\d[\d.,]*-")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_WELL_FORMED = {
    mark: re.compile(rf"(?:\d*|[1-9]\d{{0,2}}(?:[{other} '’]\d{{3}})+)(?:[{mark}]\d*)?")
    for mark, other in _OTHER.items()
}


class Percentage(str):
    """A workbook's number as it is shown, such as "1.2%". Its point is always a decimal point."""

    __slots__ = ()


def fault_of(text: str) -> Phrase | None:
    """Of a cell that holds an error or an untrusted formula."""
    if _ERROR.fullmatch(text):
        return Phrase("holds the error {text}. Mend its formula", text=text)
    return UNTRUSTED.get(text)


def is_comment(cell: Cell) -> bool:
    return isinstance(cell, str) and bool(_COMMENT.match(cell)) and not fault_of(cell.strip())


def text_of(cell: Cell) -> str:
    return tidy(cell) if isinstance(cell, str) else f"{cell:.15g}"


def find_decimal_mark(columns: Iterable[Row], delimiter: str) -> Mark | None:
    """From the first number that can be read in one way only. None where there is no such."""
    with_text = (column for column in columns if str in set(map(type, column)))
    for cell in chain.from_iterable(with_text):
        if type(cell) is str and ("." in cell or "," in cell):
            for digits in _DIGITS.findall(plain(cell)):
                fits = [mark for mark, form in _WELL_FORMED.items() if form.fullmatch(digits)]
                if len(fits) == 1:
                    return "." if fits == ["."] else ","
                # Where commas part the cells, 812.345 is no count of thousands; 1.080 may be.
                if delimiter == "," and re.fullmatch(r"\d{2,3}\.\d{3}", digits):
                    return "."
    return None


def with_decimal_points(text: str, mark: Mark | None) -> str:
    """The text with each number in it written plainly: "1.080,5 kN" gives "1080.5 kN"."""
    if isinstance(text, Percentage):
        return str(text)
    if text in UNTRUSTED:
        raise BadValueError(UNTRUSTED[text])
    if _ACCOUNTANTS_MINUS.fullmatch(text := plain(text)):
        raise BadValueError(
            '"{text}" has no sign in front. If it is negative, put the minus first', text=text
        )
    # In a list of points a space parts x from y, and not thousands from hundreds.
    words = text.split(" ") if ";" in text else [text]
    return " ".join(_DIGITS.sub(lambda digits: _plain_number(digits[0], mark), w) for w in words)


def _plain_number(digits: str, mark: Mark | None) -> str:
    if mark is None and _EITHER_WAY.fullmatch(digits):
        whole, fraction = re.split("[.,]", digits)
        large, small = whole + fraction, float(f"{whole}.{fraction}")
        raise BadValueError(
            '"{digits}" could mean {large} or {small}. Write it plainly or, where a project names '
            'the table, give decimal = "." or ","',
            digits=digits,
            large=large,
            small=f"{small:g}",
        )
    mark = mark or "."
    if not _WELL_FORMED[mark].fullmatch(digits):
        name = Phrase("decimal point") if mark == "." else Phrase("decimal comma")
        raise BadValueError(
            '"{digits}" is not a number with a {name}, as the others are. Use one mark',
            digits=digits,
            name=name,
        )
    return re.sub(rf"[{_OTHER[mark]} '’]", "", digits).replace(",", ".")
