"""Tells which cases of a table are design loads, and combines those that are dead and live."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from slabcheck.inputs.punch import case_names
from slabcheck.inputs.punch.load_schema import CasesEntry
from slabcheck.inputs.tables import Table
from slabcheck.inputs.tables.cells import text_of
from slabcheck.inputs.tables.selection import listed, matching
from slabcheck.inputs.tables.table import Labels
from slabcheck.model.loads import LoadCases, LoadKind
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.term import Array

_MOST_ARRANGEMENTS = 256
_TYPE_HEADING = re.compile(r"(?i)type|limit ?state|category|类型|类别|状态")
_REMARK_HEADING = re.compile(r"(?i)note|remark|comment|备注|说明")
_REMEDY = Phrase(
    "but each row is checked as a design load. Export the factored combinations, or say what the "
    "cases are under [loads]: cases = {{ dead = [...], live = [...], ignore = [...] }}. List "
    "under design any that are factored already"
)


class CaseRoles(NamedTuple):
    """What the user says the table's cases are, by their names in the table."""

    dead: list[str]
    live: list[list[str]]
    """Of each group, one case acts or none."""
    design: list[str]
    ignored: list[str]
    seismic: list[str] | None

    @classmethod
    def read(
        cls, entry: CasesEntry, table: Table, names: Sequence[str], key: str = "case"
    ) -> "CaseRoles":
        def found(wanted: Iterable[str] | None) -> list[str]:
            matches = {text: matching(text, names) for text in wanted or ()}
            for text in (text for text, match in matches.items() if not match):
                table.problem(
                    None,
                    key,
                    'has no case "{text}", which cases names. Its cases are {names}',
                    text=text,
                    names=listed(names),
                )
            return list(dict.fromkeys(name for match in matches.values() for name in match))

        live: list[list[str]] = []
        for group in entry.live or ():
            live += [found(group)] if isinstance(group, list) else [[n] for n in found([group])]
        seismic = None if entry.seismic is None else found(entry.seismic)
        roles = cls(found(entry.dead), live, found(entry.design), found(entry.ignore), seismic)
        named = [*roles.unfactored, *roles.design, *roles.ignored]
        if len(set(named)) < len(named):
            twice = next(name for name in named if named.count(name) > 1)
            table.problem(
                None, key, '"{name}" is named twice under cases. Name it once', name=twice
            )
        if math.prod(len(group) + 1 for group in live) > _MOST_ARRANGEMENTS:
            table.problem(
                None,
                key,
                "has live cases that act in more than {most_arrangements} ways. Put those that "
                'exclude each other in one list, as live = [["Odd", "Even"]]',
                most_arrangements=_MOST_ARRANGEMENTS,
            )
            return roles._replace(live=[[name for group in live for name in group]])
        return roles

    @property
    def unfactored(self) -> list[str]:
        return [*self.dead, *(name for group in self.live for name in group)]

    def notes(self) -> Iterator[Phrase]:
        if self.dead:
            yield Phrase("Each code factors the dead load: {cases}.", cases=" + ".join(self.dead))
        if self.live:
            cases = ", ".join(" / ".join(group) for group in self.live)
            yield Phrase(
                "Each live load is tried with and without the others: {cases}.", cases=cases
            )
        if self.ignored:
            yield Phrase("Cases left out: {cases}.", cases=", ".join(self.ignored))


def check_factored(table: Table, names: Labels, roles: CaseRoles) -> None:
    """Refuses each case that is not known to be a design load, and shows a sign that it is none."""
    stated = {*roles.unfactored, *roles.design, ""}
    if stated.issuperset(names.texts):
        return
    context = " ".join((table.title, table.sheet, table.columns["V"].heading))
    in_service = any(map(case_names.speaks_of_service, (context, table.source.path.stem)))
    if "case" not in table:
        _check_unnamed(table, in_service or case_names.names_a_single_load(context))
        return
    single, combined = _by_case_type(table, names)
    doubted = single.union(case_names.unfactored_among(names.texts))
    others = [name for name in names.texts if name not in stated]
    if roles.dead:
        # Beside dead and live cases, "Tanks" is one more of them unless it says otherwise.
        doubted |= {n for n in others if n not in combined and not case_names.is_combination(n)}
    found = [n for n in others if (in_service or n in doubted) and not case_names.is_factored(n)]
    if found:
        cases = listed(found)
        fault = (
            Phrase("names only unfactored loads or service combinations ({cases})", cases=cases)
            if len(found) == len(names.texts)
            else Phrase("names unfactored loads or service combinations ({cases})", cases=cases)
        )
        if not doubted.issuperset(found):
            fault = Phrase("{fault}, to judge by a title or a name", fault=fault)
        table.problem(None, "case", "{fault}, {remedy}", fault=fault, remedy=_REMEDY)


