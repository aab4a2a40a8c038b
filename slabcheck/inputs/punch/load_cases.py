"""Builds a connection's load cases, from forces or from area loads."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from slabcheck.inputs.errors import Wording
from slabcheck.inputs.plausibility import check_load_sizes, note_missing_loads
from slabcheck.inputs.punch.case_names import names_an_earthquake
from slabcheck.inputs.punch.doubtful_loads import warn_of_static
from slabcheck.inputs.punch.load_schema import ActionsEntry, CaseEntry
from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.inputs.reader import Item
from slabcheck.model.loads import LARGEST_LIVE_FACTOR, Actions, LoadCases, LoadKind, as_table
from slabcheck.sheet.phrase import Phrase
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension, Quantity

_LOAD_KEYS = (*ActionsEntry.model_fields, "dead", "live")
_LIGHTEST_FORCE = 2000.0
"""A dead or live force under this, in N, was probably meant in MN."""
_UPWARDS = Phrase(
    "must be more than zero: it is the downward force on the column. If your analysis has "
    "compression negative, reverse the sign"
)


class Case(NamedTuple):
    name: str
    kind: LoadKind
    actions: Actions
    live: Actions | None = None
    self_weight_area: float = 0.0


def read_load_cases(
    item: Item[ConnectionEntry], notes: Sheet, tabled: Sequence[LoadCases] | None = None
) -> tuple[LoadCases, ...]:
    """`tabled` are its cases from the project's tables of forces, if there are such tables."""
    entry = item.entry
    if tabled is None:
        return _written_loads(item, notes)
    if entry.load or not entry.model_fields_set.isdisjoint(_LOAD_KEYS):
        loads = (*_written_loads(item, notes), *tabled)
    else:
        loads = tuple(tabled)
        if not loads and item.faulty.isdisjoint((*_LOAD_KEYS, "load", "loads", "id")):
            item.problem("V", "is missing: the table of forces has no row with this id. Add one")
    if len(loads) > 1 and tabled and "loads" not in item.faulty:
        counts = Counter(name for cases in loads for name in cases.names)
        if twice := [name for name, count in counts.items() if count > 1]:
            item.problem(
                "load", '"{name}" is used twice. Give each load its own name', name=twice[0]
            )
    if any(cases.kind.has_moments for cases in tabled):
        notes.assume(
            "In the table of forces, positive My raises the stress on the east side, "
            "and positive Mx on the south side."
        )
    return loads


def _written_loads(item: Item[ConnectionEntry], notes: Sheet) -> tuple[LoadCases, ...]:
    groups: dict[object, list[Case]] = defaultdict(list)
    names = set()
    for prefix, name, entry in _written_cases(item):
        if name in names:
            item.problem(
                f"{prefix}name", '"{name}" is used twice. Give each load its own name', name=name
            )
        names.add(name)
        if entry.seismic is None and item.entry.seismic is None and names_an_earthquake(name):
            warn_of_static(notes, name)
        if case := _CaseReader(item, notes, prefix, entry).case(name):
            groups[case.kind, case.live is None, case.self_weight_area].append(case)
    return tuple(_stacked(cases) for cases in groups.values())


def _written_cases(item: Item[ConnectionEntry]) -> list[tuple[str, str, CaseEntry]]:
    """Each with the prefix of its keys, and its name."""
    entry = item.entry
    inline = [key for key in _LOAD_KEYS if getattr(entry, key) is not None]
    if entry.load and inline:
        item.problem(inline[0], "stands beside [[connection.load]]. Move it into a load")
    if entry.load:
        return [(f"load[{n}].", e.name or f"load {n}", e) for n, e in enumerate(entry.load, 1)]
    if item.faulty.isdisjoint((*_LOAD_KEYS, "load")):
        return [("", "" if entry.dead else "design", entry)]
    return []


def _is_nothing(part: ActionsEntry) -> bool:
    return not (part.q if part.V is None else part.V)


def _stacked(cases: list[Case]) -> LoadCases:
    live = [case.live for case in cases if case.live]
    return LoadCases(
        tuple(case.name for case in cases),
        cases[0].kind,
        as_table([case.actions for case in cases]),
        as_table(live) if live else None,
        cases[0].self_weight_area,
    )


