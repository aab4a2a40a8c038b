"""A table that has been read: its columns as text or as numbers, and what is wrong in them."""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

from slabcheck.inputs.errors import InputError, Problem, Wording, all_of, reason_of
from slabcheck.inputs.files import code_page_of
from slabcheck.inputs.quantities import Measure, read_quantity, unit_size
from slabcheck.inputs.tables.cells import Cell, Mark, fault_of, text_of, with_decimal_points
from slabcheck.model.project import Source
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.term import Array
from slabcheck.sheet.units import Dimension, UnitSystem

T = TypeVar("T")
Indices = NDArray[np.intp]

_MOST_PROBLEMS_IN_A_COLUMN = 10

_NO_VALUE = {"-", "–", "—", "na", "n/a"}


class InputColumn(NamedTuple):
    heading: str
    dimension: Dimension | None
    units: tuple[str, ...]
    """As stated in its heading and in the row of units."""
    cells: Sequence[Cell]


class Labels(NamedTuple):
    """A column of text: its different texts, and for each row the place of its own among them."""

    texts: list[str]
    codes: Indices

    @classmethod
    def of(cls, texts: Sequence[str]) -> "Labels":
        return cls(*_numbered(texts))

    def take(self, rows: Indices) -> "Labels":
        """Of these rows alone, without the texts that none of them has."""
        used, codes = np.unique(self.codes[rows], return_inverse=True)
        return Labels([self.texts[code] for code in used.tolist()], codes)

    def among(self, texts: Collection[str]) -> NDArray[np.bool_]:
        """For each row, whether it has one of these."""
        return np.array([text in texts for text in self.texts], bool)[self.codes]

    def at(self, index: int) -> str:
        return self.texts[int(self.codes[index])]

    def first_index(self, text: str) -> int:
        return int(np.argmax(self.codes == self.texts.index(text)))