def _by_case_type(table: Table, names: Labels) -> tuple[set[str], set[str]]:
    """The cases whose type is that of no design load, and those that are combinations."""
    single: set[str] = set()
    combined: set[str] = set()
    columns = [cells for heading, cells in table.unused.items() if _TYPE_HEADING.search(heading)]
    for cells in columns + ([table.columns["case_type"].cells] if "case_type" in table else []):
        for code, cell in set(zip(names.codes.tolist(), cells, strict=True)):
            if case_names.is_single_analysis(text_of(cell)):
                single.add(names.texts[code])
            elif case_names.is_combination(text_of(cell)):
                combined.add(names.texts[code])
    return single, combined


def _check_unnamed(table: Table, in_service: bool) -> None:
    """The cases may stand under a heading that we do not know."""
    columns = dict(table.unused)
    if "case_type" in table:
        columns["case_type"] = table.columns["case_type"].cells
    for heading, cells in columns.items():
        texts = [cell.strip() for cell in dict.fromkeys(cells) if isinstance(cell, str)]
        if _TYPE_HEADING.search(heading):
            found = list(filter(case_names.is_single_analysis, texts))
        else:
            found = case_names.unfactored_among([t for t in texts if any(map(str.isalpha, t))])
        # One such word among others may be a place, as SW is.
        if len(found) > len(texts) / 2 or (len(found) > 1 and not _REMARK_HEADING.search(heading)):
            cases = listed(found)
            fault = (
                Phrase("names only unfactored loads ({cases})", cases=cases)
                if len(found) == len(texts)
                else Phrase("names unfactored loads ({cases})", cases=cases)
            )
            table.problem(
                None,
                heading,
                "{fault}, but each row is checked as a design load. If these are the cases, give "
                'columns = {{ case = "{heading}" }}; if not, ignore = ["{heading}"]',
                fault=fault,
                heading=heading,
            )
    if in_service:
        table.problem(
            None,
            "V",
            "holds unfactored loads, to judge by a title or a name. Give design loads; if it "
            'holds them, give cases = {{ design = ["*"] }}',
        )


class DeadAndLive:
    """The unfactored rows of each connection, in every arrangement of the live cases."""

    def __init__(
        self, table: Table, ids: Labels, names: Labels, forces: Array, roles: CaseRoles
    ) -> None:
        cases = roles.unfactored
        self._places = {name: place for place, name in enumerate(ids.texts)}
        places = np.array([cases.index(n) if n in cases else -1 for n in names.texts])[names.codes]
        rows = np.flatnonzero(places >= 0)
        parts = np.zeros((len(ids.texts), len(forces), len(cases)))
        parts[ids.codes[rows], :, places[rows]] = forces[:, rows].T
        present = np.zeros((len(ids.texts), len(cases)), bool)
        present[ids.codes[rows], places[rows]] = True
        for owner, case in np.argwhere(~present).tolist():
            table.problem(
                None,
                "case",
                'has no row of "{case}" for "{id}". Add one, with zeros if it has no effect there',
                case=cases[case],
                id=ids.texts[owner],
            )
        # Every code also tries the dead load alone.
        choices = product(*([None, *group] for group in roles.live))
        acting = [list(filter(None, choice)) for choice in choices]
        acting = acting[1:] or acting
        self._names = tuple(" + ".join(each) for each in acting)
        self._dead = parts[:, :, : len(roles.dead)].sum(axis=2, keepdims=True)
        self._live = parts @ np.array([[name in each for each in acting] for name in cases], float)

    def cases_of(self, connection: str, kind: LoadKind) -> Iterator[LoadCases]:
        if (place := self._places.get(connection)) is not None:
            dead = self._dead[place].repeat(len(self._names), axis=1)
            yield LoadCases(self._names, kind, dead, self._live[place])
