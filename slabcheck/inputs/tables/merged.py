"""Merged cells. A workbook saves the value in the first alone, though it is meant for all."""

from collections.abc import Iterable
from typing import NamedTuple

from slabcheck.inputs.errors import BadValueError
from slabcheck.inputs.tables.cells import Cell, is_comment, text_of


class Merge(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


def fill_merged(rows: list[list[Cell]], merges: Iterable[Merge], header: int) -> None:
    """Below the header's row. Raises `ValueError` for one heading over several columns."""
    headings, body = rows[header], range(header + 1, len(rows))
    shared: dict[int, Cell] = {}
    for top, left, bottom, right in merges:
        value = _at(rows[top], left) if top < len(rows) else ""
        if value == "" or bottom < header or is_comment(value):
            continue
        if top <= header:
            shared |= dict.fromkeys(range(left + (top == header), right + 1), value)
            continue
        # A column without a heading only widens its neighbour.
        places = [p for p in range(left, right + 1) if p == left or _at(headings, p) != ""]
        for row in rows[top : bottom + 1]:
            row.extend([""] * (places[-1] + 1 - len(row)))
            for place in places:
                row[place] = value
    for place, heading in shared.items():
        if any(_at(rows[index], place) != "" for index in body):
            raise BadValueError(
                'has the heading "{heading}" in merged cells. Unmerge them, and give each column '
                "its own heading, in one row",
                heading=text_of(heading),
            )


def _at(row: list[Cell], place: int) -> Cell:
    return row[place] if place < len(row) else ""
