"""Notes loads that can be checked, but are probably not what the engineer meant."""

from collections.abc import Mapping

import numpy as np

from slabcheck.geometry.shapes import Footprint, Side
from slabcheck.inputs.punch.schema import ConnectionEntry
from slabcheck.model.loads import LoadCases
from slabcheck.sheet.sheet import Sheet
from slabcheck.sheet.units import Dimension, Quantity

_MOST_NAMED = 3


def note_doubtful_loads(
    entry: ConnectionEntry, notes: Sheet, loads: tuple[LoadCases, ...], column: Footprint, d: float
) -> None:
    by_area = any(cases.self_weight_area for cases in loads)
    loads = tuple(cases for cases in loads if not cases.kind.uplift)
    _note_small_loads(notes, loads, 0.01 * column.perimeter * d)
    cone = (column.x + 2 * d) * (column.y + 2 * d)
    if any(_deducts_much(cases, cone) for cases in loads):
        notes.warn(
            "The area load within the cone is over a fifth of V: check q, as it is deducted."
        )
    ground = entry.raft.pressure * cone if entry.raft else 0.0
    if ground and loads and all(_bears_much(cases, ground) for cases in loads):
        notes.warn(
            "The ground within the cone bears over half of V: check raft.pressure, as it is "
            "deducted. It is the net pressure under these loads, and not the bearing capacity."
        )
    if entry.self_weight and not by_area:
        notes.unused("self_weight is not used, as the loads are design values.")
    if entry.tributary_area is None:
        return
    written = [*(entry.load or ()), entry]
    parts = [part for case in written for part in (case, case.dead, case.live) if part]
    if not any(p.V is None and p.q is not None for p in parts):
        notes.unused("tributary_area is not used, as the forces were given.")


def _note_small_loads(notes: Sheet, loads: tuple[LoadCases, ...], least: float) -> None:
    """Of each case: one that is misread may be the one that governs."""
    small = []
    for cases in loads:
        V = cases.table[0] if cases.live is None else cases.table[0] + np.abs(cases.live[0])
        if not cases.self_weight_area and np.count_nonzero(least > V):
            small += [(cases.names[index], V[index]) for index in np.flatnonzero(least > V)]
    if small and len(small) == sum(len(cases.names) for cases in loads):
        notes.warn("The load is very small for this column: check its unit.")
        return
    for name, V in small[:_MOST_NAMED]:
        notes.warn(
            "The load “{name}” is only {V}: check its unit and its decimal mark.",
            name=name,
            V=Quantity(float(V), Dimension.FORCE),
        )


def _deducts_much(cases: LoadCases, cone: float) -> bool:
    V, q = cases.table[0], cases.table[3]
    return bool(np.count_nonzero(q) and (5 * q * cone > V).any())


def _bears_much(cases: LoadCases, force: float) -> bool:
    V = cases.table[0] if cases.live is None else cases.table[0] + cases.live[0]
    return bool(2 * force > V.max())


def warn_of_static(notes: Sheet, name: str) -> None:
    notes.warn(
        "The load “{name}” is checked as static. If it holds an earthquake, set seismic = true; "
        "if not, false.",
        name=name,
    )


def note_doubtful_signs(
    notes: Sheet, loads: tuple[LoadCases, ...], edges: Mapping[Side, float], column: Footprint
) -> None:
    """Without a cantilever, gravity presses on the side of the column away from a free edge."""
    for side, overhang in edges.items():
        if overhang > column.size[side.axis] or any(c.kind.about_perimeter for c in loads):
            continue
        # Positive My presses on the east side, and positive Mx on the south.
        row, sign = (1, -side.sign) if side.axis else (2, side.sign)
        if not any(np.count_nonzero(sign * cases.table[row] <= 0) for cases in loads):
            notes.warn(
                "{moment} raises the stress at the free edge in every load case: check its sign.",
                moment="Mx" if side.axis else "My",
            )