class _CaseReader(NamedTuple):
    item: Item[ConnectionEntry]
    notes: Sheet
    prefix: str
    entry: CaseEntry

    def case(self, name: str) -> Case | None:
        entry = self.entry
        if entry.dead is None and entry.live is None:
            return self._design_case(name)
        if stray := [key for key in ActionsEntry.model_fields if getattr(entry, key) is not None]:
            self._problem(stray[0], "stands beside dead and live. Move it into one of them")
        elif entry.dead is None:
            self._problem("dead", "is missing. Give it beside live")
        else:
            note_missing_loads(self.notes, live=entry.live)
            return self._unfactored_case(
                name, entry.dead, entry.live or ActionsEntry.model_construct(V=0.0)
            )
        return None

    def _design_case(self, name: str) -> Case | None:
        actions = self._actions(self.entry, "")
        if actions is None:
            return None
        if actions.V <= 0:
            self._problem("V", _UPWARDS)
        if self.entry.V is None:
            self.notes.assume("q is the whole design load: no self-weight is added to it.")
        return Case(name, self._kind(self.entry), actions)

    def _unfactored_case(self, name: str, dead: ActionsEntry, live: ActionsEntry) -> Case | None:
        permanent, variable = self._actions(dead, "dead."), self._actions(live, "live.")
        if permanent is None or variable is None:
            return None
        connection, kind = self.item.entry, self._kind(dead, live)
        weighed = dead.V is None and connection.self_weight is not False
        if weighed:
            self.notes.assume("The weight of the slab and its heads is added to the dead load.")
        elif connection.self_weight:
            self._problem("dead.V", "is a force, so self_weight cannot be added. Include it in V")
        if permanent.V < 0 or (permanent.V == 0 and not weighed):
            self._problem("dead.V", _UPWARDS)
        elif variable.V < 0 and permanent.V + LARGEST_LIVE_FACTOR * variable.V <= 0:
            self._problem("live.V", "lifts the slab off the column, which is not covered")
        for key, part in (("dead", dead), ("live", live)):
            if part.V and abs(part.V) < _LIGHTEST_FORCE:
                shown = Quantity(part.V, Dimension.FORCE)
                self.notes.warn("{key} is only {load}: check its unit.", key=f"{key}.V", load=shown)
        if kind.seismic:
            self._problem("seismic", "needs design forces. Give V, Mx and My of the combination")
        area = connection.tributary_area if weighed else None
        return Case(name, kind, permanent, variable, area or 0.0)

    def _actions(self, part: ActionsEntry, key: str) -> Actions | None:
        V, area = part.V, self.item.entry.tributary_area
        if V is None and part.q == 0 and key == "live.":
            V = 0.0
        elif V is None and part.q is not None and area:
            V = part.q * area
            check_load_sizes(self.item, self.notes, {self.prefix + (key[:-1] or "q"): part.q})
            self.notes.assume(
                "Area loads act on a tributary area of {area}.",
                area=Quantity(area, Dimension.PLAN_AREA),
            )
        if V is not None:
            strips = part.strip_moments or (0.0, 0.0)
            return Actions(V, part.Mx or 0.0, part.My or 0.0, part.q or 0.0, *strips)
        if part.q is None:
            self._problem(f"{key}V", "is missing. Give the force, or dead and live loads")
        else:
            remedy = Phrase(
                "An area load needs it. For a force, write {{ V = ... }} or a unit such as kN"
            )
            self.item.missing("tributary_area", remedy)
        return None

    def _kind(self, *parts: ActionsEntry) -> LoadKind:
        entry, connection = self.entry, self.item.entry
        return LoadKind(
            has_moments=any(part.Mx is not None or part.My is not None for part in parts),
            about_perimeter=(entry.moments_about or connection.moments_about) == "perimeter",
            seismic=bool(connection.seismic if entry.seismic is None else entry.seismic),
            has_strip_moments=all(part.strip_moments or _is_nothing(part) for part in parts),
        )

    def _problem(self, key: str, wording: Wording, /) -> None:
        self.item.problem(self.prefix + key, wording)
