"""How a TOML file names a table, and says what must be known to read it."""

from collections.abc import Sequence
from pathlib import Path
from typing import Annotated, Literal

from pydantic import BeforeValidator

from slabcheck.inputs.errors import BadValueError, InputError, Problem
from slabcheck.inputs.fields import Entry, Text, reading
from slabcheck.inputs.folders import table_path
from slabcheck.inputs.quantities import tidy
from slabcheck.inputs.tables.headings import Field, nearest_key
from slabcheck.inputs.tables.reading import Dialect, read_table
from slabcheck.inputs.tables.table import Table
from slabcheck.sheet.phrase import Phrase

_LONGEST_PATH = 1000
_Value = str | float


def _read_path(raw: object, _: object) -> str:
    if not isinstance(raw, str) or not 0 < len(raw.strip()) <= _LONGEST_PATH:
        raise BadValueError('must be the name of a file, such as "forces.csv"')
    if any(letter < " " for letter in raw):
        raise BadValueError("has a backslash in double quotes. Write the path with /")
    return raw.strip()


def _read_values(raw: object, _: object) -> list[str]:
    values = raw if isinstance(raw, list) else [raw]
    if not values or not all(isinstance(value, str | int | float) for value in values):
        raise BadValueError('must be a value or a list of values, such as "Roof"')
    return [tidy(str(value)) for value in values]


class TableEntry(Entry):
    file: Annotated[str, reading(_read_path, str)]
    sheet: Text | None = None
    encoding: Text | None = None
    decimal: Literal[".", ","] | None = None
    columns: dict[str, Text] | None = None
    units: dict[str, Text] | None = None
    ignore: list[Text] | None = None
    where: dict[str, Annotated[list[str], reading(_read_values, _Value | list[_Value])]] | None = (
        None
    )

    def read(self, project: Path, fields: Sequence[Field]) -> Table:
        """Raises `InputError`. The columns to be ignored are not among the table's unused ones."""
        path = table_path(project, self.file)
        return self.with_units(read_table(path, fields, self.dialect(project, fields)))

    def dialect(self, project: Path, fields: Sequence[Field]) -> Dialect:
        _check_keys(project, "columns", self.columns, [field.key for field in fields])
        _check_keys(project, "units", self.units, [f.key for f in fields if f.dimension])
        return Dialect(
            self.columns or {},
            self.sheet,
            self.encoding,
            self.decimal,
            self.ignore or (),
            self.where or {},
        )

    def with_units(self, table: Table) -> Table:
        for key, unit in (self.units or {}).items():
            if key in table:
                table.state_unit(key, unit)
        return table


def _check_keys(project: Path, name: str, given: dict[str, str] | None, known: list[str]) -> None:
    for key in given or ():
        if key not in known:
            meant = nearest_key(key, known)
            remedy = (
                Phrase('Did you mean "{meant}"?', meant=meant)
                if meant
                else Phrase("Use {known}", known=", ".join(known))
            )
            raise InputError(
                [
                    Problem.worded(
                        str(project),
                        "",
                        f"{name}.{key}",
                        "is not a column that is read. {remedy}",
                        remedy=remedy,
                    )
                ]
            )


def one_or_more(entry: type[TableEntry]) -> BeforeValidator:
    """A file's name stands for `{ file = name }`, and one table for a list of one."""

    def as_list(raw: object) -> object:
        tables = raw if isinstance(raw, list) else [raw]
        if not tables:
            raise BadValueError("is empty. Name a table, or leave the key out")
        if any(isinstance(each, dict) and "id" in each for each in tables):
            raise BadValueError("is for naming a table's file. Write [[connection]], with no s")
        return [each if isinstance(each, dict) else {"file": each} for each in tables]

    written = str | entry | list[str | entry]  # type: ignore[valid-type]
    return BeforeValidator(as_list, json_schema_input_type=written)
