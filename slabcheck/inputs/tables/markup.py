"""What a workbook's XML says beyond the values: formulas, errors, percentages and hidden cells."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import lru_cache
from xml.etree import ElementTree
from xml.parsers import expat

from slabcheck.inputs.tables.cells import ALL_ZERO, UNCALCULATED, Percentage

_BUILT_IN_PERCENT = ("9", "10")
_LITERAL = re.compile(r'"[^"]*"|[\\_*].')
_WIDE_CELL = re.compile(rb"r=[\"']([A-Z]{2,3})\d+[\"'][^>/]*>")
_ROW_NUMBER = re.compile(rb"r=[\"'][A-Z]*(\d+)")
_LAST_COLUMN = 16384


def sheet_parts(book: bytes, relationships: bytes) -> dict[str, str]:
    """Each sheet's file in the archive, by the sheet's name."""
    targets = {
        each.get("Id"): each.get("Target", "") for each in ElementTree.fromstring(relationships)
    }
    parts = {}
    for sheet in ElementTree.fromstring(book).iterfind(".//{*}sheet"):
        target = next(targets[value] for key, value in sheet.items() if key.endswith("}id"))
        target = target.removeprefix("/")
        parts[sheet.attrib["name"]] = target if target.startswith("xl/") else f"xl/{target}"
    return parts


def percent_styles(styles: bytes) -> Collection[str]:
    root = ElementTree.fromstring(styles)
    percent = dict.fromkeys(_BUILT_IN_PERCENT, True) | {
        each.get("numFmtId", ""): "%" in _LITERAL.sub("", each.get("formatCode", ""))
        for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    formats = enumerate(root.iterfind("{*}cellXfs/{*}xf"))
    return {str(number) for number, each in formats if percent.get(each.get("numFmtId", ""))}


@dataclass
class Findings:
    cells: dict[tuple[int, int], str] = field(default_factory=dict)
    """By row and column: what stands in place of the saved value."""
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)


class SheetXml:
    def __init__(self, xml: bytes) -> None:
        start = re.search(rb"<(\w+:)?sheetData", xml)
        self._prefix = prefix = (start and start[1]) or b""
        self._rows_start = start.end() if start else 0
        # Formatting alone can add a million rows below the last value.
        last = 0
        for tag in (b"v", b"is", b"f"):
            last = max(last, xml.rfind(b"</%b%b>" % (prefix, tag), last))
        end = xml.find(b"</%brow>" % prefix, last) if last else 0
        self._xml = xml[:end]

    def extent(self) -> tuple[int, int]:
        """The rows that hold something, and the columns if they run past Z."""
        number = _ROW_NUMBER.search(self._xml, self._xml.rfind(b"<%brow" % self._prefix))
        columns = (_column(letters.decode()) + 1 for letters in set(_WIDE_CELL.findall(self._xml)))
        return int(number[1]) if number else 0, max(columns, default=1)

    def findings(self, percent: Collection[str], distrust: str) -> Findings:
        """`distrust` stands for every formula, where the workbook's values cannot be trusted."""
        signs = [b"<%bf" % self._prefix, b'"e"', b"'e'", b"hidden=", b'ht="0"', b'width="0"']
        signs += [f"s={quote}{style}{quote}".encode() for style in percent for quote in "\"'"]
        # An export has none of these, and is spared the slow walk through its cells.
        if "0" not in percent and not any(map(self._holds, signs)):
            return Findings()
        return _Walk(self._prefix.decode(), percent, distrust).through(self._xml)

    def _holds(self, sign: bytes) -> bool:
        """One byte is far quicker to seek, and the rows of an export use few letters."""
        xml, rows = self._xml, self._rows_start
        return sign in xml[:rows] or (all(xml.find(b, rows) >= 0 for b in sign) and sign in xml)


class _Walk:
    def __init__(self, prefix: str, percent: Collection[str], distrust: str) -> None:
        self._prefix, self._percent, self._distrust = prefix, percent, distrust
        self._found = Findings()
        self._row = self._column = -1
        self._cell: dict[str, str] = {}
        self._text: list[str] = []
        self._value, self._has_formula = "", False
        self._formulas: dict[tuple[int, int], str] = {}

    def through(self, xml: bytes) -> Findings:
        parser = expat.ParserCreate()
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.CharacterDataHandler = self._text.append
        parser.Parse(xml, False)
        if set(self._formulas.values()) <= {"0", "0.0"}:
            self._found.cells = dict.fromkeys(self._formulas, ALL_ZERO) | self._found.cells
        return self._found

    def _start(self, tag: str, given: dict[str, str]) -> None:
        tag = tag.removeprefix(self._prefix)
        self._text.clear()
        if tag == "c":
            letters = given.get("r", "").rstrip("0123456789")
            self._column = _column(letters) if letters else self._column + 1
            self._cell, self._value, self._has_formula = given, "", False
        elif tag == "f":
            self._has_formula = True
        elif tag == "row":
            self._row, self._column = int(given.get("r", self._row + 2)) - 1, -1
            if _is_hidden(given):
                self._found.hidden_rows.add(self._row)
        elif tag == "col" and _is_hidden(given):
            last = min(int(given["max"]), _LAST_COLUMN)
            self._found.hidden_columns.update(range(int(given["min"]) - 1, last))

    def _end(self, tag: str) -> None:
        tag = tag.removeprefix(self._prefix)
        if tag == "v":
            self._value = "".join(self._text).strip()
        elif tag == "c" and (cell := self._true_cell()):
            self._found.cells[self._row, self._column] = cell

    def _true_cell(self) -> str:
        """Empty where the saved value will do."""
        kind, value = self._cell.get("t", "n"), self._value
        if self._has_formula:
            self._formulas[self._row, self._column] = value
            if not value and kind not in ("str", "inlineStr"):
                return UNCALCULATED
            if self._distrust:
                return self._distrust
        if kind == "e":
            return value or "#N/A"
        if kind == "n" and value and self._cell.get("s", "0") in self._percent:
            zero = self._has_formula and not float(value)
            return "" if zero else Percentage(f"{100 * float(value):.15g}%")
        return ""


def _is_hidden(given: dict[str, str]) -> bool:
    return given.get("hidden") in ("1", "true") or "0" in (given.get("ht"), given.get("width"))


@lru_cache(maxsize=1024)
def _column(letters: str) -> int:
    return sum(26**place * (ord(letter) - 64) for place, letter in enumerate(letters[::-1])) - 1
