"""The forces at the first and the last station of each column, in each case."""

import re
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slabcheck.inputs import limits
from slabcheck.inputs.etabs.building import Name
from slabcheck.inputs.etabs.export import numbers_of
from slabcheck.inputs.tables import Table
from slabcheck.inputs.tables.table import Indices, Labels
from slabcheck.sheet.term import Array

FORCE_KEYS = ("P", "V2", "V3", "M2", "M3")
_PLAIN, _MAX, _MIN = range(3)
_STEPS = {"max": _MAX, "min": _MIN}
_OLD_STEP = re.compile(r"(.+) (Max|Min)")
_OLD_MODE = re.compile(r"Modal \d+")
_NO_LOAD = re.compile(r"(?i)^LinMod(?:Eigen|Ritz)|buck")
_JUMP = 0.005
"""Of a column's greatest force: more than this at one station comes from another member."""


class Case(NamedTuple):
    name: str
    type: str
    """As under Case Type. The old layout has none."""
    step: str

    @property
    def title(self) -> str:
        return f"{self.name} (step {self.step})" if self.step else self.name


class ColumnEnds(NamedTuple):
    """Arrays go by end (foot, head), column, case and force. What the table lacks is NaN."""

    columns: list[Name]
    cases: list[Case]
    modes: list[str]
    """The names of the cases that are shapes, and no loads."""
    stations: Array
    middle: Array
    spread: Array
    """Of an envelope, how far its Max and Min lie from their middle. Otherwise 0."""
    unmarked: NDArray[np.bool_]
    """For each case, whether it has rows that are neither Max nor Min."""
    loaded_between: NDArray[np.bool_]
    """For each column, whether its axial force jumps somewhere along it."""


def read_ends(table: Table) -> ColumnEnds:
    """Raises `InputError`."""
    storeys, labels = (table.labels(key, required=True) for key in ("Story", "Column"))
    names, steps = _names_and_steps(table)
    types, kinds, numbers = map(table.labels, ("Case Type", "Step Type", "Step Number"))
    station, *forces = (numbers_of(table, key, required=True) for key in ("Station", *FORCE_KEYS))
    is_mode = kinds.among({"Mode"}) | types.among([*filter(_NO_LOAD.search, types.texts)])
    is_mode |= names.among([*filter(_OLD_MODE.fullmatch, names.texts)])
    if is_mode.all():
        table.problem(None, "Output Case", "has only modes. Export the load combinations")
    table.stop_if_faulty()

    rows = np.flatnonzero(~is_mode)
    column_rows, column = _distinct(rows, storeys, labels)
    numbers = Labels([*numbers.texts, ""], np.where(steps, len(numbers.texts), numbers.codes))
    case_rows, case = _distinct(rows, names, numbers)
    columns = [Name(storeys.at(row), labels.at(row)) for row in column_rows]
    cases = [Case(names.at(row), types.at(row), numbers.at(row)) for row in case_rows]
    stepped = {a.name for a in cases for b in cases if a.name == b.name and a.step != b.step}
    cases = [each if each.name in stepped else each._replace(step="") for each in cases]
    if len(columns) * len(cases) > limits.TABLE_ROWS:
        table.problem(None, "Output Case", "differs from column to column. Export it again")
        table.stop_if_faulty()

    group = (column * len(cases) + case) * 3 + steps[rows]
    order = np.lexsort((station[rows], group))
    rows, group = rows[order], group[order]
    first = np.flatnonzero(np.diff(group, prepend=-1))
    last = np.append(first[1:], len(rows)) - 1
    _check_stations(table, station, rows[first], rows[np.minimum(first + 1, last)])

    ends = np.stack((rows[first], rows[last]))
    found = np.full((2, len(columns) * len(cases) * 3, len(FORCE_KEYS) + 1), np.nan)
    found[:, group[first]] = np.stack([each[ends] for each in (station, *forces)], axis=-1)
    plain, upper, lower = np.moveaxis(found.reshape(2, len(columns), len(cases), 3, -1), 3, 0)
    middle = np.where(np.isnan(plain), (upper + lower) / 2, plain)
    spread = np.where(np.isnan(plain), np.abs(upper - lower) / 2, 0.0)
    jumps = _jumps(column[order], group, station[rows], forces[0][rows])
    modes = names.take(np.flatnonzero(is_mode)).texts
    unmarked = ~np.isnan(plain[0, :, :, 0]).all(axis=0)
    return ColumnEnds(
        columns, cases, modes, middle[..., 0], middle[..., 1:], spread[..., 1:], unmarked, jumps
    )


def _names_and_steps(table: Table) -> tuple[Labels, Indices]:
    """The old layout has no Step Type, and writes Max or Min after the name."""
    names = table.labels("Output Case", required=True)
    kinds = table.labels("Step Type")
    if any(marked := [_STEPS.get(kind.casefold(), _PLAIN) for kind in kinds.texts]):
        return names, np.array(marked)[kinds.codes]
    parts = [m.groups() if (m := _OLD_STEP.fullmatch(n)) else (n, "") for n in names.texts]
    bases = Labels.of([base for base, _ in parts])
    steps = np.array([_STEPS.get(step.casefold(), _PLAIN) for _, step in parts])
    return Labels(bases.texts, bases.codes[names.codes]), steps[names.codes]


def _distinct(rows: Indices, first: Labels, second: Labels) -> tuple[list[int], Indices]:
    """A row for each different pair, in the table's order, and the number of each row's pair."""
    pairs = first.codes[rows] * len(second.texts) + second.codes[rows]
    _, starts, codes = np.unique(pairs, return_index=True, return_inverse=True)
    return rows[np.sort(starts)].tolist(), np.argsort(np.argsort(starts))[codes]


def _check_stations(table: Table, station: Array, first: Indices, second: Indices) -> None:
    for row in first[first == second][:1].tolist():
        table.problem(row, "Station", "is the only one of its column and case. Export them all")
    for row in second[(first != second) & (station[first] == station[second])][:1].tolist():
        table.problem(
            row,
            "Station",
            "repeats the foot of a column in one case. Export once, with the step columns",
        )
    table.stop_if_faulty()


def _jumps(column: Indices, group: Indices, station: Array, P: Array) -> NDArray[np.bool_]:
    greatest, jump = np.zeros((2, column.max() + 1))
    np.maximum.at(greatest, column, np.abs(P))
    repeats = np.flatnonzero((np.diff(group) == 0) & (np.diff(station) == 0))
    np.maximum.at(jump, column[repeats], np.abs(np.diff(P)[repeats]))
    found: NDArray[np.bool_] = jump > _JUMP * greatest
    return found