@dataclass
class Table:
    """Columns go by their fields' keys, and rows by their index among the rows of data."""

    source: Source
    row_numbers: Sequence[int]
    columns: Mapping[str, InputColumn]
    unused: Mapping[str, Sequence[Cell]]
    """The columns that hold something and that no field asked for, by heading."""
    title: str
    """Whatever stands above the header, and any comment on units."""
    decimal_mark: Mark | None
    sheet: str = ""
    chosen_by: Collection[str] = ()
    """The headings by which its rows were chosen."""
    faulty_rows: set[int | None] = field(default_factory=set)
    _problems: list[Problem] = field(default_factory=list)
    _counts: Counter[str] = field(default_factory=Counter)

    def __len__(self) -> int:
        return len(self.row_numbers)

    def __contains__(self, key: str) -> bool:
        return key in self.columns

    @property
    def unexplained(self) -> list[str]:
        """The headings of the unused columns that did not serve to choose rows either."""
        return [heading for heading in self.unused if heading not in self.chosen_by]

    @property
    def problems(self) -> list[Problem]:
        more = (
            self._problem(
                None, key, "has {count} more faults", count=found - _MOST_PROBLEMS_IN_A_COLUMN
            )
            for key, found in self._counts.items()
            if found > _MOST_PROBLEMS_IN_A_COLUMN
        )
        # Letters that make no sense may come of a wrong guess at the code page.
        garbled = not all(f"{p.key}{p.message}".isascii() for p in self._problems)
        if garbled and (code_page := code_page_of(self.source)):
            return [
                *self._problems,
                *more,
                self._problem(
                    None,
                    "",
                    "was read as {code_page}. If its letters look wrong above, save it as UTF-8",
                    code_page=code_page,
                ),
            ]
        return [*self._problems, *more]

    def problem(self, index: int | None, key: str, wording: Wording, /, **details: Detail) -> None:
        """Report a fault in a cell or, without an index, in a column."""
        self.faulty_rows.add(index)
        self._counts[key] += 1
        if self._counts[key] <= _MOST_PROBLEMS_IN_A_COLUMN:
            self._problems.append(self._problem(index, key, wording, **details))

    def stop_if_faulty(self) -> None:
        if self._problems:
            raise InputError(dict.fromkeys(self.problems))

    def adopt(self, key: str, heading: str) -> None:
        """Read an unused column after all, as text."""
        self.columns = {**self.columns, key: InputColumn(heading, None, (), self.unused[heading])}
        self.unused = {other: cells for other, cells in self.unused.items() if other != heading}

    def keep(self, rows: Indices) -> None:
        """Leave out every other row."""

        def kept(cells: Sequence[T]) -> list[T]:
            return list(map(cells.__getitem__, rows.tolist()))

        self.row_numbers = kept(self.row_numbers)
        self.columns = {key: c._replace(cells=kept(c.cells)) for key, c in self.columns.items()}
        self.unused = {heading: kept(cells) for heading, cells in self.unused.items()}

    def noted_source(self, *notes: Phrase) -> Source:
        """With these notes, and one on the columns that were not used."""
        if unused := self.unexplained:
            notes += (Phrase("Columns not used: {columns}.", columns=", ".join(unused)),)
        return self.source._replace(notes=(*self.source.notes, *notes))

    def texts(self, key: str, *, required: bool = False) -> list[str]:
        """Trimmed. An empty cell, or every cell of an absent column, gives an empty string."""
        texts, codes = self.labels(key, required=required)
        return [texts[code] for code in codes.tolist()]

    def labels(self, key: str, *, required: bool = False) -> Labels:
        """The same as `texts`, in a form that is quick to sort and to compare."""
        if key not in self:
            return Labels([""], np.zeros(len(self), np.intp))
        written, codes = _numbered(self.columns[key].cells)
        tidied = list(map(text_of, written))
        for place, fault in enumerate(map(fault_of, tidied)):
            if fault:
                self.problem(int(np.argmax(codes == place)), key, fault)
                tidied[place] = ""
        texts, merged = _numbered(tidied)
        if required and "" in texts:
            self._report_empty(key)
        return Labels(texts, merged[codes])

    def unit(self, key: str) -> str:
        """The unit that the table states for a column of numbers, if it states a sound one."""
        _, dimension, units, _ = self.columns[key]
        sizes = {unit: unit_size(unit, dimension or Dimension.NONE) for unit in units}
        if unknown := [unit for unit, size in sizes.items() if size is None]:
            self.problem(
                None,
                key,
                '"{unknown}" is not a unit for this column. Correct it',
                unknown=unknown[0],
            )
        elif len(set(sizes.values())) > 1:
            self.problem(None, key, "has two units, {units}. Keep one", units=all_of(units))
        elif units:
            return units[0]
        return ""

    def state_unit(self, key: str, unit: str) -> None:
        """One that is given elsewhere than in the column's heading."""
        column = self.columns[key]
        self.columns = {**self.columns, key: column._replace(units=(*column.units, unit))}

    def numbers(
        self, key: str, units: UnitSystem, *, required: bool = False, within: Measure | None = None
    ) -> Array:
        """In N and mm; `units` serve where none is stated. Empty and faulty cells are NaN."""
        if key not in self:
            return np.full(len(self), np.nan)
        column = self.columns[key]
        assert column.dimension
        unit = self.unit(key)
        size = (unit and unit_size(unit, column.dimension)) or units.size(column.dimension)
        values = self._plain_numbers(column.cells)
        if values is None:
            values = np.array(
                [self._number(i, key, size, units, required) for i in range(len(self))]
            )
            if required:
                self._report_empty(key)
        else:
            values *= size
        if within:
            self.check_range(key, values, within, units)
        return values

    def check_range(self, key: str, values: Array, within: Measure, units: UnitSystem) -> None:
        """Report the values that are out of range, and make them NaN."""
        sizes = np.abs(values) if within.signed else values
        doubtful = (sizes < within.least) | (sizes > within.greatest) | (sizes == 0)
        if within.zero or within.signed:
            doubtful &= values != 0
        for index in np.flatnonzero(doubtful).tolist():
            try:
                within(units.express(float(values[index]), within.dimension), units)
            except ValueError as error:
                self.problem(index, key, reason_of(error))
                values[index] = np.nan

    def values(self, key: str) -> list[str]:
        """As a TOML file would hold them, for a schema to read: "0.6x0.6 m". Empty stays empty."""
        if not self.columns[key].dimension:
            return self.texts(key)
        unit = self.unit(key)
        written = [self._written(index, key) for index in range(len(self))]
        return [f"{t} {unit}" if unit and t[-1:].isdigit() and "@" not in t else t for t in written]

    def _plain_numbers(self, cells: Sequence[Cell]) -> Array | None:
        """The quick way, for a column of nothing but well-formed numbers."""
        try:
            text = "\n".join(cells)  # type: ignore[arg-type]
        except TypeError:
            has_text = set(map(type, cells)) != {float}
            text = "\n".join(cell for cell in cells if isinstance(cell, str)) if has_text else ""
        if "_" in text or ("." in text and self.decimal_mark != "."):
            return None
        if self.decimal_mark == "," and "," in text:
            cells = [c.replace(",", ".") if isinstance(c, str) else c for c in cells]
        try:
            values = np.fromiter(map(float, cells), float, len(cells))
        except ValueError:
            return None
        return values if (np.abs(values) < 1e100).all() else None

    def _written(self, index: int, key: str) -> str:
        cell = self.columns[key].cells[index]
        if not isinstance(cell, str):
            return repr(cell).removesuffix(".0")
        try:
            return with_decimal_points(cell, self.decimal_mark)
        except ValueError as error:
            self.problem(index, key, reason_of(error))
            return ""

    def _number(
        self, index: int, key: str, size: float, units: UnitSystem, required: bool
    ) -> float:
        text, dimension = self._written(index, key), self.columns[key].dimension
        if not text or dimension is None or (not required and text.lower() in _NO_VALUE):
            return math.nan
        try:
            value = read_quantity(text, dimension, units)
        except ValueError as error:
            self.problem(index, key, reason_of(error))
            return math.nan
        return float(text) * size if _is_bare(text) else value

    def _report_empty(self, key: str) -> None:
        for index, cell in enumerate(self.columns[key].cells):
            if not text_of(cell):
                self.problem(index, key, "is empty. Fill it in, on every row")

    def _problem(
        self, index: int | None, key: str, wording: Wording, /, **details: Detail
    ) -> Problem:
        row = "" if index is None else Phrase("row {number}", number=self.row_numbers[index])
        heading = self.columns[key].heading if key in self else key
        column = heading and Phrase('column "{heading}"', heading=heading)
        return Problem.worded(str(self.source.path), row, column, wording, **details)


def _numbered(values: Sequence[T]) -> tuple[list[T], Indices]:
    numbers: dict[T, int] = defaultdict(count().__next__)
    codes = np.fromiter(map(numbers.__getitem__, values), np.intp, len(values))
    return list(numbers), codes


def _is_bare(text: str) -> bool:
    try:
        float(text)
    except ValueError:
        return False
    return True
