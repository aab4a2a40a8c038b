"""Picks rows by what their cells hold."""

import math
import re
from collections.abc import Iterable, Mapping, Sequence

from slabcheck.inputs.errors import BadValueError
from slabcheck.inputs.tables.cells import Cell, Row, fault_of, text_of
from slabcheck.inputs.tables.headings import Header, spelling

_MOST_LISTED = 12


def listed(texts: Iterable[str]) -> str:
    every = list(texts)
    return ", ".join(every[:_MOST_LISTED]) + (", …" if len(every) > _MOST_LISTED else "")


def matching(wanted: str, texts: Sequence[str]) -> list[str]:
    """The same text in any case, or the same number. Failing that, `*` stands for anything."""
    number, folded = _number(wanted), wanted.casefold()
    same = [text for text in texts if text.casefold() == folded]
    if same or "*" not in wanted:
        return same or [text for text in texts if math.isclose(_number(text), number)]
    pattern = re.compile(".*".join(map(re.escape, re.split(r"\*+", folded))), re.S)
    return [text for text in texts if pattern.fullmatch(text.casefold())]


def place_of(name: str, headings: Sequence[str], header: Header) -> int:
    """Of the column with this heading, with or without its unit, or else with this key."""
    for spelt in (headings, [re.sub(r"\s*[(\[（].*", "", heading) for heading in headings]):
        places = [place for place, text in enumerate(spelt) if spelling(text) == spelling(name)]
        if len(places) == 1:
            return places[0]
    if name in header:
        return header[name][0].place
    raise BadValueError(
        'has no single column "{name}" for where. Its headings are {headings}',
        name=name,
        headings=listed(headings),
    )


def rows_where(
    cells: Row, headings: Sequence[str], where: Mapping[int, Sequence[str]]
) -> list[int]:
    """The rows that hold one of the wanted values in each of these columns."""
    width = len(headings)
    kept = list(range(len(cells) // width))
    for place, values in where.items():
        column = cells[place::width]
        texts = {cell: text_of(cell) for cell in dict.fromkeys(column[row] for row in kept)}
        chosen = _chosen(headings[place], texts, values)
        kept = [row for row in kept if column[row] in chosen]
    return kept


def _chosen(heading: str, texts: Mapping[Cell, str], values: Sequence[str]) -> set[Cell]:
    present = list(dict.fromkeys(texts.values()))
    for fault in filter(None, map(fault_of, present)):
        raise BadValueError(
            'has a cell under "{heading}" that {fault}', heading=heading, fault=fault
        )
    found: set[str] = set()
    for value in values:
        if not (matches := matching(value, present)):
            raise BadValueError(
                'has no row where {heading} is "{value}". It is {present}',
                heading=heading,
                value=value,
                present=listed(present),
            )
        found.update(matches)
    return {cell for cell, text in texts.items() if text in found}


def _number(text: str) -> float:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return math.nan
