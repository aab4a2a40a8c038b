"""Runs one code over every load case of many connections."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from itertools import islice
from typing import Any, NamedTuple, cast

import numpy as np

from slabcheck.model.connection import Connection
from slabcheck.model.loads import Actions, LoadCases, LoadKind
from slabcheck.model.options import options_notes
from slabcheck.model.punching_results import CheckResult, CodeResult
from slabcheck.model.status import CannotCheckError, Status
from slabcheck.punching.calculation import Situation
from slabcheck.punching.capacity import load_factor_at_failure
from slabcheck.punching.code import Check, PunchingCode
from slabcheck.punching.geometry.axes import in_own_axes
from slabcheck.punching.geometry.features import Feature
from slabcheck.punching.geometry.plan import Plan
from slabcheck.punching.missing import whole_reason
from slabcheck.sheet.cases import greatest_case, where_greatest
from slabcheck.sheet.lockstep import Stacker, agree, in_lockstep
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Note, NoteKind, Rule, Sheet
from slabcheck.sheet.term import Array, Value
from slabcheck.sheet.units import NEWTON_MM, POUND_INCH

# The inputs that some codes have no use for, and how to tell that a connection has them.
_OPTIONAL_INPUTS: dict[str, Callable[[Connection], object]] = {
    "top": lambda c: c.top,
    "bottom": lambda c: c.bottom,
    "spans": lambda c: c.spans,
    "r_s": lambda c: c.zero_moment_radii,
    "aggregate": lambda c: c.aggregate,
    "seismic_grade": lambda c: c.seismic_grade,
    "integrity": lambda c: c.integrity,
    "prestress.uplift": lambda c: c.prestress and c.prestress.uplift,
    "prestress.eccentricity": lambda c: c.prestress and c.prestress.eccentricity,
}


class WorkedCase(NamedTuple):
    """One load case, worked step by step."""

    load: str
    actions: Actions
    sheet: Sheet
    checks: list[Check]


class _Loaded(NamedTuple):
    connection: Connection
    kind: LoadKind
    table: Iterable[Value]
    """A row for each field of `Actions`."""


class _Found(NamedTuple):
    """Under the load cases of one kind. Each check comes with the number of its worst case."""

    checks: tuple[tuple[CheckResult, int], ...] = ()
    utilisation: float = 0.0
    capacity: float | None = None
    rules: tuple[Rule, ...] = ()
    notes: tuple[Note, ...] = ()
    reason: Phrase | None = None


@dataclass(frozen=True)
class Evaluation:
    code: type[PunchingCode[Any]]
    inch_pound: bool = False
    factored: bool = True
    finds_capacity: bool = True
    """Without it, a capacity is only the load over its utilisation, and no search is made."""
    stacker: Stacker | None = None

    def results(self, connections: Sequence[Connection]) -> list[CodeResult]:
        connections = [*map(in_own_axes, connections)]
        bare = [_without_shear_steel(c) for c in connections if c.shear_reinforcement]
        bare_results = iter(self._as_described(bare))
        results = []
        for connection, result in zip(connections, self._as_described(connections), strict=True):
            if connection.shear_reinforcement:
                result = _better_of(result, next(bare_results))
            if chosen := options_notes(connection.options.get(self.code.id)):
                result = replace(result, notes=chosen + result.notes)
            results.append(result)
        return results

    def workings(self, connection: Connection, result: CodeResult) -> list[WorkedCase]:
        """Work through each load case that governs a check, the worst first."""
        connection = in_own_axes(connection)
        if result.ignores_shear_steel:
            connection = _without_shear_steel(connection)
        places = {
            name: (cases, index)
            for cases in self._loads(connection)
            for index, name in enumerate(cases.names)
        }
        ranked = sorted(result.checks, key=lambda check: -check.utilisation)
        worst = {check.load: places[check.load] for check in ranked}
        workings = {
            name: self.work_through(connection, cases.case(index), cases.kind, name)
            for name, (cases, index) in worst.items()
        }
        for check in ranked:
            again = {c.name: c.demand / c.resistance for c in workings[check.load].checks}
            if not agree(check.utilisation, again.get(check.name)):
                raise RuntimeError(f"the working of {connection.id} disagrees with its result")
        return list(workings.values())

    def work_through(
        self, connection: Connection, actions: Actions, kind: LoadKind, name: str = ""
    ) -> WorkedCase:
        loaded = _Loaded(connection, kind, actions)
        code = self._start(loaded, self._plan(connection), recording=True)
        return WorkedCase(name, actions, code.sheet, code.run())

    def _loads(self, connection: Connection) -> list[LoadCases]:
        return connection.factored_loads(self.code.combinations_for(connection))

    def _plan(self, connection: Connection) -> Plan:
        return Plan(connection, {Feature.TURNED, *self.code.covers})

    def _start(self, loaded: _Loaded, plan: Plan, *, recording: bool = False) -> PunchingCode[Any]:
        native = self.inch_pound and self.code.has_inch_pound_form
        sheet = Sheet(recording=recording, units=POUND_INCH if native else NEWTON_MM)
        connection, kind, actions = loaded.connection, loaded.kind, Actions(*loaded.table)
        return self.code(Situation(connection, plan, actions, kind, sheet, self.factored))

    def _as_described(self, connections: Sequence[Connection]) -> list[CodeResult]:
        loads = [*map(self._loads, connections)]
        tasks = [
            _Loaded(connection, cases.kind, cases.table)
            for connection, kinds in zip(connections, loads, strict=True)
            for cases in kinds
        ]
        found = iter(in_lockstep(self._find, tasks, self.stacker))
        return [_combined(kinds, [*islice(found, len(kinds))]) for kinds in loads]

    def _find(self, loaded: _Loaded) -> _Found:
        if loaded.kind.uplift:
            return _Found()
        plan = self._plan(loaded.connection)
        code = self._start(loaded, plan)
        try:
            checks = code.run()
        except CannotCheckError as error:

            def run(other: Connection) -> object:
                return self._start(loaded._replace(connection=other), self._plan(other)).run()

            return _Found(reason=whole_reason(error.reason, loaded.connection, run))
        utilisations = _utilisations(checks)
        worst, *case = where_greatest(utilisations, utilisations, *loaded.table)

        def at_factors(factors: Array) -> Array:
            scaled = loaded._replace(table=[action * factors for action in case])
            return _utilisations(self._start(scaled, plan).run())

        capacity = None
        # A load that the search tries may be outside the method, though the real one is not.
        with suppress(CannotCheckError):
            factor = (
                1 / worst
                if code.proportional or not self.finds_capacity
                else load_factor_at_failure(at_factors, worst)
            )
            capacity = case[0] * factor
        notes = code.sheet.notes + self._unused_inputs(loaded)
        at_worst = tuple(map(_at_worst, checks))
        return _Found(at_worst, worst, capacity, code.sheet.rules, notes)

    def _unused_inputs(self, loaded: _Loaded) -> tuple[Note, ...]:
        given = [key for key, is_given in _OPTIONAL_INPUTS.items() if is_given(loaded.connection)]
        given += ["strip_moments"] * loaded.kind.has_strip_moments
        accounted_for = self.code.uses.union(derived := loaded.connection.derived_keys)
        if loaded.connection.sags and "top" in self.code.uses:
            accounted_for = (accounted_for - {"top"}).union(["bottom"], derived)
        keys = [key for key in given if key not in accounted_for]
        text = Phrase("Not used by this code: {keys}.", keys=", ".join(keys))
        return (Note(NoteKind.UNUSED, text),) if keys else ()


def _utilisations(checks: list[Check]) -> Array:
    return cast(Array, reduce(np.maximum, [check.demand / check.resistance for check in checks]))


def _at_worst(check: Check) -> tuple[CheckResult, int]:
    ratios = check.demand / check.resistance
    figures = check.perimeter, check.demand, check.resistance, ratios
    perimeter, demand, resistance, ratio = where_greatest(ratios, *figures)
    named = check.name, check.clause, check.support
    return CheckResult(*named, perimeter, demand, resistance, ratio, ""), greatest_case(ratios)


def _combined(loads: Sequence[LoadCases], found: list[_Found]) -> CodeResult:
    """One result from those of each kind of load case."""
    checks: dict[str, CheckResult] = {}
    for cases, each in zip(loads, found, strict=True):
        for check, case in each.checks:
            if check.name not in checks or check.utilisation > checks[check.name].utilisation:
                checks[check.name] = check._replace(load=cases.names[case])
    reason = next((each.reason for each in found if each.reason), None) or _uplift_in(loads)
    if not checks:
        return CodeResult(Status.NOT_CHECKED, reason=reason)
    rules = _tightest(rule for each in found for rule in each.rules)
    failed = any(check.status is Status.FAIL for check in checks.values())
    failed = failed or any(rule.fails for rule in rules)
    status = Status.FAIL if failed else Status.NOT_CHECKED if reason else Status.PASS
    capacity = max(found, key=lambda each: each.utilisation).capacity
    notes = tuple(dict.fromkeys(note for each in found for note in each.notes))
    return CodeResult(status, tuple(checks.values()), capacity, rules, notes, reason)


def _uplift_in(loads: Sequence[LoadCases]) -> Phrase | None:
    for cases in loads:
        if cases.kind.uplift:
            return cases.kind.unchecked or Phrase(
                "uplift is not covered: “{load}” does not press the slab on the column",
                load=cases.names[0],
            )
    return None


def _tightest(rules: Iterable[Rule]) -> tuple[Rule, ...]:
    by_name: dict[str, Rule] = {}
    for rule in rules:
        if rule.name not in by_name or rule.margin < by_name[rule.name].margin:
            by_name[rule.name] = rule
    return tuple(by_name.values())


def _without_shear_steel(connection: Connection) -> Connection:
    return replace(connection, shear_reinforcement=None)


def _better_of(reinforced: CodeResult, bare: CodeResult) -> CodeResult:
    """Shear reinforcement that is not needed cannot fail a slab that passes without it."""
    no_worse = (reinforced.utilisation or 0) <= (bare.utilisation or 0)
    if (reinforced.status is Status.PASS and no_worse) or bare.status is not Status.PASS:
        return reinforced
    text = Phrase("The slab passes without its shear reinforcement, which is not counted.")
    notes = (*bare.notes, Note(NoteKind.UNUSED, text))
    return replace(bare, notes=notes, ignores_shear_steel=True)
