"""The columns that every table of tests shares: which specimen a row is, and how it was built."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from slabcheck.geometry.shapes import Footprint
from slabcheck.inputs.errors import printable
from slabcheck.inputs.notation import CONCRETE_STRENGTH, STEEL_STRENGTH
from slabcheck.inputs.quantities import Measure
from slabcheck.inputs.tables import Field, Table
from slabcheck.inputs.tables.headings import spelling
from slabcheck.model.project import Source
from slabcheck.sheet.units import SI, Dimension
from slabcheck.validation.specimen import Label, Specimen

_SIZE = Measure(Dimension.LENGTH, 10, 30_000)
_MEASURES = {
    "column_x": _SIZE,
    "column_y": _SIZE,
    "d": Measure(Dimension.LENGTH, 10, 6000),
    "fc": CONCRETE_STRENGTH,
    "fy": STEEL_STRENGTH,
    "rho_percent": Measure(Dimension.PERCENT, 0.0005, 0.15),
    "shear_span": _SIZE,
}
_ESSENTIAL = ("column_shape", "column_x", "d", "fc")
_SHAPES = {"square": "square", "rectangular": "rectangular", "round": "round", "circular": "round"}


class Origin(NamedTuple):
    source: Source
    title: str
    """Whatever stands above the header."""


def specimen_fields(*, required: bool) -> list[Field]:
    dimensions = {key: measure.dimension for key, measure in _MEASURES.items()}
    keys = ("series", "specimen", "column_shape", *_MEASURES)
    return [Field(key, dimensions.get(key), required and key in _ESSENTIAL) for key in keys]


def origin_of(table: Table) -> Origin:
    return Origin(table.noted_source(), printable(" ".join(table.title.lstrip("# ").split())))


def read_labels(table: Table) -> list[Label]:
    series, names = (map(printable, table.texts(key)) for key in ("series", "specimen"))
    return list(map(Label, series, names, table.row_numbers))


def read_numbers(
    table: Table, key: str, measure: Measure, *, required: bool = False
) -> list[float | None]:
    values = table.numbers(key, SI, required=required, within=measure).tolist()
    return [None if math.isnan(value) else value for value in values]


def read_choices(table: Table, key: str, choices: dict[str, str]) -> Iterator[str | None]:
    spelled = {spelling(word): meaning for word, meaning in choices.items()}
    for index, text in enumerate(table.texts(key)):
        if text and spelling(text) not in spelled:
            known = ", ".join(dict.fromkeys(choices.values()))
            table.problem(
                index, key, '"{text}" is not known. Write one of {known}', text=text, known=known
            )
        yield spelled.get(spelling(text))


def read_specimens(table: Table, *, required: bool) -> list[Specimen | None]:
    """None for a row that is faulty, or that does not describe its specimen."""
    table.texts("column_shape", required=required)
    shapes = read_choices(table, "column_shape", _SHAPES)
    columns = [
        read_numbers(table, key, measure, required=required and key in _ESSENTIAL)
        for key, measure in _MEASURES.items()
    ]
    specimens = []
    for index, (shape, x, y, d, f_c, *rest) in enumerate(zip(shapes, *columns, strict=True)):
        column = _column(table, index, shape, x, y) if shape and x else None
        specimens.append(Specimen(column, d, f_c, *rest) if column and d and f_c else None)
    return specimens


def _column(table: Table, index: int, shape: str, x: float, y: float | None) -> Footprint | None:
    if shape == "rectangular" and y is None:
        table.problem(index, "column_y", "is needed for a rectangular column. Give its other side")
    elif shape != "rectangular" and y not in (None, x):
        table.problem(
            index,
            "column_y",
            "differs from column_x, and the column is {shape}. Correct one of the three",
            shape=shape,
        )
    else:
        return Footprint(x, y or x, round=shape == "round")
    return None
