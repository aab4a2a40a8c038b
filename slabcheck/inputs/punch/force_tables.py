"""Design forces from an analysis program's export, shared out among the connections.

A building has many rows, so they are sorted once, and each connection takes a slice.
"""

from collections.abc import Collection, Iterator
from difflib import get_close_matches
from itertools import pairwise
from pathlib import Path

import numpy as np

from slabcheck.inputs.fields import FLAGS
from slabcheck.inputs.punch.doubtful_loads import names_an_earthquake, warn_of_static
from slabcheck.inputs.punch.force_columns import ForceColumns
from slabcheck.inputs.punch.load_schema import ForceTableEntry
from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.inputs.tables.table import Indices
from slabcheck.model.loads import LoadCases, LoadKind
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import UnitSystem

_MOST_SUGGESTIONS = 10


class ForceTable:
    def __init__(self, entry: ForceTableEntry, project: Path, units: UnitSystem) -> None:
        self._entry = entry
        self.columns = columns = ForceColumns(entry, project, units)
        ids, names, seismic = columns.ids, columns.names, columns.seismic
        self._check_repeats(ids.codes * len(names.texts) + names.codes)
        groups = ids.codes * len(seismic.texts) + seismic.codes
        self._order = order = np.argsort(groups, kind="stable")
        self._forces = columns.forces.take(order, axis=1)
        self._names = tuple(np.array(names.texts, object)[names.codes[order]].tolist())
        cases = names.texts if "case" in columns.table else ()
        self._earthquakes = set(filter(names_an_earthquake, cases))
        self._slices: dict[str, list[tuple[slice, bool | None]]] = {}
        starts = np.flatnonzero(np.diff(groups[order], prepend=-1)).tolist()
        for start, end in pairwise([*starts, len(order)]):
            row = order[start]
            flag = FLAGS.get(seismic.at(row).casefold())
            self._slices.setdefault(ids.at(row), []).append((slice(start, end), flag))

    def cases_of(self, connection: ConnectionEntry, notes: Sheet) -> Iterator[LoadCases]:
        """What a row states comes first, then what is stated for the table, then the connection."""
        about = self._entry.moments_about or connection.moments_about
        usual = connection.seismic if self._entry.seismic is None else self._entry.seismic
        for rows, flag in self._slices.get(connection.id, ()) if connection.id else ():
            if flag is None and usual is None and self._earthquakes:
                doubtful = (name for name in self._names[rows] if name in self._earthquakes)
                if name := next(doubtful, None):
                    warn_of_static(notes, name)
            seismic = bool(usual) if flag is None else flag
            kind = LoadKind(self.columns.has_moments, about == "perimeter", seismic)
            yield LoadCases(self._names[rows], kind, self._forces[:, rows])

    def check_ids(self, known: Collection[str]) -> None:
        strays = [name for name in self._slices if name and name not in known]
        folded = {name.casefold(): name for name in known}
        for number, name in enumerate(strays):
            remedy = "Add the connection, or take its rows out"
            close = number < _MOST_SUGGESTIONS and get_close_matches(
                name.casefold(), folded, 1, 0.8
            )
            if close:
                remedy = f'Did you mean "{folded[close[0]]}"?'
            row = self._order[self._slices[name][0][0].start]
            self.columns.table.problem(row, "id", f'"{name}" is not a connection. {remedy}')

    def _check_repeats(self, pairs: Indices) -> None:
        ids, names, table = self.columns.ids, self.columns.names, self.columns.table
        order = np.argsort(pairs, kind="stable")
        for place in np.flatnonzero(np.diff(pairs[order]) == 0).tolist():
            first, again = order[place], order[place + 1]
            owner, name = ids.at(again), names.at(again)
            if owner and name:
                fault = f'"{name}" is also on row {table.row_numbers[first]} for "{owner}"'
                table.problem(again, "case", f"{fault}. Give each of its loads its own name")
