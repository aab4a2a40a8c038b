"""Design forces from an analysis program's export, shared out among the connections.

A building has many rows, so they are sorted once, and each connection takes a slice.
"""

from collections.abc import Collection, Iterator
from difflib import get_close_matches
from itertools import pairwise
from pathlib import Path

import numpy as np

from slabcheck.inputs.fields import FLAGS
from slabcheck.inputs.punch.case_names import names_an_earthquake
from slabcheck.inputs.punch.doubtful_loads import warn_of_static
from slabcheck.inputs.punch.force_cases import DeadAndLive
from slabcheck.inputs.punch.force_columns import ForceColumns
from slabcheck.inputs.punch.force_envelopes import ForceRows, with_envelopes
from slabcheck.inputs.punch.load_schema import ForceTableEntry
from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.inputs.tables.cells import text_of
from slabcheck.inputs.tables.table import Indices
from slabcheck.model.loads import LoadCases, LoadKind
from slabcheck.model.project import Source
from slabcheck.model.storey import Place
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import UnitSystem

_MOST_SUGGESTIONS = 10


class ForceTable:
    def __init__(self, entry: ForceTableEntry, project: Path, units: UnitSystem) -> None:
        self._entry = entry
        self.columns = columns = ForceColumns(entry, project, units)
        self.table = table = columns.table
        ids, names, roles = columns.ids, columns.names, columns.roles
        self._check_repeats((ids.codes * len(names.texts) + names.codes) * 3 + columns.steps)
        self._unfactored = (
            DeadAndLive(table, ids, names, columns.forces, roles) if roles.dead else None
        )
        design = np.flatnonzero(~names.among(roles.unfactored))
        rows = ForceRows(
            design, names._replace(codes=names.codes[design]), columns.forces[:, design]
        )
        self._share_out(with_envelopes(table, ids, rows, columns.steps[design]))

    @property
    def source(self) -> Source:
        return self.columns.source

    def place_of(self, connection: str) -> Place | None:
        """A plain table knows no storeys."""
        return None

    def _share_out(self, rows: ForceRows) -> None:
        ids, seismic = self.columns.ids, self.columns.seismic
        origins, names, forces = rows
        lifts = forces[0] <= 0
        groups = (ids.codes[origins] * len(seismic.texts) + seismic.codes[origins]) * 2 + lifts
        order = np.argsort(groups, kind="stable")
        self._forces = forces.take(order, axis=1)
        self._names = tuple(np.array(names.texts, object)[names.codes[order]].tolist())
        cases = names.texts if "case" in self.columns.table else ()
        self._earthquakes = set(filter(names_an_earthquake, cases))
        self._slices: dict[str, list[tuple[slice, bool | None, bool]]] = {}
        starts = np.flatnonzero(np.diff(groups[order], prepend=-1)).tolist()
        for start, end in pairwise([*starts, len(order)]):
            row, uplift = origins[order[start]], bool(lifts[order[start]])
            flag = FLAGS.get(seismic.at(row).casefold())
            self._slices.setdefault(ids.at(row), []).append((slice(start, end), flag, uplift))

    def cases_of(self, connection: ConnectionEntry, notes: Sheet) -> Iterator[LoadCases]:
        """What a row states comes first, then what is stated for the table, then the connection."""
        about = self._entry.moments_about or connection.moments_about
        usual = connection.seismic if self._entry.seismic is None else self._entry.seismic
        static = LoadKind(self.columns.has_moments, about == "perimeter")
        if self.columns.is_of_columns and connection.id in self._slices:
            notes.warn(
                "These are one column's own forces. Below a roof, the slab's moments are greater. "
                'Give program = "etabs" under [loads] to find them.'
            )
        if self._unfactored and connection.id:
            yield from self._unfactored.cases_of(connection.id, static)
        for rows, flag, uplift in self._slices.get(connection.id, ()) if connection.id else ():
            if flag is None and usual is None and self._earthquakes:
                doubtful = (name for name in self._names[rows] if name in self._earthquakes)
                if name := next(doubtful, None):
                    warn_of_static(notes, name)
            seismic = bool(usual) if flag is None else flag
            kind = static._replace(seismic=seismic, uplift=uplift)
            yield LoadCases(self._names[rows], kind, self._forces[:, rows])

    def check_ids(self, known: Collection[str]) -> None:
        ids = self.columns.ids
        strays = [name for name in ids.texts if name and name not in known]
        folded = {name.casefold(): name for name in known}
        for number, name in enumerate(strays):
            remedy = Phrase("Add the connection, or leave its rows out with where")
            close = number < _MOST_SUGGESTIONS and get_close_matches(
                name.casefold(), folded, 1, 0.8
            )
            if close:
                remedy = Phrase('Did you mean "{meant}"?', meant=folded[close[0]])
            row = ids.first_index(name) if number < _MOST_SUGGESTIONS else None
            self.columns.table.problem(
                row, "id", '"{name}" is not a connection. {remedy}', name=name, remedy=remedy
            )

    def _check_repeats(self, pairs: Indices) -> None:
        ids, names, table = self.columns.ids, self.columns.names, self.columns.table
        order = np.argsort(pairs, kind="stable")
        named = ~(ids.among({""}) | names.among({""}))[order[1:]]
        repeats = np.flatnonzero((np.diff(pairs[order]) == 0) & named)
        if not len(repeats):
            return
        first, again = order[repeats[0]], order[repeats[0] + 1]
        fault = Phrase(
            '"{name}" is also on row {number} for "{id}"',
            name=names.at(again),
            number=table.row_numbers[first],
            id=ids.at(again),
        )
        if len(repeats) > 1:
            fault = Phrase(
                "{fault}, and {count} rows repeat a case in all", fault=fault, count=len(repeats)
            )
        remedy = Phrase("Give each of its loads its own name")
        # An export has a row for each storey and station, and those columns come before its forces.
        if apart := next((h for h, c in table.unused.items() if c[first] != c[again]), None):
            remedy = Phrase(
                '{remedy}, or choose rows under [loads], as with where = {{ "{heading}" = '
                '"{value}" }}',
                remedy=remedy,
                heading=apart,
                value=text_of(table.unused[apart][again]),
            )
        table.problem(again, "case", "{fault}. {remedy}", fault=fault, remedy=remedy)
