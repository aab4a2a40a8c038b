"""The calculation sheet: where a check writes its steps, notes and rules as it goes."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Any, NamedTuple, TypeAlias

from slabcheck.sheet.cases import flag_of_any_case, where_greatest
from slabcheck.sheet.lanes import InSomeLanes, Lanes
from slabcheck.sheet.phrase import Detail, Phrase
from slabcheck.sheet.term import Condition, Operand, Term, Value, value_of
from slabcheck.sheet.units import NEWTON_MM, Dimension, Quantity, Unit, UnitSystem

OWN_METHOD = "own method"
"""Stands in place of a clause where neither a standard nor a paper is the source."""
OWN_VALUE = "the engineer's own value"

_ROUNDING = 1e-9


class Heading(NamedTuple):
    title: Phrase


class Step(NamedTuple):
    """One line of working. `value` is in `unit`; a given value has no formula."""

    symbol: str
    formula: Term | None
    value: float
    dimension: Dimension
    unit: Unit
    title: Phrase
    clause: str

    @property
    def quantity(self) -> Quantity:
        return Quantity(self.value * self.unit.size, self.dimension)


class NoteKind(StrEnum):
    WARNING = "warning"
    ASSUMPTION = "assumption"
    UNCONFIRMED = "unconfirmed"
    UNUSED = "unused"
    OPTION = "option"


class Note(NamedTuple):
    kind: NoteKind
    text: Phrase
    decisive: bool = False
    """Of an assumption: were the building otherwise, a pass could be wrong."""


class Rule(NamedTuple):
    """A limit on size or detailing. Breaking a mandatory one fails; any other warns."""

    name: str
    title: Phrase
    clause: str
    actual: Quantity
    limit: Quantity
    is_minimum: bool
    mandatory: bool

    @property
    def margin(self) -> float:
        """How far inside the limit the value lies, as a share of the limit."""
        spare = self.actual.value - self.limit.value
        return (spare if self.is_minimum else -spare) / (abs(self.limit.value) or 1.0)

    @property
    def met(self) -> bool:
        return self.margin >= -_ROUNDING

    @property
    def fails(self) -> bool:
        return self.mandatory and not self.met


Entry: TypeAlias = Heading | Step | Note | Rule
_NOTES: tuple[type[Note], Any] = Note, InSomeLanes


def rules_in(entries: Iterable[Entry]) -> tuple[Rule, ...]:
    return tuple(entry for entry in entries if isinstance(entry, Rule))


def notes_in(entries: Iterable[Entry]) -> tuple[Note, ...]:
    """Of a finished check. A batch's sheet also holds notes for some of its lanes."""
    return tuple(entry for entry in entries if isinstance(entry, Note))


class Sheet:
    """Names the terms of a calculation and, when `recording`, keeps each step in `entries`.

    A batch runs the same formulas on a sheet that keeps only notes and rules. Terms are in
    the consistent `units` of the sheet: `given` converts into them, and `quantity` back.
    A symbol's subscript follows an underscore, as in `σ_pc,m`. Titles are phrase templates.
    """

    def __init__(self, *, recording: bool = False, units: UnitSystem = NEWTON_MM) -> None:
        self.recording = recording
        self.units = units
        self.entries: list[Entry] = []

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(entry for entry in self.entries if isinstance(entry, _NOTES))

    @property
    def rules(self) -> tuple[Rule, ...]:
        return rules_in(self.entries)

    def heading(self, title: str, /, **details: Detail) -> None:
        if self.recording:
            self.entries.append(Heading(Phrase(title, **details)))

    def given(
        self, symbol: str, value: Value, dimension: Dimension, title: str, clause: str = ""
    ) -> Term:
        """Bring in an input, a tabulated value or a measured length, from N and mm."""
        if self.units is not NEWTON_MM:
            value = value / self.units.size(dimension)
        if self.recording:
            self._record(symbol, None, value, dimension, title, clause)
        return Term(value, symbol)

    def step(
        self, symbol: str, formula: Term, dimension: Dimension, title: str, clause: str = ""
    ) -> Term:
        """Name the result of a formula. Later formulas show it by its symbol."""
        if self.recording:
            self._record(symbol, formula, formula.value, dimension, title, clause)
        return Term(formula.value, symbol)

    def quantity(self, operand: Operand, dimension: Dimension) -> Quantity:
        """A single-valued term, back in N and mm."""
        return Quantity(value_of(operand) * self.units.size(dimension), dimension)

    def where(self, condition: Condition) -> "Sheet":
        """For a note that holds if any load case meets a condition. An `if` would part a batch."""
        flag = flag_of_any_case(condition)
        return _Conditional(self, flag) if type(flag) is Lanes else self if flag else Sheet()

    def warn(self, text: str, /, **details: Detail) -> None:
        self._note(NoteKind.WARNING, text, details)

    def assume(self, text: str, /, **details: Detail) -> None:
        self._note(NoteKind.ASSUMPTION, text, details)

    def rely_on(self, text: str, /, **details: Detail) -> None:
        """Make an assumption that is not on the safe side, and so must stay in view."""
        self._note(NoteKind.ASSUMPTION, text, details, decisive=True)

    def unconfirmed(self, text: str, /, **details: Detail) -> None:
        self._note(NoteKind.UNCONFIRMED, text, details)

    def unused(self, text: str, /, **details: Detail) -> None:
        self._note(NoteKind.UNUSED, text, details)

    def at_least(
        self,
        name: str,
        actual: Operand,
        limit: Operand,
        dimension: Dimension,
        title: str,
        clause: str,
        *,
        mandatory: bool = True,
    ) -> None:
        pair = self._worst_case(actual, limit, dimension, sign=1)
        self.entries.append(Rule(name, Phrase(title), clause, *pair, True, mandatory))

    def at_most(
        self,
        name: str,
        actual: Operand,
        limit: Operand,
        dimension: Dimension,
        title: str,
        clause: str,
        *,
        mandatory: bool = True,
    ) -> None:
        pair = self._worst_case(actual, limit, dimension, sign=-1)
        self.entries.append(Rule(name, Phrase(title), clause, *pair, False, mandatory))

    def _worst_case(
        self, actual: Operand, limit: Operand, dimension: Dimension, sign: int
    ) -> tuple[Quantity, Quantity]:
        actuals, limits = value_of(actual), value_of(limit)
        actuals, limits = where_greatest(sign * (limits - actuals), actuals, limits)
        return self.quantity(actuals, dimension), self.quantity(limits, dimension)

    def _note(
        self, kind: NoteKind, text: str, details: dict[str, Detail], *, decisive: bool = False
    ) -> None:
        self._add(Note(kind, Phrase(text, **details), decisive))

    def _add(self, note: Note) -> None:
        if note not in self.entries:
            self.entries.append(note)

    def _record(
        self,
        symbol: str,
        formula: Term | None,
        value: Value,
        dimension: Dimension,
        title: str,
        clause: str,
    ) -> None:
        unit = self.units.units[dimension]
        step = Step(symbol, formula, float(value), dimension, unit, Phrase(title), clause)
        self.entries.append(step)


class _Conditional(Sheet):
    def __init__(self, sheet: Sheet, flags: Lanes) -> None:
        super().__init__(units=sheet.units)
        self._entries: list[Any] = sheet.entries
        self._flags = flags

    def _add(self, note: Note) -> None:
        self._entries.append(InSomeLanes(self._flags, note))
